/* Finds the bracket pairs and the operators in a sequence. */
#pragma once

#include "tokens/inventory.h"

#define PGR_NO_OPENER G_MAXUINT

typedef struct
{
  const PgrSyntax *syntax; /* bare */
  PgrShape shape;
  char *text; /* if it is one literal */

  /* A keyword may close what the caller opened, as `end` does a function's body. */
  gboolean closes;
  guint opener; /* the item that it closes, or PGR_NO_OPENER */

  gboolean is_infix;             /* it starts with an operator, and an operand is before it */
  const PgrSyntax *one_operator; /* it is (Op b)?, with this Op, which does not chain */
} PgrItem;

/* An array of PgrItem, one for each item of @sequence, which is written in @rule. */
GArray *pgr_read_sequence (const PgrInventory *inventory, const PgrDefinition *rule,
                           const PgrSyntax *sequence, PgrArguments arguments);

/* Whether @rule is a repetition, or a list with separators. */
gboolean pgr_rule_lists (const PgrInventory *inventory, const PgrDefinition *rule);
