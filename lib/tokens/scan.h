/* Reads single tokens without a parse, for text that no parse has got through. */
#pragma once

#include "tokens/inventory.h"

#define PGR_SCAN_FAILED G_MAXUINT32
#define PGR_STEPS_FOR_A_SAMPLE 1000

/* In the order of PegratTokenKind. */
typedef enum
{
  PGR_LEXEME_KEYWORD,
  PGR_LEXEME_SIGN,
  PGR_LEXEME_TOKEN,
  PGR_LEXEME_COMMENT,
  PGR_LEXEME_SPACE,
  PGR_LEXEME_TEXT,
  PGR_LEXEME_ERROR,
} PgrLexemeKind;

typedef struct
{
  const PgrInventory *inventory;
  const char *text;
  guint32 length;
  gboolean over_bytes;
  guint64 steps_left; /* once they are used up, nothing matches */
} PgrScanner;

typedef struct
{
  PgrLexemeKind kind;
  const PgrDefinition *rule; /* of a token; otherwise NULL */
  guint32 end;
} PgrLexeme;

/* Where @syntax ends if it is matched at @position with no white space skipped, or PGR_SCAN_FAILED.
 * It is meant for the insides of tokens and gaps: left recursion and deep nesting fail. */
guint32 pgr_scan_syntax (PgrScanner *scanner, const PgrSyntax *syntax, guint32 position);
guint32 pgr_scan_rule (PgrScanner *scanner, const PgrTokenRule *rule, guint32 position);

/* The gap at @position, which is before the end, or else the longest token or literal. A gap that
 * has a comment is one lexeme of that kind. What is none of these is an error: a word, or one
 * character. */
PgrLexeme pgr_scan_token (PgrScanner *scanner, guint32 position);

/* The end of the word at @position, which is @position if there is none; and the other way. */
guint32 pgr_word_end (const PgrScanner *scanner, guint32 position);
guint32 pgr_word_start (const PgrScanner *scanner, guint32 position);
