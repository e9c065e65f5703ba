/* What is added to a list of what was expected: a guess at what was meant, and other places. */
#include "diagnostics/causes.h"

#include "diagnostics/naming.h"
#include "support/escape.h"
#include "support/i18n.h"
#include "tokens/reading.h"

enum
{
  LONGEST_COMPARED = 32,
  LONGEST_LINE = 200,
  SHORT_WORD = 5,
  TOO_FAR = 3,
  FARTHEST_PAIR = 8 /* in contexts */
};

typedef struct
{
  const char *word;
  guint32 length;
  guint most; /* the greatest distance that is still near */
  char *nearest;
} Guess;

/* Edits of one letter, or swaps of two, without regard to ASCII case. */
static guint
distance (const char *a, guint32 a_length, const char *b, guint32 b_length)
{
  guint8 table[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];

  if (MAX (a_length, b_length) > LONGEST_COMPARED)
    return TOO_FAR;
  for (guint32 i = 0; i <= a_length; i++)
    for (guint32 j = 0; j <= b_length; j++)
      {
        guint least = MAX (i, j);

        if (i > 0 && j > 0)
          least = MIN (MIN (table[i - 1][j], table[i][j - 1]) + 1,
                       table[i - 1][j - 1] + (g_ascii_strncasecmp (&a[i - 1], &b[j - 1], 1) != 0));
        if (i > 1 && j > 1 && g_ascii_strncasecmp (&a[i - 1], &b[j - 2], 1) == 0
            && g_ascii_strncasecmp (&a[i - 2], &b[j - 1], 1) == 0)
          least = MIN (least, table[i - 2][j - 2] + 1U);
        table[i][j] = (guint8) least;
      }
  return table[a_length][b_length];
}

static void
consider (Guess *guess, const char *keyword, guint32 length)
{
  guint edits = distance (guess->word, guess->length, keyword, length);
  guint longer = MAX (length, guess->length);

  /* Any word of two letters is near to many others. */
  if (edits > guess->most || (edits > 0 && longer < 3) || (edits > 1 && longer <= SHORT_WORD)
      || (edits == guess->most && guess->nearest != NULL))
    return;
  g_free (guess->nearest);
  guess->nearest = g_strndup (keyword, length);
  guess->most = edits;
}

static gboolean
is_plain_word (const PgrFailure *failure, PgrRange word)
{
  PgrScanner scanner = pgr_failure_scanner (failure);

  if (word.start == word.end || g_ascii_isdigit (failure->source->text[word.start]))
    return FALSE;

  PgrLexeme lexeme = pgr_scan_token (&scanner, word.start);
  return lexeme.kind != PGR_LEXEME_KEYWORD || lexeme.end < word.end;
}

static gboolean
suggest (PgrMessage *message, PgrRange word, char *keyword)
{
  const PgrSource *source = message->failure->source;

  if (keyword == NULL)
    return FALSE;

  g_autofree char *meant = pgr_quote (keyword, strlen (keyword), source->over_bytes);
  g_autofree char *written = pgr_quote_input (source, word);
  if (word.start == message->failure->position)
    g_string_append_printf (message->text, _ ("; did you mean %s?"), meant);
  else
    g_string_append_printf (message->text, _ ("; did you mean %s for %s?"), meant, written);
  message->fix.range = word;
  message->fix.message = keyword;
  return TRUE;
}

static gboolean
hint_wanted_keyword (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrScanner scanner = pgr_failure_scanner (failure);
  PgrRange word = { failure->position, pgr_word_end (&scanner, failure->position) };
  Guess guess = { failure->source->text + word.start, word.end - word.start, TOO_FAR - 1 };

  if (!is_plain_word (failure, word))
    return FALSE;
  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (pgr_wanted_is_keyword (wanted) && wanted->miss->role == PGR_ROLE_LITERAL
          && (wanted->length != guess.length
              || memcmp (wanted->text, guess.word, guess.length) != 0))
        consider (&guess, wanted->text, wanted->length);
    }
  return suggest (message, word, guess.nearest);
}

/* A misspelt keyword is most often read as a name, and the parse then fails a word or two later. */
static gboolean
hint_keyword_for (PgrMessage *message, PgrRange word)
{
  const PgrFailure *failure = message->failure;
  const GPtrArray *literals = failure->catalog->inventory->literals;
  Guess guess = { failure->source->text + word.start, word.end - word.start, 1 };

  if (word.start >= failure->previous_end || guess.length < 3 || !is_plain_word (failure, word)
      || (word.start > 0 && failure->source->text[word.start - 1] == '.'))
    return FALSE;
  for (guint i = 0; i < literals->len; i++)
    {
      g_autofree char *text = pgr_terminal_text (literals->pdata[i]);

      /* Too many names are one letter away from a keyword of three. */
      if (text != NULL && pgr_is_keyword (text) && strlen (text) > 3)
        consider (&guess, text, strlen (text));
    }
  return suggest (message, word, guess.nearest);
}

/* Whether what is at @position could come after a keyword, but hardly after a name. */
static gboolean
starts_operand (const PgrFailure *failure, guint32 position)
{
  PgrScanner scanner = pgr_failure_scanner (failure);

  return position < failure->source->length
         && (pgr_word_end (&scanner, position) > position || failure->source->text[position] == '{'
             || pgr_is_quote (failure->source->text[position]));
}

static gboolean
hint_previous_word (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrScanner scanner = pgr_failure_scanner (failure);

  return starts_operand (failure, failure->position)
         && hint_keyword_for (message,
                              (PgrRange){ pgr_word_start (&scanner, failure->previous_end),
                                          pgr_word_end (&scanner, failure->previous_end) });
}

