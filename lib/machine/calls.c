/* Calls that may use L, the memo or the tracer. Such a call pushes a mark that says which call it
 * is, a mark with what it has to put back, a choice that catches its failure, and then what any
 * call or growth pushes. */
#include "machine/classes.h"

void
pgr_call_tracer (const PgrMachine *machine, const PgrInstruction *instruction,
                 PegratTraceEvent event)
{
  const PgrProgram *program = machine->job.program;
  const PgrCallee *callee = instruction->opcode == PGR_OP_VISIT ? instruction->callee : NULL;

  if (callee != NULL && callee->is_helper)
    return;
  event.rule = callee != NULL ? callee->name : pgr_program_origin (program, instruction)->name;
  event.level = callee != NULL ? callee->level : 1;
  event.steps = machine->steps;
  machine->job.trace (&event, machine->job.trace_data);
}

/* A seed brings back the captures at its end, so inside a cycle all of them count. */
static PgrBindingUse
bindings_of (const PgrMachine *machine, const PgrCallee *callee, const PgrEntry *home)
{
  return home != NULL && machine->job.program->cycles[callee->cycle - 1].has_bindings
             ? (PgrBindingUse){ G_MAXUINT64, G_MAXUINT64 }
             : callee->bindings;
}

/* @home is the innermost entry that can affect the call, or NULL. */
static inline PgrMemoKey
key_of (PgrMachine *machine, const PgrFrame *mark, const PgrEntry *home)
{
  const PgrInstruction *call = mark->resume;
  guint64 keyed = bindings_of (machine, call->callee, home).keyed;

  return (PgrMemoKey){ call->value, mark->position, home != NULL ? home->scope.id : PGR_ROOT_SCOPE,
                       pgr_memo_context (machine, keyed, mark->tag) };
}

static inline void
trace_call (const PgrMachine *machine, const PgrFrame *mark, const PgrEntry *home,
            PegratTraceKind kind, guint32 end)
{
  pgr_trace (machine, mark->resume,
             (PegratTraceEvent){ .kind = kind,
                                 .start = mark->position,
                                 .end = end,
                                 .scope = home != NULL ? home->scope.id : PGR_ROOT_SCOPE });
}

/* Pops both marks, and goes back to the entry that the call was made in. */
static inline const PgrInstruction *
leave (PgrMachine *machine, const PgrEntry *home, gboolean matched)
{
  PgrSaved saved = pgr_saved_in_mark (machine->top--);
  const PgrFrame *mark = machine->top--;
  gboolean answered =
      saved.current_entry == machine->table.current
      || pgr_answer_call (machine, mark->resume, pgr_entry (machine, saved.current_entry), home,
                          matched, mark->n_records);

  machine->table.current = saved.current_entry;
  machine->cut |= saved.cut;
  return pgr_if_allocated (machine, answered,
                           matched ? mark->resume + 1 : pgr_stub (machine, PGR_STUB_FAIL));
}

/* The share of an empty match is referred to, since it has its shape. */
static gboolean
log_match (PgrMachine *machine, const PgrFrame *mark, guint32 share)
{
  return machine->position > mark->position
             ? pgr_log_reuse (&machine->log, share, mark->position)
             : pgr_log_refer (&machine->log, share, mark->position, mark->n_records);
}

static const PgrInstruction *
reuse (PgrMachine *machine, const PgrEntry *home, const PgrMemoResult *result)
{
  const PgrFrame *mark = machine->top - 1;

  trace_call (machine, mark, home, PEGRAT_TRACE_KIND_HIT, result->end);
  machine->cut = result->cuts != 0;
  if (result->end == PGR_NO_MATCH)
    return leave (machine, home, FALSE);

  machine->position = result->end;
  machine->table.end_name = result->end_name;
  if (!pgr_take_bindings (machine, result->captures,
                          bindings_of (machine, mark->resume->callee, home).written)
      || !log_match (machine, mark, result->share))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return leave (machine, home, TRUE);
}

