#include "engine/texts.h"

#include "engine/shipped.h"
#include "support/i18n.h"
#include "text/decode.h"
#include "text/load.h"

#include <stdlib.h>
#include <string.h>

typedef struct
{
  PgrText text;
  PgrSource *source;
  char *path; /* as it was reached; NULL if nothing can be beside it */
  char *key;  /* the same however it was reached; NULL if it cannot be imported */
  gboolean is_resource;
} Entry;

struct PgrTexts
{
  GPtrArray *entries;
  guint32 next_base;
  const PgrLoadRequest *request;
};

static void
free_entry (gpointer data)
{
  Entry *entry = data;

  pgr_source_free (entry->source);
  g_free (entry->path);
  g_free (entry->key);
  g_free (entry);
}

/* NULL if nothing is there. The system resolves a file's path, since '..' may follow a link. */
static char *
identify (PgrWhere where)
{
  if (where.path == NULL)
    return NULL;
  if (where.is_resource)
    {
      g_autofree char *path = g_canonicalize_filename (where.path, "/");

      return g_resources_get_info (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL, NULL, NULL)
                 ? g_steal_pointer (&path)
                 : NULL;
    }

  char *resolved = realpath (where.path, NULL);
  char *key = g_strdup (resolved);
  free (resolved);
  return key;
}

static const PgrText *
add_entry (PgrTexts *texts, const PgrLoadRequest *request, const char *key, PgrProblem *problem,
           GError **error)
{
  GBytes *decoded = pgr_decode (request->bytes, request->encoding, problem, error);

  if (decoded == NULL)
    return NULL;

  PgrSource *source = pgr_source_new (request->name, decoded, FALSE);
  Entry *entry = g_new (Entry, 1);
  *entry = (Entry){ { source->name, source->text, source->length, texts->next_base },
                    source,
                    g_strdup (request->where.path),
                    g_strdup (key),
                    request->where.is_resource };
  g_ptr_array_add (texts->entries, entry);

  /* The position after its last byte is its own too. */
  texts->next_base += source->length + 1;
  if (problem->message != NULL)
    {
      problem->code = PEGRAT_GRAMMAR_ERROR_ENCODING;
      problem->range.start += entry->text.base;
      problem->range.end += entry->text.base;
    }
  return &entry->text;
}

PgrTexts *
pgr_texts_new (const PgrLoadRequest *request, PgrProblem *problem, GError **error)
{
  g_autofree char *key = identify (request->where);
  PgrTexts *texts = g_new (PgrTexts, 1);

  *texts = (PgrTexts){ g_ptr_array_new_with_free_func (free_entry), 0, request };
  if (add_entry (texts, request, key, problem, error) == NULL)
    g_clear_pointer (&texts, pgr_texts_free);
  return texts;
}

void
pgr_texts_free (PgrTexts *texts)
{
  g_ptr_array_unref (texts->entries);
  g_free (texts);
}

const PgrText *
pgr_texts_first (const PgrTexts *texts)
{
  return &((const Entry *) texts->entries->pdata[0])->text;
}

static const PgrText *
find_entry (const PgrTexts *texts, const char *key, gboolean is_resource)
{
  for (guint i = 0; i < texts->entries->len; i++)
    {
      const Entry *entry = texts->entries->pdata[i];

      if (entry->is_resource == is_resource && g_strcmp0 (entry->key, key) == 0)
        return &entry->text;
    }
  return NULL;
}

static GBytes *
read_bytes (const PgrTexts *texts, const char *key, gboolean is_resource, GError **error)
{
  if (is_resource)
    return g_resources_lookup_data (key, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  /* Opening a FIFO could wait for ever. */
  if (!g_file_test (key, G_FILE_TEST_IS_REGULAR))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                           _ ("it is not a regular file"));
      return NULL;
    }

  g_autoptr (GFile) file = g_file_new_for_path (key);
  return pgr_load_file (file, PGR_MAX_GRAMMAR_SIZE, texts->request->cancellable, error);
}

static const PgrText *
open_file (PgrTexts *texts, PgrWhere where, const char *key, const PgrImport *import,
           PgrProblem *problem)
{
  const PgrText *text = find_entry (texts, key, where.is_resource);

  if (text != NULL)
    return text;

  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = read_bytes (texts, key, where.is_resource, &error);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE)
      || (bytes != NULL && g_bytes_get_size (bytes) > (gsize) PGR_MAX_GRAMMAR_SIZE))
    pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, import->range,
                     _ ("a grammar can have at most %d bytes, with all that it imports"),
                     PGR_MAX_GRAMMAR_SIZE);
  else if (bytes != NULL)
    text =
        add_entry (texts, &(PgrLoadRequest){ .bytes = bytes, .name = where.path, .where = where },
                   key, problem, &error);
  if (error != NULL)
    pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, import->range,
                     _ ("cannot import %s: %s"), where.path, error->message);
  return problem->message == NULL ? text : NULL;
}

