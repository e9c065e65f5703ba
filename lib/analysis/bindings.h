/* Which bindings an expression depends on. A binding is a capture, or the column of a rule. */
#pragma once

#include "core/core.h"

/* Slots from 62 on share a bit. */
static inline guint64
pgr_binding_bit (guint32 slot)
{
  return G_GUINT64_CONSTANT (1) << (slot == PGR_COLUMN_SLOT ? 63 : MIN (slot, 62));
}

/* What the memo needs to know, as sets of those bits. */
typedef struct
{
  guint64 keyed;   /* the result depends on these alone */
  guint64 written; /* and changes no others */
} PgrBindingUse;

/* Sets the bindings of every rule. The facts are known. */
void pgr_solve_bindings (PgrCore *core);

/* Of any number of matches of @body, one after another. */
PgrBindingUse pgr_loop_binding_use (const PgrExpr *body);
PgrBindingUse pgr_rule_binding_use (const PgrRule *rule);
