/* Takes a grammar through every stage from its syntax to a program. */
#pragma once

#include "compiler/program.h"
#include "core/lower.h"
#include "optimiser/passes.h"

/* All that a program depends on. */
typedef struct
{
  const PgrDefinition *start;
  PgrLowerFlags flags;
  PgrPasses passes;
  gboolean traced; /* every call is a VISIT */
} PgrVariant;

/* The result borrows names from @notation. The code of @problem is a PegratGrammarError. */
PgrProgram *pgr_compile (const PgrNotation *notation, const PgrVariant *variant,
                         PgrProblem *problem);
