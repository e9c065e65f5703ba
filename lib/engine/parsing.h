/* What the files of the engine share during one parse. */
#pragma once

#include "engine/parse.h"
#include "recovery/patch.h"

typedef struct
{
  const PgrOptions *options;
  PgrReport *report;
  PgrSource *source;  /* until the tree takes it */
  PgrSource *legible; /* the same without its invalid bytes; NULL if it has none */
  PgrPatch patch;     /* of the one of those that is parsed */
  PgrBudget budget;
  PgrJob job;         /* of the first run */
  PgrMachine machine; /* of the run whose log becomes the tree */
  guint32 end;        /* of what that run took */
  PgrTally tally;
  gint64 started;
  gint64 next_progress;
  guint32 farthest;
} PgrParse;

static inline const PgrSource *
pgr_parse_text (const PgrParse *parse)
{
  return parse->legible != NULL ? parse->legible : parse->source;
}

/* parse.c: leaves the assembled records in the log if @job matches or pauses, and otherwise none.
 */
PgrOutcome pgr_parse_match (PgrParse *parse, const PgrJob *job);

/* mistakes.c: for input that has not @matched, or has only with errors. Returns PGR_MATCHED if the
 * log is to become a tree and PGR_NOT_MATCHED if not, and has then set the report's error. */
PgrOutcome pgr_report_mistakes (PgrParse *parse, gboolean matched);

/* legible.c: reports the invalid UTF-8 from @first on, and makes a text without it. FALSE once it
 * has set the report's error. */
gboolean pgr_make_legible (PgrParse *parse, const PgrProblem *first);
