/* The machine makes every grammar linear but for three things, which are looked for here: a
 * back-reference, a test of columns that too many starts may pass, and an inner entry that
 * compares ends of different origin (origins.c). */
#include "analysis/proof.h"

#include "analysis/cycles.h"
#include "analysis/facts.h"
#include "analysis/origins.h"
#include "support/i18n.h"

static gboolean
has_kind (const PgrExpr *expr, PgrExprKind kind)
{
  for (guint i = 0; i < expr->n_items; i++)
    if (has_kind (expr->items[i], kind))
      return TRUE;
  return expr->kind == kind;
}

static char *
find_backreference (const PgrCore *core)
{
  for (guint i = 0; core->n_captures > 0 && i < core->rules->len; i++)
    {
      const PgrRule *rule = core->rules->pdata[i];

      if (has_kind (rule->body, PGR_EXPR_BACKREFERENCE))
        return g_strdup_printf (_ ("%s has a back-reference, so results depend on captured text as "
                                   "well as on the position"),
                                rule->name);
    }
  return NULL;
}

/* Whether @expr calls a rule that is marked in @nests, inside a ONE_LINE unless @anywhere. */
static gboolean
calls_nesting_rule (const PgrExpr *expr, const gboolean *nests, gboolean anywhere)
{
  for (guint i = 0; i < expr->n_items; i++)
    if (calls_nesting_rule (expr->items[i], nests, anywhere || expr->kind == PGR_EXPR_ONE_LINE))
      return TRUE;
  return anywhere && expr->kind == PGR_EXPR_CALL && nests[expr->call.rule->index];
}

static char *
find_column_risk (const PgrCore *core)
{
  if (!core->has_columns)
    return NULL;

  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  g_autofree gboolean *nests = g_new0 (gboolean, core->rules->len);

  for (guint i = 0; i < core->rules->len; i++)
    {
      const PgrRule *rule = core->rules->pdata[calls->order[i]];

      nests[rule->index] =
          calls->on_cycle[rule->index] || calls_nesting_rule (rule->body, nests, TRUE);
    }
  for (guint i = 0; i < core->rules->len; i++)
    {
      const PgrRule *rule = core->rules->pdata[i];

      if (rule->has_loose_column_loop)
        return g_strdup_printf (_ ("a loop in %s depends on the rule's column, and is neither (P "
                                   "%%aligned X)* nor (P %%indented X)*"),
                                rule->name);
      if (rule->cycle != 0 && has_kind (rule->body, PGR_EXPR_COLUMN_SCOPE))
        return g_strdup_printf (_ ("%s is left-recursive and tests its column"), rule->name);
      if (calls_nesting_rule (rule->body, nests, FALSE))
        return g_strdup_printf (_ ("a loop in %s has %%indented, and repeats something recursive"),
                                rule->name);
    }
  return NULL;
}

static void
mark_entered (const PgrRule *rule, gboolean *entered, GQueue *helpers)
{
  if (!entered[rule->index] && rule->is_helper)
    g_queue_push_tail (helpers, (gpointer) rule);
  entered[rule->index] = TRUE;
}

/* Marks the members that can be called where their cycle has no entry. */
static void
find_entered (const PgrExpr *expr, gboolean may_have_moved, gboolean *entered, GQueue *helpers)
{
  if (expr->kind == PGR_EXPR_CALL && expr->call.rule->cycle != 0
      && (may_have_moved || !expr->call.internal))
    mark_entered (expr->call.rule, entered, helpers);
  for (guint i = 0; i < expr->n_items; i++)
    find_entered (expr->items[i], may_have_moved || expr->kind == PGR_EXPR_ONWARD, entered,
                  helpers);
}

static void
prove_cycles (const PgrCore *core, PgrVerdict *verdict)
{
  g_autofree gboolean *entered = g_new0 (gboolean, core->rules->len);
  g_autoptr (GPtrArray) cycles = pgr_list_cycles (core);
  GQueue helpers = G_QUEUE_INIT;
  guint64 work = 0;

  for (guint i = 0; i < core->rules->len; i++)
    find_entered (((PgrRule *) core->rules->pdata[i])->body, FALSE, entered, &helpers);
  for (guint i = 0; i < core->roots->len; i++)
    mark_entered (core->roots->pdata[i], entered, &helpers);
  for (const PgrRule *helper; (helper = g_queue_pop_head (&helpers)) != NULL;)
    find_entered (helper->body, TRUE, entered, &helpers);

  for (guint i = 0; verdict->risk == NULL && i < cycles->len; i++)
    {
      PgrOrigins found = pgr_trace_origins (&core->cycles[i], cycles->pdata[i], entered, &work);
      g_autofree char *names = pgr_name_cycle (cycles->pdata[i]);

      verdict->nesting_cost = MAX (verdict->nesting_cost, found.nesting_cost);
      if (found.too_large)
        verdict->risk = g_strdup_printf (_ ("the cycle %s is too large to analyse"), names);
      else if (found.mixer != NULL)
        verdict->risk = g_strdup_printf (
            _ ("in the cycle %s, %s grows inside a step of %s, and may weigh a match from that "
               "rule's seed against one from elsewhere"),
            names, found.mixer->name, found.outer->name);
    }
}

PgrVerdict
pgr_prove (const PgrCore *core)
{
  PgrVerdict verdict = { find_backreference (core), 1 };

  if (verdict.risk == NULL)
    verdict.risk = find_column_risk (core);
  if (verdict.risk == NULL && core->n_cycles > 0)
    prove_cycles (core, &verdict);
  return verdict;
}
