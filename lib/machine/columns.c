#include "machine/operations.h"

enum
{
  LANDMARK_SPACING = 64,
  TAB_WIDTH = 8
};

void
pgr_columns_forget (PgrColumns *columns, guint32 offset)
{
  columns->landmarks.length = MIN (columns->landmarks.length, offset / LANDMARK_SPACING + 1);
  columns->last = (PgrColumn){ 0 };
  if (columns->tab_dependent > offset)
    columns->tab_dependent = 0;
}

void
pgr_columns_clear (PgrColumns *columns, PgrBudget *budget)
{
  pgr_vector_clear (&columns->landmarks, budget, sizeof (PgrColumn));
}

static PgrColumn
advance (const PgrJob *job, PgrColumn at, guint32 offset)
{
  /* Only the last line counts, and a test is most often near its start. */
  for (guint32 start = offset; start > at.offset; start--)
    if (job->input[start - 1] == '\n' || job->input[start - 1] == '\r')
      at = (PgrColumn){ start, start, 0, 0 };

  for (; at.offset < offset; at.offset++)
    {
      guint8 byte = job->input[at.offset];

      if (job->program->over_bytes || (byte & 0xC0) != 0x80)
        {
          guint32 width = byte == '\t' ? TAB_WIDTH - at.column % TAB_WIDTH : 1;

          at.column += MIN (width, G_MAXUINT32 - at.column);
          at.characters++;
        }
    }
  return at;
}

/* FALSE when memory has run out. */
static gboolean
locate (PgrMachine *machine, guint32 offset, PgrColumn *column)
{
  PgrColumns *columns = &machine->columns;
  PgrVector *landmarks = &columns->landmarks;

  if (columns->last.offset == offset)
    {
      *column = columns->last;
      return TRUE;
    }
  while (landmarks->length <= offset / LANDMARK_SPACING)
    {
      PgrColumn *next = pgr_vector_push (landmarks, machine->job.budget, PgrColumn);

      if (next == NULL)
        return FALSE;
      *next = landmarks->length == 1
                  ? (PgrColumn){ 0 }
                  : advance (&machine->job, next[-1], next[-1].offset + LANDMARK_SPACING);
    }

  PgrColumn from = *pgr_vector_at (landmarks, PgrColumn, offset / LANDMARK_SPACING);
  if (columns->last.offset > from.offset && columns->last.offset <= offset)
    from = columns->last;
  *column = columns->last = advance (&machine->job, from, offset);
  return TRUE;
}

const PgrInstruction *
pgr_op_column_scope (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrColumn here;

  return pgr_if_allocated (
      machine,
      locate (machine, machine->position, &here)
          && pgr_bind (machine, PGR_COLUMN_SLOT, (PgrRange){ here.column, here.characters }),
      instruction + 1);
}

const PgrInstruction *
pgr_op_forget_column (PgrMachine *machine, const PgrInstruction *instruction)
{
  guint32 before = (machine->top--)->tag & ~PGR_FRAME_KIND_MASK;

  return pgr_if_allocated (machine,
                           pgr_take_bindings (machine, before, pgr_binding_bit (PGR_COLUMN_SLOT)),
                           instruction + 1);
}

static gboolean
passes (const PgrInstruction *test, guint32 here, guint32 of_rule)
{
  return test->opcode == PGR_OP_ALIGNED ? here == of_rule : here > of_rule;
}

const PgrInstruction *
pgr_op_test_column (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrRange of_rule;
  PgrColumn here;

  if (!locate (machine, machine->position, &here))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);

  /* A second look at a recovered error starts in the middle of its rule. */
  if (!pgr_find_capture (machine, PGR_COLUMN_SLOT, &of_rule))
    return instruction + 1;

  gboolean passed = passes (instruction, here.column, of_rule.start);
  if (machine->columns.tab_dependent == 0
      && passed != passes (instruction, here.characters, of_rule.end))
    machine->columns.tab_dependent = machine->position + 1;
  return passed ? instruction + 1 : instruction->target;
}

const PgrInstruction *
pgr_op_one_line (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrColumn start;
  PgrColumn end;

  if (!locate (machine, (machine->top--)->position, &start)
      || !locate (machine, machine->position, &end))
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  return start.line_start == end.line_start ? instruction + 1 : instruction->target;
}
