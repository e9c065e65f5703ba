#include "native/native.h"

#include "machine/interpreter.h"
#include "native/translate.h"

/* A program is translated once the interpreter's steps, over all its runs, cost a few times what
 * translating does. So no run is much slower for it, and a short one never waits. */
enum
{
  STEPS_PER_PROGRAM = 100000,
  STEPS_PER_INSTRUCTION = 400,

  /* An operation costs more from native code, so a program with many gains nothing. */
  INSTRUCTIONS_PER_OPERATION = 8,
};

static gboolean
has_few_operations (const PgrProgram *program)
{
  guint32 count = 0;

  for (guint32 i = PGR_N_STUBS; i < program->length; i++)
    count += pgr_first_half (program->code[i].opcode) > PGR_OP_HALT;
  return count <= program->length / INSTRUCTIONS_PER_OPERATION;
}

/* One thread translates. The others go on in the interpreter meanwhile. */
static void
translate_once (const PgrJob *job)
{
  PgrTranslation *translation = job->program->translation;

  if (!g_atomic_int_compare_and_exchange (&translation->is_claimed, FALSE, TRUE))
    return;
  if (g_strcmp0 (g_getenv ("PEGRAT_NATIVE"), "0") != 0
      && (job->tuning.native_at_once || has_few_operations (job->program)))
    {
      translation->free_code = (GDestroyNotify) pgr_native_code_free;
      g_atomic_pointer_set (&translation->code, pgr_translate (job->program));
    }
  g_atomic_int_set (&translation->is_settled, TRUE);
}

/* A run that has lasted until a poll will probably go on, with a step or more for each byte. */
static gboolean
will_be_repaid (const PgrMachine *machine, gsize price)
{
  const PgrJob *job = &machine->job;
  guint64 to_come = machine->last_poll > 0 ? job->length - machine->position : 0;

  return (gsize) g_atomic_pointer_get (&job->program->translation->steps)
             + MIN (to_come, job->max_steps)
         >= price;
}

/* Returns the next instruction, or NULL at the end of the run. */
static const PgrInstruction *
warm_up (PgrMachine *machine, const PgrInstruction *next)
{
  const PgrProgram *program = machine->job.program;
  PgrTranslation *translation = program->translation;
  gsize price = STEPS_PER_PROGRAM + (gsize) STEPS_PER_INSTRUCTION * program->length;

  while (next != NULL && !g_atomic_int_get (&translation->is_settled))
    {
      guint64 before = machine->steps;

      if (machine->job.tuning.native_at_once || will_be_repaid (machine, price))
        translate_once (&machine->job);
      if (g_atomic_int_get (&translation->is_settled))
        break;
      next = pgr_interpret_until_poll (machine, next);
      g_atomic_pointer_add (&translation->steps, (gssize) MIN (machine->steps - before, price));
    }
  return next;
}

void
pgr_run_natively (PgrMachine *machine, const PgrInstruction *start)
{
  PgrTranslation *translation = machine->job.program->translation;

  if (translation != NULL && (start = warm_up (machine, start)) == NULL)
    return;

  const PgrNativeCode *code =
      translation != NULL ? g_atomic_pointer_get (&translation->code) : NULL;
  (code != NULL ? code->run : pgr_interpret) (machine, start);
}
