/* Follows the imports. A scope is a lexicon, whose prefix all its names have. A plain import is
 * read into the scope that asks for it, and one with a name into a scope of its own. */
#include "notation/reader.h"

#include "notation/file.h"
#include "notation/merge.h"
#include "notation/names.h"
#include "notation/operators.h"
#include "support/i18n.h"

#include <string.h>

enum
{
  MAX_IMPORT_DEPTH = 64,
  LONGEST_PREFIX = 256
};

typedef struct
{
  PgrNotation *notation;
  PgrOpenFunc open;
  gpointer data;
  PgrProblem *problem;
  GPtrArray *units; /* each after those that it imports */
  GPtrArray *chain; /* the texts that are being read, outermost first */
  guint n_readings;
  gsize size;
} Importer;

static const PgrUnit *read_unit (Importer *importer, const PgrText *text, PgrLexicon *lexicon);

static PgrLexicon *
add_lexicon (PgrNotation *notation, const char *prefix)
{
  PgrLexicon *lexicon = pgr_pool_object (notation->pool, PgrLexicon);

  lexicon->prefix = pgr_pool_strdup (notation->pool, prefix);
  g_ptr_array_add (notation->lexicons, lexicon);
  return lexicon;
}

static gboolean
refuse_cycle (const Importer *importer, const PgrImport *import, guint first)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const PgrText *const *chain = (const PgrText *const *) importer->chain->pdata;

  for (guint i = first; i < importer->chain->len; i++)
    g_string_append_printf (names, "%s → ", chain[i]->name);
  return pgr_problem_set (importer->problem, PEGRAT_GRAMMAR_ERROR_INVALID, import->range,
                          _ ("this import makes a cycle: %s%s; an imported file can use the rules "
                             "of the one that imports it without importing it"),
                          names->str, chain[first]->name);
}

/* A file counts each time that it is read, since each name that it is given copies its rules. */
static gboolean
admit (Importer *importer, const PgrImport *import, const PgrText *text, const char *prefix)
{
  importer->size += text->length;
  if (importer->size > PGR_MAX_GRAMMAR_SIZE)
    return pgr_problem_set (importer->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, import->range,
                            _ ("a grammar can have at most %d bytes, with all that it imports"),
                            PGR_MAX_GRAMMAR_SIZE);
  if (strlen (prefix) > LONGEST_PREFIX)
    return pgr_problem_set (importer->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, import->range,
                            _ ("the names of nested imports can have at most %d bytes together"),
                            LONGEST_PREFIX);
  if (++importer->n_readings > PGR_MAX_IMPORTS || importer->chain->len > MAX_IMPORT_DEPTH)
    return pgr_problem_set (importer->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, import->range,
                            _ ("a grammar can have at most %d imports, nested at most %d deep"),
                            PGR_MAX_IMPORTS, MAX_IMPORT_DEPTH);
  return TRUE;
}

static const PgrUnit *
find_unit (const Importer *importer, const PgrText *text, const char *prefix)
{
  for (guint i = importer->units->len; i-- > 0;)
    {
      const PgrUnit *unit = importer->units->pdata[i];

      if ((text == NULL || unit->text == text) && g_str_equal (unit->lexicon->prefix, prefix))
        return unit;
    }
  return NULL;
}

static const PgrUnit *
follow (Importer *importer, const PgrUnit *from, const PgrImport *import)
{
  const PgrText *text = importer->open (importer->data, from->text, import, importer->problem);
  guint first;

  if (text == NULL
      || (g_ptr_array_find (importer->chain, text, &first)
          && !refuse_cycle (importer, import, first)))
    return NULL;

  g_autofree char *prefix = g_strconcat (from->lexicon->prefix, import->alias, "::", NULL);
  const PgrUnit *known = find_unit (importer, import->alias == NULL ? text : NULL, prefix);
  if (known != NULL && known->text != text)
    {
      pgr_problem_set (importer->problem, PEGRAT_GRAMMAR_ERROR_INVALID, import->range,
                       _ ("the name '%s' already stands for %s"), import->alias, known->text->name);
      return NULL;
    }
  if (known != NULL || !admit (importer, import, text, prefix))
    return known;
  return read_unit (importer, text,
                    import->alias == NULL ? from->lexicon
                                          : add_lexicon (importer->notation, prefix));
}

static gboolean
follow_all (Importer *importer, PgrUnit *unit, const PgrFile *file)
{
  for (guint i = 0; i < file->imports->len; i++)
    {
      const PgrImport *import = &g_array_index (file->imports, PgrImport, i);
      const PgrUnit *imported = follow (importer, unit, import);

      if (imported == NULL)
        return FALSE;
      pgr_unit_add_import (unit, imported);
      if (unit->start == NULL && import->alias == NULL && !import->follows_start)
        unit->start = imported->start;
      if (unit->spare_start == NULL)
        unit->spare_start = imported->start != NULL ? imported->start : imported->spare_start;
    }
  return TRUE;
}

/* A name that is not known yet may be that of a rule which the importer will define. */
static gboolean
takes_no_parameters (gpointer name, G_GNUC_UNUSED gpointer value, gpointer data)
{
  const PgrUnit *unit = data;
  const PgrDefinition *definition = g_hash_table_lookup (unit->file->by_name, name);

  if (definition == NULL)
    definition = pgr_unit_find_imported (unit, name);
  return definition != NULL && definition->n_parameters == 0;
}

static const PgrUnit *
read_unit (Importer *importer, const PgrText *text, PgrLexicon *lexicon)
{
  PgrNotation *notation = importer->notation;
  g_autoptr (PgrFile) draft = pgr_file_read (notation, text, NULL, importer->problem);
  g_autoptr (PgrFile) file = NULL;
  PgrUnit *unit = pgr_pool_object (notation->pool, PgrUnit);

  *unit = (PgrUnit){ .notation = notation, .text = text, .lexicon = lexicon, .file = draft };
  g_ptr_array_add (importer->chain, (gpointer) text);
  if (draft == NULL || !follow_all (importer, unit, draft))
    return NULL;
  g_ptr_array_set_size (importer->chain, (int) importer->chain->len - 1);
  if (g_hash_table_foreach_remove (draft->guessed, takes_no_parameters, unit) > 0
      || draft->needs_second_reading)
    {
      file = pgr_file_read (notation, text, draft->guessed, importer->problem);
      unit->file = file;
    }
  unit->number = importer->units->len;
  g_ptr_array_add (importer->units, unit);
  return unit->file != NULL && pgr_unit_merge (unit, importer->problem) ? unit : NULL;
}

PgrNotation *
pgr_notation_read (const PgrText *text, PgrOpenFunc open, gpointer data, PgrProblem *problem)
{
  g_autoptr (PgrNotation) notation = pgr_notation_new ();
  g_autoptr (GPtrArray) units = g_ptr_array_new ();
  g_autoptr (GPtrArray) chain = g_ptr_array_new ();
  Importer importer = { notation, open, data, problem, units, chain, 0, text->length };

  notation->own_length = text->length;
  if (read_unit (&importer, text, add_lexicon (notation, "")) == NULL
      || !pgr_finish_merging (notation, units, problem) || !pgr_resolve_names (notation, problem)
      || !pgr_assign_levels (notation, problem))
    return NULL;
  return g_steal_pointer (&notation);
}
