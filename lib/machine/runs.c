/* The memo of growth. A step is pure if its match comes from its own seed, and it learns nothing
 * that its entry's class does not have. It then depends only on that class and on the seed's end,
 * so another entry of the same class can jump along a recorded run of such steps. */
#include "machine/classes.h"

/* Keeps the keys of runs apart from those of calls. */
#define RUN_EXPRESSION 0x80000000U

static PgrMemoKey
run_key (const PgrEntry *entry, guint32 seed_end)
{
  return (PgrMemoKey){ RUN_EXPRESSION | entry->call->value, seed_end, PGR_ROOT_SCOPE,
                       entry->run_class };
}

static PgrRunPoint *
run_point (const PgrMachine *machine, const PgrEntry *entry, guint32 index)
{
  return pgr_vector_at (&machine->table.run_points, PgrRunPoint, entry->first_run_point + index);
}

gboolean
pgr_record_run (PgrMachine *machine, PgrEntry *entry)
{
  while (entry->n_run_points > 0)
    {
      const PgrRunPoint *point = run_point (machine, entry, --entry->n_run_points);
      PgrMemoResult run = { .end = entry->seed.end,
                            .share = entry->seed.share,
                            .cuts = entry->last_cut > point->end,
                            .seed = point->share,
                            .start = entry->position };

      if (run.end > point->end && pgr_is_costly (machine, point->steps)
          && !pgr_remember (machine, run_key (entry, point->end), run))
        return FALSE;
    }
  return TRUE;
}

static gboolean
jump (PgrMachine *machine, PgrEntry *entry, const PgrMemoResult *run)
{
  PgrRebase rebase = { run->share, run->seed, entry->seed.share, run->start };
  guint32 share = PGR_NO_SHARE;

  pgr_trace (machine, entry->call,
             (PegratTraceEvent){
                 .kind = PEGRAT_TRACE_KIND_JUMP, .start = entry->seed.end, .end = run->end });
  if (run->cuts)
    entry->last_cut = entry->seed.end + 1;

  /* The steps that are skipped may have looked at the outer entries. */
  for (PgrEntry *outer = entry; (outer = pgr_entry (machine, outer->outer)) != NULL;)
    outer->consulted = TRUE;

  if (run->share != PGR_NO_SHARE
      && !pgr_log_rebase (&machine->log, rebase, entry->position, &share))
    return FALSE;
  entry->seed.end = run->end;
  entry->seed.share = share;
  return TRUE;
}

gboolean
pgr_follow_run (PgrMachine *machine, PgrEntry *entry)
{
  const PgrCallee *callee = entry->call->callee;
  PgrVector *points = &machine->table.run_points;
  guint32 end = entry->seed.end;

  if (end >= machine->frontier || end == entry->position || callee->bounded
      || machine->job.program->cycles[callee->cycle - 1].has_bindings)
    return TRUE;
  if (entry->class == 0 && !pgr_open_class (machine, entry))
    return FALSE;
  entry->run_class = entry->class;

  const PgrMemoResult *run = pgr_memo_lookup (&machine->memo, run_key (entry, end));
  if (run != NULL)
    return jump (machine, entry, run);

  if (entry->n_run_points > 0
      && (guint32) machine->steps - run_point (machine, entry, entry->n_run_points - 1)->steps
             < machine->job.tuning.loop_spacing)
    return TRUE;

  points->length = entry->first_run_point + entry->n_run_points;
  PgrRunPoint *point = pgr_vector_push (points, machine->job.budget, PgrRunPoint);
  if (point == NULL)
    return FALSE;
  *point = (PgrRunPoint){ end, entry->seed.share, (guint32) machine->steps };
  entry->n_run_points++;
  return TRUE;
}
