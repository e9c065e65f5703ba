/* Moves a field down to the nodes that it names, so that they are made with it. */
#include "optimiser/rewrites.h"

typedef struct
{
  PgrPool *pool;
  guint32 field;
} Naming;

static PgrExpr *
name_nodes (gpointer data, PgrExpr *expr)
{
  const Naming *naming = data;
  PgrExpr *named;

  if (!expr->facts.logs)
    return expr;
  switch (expr->kind)
    {
    case PGR_EXPR_NODE:
      named = pgr_expr_rebuild (naming->pool, expr, expr->items, 1);
      named->value = pgr_kind_with_field (expr->value, naming->field);
      return named;
    case PGR_EXPR_SEQUENCE:
    case PGR_EXPR_CHOICE:
    case PGR_EXPR_STAR:
      return pgr_map_items (naming->pool, expr, name_nodes, data);
    default:
      return pgr_facts_update (pgr_expr_wrap (naming->pool, PGR_EXPR_FIELD, naming->field, expr));
    }
}

PgrExpr *
pgr_push_field (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_FIELD)
    return expr;
  return name_nodes (&(Naming){ rewriter->pool, expr->value }, expr->items[0]);
}
