/* Lowers the cut. Any choice that the author wrote may be the one that a cut in another rule
 * spends, so all are prepared for it, and analysis takes that out again where none can come. */
#include "core/lowering.h"

PgrExpr *
pgr_lower_cut (PgrLowering *lowering)
{
  return pgr_expr_leaf (lowering->pool, PGR_EXPR_CUT, 0);
}

PgrExpr *
pgr_unless_cut (PgrLowering *lowering, const PgrSyntax *list, guint index, PgrExpr *item)
{
  if (!lowering->notation->cuts || list->kind != PGR_SYNTAX_CHOICE || index == 0)
    return item;
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_UNLESS_CUT, 0, item);
}

PgrExpr *
pgr_scope_cuts (PgrLowering *lowering, const PgrSyntax *list, PgrExpr *expr)
{
  if (!lowering->notation->cuts || list->kind != PGR_SYNTAX_CHOICE || list->n_items < 2)
    return expr;
  lowering->core->has_cuts = TRUE;
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_CUT_SCOPE, 0, expr);
}
