/* Finds the tokens before a failure, and a state from which changes to them can be tried. */
#include "recovery/search.h"

#include "machine/operations.h"

enum
{
  TOKENS_BACK = 4,
  TOKENS_ON_LINE_BEFORE = 2,
  LINES_BACK = 5,
  REMEMBERED = 256,
  MOST_CAPTURES = 2,
  MOST_EXPECTED = 64,
  LEAST_PATIENCE = 2000,
};

/* The last of some offsets, which come in order. */
typedef struct
{
  guint32 offsets[REMEMBERED];
  guint32 count;
} Latest;

static void
add_latest (Latest *latest, guint32 offset)
{
  latest->offsets[latest->count++ % REMEMBERED] = offset;
}

static guint32
latest_but (const Latest *latest, guint32 n_later)
{
  return latest->offsets[(latest->count - 1 - n_later) % REMEMBERED];
}

/* A back-reference wants text from the input. */
static void
list_captures (const PgrSearch *search, GArray *words)
{
  const PgrNotes *notes = &search->probe->machine.notes;

  for (guint32 i = notes->details.length; i-- > 0 && words->len < MOST_CAPTURES;)
    {
      PgrRange capture = pgr_vector_at (&notes->details, PgrDetail, i)->capture;

      if (capture.start == capture.end)
        continue;
      capture = pgr_patch_range_to_original (search->probe->patch, capture);
      if (capture.start < capture.end && capture.end <= search->failure)
        g_array_append_val (words, ((PgrSnippet){ search->pieces.source->text + capture.start,
                                                  capture.end - capture.start }));
    }
}

void
pgr_search_list_expected (const PgrSearch *search, GArray *words)
{
  const PgrVector *expected = &search->probe->machine.notes.expected;

  g_array_set_size (words, 0);
  list_captures (search, words);
  for (guint32 i = expected->length; i-- > 0 && words->len < MOST_EXPECTED;)
    {
      guint32 item = *pgr_vector_at (expected, guint32, i);
      const PgrSpelling *spelling = &search->pieces.program->spellings->items[item / 2];

      if (item % 2 == 0 && spelling->length > 0)
        g_array_append_val (words, ((PgrSnippet){ spelling->bytes, spelling->length }));
    }
}

/* Runs up to the failure. Something fails at the start of most tokens, and so the grammar itself
 * tells where they are, whatever its comments look like. */
static Latest
approach (PgrSearch *search, Latest *pauses)
{
  PgrProbe *probe = search->probe;
  const PgrNotes *notes = &probe->machine.notes;
  guint32 failure = pgr_patch_to_repaired (probe->patch, search->failure);
  Latest starts = { 0 };

  for (guint32 goal = notes->position;
       pgr_probe_advance (probe, goal, G_MAXUINT64) == PGR_PAUSED && notes->position < failure;
       goal = notes->position + 1)
    {
      const char *text = (const char *) probe->machine.job.input + notes->position;

      add_latest (pauses, notes->position);
      if (!pgr_is_blank_byte (*text)
          && (notes->position == 0 || !pgr_is_word_byte (text[-1]) || !pgr_is_word_byte (*text))
          && (notes->tokens.length == 0 || notes->position == 0 || g_ascii_isspace (text[-1])))
        add_latest (&starts, notes->position);
    }
  return starts;
}

static void
add_site (PgrSearch *search, guint32 site, guint32 lowest)
{
  guint index = 0;

  while (index < search->sites->len && g_array_index (search->sites, guint32, index) > site)
    index++;
  if (site >= lowest && site <= search->failure
      && (index == search->sites->len || g_array_index (search->sites, guint32, index) != site))
    g_array_insert_val (search->sites, index, site);
}

/* A wrong indent may show only some lines later. */
static void
add_line_starts (PgrSearch *search, const Latest *starts, guint32 lowest)
{
  const PgrSource *source = search->pieces.source;

  for (guint32 i = 0, count = 0; i < MIN (starts->count, REMEMBERED) && count < LINES_BACK; i++)
    {
      guint32 start = pgr_patch_to_original (search->probe->patch, latest_but (starts, i), FALSE);

      if (!pgr_starts_line (source, start))
        continue;
      add_site (search, start, lowest);
      count++;
    }
}

