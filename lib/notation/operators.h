/* Rewrites the rules that have an operator table into left recursion with levels. */
#pragma once

#include "notation/syntax.h"

gboolean pgr_assign_levels (PgrNotation *notation, PgrProblem *problem);

/* For { precedence … } on A <- Atom (Operator Atom)*. */
gboolean pgr_apply_precedence (PgrNotation *notation, PgrDefinition *definition,
                               PgrProblem *problem);

/* The level of the operand to the right of @entry. */
static inline guint32
pgr_right_operand_level (const PgrOperator *entry)
{
  return entry->kind == PGR_OPERATOR_LEFT || entry->kind == PGR_OPERATOR_NONASSOC ? entry->level + 1
                                                                                  : entry->level;
}

/* Whether the literal @text starts with the literal @prefix. */
gboolean pgr_literal_starts_with (const PgrSyntax *text, const PgrSyntax *prefix);
