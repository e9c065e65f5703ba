/* The memo of growth. A step is pure if, at its entry's position, it used nothing but its own seed
 * and bases that failed. It then depends only on the seed's end and on its class: the rule and
 * level, the cycle's other entries at that position, and the bases known to fail there. Another
 * entry of the same class can jump along a recorded run of such steps. */
#include "machine/entries.h"

/* Keeps the keys of runs apart from those of calls. */
#define RUN_EXPRESSION 0x80000000U

enum
{
  TUPLE_BASE = 1,
  TUPLE_ENTRY,
  TUPLE_CLASS
};

const PgrInstruction *
pgr_op_base_matched (PgrMachine *machine, const PgrInstruction *instruction)
{
  for (PgrEntry *entry = pgr_innermost_entry (machine, instruction->cycle, machine->top->position);
       entry != NULL; entry = pgr_outer_entry (machine, entry))
    entry->impure = TRUE;
  return instruction + 1;
}

static gboolean
is_known_to_fail (PgrMachine *machine, const PgrEntry *entry, guint32 base)
{
  for (guint32 list = entry->failed_bases; list != 0;
       list = pgr_interned (&machine->tuples, list)->parts[1])
    {
      machine->steps++;
      if (pgr_interned (&machine->tuples, list)->parts[2] == base)
        return TRUE;
    }
  return FALSE;
}

const PgrInstruction *
pgr_op_base_failed (PgrMachine *machine, const PgrInstruction *instruction)
{
  if (machine->job.memo_mode == PEGRAT_MEMO_MODE_NONE)
    return instruction + 1;

  /* An outer entry has heard of all that an inner one has. */
  for (PgrEntry *entry = pgr_innermost_entry (machine, instruction->cycle, machine->position);
       entry != NULL && !is_known_to_fail (machine, entry, instruction->value);
       entry = pgr_outer_entry (machine, entry))
    {
      entry->failed_bases =
          pgr_intern (&machine->tuples, machine->job.budget,
                      (PgrTuple){ { TUPLE_BASE, entry->failed_bases, instruction->value } });
      if (entry->failed_bases == 0)
        return pgr_stop (machine, PGR_OUT_OF_MEMORY);
    }
  return instruction + 1;
}

/* Returns 0 when memory has run out. */
static guint32
class_of (PgrMachine *machine, const PgrEntry *entry)
{
  PgrTuple tuple = { { TUPLE_CLASS, entry->failed_bases, pgr_memo_context (machine, FALSE, 0) } };
  guint32 class = pgr_intern (&machine->tuples, machine->job.budget, tuple);

  for (const PgrEntry *outer = entry;
       class != 0 && (outer = pgr_outer_entry (machine, outer)) != NULL;)
    class = pgr_intern (
        &machine->tuples, machine->job.budget,
        (PgrTuple){ { TUPLE_ENTRY, class, outer->call->value, outer->seed.end != PGR_NO_MATCH } });
  return class;
}

static PgrMemoKey
run_key (const PgrEntry *entry, guint32 seed_end)
{
  return (PgrMemoKey){ RUN_EXPRESSION | entry->call->value, seed_end, PGR_ROOT_SCOPE,
                       entry->run_class };
}

gboolean
pgr_end_run (PgrMachine *machine, PgrEntry *entry)
{
  for (; machine->run_points.length > entry->first_run_point; machine->run_points.length--)
    {
      const PgrRunPoint *point = pgr_vector_last (&machine->run_points, PgrRunPoint);
      PgrMemoResult run = { .end = entry->seed.end,
                            .share = entry->seed.share,
                            .seed = point->share,
                            .origin = entry->position };

      if (run.end > point->end && pgr_is_costly (machine, point->steps)
          && !pgr_remember (machine, run_key (entry, point->end), run))
        return FALSE;
    }
  entry->run_class = 0;
  return TRUE;
}

static gboolean
jump (PgrMachine *machine, PgrEntry *entry, const PgrMemoResult *run)
{
  PgrRebase rebase = { run->share, run->seed, entry->seed.share, run->origin };

  pgr_trace (machine, entry->call,
             (PegratTraceEvent){
                 .kind = PEGRAT_TRACE_KIND_JUMP, .start = entry->seed.end, .end = run->end });
  entry->seed.end = run->end;
  return run->share == PGR_NO_SHARE
         || pgr_log_rebase (&machine->log, rebase, entry->position, &entry->seed.share);
}

gboolean
pgr_follow_run (PgrMachine *machine, PgrEntry *entry)
{
  const PgrCallee *callee = entry->call->callee;
  guint32 end = entry->seed.end;

  if (end >= machine->frontier || end == entry->position || callee->captures || callee->bounded)
    return TRUE;
  if (entry->run_class == 0 && (entry->run_class = class_of (machine, entry)) == 0)
    return FALSE;

  const PgrMemoResult *run = pgr_memo_lookup (&machine->memo, run_key (entry, end));
  if (run != NULL)
    return jump (machine, entry, run);
  if (machine->run_points.length > entry->first_run_point
      && (guint32) machine->steps - pgr_vector_last (&machine->run_points, PgrRunPoint)->steps
             < machine->job.tuning.loop_spacing)
    return TRUE;

  PgrRunPoint *point = pgr_vector_push (&machine->run_points, machine->job.budget, PgrRunPoint);
  if (point != NULL)
    *point = (PgrRunPoint){ end, entry->seed.share, (guint32) machine->steps };
  return point != NULL;
}
