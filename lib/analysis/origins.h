/* The test for nested entries: "The test" in docs/linear-time.md. */
#pragma once

#include "core/core.h"

typedef struct
{
  gboolean too_large;
  const PgrRule *mixer; /* an inner entry that may compare ends of different origin, or NULL */
  const PgrRule *outer; /* the entry that one of them comes from */
  guint64 nesting_cost;
} PgrOrigins;

/* Follows every nest of entries that starts at one of @members that is @entered, by rule index.
 * *@work is counted on from cycle to cycle. */
PgrOrigins pgr_trace_origins (const PgrLeftCalls *cycle, const GPtrArray *members,
                              const gboolean *entered, guint64 *work);
