/* Takes the shortcuts of guide/shortcuts.h for the program that explains. */
#pragma once

#include "machine/machine.h"

/* How a loop is being hurried through. It is kept over a pause. */
typedef struct
{
  const PgrInstruction *shortcut; /* where the run paused; or NULL */
  guint32 position;
  guint stride;
  guint n_strides;          /* that may still fit in the loop */
  gboolean is_by_character; /* the last iterations were as short as characters */
  gboolean has_spans;       /* none has been too short to repay its run */
} PgrPace;

/* Starts as zeroes, but for the program. */
typedef struct
{
  const PgrProgram *program; /* without notes; NULL if the text is too short to repay it */
  guint32 limit;             /* an iteration that may have looked at this offset is not left out */
  guint32 hidden;            /* none that was left out has looked this far */

  guint32 farthest;
  guint64 gained;       /* steps of the iterations that were left out */
  guint64 wasted_short; /* and of the attempts that came to nothing */
  guint64 wasted_long;
  guint n_cut_short;
  PgrPace pace;
} PgrHurry;

/* A PgrShortcutFunc, for a PgrHurry. It pauses the run now and then, so that a waypoint can be
 * left. */
const PgrInstruction *pgr_hurry (PgrMachine *machine, const PgrInstruction *shortcut,
                                 gpointer data);

/* Says that @program is about to take @steps. They come in short runs, none of which could tell
 * that native code will be repaid. */
void pgr_expect_shortcuts (const PgrProgram *program, guint64 steps);

/* An offset from which @machine has not looked at the text. @explainer is of the same grammar. */
guint32 pgr_unseen_from (const PgrMachine *machine, const PgrProgram *explainer);
