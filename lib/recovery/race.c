/* Tries repairs against each other. Each runs a short way, to a horizon. Of those that get there,
 * the ones that leave the parse in different states are followed to their next failure. None of
 * those gets farther than the winner, so the text that the winner gains pays for all. */
#include "recovery/search.h"

#include "machine/operations.h"

enum
{
  HORIZON = 160,      /* bytes after the failure */
  TOKENS_TO_HOLD = 3, /* that must parse before a failure counts as another mistake */
  FIRST_SLACK = 256,  /* bytes after the horizon that a trial can see */
  MOST_SLACK = 1024 * 1024,
  STRIDE = 4,
  FRAMES_COMPARED = 64,
  SHORT_SKIP = 3, /* tokens */
  LONG_SKIP = 6,
  MOST_UNDECIDED = 32,
  MOST_RENAMINGS = 4,
  GENEROSITY = 32,
};

typedef struct
{
  PgrSearch *search;
  gboolean to_horizon; /* and not only far enough to hold */
  guint64 patience;
  GArray *undecided; /* of PgrRepair: those that took more steps than that */
  GArray *renamings; /* the same: those that trials have suggested */

  guint64 followed[PGR_MOST_FOLLOWED];
  guint n_followed;
  PgrFinding best;
} Race;

static guint32
holds_from (const PgrSearch *search, const PgrRepair *repair, guint tokens)
{
  return pgr_skip_pieces (&search->pieces, MAX (repair->old.end, search->failure), tokens);
}

/* A new line is a fresh start, and needs a token less. So does the end of the text, where something
 * may be open for another reason. */
static gboolean
holds (const PgrSearch *search, const PgrRepair *repair, guint32 reach)
{
  guint tokens = TOKENS_TO_HOLD
                 - pgr_starts_line (search->pieces.source, MAX (search->failure, repair->old.end));

  return reach == PGR_ALL_THE_WAY
         || (reach >= holds_from (search, repair, tokens)
             && reach > holds_from (search, repair, tokens - 1));
}

/* Two runs with the same one will most likely go on alike. */
static guint64
state_of (const PgrMachine *machine, PgrOutcome outcome, guint32 reach)
{
  if (outcome != PGR_PAUSED)
    return outcome == PGR_MATCHED ? 1 + (guint64) machine->log.records.length : 0;

  const PgrInstruction *code = machine->job.program->code;
  guint32 height = pgr_frame_height (machine);
  guint64 hash = (guint64) reach << 32 | height;

  for (guint32 i = 0; i < MIN (height, FRAMES_COMPARED); i++)
    {
      const PgrInstruction *resume = (machine->top - i)->resume;

      hash = hash * 1000003 + (resume != NULL ? resume - code : 0);
    }
  return hash + machine->log.records.length;
}

/* A repair that is wrong fails at once, and then backtracks through all that is open. So the run
 * is given up when it has got no farther for a while. */
static PgrOutcome
run_to (const Race *race, const PgrChange *change, guint32 horizon, guint32 slack)
{
  PgrProbe *probe = race->search->probe;
  const PgrNotes *notes = &probe->machine.notes;
  PgrOutcome outcome;
  guint32 goal = horizon < race->search->pieces.source->length
                     ? pgr_patch_to_repaired (probe->patch, change->old.start) + change->length
                           + (horizon - change->old.end)
                     : G_MAXUINT32;

  do
    outcome = pgr_probe_advance (probe, MIN (notes->position + STRIDE, goal),
                                 race->patience + 4 * (guint64) slack);
  while (outcome == PGR_PAUSED && notes->position < goal);
  return outcome;
}

static PgrOutcome
try_repair (const Race *race, const PgrRepair *repair, PgrChange *change)
{
  PgrSearch *search = race->search;
  const PgrMachine *machine = &search->probe->machine;
  guint32 horizon = race->to_horizon ? MAX (search->failure, repair->old.end) + HORIZON : 0;

  horizon = MAX (horizon, holds_from (search, repair, TOKENS_TO_HOLD));
  for (guint32 slack = FIRST_SLACK;; slack *= 8)
    {
      if (!pgr_search_try_on (search, repair, (guint64) horizon + slack, change))
        return PGR_CANCELLED;

      /* A long comment that is cut off does not match. */
      PgrOutcome outcome = run_to (race, change, horizon, slack);
      if (outcome == PGR_PAUSED || search->probe->shows_all || slack >= MOST_SLACK
          || MAX (machine->frontier, machine->position) < machine->job.length)
        return outcome;
    }
}