/* Makes the entry with the number @home_number current for the length of the call. */
static const PgrInstruction *
enter (PgrMachine *machine, const PgrInstruction *call, guint32 home_number, gboolean grows)
{
  const PgrEntry *home = pgr_entry (machine, home_number);
  PgrSaved saved = { .current_entry = machine->table.current,
                     .cut = machine->cut,
                     .may_repeat = machine->position < machine->frontier };

  if (!pgr_make_room_for_call (machine, call))
    return pgr_stub (machine, PGR_STUB_STOPPED);
  if (home != NULL && home_number != saved.current_entry)
    {
      if (!pgr_ask_call (machine, call, pgr_current_entry (machine), home))
        return pgr_stop (machine, PGR_OUT_OF_MEMORY);
      machine->table.current = home_number;
    }
  machine->cut = FALSE;
  pgr_push_frame (machine, PGR_FRAME_MARK, call);
  pgr_push_frame (machine, PGR_FRAME_MARK, NULL);
  pgr_save_in_mark (machine->top, saved);

  const PgrFrame *mark = machine->top - 1;
  const PgrMemoResult *known =
      saved.may_repeat ? pgr_memo_lookup (&machine->memo, key_of (machine, mark, home)) : NULL;
  if (known != NULL)
    return reuse (machine, home, known);

  trace_call (machine, mark, home, PEGRAT_TRACE_KIND_CALL, PGR_NO_MATCH);
  pgr_push_frame (machine, PGR_FRAME_CHOICE, pgr_stub (machine, PGR_STUB_VISIT_FAILED));
  if (grows && !call->callee->is_helper)
    return pgr_start_growth (machine, call);
  pgr_push_frame (machine, PGR_FRAME_CALL, pgr_stub (machine, PGR_STUB_VISIT_MATCHED));
  return call->target;
}

const PgrInstruction *
pgr_op_visit (PgrMachine *machine, const PgrInstruction *instruction)
{
  const PgrCallee *callee = instruction->callee;
  PgrEntry *home = pgr_innermost_entry (machine, callee, machine->position);
  guint32 number = machine->table.current;
  PgrRole role;

  if (home == NULL)
    return enter (machine, instruction, 0, callee->cycle != 0);
  if (!pgr_find_role (machine, home, callee, &role))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);

  for (; home->depth > role.home; home = pgr_entry (machine, number))
    {
      number = home->outer;
      machine->steps++;
    }
  return home->call->callee->slot == callee->slot
             ? pgr_use_entry (machine, instruction, home)
             : enter (machine, instruction, number, role.grows != 0);
}

static gboolean
store (PgrMachine *machine, const PgrFrame *mark, const PgrEntry *home, guint32 end)
{
  PgrLog *log = &machine->log;
  guint32 share = PGR_NO_SHARE;

  if (log->records.length > mark->n_records
      && !(pgr_share_match (machine, mark->n_records, end == mark->position, &share)
           && log_match (machine, mark, share)))
    return FALSE;
  return pgr_remember (machine, key_of (machine, mark, home),
                       (PgrMemoResult){ .end = end,
                                        .share = share,
                                        .cuts = machine->cut,
                                        .captures = machine->tag,
                                        .end_name = machine->table.end_name });
}

static const PgrInstruction *
end_visit (PgrMachine *machine, gboolean matched)
{
  const PgrFrame *mark = machine->top - 1;
  const PgrEntry *home = pgr_innermost_entry (machine, mark->resume->callee, mark->position);
  guint32 end = matched ? machine->position : PGR_NO_MATCH;
  PgrSaved saved = pgr_saved_in_mark (machine->top);

  trace_call (machine, mark, home, matched ? PEGRAT_TRACE_KIND_MATCH : PEGRAT_TRACE_KIND_FAIL, end);
  if (saved.may_repeat && pgr_is_costly (machine, mark->steps) && !store (machine, mark, home, end))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return leave (machine, home, matched);
}

const PgrInstruction *
pgr_op_visit_matched (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  machine->top--;
  return end_visit (machine, TRUE);
}

const PgrInstruction *
pgr_op_visit_failed (PgrMachine *machine, G_GNUC_UNUSED const PgrInstruction *instruction)
{
  return end_visit (machine, FALSE);
}
