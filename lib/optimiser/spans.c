/* Scans in bulk the characters that a loop takes one at a time: with s the class of those, e*
 * becomes s* (e s*)*. */
#include "optimiser/rewrites.h"

enum
{
  LARGEST_REST = 16
};

static PgrByteSet solo_bytes (const PgrExpr *expr);

/* Whether @expr is s+ for a class s that one byte decides. In a loop, that is as good as s. */
static gboolean
is_run (const PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_SEQUENCE || expr->n_items != 2
      || expr->items[1]->kind != PGR_EXPR_STAR)
    return FALSE;

  const PgrExpr *first = expr->items[0];
  const PgrExpr *repeated = expr->items[1]->items[0];
  return pgr_expr_is_byte_test (first) && pgr_expr_is_byte_test (repeated)
         && pgr_byteset_equal (&first->facts.first, &repeated->facts.first);
}

/* The bytes of the runs among the alternatives of a loop's @body, where no earlier one has any. */
static PgrByteSet
bytes_of_runs (const PgrExpr *body)
{
  PgrByteSet runs = is_run (body) ? body->facts.first : PGR_NO_BYTES;
  PgrByteSet taken = PGR_NO_BYTES;

  for (guint i = 0;
       body->kind == PGR_EXPR_CHOICE && i < body->n_items && pgr_can_guard (body->items[i]); i++)
    {
      const PgrExpr *item = body->items[i];

      if (is_run (item) && !pgr_byteset_overlaps (item->facts.first, taken))
        runs = pgr_byteset_union (runs, item->facts.first);
      taken = pgr_byteset_union (taken, item->facts.first);
    }
  return runs;
}

static PgrByteSet
solo_in_choice (const PgrExpr *choice)
{
  PgrByteSet solo = PGR_NO_BYTES;
  PgrByteSet taken = PGR_NO_BYTES;

  for (guint i = 0; i < choice->n_items && pgr_can_guard (choice->items[i]); i++)
    {
      solo = pgr_byteset_union (solo, pgr_byteset_minus (solo_bytes (choice->items[i]), taken));
      taken = pgr_byteset_union (taken, choice->items[i]->facts.first);
    }
  return solo;
}

static PgrByteSet
solo_in_sequence (const PgrExpr *sequence)
{
  PgrByteSet refused = PGR_NO_BYTES;

  for (guint i = 0; i < sequence->n_items; i++)
    {
      const PgrExpr *item = sequence->items[i];

      if (i == sequence->n_items - 1)
        return pgr_byteset_minus (solo_bytes (item), refused);
      if (item->kind != PGR_EXPR_NOT || !pgr_can_guard (item->items[0]))
        break;
      refused = pgr_byteset_union (refused, item->items[0]->facts.first);
    }
  return PGR_NO_BYTES;
}

/* The bytes at which @expr is sure to match one character and do nothing else. */
static PgrByteSet
solo_bytes (const PgrExpr *expr)
{
  switch (expr->kind)
    {
    case PGR_EXPR_LITERAL:
      return expr->literal.length == 1 ? expr->facts.first : PGR_NO_BYTES;
    case PGR_EXPR_CLASS:
      return pgr_expr_is_byte_test (expr) ? expr->facts.first
                                          : pgr_byteset_minus (expr->facts.first, PGR_WIDE_BYTES);
    case PGR_EXPR_CHOICE:
      return solo_in_choice (expr);
    case PGR_EXPR_SEQUENCE:
      return solo_in_sequence (expr);
    default:
      return PGR_NO_BYTES;
    }
}

static PgrExpr *
span_of (const PgrRewriter *rewriter, PgrByteSet bytes)
{
  g_autoptr (GArray) builder = pgr_charset_builder_new ();
  gboolean over_bytes = rewriter->core->over_bytes;

  if (!over_bytes && pgr_byteset_overlaps (bytes, PGR_WIDE_BYTES))
    {
      pgr_charset_builder_add (builder, PGR_LAST_ASCII + 1, PGR_LAST_CHARACTER);
      bytes = pgr_byteset_minus (bytes, PGR_WIDE_BYTES);
    }
  for (int first; (first = pgr_byteset_first (&bytes)) >= 0;)
    {
      int last = first;

      while (last < PGR_LAST_BYTE && pgr_byteset_has (&bytes, last + 1))
        last++;
      pgr_charset_builder_add (builder, first, last);
      bytes = pgr_byteset_minus (bytes, pgr_byteset_of_range (first, last));
    }

  PgrExpr *class =
      pgr_expr_class (rewriter->pool, pgr_charset_build (rewriter->pool, builder), over_bytes);
  return pgr_facts_refresh (pgr_expr_wrap (rewriter->pool, PGR_EXPR_STAR, 0, class));
}

/* What is left of @body where the next byte is not in @solo; NULL if nothing is. */
static PgrExpr *
remainder_of (PgrPool *pool, PgrExpr *body, PgrByteSet solo)
{
  if (pgr_can_guard (body) && pgr_byteset_within (body->facts.first, solo))
    return NULL;
  if (body->kind != PGR_EXPR_CHOICE)
    return body;

  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  for (guint i = 0; i < body->n_items; i++)
    if (remainder_of (pool, body->items[i], solo) != NULL)
      g_ptr_array_add (items, body->items[i]);
  return pgr_relist (pool, body, items);
}

/* The rest is the rare case, such as a comment in white space. As a call, it leaves the loop small
 * enough to be inlined after every token. */
static PgrExpr *
set_aside (const PgrRewriter *rewriter, PgrExpr *rest)
{
  PgrRule *helper = pgr_core_add_helper (rewriter->core, rewriter->rule, rest);

  pgr_facts_adopt (helper);
  return pgr_facts_update (pgr_expr_call (rewriter->pool, helper, 1));
}

PgrExpr *
pgr_extract_span (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_STAR || pgr_expr_is_byte_test (expr->items[0]) || expr->facts.in_cycle
      || expr->items[0]->facts.nullable)
    return expr;

  PgrPool *pool = rewriter->pool;
  PgrByteSet solo = pgr_byteset_union (solo_bytes (expr->items[0]), bytes_of_runs (expr->items[0]));

  /* A scan of bytes takes the longer characters all or not at all. */
  if (!rewriter->core->over_bytes && !pgr_byteset_within (PGR_WIDE_BYTES, solo))
    solo = pgr_byteset_minus (solo, PGR_WIDE_BYTES);
  if (pgr_byteset_is_empty (solo))
    return expr;

  PgrExpr *span = span_of (rewriter, solo);
  PgrExpr *rest = remainder_of (pool, expr->items[0], solo);
  span->range = expr->range;
  if (rest == NULL)
    return span;
  if (rest->size > LARGEST_REST)
    rest = set_aside (rewriter, rest);
  rest = pgr_facts_update (pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, rest, span));
  rest = pgr_facts_update (pgr_expr_wrap (pool, PGR_EXPR_STAR, 0, rest));
  return pgr_facts_update (pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, span, rest));
}
