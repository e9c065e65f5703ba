/* Lifts a sequence out of a sequence and a choice out of a choice, so that the other passes see
 * neighbours side by side. */
#include "optimiser/rewrites.h"

static void
append (PgrExpr *list, PgrExpr *item)
{
  list->items[list->n_items++] = item;
  list->size += item->size;
}

PgrExpr *
pgr_flatten (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_SEQUENCE && expr->kind != PGR_EXPR_CHOICE)
    return expr;

  gboolean flat = expr->n_items != 1;
  guint count = 0;
  for (guint i = 0; i < expr->n_items; i++)
    {
      flat &= expr->items[i]->kind != expr->kind;
      count += expr->items[i]->kind != expr->kind ? 1 : expr->items[i]->n_items;
    }
  if (flat)
    return expr;

  PgrExpr *lifted = pgr_expr_rebuild (rewriter->pool, expr, NULL, 0);
  lifted->items = pgr_pool_array (rewriter->pool, PgrExpr *, count);
  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrExpr *item = expr->items[i];

      if (item->kind != expr->kind)
        append (lifted, item);
      for (guint j = 0; item->kind == expr->kind && j < item->n_items; j++)
        append (lifted, item->items[j]);
    }
  return count == 1 ? lifted->items[0] : pgr_facts_update (lifted);
}
