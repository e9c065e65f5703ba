/* Makes up grammars that do much on their left edge: options, predicates, loops and '' before and
 * around a recursive use, bare rules, and restarts from inside the cycle. */
#pragma once

#include "generator.h"

typedef enum
{
  EDGES_ALONE = 0,
  EDGES_TREES = 1 << 0,    /* hidden rules, tokens, fields, drops, counts and white space */
  EDGES_CAPTURES = 1 << 1, /* some of which are read */
  EDGES_LABELS = 1 << 2,
  EDGES_SUGAR = 1 << 3, /* parameters, dictionaries, words and operator tables */
  EDGES_NAMES = 1 << 4, /* ->, @ and %postfix */
  EDGES_CUTS = 1 << 5,
  EDGES_COLUMNS = 1 << 6,
} EdgeFeatures;

Model *generate_edge_model (Dice *dice, EdgeFeatures features);
