/* pegrat tokens */
#include "input.h"

static void
output_token_as_json (PegratTokens *tokens, guint index)
{
  const char *rule = pegrat_tokens_get_rule (tokens, index);
  g_autofree char *quoted = quote_json (rule);

  output_printf ("{\"kind\":\"%s\",\"rule\":%s,\"start\":%" G_GSIZE_FORMAT
                 ",\"end\":%" G_GSIZE_FORMAT "}\n",
                 token_kind_name (pegrat_tokens_get_kind (tokens, index)), quoted,
                 pegrat_tokens_get_start (tokens, index), pegrat_tokens_get_end (tokens, index));
}

static void
output_token (PegratTokens *tokens, guint index)
{
  const char *rule = pegrat_tokens_get_rule (tokens, index);
  gsize length;
  const char *text = pegrat_tokens_peek_text (tokens, index, &length);
  g_autofree char *escaped = pegrat_escape_text (text, (gssize) length, NULL);

  output_printf ("%" G_GSIZE_FORMAT "..%" G_GSIZE_FORMAT " %s%s%s '%s'\n",
                 pegrat_tokens_get_start (tokens, index), pegrat_tokens_get_end (tokens, index),
                 token_kind_name (pegrat_tokens_get_kind (tokens, index)), rule != NULL ? " " : "",
                 rule != NULL ? rule : "", escaped);
}

/* The library recovers whether or not it is asked to, so only the diagnostics tell of errors. */
static Status
report_mistakes (PegratParser *parser)
{
  g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (parser);

  show_diagnostics (diagnostics);
  for (guint i = 0; i < diagnostics->len; i++)
    if (pegrat_diagnostic_get_severity (diagnostics->pdata[i]) == PEGRAT_SEVERITY_ERROR)
      return STATUS_NOT_MATCHED;
  return STATUS_MATCHED;
}

Status
run_tokens (const Request *request)
{
  const char *name = request->files[0];
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = read_input (request, name, &error);

  if (bytes == NULL)
    return show_error (error, display_name (name), NULL);

  g_autoptr (PegratTokens) tokens =
      pegrat_parser_tokenize (request->parser, bytes, output_failure (), &error);
  if (tokens == NULL)
    return report_parse (request, name, error);
  for (guint i = 0;
       i < pegrat_tokens_get_length (tokens) && !g_cancellable_is_cancelled (output_failure ());
       i++)
    (request->lists_json ? output_token_as_json : output_token) (tokens, i);
  return report_mistakes (request->parser);
}
