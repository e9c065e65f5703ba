/* The errors for limits. Each names the parser's property that raises it. */
#pragma once

#include "engine/options.h"

void pgr_refuse_input_size (GError **error, guint64 limit);
void pgr_refuse_loading (GError **error);
void pgr_refuse_errors (GError **error, PgrSource *source, guint32 position, guint64 limit);

/* For an outcome that is neither a match nor a mismatch, of the last run in @tally. @job is that of
 * the parse. */
void pgr_refuse_outcome (GError **error, PgrOutcome outcome, const PgrJob *job, PgrSource *source,
                         const PgrTally *tally);
