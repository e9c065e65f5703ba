/* Lifts a sequence out of a sequence and a choice out of a choice, so that the other passes see
 * neighbours side by side. */
#include "optimiser/rewrites.h"

PgrExpr *
pgr_flatten (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_SEQUENCE && expr->kind != PGR_EXPR_CHOICE)
    return expr;

  gboolean flat = expr->n_items != 1;
  for (guint i = 0; i < expr->n_items; i++)
    flat &= expr->items[i]->kind != expr->kind;
  if (flat)
    return expr;

  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (2 * expr->n_items);
  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrExpr *item = expr->items[i];

      if (item->kind != expr->kind)
        g_ptr_array_add (items, item);
      for (guint j = 0; item->kind == expr->kind && j < item->n_items; j++)
        g_ptr_array_add (items, item->items[j]);
    }
  return pgr_relist (rewriter->pool, expr, items);
}
