/* Decides whether parsing takes linear time. docs/linear-time.md has the argument. */
#pragma once

#include "core/core.h"

/* Returns NULL if it does, and otherwise the reason why that cannot be shown. @core has been
 * analysed, and holds only what its root can reach. */
char *pgr_find_time_risk (const PgrCore *core);