/* Adds the last @most pieces of @range, and returns how many that is. */
static guint
add_pieces (PgrSearch *search, PgrRange range, guint most)
{
  Latest pieces = { 0 };

  for (guint32 at = range.start; at < range.end; at = pgr_skip_pieces (&search->pieces, at, 1))
    add_latest (&pieces, at);
  for (guint i = 0; i < MIN (pieces.count, most); i++)
    add_site (search, latest_but (&pieces, i), 0);
  return MIN (pieces.count, most);
}

/* The last line that has a token before the one at @offset. */
static PgrRange
line_before (const PgrSearch *search, guint32 offset, guint32 lowest)
{
  const PgrSource *source = search->pieces.source;
  guint32 end = offset == search->gap.end ? MAX (search->gap.start, lowest) : offset;

  while (end > lowest && g_ascii_isspace (source->text[end - 1]))
    end--;
  return (PgrRange){ pgr_skip_blanks (source, pgr_line_start (source, end, lowest)), end };
}

/* The grammar sees no token in one that it took for the inside of another, nor in one at which
 * nothing failed, so the text before the failure is cut into pieces too. */
static void
list_sites (PgrSearch *search, const Latest *starts, guint32 lowest)
{
  const PgrSource *source = search->pieces.source;
  guint32 line = pgr_skip_blanks (source, pgr_line_start (source, search->failure, lowest));

  add_site (search, search->failure, 0);
  add_site (search, line, lowest);
  if (search->advice.old.start < lowest || search->advice.old.start > search->failure)
    search->advice.is_advised = FALSE;
  if (search->advice.is_advised)
    add_site (search, search->advice.old.start, lowest);
  if (search->has_columns)
    add_line_starts (search, starts, lowest);
  if (add_pieces (search, (PgrRange){ line, search->failure }, TOKENS_BACK) == 0)
    add_pieces (search, line_before (search, search->failure, lowest), TOKENS_ON_LINE_BEFORE);
  for (guint i = 0; i < MIN (starts->count, TOKENS_BACK); i++)
    add_site (search, pgr_patch_to_original (search->probe->patch, latest_but (starts, i), FALSE),
              lowest);
}

/* Makes the foothold the last pause before the earliest site, and before its indentation if it
 * has one. A predicate may have looked farther by then: the scan that follows is exact. */
static gboolean
find_foothold (PgrSearch *search, const Latest *pauses, guint32 safe)
{
  PgrProbe *probe = search->probe;
  guint32 site = pgr_search_earliest_site (search);
  guint32 line = pgr_line_start (search->pieces.source, site, safe);
  guint32 limit = pgr_patch_to_repaired (
      probe->patch, pgr_skip_blanks (search->pieces.source, line) == site ? line : site);
  guint32 previous = 0;

  for (guint32 i = MIN (pauses->count, REMEMBERED); i-- > 0 && latest_but (pauses, i) + 1 < limit;)
    previous = latest_but (pauses, i);
  return pgr_probe_step_back (probe)
         && (previous == 0 || pgr_probe_advance (probe, previous, G_MAXUINT64) == PGR_PAUSED)
         && pgr_probe_stand (probe);
}

