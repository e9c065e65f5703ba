/* Works out the PgrFacts of expressions and rules. */
#pragma once

#include "analysis/graph.h"
#include "core/core.h"

/* Sets the facts of @expr from those of its items, or of the rule that it calls. Returns @expr. */
PgrExpr *pgr_facts_update (PgrExpr *expr);

/* The same, for everything below @expr as well. */
PgrExpr *pgr_facts_refresh (PgrExpr *expr);

/* Takes the facts of a rule from its body. */
void pgr_facts_adopt (PgrRule *rule);

/* Finds the least "may" facts that hold for all rules together. */
void pgr_facts_solve (PgrCore *core, const PgrGraph *calls);

/* The graph of all calls between rules, with its components. */
PgrGraph *pgr_call_graph (const PgrCore *core);

/* Whether @expr can be skipped, as a failure, when the next byte is not in its first set. */
static inline gboolean
pgr_can_guard (const PgrExpr *expr)
{
  return !expr->facts.nullable && !expr->facts.notes && !expr->facts.in_cycle;
}