static const PgrText *
open_shipped (PgrTexts *texts, const PgrImport *import, PgrProblem *problem)
{
  g_autoptr (GBytes) bytes = pgr_shipped_grammar (import->target);
  g_autofree char *name = g_strdup_printf ("<%s>", import->target);
  const PgrText *known = find_entry (texts, name, FALSE);

  if (known != NULL)
    return known;
  if (bytes != NULL)
    return add_entry (texts, &(PgrLoadRequest){ .bytes = bytes, .name = name }, name, problem,
                      NULL);

  g_auto (GStrv) names = pgr_list_shipped_grammars ();
  g_autofree char *all = g_strjoinv (", ", names);
  pgr_problem_set (
      problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, import->range,
      _ ("there is no shipped grammar '%s', only %s; the name of a file goes in quotes"),
      import->target, all);
  return NULL;
}

static gboolean
leaves_its_folder (const char *target)
{
  g_auto (GStrv) parts = g_strsplit (target, "/", -1);

  return g_path_is_absolute (target) || g_strv_contains ((const char *const *) parts, "..");
}

static const PgrText *
search (PgrTexts *texts, const GArray *folders, const PgrImport *import, PgrProblem *problem)
{
  g_autoptr (GString) tried = g_string_new (NULL);

  for (guint i = 0; i < folders->len; i++)
    {
      PgrWhere folder = g_array_index (folders, PgrWhere, i);
      g_autofree char *path = g_path_is_absolute (import->target) || g_str_equal (folder.path, ".")
                                  ? g_strdup (import->target)
                                  : g_build_filename (folder.path, import->target, NULL);
      PgrWhere where = { path, folder.is_resource };
      g_autofree char *key = identify (where);

      if (key != NULL)
        return open_file (texts, where, key, import, problem);
      g_string_append_printf (tried, "%s%s", i > 0 ? ", " : "", path);
    }
  pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, import->range,
                   _ ("cannot find \"%s\" to import; tried %s"), import->target, tried->str);
  return NULL;
}

const PgrText *
pgr_texts_open (gpointer data, const PgrText *from, const PgrImport *import, PgrProblem *problem)
{
  PgrTexts *texts = data;
  const Entry *importer = (const Entry *) from;

  if (import->is_shipped)
    return open_shipped (texts, import, problem);

  g_autofree char *home = importer->path != NULL ? g_path_get_dirname (importer->path) : NULL;
  g_autoptr (GArray) folders = g_array_new (FALSE, FALSE, sizeof (PgrWhere));
  if (home != NULL)
    g_array_append_vals (folders, &(PgrWhere){ home, importer->is_resource }, 1);
  if (!leaves_its_folder (import->target))
    g_array_append_vals (folders, texts->request->folders, texts->request->n_folders);
  if (folders->len > 0)
    return search (texts, folders, import, problem);
  pgr_problem_set (
      problem, PEGRAT_GRAMMAR_ERROR_UNDEFINED, import->range,
      texts->request->n_folders > 0
          ? _ ("cannot import \"%s\": this grammar is not a file, so it cannot reach outside the "
               "search path")
          : _ ("cannot import \"%s\": this grammar is not a file, and was given no search path"),
      import->target);
  return NULL;
}

PgrSource *
pgr_texts_locate (const PgrTexts *texts, PgrRange *range)
{
  const Entry *entry = texts->entries->pdata[0];

  for (guint i = 1; i < texts->entries->len && range->start > entry->text.base + entry->text.length;
       i++)
    entry = texts->entries->pdata[i];
  *range = (PgrRange){ range->start - entry->text.base, range->end - entry->text.base };
  return entry->source;
}

PegratDiagnostic *
pgr_texts_diagnose (const PgrTexts *texts, const PgrProblem *problem, PegratSeverity severity)
{
  PgrRange range = problem->range;
  PgrSource *source = pgr_texts_locate (texts, &range);
  PegratDiagnostic *diagnostic = pgr_diagnostic_new (source, range, severity, problem->message);

  if (problem->note != NULL)
    {
      range = problem->note_range;
      source = pgr_texts_locate (texts, &range);
      pgr_diagnostic_add_note (diagnostic, source, range, problem->note);
    }
  return diagnostic;
}
