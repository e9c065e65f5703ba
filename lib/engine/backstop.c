#include "engine/backstop.h"

enum
{
  FIXED_STEPS = 50000000,

  /* An instruction runs again at one position for as long as that is cheaper than the memo. */
  STEPS_PER_INSTRUCTION_AND_BYTE = 256
};

guint64
pgr_backstop (const PgrProgram *program, guint64 input_size)
{
  guint64 per_byte =
      (guint64) STEPS_PER_INSTRUCTION_AND_BYTE * program->length * program->nesting_cost;
  guint64 steps;

  if (!g_uint64_checked_mul (&steps, per_byte, input_size + 1)
      || !g_uint64_checked_add (&steps, steps, FIXED_STEPS))
    return G_MAXUINT64;
  return steps;
}
