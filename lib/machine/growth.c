/* Bounded left recursion: a rule is matched again and again, each time with the last result as its
 * seed, for as long as the result gets longer. A step runs above a choice that catches its failure
 * and keeps the state that the next one starts from. */
#include "machine/entries.h"

static PgrEntry *
current_entry (const PgrMachine *machine)
{
  return pgr_vector_last (&machine->entries, PgrEntry);
}

static guint32 *
innermost_of_cycle (const PgrMachine *machine, const PgrCallee *callee)
{
  return &machine->innermost[machine->job.program->n_rules + callee->cycle];
}

static const PgrInstruction *
start_step (PgrMachine *machine, PgrEntry *entry)
{
  entry->scope = pgr_memo_open_scope (&machine->memo);
  entry->bound++;
  entry->impure = FALSE;
  entry->run_bases = entry->failed_bases;
  pgr_trace (machine, entry->call,
             (PegratTraceEvent){ .kind = PEGRAT_TRACE_KIND_GROW,
                                 .start = entry->position,
                                 .end = entry->seed.end,
                                 .scope = entry->scope.id,
                                 .bound = entry->bound });
  pgr_push_frame (machine, PGR_FRAME_CHOICE, pgr_stub (machine, PGR_STUB_STEP_FAILED));
  pgr_push_frame (machine, PGR_FRAME_CALL, pgr_stub (machine, PGR_STUB_STEP_MATCHED));
  return pgr_poll (machine, entry->call->target) ? entry->call->target
                                                 : pgr_stub (machine, PGR_STUB_STOPPED);
}

/* lvar.1, lvar.2 */
const PgrInstruction *
pgr_start_growth (PgrMachine *machine, const PgrInstruction *call)
{
  const PgrProgram *program = machine->job.program;
  PgrEntry *entry = pgr_vector_push (&machine->entries, machine->job.budget, PgrEntry);

  if (entry == NULL)
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  if (machine->innermost == NULL)
    machine->innermost = g_new0 (guint32, program->n_rules + program->n_cycles + 1);
  *entry = (PgrEntry){
    .call = call,
    .position = machine->position,
    .outer_of_rule = machine->innermost[call->callee->identity],
    .outer_of_cycle = *innermost_of_cycle (machine, call->callee),
    .seed = { .end = PGR_NO_MATCH },
    .first_run_point = machine->run_points.length,
  };
  machine->innermost[call->callee->identity] = *innermost_of_cycle (machine, call->callee) =
      machine->entries.length;
  return start_step (machine, entry);
}

static const PgrInstruction *
remove_entry (PgrMachine *machine, const PgrEntry *entry, PgrStub next)
{
  pgr_memo_close_scope (&machine->memo, entry->scope);
  machine->innermost[entry->call->callee->identity] = entry->outer_of_rule;
  *innermost_of_cycle (machine, entry->call->callee) = entry->outer_of_cycle;
  machine->entries.length--;
  return pgr_stub (machine, next);
}

static gboolean
take_seed (PgrMachine *machine, const PgrEntry *entry)
{
  machine->position = entry->seed.end;
  machine->tag = entry->seed.captures;
  return pgr_log_refer (&machine->log, entry->seed.share, entry->position,
                        machine->log.records.length);
}

const PgrInstruction *
pgr_use_entry (PgrMachine *machine, const PgrInstruction *call, PgrEntry *entry)
{
  gboolean matches =
      entry->seed.end != PGR_NO_MATCH && call->callee->level >= entry->call->callee->level;

  entry->consulted = TRUE;
  pgr_trace (machine, call,
             (PegratTraceEvent){ .kind = PEGRAT_TRACE_KIND_SEED,
                                 .start = entry->position,
                                 .end = matches ? entry->seed.end : PGR_NO_MATCH,
                                 .scope = entry->scope.id,
                                 .bound = entry->bound - 1 });
  if (!matches) /* lvar.3, lvar.5 */
    return pgr_stub (machine, PGR_STUB_FAIL);
  for (PgrEntry *inner = pgr_innermost_entry (machine, call->callee->cycle, entry->position);
       inner != entry; inner = pgr_outer_entry (machine, inner))
    inner->impure = TRUE;
  return pgr_if_allocated (machine, take_seed (machine, entry), call + 1); /* lvar.4 */
}

/* A step that never looked at its entry would come out the same with any seed. */
static gboolean
is_last_step (const PgrMachine *machine, const PgrEntry *entry)
{
  return !entry->consulted || (entry->call->callee->bounded && entry->bound == machine->job.bound);
}

/* inc.1 */
static const PgrInstruction *
grow (PgrMachine *machine, PgrEntry *entry)
{
  PgrFrame step = *machine->top--;
  PgrMemoResult seed = { .end = machine->position, .captures = machine->tag };

  machine->position = entry->position;
  machine->tag = step.tag;
  pgr_memo_close_scope (&machine->memo, entry->scope);
  if ((entry->impure || entry->failed_bases != entry->run_bases) && !pgr_end_run (machine, entry))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  if (entry->call->callee->logs && !pgr_log_share (&machine->log, step.n_records, &seed.share))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  entry->seed = seed;
  if (!pgr_follow_run (machine, entry))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  pgr_advance_frontier (machine, MAX (entry->seed.end, entry->position + 1));
  return start_step (machine, entry);
}

const PgrInstruction *
pgr_op_step_matched (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  PgrEntry *entry = current_entry (machine);

  if (is_last_step (machine, entry))
    {
      machine->top--;
      return remove_entry (machine, entry, PGR_STUB_VISIT_MATCHED);
    }
  if (entry->seed.end != PGR_NO_MATCH && machine->position <= entry->seed.end
      && !entry->call->callee->bounded)
    return pgr_stub (machine, PGR_STUB_FAIL); /* inc.3 ends as inc.2 does */
  return grow (machine, entry);
}

const PgrInstruction *
pgr_op_step_failed (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  PgrEntry *entry = current_entry (machine);

  if (entry->call->callee->bounded)
    {
      entry->seed.end = PGR_NO_MATCH;
      if (!is_last_step (machine, entry))
        {
          pgr_memo_close_scope (&machine->memo, entry->scope);
          return start_step (machine, entry);
        }
    }
  if (entry->seed.end == PGR_NO_MATCH) /* lvar.2 */
    return remove_entry (machine, entry, PGR_STUB_FAIL);
  if (!pgr_end_run (machine, entry) || !take_seed (machine, entry)) /* inc.2 */
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return remove_entry (machine, entry, PGR_STUB_VISIT_MATCHED);
}
