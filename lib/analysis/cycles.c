#include "analysis/cycles.h"

#include "analysis/facts.h"

enum
{
  MOST_NAMES_SHOWN = 12
};

/* How many of the items can start where @expr starts. */
static guint
count_left_items (const PgrExpr *expr)
{
  for (guint i = 0; expr->kind == PGR_EXPR_SEQUENCE && i < expr->n_items; i++)
    if (!expr->items[i]->facts.nullable)
      return i + 1;
  return expr->n_items;
}

static void
add_left_calls (PgrGraph *graph, const PgrRule *caller, const PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_CALL)
    pgr_graph_add_edge (graph, caller->identity->index, expr->call.rule->identity->index);
  for (guint i = 0, n_left = count_left_items (expr); i < n_left; i++)
    add_left_calls (graph, caller, expr->items[i]);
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
}

/* Returns NULL if @expr cannot reach @cycle where it starts. Otherwise the result is a copy, since
 * the same expression may also stand where it cannot. */
static PgrExpr *
mark (PgrPool *pool, const PgrExpr *expr, guint cycle, guint32 *n_bases)
{
  guint n_left = count_left_items (expr);
  g_autofree PgrExpr **marked = g_new0 (PgrExpr *, n_left + 1);
  gboolean reaches = expr->kind == PGR_EXPR_CALL && expr->call.rule->cycle == cycle;

  for (guint i = 0; i < n_left; i++)
    {
      marked[i] = mark (pool, expr->items[i], cycle, n_bases);
      reaches |= marked[i] != NULL;
    }
  if (!reaches)
    return NULL;

  PgrExpr *copy = pgr_expr_rebuild (pool, expr, expr->items, expr->n_items);
  if (copy->kind == PGR_EXPR_CALL)
    copy->call.internal = TRUE;
  for (guint i = 0; i < n_left; i++)
    if (marked[i] != NULL)
      copy->items[i] = marked[i];
    else if (!pgr_expr_is_empty (copy->items[i]))
      copy->items[i] = pgr_expr_wrap (pool, PGR_EXPR_BASE, ++*n_bases, copy->items[i]);
  return copy;
}

void
pgr_analyse (PgrCore *core)
{
  g_autoptr (PgrGraph) calls = pgr_call_graph (core);
  guint32 n_bases = 0;

  pgr_facts_solve (core, calls);
  number_cycles (core);
  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[calls->order[i]];

      if (rule->cycle != 0)
        {
          PgrExpr *marked = mark (core->pool, rule->body, rule->cycle, &n_bases);

          rule->body = marked != NULL
                           ? marked
                           : pgr_expr_wrap (core->pool, PGR_EXPR_BASE, ++n_bases, rule->body);
        }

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
