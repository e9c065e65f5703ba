#include "core/expr.h"

enum
{
  FIRST_SURROGATE = 0xD800,
  LAST_SURROGATE = 0xDFFF
};

PgrExpr *
pgr_expr_rebuild (PgrPool *pool, const PgrExpr *model, PgrExpr *const *items, guint n_items)
{
  PgrExpr *expr = pgr_pool_copy (pool, model, sizeof *model);

  expr->items = n_items > 0 ? pgr_pool_copy (pool, items, n_items * sizeof *items) : NULL;
  expr->n_items = n_items;
  expr->size = 1;
  for (guint i = 0; i < n_items; i++)
    expr->size += items[i]->size;
  return expr;
}

PgrExpr *
pgr_expr_new (PgrPool *pool, PgrExprKind kind, guint32 value, PgrExpr *const *items, guint n_items)
{
  return pgr_expr_rebuild (pool, &(PgrExpr){ .kind = kind, .value = value }, items, n_items);
}

PgrExpr *
pgr_expr_leaf (PgrPool *pool, PgrExprKind kind, guint32 value)
{
  return pgr_expr_new (pool, kind, value, NULL, 0);
}

PgrExpr *
pgr_expr_wrap (PgrPool *pool, PgrExprKind kind, guint32 value, PgrExpr *item)
{
  return pgr_expr_new (pool, kind, value, &item, 1);
}

PgrExpr *
pgr_expr_pair (PgrPool *pool, PgrExprKind kind, PgrExpr *first, PgrExpr *second)
{
  PgrExpr *items[] = { first, second };

  return pgr_expr_new (pool, kind, 0, items, G_N_ELEMENTS (items));
}

PgrExpr *
pgr_expr_list (PgrPool *pool, PgrExprKind kind, const GPtrArray *items)
{
  return items->len == 1 ? items->pdata[0]
                         : pgr_expr_new (pool, kind, 0, (PgrExpr **) items->pdata, items->len);
}

PgrExpr *
pgr_expr_literal (PgrPool *pool, gconstpointer bytes, guint32 length)
{
  if (length == 0)
    return pgr_expr_empty (pool);

  PgrExpr *expr = pgr_expr_leaf (pool, PGR_EXPR_LITERAL, 0);
  expr->literal.bytes = pgr_pool_copy (pool, bytes, length);
  expr->literal.length = length;
  pgr_byteset_add (&expr->facts.first, expr->literal.bytes[0]);
  return expr;
}

static gboolean
has_every_wide_character (PgrCharset set)
{
  gunichar missing = PGR_LAST_ASCII + 1;

  for (guint i = 0; i < set.length; i++)
    {
      if (missing >= FIRST_SURROGATE && missing <= LAST_SURROGATE)
        missing = LAST_SURROGATE + 1;
      if (set.ranges[i].first <= missing)
        missing = MAX (missing, set.ranges[i].last + 1);
    }
  return missing > PGR_LAST_CHARACTER;
}

static guint
first_byte (gunichar character, gboolean over_bytes)
{
  char encoded[6];

  if (over_bytes || character <= PGR_LAST_ASCII)
    return MIN (character, PGR_LAST_BYTE + 1);
  g_unichar_to_utf8 (character, encoded);
  return (guchar) encoded[0];
}

PgrExpr *
pgr_expr_class (PgrPool *pool, PgrCharset set, gboolean over_bytes)
{
  PgrExpr *expr = pgr_expr_leaf (pool, PGR_EXPR_CLASS, 0);

  expr->class.set = set;
  for (guint i = 0; i < set.length; i++)
    {
      int first = (int) first_byte (set.ranges[i].first, over_bytes);
      int last = (int) MIN (first_byte (set.ranges[i].last, over_bytes), PGR_LAST_BYTE);

      if (first == last)
        pgr_byteset_add (&expr->facts.first, first);
      else if (first < last)
        expr->facts.first =
            pgr_byteset_union (expr->facts.first, pgr_byteset_of_range (first, last));
    }
  if (over_bytes || set.length == 0 || set.ranges[set.length - 1].last <= PGR_LAST_ASCII)
    expr->class.width = PGR_CLASS_NARROW;
  else if (has_every_wide_character (set))
    {
      expr->class.width = PGR_CLASS_ALL_WIDE;
      expr->facts.first = pgr_byteset_union (expr->facts.first, PGR_WIDE_BYTES);
    }
  else
    expr->class.width = PGR_CLASS_SOME_WIDE;
  return expr;
}

PgrExpr *
pgr_expr_call (PgrPool *pool, PgrRule *rule, guint32 level)
{
  PgrExpr *expr = pgr_expr_leaf (pool, PGR_EXPR_CALL, level);

  expr->call.rule = rule;
  return expr;
}
