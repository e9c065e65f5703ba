#include "analysis/idle.h"

static void
find_reads (const PgrExpr *expr, gboolean *is_read)
{
  if (expr->kind == PGR_EXPR_BACKREFERENCE)
    is_read[expr->value] = TRUE;
  for (guint i = 0; i < expr->n_items; i++)
    find_reads (expr->items[i], is_read);
}

static PgrExpr *
without_unread (PgrExpr *expr, const gboolean *is_read)
{
  for (guint i = 0; i < expr->n_items; i++)
    expr->items[i] = without_unread (expr->items[i], is_read);
  return expr->kind == PGR_EXPR_CAPTURE && !is_read[expr->value] ? expr->items[0] : expr;
}

void
pgr_drop_unread_captures (PgrCore *core)
{
  g_autofree gboolean *is_read = g_new0 (gboolean, core->n_captures + 1);

  for (guint i = 0; core->n_captures > 0 && i < core->rules->len; i++)
    find_reads (((PgrRule *) core->rules->pdata[i])->body, is_read);
  for (guint i = 0; core->n_captures > 0 && i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[i];

      rule->body = without_unread (rule->body, is_read);
    }
}

static PgrExpr *
without_idle_scopes (PgrExpr *expr)
{
  gboolean may_have_cut = FALSE;

  for (guint i = 0; i < expr->n_items; i++)
    {
      PgrExpr *item = expr->items[i];

      if (item->kind == PGR_EXPR_UNLESS_CUT && !may_have_cut)
        item = item->items[0];
      may_have_cut |= item->facts.cuts;
      expr->items[i] = without_idle_scopes (item);
    }
  return expr->kind == PGR_EXPR_CUT_SCOPE && !may_have_cut ? expr->items[0] : expr;
}

void
pgr_drop_idle_cut_scopes (PgrCore *core)
{
  for (guint i = 0; core->has_cuts && i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[i];

      rule->body = without_idle_scopes (rule->body);
    }
}
