/* Finds the mistakes in a text that does not match, and repairs them. docs/recovery.md has the
 * method. All of it runs one program in one way, so no result depends on the options of the parse.
 */
#pragma once

#include "diagnostics/explain.h"
#include "recovery/patch.h"

typedef struct
{
  PgrExplanation explanation;
  const PgrProgram *shortcuts; /* as in guide/shortcuts.h, or NULL */
  PgrPatch *patch;             /* it starts with no edits */

  /* The repaired text matches. If not, the last edit is all that could not be repaired. */
  gboolean matches;
} PgrRecovery;

/* Both add diagnostics, and return PGR_MATCHED unless they were stopped. */

/* The errors that labels recovered from on the way, then the one that ended the parse. */
PgrOutcome pgr_explain_failure (PgrRecovery *recovery);

/* An error for each repair. The job of the explanation then has the repaired text. */
PgrOutcome pgr_recover (PgrRecovery *recovery);
