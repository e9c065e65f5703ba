/* Lists the repairs that are worth a trial, and says how likely each is. */
#include "recovery/search.h"

#include "tokens/inventory.h"

#include <string.h>

#define SIGNS ")]},;:.=([{<>+-*/|&!?@#$%^~"

/* Costs. Each token further back adds COST_PER_SITE. */
enum
{
  COST_MISSPELT = 0,
  COST_DOUBLED = 1,
  COST_SIGN = 10,
  COST_STRAY = 11,
  COST_WORD = 20,
  COST_REPLACED = 50,
  COST_UNEXPECTED = 35,
  COST_TIGHT = 30, /* added */
  COST_PER_SITE = 3,
};

enum
{
  SITES_FOR_ANY_SIGN = 2,
  MOST_BLANKS_LEFT = 2,
  MOST_SKIPPED = 24,
  LEAST_MISSPELT = 3
};

static void
add_guess (const PgrSearch *search, GArray *repairs, PgrRepair repair)
{
  const PgrSource *source = search->pieces.source;
  PgrSnippet word = repair.words[0];

  /* Three quotes may open a string that takes all the rest. */
  if (word.length > 1 && pgr_is_quote (word.bytes[word.length - 1])
      && repair.old.end < source->length
      && source->text[repair.old.end] == word.bytes[word.length - 1])
    return;
  g_array_append_val (repairs, repair);
  if (word.length + (repair.old.end - repair.old.start) > 2
      || !pgr_repair_touches_word (&repair, search->probe->patch))
    return;
  repair.tight = TRUE;
  repair.cost += COST_TIGHT;
  g_array_append_val (repairs, repair);
}

/* Whether one letter added, dropped or changed, or two swapped, makes the one into the other. */
static gboolean
is_misspelt (PgrSnippet found, PgrSnippet word)
{
  guint32 shorter = MIN (found.length, word.length);
  guint32 longer = MAX (found.length, word.length);
  guint32 head = 0;
  guint32 tail = 0;

  if (longer < LEAST_MISSPELT || !g_ascii_isalpha (word.bytes[0]))
    return FALSE;
  while (head < shorter && g_ascii_strncasecmp (found.bytes + head, word.bytes + head, 1) == 0)
    head++;
  while (head + tail < shorter
         && found.bytes[found.length - 1 - tail] == word.bytes[word.length - 1 - tail])
    tail++;
  return head + tail + 1 >= longer
         || (head + tail + 2 == longer && shorter == longer
             && found.bytes[head] == word.bytes[head + 1]
             && found.bytes[head + 1] == word.bytes[head]);
}

static gboolean
is_doubled (const PgrSource *source, PgrRange token)
{
  if (token.end - token.start > 1 && source->text[token.start] == ' ')
    token.start++;

  guint32 length = token.end - token.start;
  guint32 end = token.start - (token.start > 0 && source->text[token.start - 1] == ' ');

  return end >= length && !pgr_is_word_byte (source->text[end - length - (end > length)])
         && memcmp (source->text + end - length, source->text + token.start, length) == 0;
}

/* It stays after the earliest site. */
static guint32
end_of_token_before (const PgrSearch *search, guint32 at)
{
  guint32 lowest = pgr_search_earliest_site (search);

  if (at == search->gap.end && search->gap.start > lowest)
    at = search->gap.start;
  while (at > lowest + 1 && g_ascii_isspace (search->pieces.source->text[at - 1]))
    at--;
  return at;
}

/* A character that a token lacks is as likely as a sign, but only a zero leaves a number's value.
 */
static guint
cost_of_inserting (PgrSnippet word, gboolean is_in_token)
{
  if (word.length > 1 || (pgr_is_word_byte (word.bytes[0]) && !is_in_token))
    return COST_WORD;
  return COST_SIGN + (g_ascii_digit_value (word.bytes[0]) > 0);
}