static gboolean
is_worth_following (Race *race, guint64 state)
{
  for (guint i = 0; i < race->n_followed; i++)
    if (race->followed[i] == state)
      return FALSE;
  return race->n_followed < PGR_MOST_FOLLOWED;
}

static gboolean
beats (guint32 reach, guint32 labels, const PgrFinding *other)
{
  return reach > other->reach || (reach == other->reach && labels < other->labels);
}

/* Whether a label has recovered, up to the failure, from more than it did without @change. Its
 * error would be about text that the user never wrote. */
static gboolean
fires_a_label (const PgrSearch *search, const PgrChange *change)
{
  const PgrProbe *probe = search->probe;
  const PgrVector *records = &probe->machine.log.records;
  guint32 end = pgr_patch_to_repaired (probe->patch, change->old.start) + change->length
                + (MAX (search->failure, change->old.end) - change->old.end);
  guint count = 0;

  for (guint32 i = probe->foothold.state.log.records.length; i < records->length; i++)
    {
      const PgrRecord *record = pgr_vector_at (records, PgrRecord, i);

      count += pgr_record_is_node (record) && record->start <= end;
    }
  return count > search->labelled->len;
}

static void
rank (Race *race, const PgrRepair *repair, guint32 reach, guint32 labels)
{
  PgrFinding *best = &race->best;

  if (beats (reach, labels, best))
    *best = (PgrFinding){ *repair, reach, labels, holds (race->search, repair, reach) };
  else if (reach == best->reach && labels == best->labels && best->n_rivals < PGR_MOST_FOLLOWED)
    best->rivals[best->n_rivals++] = *repair;
}

static PgrRepair
tidied (const Race *race, const PgrRepair *repair, guint32 reach, guint64 state)
{
  PgrProbe *probe = race->search->probe;
  PgrRepair tidy = *repair;
  PgrChange change;

  if (!pgr_guess_tidier (race->search, &tidy))
    return *repair;

  PgrOutcome outcome = try_repair (race, &tidy, &change);
  return outcome <= PGR_OUT_OF_STEPS && pgr_probe_reach (probe, &change) == reach
                 && state_of (&probe->machine, outcome, reach) == state
             ? tidy
             : *repair;
}

static void
note_renaming (Race *race, PgrRepair repair, const PgrChange *change, guint32 reach)
{
  if (race->renamings != NULL && race->renamings->len < MOST_RENAMINGS
      && reach > race->search->failure && pgr_guess_renaming (race->search, change, reach, &repair))
    g_array_append_val (race->renamings, repair);
}

static void
enter (Race *race, const PgrRepair *repair)
{
  PgrSearch *search = race->search;
  PgrProbe *probe = search->probe;
  PgrChange change;
  PgrOutcome outcome = try_repair (race, repair, &change);

  if ((outcome > PGR_PAUSED && outcome != PGR_OUT_OF_STEPS) || fires_a_label (search, &change))
    return;

  guint32 reach = pgr_probe_reach (probe, &change);
  guint32 labels = probe->machine.log.records.length;
  if (outcome == PGR_OUT_OF_STEPS && race->undecided != NULL && reach >= search->failure
      && race->undecided->len < MOST_UNDECIDED)
    g_array_append_val (race->undecided, *repair);

  /* What seems to match is followed too, since only that is exact. */
  gboolean survives = outcome == PGR_PAUSED || outcome == PGR_MATCHED;
  guint64 state = state_of (&probe->machine, outcome, reach);
  if (!survives)
    note_renaming (race, *repair, &change, reach);
  if (survives ? !is_worth_following (race, state)
               : reach <= MAX (race->best.reach, MAX (search->failure, repair->old.end)))
    return;
  if (pgr_repair_quotes (search, repair))
    return;

  PgrRepair tidy = tidied (race, repair, reach, state);
  if (survives)
    {
      guint64 before = probe->machine.steps;

      race->followed[race->n_followed++] = state;
      change = pgr_repair_spell (&tidy, probe->patch, search->text);
      if (!pgr_probe_follow (probe, &change, &reach))
        return;
      note_renaming (race, tidy, &change, reach);
      search->last_step += probe->machine.steps - before;
      search->followed += probe->machine.steps - before;
    }
  if (reach > MAX (search->failure, repair->old.end))
    rank (race, &tidy, reach, labels);
}

