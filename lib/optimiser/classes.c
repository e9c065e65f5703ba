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

/* One class for two neighbours in a list of this kind, or NULL. */
static PgrExpr *
fold (const PgrRewriter *rewriter, PgrExprKind kind, const PgrExpr *before, const PgrExpr *after)
{
  gboolean is_predicate = before->kind == PGR_EXPR_NOT || before->kind == PGR_EXPR_AND;
  const PgrExpr *tested = is_predicate ? before->items[0] : before;
  PgrPool *pool = rewriter->pool;

  if (is_predicate != (kind == PGR_EXPR_SEQUENCE) || !is_one_character (rewriter, tested)
      || !is_one_character (rewriter, after))
    return NULL;

  PgrCharset set = set_of (rewriter, tested);
  if (before->kind == PGR_EXPR_AND)
    set = pgr_charset_invert (pool, set);
  set =
      (is_predicate ? pgr_charset_minus : pgr_charset_union) (pool, set_of (rewriter, after), set);

  PgrExpr *class = pgr_facts_update (pgr_expr_class (pool, set, rewriter->core->over_bytes));
  class->range = after->range;
  return class;
}

PgrExpr *
pgr_fold_classes (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_SEQUENCE && expr->kind != PGR_EXPR_CHOICE)
    return expr;

  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (expr->n_items);
  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrExpr *item = expr->items[i];

      for (PgrExpr *folded;
           items->len > 0
           && (folded = fold (rewriter, expr->kind, items->pdata[items->len - 1], item)) != NULL;)
        {
          item = folded;
          g_ptr_array_remove_index (items, items->len - 1);
        }
      g_ptr_array_add (items, item);
    }
  return items->len < expr->n_items ? pgr_relist (rewriter->pool, expr, items) : expr;
}