static gboolean
is_misaligned (const PgrMachine *machine)
{
  const PgrVector *details = &machine->notes.details;

  for (guint32 i = 0; i < details->length; i++)
    {
      guint32 spot = pgr_vector_at (details, PgrDetail, i)->spot;
      PgrSpotRole role = pgr_catalog_spot (machine->job.program->catalog, spot)->role;

      if (role == PGR_ROLE_ALIGNED || role == PGR_ROLE_INDENTED)
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_in_token (const PgrMachine *machine)
{
  const PgrNotes *notes = &machine->notes;

  for (guint32 i = 0; i < notes->details.length; i++)
    {
      guint32 number = pgr_vector_at (&notes->details, PgrDetail, i)->context;
      const PgrContextNote *context = number != 0 ? pgr_notes_context (notes, number) : NULL;

      if (context != NULL && context->start < notes->position && context->end == PGR_HAS_FAILED
          && pgr_catalog_spot (machine->job.program->catalog, context->spot)->role
                 == PGR_ROLE_TOKEN)
        return TRUE;
    }
  return FALSE;
}

void
pgr_search_init (PgrSearch *search, PgrProbe *probe, guint32 failure)
{
  PgrMachine *machine = &probe->machine;

  *search = (PgrSearch){ .probe = probe,
                         .pieces = { probe->patch->source, machine->job.program },
                         .failure = failure,
                         .is_misaligned = is_misaligned (machine),
                         .is_in_token = is_in_token (machine),
                         .has_columns = machine->job.program->spellings->has_columns,
                         .gap = pgr_patch_range_to_original (probe->patch, machine->notes.last_gap),
                         .expected = g_array_new (FALSE, FALSE, sizeof (PgrSnippet)),
                         .sites = g_array_new (FALSE, FALSE, sizeof (guint32)),
                         .labelled = g_array_new (FALSE, FALSE, sizeof (PgrRecord)),
                         .text = g_string_new (NULL) };
  pgr_search_list_expected (search, search->expected);
}

static void
list_labelled (PgrSearch *search)
{
  const PgrMachine *machine = &search->probe->machine;

  for (guint32 i = search->probe->foothold.state.log.records.length;
       i < machine->log.records.length; i++)
    {
      const PgrRecord *record = pgr_vector_at (&machine->log.records, PgrRecord, i);

      if (pgr_record_is_node (record))
        g_array_append_val (search->labelled, *record);
    }
}

gboolean
pgr_search_set_out (PgrSearch *search, guint64 steps)
{
  PgrProbe *probe = search->probe;
  const PgrMachine *machine = &probe->machine;
  guint32 failure = search->failure;

  if (!pgr_probe_rewind (probe, failure) || !pgr_probe_stand (probe))
    return FALSE;

  Latest pauses = { 0 };
  Latest starts = approach (search, &pauses);
  guint32 safe = pgr_probe_floor (probe);

  /* On a deep stack the waypoint is far away, and each trial would have to come from there. */
  if (pauses.count > REMEMBERED)
    safe =
        MAX (safe,
             2 + pgr_patch_to_original (probe->patch, latest_but (&pauses, REMEMBERED - 1), FALSE));
  safe = MIN (safe, failure);
  list_sites (search, &starts, safe);
  if (!find_foothold (search, &pauses, safe))
    return FALSE;

  guint64 before = machine->steps;
  pgr_probe_advance (probe, pgr_patch_to_repaired (probe->patch, failure), G_MAXUINT64);
  list_labelled (search);
  search->patience = LEAST_PATIENCE + (machine->steps - before);
  search->last_step = machine->steps + steps;
  return probe->stopped == PGR_MATCHED;
}

void
pgr_search_clear (PgrSearch *search)
{
  g_clear_pointer (&search->expected, g_array_unref);
  g_clear_pointer (&search->labelled, g_array_unref);
  g_clear_pointer (&search->sites, g_array_unref);
  if (search->text != NULL)
    g_string_free (g_steal_pointer (&search->text), TRUE);
}

gboolean
pgr_search_can_go_on (const PgrSearch *search)
{
  return search->probe->stopped == PGR_MATCHED && search->probe->machine.steps < search->last_step;
}

gboolean
pgr_search_try_on (PgrSearch *search, const PgrRepair *repair, guint64 end, PgrChange *change)
{
  *change = pgr_repair_spell (repair, search->probe->patch, search->text);
  return pgr_search_can_go_on (search) && pgr_probe_step_back (search->probe)
         && pgr_probe_show (search->probe, change, end);
}

void
pgr_search_list_expected_after (PgrSearch *search, PgrRepair repair, GArray *words)
{
  const PgrMachine *machine = &search->probe->machine;
  PgrChange change;

  g_array_set_size (words, 0);
  repair.old.end = search->pieces.source->length;
  if (!pgr_search_try_on (search, &repair, repair.old.end, &change))
    return;
  pgr_probe_advance (search->probe, G_MAXUINT32, 2 * search->patience);
  if (machine->notes.position == machine->job.length)
    pgr_search_list_expected (search, words);
}
