/* pegrat test */
#include "input.h"

typedef struct
{
  const Request *request;
  guint n_run;
  guint n_failed;
  guint n_updated;
} Tally;

static PegratTestFile *
load_cases (const Request *request, const char *name)
{
  g_autoptr (GError) error = NULL;

  if (request->update
      && (g_str_equal (name, "-")
          || (g_file_test (name, G_FILE_TEST_EXISTS)
              && !g_file_test (name, G_FILE_TEST_IS_REGULAR))))
    {
      complain (_ ("%s: --update needs a regular file to write to"), display_name (name));
      return NULL;
    }

  g_autoptr (GBytes) bytes = read_file (name, -1, &error);
  PegratTestFile *file =
      bytes != NULL ? pegrat_test_file_new (bytes, display_name (name), &error) : NULL;
  if (file == NULL)
    show_error (error, display_name (name), NULL);
  return file;
}

static void
output_details (const char *margin, const char *message)
{
  g_autofree char *escaped = pegrat_escape_text (message, -1, "\n\t");
  g_autoptr (GString) text = g_string_new (escaped);
  g_autofree char *line_start = g_strconcat ("\n", margin, NULL);

  g_string_replace (text, "\n", line_start, 0);
  output_printf ("%s%s\n", margin, text->str);
}

static void
show_case (const Tally *tally, const char *title, gboolean mended, const GError *error)
{
  g_autofree char *escaped = pegrat_escape_text (title, -1, NULL);
  g_autoptr (GString) text = g_string_new (escaped);

  if (tally->request->tap)
    {
      /* Not every harness knows \#, and "# TODO" in a name would hide a failure. */
      g_string_replace (text, "#", "\\x23", 0);
      output_printf ("%s %u - %s\n", error == NULL || mended ? "ok" : "not ok", tally->n_run,
                     text->str);
    }
  else if (error != NULL)
    output_printf ("%s\n", text->str);
  if (error != NULL)
    output_details (tally->request->tap ? "# " : "  ", error->message);
}

static gboolean
save_cases (PegratTestFile *file, const char *name)
{
  g_autoptr (GBytes) bytes = pegrat_test_file_dup_updated (file);
  g_autoptr (GError) error = NULL;

  if (!save_file (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), &error))
    complain ("%s: %s", name, error->message);
  return error == NULL;
}

static Status
run_cases (Tally *tally, PegratTestFile *file, const char *name)
{
  const Request *request = tally->request;
  Status worst = STATUS_MATCHED;
  guint n_mended = 0;

  for (guint i = 0; i < pegrat_test_file_get_n_cases (file); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *title = g_strdup_printf ("%s:%u: %s", display_name (name),
                                                pegrat_test_file_get_case_line (file, i),
                                                pegrat_test_file_get_case_name (file, i));
      gboolean passed =
          pegrat_test_file_run_case (file, i, request->parser, output_failure (), &error);
      gboolean differs = !passed && error->domain == PEGRAT_TEST_ERROR;
      gboolean mended = differs && request->update;

      tally->n_run++;
      show_case (tally, title, mended, error);
      n_mended += mended;
      if (passed || mended)
        continue;
      tally->n_failed++;

      Status status = differs ? STATUS_NOT_MATCHED : status_of (error);
      worst = MAX (worst, status);
    }
  if (n_mended > 0 && !save_cases (file, name))
    {
      tally->n_failed += n_mended;
      return MAX (worst, STATUS_TROUBLE);
    }
  tally->n_updated += n_mended;
  return worst;
}

Status
run_test (const Request *request)
{
  Tally tally = { .request = request };
  Status worst = STATUS_MATCHED;

  for (char **name = request->files; *name != NULL; name++)
    {
      g_autoptr (PegratTestFile) file = load_cases (request, *name);
      Status status = file != NULL ? run_cases (&tally, file, *name) : STATUS_TROUBLE;

      /* A harness may not look at the status. */
      if (file == NULL && request->tap)
        {
          tally.n_failed++;
          output_printf ("not ok %u - a file of cases cannot be read\n", ++tally.n_run);
        }
      worst = MAX (worst, status);
    }

  guint n_passed = tally.n_run - tally.n_failed - tally.n_updated;
  if (request->tap)
    output_printf ("1..%u\n", tally.n_run);
  else if (request->update)
    output_printf ("%u passed, %u updated, %u failed\n", n_passed, tally.n_updated, tally.n_failed);
  else if (tally.n_run > 0)
    output_printf ("%u passed, %u failed\n", n_passed, tally.n_failed);
  return worst;
}
