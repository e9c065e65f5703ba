#include "output.h"

#include <gio/gunixoutputstream.h>
#include <stdio.h>
#include <unistd.h>

static GOutputStream *standard_output;
static GCancellable *failure;
static GError *write_error;

void
output_open (void)
{
  g_autoptr (GOutputStream) direct = g_unix_output_stream_new (STDOUT_FILENO, FALSE);

  standard_output = g_buffered_output_stream_new (direct);
  failure = g_cancellable_new ();
}

static void
check_written (gboolean written)
{
  if (!written)
    g_cancellable_cancel (failure);
}

static void
flush_output (void)
{
  check_written (write_error == NULL
                 && g_output_stream_flush (standard_output, NULL, &write_error));
}

Status
output_close (Status status)
{
  flush_output ();
  if (write_error != NULL)
    status = complain (_ ("cannot write the output: %s"), write_error->message);
  g_clear_object (&standard_output);
  g_clear_object (&failure);
  g_clear_error (&write_error);
  return status;
}

GCancellable *
output_failure (void)
{
  return failure;
}

void
output_printf (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  check_written (
      write_error == NULL
      && g_output_stream_vprintf (standard_output, NULL, NULL, &write_error, format, arguments));
  va_end (arguments);
}

void
output_heading (const char *name)
{
  g_autofree char *escaped = pegrat_escape_text (name, -1, NULL);

  output_printf ("==> %s <==\n", escaped);
}

void
output_tree (PegratTree *tree, PegratFormat format)
{
  if (format != PEGRAT_FORMAT_STRING || !isatty (STDOUT_FILENO))
    {
      check_written (write_error == NULL
                     && pegrat_tree_write (tree, format, standard_output, NULL, &write_error));
      return;
    }

  /* The parse string has the input as it is, which a terminal must not be left to obey. */
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  pegrat_tree_write (tree, format, memory, NULL, NULL);

  GMemoryOutputStream *written = G_MEMORY_OUTPUT_STREAM (memory);
  g_autofree char *text =
      pegrat_escape_text (g_memory_output_stream_get_data (written),
                          (gssize) g_memory_output_stream_get_data_size (written), "\n\t");
  output_printf ("%s", text);
}

/* What went to standard output before comes out first. */
static void
write_message (const char *message)
{
  flush_output ();
  (void) fputs (message, stderr);
}

Status
complain (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *escaped = pegrat_escape_text (message, -1, NULL);
  g_autofree char *line = g_strdup_printf ("pegrat: %s\n", escaped);
  write_message (line);
  return STATUS_TROUBLE;
}

static void
show_diagnostic (gpointer diagnostic, G_GNUC_UNUSED gpointer data)
{
  const char *no_color = g_getenv ("NO_COLOR");
  gboolean color = isatty (STDERR_FILENO) && (no_color == NULL || *no_color == '\0')
                   && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0;
  g_autofree char *text = pegrat_diagnostic_render (diagnostic, color);

  write_message (text);
}

void
show_diagnostics (GPtrArray *diagnostics)
{
  g_ptr_array_foreach (diagnostics, show_diagnostic, NULL);
}

char *
quote_json (const char *text)
{
  if (text == NULL)
    return g_strdup ("null");

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *quoted = g_string_new ("\"");
  for (const char *at = valid; *at != '\0'; at++)
    if (*at == '"' || *at == '\\')
      g_string_append_printf (quoted, "\\%c", *at);
    else if (g_ascii_iscntrl (*at))
      g_string_append_printf (quoted, "\\u%04x", (guint) *at);
    else
      g_string_append_c (quoted, *at);
  return g_string_free (g_string_append_c (quoted, '"'), FALSE);
}

const char *
token_kind_name (PegratTokenKind kind)
{
  g_autoptr (GEnumClass) kinds = g_type_class_ref (PEGRAT_TYPE_TOKEN_KIND);

  return g_enum_get_value (kinds, (int) kind)->value_nick;
}

const char *
limit_option (PegratLimit limit)
{
  static const char *const options[] = { "--max-input-size", "--max-depth", "--max-steps",
                                         "--max-memory", "--max-errors" };

  return options[limit];
}

static void
show_remedy (const GError *error)
{
  if (error->domain == PEGRAT_LIMIT_ERROR)
    complain (_ ("raise the limit with %s=N, or lift it with %s=0"), limit_option (error->code),
              limit_option (error->code));
  else if (g_error_matches (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_ENCODING))
    complain (
        _ ("name the character set, as in --encoding=windows-1252, or match bytes with --bytes"));
  else if (g_error_matches (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_ENCODING))
    complain (
        _ ("save the grammar as UTF-8, or name its character set, as in --encoding=windows-1252"));
  else if (error->domain == G_CONVERT_ERROR)
    complain (_ ("'iconv -l' lists the names that --encoding takes"));
}

Status
status_of (const GError *error)
{
  if (error->domain == PEGRAT_LIMIT_ERROR)
    return STATUS_LIMIT;
  return error->domain == PEGRAT_PARSE_ERROR ? STATUS_NOT_MATCHED : STATUS_TROUBLE;
}

Status
show_error (const GError *error, const char *name, PegratParser *parser)
{
  g_autoptr (PegratDiagnostic) diagnostic = pegrat_diagnostic_from_error (error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return STATUS_TROUBLE;
  if (diagnostic == NULL)
    complain ("%s: %s", name, error->message);
  else if (parser == NULL)
    show_diagnostic (diagnostic, NULL);
  else
    {
      g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (parser);

      show_diagnostics (diagnostics);
    }
  show_remedy (error);
  return status_of (error);
}
