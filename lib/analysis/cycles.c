#include "analysis/cycles.h"

#include "analysis/edges.h"
#include "analysis/facts.h"
#include "analysis/idle.h"

enum
{
  MOST_NAMES_SHOWN = 12
};

static void
add_left_calls (PgrGraph *graph, const PgrRule *caller, const PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_CALL)
    pgr_graph_add_edge (graph, caller->identity->index, expr->call.rule->identity->index);
  for (guint i = 0, n_left = pgr_count_left_items (expr); i < n_left; i++)
    add_left_calls (graph, caller, expr->items[i]);
}

/* Counts the calls in each cycle, and lists them too if there is room for them. */
static void
list_left_calls (PgrCore *core, const PgrGraph *graph)
{
  for (guint i = 0; i < core->rules->len; i++)
    {
      const PgrRule *caller = core->rules->pdata[i];

      for (guint edge = caller->cycle != 0 ? graph->last_edge[i] : 0; edge != 0;
           edge = pgr_graph_edge (graph, edge)->next)
        {
          const PgrRule *callee = core->rules->pdata[pgr_graph_edge (graph, edge)->target];
          PgrLeftCalls *cycle = &core->cycles[caller->cycle - 1];

          if (callee->cycle == caller->cycle && cycle->calls != NULL)
            cycle->calls[cycle->n_calls] = (PgrLeftCall){ caller->slot, callee->slot };
          cycle->n_calls += callee->cycle == caller->cycle;
        }
    }
}

static void
describe_cycles (PgrCore *core, const PgrGraph *graph)
{
  core->cycles = pgr_pool_array (core->pool, PgrLeftCalls, core->n_cycles);

  /* A copy of a rule comes after the first. */
  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[i];

      if (rule->cycle != 0)
        rule->slot = rule->identity == rule ? core->cycles[rule->cycle - 1].n_members++
                                            : rule->identity->slot;
    }
  list_left_calls (core, graph);
  for (PgrLeftCalls *cycle = core->cycles; cycle < core->cycles + core->n_cycles; cycle++)
    {
      cycle->calls = pgr_pool_array (core->pool, PgrLeftCall, cycle->n_calls);
      cycle->n_calls = 0;
    }
  list_left_calls (core, graph);
}

static void
number_cycles (PgrCore *core)
{
  g_autoptr (PgrGraph) graph = pgr_graph_new (core->rules->len);
  g_autofree guint *numbers = g_new0 (guint, core->rules->len);

  for (guint i = 0; i < core->rules->len; i++)
    add_left_calls (graph, core->rules->pdata[i], ((PgrRule *) core->rules->pdata[i])->body);
  pgr_graph_find_components (graph);
  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[i];
      guint *number = &numbers[graph->component[rule->identity->index]];

      if (graph->on_cycle[rule->identity->index] && *number == 0)
        *number = ++core->n_cycles;
      rule->cycle = *number;
    }
  describe_cycles (core, graph);
}

void
pgr_analyse (PgrCore *core)
{
  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  guint32 n_parts = 0;

  pgr_drop_unread_captures (core);
  pgr_facts_solve (core, calls);
  pgr_drop_idle_cut_scopes (core);
  number_cycles (core);
  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[calls->order[i]];

      if (rule->cycle != 0)
        rule->body = pgr_mark_left_edge (core->pool, rule, &n_parts);

      /* Callees come first, so certainty spreads upwards, and stops at recursion. */
      pgr_facts_refresh (rule->body);
      pgr_facts_adopt (rule);
    }
}

GPtrArray *
pgr_list_cycles (const PgrCore *core)
{
  GPtrArray *cycles = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < core->n_cycles; i++)
    g_ptr_array_add (cycles, g_ptr_array_new ());
  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[i];

      if (rule->cycle != 0)
        g_ptr_array_add (cycles->pdata[rule->cycle - 1], rule);
    }
  for (guint i = 0; i < core->n_cycles; i++)
    g_ptr_array_sort (cycles->pdata[i], pgr_compare_rule_places);
  return cycles;
}

char *
pgr_name_cycle (const GPtrArray *members)
{
  GString *names = g_string_new (NULL);
  const char *previous = NULL;
  guint count = 0;

  for (guint i = 0; i < members->len && count <= MOST_NAMES_SHOWN; i++)
    {
      const PgrRule *rule = members->pdata[i];

      if (rule->is_helper || rule->name == previous)
        continue;
      g_string_append_printf (names, "%s%s", count > 0 ? ", " : "",
                              count < MOST_NAMES_SHOWN ? rule->name : "…");
      previous = rule->name;
      count++;
    }
  return g_string_free (names, FALSE);
}
