#include "notation/scanner.h"

#include "support/escape.h"
#include "support/i18n.h"

#include <string.h>

enum
{
  LEFT_ARROW = 0x2190,
  CUT = 0x2191,
  LABEL_ARROW = 0x21D1,
  MAX_NUMBER = 1000000000
};

gboolean
pgr_scanner_at_end (const PgrScanner *scanner)
{
  return scanner->position == scanner->end;
}

gunichar
pgr_scanner_peek (const PgrScanner *scanner)
{
  guchar first =
      pgr_scanner_at_end (scanner) ? 0 : *pgr_scanner_address (scanner, scanner->position);

  return first <= PGR_LAST_ASCII
             ? first
             : g_utf8_get_char (pgr_scanner_address (scanner, scanner->position));
}

gunichar
pgr_scanner_next (PgrScanner *scanner)
{
  gunichar character = pgr_scanner_peek (scanner);

  if (!pgr_scanner_at_end (scanner))
    scanner->position += g_utf8_skip[(guchar) *pgr_scanner_address (scanner, scanner->position)];
  return character;
}

gboolean
pgr_scanner_at (const PgrScanner *scanner, const char *text)
{
  for (guint32 i = scanner->position; *text != '\0'; i++, text++)
    if (i == scanner->end || *pgr_scanner_address (scanner, i) != *text)
      return FALSE;
  return TRUE;
}

gboolean
pgr_scanner_skip (PgrScanner *scanner, const char *text)
{
  guint32 end = scanner->position;

  for (; *text != '\0'; end++, text++)
    if (end == scanner->end || *pgr_scanner_address (scanner, end) != *text)
      return FALSE;
  scanner->position = end;
  return TRUE;
}

static gboolean
starts_name (gunichar c)
{
  if (c <= PGR_LAST_ASCII)
    return g_ascii_isalpha (c) || c == '_';

  /* Typographic quotes are left out so that a pasted ‘literal’ is reported as what it is. */
  GUnicodeType type = g_unichar_type (c);
  return g_unichar_isgraph (c) && !g_unichar_isspace (c) && type != G_UNICODE_INITIAL_PUNCTUATION
         && type != G_UNICODE_FINAL_PUNCTUATION && c != LEFT_ARROW && c != CUT && c != LABEL_ARROW;
}

static gboolean
continues_name (gunichar c)
{
  return starts_name (c) || (c >= '0' && c <= '9');
}

gboolean
pgr_scanner_at_name (const PgrScanner *scanner)
{
  return starts_name (pgr_scanner_peek (scanner));
}

gboolean
pgr_scanner_skip_word (PgrScanner *scanner, const char *word)
{
  guint32 start = scanner->position;

  if (pgr_scanner_skip (scanner, word) && !continues_name (pgr_scanner_peek (scanner)))
    return TRUE;
  scanner->position = start;
  return FALSE;
}

gboolean
pgr_scanner_skip_name (PgrScanner *scanner)
{
  if (!pgr_scanner_at_name (scanner))
    return FALSE;
  while (!pgr_scanner_at_end (scanner)
         && g_ascii_isalnum (*pgr_scanner_address (scanner, scanner->position)))
    scanner->position++;
  while (continues_name (pgr_scanner_peek (scanner)))
    pgr_scanner_next (scanner);
  return TRUE;
}

gboolean
pgr_scanner_skip_rule_name (PgrScanner *scanner)
{
  PgrScanner ahead = *scanner;
  guint32 start = scanner->position;

  do
    {
      pgr_scanner_skip (&ahead, "%");
      if (!pgr_scanner_skip_name (&ahead))
        break;
      scanner->position = ahead.position;
    }
  while (pgr_scanner_skip (&ahead, "::"));
  return scanner->position > start;
}

gboolean
pgr_scanner_at_keyword (const PgrScanner *scanner)
{
  static const char *const keywords[] = { "%left",     "%right",   "%nonassoc",
                                          "%prefix",   "%postfix", "%aligned",
                                          "%indented", "%import",  "%recover" };
  PgrScanner ahead = *scanner;

  for (guint i = 0; pgr_scanner_at (scanner, "%") && i < G_N_ELEMENTS (keywords); i++)
    if (pgr_scanner_skip_word (&ahead, keywords[i]))
      return TRUE;
  return FALSE;
}

const char *
pgr_scanner_text_from (const PgrScanner *scanner, guint32 start)
{
  return pgr_pool_strndup (scanner->notation->pool, pgr_scanner_address (scanner, start),
                           scanner->position - start);
}

static const char *
read_with (PgrScanner *scanner, gboolean (*skip) (PgrScanner *scanner))
{
  guint32 start = scanner->position;

  if (skip (scanner))
    return pgr_scanner_text_from (scanner, start);
  pgr_scanner_unexpected (scanner, _ ("a name"));
  return NULL;
}

const char *
pgr_scanner_read_rule_name (PgrScanner *scanner)
{
  return read_with (scanner, pgr_scanner_skip_rule_name);
}

const char *
pgr_scanner_read_name (PgrScanner *scanner)
{
  return read_with (scanner, pgr_scanner_skip_name);
}

gboolean
pgr_scanner_read_number (PgrScanner *scanner, guint32 *number)
{
  guint32 start = scanner->position;
  guint64 value = 0;

  for (gunichar c; (c = pgr_scanner_peek (scanner)) >= '0' && c <= '9'; scanner->position++)
    value = MIN (value * 10 + c - '0', MAX_NUMBER + 1);
  if (scanner->position == start)
    return FALSE;
  if (value > MAX_NUMBER)
    return pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX,
                            (PgrRange){ start, scanner->position },
                            _ ("this number is too large; the most is %d"), MAX_NUMBER);
  *number = value;
  return TRUE;
}

void
pgr_scanner_end_token (PgrScanner *scanner)
{
  gboolean in_comment = FALSE;

  scanner->token_end = scanner->position;
  while (!pgr_scanner_at_end (scanner))
    {
      gunichar c = pgr_scanner_peek (scanner);

      in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
      if (!in_comment && c != ' ' && ((c > ' ' && c <= PGR_LAST_ASCII) || !g_unichar_isspace (c)))
        break;
      pgr_scanner_next (scanner);
    }
}

gboolean
pgr_scanner_accept (PgrScanner *scanner, const char *token)
{
  if (!pgr_scanner_skip (scanner, token))
    return FALSE;
  pgr_scanner_end_token (scanner);
  return TRUE;
}

gboolean
pgr_scanner_expect (PgrScanner *scanner, const char *token)
{
  if (pgr_scanner_accept (scanner, token))
    return TRUE;

  g_autofree char *quoted = pgr_quote (token, strlen (token), FALSE);
  return pgr_scanner_unexpected (scanner, quoted);
}

gboolean
pgr_scanner_unexpected (PgrScanner *scanner, const char *expected)
{
  guint32 start = scanner->position;

  if (pgr_scanner_at_end (scanner))
    return pgr_scanner_fail (scanner, start, _ ("expected %s, found the end of the grammar"),
                             expected);
  if (!pgr_scanner_skip_rule_name (scanner) && !pgr_scanner_skip (scanner, "->"))
    pgr_scanner_next (scanner);

  g_autofree char *found =
      pgr_quote (pgr_scanner_address (scanner, start), scanner->position - start, FALSE);
  return pgr_scanner_fail (scanner, start, _ ("expected %s, found %s"), expected, found);
}

PgrRange
pgr_scanner_range (const PgrScanner *scanner, guint32 start)
{
  return (PgrRange){ start, MAX (start, scanner->token_end) };
}
