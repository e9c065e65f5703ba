/* The live captures are an interned list with one item for each name, so that a frame can save them
 * and a memo key can hold them as one number. */
#include "machine/operations.h"

/* The first part is also what keeps these apart from the machine's other tuples. */
#define CAPTURE_OF(slot) (0x80000000U | (slot))
enum
{
  NAME,
  REST,
  START,
  END
};

/* Recurses once for each name, and a grammar has few. Sets *@allocated to FALSE on failure. */
static guint32
without (PgrMachine *machine, guint32 list, guint32 slot, gboolean *allocated)
{
  if (list == 0)
    return 0;

  PgrTuple item = *pgr_interned (&machine->tuples, list);
  machine->steps++;
  if (item.parts[NAME] == CAPTURE_OF (slot))
    return item.parts[REST];
  item.parts[REST] = without (machine, item.parts[REST], slot, allocated);
  list = pgr_intern (&machine->tuples, machine->job.budget, item);
  *allocated &= list != 0;
  return list;
}

const PgrInstruction *
pgr_op_capture (PgrMachine *machine, const PgrInstruction *instruction)
{
  gboolean allocated = TRUE;
  guint32 rest =
      without (machine, machine->tag >> PGR_FRAME_KIND_BITS, instruction->value, &allocated);
  PgrTuple item = { { CAPTURE_OF (instruction->value), rest, machine->top->position,
                      machine->position } };
  guint32 list = pgr_intern (&machine->tuples, machine->job.budget, item);

  machine->top--;
  machine->tag = list << PGR_FRAME_KIND_BITS;
  return pgr_if_allocated (machine, allocated && list != 0, instruction + 1);
}

const PgrInstruction *
pgr_op_backreference (PgrMachine *machine, const PgrInstruction *instruction)
{
  const guint8 *input = machine->job.input;

  for (guint32 list = machine->tag >> PGR_FRAME_KIND_BITS; list != 0;)
    {
      const guint32 *item = pgr_interned (&machine->tuples, list)->parts;
      guint32 length = item[END] - item[START];
      guint32 same = 0;

      machine->steps++;
      list = item[REST];
      if (item[NAME] != CAPTURE_OF (instruction->value))
        continue;
      while (same < MIN (length, machine->job.length - machine->position)
             && input[item[START] + same] == input[machine->position + same])
        same++;
      machine->steps += same;
      if (same < length)
        break;
      machine->position += length;
      return instruction + 1;
    }
  return instruction->target;
}

const PgrInstruction *
pgr_op_forget_captures (PgrMachine *machine, const PgrInstruction *instruction)
{
  machine->tag = machine->top->tag & ~PGR_FRAME_KIND_MASK;
  machine->top--;
  return instruction + 1;
}
