/* Parsing in the caller's thread. */
#include "api/parser-private.h"
#include "engine/verdict.h"

static void
emit_progress (guint64 done, guint64 total, gpointer parser)
{
  g_signal_emit_by_name (parser, "progress", done, total);
}

PgrInput
pgr_input_ref (PgrInput input)
{
  PgrInput held = { .bytes = input.bytes != NULL ? g_bytes_ref (input.bytes) : NULL };

  g_set_object (&held.file, input.file);
  g_set_object (&held.stream, input.stream);
  return held;
}

void
pgr_input_clear (PgrInput *input)
{
  g_clear_pointer (&input->bytes, g_bytes_unref);
  g_clear_object (&input->file);
  g_clear_object (&input->stream);
}

/* It holds all that it uses, since a callback may drop any of it. */
static PegratTree *
parse (PegratParser *parser, PgrInput input, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (parser->options.grammar != NULL, NULL);

  g_autoptr (PegratParser) held = g_object_ref (parser);
  g_auto (PgrInput) held_input = pgr_input_ref (input);
  g_auto (PgrSnapshot) options = pgr_parser_snapshot (held, cancellable);
  PgrReport report = { 0 };

  options.progress = emit_progress;
  options.progress_data = held;
  if (held->tracer != NULL && held->tracer->func != NULL)
    options.trace = pgr_parser_trace;
  options.trace_data = held;
  pgr_parse (&options, held_input, &report);
  pgr_keep_snapshot (&report, &options);
  return pgr_parser_conclude (held, &report, error);
}

/**
 * pegrat_parser_parse_bytes:
 * @parser: a parser
 * @bytes: the input; UTF-8 is not copied, and the tree keeps a reference to it
 * @cancellable: (nullable): stops the parse
 * @error: return location for the first error
 *
 * Parses bytes in memory.
 *
 * On any error this returns %NULL. [method@Parser.list_diagnostics] then has all the errors, and
 * [method@Parser.get_recovered_tree] may have a tree.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_bytes (PegratParser *parser, GBytes *bytes, GCancellable *cancellable,
                           GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && bytes != NULL, NULL);

  return parse (parser, (PgrInput){ .bytes = bytes }, cancellable, error);
}

/**
 * pegrat_parser_parse_file:
 * @parser: a parser
 * @file: the input
 * @cancellable: (nullable): stops the parse
 * @error: return location for the first error
 *
 * Reads a file, and does [method@Parser.parse_bytes] on it.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_file (PegratParser *parser, GFile *file, GCancellable *cancellable,
                          GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && G_IS_FILE (file), NULL);

  return parse (parser, (PgrInput){ .file = file }, cancellable, error);
}

/**
 * pegrat_parser_parse_stream:
 * @parser: a parser
 * @stream: the input; it stays open
 * @cancellable: (nullable): stops the parse
 * @error: return location for the first error
 *
 * Reads a stream to its end, and does [method@Parser.parse_bytes] on it.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_stream (PegratParser *parser, GInputStream *stream, GCancellable *cancellable,
                            GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && G_IS_INPUT_STREAM (stream), NULL);

  return parse (parser, (PgrInput){ .stream = stream }, cancellable, error);
}

/**
 * pegrat_parser_parse_string:
 * @parser: a parser
 * @text: the input, which is copied
 * @length: its size in bytes, or -1 if it ends with NUL
 * @error: return location for the first error
 *
 * Does [method@Parser.parse_bytes] on a string.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_string (PegratParser *parser, const char *text, gssize length, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && (text != NULL || length == 0), NULL);

  g_autoptr (GBytes) bytes = pgr_bytes_from_string (text, length);
  return parse (parser, (PgrInput){ .bytes = bytes }, NULL, error);
}

/**
 * pegrat_parser_is_linear:
 * @parser: a parser
 * @reason: (out) (optional) (nullable): return location for why not, with the rules concerned
 * @error: return location for an error
 *
 * Tells whether a parse with the present start rule and options is proven to take time in
 * proportion to its input, with a tree or without, and with its errors. It is an error if a parse
 * could not start.
 *
 * Returns: %TRUE if it is proven
 *
 * Since: 1.1
 */
gboolean
pegrat_parser_is_linear (PegratParser *parser, char **reason, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser), FALSE);
  g_return_val_if_fail (parser->options.grammar != NULL, FALSE);

  g_auto (PgrSnapshot) options = pgr_parser_snapshot (parser, NULL);
  g_autoptr (GError) failure = NULL;
  g_autofree char *risk = NULL;
  gboolean is_linear = pgr_is_linear (&options, &risk, &failure);

  if (reason != NULL)
    *reason = failure == NULL ? g_steal_pointer (&risk) : NULL;
  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return is_linear;
}

/**
 * pegrat_parser_parse_text:
 * @parser: a parser
 * @text: the input, which is copied
 * @error: return location for the first error
 *
 * Does [method@Parser.parse_string] on all of @text. It takes no length, which a binding would
 * count in characters.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 *
 * Since: 1.1
 */
PegratTree *
pegrat_parser_parse_text (PegratParser *parser, const char *text, GError **error)
{
  return pegrat_parser_parse_string (parser, text, -1, error);
}

/**
 * pegrat_grammar_parse_text:
 * @grammar: a grammar
 * @text: the input, which is copied
 * @error: return location for the first error
 *
 * Does [method@Grammar.parse] on all of @text. It takes no length, which a binding would count in
 * characters.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 *
 * Since: 1.1
 */
PegratTree *
pegrat_grammar_parse_text (PegratGrammar *grammar, const char *text, GError **error)
{
  return pegrat_grammar_parse (grammar, text, -1, error);
}
