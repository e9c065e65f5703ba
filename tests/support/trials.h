/* Puts one grammar through all that the guarantee promises of it. */
#pragma once

#include "generator.h"

typedef enum
{
  SOURCE_PLAIN, /* generate_model() */
  SOURCE_EDGES,
  SOURCE_NESTS,
  SOURCE_RICH, /* edges, in the notation of 1.0 */
  SOURCE_CUTS, /* and from here on, with named alternatives and leaves */
  SOURCE_COLUMNS,
  N_SOURCES,
} Source;

typedef struct
{
  int grammars;
  int recursive; /* with a left-recursive cycle */
  int proven;    /* of those */
  int compared;  /* inputs that the literal interpreter finished */
} TrialCounts;

Model *generate_from (Source source, Dice *dice);

/* Compares every way of running @model, on short input, through imports, and after restarts on long
 * input, and measures its growth if it is proven. Returns NULL, or an account of a fault. It adds a
 * rule to @model. */
char *run_trial (Model *model, Dice *dice, TrialCounts *counts);