static gboolean
is_won (const Race *race)
{
  return race->best.reach == PGR_ALL_THE_WAY
         && race->best.labels <= race->search->probe->foothold.state.log.records.length;
}

static void
enter_all (Race *race, const GArray *repairs, guint least_cost, guint most_cost)
{
  for (guint i = 0; i < repairs->len && !is_won (race); i++)
    {
      const PgrRepair *repair = &g_array_index (repairs, PgrRepair, i);

      /* A longer skip could get farther only by hiding the next mistake. */
      if (!race->to_horizon && race->best.holds && repair->cost > race->best.repair.cost + 1)
        break;
      if (repair->cost >= least_cost && repair->cost <= most_cost)
        enter (race, repair);
    }
}

/* The right repair may have to backtrack a long way too, but few do, so those come second. */
static PgrFinding
run_race (PgrSearch *search, const GArray *repairs, guint least_cost, guint most_cost,
          gboolean to_horizon)
{
  g_autoptr (GArray) undecided = g_array_new (FALSE, FALSE, sizeof (PgrRepair));
  g_autoptr (GArray) renamings = g_array_new (FALSE, FALSE, sizeof (PgrRepair));
  Race race = { search, to_horizon, search->patience, undecided, renamings, .n_followed = 0 };

  enter_all (&race, repairs, least_cost, most_cost);
  race.renamings = NULL;

  /* A state does not show what has been captured. */
  if (renamings->len > 0)
    race.n_followed = 0;
  enter_all (&race, renamings, least_cost, most_cost);
  race.undecided = NULL;
  race.patience *= GENEROSITY;
  if (!race.best.holds)
    enter_all (&race, undecided, least_cost, most_cost);
  return race.best;
}

/* Once the user has been told how to respell something, it takes only a token to bear that out. */
static gboolean
is_sound_advice (const PgrSearch *search, const PgrFinding *finding)
{
  return finding->repair.is_advised && finding->repair.old.start < finding->repair.old.end
         && finding->reach >= holds_from (search, &finding->repair, 1);
}

PgrFinding
pgr_find_repair (PgrSearch *search)
{
  guint32 far = search->failure + HORIZON;
  PgrFinding indent = { 0 };

  /* Within brackets any indent will do, so an assumed bracket would beat the right repair. */
  if (search->has_columns)
    {
      g_autoptr (GArray) indents = pgr_guess_indents (search);

      indent = run_race (search, indents, 0, G_MAXUINT, TRUE);
      if ((indent.reach >= far || (indent.holds && search->is_misaligned))
          && indent.labels
                 <= search->probe->foothold.state.log.records.length + search->labelled->len)
        return indent;
    }

  g_autoptr (GArray) slips = pgr_guess_slips (search);
  PgrFinding slip = run_race (search, slips, 0, G_MAXUINT, TRUE);
  if (!beats (slip.reach, slip.labels, &indent))
    slip = indent;
  if (slip.reach >= far)
    return slip;
  slip.holds |= is_sound_advice (search, &slip);

  /* A few tokens together may be one mistake, if all is well after them. */
  g_autoptr (GArray) skips = pgr_guess_skips (search);
  PgrFinding skip = run_race (search, skips, 0, SHORT_SKIP, TRUE);
  if (skip.holds
      && (!slip.holds
          || (skip.reach > slip.reach && slip.reach > skip.repair.old.end && skip.reach >= far)))
    return skip;
  if (slip.holds)
    return slip;

  PgrFinding leap = run_race (search, skips, SHORT_SKIP + 1, G_MAXUINT, FALSE);

  /* Rather than lose much, take two mistakes to be close together. */
  if (leap.holds
      && (leap.repair.cost <= LONG_SKIP || slip.reach < holds_from (search, &slip.repair, 1)))
    return leap;
  slip.holds = leap.holds && slip.reach >= holds_from (search, &slip.repair, TOKENS_TO_HOLD - 1);
  return slip.reach > 0 ? slip : skip;
}
