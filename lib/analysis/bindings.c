#include "analysis/bindings.h"

#include "analysis/facts.h"

#include <string.h>

#define COLUMN pgr_binding_bit (PGR_COLUMN_SLOT)
#define SHARED_BIT pgr_binding_bit (PGR_COLUMN_SLOT - 1)

static PgrBindings bindings_of (const PgrExpr *expr);

static PgrBindings
of_sequence (const PgrExpr *sequence)
{
  PgrBindings all = { 0 };

  for (guint i = 0; i < sequence->n_items; i++)
    {
      PgrBindings item = bindings_of (sequence->items[i]);

      /* A seed brings back the captures that were live at its end. */
      if (sequence->items[i]->facts.in_cycle)
        all.surely_binds = 0;
      all.reads |= item.reads & ~all.surely_binds;
      all.may_bind |= item.may_bind;
      all.surely_binds |= item.surely_binds;
    }
  return all;
}

static PgrBindings
of_any_item (const PgrExpr *expr)
{
  PgrBindings any = { .surely_binds = expr->n_items > 0 ? G_MAXUINT64 : 0 };

  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrBindings item = bindings_of (expr->items[i]);

      any.reads |= item.reads;
      any.may_bind |= item.may_bind;
      if (expr->items[i]->facts.may_match)
        any.surely_binds &= item.surely_binds;
    }
  any.surely_binds &= any.may_bind;
  return any;
}

static PgrBindings
bindings_of (const PgrExpr *expr)
{
  if (!expr->facts.captures)
    return (PgrBindings){ 0 };
  if (expr->kind == PGR_EXPR_CALL)
    return expr->call.rule->bindings;
  if (expr->kind == PGR_EXPR_SEQUENCE)
    return of_sequence (expr);

  PgrBindings bindings = of_any_item (expr);
  switch (expr->kind)
    {
    case PGR_EXPR_BACKREFERENCE:
      return (PgrBindings){ .reads = pgr_binding_bit (expr->value) };
    case PGR_EXPR_ALIGNED:
    case PGR_EXPR_INDENTED:
      return (PgrBindings){ .reads = COLUMN };
    case PGR_EXPR_CAPTURE:
      bindings.may_bind |= pgr_binding_bit (expr->value);
      bindings.surely_binds |= pgr_binding_bit (expr->value) & ~SHARED_BIT;
      return bindings;
    case PGR_EXPR_COLUMN_SCOPE:
      bindings.reads &= ~COLUMN;
      return bindings;
    case PGR_EXPR_CAPTURE_SCOPE:
    case PGR_EXPR_AND:
    case PGR_EXPR_NOT:
      return (PgrBindings){ .reads = bindings.reads };
    case PGR_EXPR_STAR:
    case PGR_EXPR_GROW:
      bindings.surely_binds = 0;
      return bindings;
    default:
      return bindings;
    }
}

/* What one part of a left edge binds another may read, and which comes first varies by step. */
static guint64
bindings_in_parts (const PgrExpr *expr)
{
  PgrBindings own = bindings_of (expr);
  guint64 all = own.reads | own.may_bind;

  for (guint i = 0; expr->kind != PGR_EXPR_BASE && i < expr->n_items; i++)
    all |= bindings_in_parts (expr->items[i]);
  return all;
}

/* Returns whether anything changed. Until what is surely bound has settled, it makes the reads
 * look more than they are, so they are kept only if @with_reads. */
static gboolean
update_rules (PgrCore *core, const PgrGraph *calls, gboolean with_reads)
{
  gboolean changed = FALSE;

  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[calls->order[i]];
      PgrBindings bindings = bindings_of (rule->body);

      bindings.reads = with_reads ? bindings.reads : 0;
      bindings.surely_binds = rule->cycle == 0 ? bindings.surely_binds : 0;
      changed |= memcmp (&bindings, &rule->bindings, sizeof bindings) != 0;
      rule->bindings = bindings;
    }
  return changed;
}

void
pgr_solve_bindings (PgrCore *core)
{
  if (core->n_captures == 0 && !core->has_columns)
    return;

  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  for (int with_reads = FALSE; with_reads <= TRUE; with_reads++)
    while (update_rules (core, calls, with_reads))
      ;

  for (guint i = 0; i < core->rules->len; i++)
    {
      const PgrRule *rule = core->rules->pdata[i];

      if (rule->cycle != 0)
        core->cycles[rule->cycle - 1].has_bindings |= bindings_in_parts (rule->body) != 0;
    }
}

/* A binding that may be left as it was is part of the result, and so of the key. */
static PgrBindingUse
use_of (PgrBindings bindings)
{
  return (PgrBindingUse){ bindings.reads | (bindings.may_bind & ~bindings.surely_binds),
                          bindings.may_bind };
}

PgrBindingUse
pgr_loop_binding_use (const PgrExpr *body)
{
  PgrBindings bindings = bindings_of (body);

  bindings.surely_binds = 0;
  return use_of (bindings);
}

PgrBindingUse
pgr_rule_binding_use (const PgrRule *rule)
{
  return use_of (rule->bindings);
}
