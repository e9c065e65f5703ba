/* Calls that may use L, the memo or the tracer. Such a call pushes a mark that says which call it
 * is, a choice that catches its failure, and then what any call or growth pushes. */
#include "machine/entries.h"

/* In place of the mark's count of records: the call was on fresh input. */
#define NOT_TO_BE_STORED G_MAXUINT32

void
pgr_trace (const PgrMachine *machine, const PgrInstruction *instruction, PegratTraceEvent event)
{
  const PgrProgram *program = machine->job.program;
  const PgrCallee *callee = instruction->opcode == PGR_OP_VISIT ? instruction->callee : NULL;

  if (machine->job.trace == NULL || (callee != NULL && callee->is_helper))
    return;
  event.rule = callee != NULL ? callee->name : pgr_program_origin (program, instruction)->name;
  event.level = callee != NULL ? callee->level : 1;
  event.steps = machine->steps;
  machine->job.trace (&event, machine->job.trace_data);
}

/* An entry in L can only affect the rules of its cycle, at its position. */
static PgrMemoKey
key_of (const PgrMachine *machine, const PgrInstruction *call, guint32 position, guint32 tag)
{
  const PgrEntry *entry = pgr_innermost_entry (machine, call->callee->cycle, position);

  return (PgrMemoKey){ call->value, position, entry != NULL ? entry->scope.id : PGR_ROOT_SCOPE,
                       pgr_memo_context (machine, call->callee->captures != 0, tag) };
}

static const PgrInstruction *
reuse (PgrMachine *machine, const PgrInstruction *call, PgrMemoKey key, const PgrMemoResult *result)
{
  pgr_trace (machine, call,
             (PegratTraceEvent){ .kind = PEGRAT_TRACE_KIND_HIT,
                                 .start = key.position,
                                 .end = result->end,
                                 .scope = key.scope });
  if (result->end == PGR_NO_MATCH)
    return pgr_stub (machine, PGR_STUB_FAIL);
  machine->position = result->end;
  if (call->callee->captures)
    machine->tag = result->captures;
  return pgr_if_allocated (
      machine,
      pgr_log_refer (&machine->log, result->share, key.position, machine->log.records.length),
      call + 1);
}

const PgrInstruction *
pgr_op_visit (PgrMachine *machine, const PgrInstruction *instruction)
{
  const PgrCallee *callee = instruction->callee;
  gboolean may_grow = callee->cycle != 0 && !callee->is_helper;
  PgrEntry *own = may_grow ? pgr_find_entry (machine, callee) : NULL;

  if (own != NULL)
    return pgr_use_entry (machine, instruction, own);

  PgrMemoKey key = key_of (machine, instruction, machine->position, machine->tag);
  gboolean may_repeat = machine->position < machine->frontier;
  const PgrMemoResult *known = may_repeat ? pgr_memo_lookup (&machine->memo, key) : NULL;
  if (known != NULL)
    return reuse (machine, instruction, key, known);
  if (!pgr_make_room_for_call (machine, instruction))
    return pgr_stub (machine, PGR_STUB_STOPPED);

  pgr_trace (machine, instruction,
             (PegratTraceEvent){ .kind = PEGRAT_TRACE_KIND_CALL,
                                 .start = key.position,
                                 .end = PGR_NO_MATCH,
                                 .scope = key.scope });
  pgr_push_frame (machine, PGR_FRAME_MARK, instruction);
  if (!may_repeat)
    machine->top->n_records = NOT_TO_BE_STORED;
  pgr_push_frame (machine, PGR_FRAME_CHOICE, pgr_stub (machine, PGR_STUB_VISIT_FAILED));
  if (may_grow)
    return pgr_start_growth (machine, instruction);
  pgr_push_frame (machine, PGR_FRAME_CALL, pgr_stub (machine, PGR_STUB_VISIT_MATCHED));
  return instruction->target;
}

/* Pops the mark and keeps the result if it is worth keeping. */
static const PgrInstruction *
end_visit (PgrMachine *machine, guint32 end)
{
  PgrFrame mark = *machine->top--;
  const PgrInstruction *next =
      end != PGR_NO_MATCH ? mark.resume + 1 : pgr_stub (machine, PGR_STUB_FAIL);
  PgrMemoKey key = key_of (machine, mark.resume, mark.position, mark.tag);
  PgrMemoResult result = { .end = end, .captures = machine->tag };
  PgrLog *log = &machine->log;

  pgr_trace (machine, mark.resume,
             (PegratTraceEvent){ .kind = end != PGR_NO_MATCH ? PEGRAT_TRACE_KIND_MATCH
                                                             : PEGRAT_TRACE_KIND_FAIL,
                                 .start = mark.position,
                                 .end = end,
                                 .scope = key.scope });
  if (mark.n_records == NOT_TO_BE_STORED || !pgr_is_costly (machine, mark.steps))
    return next;
  if (log->records.length > mark.n_records
      && !(pgr_log_share (log, mark.n_records, &result.share)
           && pgr_log_refer (log, result.share, mark.position, mark.n_records)))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return pgr_if_allocated (machine, pgr_remember (machine, key, result), next);
}

const PgrInstruction *
pgr_op_visit_matched (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  machine->top--;
  return end_visit (machine, machine->position);
}

const PgrInstruction *
pgr_op_visit_failed (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  return end_visit (machine, PGR_NO_MATCH);
}
