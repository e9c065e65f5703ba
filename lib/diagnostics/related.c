/* The notes that point at other places than the error's own. */
#include "diagnostics/causes.h"

#include "diagnostics/naming.h"
#include "support/i18n.h"
#include "tokens/reading.h"

/* The mistake is in the word that was found, and nothing suggests that a closer is missing. */
static gboolean
is_beside_the_point (const PgrMessage *message, const PgrWanted *closer)
{
  const PgrFailure *failure = message->failure;
  const char *meant = message->fix.message;

  if (closer->miss->role == PGR_ROLE_BACKREFERENCE)
    return FALSE;
  if (meant != NULL && message->fix.range.start == failure->position && pgr_is_keyword (meant)
      && !pgr_wanted_is_keyword (closer))
    return TRUE;
  return closer->origin.end == failure->position && pgr_starts_operand (failure, failure->position)
         && pgr_is_plain_word (failure, message->found_range);
}

static void
note_origin (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->origin.end == wanted->origin.start || (wanted->flags & PGR_SPOT_OPTIONAL))
        continue;
      if (is_beside_the_point (message, wanted))
        return;

      g_autofree char *text = pgr_quote_input (failure->source, wanted->origin);
      pgr_message_add_note (message, wanted->origin,
                            wanted->miss->role == PGR_ROLE_BACKREFERENCE
                                ? g_strdup_printf (_ ("to match this %s"), text)
                                : g_strdup_printf (_ ("to close this %s"), text));
      return;
    }
}

/* The ',' or ';' without which the word that starts the next line cannot come; or NULL. */
static const PgrWanted *
find_missing_separator (const PgrFailure *failure)
{
  const PgrWanted *separator = NULL;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_LINE_END
          || (wanted->kind == PGR_WANTED_TOKEN
              && !(wanted->flags & (PGR_SPOT_QUOTED | PGR_SPOT_INFIX)))
          || (wanted->kind != PGR_WANTED_END
              && !(wanted->flags & (PGR_SPOT_OPTIONAL | PGR_SPOT_CLOSES))))
        return NULL;
      if (pgr_wanted_is_one_of (wanted, separator == NULL ? ",;" : ";"))
        separator = wanted;
    }
  return pgr_starts_operand (failure, failure->position) ? separator : NULL;
}

/* Something that goes on to the next line lacks its separator; at the end, it lacks its closer. */
static const PgrWanted *
find_missing_sign (const PgrFailure *failure)
{
  gboolean goes_on = failure->position < failure->source->length;
  const PgrWanted *separator = NULL;
  const PgrWanted *needed = NULL;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);
      gboolean is_sign = wanted->kind == PGR_WANTED_LITERAL && !pgr_wanted_is_keyword (wanted);

      if (wanted->flags & PGR_SPOT_OPTIONAL)
        separator = pgr_wanted_is_one_of (wanted, ",") ? wanted : separator;
      else if (is_sign && (wanted->flags & PGR_SPOT_CLOSES))
        needed = wanted;
      else if (pgr_wanted_is_one_of (wanted, ";,:.") && !wanted->is_peek)
        return wanted;
    }
  if (needed != NULL && separator != NULL && goes_on && needed->text[0] != ')')
    return separator;

  /* A block's closer has a line of its own. */
  return needed != NULL && (separator != NULL || needed->text[0] != '}') && needed->text[0] != '<'
             ? needed
             : find_missing_separator (failure);
}

static void
note_previous_line (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrRange gap = { failure->previous_end, failure->position };
  const PgrWanted *sign =
      gap.start > 0 && pgr_has_line_end (failure->source, gap) ? find_missing_sign (failure) : NULL;
  g_autofree char *name = sign != NULL ? pgr_name_wanted (sign, failure->source->over_bytes) : NULL;

  if (sign != NULL)
    pgr_message_add_note (message, (PgrRange){ gap.start, gap.start },
                          g_strdup_printf (_ ("a %s may be missing here"), name));
}

/* A string without its closing quote ends at the next one's opening quote. */
static void
note_runaway_string (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrSighting token = failure->notes->last_token;
  PgrScanner scanner = pgr_failure_scanner (failure);

  if (token.spot != 0 && token.range.end == failure->position
      && failure->previous_end == failure->position
      && pgr_word_end (&scanner, failure->position) > failure->position
      && pgr_is_quote (failure->source->text[token.range.start]))
    pgr_message_add_note (
        message, (PgrRange){ token.range.start, token.range.start + 1 },
        g_strdup (
            pgr_has_line_end (failure->source, token.range)
                ? _ ("the string that starts here spans lines, and may be unterminated")
                : _ ("the string that starts here may be unterminated, or have a quote in it")));
}

/* A keyword that is not reserved is taken for a name when the rest of its construct is wrong. */
static void
note_keyword_as_name (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrSighting token = failure->notes->last_token;
  PgrScanner scanner = pgr_failure_scanner (failure);

  if (token.spot == 0 || message->n_notes > 0 || message->fix.message != NULL
      || !pgr_starts_operand (failure, failure->position)
      || token.range.start >= failure->previous_end || token.range.end < failure->previous_end)
    return;

  PgrLexeme word = pgr_scan_token (&scanner, token.range.start);
  if (word.kind != PGR_LEXEME_KEYWORD || word.end != failure->previous_end
      || word.end - token.range.start < 3)
    return;

  PgrRange range = { token.range.start, word.end };
  g_autofree char *text = pgr_quote_input (failure->source, range);
  pgr_message_add_note (
      message, range,
      g_strdup_printf (_ ("%s is read as a name, since what follows does not fit the keyword"),
                       text));
}

void
pgr_add_notes (PgrMessage *message)
{
  if (message->failure->wanted->len == 0)
    return;
  note_origin (message);
  note_previous_line (message);
  note_runaway_string (message);
  note_keyword_as_name (message);
}
