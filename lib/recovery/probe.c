#include "recovery/probe.h"

#include "machine/operations.h"

enum
{
  WAYPOINT_SPACING = 512,
  FIRST_WINDOW = 64 * 1024,
  DEEPEST_WAYPOINT = 100000, /* frames */
  WINDOW_GROWTH = 8,
};

static guint32
seen (const PgrMachine *machine)
{
  return pgr_unseen_from (machine, machine->job.program);
}

gboolean
pgr_probe_init (PgrProbe *probe, const PgrJob *job, const PgrProgram *shortcuts, PgrPatch *patch)
{
  PgrJob own = *job;

  own.shortcut = pgr_hurry;
  own.shortcut_data = &probe->hurry;
  *probe = (PgrProbe){
    .patch = patch, .hurry.program = shortcuts, .max_steps = job->max_steps, .n_waypoints = 1
  };
  return pgr_probe_check (probe, pgr_machine_start (&probe->machine, &own)
                                     && pgr_machine_save (&probe->machine, &probe->waypoints->run));
}

void
pgr_probe_clear (PgrProbe *probe)
{
  for (guint i = 0; i < PGR_WAYPOINTS; i++)
    pgr_saved_run_clear (&probe->waypoints[i].run);
  pgr_saved_run_clear (&probe->foothold);
  pgr_machine_clear (&probe->machine);
}

gboolean
pgr_probe_show (PgrProbe *probe, const PgrChange *change, guint64 end)
{
  PgrView view = pgr_patch_view (probe->patch, change, end);

  probe->machine.job.input = view.text;
  probe->machine.job.length = view.length;
  probe->shows_all = view.is_whole;
  return pgr_probe_check (probe, view.text != NULL);
}

PgrOutcome
pgr_probe_advance (PgrProbe *probe, guint32 goal, guint64 patience)
{
  PgrMachine *machine = &probe->machine;
  guint64 steps_left = probe->max_steps - MIN (machine->steps, probe->max_steps);

  if (probe->stopped != PGR_MATCHED)
    return probe->stopped;
  machine->job.pause_at = goal;
  machine->job.max_steps = patience < steps_left ? machine->steps + patience : probe->max_steps;

  PgrOutcome outcome = pgr_machine_resume (machine);
  if (outcome > PGR_PAUSED && (outcome != PGR_OUT_OF_STEPS || patience >= steps_left))
    probe->stopped = outcome;
  return outcome;
}

guint32
pgr_probe_reach (const PgrProbe *probe, const PgrChange *change)
{
  guint32 position = probe->machine.notes.position;
  guint32 at = change != NULL ? pgr_patch_to_repaired (probe->patch, change->old.start) : 0;

  if (change == NULL || position < at)
    return pgr_patch_to_original (probe->patch, position, FALSE);
  if (position - at < change->length)
    return change->old.start;
  return change->old.end + (position - at - change->length);
}

gboolean
pgr_probe_saw_the_cut (const PgrProbe *probe)
{
  return !probe->shows_all && seen (&probe->machine) >= probe->machine.job.length;
}

static gboolean
restore (PgrProbe *probe, const PgrSavedRun *saved)
{
  return probe->stopped == PGR_MATCHED
         && pgr_probe_check (probe, pgr_machine_restore (&probe->machine, saved));
}

gboolean
pgr_probe_stand (PgrProbe *probe)
{
  return pgr_probe_check (probe, pgr_machine_save (&probe->machine, &probe->foothold));
}

gboolean
pgr_probe_step_back (PgrProbe *probe)
{
  return restore (probe, &probe->foothold);
}

/* They are swapped, so that their memory is used again. */
static void
swap_waypoints (PgrProbe *probe, guint a, guint b)
{
  PgrWaypoint kept = probe->waypoints[a];

  probe->waypoints[a] = probe->waypoints[b];
  probe->waypoints[b] = kept;
}

static gboolean
leave_waypoint (PgrProbe *probe)
{
  const PgrBudget *budget = probe->machine.job.budget;

  /* A deep stack needs the memory more. */
  if (pgr_frame_height (&probe->machine) > DEEPEST_WAYPOINT && budget->used > budget->limit / 4)
    return TRUE;
  for (guint i = 2; probe->n_waypoints == PGR_WAYPOINTS && i < PGR_WAYPOINTS; i++)
    swap_waypoints (probe, i - 1, i);
  probe->n_waypoints = MIN (probe->n_waypoints + 1, PGR_WAYPOINTS);

  PgrWaypoint *waypoint = &probe->waypoints[probe->n_waypoints - 1];
  waypoint->seen = seen (&probe->machine);
  return pgr_probe_check (probe, pgr_machine_save (&probe->machine, &waypoint->run));
}

