/* Takes the making of nodes out of predicates, which would throw them away. */
#include "optimiser/rewrites.h"

static PgrExpr *
without_nodes (gpointer pool, PgrExpr *expr)
{
  if (!expr->facts.logs)
    return expr;
  switch (expr->kind)
    {
    case PGR_EXPR_NODE:
    case PGR_EXPR_TEXT:
    case PGR_EXPR_FIELD:
      return without_nodes (pool, expr->items[0]);
    case PGR_EXPR_SEQUENCE:
    case PGR_EXPR_CHOICE:
    case PGR_EXPR_STAR:
      return pgr_map_items (pool, expr, without_nodes, pool);
    default:
      return expr;
    }
}

PgrExpr *
pgr_mute_predicate (PgrRewriter *rewriter, PgrExpr *expr)
{
  if ((expr->kind != PGR_EXPR_AND && expr->kind != PGR_EXPR_NOT) || expr->facts.in_cycle)
    return expr;
  return pgr_map_items (rewriter->pool, expr, without_nodes, rewriter->pool);
}