static void
guess_at (const PgrSearch *search, guint index, const GArray *expected, GArray *repairs)
{
  const PgrSource *source = search->pieces.source;
  guint32 site = g_array_index (search->sites, guint32, index);
  guint distance = index * COST_PER_SITE;
  guint32 ends[PGR_MOST_ENDINGS];
  guint n_ends = pgr_list_endings (&search->pieces, site, ends);

  for (guint i = 0; i < n_ends; i++)
    {
      /* The blanks go with a token that starts a line, so that the next has its column. */
      gboolean apart = g_ascii_isspace (pgr_patch_byte_before (search->probe->patch, site));
      PgrRange old = { site, apart ? pgr_skip_blanks (source, ends[i]) : ends[i] };
      guint cost = is_doubled (source, (PgrRange){ site, ends[i] }) ? COST_DOUBLED : COST_STRAY;

      add_guess (search, repairs, (PgrRepair){ .old = old, .cost = cost + distance + i });
    }
  for (guint i = 0; i < expected->len; i++)
    {
      PgrSnippet word = g_array_index (expected, PgrSnippet, i);
      guint price = cost_of_inserting (word, index == 0 && search->is_in_token);

      add_guess (search, repairs,
                 (PgrRepair){ { site, site }, { word }, 1, .cost = price + distance });
      if (word.length == 2 && pgr_is_quote (word.bytes[0]))
        add_guess (
            search, repairs,
            (PgrRepair){
                { site, site }, { { word.bytes, 1 } }, 1, .cost = COST_WORD + distance + 1 });
      for (guint j = 0; j < n_ends; j++)
        {
          PgrSnippet found = { source->text + site, ends[j] - site };
          guint cost = is_misspelt (found, word) ? COST_MISSPELT : COST_REPLACED;

          if (found.length != word.length || memcmp (found.bytes, word.bytes, word.length) != 0)
            add_guess (search, repairs,
                       (PgrRepair){ { site, ends[j] }, { word }, 1, .cost = cost + distance + j });
        }
    }
}

/* What is expected there is asked anew, since a test of the column may have hidden it. */
static void
guess_insertions (PgrSearch *search, guint32 at, guint cost, GArray *repairs)
{
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (PgrSnippet));

  pgr_search_list_expected_after (search, (PgrRepair){ .old.start = at }, words);
  for (guint i = 0; i < words->len; i++)
    add_guess (
        search, repairs,
        (PgrRepair){ { at, at }, { g_array_index (words, PgrSnippet, i) }, 1, .cost = cost });
}

/* A word at the start of a line gives it another column. The word may belong at the end of the line
 * before, or have left a blank or two behind. */
static void
guess_before_line (PgrSearch *search, guint index, GArray *repairs)
{
  const PgrSource *source = search->pieces.source;
  guint32 site = g_array_index (search->sites, guint32, index);
  guint cost = COST_SIGN - 2 + index * COST_PER_SITE;

  if (index + 1 == search->sites->len || !pgr_starts_line (source, site))
    return;
  guess_insertions (search, end_of_token_before (search, site), cost, repairs);
  for (guint back = 1; back <= MIN (MOST_BLANKS_LEFT, site) && source->text[site - back] == ' ';
       back++)
    guess_insertions (search, site - back, cost + back, repairs);
}

static gboolean
has_word (const GArray *words, const char *text)
{
  for (guint i = 0; i < words->len; i++)
    {
      PgrSnippet word = g_array_index (words, PgrSnippet, i);

      if (word.length == strlen (text) && memcmp (word.bytes, text, word.length) == 0)
        return TRUE;
    }
  return FALSE;
}

/* Nothing is noted of what a predicate looks for, and a class is spelt as only one of its members.
 */
static void
guess_other_signs (const PgrSearch *search, guint index, const GArray *expected, GArray *repairs)
{
  guint32 site = g_array_index (search->sites, guint32, index);
  guint32 end = pgr_piece_end (&search->pieces, site);
  guint cost = COST_UNEXPECTED + index * COST_PER_SITE;

  for (const char *sign = SIGNS; *sign != '\0'; sign++)
    {
      char text[] = { *sign, '\0' };

      if (!g_hash_table_contains (search->pieces.program->catalog->inventory->spellings, text)
          || has_word (expected, text))
        continue;
      add_guess (search, repairs, (PgrRepair){ { site, site }, { { sign, 1 } }, 1, .cost = cost });
      if (end > site)
        add_guess (search, repairs,
                   (PgrRepair){ { site, end }, { { sign, 1 } }, 1, .cost = cost + COST_REPLACED });
    }
}