/* Waypoints are farther apart on a deep stack, so the text between them pays for saving them. */
static PgrOutcome
advance_to_waypoint (PgrProbe *probe)
{
  const PgrMachine *machine = &probe->machine;
  guint64 goal = (guint64) MAX (machine->notes.position, machine->position) + WAYPOINT_SPACING
                 + pgr_frame_height (machine) / 4;

  return pgr_probe_advance (probe, MIN (goal, G_MAXUINT32), G_MAXUINT64);
}

static gboolean
return_before (PgrProbe *probe, guint32 limit)
{
  guint latest = probe->n_waypoints - 1;

  while (latest > 0 && probe->waypoints[latest].seen > limit)
    latest--;
  swap_waypoints (probe, 0, latest);
  probe->n_waypoints = 1;
  return restore (probe, &probe->waypoints->run);
}

gboolean
pgr_probe_rewind (PgrProbe *probe, guint32 failure)
{
  const PgrMachine *machine = &probe->machine;
  guint32 limit = pgr_patch_to_repaired (
      probe->patch, MAX (failure - MIN (failure, PGR_LOOK_BACK), pgr_patch_floor (probe->patch)));

  if (!return_before (probe, limit))
    return FALSE;
  if (probe->hurry.program == NULL || probe->waypoints->seen + 2 * WAYPOINT_SPACING > limit)
    return TRUE;

  /* Shortcuts leave few waypoints. */
  probe->hurry.limit = limit - WAYPOINT_SPACING / 2;
  for (guint32 goal = machine->position; pgr_probe_advance (probe, goal, G_MAXUINT64) == PGR_PAUSED
                                         && seen (machine) <= limit && leave_waypoint (probe);)
    goal = MAX (machine->notes.position, machine->position) + WAYPOINT_SPACING / 4
           + pgr_frame_height (machine) / 4;
  probe->hurry.limit = 0;
  return return_before (probe, limit);
}

guint32
pgr_probe_floor (const PgrProbe *probe)
{
  return MAX (pgr_patch_floor (probe->patch),
              pgr_patch_to_original (probe->patch, probe->waypoints->seen, FALSE));
}

/* Keeps the text at least @window ahead of the run, for as long as that has not seen the cut. */
static PgrOutcome
run_within (PgrProbe *probe, const PgrChange *change, guint64 window)
{
  PgrMachine *machine = &probe->machine;
  guint32 start = change != NULL ? change->old.end : pgr_patch_floor (probe->patch);
  guint64 end = start + window;

  if (!restore (probe, &probe->waypoints->run) || !pgr_probe_show (probe, change, end))
    return probe->stopped;
  for (;;)
    {
      PgrOutcome outcome = advance_to_waypoint (probe);

      if (outcome != PGR_PAUSED || pgr_probe_saw_the_cut (probe))
        return outcome;
      if (change == NULL && !leave_waypoint (probe))
        return probe->stopped;
      if (!probe->shows_all && machine->job.length - machine->position < window)
        {
          end += MAX (window, end - start);
          if (!pgr_probe_show (probe, change, end))
            return probe->stopped;
        }
    }
}

/* No shortcut is taken that may have seen @limit, in the repaired text. */
static gboolean
run_to_end (PgrProbe *probe, const PgrChange *change, guint32 limit, guint32 *reach)
{
  PgrOutcome outcome;
  guint64 window = FIRST_WINDOW;

  probe->hurry.limit = limit;
  probe->hurry.hidden = 0;
  do
    {
      probe->n_waypoints = 1;
      outcome = run_within (probe, change, window);
      window *= WINDOW_GROWTH;
    }
  while (probe->stopped == PGR_MATCHED && pgr_probe_saw_the_cut (probe));
  probe->hurry.limit = 0;
  *reach = outcome == PGR_MATCHED ? PGR_ALL_THE_WAY : pgr_probe_reach (probe, change);
  return probe->stopped == PGR_MATCHED;
}

gboolean
pgr_probe_follow (PgrProbe *probe, const PgrChange *change, guint32 *reach)
{
  return run_to_end (probe, change, G_MAXUINT32, reach);
}

/* Shortcuts take no notes. If one came near the farthest failure that was noted, the true one may
 * be farther, or expect more, so the end is run again without them. */
gboolean
pgr_probe_scan (PgrProbe *probe, guint32 *reach)
{
  if (!run_to_end (probe, NULL, G_MAXUINT32, reach))
    return FALSE;

  guint32 noted = probe->machine.notes.position;
  return *reach == PGR_ALL_THE_WAY || probe->hurry.hidden <= noted
         || (pgr_probe_rewind (probe, *reach) && run_to_end (probe, NULL, noted, reach));
}
