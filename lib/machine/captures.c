/* The live bindings are an interned list with one item for each capture, and one for the column of
 * the rule, so that a frame can save them and a memo key can hold them as one number. */
#include "machine/operations.h"

/* The first part is also what keeps these apart from the machine's other tuples. */
#define BINDING 0x80000000U

enum
{
  NAME,
  REST,
  START,
  END
};

typedef struct
{
  PgrMachine *machine;
  guint64 kept;     /* by pgr_binding_bit() */
  guint32 left_out; /* a name, or 0 */
  gboolean for_key;
  gboolean failed; /* for lack of memory */
} Filter;

/* The items of @list that pass, in front of @rest. It recurses once for each name, and a grammar
 * has few. */
static guint32
filter_onto (Filter *filter, guint32 list, guint32 rest)
{
  PgrMachine *machine = filter->machine;

  if (list == 0)
    return rest;

  PgrTuple item = *pgr_interned (&machine->tuples, list);
  guint32 slot = item.parts[NAME] & ~BINDING;

  machine->steps++;
  item.parts[REST] = filter_onto (filter, item.parts[REST], rest);
  if (item.parts[NAME] == filter->left_out || !(filter->kept & pgr_binding_bit (slot)))
    return item.parts[REST];

  /* A column's second number decides no match. */
  if (filter->for_key && slot == PGR_COLUMN_SLOT)
    item.parts[END] = 0;
  list = pgr_intern (&machine->tuples, machine->job.budget, item);
  filter->failed |= list == 0;
  return list;
}

guint32
pgr_bindings_for_key (PgrMachine *machine, guint32 tag, guint64 keyed)
{
  Filter filter = { machine, keyed, .for_key = TRUE };
  guint32 all = tag >> PGR_FRAME_KIND_BITS;
  guint32 list = filter_onto (&filter, all, 0);

  /* More than is needed makes a key that is still right. */
  return (filter.failed ? all : list) << PGR_FRAME_KIND_BITS;
}

gboolean
pgr_merge_bindings (PgrMachine *machine, guint32 tag, guint64 taken)
{
  Filter filter = { machine, ~taken };
  guint32 others = filter_onto (&filter, machine->tag >> PGR_FRAME_KIND_BITS, 0);

  filter.kept = taken;
  machine->tag = filter_onto (&filter, tag >> PGR_FRAME_KIND_BITS, others) << PGR_FRAME_KIND_BITS;
  return !filter.failed;
}

gboolean
pgr_bind (PgrMachine *machine, guint32 slot, PgrRange value)
{
  Filter filter = { machine, G_MAXUINT64, BINDING | slot };
  guint32 rest = filter_onto (&filter, machine->tag >> PGR_FRAME_KIND_BITS, 0);
  guint32 list = pgr_intern (&machine->tuples, machine->job.budget,
                             (PgrTuple){ { BINDING | slot, rest, value.start, value.end } });

  machine->tag = list << PGR_FRAME_KIND_BITS;
  return !filter.failed && list != 0;
}

gboolean
pgr_find_capture (const PgrMachine *machine, guint32 slot, PgrRange *value)
{
  for (guint32 list = machine->tag >> PGR_FRAME_KIND_BITS; list != 0;)
    {
      const guint32 *item = pgr_interned (&machine->tuples, list)->parts;

      *value = (PgrRange){ item[START], item[END] };
      if (item[NAME] == (BINDING | slot))
        return TRUE;
      list = item[REST];
    }
  return FALSE;
}

const PgrInstruction *
pgr_op_capture (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrRange text = { (machine->top--)->position, machine->position };

  return pgr_if_allocated (machine, pgr_bind (machine, instruction->value, text), instruction + 1);
}

const PgrInstruction *
pgr_op_backreference (PgrMachine *machine, const PgrInstruction *instruction)
{
  const guint8 *input = machine->job.input;
  guint32 same = 0;
  PgrRange text;

  if (!pgr_find_capture (machine, instruction->value, &text))
    return instruction->target;

  guint32 length = text.end - text.start;
  while (same < MIN (length, machine->job.length - machine->position)
         && input[text.start + same] == input[machine->position + same])
    same++;
  machine->steps += same;
  if (same < length)
    return instruction->target;
  machine->position += length;
  return instruction + 1;
}

const PgrInstruction *
pgr_op_forget_captures (PgrMachine *machine, const PgrInstruction *instruction)
{
  machine->tag = machine->top->tag & ~PGR_FRAME_KIND_MASK;
  machine->top--;
  return instruction + 1;
}
