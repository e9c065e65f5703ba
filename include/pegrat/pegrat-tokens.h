/* The tokens and gaps of a text, for highlighting. */
#pragma once

#include <pegrat/pegrat-parser.h>

G_BEGIN_DECLS

typedef struct _PegratTokens PegratTokens;

/**
 * PegratTokenKind:
 * @PEGRAT_TOKEN_KIND_KEYWORD: a literal that is a word
 * @PEGRAT_TOKEN_KIND_SIGN: any other literal
 * @PEGRAT_TOKEN_KIND_TOKEN: a match of a token's rule, such as a name, a number or a string
 * @PEGRAT_TOKEN_KIND_COMMENT: a comment, without the end of its line
 * @PEGRAT_TOKEN_KIND_SPACE: white space
 * @PEGRAT_TOKEN_KIND_TEXT: characters that a rule takes outside any token
 * @PEGRAT_TOKEN_KIND_ERROR: text that recovery skipped
 *
 * What a stretch of the input is.
 *
 * Since: 1.1
 */
typedef enum
{
  PEGRAT_TOKEN_KIND_KEYWORD,
  PEGRAT_TOKEN_KIND_SIGN,
  PEGRAT_TOKEN_KIND_TOKEN,
  PEGRAT_TOKEN_KIND_COMMENT,
  PEGRAT_TOKEN_KIND_SPACE,
  PEGRAT_TOKEN_KIND_TEXT,
  PEGRAT_TOKEN_KIND_ERROR,
} PegratTokenKind;

#define PEGRAT_TYPE_TOKENS (pegrat_tokens_get_type ())
#define PEGRAT_TYPE_TOKEN_KIND (pegrat_token_kind_get_type ())

GType pegrat_tokens_get_type (void);
GType pegrat_token_kind_get_type (void);

PegratTokens *pegrat_parser_tokenize (PegratParser *parser, GBytes *bytes,
                                      GCancellable *cancellable, GError **error);

PegratTokens *pegrat_tokens_ref (PegratTokens *tokens);
void pegrat_tokens_unref (PegratTokens *tokens);

guint pegrat_tokens_get_length (PegratTokens *tokens);
guint pegrat_tokens_find (PegratTokens *tokens, gsize offset);
PegratTokenKind pegrat_tokens_get_kind (PegratTokens *tokens, guint index);
const char *pegrat_tokens_get_rule (PegratTokens *tokens, guint index);
gsize pegrat_tokens_get_start (PegratTokens *tokens, guint index);
gsize pegrat_tokens_get_end (PegratTokens *tokens, guint index);
const char *pegrat_tokens_peek_text (PegratTokens *tokens, guint index, gsize *length);
char *pegrat_tokens_dup_text (PegratTokens *tokens, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratTokens, pegrat_tokens_unref)

G_END_DECLS
