/* Finds out, before any code is written, what a program uses and where its rules and loops begin.
 */
#include "native/translator.h"

enum
{
  KNOWN = 1, /* it goes on to the next instruction or its target, or fails, as its shape says */
  POPS = 2,
  LOGS = 4,
  CAPTURES = 8,
};

/* An operation that is not listed here may do anything, and makes its program opaque. */
static guint
effects_of (PgrOpcode opcode)
{
  switch (opcode)
    {
    case PGR_OP_RETURN_NODE:
    case PGR_OP_NODE:
    case PGR_OP_WRAP:
    case PGR_OP_LEAF:
    case PGR_OP_VISIT: /* growth refers to its seeds, even to those without a node */
      return KNOWN | LOGS;
    case PGR_OP_GROUP:
    case PGR_OP_TEXT_NODE:
      return KNOWN | POPS | LOGS;
    case PGR_OP_CAPTURE:
    case PGR_OP_FORGET_CAPTURES:
    case PGR_OP_FORGET_COLUMN:
      return KNOWN | POPS | CAPTURES;
    case PGR_OP_COLUMN_SCOPE:
      return KNOWN | CAPTURES;
    case PGR_OP_ONE_LINE:
      return KNOWN | POPS;
    case PGR_OP_ALIGNED:
    case PGR_OP_INDENTED:
    case PGR_OP_CUT:
    case PGR_OP_UNLESS_CUT:
    case PGR_OP_CUT_SCOPE:
    case PGR_OP_CUT_SCOPE_MATCHED:
    case PGR_OP_CUT_SCOPE_FAILED:
    case PGR_OP_PART_STARTED:
    case PGR_OP_PART_MATCHED:
    case PGR_OP_PART_FAILED:
    case PGR_OP_BACKREFERENCE:
      return KNOWN;
    default:
      return opcode <= PGR_OP_HALT ? KNOWN : 0;
    }
}

gboolean
pgr_operation_pops (PgrOpcode opcode)
{
  return (effects_of (opcode) & POPS) != 0;
}

static void
note_target (PgrTranslator *t, const PgrInstruction *instruction)
{
  PgrSite *site = pgr_site (t, instruction->target);

  switch (instruction->opcode)
    {
    case PGR_OP_CALL:
      if (site->prologue == 0)
        site->prologue = pgr_x86_label (&t->code);
      pgr_may_reach (t, instruction->target, &t->called, PGR_ANY_OUTLOOK);
      break;
    case PGR_OP_VISIT:
      pgr_may_reach (t, instruction->target, &t->unknown, PGR_ANY_OUTLOOK);
      break;
    case PGR_OP_REPEAT:
      site->starts_loop = TRUE;
      pgr_may_reach (t, instruction->target, NULL, (PgrOutlook){ instruction->set->bytes, FALSE });
      break;
    case PGR_OP_REPEAT_ANY:
      site->starts_loop = TRUE;
      pgr_may_reach (t, instruction->target, NULL, PGR_ANY_OUTLOOK);
      break;
    default:
      break;
    }
}

void
pgr_survey (PgrTranslator *t)
{
  const PgrProgram *program = t->program;
  guint effects = 0;

  for (guint32 i = PGR_N_STUBS; i < program->length; i++)
    {
      guint own = effects_of (pgr_first_half (program->code[i].opcode));

      effects |= own;
      t->is_opaque |= own == 0;
    }
  t->logs = t->is_opaque || (effects & LOGS);
  t->captures = t->is_opaque || (effects & CAPTURES);
  for (guint32 i = PGR_N_STUBS; i < program->length; i++)
    {
      if (t->is_opaque)
        pgr_may_reach (t, &program->code[i], &t->unknown, PGR_ANY_OUTLOOK);
      note_target (t, &program->code[i]);
    }
  for (guint i = 0; i < program->n_roots; i++)
    pgr_may_reach (t, program->roots[i], &t->unknown, PGR_ANY_OUTLOOK);
}
