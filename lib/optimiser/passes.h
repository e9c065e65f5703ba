/* The optimisations, each of which can be switched off. None changes a result. */
#pragma once

#include <glib.h>

typedef enum
{
  /* These rewrite the core. */
  PGR_PASS_GROWTH_LOOPS = 1 << 0,
  PGR_PASS_INLINE = 1 << 1,
  PGR_PASS_SUFFIXES = 1 << 2,
  PGR_PASS_FLATTEN = 1 << 3,
  PGR_PASS_CLASSES = 1 << 4,
  PGR_PASS_SPANS = 1 << 5,
  PGR_PASS_FIELDS = 1 << 6,

  /* These choose instructions. */
  PGR_PASS_GUARDS = 1 << 7,
  PGR_PASS_DISPATCH = 1 << 8,
  PGR_PASS_LEAVES = 1 << 9,
  PGR_PASS_JUMPS = 1 << 10,
  PGR_PASS_FUSE = 1 << 11,
  PGR_PASS_VECTORS = 1 << 12,

  /* This one does both. */
  PGR_PASS_KEYWORDS = 1 << 13,

  /* This one translates the finished program. */
  PGR_PASS_NATIVE = 1 << 14,

  PGR_ALL_PASSES = (1 << 15) - 1,

  /* Without these, each use of a rule is still a call, as in the textbook. */
  PGR_PASSES_THAT_REMOVE_CALLS = PGR_PASS_GROWTH_LOOPS | PGR_PASS_INLINE,
} PgrPasses;

/* In the order of the flags, ending in NULL. */
const char *const *pgr_pass_names (void);

/* The passes in a list of names with commas, where "all" is every one. Others are ignored. */
PgrPasses pgr_passes_from_string (const char *names);
