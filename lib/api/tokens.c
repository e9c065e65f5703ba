#include "engine/tokens.h"
#include "api/parser-private.h"

G_DEFINE_ENUM_TYPE (PegratTokenKind, pegrat_token_kind,
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_KEYWORD, "keyword"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_SIGN, "sign"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_TOKEN, "token"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_COMMENT, "comment"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_SPACE, "space"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_TEXT, "text"),
                    G_DEFINE_ENUM_VALUE (PEGRAT_TOKEN_KIND_ERROR, "error"))

/**
 * PegratTokens:
 *
 * The tokens and gaps of a text, in order. None is empty, and together they are the text.
 *
 * It never changes, so threads can share it. Offsets are those of a tree of the same text.
 *
 * Since: 1.1
 */
G_DEFINE_BOXED_TYPE (PegratTokens, pegrat_tokens, pegrat_tokens_ref, pegrat_tokens_unref)

/**
 * pegrat_parser_tokenize:
 * @parser: a parser
 * @bytes: the input; UTF-8 is not copied, and the result keeps a reference to it
 * @cancellable: (nullable): stops the parse
 * @error: return location for an error
 *
 * Parses the input for its tokens.
 *
 * It recovers from syntax errors whatever [property@Parser:recover] is, so they do not make it
 * fail. [method@Parser.list_diagnostics] then has them.
 *
 * Returns: (transfer full): the tokens, or %NULL if a limit was reached, the input could not be
 *   decoded, or it was cancelled
 * Since: 1.1
 */
PegratTokens *
pegrat_parser_tokenize (PegratParser *parser, GBytes *bytes, GCancellable *cancellable,
                        GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && bytes != NULL, NULL);

  g_auto (PgrSnapshot) options = pgr_parser_snapshot (parser, cancellable);
  PgrReport report = { 0 };
  PegratTokens *tokens = pgr_tokenize (&options, bytes, &report);

  pgr_parser_conclude (parser, &report, error);
  return tokens;
}

/**
 * pegrat_tokens_ref:
 * @tokens: the tokens
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @tokens
 * Since: 1.1
 */
PegratTokens *
pegrat_tokens_ref (PegratTokens *tokens)
{
  g_return_val_if_fail (tokens != NULL, NULL);

  g_atomic_int_inc (&tokens->references);
  return tokens;
}

/**
 * pegrat_tokens_unref:
 * @tokens: (transfer full): the tokens
 *
 * Drops a reference.
 *
 * Since: 1.1
 */
void
pegrat_tokens_unref (PegratTokens *tokens)
{
  g_return_if_fail (tokens != NULL);

  if (g_atomic_int_dec_and_test (&tokens->references))
    pgr_tokens_free (tokens);
}

/**
 * pegrat_tokens_get_length:
 * @tokens: the tokens
 *
 * Counts the tokens, with the gaps.
 *
 * Returns: their number
 * Since: 1.1
 */
guint
pegrat_tokens_get_length (PegratTokens *tokens)
{
  g_return_val_if_fail (tokens != NULL, 0);

  return tokens->row.length;
}

/**
 * pegrat_tokens_find:
 * @tokens: the tokens
 * @offset: of a byte
 *
 * Finds the token that has a byte, in logarithmic time.
 *
 * Returns: its index, or the number of tokens if @offset is not before the end
 * Since: 1.1
 */
guint
pegrat_tokens_find (PegratTokens *tokens, gsize offset)
{
  g_return_val_if_fail (tokens != NULL, 0);

  return pgr_tokens_find (tokens, offset);
}

/**
 * pegrat_tokens_get_kind:
 * @tokens: the tokens
 * @index: below [method@Tokens.get_length]
 *
 * Gets what a token is.
 *
 * Returns: the kind
 * Since: 1.1
 */
PegratTokenKind
pegrat_tokens_get_kind (PegratTokens *tokens, guint index)
{
  g_return_val_if_fail (tokens != NULL && index < tokens->row.length, PEGRAT_TOKEN_KIND_ERROR);

  return pgr_token_at (tokens, index)->kind;
}

/**
 * pegrat_tokens_get_rule:
 * @tokens: the tokens
 * @index: below [method@Tokens.get_length]
 *
 * Gets the rule that a token or a comment is a match of, or that a literal is written in.
 *
 * Returns: (nullable): its name; %NULL for white space, and for text that no rule took
 * Since: 1.1
 */
const char *
pegrat_tokens_get_rule (PegratTokens *tokens, guint index)
{
  g_return_val_if_fail (tokens != NULL && index < tokens->row.length, NULL);

  return pgr_token_at (tokens, index)->rule;
}

/**
 * pegrat_tokens_get_start:
 * @tokens: the tokens
 * @index: below [method@Tokens.get_length]
 *
 * Gets where a token starts.
 *
 * Returns: the offset of its first byte
 * Since: 1.1
 */
gsize
pegrat_tokens_get_start (PegratTokens *tokens, guint index)
{
  g_return_val_if_fail (tokens != NULL && index < tokens->row.length, 0);

  return pgr_token_at (tokens, index)->start;
}

/**
 * pegrat_tokens_get_end:
 * @tokens: the tokens
 * @index: below [method@Tokens.get_length]
 *
 * Gets where a token ends, which is where the next one starts.
 *
 * Returns: the offset after its last byte
 * Since: 1.1
 */
gsize
pegrat_tokens_get_end (PegratTokens *tokens, guint index)
{
  g_return_val_if_fail (tokens != NULL && index < tokens->row.length, 0);

  return pgr_token_end (tokens, index);
}

/**
 * pegrat_tokens_peek_text:
 * @tokens: the tokens
 * @index: below [method@Tokens.get_length]
 * @length: (out): its size in bytes
 *
 * Gets the text of a token without copying it. It does not end with NUL.
 *
 * Returns: (array length=length) (element-type guint8) (transfer none): the text
 * Since: 1.1
 */
const char *
pegrat_tokens_peek_text (PegratTokens *tokens, guint index, gsize *length)
{
  g_return_val_if_fail (tokens != NULL && index < tokens->row.length && length != NULL, NULL);

  guint32 start = pgr_token_at (tokens, index)->start;
  *length = pgr_token_end (tokens, index) - start;
  return (const char *) g_bytes_get_data (tokens->text, NULL) + start;
}

/**
 * pegrat_tokens_dup_text:
 * @tokens: the tokens
 * @index: below [method@Tokens.get_length]
 *
 * Copies the text of a token. A NUL, or a byte that is not UTF-8, becomes U+FFFD.
 *
 * Returns: (transfer full): the text
 * Since: 1.1
 */
char *
pegrat_tokens_dup_text (PegratTokens *tokens, guint index)
{
  g_return_val_if_fail (tokens != NULL && index < tokens->row.length, NULL);

  gsize length = 0;
  const char *text = pegrat_tokens_peek_text (tokens, index, &length);
  return g_utf8_make_valid (text, (gssize) length);
}
