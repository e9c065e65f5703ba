#include "input.h"

#include <stdio.h>
#include <unistd.h>

enum
{
  QUIET_REPORTS = 5
};

GBytes *
read_file (const char *name, gint64 max_size, GError **error)
{
  g_autoptr (GInputStream) stream = open_input (name, error);

  return stream != NULL ? pegrat_read_stream (stream, max_size, NULL, error) : NULL;
}

/* The folder of installed grammars comes before the library's copies, since it may have more. */
static GBytes *
read_grammar (const char *name, char **path, GError **error)
{
  g_autofree char *installed = g_strdup_printf ("%s/%s.peg", PEGRAT_GRAMMAR_DIR, name);

  if (strchr (name, '/') == NULL && !g_file_test (name, G_FILE_TEST_IS_REGULAR))
    {
      if (g_file_test (installed, G_FILE_TEST_EXISTS))
        name = installed;
      else
        {
          GBytes *shipped = pegrat_get_shipped_grammar (name);

          if (shipped != NULL)
            return shipped;
        }
    }
  *path = g_str_equal (name, "-") ? NULL : g_strdup (name);
  return read_file (name, -1, error);
}

PegratGrammar *
load_grammar (PegratLoader *loader, const char *name, const char *encoding, GError **error)
{
  g_autofree char *path = NULL;
  g_autoptr (GBytes) bytes = read_grammar (name, &path, error);

  if (bytes == NULL)
    return NULL;

  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);
  return pegrat_loader_load_bytes (
      loader, bytes, path != NULL ? path : display_name (name), path,
      size == 0 || g_utf8_validate_len (text, size, NULL) ? NULL : encoding, error);
}

static void
name_source (const Request *request, const char *name)
{
  g_object_set (request->parser, "source-name", display_name (name), NULL);
}

GBytes *
read_input (const Request *request, const char *name, GError **error)
{
  name_source (request, name);
  return read_file (name, pegrat_parser_get_limit (request->parser, PEGRAT_LIMIT_INPUT_SIZE),
                    error);
}

static void
show_progress (G_GNUC_UNUSED PegratParser *parser, guint64 done, guint64 total, guint *n_reports)
{
  if (++*n_reports > QUIET_REPORTS)
    (void) fprintf (stderr, "\r%s %3u%%", _ ("parsing:"), (guint) (100 * done / MAX (total, 1)));
}

PegratTree *
parse_input (const Request *request, const char *name, GBytes *bytes, GError **error)
{
  PegratParser *parser = request->parser;
  g_autoptr (GInputStream) stream = bytes == NULL ? open_input (name, error) : NULL;
  guint n_reports = 0;

  if (bytes == NULL && stream == NULL)
    return NULL;
  name_source (request, name);
  if (isatty (STDERR_FILENO))
    g_signal_connect (parser, "progress", G_CALLBACK (show_progress), &n_reports);

  PegratTree *tree = bytes != NULL
                         ? pegrat_parser_parse_bytes (parser, bytes, output_failure (), error)
                         : pegrat_parser_parse_stream (parser, stream, output_failure (), error);
  g_signal_handlers_disconnect_by_data (parser, &n_reports);
  if (n_reports > QUIET_REPORTS)
    (void) fputs ("\r\033[K", stderr);

  PegratTree *recovered = pegrat_parser_get_recovered_tree (parser);
  return recovered != NULL ? pegrat_tree_ref (recovered) : tree;
}

static void
show_stats (PegratParser *parser)
{
  g_autoptr (GEnumClass) names = g_type_class_ref (PEGRAT_TYPE_STATISTIC);

  for (int i = PEGRAT_STATISTIC_STEPS; i <= PEGRAT_STATISTIC_NODES; i++)
    (void) fprintf (stderr, "%s: %" G_GUINT64_FORMAT "\n", g_enum_get_value (names, i)->value_nick,
                    pegrat_parser_get_statistic (parser, i));
  (void) fprintf (stderr, "parse-seconds: %.6f\n",
                  (double) pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_MICROSECONDS)
                      / G_USEC_PER_SEC);
}

const char *
blamed_file (const Request *request, const char *name, const GError *error)
{
  return error->domain == PEGRAT_GRAMMAR_ERROR ? request->grammar_name : display_name (name);
}

Status
report_parse (const Request *request, const char *name, const GError *error)
{
  Status status = error != NULL
                      ? show_error (error, blamed_file (request, name, error), request->parser)
                      : STATUS_MATCHED;

  if (error == NULL)
    {
      g_autoptr (GPtrArray) warnings = pegrat_parser_list_diagnostics (request->parser);

      show_diagnostics (warnings);
    }
  if (!request->stats || status == STATUS_TROUBLE)
    return status;
  show_stats (request->parser);
  return ferror (stderr) ? MAX (status, STATUS_TROUBLE) : status;
}
