/* Lists the repairs that are worth a trial, and says how likely each is. */
#include "recovery/search.h"

#include <string.h>

/* Costs. Each token further back adds COST_PER_SITE. */
enum
{
  COST_MISSPELT = 0,
  COST_DOUBLED = 1,
  COST_INDENT = 2,
  COST_SIGN = 10,
  COST_STRAY = 11,
  COST_WORD = 20,
  COST_REPLACED = 50,
  COST_TIGHT = 30, /* added */
  COST_PER_SITE = 3,
};

enum
{
  MOST_SKIPPED = 24,
  LINES_BACK = 200,
  MOST_INDENTS = 8,
  LEAST_MISSPELT = 3
};

static int
compare_costs (gconstpointer a, gconstpointer b)
{
  return (int) ((const PgrRepair *) a)->cost - (int) ((const PgrRepair *) b)->cost;
}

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
  guint32 length = token.end - token.start;
  guint32 end = token.start - (token.start > 0 && source->text[token.start - 1] == ' ');

  return end >= length && !pgr_is_word_byte (source->text[end - length - (end > length)])
         && memcmp (source->text + end - length, source->text + token.start, length) == 0;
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
      gboolean is_sign = !pgr_is_word_byte (word.bytes[0]) && word.length == 1;

      add_guess (
          search, repairs,
          (PgrRepair){
              { site, site }, { word }, 1, .cost = (is_sign ? COST_SIGN : COST_WORD) + distance });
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

static PgrSnippet
indent_of (const PgrSource *source, guint32 line)
{
  return (PgrSnippet){ source->text + line, pgr_skip_blanks (source, line) - line };
}

static void
add_indent (GArray *repairs, PgrRepair repair, PgrSnippet indent)
{
  if (indent.length > 0)
    repair.words[repair.n_words++] = indent;
  if (repair.n_words > 0 || repair.old.end > repair.old.start)
    g_array_append_val (repairs, repair);
}

/* The indents that a line may have been meant to have: that of the next line, those of the blocks
 * that are open, the nearest to its own first, and a deeper one. */
static void
guess_indents (const PgrSearch *search, guint32 site, GArray *repairs)
{
  const PgrSource *source = search->pieces.source;
  guint32 line = pgr_line_start (source, site, 0);
  PgrRepair repair = { .old = { line, site }, .tight = TRUE };
  guint32 outer = G_MAXUINT32;

  if (pgr_skip_blanks (source, line) != site || line < pgr_patch_floor (search->probe->patch)
      || (line > 0 && !pgr_is_line_end (source->text[line - 1])))
    return;
  for (guint lines = 0, count = 0; lines < LINES_BACK && count < MOST_INDENTS && line > 0; lines++)
    {
      line = pgr_line_start (source, line - 1, 0);

      PgrSnippet indent = indent_of (source, line);
      if (indent.length >= outer || pgr_is_line_end (indent.bytes[indent.length]))
        continue;
      repair.cost = COST_INDENT + MIN (ABS ((int) (indent.length - (site - repair.old.start))), 6);
      if (count++ == 0)
        add_indent (
            repairs,
            (PgrRepair){ repair.old, { { "  ", 2 } }, 1, .tight = TRUE, .cost = COST_INDENT + 7 },
            indent);
      add_indent (repairs, repair, indent);
      outer = indent.length;
    }
  line = site;
  while (line < source->length && line - site < LINES_BACK && source->text[line] != '\n')
    line++;
  repair.cost = COST_INDENT + 6;
  add_indent (repairs, repair,
              line < source->length ? indent_of (source, line + 1) : (PgrSnippet){ 0 });
}

GArray *
pgr_guess_slips (PgrSearch *search)
{
  GArray *repairs = g_array_new (FALSE, FALSE, sizeof (PgrRepair));
  g_autoptr (GArray) earlier = g_array_new (FALSE, FALSE, sizeof (PgrSnippet));

  for (guint i = 0; i < search->sites->len; i++)
    {
      guint32 site = g_array_index (search->sites, guint32, i);

      if (i > 0)
        pgr_search_list_expected_after (search, (PgrRepair){ .old.start = site }, earlier);
      guess_at (search, i, i > 0 ? earlier : search->expected, repairs);
      if (site < search->pieces.source->length)
        guess_indents (search, site, repairs);
    }
  g_array_sort (repairs, compare_costs);
  return repairs;
}

gboolean
pgr_guess_tidier (const PgrSearch *search, PgrRepair *repair)
{
  const char *text = search->pieces.source->text;
  guint32 lowest = g_array_index (search->sites, guint32, search->sites->len - 1);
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
  if (at == search->gap.end && search->gap.start > lowest)
    at = search->gap.start;
  while (at > lowest + 1 && g_ascii_isspace (text[at - 1]))
    at--;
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
  g_array_sort (repairs, compare_costs);
  return repairs;
}
