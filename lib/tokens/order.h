/* Finds the rules that lie outside cycles, by taking off those that depend on nothing. */
#pragma once

#include "notation/syntax.h"

typedef struct
{
  const PgrDefinition *from;
  const PgrDefinition *to;
} PgrUse;

/* Lists the members of @rules from which no cycle of @uses can be reached, each after all that it
 * uses. With @backwards, the uses are read the other way. */
GPtrArray *pgr_order_rules (const GPtrArray *rules, const GArray *uses, gboolean backwards);

/* Every rule that @notation has or reaches, and all the uses between them. */
GPtrArray *pgr_list_rules (const PgrNotation *notation, GArray *uses);
