#include "optimiser/optimise.h"

#include "optimiser/rewrites.h"

static const struct
{
  PgrPasses pass;
  PgrExpr *(*apply) (PgrRewriter *rewriter, PgrExpr *expr);
} local_passes[] = {
  { PGR_PASS_SUFFIXES, pgr_factor_suffix }, { PGR_PASS_FLATTEN, pgr_flatten },
  { PGR_PASS_LEAVES, pgr_mute_predicate },  { PGR_PASS_KEYWORDS, pgr_build_trie },
  { PGR_PASS_CLASSES, pgr_fold_classes },   { PGR_PASS_SPANS, pgr_extract_span },
  { PGR_PASS_FIELDS, pgr_push_field },      { PGR_PASS_INLINE, pgr_inline },
};

typedef struct
{
  PgrRewriter rewriter;
  PgrPasses passes;
} Optimiser;

static PgrExpr *
rewrite (gpointer data, PgrExpr *expr)
{
  Optimiser *optimiser = data;

  /* No pass changes a terminal. */
  if (expr->kind == PGR_EXPR_LITERAL || expr->kind == PGR_EXPR_CLASS)
    return expr;

  /* More may be known by now of the rules that it calls. */
  PgrExpr *mapped = pgr_map_items (optimiser->rewriter.pool, expr, rewrite, optimiser);
  expr = mapped == expr && expr->facts.calls ? pgr_facts_update (expr) : mapped;
  for (guint i = 0; i < G_N_ELEMENTS (local_passes); i++)
    if (optimiser->passes & local_passes[i].pass)
      expr = local_passes[i].apply (&optimiser->rewriter, expr);
  return expr;
}

static guint *
count_uses (const PgrCore *core, const PgrGraph *calls)
{
  guint *uses = g_new0 (guint, core->rules->len);
  GQueue pending = G_QUEUE_INIT;

  for (guint i = 0; i < core->roots->len; i++)
    {
      uses[((PgrRule *) core->roots->pdata[i])->index] = 1;
      g_queue_push_tail (&pending, core->roots->pdata[i]);
    }
  for (const PgrRule *rule; (rule = g_queue_pop_head (&pending)) != NULL;)
    for (guint edge = calls->last_edge[rule->index]; edge != 0;
         edge = pgr_graph_edge (calls, edge)->next)
      {
        guint callee = pgr_graph_edge (calls, edge)->target;

        if (uses[callee]++ == 0)
          g_queue_push_tail (&pending, core->rules->pdata[callee]);
      }
  return uses;
}

void
pgr_optimise (PgrCore *core, PgrPasses passes)
{
  if (passes & PGR_PASS_GROWTH_LOOPS)
    pgr_turn_growth_into_loops (core);

  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  g_autofree guint *uses = count_uses (core, calls);
  g_autofree gboolean *ready = g_new0 (gboolean, core->rules->len);
  Optimiser optimiser = { { core, core->pool, uses, ready, 0 }, passes };

  /* Callees come first, so what is inlined has been rewritten already. */
  for (guint i = 0; i < calls->n_vertices; i++)
    {
      PgrRule *rule = core->rules->pdata[calls->order[i]];

      if (uses[rule->index] == 0)
        continue;
      optimiser.rewriter.rule = rule;
      rule->body = rewrite (&optimiser, rule->body);
      pgr_facts_adopt (rule);
      ready[rule->index] = TRUE;
    }
}

static void
reach_callees (const PgrExpr *expr, gboolean *reached, GPtrArray *pending)
{
  if (expr->kind == PGR_EXPR_CALL && !reached[expr->call.rule->index])
    {
      reached[expr->call.rule->index] = TRUE;
      g_ptr_array_add (pending, expr->call.rule);
    }
  for (guint i = 0; i < expr->n_items; i++)
    if (expr->items[i]->facts.calls)
      reach_callees (expr->items[i], reached, pending);
}

void
pgr_empty_unreachable_rules (PgrCore *core)
{
  g_autofree gboolean *reached = g_new0 (gboolean, core->rules->len);
  g_autoptr (GPtrArray) pending = g_ptr_array_copy (core->roots, NULL, NULL);
  PgrExpr *nothing = pgr_facts_update (pgr_expr_fail (core->pool));

  for (guint i = 0; i < pending->len; i++)
    {
      const PgrRule *rule = pending->pdata[i];

      reached[rule->index] = TRUE;
      reach_callees (rule->body, reached, pending);
    }
  for (guint i = 0; i < core->rules->len; i++)
    if (!reached[i])
      ((PgrRule *) core->rules->pdata[i])->body = nothing;
}
