#include "engine/completion.h"
#include "api/parser-private.h"

/**
 * PegratCompletion:
 *
 * A literal or a token that may be typed at a place.
 *
 * Since: 1.1
 */
G_DEFINE_BOXED_TYPE (PegratCompletion, pegrat_completion, pegrat_completion_ref,
                     pegrat_completion_unref)

/**
 * pegrat_parser_complete:
 * @parser: a parser
 * @bytes: the input
 * @offset: of the cursor, in the decoded text
 * @cancellable: (nullable): stops the search
 * @error: return location for an error
 *
 * Lists what may be typed at @offset. It depends on the text before it, in which mistakes are
 * repaired. In a word, the list has what that word can become; in a string or a comment it is
 * empty.
 *
 * An offset past the end, or inside a character, gives %G_IO_ERROR_INVALID_ARGUMENT. The results of
 * the last parse stay as they are.
 *
 * Returns: (transfer container) (element-type PegratCompletion): each once, or %NULL on error
 * Since: 1.1
 */
GPtrArray *
pegrat_parser_complete (PegratParser *parser, GBytes *bytes, gsize offset,
                        GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && bytes != NULL, NULL);

  g_auto (PgrSnapshot) options = pgr_parser_snapshot (parser, cancellable);
  return pgr_complete (&options, bytes, offset, error);
}

/**
 * pegrat_completion_ref:
 * @completion: a completion
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @completion
 * Since: 1.1
 */
PegratCompletion *
pegrat_completion_ref (PegratCompletion *completion)
{
  g_return_val_if_fail (completion != NULL, NULL);

  g_atomic_int_inc (&completion->references);
  return completion;
}

/**
 * pegrat_completion_unref:
 * @completion: (transfer full): a completion
 *
 * Drops a reference.
 *
 * Since: 1.1
 */
void
pegrat_completion_unref (PegratCompletion *completion)
{
  g_return_if_fail (completion != NULL);

  pgr_completion_unref (completion);
}

/**
 * pegrat_completion_get_kind:
 * @completion: a completion
 *
 * Gets whether it is a literal, which can be inserted, or a token, which the user must make up.
 *
 * Returns: %PEGRAT_TOKEN_KIND_KEYWORD, %PEGRAT_TOKEN_KIND_SIGN or %PEGRAT_TOKEN_KIND_TOKEN
 * Since: 1.1
 */
PegratTokenKind
pegrat_completion_get_kind (PegratCompletion *completion)
{
  g_return_val_if_fail (completion != NULL, PEGRAT_TOKEN_KIND_ERROR);

  return completion->kind;
}

/**
 * pegrat_completion_get_text:
 * @completion: a completion
 *
 * Gets the literal, or the name of the rule of the token.
 *
 * Returns: the text
 * Since: 1.1
 */
const char *
pegrat_completion_get_text (PegratCompletion *completion)
{
  g_return_val_if_fail (completion != NULL, NULL);

  return completion->text;
}

/**
 * pegrat_completion_get_start:
 * @completion: a completion
 *
 * Gets where the text that it replaces starts. That is before the cursor if some of it is typed.
 *
 * Returns: the offset of its first byte
 * Since: 1.1
 */
gsize
pegrat_completion_get_start (PegratCompletion *completion)
{
  g_return_val_if_fail (completion != NULL, 0);

  return completion->range.start;
}

/**
 * pegrat_completion_get_end:
 * @completion: a completion
 *
 * Gets where the text that it replaces ends. That is after the cursor in the middle of a word.
 *
 * Returns: the offset after its last byte
 * Since: 1.1
 */
gsize
pegrat_completion_get_end (PegratCompletion *completion)
{
  g_return_val_if_fail (completion != NULL, 0);

  return completion->range.end;
}
