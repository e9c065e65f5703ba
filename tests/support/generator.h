/* Makes up grammars and inputs. */
#pragma once

#include "model.h"

/* Where the decisions come from: a seeded generator, or else the bytes of a fuzzer. */
typedef struct
{
  GRand *random;
  const guint8 *bytes;
  gsize n_bytes;
} Dice;

typedef enum
{
  DIALECT_PAPER,    /* with levels, predicates and every kind of left recursion */
  DIALECT_TREES,    /* and hidden rules, tokens, fields, drops and counts */
  DIALECT_CAPTURES, /* and captures */
  DIALECT_RECOVERY, /* as DIALECT_TREES, and recovery */
  N_DIALECTS,
} Dialect;

/* From 0 to @sides - 1. */
int roll (Dice *dice, int sides);

Model *generate_model (Dice *dice, Dialect dialect);

/* Adds a first rule that tries the old one at every position, and throws the match away. If
 * @kept_after is above 0, it stops after so many and keeps the next match, whose tree then has
 * parts that were made for other starts. */
void restart_everywhere (Model *model, int kept_after);

/* Up to @length characters, which @model is likely to get some way with. */
char *generate_input (Dice *dice, const Model *model, int length);

/* Short pieces, of which some are written @count times. The same rolls give the same pieces. */
char *generate_repetitive_input (Dice *dice, int count);
