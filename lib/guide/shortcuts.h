/* Lets the program that explains hurry through text that is far from the mistake. Each of its loops
 * gets a SHORTCUT after the body, where the machine may hand further iterations to a second program
 * that takes no notes. Both are made from the same optimised core, and so number the loops alike.
 */
#pragma once

#include "core/core.h"

/* The second program has two roots for each loop: one iteration, and this many. */
enum
{
  PGR_ITERATIONS_AT_ONCE = 64
};

static inline guint
pgr_shortcut_root (guint32 loop, gboolean many)
{
  return 1 + 2 * loop + (many ? 1 : 0);
}

void pgr_add_shortcuts (PgrCore *core);

/* Makes @core that of the second program. It is then to be optimised again. */
void pgr_keep_only_shortcuts (PgrCore *core);
