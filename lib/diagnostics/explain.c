#include "diagnostics/explain.h"

#include "diagnostics/wording.h"
#include "tree/assembly.h"

/* What all recovered errors together may spend on their second look. */
enum
{
  STEPS_TO_START_WITH = 10000000,
  STEPS_PER_BYTE = 200
};

static int
compare_places (gconstpointer a, gconstpointer b)
{
  guint32 first = (*(PegratDiagnostic *const *) a)->range.start;
  guint32 second = (*(PegratDiagnostic *const *) b)->range.start;

  return (first > second) - (first < second);
}

/* Errors after the first at one place only follow from it. */
static void
put_in_order (GPtrArray *diagnostics)
{
  guint kept = 0;

  g_ptr_array_sort (diagnostics, compare_places);
  for (guint i = 0; i < diagnostics->len; i++)
    if (kept == 0 || compare_places (&diagnostics->pdata[kept - 1], &diagnostics->pdata[i]) != 0)
      {
        gpointer repeated = diagnostics->pdata[kept];

        diagnostics->pdata[kept++] = diagnostics->pdata[i];
        diagnostics->pdata[i] = repeated;
      }
  g_ptr_array_set_size (diagnostics, (int) kept);
}

static PgrOutcome
run (PgrExplanation *explanation, PgrMachine *machine, const PgrJob *job)
{
  PgrOutcome outcome = pgr_machine_run (machine, job);

  pgr_tally_add (explanation->tally, machine);
  return outcome;
}

/* Tries again what failed at @start. Once @steps_left is used up, it can only say what it found. */
static PgrOutcome
explain_recovery (PgrExplanation *explanation, guint32 site_number, guint32 start,
                  guint64 *steps_left)
{
  const PgrCatalog *catalog = explanation->job.program->catalog;
  PgrExpectation site = g_array_index (catalog->sites, PgrExpectation, site_number - 1);
  g_auto (PgrMachine) machine = { 0 };
  PgrJob job = explanation->job;

  job.root = site_number;
  job.start = start;
  job.max_steps = *steps_left;

  PgrOutcome outcome = *steps_left > 0 ? run (explanation, &machine, &job) : PGR_OUT_OF_STEPS;
  const PgrNotes *notes = outcome == PGR_NOT_MATCHED ? &machine.notes : NULL;
  *steps_left -= MIN (machine.steps, *steps_left);

  /* The author's message is about the place of the label. */
  if (notes != NULL && notes->position > start && site.message != NULL)
    notes = NULL;
  g_ptr_array_add (explanation->diagnostics,
                   pgr_describe_failure (explanation->source,
                                         notes != NULL ? notes->position : start, catalog, notes,
                                         site));
  return outcome == PGR_CANCELLED ? outcome : PGR_MATCHED;
}

PgrOutcome
pgr_explain_recoveries (PgrExplanation *explanation, const PgrVector *tree,
                        const PgrCatalog *catalog)
{
  guint64 steps_left = STEPS_TO_START_WITH + (guint64) STEPS_PER_BYTE * explanation->job.length;
  PgrOutcome outcome = PGR_MATCHED;

  for (guint32 i = 0; i < tree->length && outcome == PGR_MATCHED && !explanation->too_many_errors;
       i++)
    {
      const PgrRecord *node = pgr_vector_at (tree, PgrRecord, i);
      guint32 site = pgr_record_site (node, catalog);

      if (site == 0)
        continue;
      if (site > explanation->job.program->catalog->sites->len)
        return PGR_DISAGREED;
      explanation->first_untold = node->start;
      explanation->too_many_errors = explanation->diagnostics->len == explanation->max_errors;
      if (!explanation->too_many_errors)
        outcome = explain_recovery (explanation, site, node->start, &steps_left);
    }
  put_in_order (explanation->diagnostics);
  return outcome;
}

/* Backtracking has undone the error nodes, so the parse is run once more, as far as @farthest. */
static PgrOutcome
explain_earlier_errors (PgrExplanation *explanation, guint32 farthest)
{
  g_auto (PgrMachine) machine = { 0 };
  PgrJob job = explanation->job;

  job.pause_at = farthest;

  PgrOutcome outcome = pgr_machine_run (&machine, &job);
  pgr_machine_trim (&machine);
  if (outcome == PGR_PAUSED)
    outcome = pgr_assemble (&machine.log, &job, &machine.steps);
  pgr_tally_add (explanation->tally, &machine);
  if (outcome != PGR_MATCHED)
    return outcome == PGR_NOT_MATCHED ? PGR_MATCHED : outcome;
  return pgr_explain_recoveries (explanation, &machine.log.records, job.program->catalog);
}

PgrOutcome
pgr_explain_failure (PgrExplanation *explanation)
{
  const PgrCatalog *catalog = explanation->job.program->catalog;
  g_auto (PgrMachine) machine = { 0 };
  PgrOutcome outcome = run (explanation, &machine, &explanation->job);

  if (outcome != PGR_NOT_MATCHED)
    return outcome == PGR_MATCHED ? PGR_DISAGREED : outcome;
  pgr_machine_trim (&machine);
  pgr_log_clear (&machine.log);
  outcome = catalog->sites->len > 0 ? explain_earlier_errors (explanation, machine.notes.position)
                                    : PGR_MATCHED;
  if (outcome == PGR_MATCHED && !explanation->too_many_errors)
    g_ptr_array_add (explanation->diagnostics,
                     pgr_describe_failure (explanation->source, machine.notes.position, catalog,
                                           &machine.notes, (PgrExpectation){ 0 }));
  put_in_order (explanation->diagnostics);
  return outcome;
}
