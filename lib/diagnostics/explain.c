#include "diagnostics/explain.h"

#include "diagnostics/wording.h"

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

void
pgr_put_in_order (GPtrArray *diagnostics)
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

gboolean
pgr_explanation_has_room (PgrExplanation *explanation, guint32 offset)
{
  if (explanation->diagnostics->len < explanation->max_errors)
    return TRUE;
  explanation->first_untold =
      explanation->too_many_errors ? MIN (explanation->first_untold, offset) : offset;
  explanation->too_many_errors = TRUE;
  return FALSE;
}

static guint32
in_source (const PgrExplanation *explanation, guint32 offset)
{
  return explanation->to_source != NULL
             ? explanation->to_source (offset, explanation->to_source_data)
             : offset;
}

/* Without @notes, the error is at @start. */
static PegratDiagnostic *
describe (PgrExplanation *explanation, PgrNotes *notes, guint32 start, PgrExpectation site)
{
  if (notes != NULL && explanation->to_source != NULL)
    pgr_notes_move (notes, explanation->to_source, explanation->to_source_data);

  const GPtrArray *told = explanation->diagnostics;
  PegratDiagnostic *diagnostic = pgr_describe_failure (
      explanation->source, notes != NULL ? notes->position : in_source (explanation, start),
      explanation->job.program->catalog, notes, site,
      told->len > 0 ? told->pdata[told->len - 1] : NULL);
  g_ptr_array_add (explanation->diagnostics, diagnostic);
  return diagnostic;
}

PegratDiagnostic *
pgr_explain_notes (PgrExplanation *explanation, PgrNotes *notes)
{
  return describe (explanation, notes, 0, (PgrExpectation){ 0 });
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
  if (*steps_left == 0)
    {
      describe (explanation, NULL, start, site);
      return PGR_MATCHED;
    }

  PgrOutcome outcome = pgr_machine_run (&machine, &job);
  PgrNotes *notes = outcome == PGR_NOT_MATCHED ? &machine.notes : NULL;
  pgr_tally_add (explanation->tally, &machine);
  *steps_left -= MIN (machine.steps, *steps_left);

  /* The author's message is about the place of the label. */
  if (notes != NULL && notes->position > start && site.message != NULL)
    notes = NULL;
  describe (explanation, notes, start, site);
  return outcome == PGR_CANCELLED || outcome == PGR_OUT_OF_MEMORY ? outcome : PGR_MATCHED;
}

PgrOutcome
pgr_explain_recoveries (PgrExplanation *explanation, const PgrVector *tree,
                        const PgrCatalog *catalog)
{
  guint64 steps_left = STEPS_TO_START_WITH + (guint64) STEPS_PER_BYTE * explanation->job.length;
  PgrOutcome outcome = PGR_MATCHED;

  for (guint32 i = 0; catalog->sites->len > 0 && i < tree->length && outcome == PGR_MATCHED; i++)
    {
      const PgrRecord *node = pgr_vector_at (tree, PgrRecord, i);
      guint32 site = pgr_record_site (node, catalog);

      if (site == 0)
        continue;
      if (site > explanation->job.program->catalog->sites->len)
        return PGR_DISAGREED;
      if (!pgr_explanation_has_room (explanation, in_source (explanation, node->start)))
        break;
      outcome = explain_recovery (explanation, site, node->start, &steps_left);
    }
  return outcome;
}
