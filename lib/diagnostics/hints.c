/* What is added to a list of what was expected: a guess at the mistake. */
#include "diagnostics/causes.h"

#include "support/escape.h"
#include "support/i18n.h"
#include "tokens/reading.h"

enum
{
  FARTHEST_PAIR = 8 /* in contexts */
};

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

static const char *const comment_marks[] = { "#", "//", "--", ";", "/*" };

/* How the grammar starts a comment that runs to the end of the line, if in a usual way; or NULL. */
static const char *
find_own_comment_mark (const PgrFailure *failure)
{
  for (gsize i = 0; i < G_N_ELEMENTS (comment_marks); i++)
    {
      g_autofree char *sample = g_strconcat (comment_marks[i], " x\n", NULL);
      PgrScanner scanner = pgr_failure_scanner (failure);

      scanner.text = sample;
      scanner.length = strlen (sample);
      if (pgr_scan_token (&scanner, 0).kind == PGR_LEXEME_COMMENT)
        return comment_marks[i];
    }
  return NULL;
}

/* A mark that is a sign of the language, or ends statements in others, counts only as a line's
 * first. */
static const char *
find_foreign_comment_mark (const PgrFailure *failure)
{
  const PgrSource *source = failure->source;

  for (gsize i = 0; i < G_N_ELEMENTS (comment_marks); i++)
    {
      const char *mark = comment_marks[i];
      const char first[] = { mark[0], '\0' };
      guint32 end = failure->position + strlen (mark);

      if (!has_text_at (source, failure->position, mark, strlen (mark)))
        continue;

      gboolean has_blank = has_text_at (source, end, " ", 1);
      if (mark[0] == ';' || g_hash_table_contains (failure->catalog->inventory->spellings, first)
              ? has_blank && pgr_failure_starts_line (failure)
              : has_blank || mark[0] == '/')
        return mark;
    }
  return NULL;
}

static gboolean
hint_comment (PgrMessage *message)
{
  const PgrInventory *inventory = message->failure->catalog->inventory;
  const char *found =
      inventory->gaps->len > 0 ? find_foreign_comment_mark (message->failure) : NULL;
  const char *own = found != NULL ? find_own_comment_mark (message->failure) : NULL;

  if (found == NULL || own == found || (own == NULL && inventory->has_comments))
    return FALSE;
  if (own != NULL)
    g_string_append_printf (message->text, _ ("; a comment starts with '%s'"), own);
  else
    g_string_append (message->text, _ ("; comments are not allowed"));
  return TRUE;
}

/* Many programs write these for numbers, and quotes would not make them ones. */
static gboolean
hint_not_a_number (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  gboolean wants_number = FALSE;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrSpot *miss = g_array_index (failure->wanted, PgrWanted, i).miss;

      wants_number |= miss->role == PGR_ROLE_CLASS && pgr_class_has (miss->syntax, '1');
    }
  if (!wants_number
      || !(g_str_equal (message->found, "'NaN'") || g_str_equal (message->found, "'Infinity'")))
    return FALSE;
  g_string_append (message->text, _ ("; a number is written with digits"));
  return TRUE;
}

/* As is left in text that was copied from a page or a chat. */
static gboolean
hint_code_fence (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;

  if (!has_text_at (failure->source, failure->position, "```", 3)
      || !pgr_failure_starts_line (failure))
    return FALSE;
  g_string_append (message->text, _ ("; this line is a Markdown code fence"));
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

  /* Where the string may be left out, a word is taken for it only as an item of a list. */
  gboolean is_meant_here =
      is_quoted
      || (pgr_is_plain_word (failure, message->found_range)
          && !pgr_has_line_end (source, (PgrRange){ failure->previous_end, failure->position })
          && failure->previous_end > 0
          && strchr ("[{(,", source->text[failure->previous_end - 1]) != NULL);

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind == PGR_WANTED_TOKEN && g_strcmp0 (wanted->miss->text, "\"") == 0)
        wants_string |= is_meant_here || !(wanted->flags & PGR_SPOT_OPTIONAL);
      is_bare &=
          wanted->miss->role != PGR_ROLE_REFUSAL
          && (wanted->miss->role != PGR_ROLE_CLASS || !pgr_class_has (wanted->miss->syntax, 'e'));
    }
  if (!wants_string || !(is_quoted || is_bare))
    return FALSE;
  (is_quoted ? pgr_fix_quotes : pgr_fix_bare_text) (message);
  if (strstr (message->text->str, _ ("quotes")) != NULL)
    return TRUE;
  g_string_append (message->text, is_quoted ? _ ("; a string needs double quotes")
                                            : _ ("; a string needs quotes"));
  return TRUE;
}

/* A word may be reserved though no rule uses it. Then a longer one is a match of the token. */
static gboolean
takes_longer_word (const PgrMessage *message, const PgrDefinition *token)
{
  PgrRange word = message->found_range;
  g_autofree char *longer = g_strdup_printf ("%.*sq", (int) (word.end - word.start),
                                             message->failure->source->text + word.start);
  PgrScanner scanner = pgr_failure_scanner (message->failure);

  scanner.text = longer;
  scanner.length = strlen (longer);
  return token != NULL && pgr_scan_syntax (&scanner, token->body, 0) == scanner.length;
}

/* The word would be a fine name, had the token not refused it. */
static gboolean
hint_reserved_word (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;
  const PgrWanted *refused = NULL;

  for (guint i = 0; i < failure->wanted->len; i++)
    {
      const PgrWanted *wanted = &g_array_index (failure->wanted, PgrWanted, i);

      if (wanted->kind != PGR_WANTED_TOKEN && !(wanted->flags & PGR_SPOT_OPTIONAL))
        return FALSE;
      if (wanted->miss->role == PGR_ROLE_REFUSAL && !(wanted->flags & PGR_SPOT_OPTIONAL))
        refused = wanted;
    }
  if (refused == NULL || message->found_range.start == message->found_range.end
      || !g_ascii_isalpha (failure->source->text[failure->position])
      || (pgr_is_plain_word (failure, message->found_range)
          && !takes_longer_word (message, refused->token)))
    return FALSE;
  g_string_append (message->text, _ (", which is a reserved word"));
  return TRUE;
}

void
pgr_add_hint (PgrMessage *message)
{
  static gboolean (*const hints[]) (PgrMessage *) = {
    pgr_hint_wanted_keyword,
    pgr_hint_counterpart,
    hint_trailing_separator,
    hint_comment,
    hint_code_fence,
    hint_not_a_number,
    hint_quotes,
    hint_reserved_word,
    pgr_hint_earlier_keyword,
  };

  for (gsize i = 0; message->failure->wanted->len > 0 && i < G_N_ELEMENTS (hints); i++)
    if (hints[i](message))
      return;
}
