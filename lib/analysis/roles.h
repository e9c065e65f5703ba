/* What each member of a cycle is, given the entries that the cycle has at a position. The machine
 * and the proof both ask here, so they agree on where there are entries. */
#pragma once

#include "core/core.h"

typedef struct
{
  /* The depth, from 1, of the innermost entry that it can reach without passing another. Deeper
   * ones cannot change its result, so it is called as if they were not there. */
  guint home : 31;

  /* It can reach itself without passing an entry, and so needs one of its own. */
  guint grows : 1;
} PgrRole;

/* Both arrays are by slot. On the way in, a member with an entry has its depth as its home, and
 * the others have 0. */
void pgr_find_roles (const PgrLeftCalls *cycle, PgrRole *roles);
