/* The machine's side of the memo: when entries are dropped. */
#include "machine/operations.h"

/* Frames that only record a failure and fail on are not ways back. */
static guint32
oldest_backtrack_point (const PgrMachine *machine)
{
  for (const PgrFrame *frame = pgr_vector_at (&machine->frames, PgrFrame, 1); frame <= machine->top;
       frame++)
    if ((frame->tag & PGR_FRAME_KIND_MASK) == PGR_FRAME_CHOICE
        && frame->resume != pgr_stub (machine, PGR_STUB_VISIT_FAILED))
      return frame->position;
  return machine->position;
}

gboolean
pgr_remember (PgrMachine *machine, PgrMemoKey key, PgrMemoResult result)
{
  /* Each sweep waits for enough new entries to pay for it. */
  if (pgr_memo_root_size (&machine->memo) >= machine->next_sweep)
    {
      pgr_memo_drop_before (&machine->memo, oldest_backtrack_point (machine));
      machine->next_sweep =
          MAX (2 * pgr_memo_root_size (&machine->memo) + pgr_frame_height (machine) / 4,
               machine->job.tuning.first_sweep);
    }
  machine->steps++;
  return pgr_memo_store (&machine->memo, key, result);
}