static gboolean
hint_first_word (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  const char *text = failure->source->text;
  PgrScanner scanner = pgr_failure_scanner (failure);
  guint32 start = failure->previous_end;

  for (; start > 0 && text[start - 1] != '\n' && text[start - 1] != '\r'; start--)
    if (failure->previous_end - start > LONGEST_LINE)
      return FALSE;
  while (start < failure->previous_end && g_ascii_isspace (text[start]))
    start++;

  guint32 end = pgr_word_end (&scanner, start);
  return end < failure->previous_end && text[end] == ' ' && starts_operand (failure, end + 1)
         && hint_keyword_for (message, (PgrRange){ start, end });
}

static gboolean
has_text_at (const PgrSource *source, guint32 position, const char *text, gsize length)
{
  return length <= source->length - position && memcmp (source->text + position, text, length) == 0;
}

static gboolean
hint_trailing_separator (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrRange comma = { failure->previous_end - 1, failure->previous_end };
  guint32 starts[PGR_MOST_CONTEXTS + 1];
  guint32 number = pgr_failure_list_starts (
      failure, g_array_index (failure->wanted, PgrWanted, 0).context, starts);

  if (failure->previous_end == 0 || failure->source->text[comma.start] != ',')
    return FALSE;
  for (guint count = 0; number != 0 && count < FARTHEST_PAIR;
       count++, number = pgr_notes_context (failure->notes, number)->parent)
    {
      const PgrSpot *spot = pgr_failure_spot (failure, number);

      if (spot->role != PGR_ROLE_PAIR)
        continue;
      if (!has_text_at (failure->source, failure->position, spot->text, spot->length))
        return FALSE;
      g_string_append (message->text, _ ("; a trailing ',' is not allowed"));
      message->fix = (PgrProblem){ comma, 0, g_strdup ("") };
      return TRUE;
    }
  return FALSE;
}

static gboolean
hint_comment (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  const PgrInventory *inventory = failure->catalog->inventory;

  if (inventory->has_comments || inventory->gaps->len == 0
      || g_hash_table_contains (inventory->spellings, "/")
      || !(has_text_at (failure->source, failure->position, "//", 2)
           || has_text_at (failure->source, failure->position, "/*", 2)))
    return FALSE;
  g_string_append (message->text, _ ("; comments are not allowed"));
  return TRUE;
}

/* Text in the wrong quotes, or a word where a string may stand but no name may. */
static gboolean
hint_quotes (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  const PgrSource *source = failure->source;
  gboolean is_quoted = has_text_at (source, failure->position, "'", 1)
                       || has_text_at (source, failure->position, "“", strlen ("“"));
  gboolean is_bare =
      failure->position < source->length && g_ascii_isalpha (source->text[failure->position]);
  gboolean wants_string = FALSE;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_TOKEN && g_strcmp0 (wanted->miss->text, "\"") == 0)
        wants_string |= is_quoted || !(wanted->flags & PGR_SPOT_OPTIONAL);
      is_bare &=
          wanted->miss->role != PGR_ROLE_REFUSAL
          && (wanted->miss->role != PGR_ROLE_CLASS || !pgr_class_has (wanted->miss->syntax, 'e'));
    }
  if (!wants_string || !(is_quoted || is_bare) || strstr (message->text->str, _ ("quotes")) != NULL)
    return FALSE;
  g_string_append (message->text, is_quoted ? _ ("; a string needs double quotes")
                                            : _ ("; a string needs quotes"));
  return TRUE;
}

/* The word would be a fine name, had the token not refused it. */
static gboolean
hint_reserved_word (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  gboolean is_refused = FALSE;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind != PGR_WANTED_TOKEN && !(wanted->flags & PGR_SPOT_OPTIONAL))
        return FALSE;
      is_refused |= wanted->miss->role == PGR_ROLE_REFUSAL && !(wanted->flags & PGR_SPOT_OPTIONAL);
    }
  if (!is_refused || message->found_range.start == message->found_range.end
      || !g_ascii_isalpha (failure->source->text[failure->position])
      || is_plain_word (failure, message->found_range))
    return FALSE;
  g_string_append (message->text, _ (", which is a reserved word"));
  return TRUE;
}

void
pgr_add_hint (PgrMessage *message)
{
  static gboolean (*const hints[]) (PgrMessage *) = {
    hint_wanted_keyword, hint_trailing_separator, hint_comment,    hint_quotes,
    hint_reserved_word,  hint_previous_word,      hint_first_word,
  };

  for (gsize i = 0; message->failure->wanted->len > 0 && i < G_N_ELEMENTS (hints); i++)
    if (hints[i](message))
      return;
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

      g_autofree char *text = pgr_quote_input (failure->source, wanted->origin);
      pgr_message_add_note (message, wanted->origin,
                            wanted->miss->role == PGR_ROLE_BACKREFERENCE
                                ? g_strdup_printf (_ ("to match this %s"), text)
                                : g_strdup_printf (_ ("to close this %s"), text));
      return;
    }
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
  return needed != NULL && (separator != NULL || needed->text[0] != '}') ? needed : NULL;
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
      && pgr_is_quote (failure->source->text[token.range.start])
      && pgr_has_line_end (failure->source, token.range))
    pgr_message_add_note (
        message, (PgrRange){ token.range.start, token.range.start + 1 },
        g_strdup (_ ("the string that starts here spans lines, and may be unterminated")));
}

void
pgr_add_notes (PgrMessage *message)
{
  if (message->failure->wanted->len == 0)
    return;
  note_origin (message);
  note_previous_line (message);
  note_runaway_string (message);
}
