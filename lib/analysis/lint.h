/* Finds what is legal in a grammar but probably not meant. */
#pragma once

#include "core/core.h"
#include "notation/syntax.h"

/* Returns PgrProblems in the order of the text, with a PegratSeverity as their code. @core is the
 * analysed lowering of every rule, without a tree. What @other_start reaches is in use too. */
GArray *pgr_lint (const PgrNotation *notation, const PgrDefinition *other_start,
                  const PgrCore *core);
