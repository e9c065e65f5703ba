/* Finds left recursion. A cycle is a set of rules that can all call each other without consuming.
 */
#pragma once

#include "core/core.h"

/* Works out all facts, numbers the cycles, and marks the left edge of each member. */
void pgr_analyse (PgrCore *core);

/* Returns, by cycle number less 1, arrays of the members in the order of the grammar. */
GPtrArray *pgr_list_cycles (const PgrCore *core);

/* The names of the members that the author wrote, with commas. */
char *pgr_name_cycle (const GPtrArray *members);
