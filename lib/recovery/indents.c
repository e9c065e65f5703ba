/* Guesses the indent that a line was meant to have: that of a line near it, or a deeper one. */
#include "recovery/search.h"

#define TIMES_4(text) text text text text

enum
{
  USUAL_STEP = 4,
  FARTHEST = 4096, /* bytes from the line */
  MOST_EACH_WAY = 6,
  MOST_DISTANCE = 6,
};

typedef struct
{
  const PgrSource *source;
  PgrRepair repair; /* without its words, and at its least cost */
  GArray *repairs;
} Line;

/* It is cheaper the less it moves the line. */
static void
add_indent (const Line *line, PgrSnippet indent, PgrSnippet deeper)
{
  PgrRepair repair = line->repair;
  int distance = (int) (indent.length + deeper.length - (repair.old.end - repair.old.start));

  if (indent.length > 0)
    repair.words[repair.n_words++] = indent;
  if (deeper.length > 0)
    repair.words[repair.n_words++] = deeper;
  repair.cost +=
      deeper.length > 0 ? MOST_DISTANCE + deeper.length : MIN (ABS (distance), MOST_DISTANCE);
  if (repair.n_words > 0 || distance != 0)
    g_array_append_val (line->repairs, repair);
}

/* FALSE for a line that is blank. */
static gboolean
read_indent (const PgrSource *source, guint32 start, PgrSnippet *indent)
{
  guint32 end = pgr_skip_blanks (source, start);

  *indent = (PgrSnippet){ source->text + start, end - start };
  return end < source->length && !pgr_is_line_end (source->text[end]);
}

/* Those of the blocks that are open, and of one that the line before would open. */
static void
look_up (const Line *line)
{
  guint32 outer = G_MAXUINT32;
  guint32 start = line->repair.old.start;
  PgrSnippet indent;

  for (guint count = 0;
       count < MOST_EACH_WAY && start > 0 && line->repair.old.start - start < FARTHEST;)
    {
      start = pgr_line_start (
          line->source, pgr_is_line_end (line->source->text[start - 1]) ? start - 1 : start, 0);
      if (!read_indent (line->source, start, &indent) || indent.length >= outer)
        continue;
      for (guint32 width = 2; count == 0 && width <= 4; width += 2)
        add_indent (line, indent, (PgrSnippet){ "    ", width });
      add_indent (line, indent, (PgrSnippet){ 0 });
      outer = indent.length;
      count++;
    }
  if (outer > 0)
    add_indent (line, (PgrSnippet){ 0 }, (PgrSnippet){ 0 });
}

/* Those of the lines that may be the next in its block. */
static void
look_down (const Line *line)
{
  const PgrSource *source = line->source;
  guint32 inner = G_MAXUINT32;
  guint count = 0;
  PgrSnippet indent;

  for (guint32 at = line->repair.old.end;
       count < MOST_EACH_WAY && at < source->length && at - line->repair.old.end < FARTHEST; at++)
    if (pgr_is_line_end (source->text[at]) && read_indent (source, at + 1, &indent)
        && indent.length < inner)
      {
        add_indent (line, indent, (PgrSnippet){ 0 });
        inner = indent.length;
        count++;
      }
}

GArray *
pgr_guess_indents (const PgrSearch *search)
{
  const PgrSource *source = search->pieces.source;
  GArray *repairs = g_array_new (FALSE, FALSE, sizeof (PgrRepair));

  for (guint i = 0; i < search->sites->len; i++)
    {
      guint32 site = g_array_index (search->sites, guint32, i);
      PgrRange old = { pgr_line_start (source, site, 0), site };
      Line line = { source, { .old = old, .tight = TRUE, .is_indent = TRUE, .cost = i }, repairs };

      if (site == source->length || !pgr_starts_line (source, site)
          || old.start < pgr_probe_floor (search->probe))
        continue;
      look_up (&line);
      look_down (&line);
    }
  g_array_sort (repairs, pgr_repair_compare_costs);
  return repairs;
}

PgrSnippet
pgr_deeper_line (const PgrSource *source, guint32 offset)
{
  static const char spaces[] = "\n" TIMES_4 (TIMES_4 (TIMES_4 ("    ")));
  static const char tabs[] = "\n" TIMES_4 (TIMES_4 (TIMES_4 ("\t")));
  guint32 end = offset;
  PgrSnippet indent;

  while (end > 0 && offset - end < FARTHEST && g_ascii_isspace (source->text[end - 1]))
    end--;
  read_indent (source, pgr_line_start (source, end, 0), &indent);
  if (indent.length > 0 && indent.bytes[0] == '\t')
    return (PgrSnippet){ tabs, MIN (1 + indent.length + 1, sizeof tabs - 1) };
  return (PgrSnippet){ spaces, MIN (1 + indent.length + USUAL_STEP, sizeof spaces - 1) };
}
