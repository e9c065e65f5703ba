/* Every grammar up to a size. The size counts 'a', 'b', '.', '', uses of a rule, and the operators
 * ?, *, &, !, sequence and choice. A grammar has one rule, or two if it is smaller by one. */
#pragma once

#include "model.h"

enum
{
  LARGEST_ENUMERATED = 9
};

guint64 count_grammars (int size);

/* NULL for a grammar that some rule is missing from, or in which no rule is called. */
Model *enumerate_grammar (int size, guint64 index);
