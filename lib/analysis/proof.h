/* Decides whether parsing takes linear time. docs/linear-time.md has the argument. */
#pragma once

#include "core/core.h"

typedef struct
{
  char *risk; /* NULL if it does, and otherwise the reason why that cannot be shown */

  /* At least 1: how many times over nested entries may run one piece of the grammar. */
  guint64 nesting_cost;
} PgrVerdict;

/* @core has been analysed, and holds only what its roots can reach. */
PgrVerdict pgr_prove (const PgrCore *core);
