/* On input that may repeat, a loop looks itself up before each iteration but the first, which is
 * the only one that could see an entry in L. At its first checkpoint its choice is pointed at
 * LOOP_ENDED, which stores them all. */
#include "machine/loops.h"

static PgrMemoKey
key_of (PgrMachine *machine, const PgrInstruction *repeat, const PgrFrame *state)
{
  return (PgrMemoKey){ repeat->value, state->position, PGR_ROOT_SCOPE,
                       pgr_memo_context (machine, repeat->bindings->keyed, state->tag) };
}

/* The loop's choice has been popped, so the mark of a loop that wraps its base is on top. */
static gboolean
refer (PgrMachine *machine, const PgrInstruction *repeat, guint32 share, guint32 position)
{
  if (repeat->mark != 0)
    return pgr_log_refer (&machine->log, share, machine->top->position, machine->top->n_records);
  return pgr_log_reuse (&machine->log, share, position);
}

static const PgrInstruction *
jump_to_end (PgrMachine *machine, const PgrInstruction *repeat, const PgrMemoResult *rest)
{
  PgrFrame state = *machine->top--;

  pgr_trace (machine, repeat,
             (PegratTraceEvent){
                 .kind = PEGRAT_TRACE_KIND_JUMP, .start = state.position, .end = rest->end });
  machine->position = rest->end;
  machine->cut |= rest->cuts;
  return pgr_if_allocated (machine,
                           pgr_take_bindings (machine, rest->captures, repeat->bindings->written)
                               && refer (machine, repeat, rest->share, state.position),
                           state.resume);
}

const PgrInstruction *
pgr_op_repeat (PgrMachine *machine, const PgrInstruction *instruction)
{
  const PgrInstruction *ended = pgr_stub (machine, PGR_STUB_LOOP_ENDED);
  PgrFrame *choice = machine->top;

  if (!pgr_poll (machine, instruction))
    return pgr_stub (machine, PGR_STUB_STOPPED);
  if (machine->position >= machine->frontier)
    return instruction->target;

  const PgrMemoResult *rest =
      pgr_memo_lookup (&machine->memo, key_of (machine, instruction, choice));
  if (rest != NULL)
    return jump_to_end (machine, instruction, rest);
  if (choice->resume == ended
      && choice->steps - pgr_vector_last (&machine->checkpoints, PgrCheckpoint)->state.steps
             < machine->job.tuning.loop_spacing)
    return instruction->target;

  PgrCheckpoint *checkpoint =
      pgr_vector_push (&machine->checkpoints, machine->job.budget, PgrCheckpoint);
  if (checkpoint == NULL)
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  *checkpoint = (PgrCheckpoint){ instruction, *choice, machine->cut };
  machine->cut = FALSE;
  choice->resume = ended;
  return instruction->target;
}

static gboolean
record_rest (PgrMachine *machine, const PgrCheckpoint *checkpoint)
{
  const PgrFrame *state = &checkpoint->state;
  PgrMemoResult rest = { .end = machine->position, .cuts = machine->cut, .captures = machine->tag };
  guint32 share = PGR_NO_SHARE;
  PgrLog *log = &machine->log;

  if (log->records.length > state->n_records)
    {
      if (checkpoint->repeat->mark != 0)
        pgr_log_open_ends (log, state->n_records, state->position);
      if (!pgr_log_share (log, state->n_records, &share)
          || !refer (machine, checkpoint->repeat, share, state->position))
        return FALSE;
    }
  rest.share = share;
  return pgr_remember (machine, key_of (machine, checkpoint->repeat, state), rest);
}

const PgrInstruction *
pgr_op_loop_ended (PgrMachine *machine, const PgrInstruction *instruction)
{
  const PgrInstruction *next = instruction;

  /* Only the first checkpoint saw the choice with its own way out. */
  while (next == instruction)
    {
      const PgrCheckpoint *checkpoint =
          pgr_vector_at (&machine->checkpoints, PgrCheckpoint, --machine->checkpoints.length);

      if (pgr_is_costly (machine, checkpoint->state.steps) && !record_rest (machine, checkpoint))
        return pgr_stop (machine, PGR_OUT_OF_MEMORY);
      machine->cut |= checkpoint->cut_before;
      next = checkpoint->state.resume;
    }
  return next;
}
