#include "optimiser/rewrites.h"

PgrExpr *
pgr_map_items (PgrPool *pool, PgrExpr *expr, PgrMapFunc function, gpointer data)
{
  PgrExpr *copy = NULL;

  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrExpr *item = function (data, expr->items[i]);

      if (item == expr->items[i])
        continue;
      if (copy == NULL)
        copy = pgr_expr_rebuild (pool, expr, expr->items, expr->n_items);
      copy->size += item->size - copy->items[i]->size;
      copy->items[i] = item;
    }
  return copy != NULL ? pgr_facts_update (copy) : expr;
}

PgrExpr *
pgr_relist (PgrPool *pool, const PgrExpr *model, const GPtrArray *items)
{
  if (items->len == 1)
    return items->pdata[0];
  return pgr_facts_update (pgr_expr_rebuild (pool, model, (PgrExpr **) items->pdata, items->len));
}
