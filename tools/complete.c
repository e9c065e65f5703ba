/* pegrat complete */
#include "input.h"

static void
output_completion_as_json (PegratCompletion *completion)
{
  g_autofree char *text = quote_json (pegrat_completion_get_text (completion));

  output_printf ("{\"kind\":\"%s\",\"text\":%s,\"start\":%" G_GSIZE_FORMAT
                 ",\"end\":%" G_GSIZE_FORMAT "}\n",
                 token_kind_name (pegrat_completion_get_kind (completion)), text,
                 pegrat_completion_get_start (completion), pegrat_completion_get_end (completion));
}

/* Control characters are escaped, so that a literal keeps to its line. */
static void
output_completion (PegratCompletion *completion)
{
  g_autofree char *text = pegrat_escape_text (pegrat_completion_get_text (completion), -1, NULL);

  if (pegrat_completion_get_kind (completion) == PEGRAT_TOKEN_KIND_TOKEN)
    output_printf ("<%s>\n", text);
  else
    output_printf ("%s\n", text);
}

Status
run_complete (const Request *request)
{
  const char *name = request->files[0];
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = read_input (request, name, &error);

  if (bytes == NULL)
    return show_error (error, display_name (name), NULL);

  g_autoptr (GPtrArray) completions =
      pegrat_parser_complete (request->parser, bytes, request->offset, output_failure (), &error);
  if (completions == NULL)
    return show_error (error, blamed_file (request, name, error), NULL);
  for (guint i = 0; i < completions->len; i++)
    (request->lists_json ? output_completion_as_json : output_completion) (completions->pdata[i]);
  return STATUS_MATCHED;
}
