/* Works out what was expected, once a parse has gone wrong, by running a program that takes notes.
 * That always runs the same way, so errors do not depend on the memo mode or on the passes. */
#pragma once

#include "diagnostics/diagnostic.h"
#include "machine/machine.h"

typedef struct
{
  PgrJob job; /* with the program that explains */
  PgrSource *source;
  guint64 max_errors;
  GPtrArray *diagnostics; /* the results are added here */
  PgrTally *tally;
  gboolean too_many_errors; /* there were more than were added */
  guint32 first_untold;     /* where the next one is */
} PgrExplanation;

/* Each returns PGR_MATCHED unless it was stopped, and has then added a diagnostic. */

/* For each error node in @tree, which has the types of @catalog. */
PgrOutcome pgr_explain_recoveries (PgrExplanation *explanation, const PgrVector *tree,
                                   const PgrCatalog *catalog);

/* For input that does not match: the errors recovered from on the way, then the last one. */
PgrOutcome pgr_explain_failure (PgrExplanation *explanation);
