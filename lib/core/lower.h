/* The core stage: from the syntax of a grammar to the core language, for one kind of parse. */
#pragma once

#include "core/core.h"
#include "notation/syntax.h"

typedef enum
{
  PGR_LOWER_TREE = 1 << 0,        /* make nodes; error nodes are always made */
  PGR_LOWER_BYTES = 1 << 1,       /* match bytes, not characters */
  PGR_LOWER_PREFIX = 1 << 2,      /* do not ask for the end of input */
  PGR_LOWER_EXPLAIN = 1 << 3,     /* note what each failure expected */
  PGR_LOWER_BOUNDED = 1 << 4,     /* the start rule is matched as Aⁿ, n > 0 */
  PGR_LOWER_BOUND_ZERO = 1 << 5,  /* the start rule is matched as A⁰ */
  PGR_LOWER_EVERY_RULE = 1 << 6,  /* include the rules that the start rule cannot reach */
  PGR_LOWER_WORDS = 1 << 7,       /* match repetitions of %word, in place of a start rule */
  PGR_LOWER_TOKENS = 1 << 8,      /* make a node of each token and gap, and of nothing else */
  PGR_LOWER_GAPS = 1 << 9,        /* with a tree: make nodes of gaps, and keep what is dropped */
  PGR_LOWER_COMMENTS = 1 << 10,   /* with those: the rules in gaps make their nodes */
  PGR_LOWER_UNFINISHED = 1 << 11, /* more input is to come, so !. fails */
  PGR_LOWER_SHORTCUTS = 1 << 15,  /* with EXPLAIN: the second program of guide/shortcuts.h */

  /* Each terminal is a rule, for a trace. */
  PGR_LOWER_TERMINAL_RULES = 1 << 20,
} PgrLowerFlags;

/* The result borrows names from @notation. The code of @problem is a PegratGrammarError. */
PgrCore *pgr_lower (const PgrNotation *notation, const PgrDefinition *start, PgrLowerFlags flags,
                    PgrProblem *problem);
