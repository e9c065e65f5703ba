#include "analysis/edges.h"

typedef struct
{
  PgrPool *pool;
  guint cycle;
  guint32 n_parts;
} Marker;

static PgrExpr *mark (Marker *marker, PgrExpr *expr);

guint
pgr_count_left_items (const PgrExpr *expr)
{
  for (guint i = 0; expr->kind == PGR_EXPR_SEQUENCE && i < expr->n_items; i++)
    if (!expr->items[i]->facts.nullable)
      return i + 1;
  return expr->n_items;
}

static PgrExpr *
as_base (Marker *marker, PgrExpr *expr)
{
  if (pgr_expr_is_empty (expr))
    return expr;

  /* Whether a cut rules an alternative out may depend on the seed, and a base never does. */
  if (expr->kind == PGR_EXPR_UNLESS_CUT)
    return pgr_expr_wrap (marker->pool, expr->kind, 0, as_base (marker, expr->items[0]));
  return pgr_expr_wrap (marker->pool, PGR_EXPR_BASE, ++marker->n_parts, expr);
}

/* The first @n_marked items of @sequence end with the last that reaches the cycle. */
static PgrExpr *
mark_sequence (Marker *marker, const PgrExpr *sequence, PgrExpr **marked, guint n_marked)
{
  guint n_rest = sequence->n_items - n_marked;
  PgrExpr **rest = sequence->items + n_marked;
  gboolean may_have_moved = FALSE;

  for (guint i = 0; i < n_marked; i++)
    {
      if (marked[i] == NULL)
        marked[i] = as_base (marker, sequence->items[i]);
      else if (may_have_moved)
        marked[i] = pgr_expr_wrap (marker->pool, PGR_EXPR_ONWARD, ++marker->n_parts, marked[i]);
      may_have_moved |= !pgr_byteset_is_empty (sequence->items[i]->facts.first);
    }
  if (n_rest > 0)
    marked[n_marked++] = as_base (
        marker,
        n_rest == 1 ? rest[0] : pgr_expr_new (marker->pool, PGR_EXPR_SEQUENCE, 0, rest, n_rest));
  return pgr_expr_rebuild (marker->pool, sequence, marked, n_marked);
}

/* Only the first iteration is on the edge, so the others are one part. */
static PgrExpr *
mark_loop (Marker *marker, PgrExpr *loop, PgrExpr *first)
{
  PgrPool *pool = marker->pool;
  PgrExpr *some =
      pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, pgr_expr_wrap (pool, PGR_EXPR_PROGRESS, 0, first),
                     as_base (marker, loop));

  return pgr_expr_pair (pool, PGR_EXPR_CHOICE, some, pgr_expr_empty (pool));
}

/* Returns NULL if @expr cannot reach the cycle where it starts. Otherwise the result is a copy,
 * since the same expression may also stand where it cannot. */
static PgrExpr *
mark (Marker *marker, PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_CALL && expr->call.rule->cycle == marker->cycle)
    {
      PgrExpr *call = pgr_expr_rebuild (marker->pool, expr, NULL, 0);

      call->call.internal = TRUE;
      return call;
    }

  guint n_left = pgr_count_left_items (expr);
  g_autofree PgrExpr **marked = g_new0 (PgrExpr *, n_left + 1);
  guint n_marked = 0;

  for (guint i = 0; i < n_left; i++)
    {
      marked[i] = mark (marker, expr->items[i]);
      n_marked = marked[i] != NULL ? i + 1 : n_marked;
    }
  if (n_marked == 0)
    return NULL;
  if (expr->kind == PGR_EXPR_SEQUENCE)
    return mark_sequence (marker, expr, marked, n_marked);
  if (expr->kind == PGR_EXPR_STAR)
    return mark_loop (marker, expr, marked[0]);

  for (guint i = 0; i < n_left; i++)
    if (marked[i] == NULL)
      marked[i] = as_base (marker, expr->items[i]);
  return pgr_expr_rebuild (marker->pool, expr, marked, n_left);
}

PgrExpr *
pgr_mark_left_edge (PgrPool *pool, const PgrRule *member, guint32 *n_parts)
{
  Marker marker = { pool, member->cycle, *n_parts };
  PgrExpr *body = mark (&marker, member->body);

  if (body == NULL)
    body = as_base (&marker, member->body);
  *n_parts = marker.n_parts;
  return body;
}
