/* The lexical level of the notation: white space, names, numbers and punctuation. */
#pragma once

#include "notation/syntax.h"

typedef struct
{
  const char *text; /* valid UTF-8 */
  guint32 base;     /* the position of its first byte */
  guint32 end;
  guint32 position;
  guint32 token_end; /* where the last token ended, before the white space after it */
  PgrNotation *notation;
  PgrProblem *problem;
} PgrScanner;

static inline const char *
pgr_scanner_address (const PgrScanner *scanner, guint32 position)
{
  return scanner->text + (position - scanner->base);
}

/* Returns 0 at the end of the text. */
gunichar pgr_scanner_peek (const PgrScanner *scanner);
gunichar pgr_scanner_next (PgrScanner *scanner);
gboolean pgr_scanner_at_end (const PgrScanner *scanner);
gboolean pgr_scanner_at (const PgrScanner *scanner, const char *text);
gboolean pgr_scanner_at_name (const PgrScanner *scanner);

/* Whether the next word is %left or another of those that cannot name a rule. */
gboolean pgr_scanner_at_keyword (const PgrScanner *scanner);

/* A copy of the text from @start to here. */
const char *pgr_scanner_text_from (const PgrScanner *scanner, guint32 start);

/* These leave the white space after what they read; pgr_scanner_end_token() skips it. */
gboolean pgr_scanner_skip (PgrScanner *scanner, const char *text);
gboolean pgr_scanner_skip_word (PgrScanner *scanner, const char *word);
gboolean pgr_scanner_skip_name (PgrScanner *scanner);
const char *pgr_scanner_read_name (PgrScanner *scanner);
gboolean pgr_scanner_skip_rule_name (PgrScanner *scanner); /* Name, %name or json::Name */
const char *pgr_scanner_read_rule_name (PgrScanner *scanner);
gboolean pgr_scanner_read_number (PgrScanner *scanner, guint32 *number);
void pgr_scanner_end_token (PgrScanner *scanner);

gboolean pgr_scanner_accept (PgrScanner *scanner, const char *token);
gboolean pgr_scanner_expect (PgrScanner *scanner, const char *token);

/* Reports what is here in place of @expected, and returns FALSE. */
gboolean pgr_scanner_unexpected (PgrScanner *scanner, const char *expected);

/* From @start to the end of the last token. */
PgrRange pgr_scanner_range (const PgrScanner *scanner, guint32 start);

#define pgr_scanner_fail(scanner, start, ...)                                                      \
  pgr_problem_set ((scanner)->problem, PEGRAT_GRAMMAR_ERROR_SYNTAX,                                \
                   (PgrRange){ start, MAX (start, (scanner)->position) }, __VA_ARGS__)
