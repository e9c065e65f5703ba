/* Bounded left recursion: a rule is matched again and again, each time with the last result as its
 * seed, for as long as the result gets longer. A step runs above a choice that catches its failure
 * and keeps the state that the next one starts from. */
#include "machine/classes.h"

static const PgrInstruction *
start_step (PgrMachine *machine, PgrEntry *entry)
{
  entry->scope = pgr_memo_open_scope (&machine->memo);
  entry->bound++;
  entry->impure = FALSE;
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
  PgrTable *table = &machine->table;
  PgrEntry *entry = pgr_vector_push (&table->entries, machine->job.budget, PgrEntry);

  if (entry == NULL)
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);

  const PgrEntry *outer = pgr_innermost_entry (machine, call->callee, machine->position);
  *entry = (PgrEntry){
    .call = call,
    .position = machine->position,
    .outer = outer != NULL ? table->current : 0,
    .depth = outer != NULL ? outer->depth + 1 : 1,
    .previous = table->current,
    .seed = { .end = PGR_NO_MATCH },
    .first_run_point = table->run_points.length,
  };
  table->current = table->entries.length;
  if (outer != NULL && outer->class != 0 && !pgr_open_class (machine, entry))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return start_step (machine, entry);
}

static const PgrInstruction *
remove_entry (PgrMachine *machine, const PgrEntry *entry, PgrStub next)
{
  pgr_memo_close_scope (&machine->memo, entry->scope);
  machine->cut |= entry->last_cut != 0;
  machine->table.current = entry->previous;
  machine->table.run_points.length = entry->first_run_point;
  machine->table.entries.length--;
  return pgr_stub (machine, next);
}

static gboolean
take_seed (PgrMachine *machine, const PgrEntry *entry)
{
  machine->position = entry->seed.end;
  return pgr_take_bindings (machine, entry->seed.captures, ~pgr_binding_bit (PGR_COLUMN_SLOT))
         && pgr_log_refer (&machine->log, entry->seed.share, entry->position,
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

  machine->table.end_name = PGR_SEED_NAME (entry->depth);
  return pgr_if_allocated (machine, take_seed (machine, entry), call + 1); /* lvar.4 */
}

/* A step that never looked at its entry would come out the same with any seed. */
static gboolean
is_last_step (const PgrMachine *machine, const PgrEntry *entry)
{
  return !entry->consulted || (entry->call->callee->bounded && entry->bound == machine->job.bound);
}

/* Whether the step has a match that has left the entry's position, and not by its seed. */
static gboolean
has_foreign_match (const PgrMachine *machine, const PgrEntry *entry)
{
  return entry->class != 0 && machine->position > entry->position
         && pgr_origin_of (machine, machine->table.end_name) != entry->depth;
}

/* inc.1 */
static gboolean
grow (PgrMachine *machine, PgrEntry *entry)
{
  const PgrFrame *step = machine->top--;
  PgrMemoResult seed = { .end = machine->position, .captures = machine->tag };
  gboolean is_foreign = has_foreign_match (machine, entry);
  guint32 share = PGR_NO_SHARE;

  machine->position = entry->position;
  machine->tag = step->tag;
  pgr_memo_close_scope (&machine->memo, entry->scope);
  if ((is_foreign || entry->impure) && !pgr_end_run (machine, entry))
    return FALSE;
  if (entry->call->callee->logs
      && !pgr_share_match (machine, step->n_records, seed.end == entry->position, &share))
    return FALSE;

  if (machine->cut)
    entry->last_cut = (entry->seed.end != PGR_NO_MATCH ? entry->seed.end : entry->position) + 1;
  machine->cut = FALSE;
  seed.share = share;
  entry->seed = seed;
  if ((is_foreign && !pgr_adopt_foreign_seed (machine, entry)) || !pgr_follow_run (machine, entry))
    return FALSE;
  pgr_advance_frontier (machine, MAX (entry->seed.end, entry->position + 1));
  return TRUE;
}

const PgrInstruction *
pgr_op_step_matched (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  PgrEntry *entry = pgr_current_entry (machine);

  if (is_last_step (machine, entry))
    {
      machine->top--;
      return remove_entry (machine, entry, PGR_STUB_VISIT_MATCHED);
    }
  if (pgr_seed_has_moved (entry) && has_foreign_match (machine, entry)
      && !pgr_compare_with_seed (machine, entry))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  if (entry->seed.end != PGR_NO_MATCH && machine->position <= entry->seed.end
      && !entry->call->callee->bounded)
    return pgr_stub (machine, PGR_STUB_FAIL); /* inc.3 ends as inc.2 does */
  return grow (machine, entry) ? start_step (machine, entry)
                               : pgr_stop (machine, PGR_OUT_OF_MEMORY);
}

const PgrInstruction *
pgr_op_step_failed (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  PgrEntry *entry = pgr_current_entry (machine);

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

  if (!pgr_end_run (machine, entry) || !take_seed (machine, entry) /* inc.2 */
      || !pgr_name_result (machine, entry))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return remove_entry (machine, entry, PGR_STUB_VISIT_MATCHED);
}