GArray *
pgr_guess_slips (PgrSearch *search)
{
  GArray *repairs = g_array_new (FALSE, FALSE, sizeof (PgrRepair));
  g_autoptr (GArray) earlier = g_array_new (FALSE, FALSE, sizeof (PgrSnippet));

  if (search->advice.is_advised)
    g_array_append_val (repairs, search->advice);
  for (guint i = 0; i < search->sites->len; i++)
    {
      guint32 site = g_array_index (search->sites, guint32, i);

      if (i > 0)
        pgr_search_list_expected_after (search, (PgrRepair){ .old.start = site }, earlier);
      guess_at (search, i, i > 0 ? earlier : search->expected, repairs);
      if (search->has_columns)
        guess_before_line (search, i, repairs);
      if (i < SITES_FOR_ANY_SIGN)
        guess_other_signs (search, i, i > 0 ? earlier : search->expected, repairs);
    }
  g_array_sort (repairs, pgr_repair_compare_costs);
  return repairs;
}

gboolean
pgr_guess_tidier (const PgrSearch *search, PgrRepair *repair)
{
  const char *text = search->pieces.source->text;
  guint32 lowest = pgr_search_earliest_site (search);
  guint32 at = repair->old.start;

  if (repair->n_words != 1 || repair->tight || at <= lowest || !g_ascii_isspace (text[at - 1]))
    return FALSE;
  if (repair->words[0].length > 1 || strchr (",;:)]}", repair->words[0].bytes[0]) == NULL)
    {
      repair->spaced = TRUE;
      return at == repair->old.end && at < search->pieces.source->length && text[at - 1] == ' '
             && !g_ascii_isspace (text[at])
             && strchr ("([{.\"',;)]}", repair->words[0].bytes[0]) == NULL
             && strchr (",;)]}", text[at]) == NULL;
    }
  if (at != repair->old.end)
    return FALSE;
  at = end_of_token_before (search, at);
  repair->old = (PgrRange){ at, at };
  return TRUE;
}

/* Adds @repair with each end from the failure to a few tokens after it. */
static void
skip_ahead (const PgrSearch *search, PgrRepair repair, GArray *repairs)
{
  repair.old.end = search->failure;
  for (guint i = 0; i <= MOST_SKIPPED; i++, repair.cost++)
    {
      if (repair.cost > 1)
        g_array_append_val (repairs, repair);
      if (repair.old.end == search->pieces.source->length)
        break;
      repair.old.end = pgr_skip_pieces (&search->pieces, repair.old.end, 1);
    }
}

/* What comes next may be the inside of something whose opener was lost too far back to be found.
 * Then the best that can be done is to finish what is open here, and to open another. */
static void
guess_one_more (PgrSearch *search, PgrRepair repair, GArray *repairs)
{
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (PgrSnippet));

  pgr_search_list_expected_after (search, repair, words);
  repair.old.end = search->failure;
  repair.cost = ++repair.n_words;
  for (guint i = 0; i < words->len; i++)
    {
      repair.words[repair.n_words - 1] = g_array_index (words, PgrSnippet, i);
      g_array_append_val (repairs, repair);
    }
}

GArray *
pgr_guess_skips (PgrSearch *search)
{
  GArray *repairs = g_array_new (FALSE, FALSE, sizeof (PgrRepair));
  PgrRepair closing = { .old = { search->failure, search->pieces.source->length } };

  while (closing.n_words < PGR_MOST_ASSUMED && pgr_add_closing_word (search, &closing))
    {
      closing.cost = closing.n_words;
      skip_ahead (search, closing, repairs);
      if (closing.n_words < PGR_MOST_ASSUMED)
        guess_one_more (search, closing, repairs);
    }
  for (guint i = 0; i < search->sites->len; i++)
    skip_ahead (search,
                (PgrRepair){ .old.start = g_array_index (search->sites, guint32, i), .cost = i },
                repairs);
  g_array_sort (repairs, pgr_repair_compare_costs);
  return repairs;
}
