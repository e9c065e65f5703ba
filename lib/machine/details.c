/* Contexts form a tree that grows from the open ones, so a miss keeps all that it lies within for
 * the cost of one reference. */
#include "machine/details.h"

#include "core/core.h"
#include "machine/operations.h"

#include <string.h>

/* Deep nesting can fail at one place without bound. The first and the last misses matter most. */
enum
{
  MOST_DETAILS = 4096,
  DETAILS_DROPPED = MOST_DETAILS / 4
};

static const PgrSpot *
spot_of (const PgrMachine *machine, guint32 spot)
{
  return pgr_catalog_spot (machine->job.program->catalog, spot);
}

static void
release (PgrNotes *notes, guint32 number)
{
  while (number != 0 && --pgr_notes_context (notes, number)->references == 0)
    {
      PgrContextNote *context = pgr_notes_context (notes, number);
      guint32 parent = context->parent;

      context->parent = notes->unused;
      notes->unused = number;
      number = parent;
    }
}

static void
drop_details (PgrNotes *notes, guint32 first, guint32 count)
{
  if (count == 0)
    return;

  PgrDetail *dropped = pgr_vector_at (&notes->details, PgrDetail, first);
  for (guint32 i = 0; i < count; i++)
    release (notes, dropped[i].context);
  notes->details.length -= count;
  memmove (dropped, dropped + count, (notes->details.length - first) * sizeof *dropped);
}

static void
note_endless_comment (PgrMachine *machine, guint32 spot)
{
  PgrNotes *notes = &machine->notes;
  const PgrContextNote *comment = pgr_notes_context (notes, notes->context);

  if (machine->position == machine->job.length && notes->endless_comment.spot == 0)
    notes->endless_comment = (PgrSighting){ { comment->start, machine->position }, spot + 1 };
}

gboolean
pgr_note_detail (PgrMachine *machine, guint32 spot)
{
  PgrNotes *notes = &machine->notes;
  const PgrSpot *missed = spot_of (machine, spot);
  PgrRange binding;

  if (missed->role == PGR_ROLE_COMMENT_END && notes->context != 0)
    note_endless_comment (machine, spot);
  if (missed->role == PGR_ROLE_COMMENT_END || machine->position < notes->detail_position
      || (notes->quiet > 0 && (notes->quiet > 1 || machine->position != notes->lookahead)))
    return TRUE;
  if (machine->position > notes->detail_position)
    drop_details (notes, 0, notes->details.length);
  else if (notes->details.length == MOST_DETAILS)
    drop_details (notes, MOST_DETAILS / 2, DETAILS_DROPPED);
  notes->detail_position = machine->position;

  PgrDetail *detail = pgr_vector_push (&notes->details, machine->job.budget, PgrDetail);
  if (detail == NULL)
    return FALSE;
  *detail = (PgrDetail){ spot, notes->context };
  if (missed->role == PGR_ROLE_BACKREFERENCE)
    pgr_find_capture (machine, missed->value, &detail->capture);
  else if ((missed->role == PGR_ROLE_ALIGNED || missed->role == PGR_ROLE_INDENTED)
           && pgr_find_capture (machine, PGR_COLUMN_SLOT, &binding))
    detail->column = binding.start;
  if (notes->context != 0)
    pgr_notes_context (notes, notes->context)->references++;
  return TRUE;
}

/* The new context takes over the reference that kept its parent open. */
const PgrInstruction *
pgr_op_enter (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrNotes *notes = &machine->notes;
  guint32 number = notes->unused;

  if (number != 0)
    notes->unused = pgr_notes_context (notes, number)->parent;
  else if (pgr_vector_push (&notes->contexts, machine->job.budget, PgrContextNote) != NULL)
    number = notes->contexts.length;
  else
    return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  *pgr_notes_context (notes, number) =
      (PgrContextNote){ instruction->value, notes->context, machine->position, PGR_STILL_OPEN, 1 };
  notes->context = number;
  return instruction + 1;
}

static void
leave (PgrNotes *notes, guint32 end)
{
  guint32 number = notes->context;
  PgrContextNote *context = pgr_notes_context (notes, number);

  context->end = end;
  notes->context = context->parent;
  if (context->parent != 0)
    pgr_notes_context (notes, context->parent)->references++;
  release (notes, number);
}

static void
note_gap (PgrRange *last, PgrRange gap)
{
  if (gap.end < last->end || gap.start == gap.end)
    return;
  *last = (PgrRange){ gap.start <= last->end ? MIN (gap.start, last->start) : gap.start, gap.end };
}

const PgrInstruction *
pgr_op_leave_matched (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrNotes *notes = &machine->notes;
  PgrRange range = { pgr_notes_context (notes, notes->context)->start, machine->position };
  PgrSpotRole role = spot_of (machine, instruction->value)->role;

  if (role == PGR_ROLE_GAP && notes->quiet == 0)
    note_gap (&notes->last_gap, range);
  else if (role == PGR_ROLE_TOKEN && notes->quiet == 0 && range.end > notes->last_token.range.end)
    notes->last_token = (PgrSighting){ range, instruction->value + 1 };
  else if (role == PGR_ROLE_COMMENT && notes->endless_comment.range.start == range.start)
    notes->endless_comment.spot = 0;
  leave (notes, range.end);
  return instruction + 1;
}

const PgrInstruction *
pgr_op_leave_failed (PgrMachine *machine, const PgrInstruction *instruction)
{
  leave (&machine->notes, PGR_HAS_FAILED);
  return instruction + 1;
}
