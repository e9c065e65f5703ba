/* Long spans. On input that may repeat, their ends are stored at evenly spaced positions, so a scan
 * that starts inside a known one is short. */
#include "machine/operations.h"
#include "machine/scan.h"

static guint32
scan_until (PgrMachine *machine, const PgrSet *set, guint32 from, guint64 limit)
{
  guint32 end = pgr_scan (set, machine->job.input, from, MIN (limit, machine->job.length));

  machine->steps += end - from;
  return end;
}

const PgrInstruction *
pgr_op_span (PgrMachine *machine, const PgrInstruction *instruction)
{
  guint32 spacing = machine->job.tuning.span_spacing;
  guint32 end = machine->position;
  guint64 first = end < machine->frontier ? (guint64) (end / spacing + 1) * spacing : G_MAXUINT32;
  guint64 stop = first;

  for (;; stop += spacing)
    {
      end = scan_until (machine, instruction->set, end,
                        stop < machine->frontier ? stop : G_MAXUINT32);
      if (end < stop || stop >= machine->frontier)
        break;

      const PgrMemoResult *known = pgr_memo_lookup (
          &machine->memo, (PgrMemoKey){ .expression = instruction->value, .position = end });
      if (known != NULL)
        {
          pgr_trace (machine, instruction,
                     (PegratTraceEvent){
                         .kind = PEGRAT_TRACE_KIND_JUMP, .start = end, .end = known->end });
          end = known->end;
          break;
        }
    }
  for (guint64 passed = first; passed < stop; passed += spacing)
    if (!pgr_remember (machine,
                       (PgrMemoKey){ .expression = instruction->value, .position = passed },
                       (PgrMemoResult){ .end = end }))
      return pgr_stop (machine, PGR_OUT_OF_MEMORY);
  machine->position = end;
  return pgr_poll (machine, instruction) ? instruction + 1 : pgr_stub (machine, PGR_STUB_STOPPED);
}
