/* Turns the machine's log into a tree. */
#pragma once

#include "machine/machine.h"

/* Leaves only nodes and their tokens in the records of @log, which the program of @job wrote. Each
 * record that it reads adds one to @steps, which the limit and the watcher of @job apply to.
 * Returns PGR_MATCHED, or why it stopped. */
PgrOutcome pgr_assemble (PgrLog *log, const PgrJob *job, guint64 *steps);
