/* Takes the shortcuts of guide/shortcuts.h for the program that explains. */
#pragma once

#include "machine/machine.h"

/* Starts as zeroes, but for the program. */
typedef struct
{
  const PgrProgram *program; /* without notes; NULL if the text is too short to repay it */
  guint32 limit;             /* an iteration that may have looked at this offset is not left out */
  guint32 hidden;            /* none that was left out has looked this far */

  guint32 farthest;
  guint64 gained; /* steps of the iterations that were left out */
  guint64 wasted_short; /* and of the attempts that came to nothing */
  guint64 wasted_long;
  guint n_cut_short;
} PgrHurry;

/* A PgrShortcutFunc. It pauses the run now and then, so that a waypoint can be left. */
const PgrInstruction *pgr_hurry (PgrMachine *machine, const PgrInstruction *shortcut,
                                 gpointer hurry);

/* An offset from which @machine has not looked at the text. @explainer is of the same grammar. */
guint32 pgr_unseen_from (const PgrMachine *machine, const PgrProgram *explainer);
