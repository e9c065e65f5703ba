/* Explains the first mistake, when there is to be no repair. */
#include "recovery/recover.h"

#include "recovery/probe.h"
#include "tree/assembly.h"

/* Backtracking has undone the error nodes, so the way to @failure is gone once more. */
static PgrOutcome
explain_earlier_errors (PgrExplanation *explanation, PgrProbe *probe, guint32 failure)
{
  PgrMachine *machine = &probe->machine;

  if (!pgr_probe_rewind (probe, failure)
      || pgr_probe_advance (probe, failure, G_MAXUINT64) != PGR_PAUSED)
    return probe->stopped;

  PgrOutcome outcome = pgr_assemble (&machine->log, &machine->job, &machine->steps);
  return outcome == PGR_MATCHED ? pgr_explain_recoveries (explanation, &machine->log.records,
                                                          machine->job.program->catalog)
                                : outcome;
}

static PgrOutcome
explain (PgrExplanation *explanation, PgrProbe *probe)
{
  guint32 failure;

  if (!pgr_probe_scan (probe, &failure))
    return probe->stopped;
  if (failure == PGR_ALL_THE_WAY)
    return PGR_DISAGREED;
  pgr_explain_notes (explanation, &probe->machine.notes);
  if (explanation->job.program->catalog->sites->len == 0)
    return PGR_MATCHED;

  /* It is the last, so a label at the same place has the word. */
  g_autoptr (PgrDiagnostic) last = g_ptr_array_steal_index (explanation->diagnostics, 0);
  PgrOutcome outcome = explain_earlier_errors (explanation, probe, failure);
  if (outcome == PGR_MATCHED && !explanation->too_many_errors)
    g_ptr_array_add (explanation->diagnostics, g_steal_pointer (&last));
  return outcome;
}

PgrOutcome
pgr_explain_failure (PgrRecovery *recovery)
{
  PgrExplanation *explanation = &recovery->explanation;
  g_auto (PgrProbe) probe = { 0 };
  PgrOutcome outcome =
      pgr_probe_init (&probe, &explanation->job, recovery->shortcuts, recovery->patch)
          ? explain (explanation, &probe)
          : probe.stopped;

  pgr_tally_add (explanation->tally, &probe.machine);
  return outcome;
}
