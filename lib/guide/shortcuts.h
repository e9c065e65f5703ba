/* Lets the program that explains hurry through text that is far from the mistake. Each of its loops
 * gets a SHORTCUT after the body, where the machine may hand further iterations to a second program
 * that takes no notes. Both are made from the same optimised core, and so number the loops alike.
 */
#pragma once

#include "core/core.h"

/* The second program has roots for each loop that take 1, 4, 16 and 64 iterations. One more takes
 * all the characters that are each an iteration, as most in a string are; it may take none. */
enum
{
  PGR_N_STRIDES = 4,
  PGR_STRIDE_FACTOR = 4,
  PGR_STRIDE_OF_SPAN = PGR_N_STRIDES
};

static inline guint
pgr_shortcut_root (guint32 loop, guint stride)
{
  return 1 + (PGR_N_STRIDES + 1) * loop + stride;
}

void pgr_add_shortcuts (PgrCore *core);

/* Makes @core that of the second program. It is then to be optimised again. */
void pgr_keep_only_shortcuts (PgrCore *core);
