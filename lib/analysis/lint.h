/* Finds what is legal in a grammar but probably not meant. */
#pragma once

#include "core/core.h"
#include "notation/syntax.h"

/* Returns PgrProblems in the order of the text, with a PegratSeverity as their code. @core is the
 * analysed lowering of every rule, without a tree. */
GArray *pgr_lint (const PgrNotation *notation, const PgrCore *core);

void pgr_lint_add (GArray *findings, PegratSeverity severity, PgrRange range, const char *format,
                   ...) G_GNUC_PRINTF (4, 5);

/* Reports the alternatives of @choice that an earlier one leaves no chance. */
void pgr_lint_alternatives (GArray *findings, const PgrExpr *choice);
