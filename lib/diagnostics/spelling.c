/* Guesses which keyword or sign was meant. */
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
  TOO_FAR = 3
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

gboolean
pgr_is_plain_word (const PgrFailure *failure, PgrRange word)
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
  if (word.start == message->failure->position
      && (word.end <= message->found_range.end || !g_ascii_isalnum (source->text[word.end - 1])))
    g_string_append_printf (message->text, _ ("; did you mean %s?"), meant);
  else
    g_string_append_printf (message->text, _ ("; did you mean %s for %s?"), meant, written);
  message->fix.range = word;
  message->fix.message = keyword;
  return TRUE;
}

static gboolean
hint_wanted_for (PgrMessage *message, PgrRange word)
{
  const PgrFailure *failure = message->failure;
  Guess guess = { failure->source->text + word.start, word.end - word.start, TOO_FAR - 1 };
  gboolean has_mark = g_ascii_ispunct (guess.word[0]) && guess.word[0] != '_';

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_LITERAL && wanted->miss->role == PGR_ROLE_LITERAL
          && (pgr_wanted_is_keyword (wanted)
                  ? !has_mark
                  : wanted->length > 2 && g_ascii_isalpha (wanted->text[wanted->length - 1]))
          && (wanted->length != guess.length
              || memcmp (wanted->text, guess.word, guess.length) != 0))
        consider (&guess, wanted->text, wanted->length);
    }
  return suggest (message, word, guess.nearest);
}

/* The end of a word with a mark or hyphens, such as @import, --force or font-size. */
static guint32
compound_end (const PgrFailure *failure)
{
  const PgrSource *source = failure->source;
  PgrScanner scanner = pgr_failure_scanner (failure);
  guint32 at = failure->position;
  guint32 end = at;

  while (at < source->length && at - failure->position < 2 && source->text[at] != '\0'
         && strchr ("@#%$.\\-", source->text[at]) != NULL)
    at++;
  while (at < source->length && at - failure->position < LONGEST_COMPARED
         && g_ascii_isalpha (source->text[at]))
    {
      end = pgr_word_end (&scanner, at);
      at = end < source->length && source->text[end] == '-' ? end + 1 : source->length;
    }
  return end;
}

gboolean
pgr_hint_wanted_keyword (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  PgrScanner scanner = pgr_failure_scanner (failure);
  PgrRange word = { failure->position, pgr_word_end (&scanner, failure->position) };
  PgrRange compound = { failure->position, compound_end (failure) };

  if (compound.end > word.end && hint_wanted_for (message, compound))
    return TRUE;
  return pgr_is_plain_word (failure, word) && hint_wanted_for (message, word);
}

/* A misspelt keyword is most often read as a name, and the parse then fails a word or two later. */
static gboolean
hint_keyword_for (PgrMessage *message, PgrRange word)
{
  const PgrFailure *failure = message->failure;
  const GPtrArray *literals = failure->catalog->inventory->literals;
  Guess guess = { failure->source->text + word.start, word.end - word.start, 1 };

  if (word.start >= failure->previous_end || word.start < message->told_until || guess.length < 3
      || !pgr_is_plain_word (failure, word)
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

gboolean
pgr_starts_operand (const PgrFailure *failure, guint32 position)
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

  return pgr_starts_operand (failure, failure->position)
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
  if (end >= failure->previous_end)
    return FALSE;

  /* As in whlie (x) {, which is a call until the block comes. */
  gboolean has_condition =
      text[end + (text[end] == ' ' && end + 1 < failure->previous_end)] == '('
      && text[failure->previous_end - 1] == ')' && pgr_starts_operand (failure, failure->position)
      && !pgr_has_line_end (failure->source,
                            (PgrRange){ failure->previous_end, failure->position });
  return (has_condition || (text[end] == ' ' && pgr_starts_operand (failure, end + 1)))
         && hint_keyword_for (message, (PgrRange){ start, end });
}

gboolean
pgr_hint_earlier_keyword (PgrMessage *message)
{
  return hint_previous_word (message) || hint_first_word (message);
}

/* The sign or the constant that another language has for the same thing. */
gboolean
pgr_hint_counterpart (PgrMessage *message)
{
  static const char *const pairs[][2] = {
    { "!=", "~=" },    { "!=", "<>" },          { "~=", "!=" },    { "<>", "!=" },
    { "&&", "and" },   { "||", "or" },          { "=", "==" },     { "None", "null" },
    { "nil", "null" }, { "undefined", "null" }, { "null", "nil" }, { "None", "nil" }
  };
  const PgrFailure *failure = message->failure;
  const char *text = failure->source->text + failure->position;
  PgrScanner scanner = pgr_failure_scanner (failure);
  guint32 length = pgr_word_end (&scanner, failure->position) - failure->position;

  while (length < 3 && failure->position + length < failure->source->length && text[length] != '\0'
         && strchr ("!~=<>&|", text[length]) != NULL)
    length++;
  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      const PgrWanted *meant =
          strlen (pairs[i][0]) == length && memcmp (pairs[i][0], text, length) == 0
              ? pgr_failure_find_literal (failure, pairs[i][1], strlen (pairs[i][1]))
              : NULL;

      if (meant != NULL)
        return suggest (message, (PgrRange){ failure->position, failure->position + length },
                        g_strndup (meant->text, meant->length));
    }
  return FALSE;
}
