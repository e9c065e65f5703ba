/* Lowers options and repetitions. Counts are reached by doubling, so their size costs little. */
#include "core/lowering.h"

static PgrExpr *
optional (PgrPool *pool, PgrExpr *expr)
{
  return pgr_expr_pair (pool, PGR_EXPR_CHOICE, expr, pgr_expr_empty (pool));
}

static PgrExpr *
exactly (PgrCore *core, const PgrRule *owner, PgrExpr *item, guint32 count)
{
  if (count <= 1)
    return count == 1 ? item : pgr_expr_empty (core->pool);

  PgrExpr *half = pgr_core_share (core, owner, exactly (core, owner, item, count / 2));
  PgrExpr *parts[] = { half, half, item };
  return pgr_expr_new (core->pool, PGR_EXPR_SEQUENCE, 0, parts, 2 + count % 2);
}

/* Once the item has failed it fails again, so the second half is harmless after a short first. */
static PgrExpr *
at_most (PgrCore *core, const PgrRule *owner, PgrExpr *item, guint32 count)
{
  PgrExpr *once = optional (core->pool, pgr_expr_wrap (core->pool, PGR_EXPR_PROGRESS, 0, item));

  if (count <= 1)
    return count == 1 ? once : pgr_expr_empty (core->pool);

  PgrExpr *half = pgr_core_share (core, owner, at_most (core, owner, item, count / 2));
  PgrExpr *parts[] = { pgr_expr_wrap (core->pool, PGR_EXPR_PROGRESS, 0, half), half, once };
  return optional (core->pool,
                   pgr_expr_new (core->pool, PGR_EXPR_SEQUENCE, 0, parts, 2 + count % 2));
}

PgrExpr *
pgr_lower_repetition (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrCore *core = lowering->core;
  PgrColumnLoop loop = pgr_lower_column_loop (lowering, place, syntax);
  PgrExpr *item = loop.item;
  PgrExpr *rest;

  if (syntax->kind == PGR_SYNTAX_OPTION)
    return pgr_expect_optional (lowering, place, syntax->items[0], optional (core->pool, item));
  if (syntax->min > 0 || syntax->max != PGR_UNBOUNDED)
    item = pgr_core_share (core, place->rule, item);
  if (syntax->max == PGR_UNBOUNDED)
    rest = pgr_expr_wrap (core->pool, PGR_EXPR_STAR, 0, loop.body != NULL ? loop.body : item);
  else
    rest = at_most (core, place->rule, item, syntax->max - syntax->min);
  rest->range = syntax->range;
  rest = pgr_expect_optional (lowering, place, syntax->items[0], rest);
  if (syntax->min == 0)
    return rest;
  return pgr_expr_pair (core->pool, PGR_EXPR_SEQUENCE,
                        exactly (core, place->rule, item, syntax->min), rest);
}
