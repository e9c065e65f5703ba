/* Lowers %aligned and %indented, and sorts the loops that hold them by how many columns can pass
 * an iteration. "Indentation" in docs/linear-time.md has the reasons. */
#include "core/lowering.h"

/* A count repeats its item for each column apart, so it is a factor in the time. */
enum
{
  MOST_COUNTED_TESTS = 64
};

static gboolean
is_test (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_ALIGNED || syntax->kind == PGR_SYNTAX_INDENTED;
}

static guint
count_tests (const PgrSyntax *syntax)
{
  guint count = is_test (syntax);

  for (guint i = 0; i < syntax->n_items; i++)
    count += count_tests (syntax->items[i]);
  return count;
}

/* The same with counts spelt out, up to just over the most. */
static guint
count_spelt_tests (const PgrSyntax *syntax)
{
  guint64 count = is_test (syntax);

  for (guint i = 0; i < syntax->n_items; i++)
    count += count_spelt_tests (syntax->items[i]);
  if (syntax->kind == PGR_SYNTAX_REPEAT)
    count *= syntax->max != PGR_UNBOUNDED ? syntax->max : MAX (syntax->min, 1);
  return MIN (count, MOST_COUNTED_TESTS + 1);
}

PgrExpr *
pgr_lower_column_test (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrExprKind kind = syntax->kind == PGR_SYNTAX_ALIGNED ? PGR_EXPR_ALIGNED : PGR_EXPR_INDENTED;

  return pgr_expect_terminal (lowering, place, syntax, pgr_expr_leaf (lowering->pool, kind, 0));
}

PgrExpr *
pgr_scope_columns (PgrLowering *lowering, const PgrPlace *place, PgrExpr *body)
{
  if (!lowering->notation->tests_columns || count_tests (place->definition->body) == 0)
    return body;
  lowering->core->has_columns = TRUE;
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_COLUMN_SCOPE, 0, body);
}

/* Whether the first test that any match of @syntax passes is an %aligned. */
static gboolean
starts_aligned (const PgrSyntax *syntax)
{
  switch (syntax->kind)
    {
    case PGR_SYNTAX_SEQUENCE:
      for (guint i = 0; i < syntax->n_items; i++)
        if (count_tests (syntax->items[i]) > 0)
          return starts_aligned (syntax->items[i]);
      return FALSE;
    case PGR_SYNTAX_CHOICE:
      for (guint i = 0; i < syntax->n_items; i++)
        if (!starts_aligned (syntax->items[i]))
          return FALSE;
      return TRUE;
    case PGR_SYNTAX_OPTION:
    case PGR_SYNTAX_NOT:
      return FALSE;
    case PGR_SYNTAX_REPEAT:
      return syntax->min > 0 && starts_aligned (syntax->items[0]);
    default:
      return syntax->kind == PGR_SYNTAX_ALIGNED
             || (syntax->n_items == 1 && starts_aligned (syntax->items[0]));
    }
}

static PgrExpr *
lower_slice (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *sequence, guint first,
             guint end)
{
  const PgrSyntax *slice =
      pgr_syntax_rebuild (lowering->pool, sequence, sequence->items + first, end - first);

  return pgr_core_share (lowering->core, place->rule, pgr_lower_syntax (lowering, place, slice));
}

/* Once a test has passed, so would the later ones on its line. They are left out, so that the rest
 * of the line is a loop that is the same for every column:
 *
 *   (P %indented X)*   becomes   (P %indented (one_line(X) (one_line(P) one_line(X))* / X))* */
static PgrColumnLoop
lower_indented_loop (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *item, guint at)
{
  PgrPool *pool = lowering->pool;
  PgrExpr *before = lower_slice (lowering, place, item, 0, at);
  PgrExpr *test = pgr_lower_syntax (lowering, place, item->items[at]);
  PgrExpr *after = lower_slice (lowering, place, item, at + 1, item->n_items);
  PgrExpr *head = pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, before, test);
  PgrExpr *short_after = pgr_expr_wrap (pool, PGR_EXPR_ONE_LINE, 0, after);
  PgrExpr *untested = pgr_expr_pair (
      pool, PGR_EXPR_SEQUENCE, pgr_expr_wrap (pool, PGR_EXPR_ONE_LINE, 0, before), short_after);
  PgrExpr *rest_of_line = pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, short_after,
                                         pgr_expr_wrap (pool, PGR_EXPR_STAR, 0, untested));

  return (
      PgrColumnLoop){ pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, head, after),
                      pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, head,
                                     pgr_expr_pair (pool, PGR_EXPR_CHOICE, rest_of_line, after)) };
}

PgrColumnLoop
pgr_lower_column_loop (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *repetition)
{
  const PgrSyntax *item = repetition->items[0];
  gboolean is_loop = repetition->kind == PGR_SYNTAX_REPEAT && repetition->max == PGR_UNBOUNDED;
  guint n_tests = is_loop && lowering->notation->tests_columns ? count_tests (item) : 0;

  if (lowering->notation->tests_columns && repetition->kind == PGR_SYNTAX_REPEAT
      && count_spelt_tests (repetition) > MOST_COUNTED_TESTS && !starts_aligned (item))
    place->rule->has_loose_column_loop = TRUE;
  for (guint i = 0; n_tests == 1 && item->kind == PGR_SYNTAX_SEQUENCE && i < item->n_items; i++)
    if (item->items[i]->kind == PGR_SYNTAX_INDENTED)
      return lower_indented_loop (lowering, place, item, i);

  place->rule->has_loose_column_loop |= n_tests > 0 && !starts_aligned (item);
  return (PgrColumnLoop){ pgr_lower_syntax (lowering, place, item), NULL };
}
