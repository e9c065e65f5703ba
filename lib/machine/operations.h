/* What the files of the machine share. An operation returns the next instruction. */
#pragma once

#include "machine/machine.h"

#define PGR_DECLARE_OPERATION(name, function)                                                      \
  const PgrInstruction *function (PgrMachine *machine, const PgrInstruction *instruction);
PGR_SLOW_OPCODES (PGR_DECLARE_OPERATION)

/* The slow halves of fast instructions. */
PGR_DECLARE_OPERATION (REPEAT, pgr_op_repeat)
PGR_DECLARE_OPERATION (SPAN, pgr_op_span)
PGR_DECLARE_OPERATION (TOKEN_END, pgr_op_long_token_end)

/* interpreter.c */
void pgr_interpret (PgrMachine *machine, const PgrInstruction *start);

/* machine.c: these return FALSE once they have set the outcome. */
gboolean pgr_poll_now (PgrMachine *machine, const PgrInstruction *instruction);
gboolean pgr_prepare_call (PgrMachine *machine, const PgrInstruction *call);

/* remember.c */
gboolean pgr_remember (PgrMachine *machine, PgrMemoKey key, PgrMemoResult result);

/* captures.c: a mask has the bits of pgr_binding_bit(). FALSE is for a lack of memory. */
gboolean pgr_bind (PgrMachine *machine, guint32 slot, PgrRange value);
gboolean pgr_merge_bindings (PgrMachine *machine, guint32 tag, guint64 taken);
guint32 pgr_bindings_for_key (PgrMachine *machine, guint32 tag, guint64 keyed);

/* FALSE if @slot is not bound. */
gboolean pgr_find_capture (const PgrMachine *machine, guint32 slot, PgrRange *value);

/* calls.c */
void pgr_call_tracer (const PgrMachine *machine, const PgrInstruction *instruction,
                      PegratTraceEvent event);

/* Growth does the following at every step, and nearly always finds nothing to do. */
static inline gboolean
pgr_poll (PgrMachine *machine, const PgrInstruction *instruction)
{
  return machine->steps <= machine->next_poll || pgr_poll_now (machine, instruction);
}

static inline gboolean
pgr_make_room_for_call (PgrMachine *machine, const PgrInstruction *call)
{
  return (machine->calls_left > 0 && machine->steps <= machine->next_poll
          && machine->top <= machine->last_safe_frame)
         || pgr_prepare_call (machine, call);
}

static inline gboolean
pgr_take_bindings (PgrMachine *machine, guint32 tag, guint64 taken)
{
  return taken == 0 || tag == machine->tag || pgr_merge_bindings (machine, tag, taken);
}

static inline guint32
pgr_memo_context (PgrMachine *machine, guint64 keyed, guint32 tag)
{
  return (keyed != 0 ? pgr_bindings_for_key (machine, tag, keyed) : 0)
         | (machine->notes.quiet > 0) << 1 | (machine->notes.tokens.length > 0);
}

static inline void
pgr_advance_frontier (PgrMachine *machine, guint32 position)
{
  if (machine->job.memo_mode != PEGRAT_MEMO_MODE_NONE)
    machine->frontier = MAX (machine->frontier, position);
}

/* A macro, so that the event is only made for a tracer. */
#define pgr_trace(machine, instruction, ...)                                                       \
  ((machine)->job.trace != NULL ? pgr_call_tracer (machine, instruction, __VA_ARGS__) : (void) 0)

static inline const PgrInstruction *
pgr_stub (const PgrMachine *machine, PgrStub stub)
{
  return machine->job.program->code + stub;
}

static inline const PgrInstruction *
pgr_stop (PgrMachine *machine, PgrOutcome outcome)
{
  machine->outcome = outcome;
  return pgr_stub (machine, PGR_STUB_STOPPED);
}

/* Stops so that pgr_machine_resume() goes on with @next. */
static inline const PgrInstruction *
pgr_pause (PgrMachine *machine, const PgrInstruction *next)
{
  machine->paused_before = next;
  return pgr_stop (machine, PGR_PAUSED);
}

/* @next, unless something could not be allocated. */
static inline const PgrInstruction *
pgr_if_allocated (PgrMachine *machine, gboolean allocated, const PgrInstruction *next)
{
  return allocated ? next : pgr_stop (machine, PGR_OUT_OF_MEMORY);
}

static inline void
pgr_push_frame (PgrMachine *machine, guint kind, const PgrInstruction *resume)
{
  *++machine->top = (PgrFrame){ resume, machine->position, machine->log.records.length,
                                (guint32) machine->steps, machine->tag | kind };
  machine->calls_left -= kind == PGR_FRAME_CALL;
}

static inline gboolean
pgr_is_costly (const PgrMachine *machine, guint32 steps_before)
{
  return (guint32) machine->steps - steps_before > machine->cheap;
}

static inline guint32
pgr_frame_height (const PgrMachine *machine)
{
  return (guint32) (machine->top - (PgrFrame *) machine->frames.data);
}

/* What a mark that needs no count of steps may hold in its place. */
typedef union
{
  struct
  {
    guint current_entry : 30;
    guint cut : 1;
    guint may_repeat : 1; /* the call is not on fresh input, so its result is worth storing */
  };
  guint32 word;
} PgrSaved;

static inline void
pgr_save_in_mark (PgrFrame *mark, PgrSaved saved)
{
  mark->steps = saved.word;
}

static inline PgrSaved
pgr_saved_in_mark (const PgrFrame *mark)
{
  return (PgrSaved){ .word = mark->steps };
}
