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

void
pgr_fuse_pairs (PgrProgram *program)
{
#define ROW(first, second) { PGR_OP_##first, PGR_OP_##second, PGR_OP_##first##_##second },
  static const guint8 pairs[][3] = { PGR_FUSED_OPCODES (ROW) };
#undef ROW

  /* Backwards, since the second half may be a pair itself. */
  for (PgrInstruction *first = program->code + program->length - 1; first-- > program->code;)
    for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
      if (first->opcode == pairs[i][0] && first[1].opcode == pairs[i][1])
        first->opcode = pairs[i][2];
}
