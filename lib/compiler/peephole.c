#include "compiler/peephole.h"

static gboolean
never_falls_through (PgrOpcode opcode)
{
  switch (opcode)
    {
    case PGR_OP_DISPATCH:
    case PGR_OP_COMMIT:
    case PGR_OP_REPEAT:
    case PGR_OP_REPEAT_ANY:
    case PGR_OP_RETURN:
    case PGR_OP_RETURN_EMPTY:
    case PGR_OP_RETURN_NODE:
      return TRUE;
    default:
      return FALSE;
    }
}

void
pgr_shorten_jumps (PgrProgram *program)
{
  /* A JUMP only goes forwards, so its target is already as short as it gets. */
  for (guint32 i = program->length; i-- > 0;)
    {
      PgrInstruction *instruction = &program->code[i];

      if (instruction->target->opcode == PGR_OP_JUMP)
        instruction->target = instruction->target->target;
      if (instruction->opcode == PGR_OP_JUMP && never_falls_through (instruction->target->opcode))
        *instruction = *instruction->target;
    }
}

/* The opcode of the pair, or else @first. */
static PgrOpcode
fused (PgrOpcode first, PgrOpcode second)
{
#define PAIR(first, second)                                                                        \
  case PGR_OP_##first *PGR_N_OPCODES + PGR_OP_##second:                                            \
    return PGR_OP_##first##_##second;

  switch ((guint) first * PGR_N_OPCODES + second)
    {
      PGR_FUSED_OPCODES (PAIR)
    default:
      return first;
    }
}

void
pgr_fuse_pairs (PgrProgram *program)
{
  /* Backwards, since the second half may be a pair itself. */
  for (PgrInstruction *first = program->code + program->length - 1; first-- > program->code;)
    first->opcode = fused (first->opcode, first[1].opcode);
}
