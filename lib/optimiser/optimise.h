/* The optimiser stage: rewrites an analysed core into one that matches the same, faster. */
#pragma once

#include "core/core.h"
#include "optimiser/passes.h"

void pgr_optimise (PgrCore *core, PgrPasses passes);

/* Most rules have been inlined, and their bodies need no more analysis. */
void pgr_empty_unreachable_rules (PgrCore *core);
