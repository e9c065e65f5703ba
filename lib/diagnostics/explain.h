/* Works out what was expected, once a parse has gone wrong, by running a program that takes notes.
 * That always runs the same way, so errors do not depend on the memo mode or on the passes. */
#pragma once

#include "diagnostics/diagnostic.h"
#include "machine/machine.h"

typedef struct
{
  PgrJob job; /* with the program that explains */
  PgrSource *source;

  /* Unless it is NULL, the job's input is a repaired text, and this gives offsets in the source. */
  guint32 (*to_source) (guint32 offset, gpointer data);
  gpointer to_source_data;

  guint64 max_errors;
  GPtrArray *diagnostics; /* the results are added here */
  PgrTally *tally;
  gboolean too_many_errors; /* there were more than were added */
  guint32 first_untold;     /* where the next one is */
} PgrExplanation;

/* Adds the error that @notes describe, and returns it. The notes are then those of the source. */
PegratDiagnostic *pgr_explain_notes (PgrExplanation *explanation, PgrNotes *notes);

/* Adds an error for each error node in @tree, which has the types of @catalog, up to the limit.
 * Returns PGR_MATCHED unless it was stopped. */
PgrOutcome pgr_explain_recoveries (PgrExplanation *explanation, const PgrVector *tree,
                                   const PgrCatalog *catalog);

/* Whether one more error, at @offset, is within the limit. */
gboolean pgr_explanation_has_room (PgrExplanation *explanation, guint32 offset);

/* Sorts the errors by place. Those after the first at one place only follow from it, and go. */
void pgr_put_in_order (GPtrArray *diagnostics);
