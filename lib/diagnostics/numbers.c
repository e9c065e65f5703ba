/* Numbers that the parse took a part of. */
#include "diagnostics/causes.h"

#include "diagnostics/naming.h"
#include "support/i18n.h"

enum
{
  MOST_JOINTS = 8
};

/* Such digits may have been taken for the start of a date, and the 0 alone for a whole number. */
gboolean
pgr_name_leading_zero (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  const char *text = failure->source->text;
  PgrScanner scanner = pgr_failure_scanner (failure);
  PgrRange word = { pgr_word_start (&scanner, failure->position),
                    pgr_word_end (&scanner, failure->position) };
  PgrRange zero = failure->notes->last_token.range;

  if (word.end - word.start < 2 || zero.end != word.start + 1 || text[word.start] != '0')
    return FALSE;
  for (guint32 i = word.start; i < word.end; i++)
    if (!g_ascii_isdigit (text[i]))
      return FALSE;

  g_autofree char *number = pgr_quote_input (failure->source, word);
  g_string_printf (message->text, _ ("invalid number %s: a leading zero is not allowed"), number);
  pgr_fix_leading_zeros (message, word);
  return TRUE;
}

guint32
pgr_number_end (const PgrFailure *failure, guint32 position, const char *joints)
{
  const PgrSource *source = failure->source;
  PgrScanner scanner = pgr_failure_scanner (failure);
  guint32 end = pgr_word_end (&scanner, position);

  for (guint count = 0;
       count < MOST_JOINTS && end + 1 < source->length && source->text[end] != '\0'
       && strchr (joints, source->text[end]) != NULL && g_ascii_isdigit (source->text[end + 1]);
       count++)
    end = pgr_word_end (&scanner, end + 1);
  return end;
}

PgrRange
pgr_find_bad_number (const PgrFailure *failure)
{
  PgrRange token = failure->notes != NULL ? failure->notes->last_token.range : (PgrRange){ 0 };
  const char *text = failure->source->text;

  if (token.end != failure->position || token.start == token.end
      || !g_ascii_isdigit (text[token.end - 1]))
    return (PgrRange){ 0 };
  for (guint32 i = token.start; i < token.end; i++)
    if (!g_ascii_isdigit (text[i]) && text[i] != '.' && text[i] != '_'
        && (text[i] != '-' || i > token.start))
      return (PgrRange){ 0 };

  guint32 end = pgr_number_end (failure, token.end, ".");
  return end > token.end ? (PgrRange){ token.start, end } : (PgrRange){ 0 };
}
