/* The optimiser stage: rewrites an analysed core into one that matches the same, faster. */
#pragma once

#include "core/core.h"
#include "optimiser/passes.h"

void pgr_optimise (PgrCore *core, PgrPasses passes);
