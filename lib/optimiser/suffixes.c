/* Takes an ending that cannot fail out of the alternatives that share it: '+' _ / '-' _ becomes
 * [+-] _. */
#include "optimiser/rewrites.h"

static PgrExpr *
ending_of (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_SEQUENCE && expr->n_items > 1 ? expr->items[expr->n_items - 1]
                                                              : NULL;
}

/* Each use of an inlined rule is the same expression. */
static gboolean
is_same (const PgrExpr *a, const PgrExpr *b)
{
  return a == b
         || (b != NULL && a->kind == PGR_EXPR_CALL && b->kind == PGR_EXPR_CALL
             && a->call.rule == b->call.rule && a->value == b->value);
}

PgrExpr *
pgr_factor_suffix (PgrRewriter *rewriter, PgrExpr *expr)
{
  PgrExpr *ending =
      expr->kind == PGR_EXPR_CHOICE && expr->n_items > 1 ? ending_of (expr->items[0]) : NULL;

  if (ending == NULL || !ending->facts.infallible || expr->facts.in_cycle)
    return expr;
  for (guint i = 1; i < expr->n_items; i++)
    if (!is_same (ending, ending_of (expr->items[i])))
      return expr;

  g_autoptr (GPtrArray) heads = g_ptr_array_sized_new (expr->n_items);
  for (guint i = 0; i < expr->n_items; i++)
    {
      const PgrExpr *item = expr->items[i];

      g_ptr_array_add (heads, item->n_items == 2
                                  ? item->items[0]
                                  : pgr_facts_update (pgr_expr_rebuild (
                                      rewriter->pool, item, item->items, item->n_items - 1)));
    }

  PgrExpr *choice =
      pgr_fold_classes (rewriter, pgr_flatten (rewriter, pgr_relist (rewriter->pool, expr, heads)));
  return pgr_facts_update (pgr_expr_pair (rewriter->pool, PGR_EXPR_SEQUENCE, choice, ending));
}
