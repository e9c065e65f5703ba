/* Tells from the count of steps whether time is linear. */
#pragma once

#include "engine/parse.h"

/* The programs and modes that the guarantee covers. */
typedef enum
{
  WAY_TREE,
  WAY_MATCH,
  WAY_FULL,      /* no threshold hides the trend on short inputs */
  WAY_NO_PASSES, /* nor here; and all left recursion is left to the machine */
  N_WAYS,
} Way;

PgrOptions options_for_way (PegratGrammar *grammar, Way way);

/* An input whose length is about in proportion to @count. */
typedef char *(*InputFunc) (int count, gconstpointer data);

/* Returns NULL if the steps of all runs rise in proportion to the input and stay far from the
 * default limit, and otherwise the counts. */
char *find_steep_growth (PgrOptions options, InputFunc make_input, gconstpointer data);
