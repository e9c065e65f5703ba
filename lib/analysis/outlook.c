#include "analysis/linting.h"

static PgrByteSet
all_but (PgrByteSet bytes)
{
  return pgr_byteset_minus (PGR_ALL_BYTES, bytes);
}

static PgrOutlook
outlook_of_sequence (const PgrLinter *linter, const PgrExpr *sequence)
{
  PgrOutlook whole = { PGR_NO_BYTES, PGR_ALL_BYTES, TRUE };
  PgrByteSet reached = PGR_ALL_BYTES; /* before these, the items so far match and consume nothing */

  for (guint i = 0; i < sequence->n_items; i++)
    {
      const PgrExpr *item = sequence->items[i];
      PgrOutlook outlook = pgr_outlook_of (linter, item);

      if (!item->facts.infallible)
        whole.takes = PGR_NO_BYTES;
      whole.takes =
          pgr_byteset_union (whole.takes, pgr_byteset_intersection (reached, outlook.takes));
      whole.empty = pgr_byteset_intersection (whole.empty, outlook.empty);
      whole.empty_at_end &= outlook.empty_at_end;
      if (item->kind == PGR_EXPR_NOT && !item->items[0]->facts.nullable)
        reached = pgr_byteset_minus (reached, item->items[0]->facts.first);
      else
        reached =
            item->facts.infallible ? pgr_byteset_minus (reached, item->facts.first) : PGR_NO_BYTES;
    }
  return whole;
}

static PgrOutlook
outlook_of_choice (const PgrLinter *linter, const PgrExpr *choice)
{
  PgrOutlook whole = { PGR_NO_BYTES, PGR_NO_BYTES, FALSE };

  for (guint i = 0; i < choice->n_items; i++)
    {
      PgrOutlook outlook = pgr_outlook_of (linter, choice->items[i]);

      whole.empty = pgr_byteset_union (whole.empty, pgr_byteset_minus (outlook.empty, whole.takes));
      whole.takes = pgr_byteset_union (whole.takes, pgr_byteset_minus (outlook.takes, whole.empty));
      whole.empty_at_end |= outlook.empty_at_end;
    }
  return whole;
}

static PgrOutlook
outlook_of_wrapper (const PgrLinter *linter, const PgrExpr *expr)
{
  const PgrExpr *item = expr->items[0];
  PgrOutlook inner = pgr_outlook_of (linter, item);

  switch (expr->kind)
    {
    case PGR_EXPR_STAR:
      return (PgrOutlook){ inner.takes, all_but (inner.takes), TRUE };
    case PGR_EXPR_AND:
      return (PgrOutlook){ PGR_NO_BYTES, pgr_byteset_union (item->facts.first, inner.empty),
                           inner.empty_at_end };
    case PGR_EXPR_NOT:
      return (PgrOutlook){ PGR_NO_BYTES, all_but (inner.takes), TRUE };
    case PGR_EXPR_UNLESS_CUT:
    case PGR_EXPR_ONE_LINE:
      inner.takes = PGR_NO_BYTES;
      return inner;
    default:
      return inner;
    }
}

static PgrOutlook
outlook_by_kind (const PgrLinter *linter, const PgrExpr *expr)
{
  switch (expr->kind)
    {
    case PGR_EXPR_LITERAL:
    case PGR_EXPR_CLASS:
      return (PgrOutlook){ .takes = expr->facts.sure ? expr->facts.first
                                    : expr->kind == PGR_EXPR_CLASS
                                        ? pgr_byteset_minus (expr->facts.first, PGR_WIDE_BYTES)
                                        : PGR_NO_BYTES };
    case PGR_EXPR_CALL:
      return linter->outlooks[expr->call.rule->index];
    case PGR_EXPR_SEQUENCE:
      return outlook_of_sequence (linter, expr);
    case PGR_EXPR_CHOICE:
      return outlook_of_choice (linter, expr);
    default:
      return expr->n_items == 1 ? outlook_of_wrapper (linter, expr)
                                : (PgrOutlook){ PGR_NO_BYTES, PGR_ALL_BYTES, TRUE };
    }
}

PgrOutlook
pgr_outlook_of (const PgrLinter *linter, const PgrExpr *expr)
{
  PgrOutlook outlook = outlook_by_kind (linter, expr);

  return expr->facts.nullable ? outlook : (PgrOutlook){ .takes = outlook.takes };
}

/* Of a rule that is reached again through recursion, or that grows, nothing is known. */
void
pgr_find_outlooks (PgrLinter *linter, const guint *order)
{
  const GPtrArray *rules = linter->core->rules;

  for (guint i = 0; i < rules->len; i++)
    linter->outlooks[i] = (PgrOutlook){ PGR_NO_BYTES, PGR_ALL_BYTES, TRUE };
  for (guint i = 0; i < rules->len; i++)
    {
      const PgrRule *rule = rules->pdata[order[i]];

      if (rule->cycle == 0)
        linter->outlooks[rule->index] = pgr_outlook_of (linter, rule->body);
    }
}
