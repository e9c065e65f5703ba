/* Finds left recursion. A cycle is a set of rules that can all call each other without consuming.
 */
#pragma once

#include "core/core.h"

/* Works out all facts, numbers the cycles, and in the body of each member marks the calls that stay
 * in the cycle and wraps the other things tried at the same position as BASE. */
void pgr_analyse (PgrCore *core);

/* Returns, by cycle number less 1, arrays of the members in the order of the grammar. */
GPtrArray *pgr_list_cycles (const PgrCore *core);

/* The names of the members that the author wrote, with commas. */
char *pgr_name_cycle (const GPtrArray *members);
