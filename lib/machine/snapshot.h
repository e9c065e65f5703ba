/* The state of a paused run, to go back to. It stays true of any text that is the same as far as
 * the run had looked, so the memo, whose results may have looked farther since, is no part of it.
 */
#pragma once

#include "machine/machine.h"

/* Starts as zeroes. Only the fields that a run changes, and that backtracking needs, are used. */
typedef struct
{
  PgrMachine state;
  guint32 height;
} PgrSavedRun;

/* Both take time that follows the depth of the stack, and return FALSE when memory has run out. */
gboolean pgr_machine_save (const PgrMachine *machine, PgrSavedRun *saved);

/* @machine is the one that was saved, whatever became of its run. Its steps go on counting. */
gboolean pgr_machine_restore (PgrMachine *machine, const PgrSavedRun *saved);

void pgr_saved_run_clear (PgrSavedRun *saved);
