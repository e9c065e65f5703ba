/* Makes one class of neighbouring alternatives that are single characters, and of a class with the
 * predicates before it: !["\\] . becomes [^"\\]. */
#include "optimiser/rewrites.h"

/* Larger sets are left alone, since each fold copies them. */
enum
{
  MOST_RANGES = 64
};

static gboolean
is_one_character (const PgrRewriter *rewriter, const PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_LITERAL)
    return expr->kind == PGR_EXPR_CLASS && expr->class.set.length <= MOST_RANGES;
  return expr->literal.length
         == (rewriter->core->over_bytes ? 1U : (guint) g_utf8_skip[expr->literal.bytes[0]]);
}

static PgrCharset
set_of (const PgrRewriter *rewriter, const PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_CLASS)
    return expr->class.set;

  gunichar character = rewriter->core->over_bytes
                           ? expr->literal.bytes[0]
                           : g_utf8_get_char ((const char *) expr->literal.bytes);
  return pgr_charset_of_range (rewriter->pool, character, character);
}

static gboolean
is_predicate (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_NOT || expr->kind == PGR_EXPR_AND;
}

/* Whether two neighbours in a list of this kind make one class. */
static gboolean
can_fold (const PgrRewriter *rewriter, PgrExprKind kind, const PgrExpr *before,
          const PgrExpr *after)
{
  return is_predicate (before) == (kind == PGR_EXPR_SEQUENCE)
         && is_one_character (rewriter, is_predicate (before) ? before->items[0] : before)
         && is_one_character (rewriter, after);
}

static PgrExpr *
fold (const PgrRewriter *rewriter, const PgrExpr *before, const PgrExpr *after)
{
  const PgrExpr *tested = is_predicate (before) ? before->items[0] : before;
  PgrPool *pool = rewriter->pool;
  PgrCharset set = set_of (rewriter, tested);

  if (before->kind == PGR_EXPR_AND)
    set = pgr_charset_invert (pool, set);
  set = (is_predicate (before) ? pgr_charset_minus
                               : pgr_charset_union) (pool, set_of (rewriter, after), set);

  PgrExpr *class = pgr_facts_update (pgr_expr_class (pool, set, rewriter->core->over_bytes));
  class->range = after->range;
  return class;
}

PgrExpr *
pgr_fold_classes (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_SEQUENCE && expr->kind != PGR_EXPR_CHOICE)
    return expr;

  gboolean folds = FALSE;
  for (guint i = 1; i < expr->n_items && !folds; i++)
    folds = can_fold (rewriter, expr->kind, expr->items[i - 1], expr->items[i]);
  if (!folds)
    return expr;

  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (expr->n_items);
  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrExpr *item = expr->items[i];

      while (items->len > 0 && can_fold (rewriter, expr->kind, items->pdata[items->len - 1], item))
        item = fold (rewriter, g_ptr_array_steal_index (items, items->len - 1), item);
      g_ptr_array_add (items, item);
    }
  return pgr_relist (rewriter->pool, expr, items);
}
