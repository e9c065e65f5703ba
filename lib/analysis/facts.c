#include "analysis/facts.h"

/* The node counts of one thing after another. */
static guint
add_counts (guint a, guint b)
{
  /* Each count in @a shifts the counts in @b up by itself. */
  guint sums = b * (a & PGR_MAKES_NONE) | b * (a & PGR_MAKES_ONE) | b * (a & PGR_MAKES_MANY);

  return (sums & (PGR_MAKES_NONE | PGR_MAKES_ONE)) | (sums >= PGR_MAKES_MANY ? PGR_MAKES_MANY : 0);
}

static void
add_effects (PgrFacts *facts, const PgrFacts *item)
{
  facts->logs |= item->logs;
  facts->has_text |= item->has_text;
  facts->captures |= item->captures;
  facts->cuts |= item->cuts;
  facts->calls |= item->calls;
  facts->in_cycle |= item->in_cycle;
}

static const PgrFacts empty_facts = {
  .may_match = TRUE, .nullable = TRUE, .makes = PGR_MAKES_NONE, .infallible = TRUE
};

static inline __attribute__ ((always_inline)) PgrFacts
followed_by (PgrFacts facts, const PgrFacts *next)
{
  if (facts.nullable)
    {
      facts.first = pgr_byteset_union (facts.first, next->first);
      facts.notes |= next->notes;
    }
  facts.sure &= next->infallible;
  facts.may_match &= next->may_match;
  facts.nullable &= next->nullable;
  facts.infallible &= next->infallible;
  facts.makes = add_counts (facts.makes, next->makes);
  add_effects (&facts, next);
  return facts;
}

static PgrFacts
sequence_facts (const PgrExpr *expr)
{
  PgrFacts facts = expr->n_items > 0 ? expr->items[0]->facts : empty_facts;

  for (guint i = 1; i < expr->n_items; i++)
    facts = followed_by (facts, &expr->items[i]->facts);
  return facts;
}

static PgrFacts
choice_facts (const PgrExpr *expr)
{
  PgrFacts facts = { .sure = TRUE };

  for (guint i = 0; i < expr->n_items; i++)
    {
      const PgrFacts *item = &expr->items[i]->facts;

      facts.first = pgr_byteset_union (facts.first, item->first);
      facts.may_match |= item->may_match;
      facts.nullable |= item->nullable;
      facts.infallible |= item->infallible;
      facts.notes |= item->notes;
      facts.makes |= item->makes;
      facts.sure &= item->sure;
      add_effects (&facts, item);
    }
  return facts;
}

static PgrFacts
star_facts (PgrFacts facts)
{
  facts.may_match = facts.nullable = facts.infallible = TRUE;
  facts.sure = FALSE;
  facts.makes |= PGR_MAKES_NONE | add_counts (facts.makes, facts.makes);
  return facts;
}

static PgrFacts
without_nodes (PgrFacts facts)
{
  facts.makes = PGR_MAKES_NONE;
  facts.has_text = FALSE;
  return facts;
}

static PgrFacts
predicate_facts (PgrFacts facts)
{
  facts = without_nodes (facts);
  facts.first = PGR_NO_BYTES;
  facts.notes |= facts.cuts;
  facts.may_match = facts.nullable = TRUE;
  facts.logs = facts.infallible = facts.sure = FALSE;
  return facts;
}

static PgrFacts
call_facts (const PgrExpr *expr)
{
  PgrFacts facts = expr->call.rule->facts;

  facts.calls = TRUE;
  facts.in_cycle = expr->call.internal != FALSE;
  return facts;
}

/* For the kinds that match what their one item matches. */
static PgrFacts
wrapper_facts (const PgrExpr *expr)
{
  PgrFacts facts = expr->items[0]->facts;

  switch (expr->kind)
    {
    case PGR_EXPR_PROGRESS:
      facts.nullable = facts.infallible = FALSE;
      break;
    case PGR_EXPR_NODE:
    case PGR_EXPR_ERROR:
      facts.makes = PGR_MAKES_ONE;
      facts.logs = TRUE;
      facts.has_text = FALSE;
      break;
    case PGR_EXPR_TEXT:
      facts.logs = facts.has_text = TRUE;
      break;
    case PGR_EXPR_DROP:
      /* Recovered errors outlive a drop; the value says whether the grammar has any. */
      facts = without_nodes (facts);
      facts.logs &= expr->value != 0;
      facts.makes |= facts.logs ? PGR_MAKES_MANY : 0;
      break;
    case PGR_EXPR_CAPTURE:
    case PGR_EXPR_COLUMN_SCOPE:
      facts.captures = TRUE;
      break;
    case PGR_EXPR_EXPECT:
      facts.notes = TRUE;
      break;
    case PGR_EXPR_QUIET:
      facts.notes = facts.cuts;
      break;
    case PGR_EXPR_CUT_SCOPE:
      facts.cuts = FALSE;
      break;
    case PGR_EXPR_UNLESS_CUT:
    case PGR_EXPR_ONE_LINE:
      facts.infallible = facts.sure = FALSE;
      break;
    case PGR_EXPR_BASE:
      facts.in_cycle = TRUE;
      break;
    default:
      break;
    }
  return facts;
}

static PgrFacts
facts_of (const PgrExpr *expr)
{
  PgrFacts facts = { .first = expr->facts.first, .may_match = TRUE, .makes = PGR_MAKES_NONE };

  switch (expr->kind)
    {
    case PGR_EXPR_LITERAL:
      facts.sure = expr->literal.length == 1;
      return facts;
    case PGR_EXPR_CLASS:
      facts.sure = pgr_expr_is_byte_test (expr);
      return facts;
    case PGR_EXPR_BACKREFERENCE:
      facts.first = PGR_ALL_BYTES;
      facts.nullable = facts.captures = TRUE;
      return facts;
    case PGR_EXPR_CUT: /* not said to be infallible, so that nothing around it is sure */
      facts.nullable = facts.notes = facts.cuts = TRUE;
      return facts;
    case PGR_EXPR_ALIGNED:
    case PGR_EXPR_INDENTED: /* they note what depends on the width of a tab */
      facts.nullable = facts.notes = facts.captures = TRUE;
      return facts;
    case PGR_EXPR_MISS:
      return (PgrFacts){ .notes = TRUE };
    case PGR_EXPR_SHORTCUT:
      return empty_facts;
    case PGR_EXPR_WRAP:
      facts = empty_facts;
      facts.logs = TRUE;
      return facts;
    case PGR_EXPR_SEQUENCE:
      return sequence_facts (expr);
    case PGR_EXPR_CHOICE:
      return choice_facts (expr);
    case PGR_EXPR_STAR:
      return star_facts (expr->items[0]->facts);
    case PGR_EXPR_GROW:
      facts = star_facts (expr->items[1]->facts);
      facts = followed_by (expr->items[0]->facts, &facts);
      facts.makes = expr->value;
      return facts;
    case PGR_EXPR_AND:
    case PGR_EXPR_NOT:
      return predicate_facts (expr->items[0]->facts);
    case PGR_EXPR_CALL:
      return call_facts (expr);
    default:
      return wrapper_facts (expr);
    }
}

PgrExpr *
pgr_facts_update (PgrExpr *expr)
{
  expr->facts = facts_of (expr);
  return expr;
}

PgrExpr *
pgr_facts_refresh (PgrExpr *expr)
{
  if ((expr->kind == PGR_EXPR_LITERAL || expr->kind == PGR_EXPR_CLASS) && expr->facts.may_match)
    return expr;
  for (guint i = 0; i < expr->n_items; i++)
    pgr_facts_refresh (expr->items[i]);
  return pgr_facts_update (expr);
}

void
pgr_facts_adopt (PgrRule *rule)
{
  rule->facts = rule->body->facts;

  /* A use of a left-recursive rule can fail whatever its body is (lvar.3, lvar.5). */
  if (rule->cycle != 0)
    rule->facts.infallible = rule->facts.sure = FALSE;
}

static void
add_calls (PgrGraph *graph, const PgrRule *caller, const PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_CALL)
    pgr_graph_add_edge (graph, caller->index, expr->call.rule->index);
  for (guint i = 0; i < expr->n_items; i++)
    if (expr->items[i]->n_items > 0 || expr->items[i]->kind == PGR_EXPR_CALL)
      add_calls (graph, caller, expr->items[i]);
}

PgrGraph *
pgr_call_graph (const PgrCore *core)
{
  PgrGraph *graph = pgr_graph_new (core->rules->len);

  for (guint i = 0; i < core->rules->len; i++)
    {
      const PgrRule *rule = core->rules->pdata[i];

      add_calls (graph, rule, rule->body);
    }
  pgr_graph_find_components (graph);
  return graph;
}

/* Facts only ever grow, so it is enough to look for something new. */
static gboolean
says_more (const PgrFacts *now, const PgrFacts *before)
{
  return !pgr_byteset_within (now->first, before->first) || now->may_match != before->may_match
         || now->nullable != before->nullable || now->makes != before->makes
         || now->logs != before->logs || now->has_text != before->has_text
         || now->captures != before->captures || now->notes != before->notes
         || now->cuts != before->cuts;
}

/* Only the facts of calls change from one round to the next. */
static PgrExpr *
refresh_calls (PgrExpr *expr)
{
  for (guint i = 0; i < expr->n_items; i++)
    if (expr->items[i]->facts.calls)
      refresh_calls (expr->items[i]);
  return pgr_facts_update (expr);
}

void
pgr_facts_solve (PgrCore *core, const PgrGraph *calls)
{
  g_autoptr (PgrGraph) callers = pgr_graph_new (calls->n_vertices);
  g_autofree gboolean *settled = g_new0 (gboolean, calls->n_vertices);
  GQueue queue = G_QUEUE_INIT;
  guint64 n_visits = 0;

  for (guint i = 0; i < calls->n_vertices; i++)
    {
      for (guint edge = calls->last_edge[i]; edge != 0; edge = pgr_graph_edge (calls, edge)->next)
        pgr_graph_add_edge (callers, pgr_graph_edge (calls, edge)->target, i);
      g_queue_push_tail (&queue, core->rules->pdata[calls->order[i]]);
    }
  for (PgrRule *rule; (rule = g_queue_pop_head (&queue)) != NULL;)
    {
      PgrFacts before = rule->facts;

      /* The queue starts with every rule once. */
      rule->facts =
          (n_visits++ < calls->n_vertices ? pgr_facts_refresh : refresh_calls) (rule->body)->facts;
      rule->facts.infallible = rule->facts.sure = FALSE;
      settled[rule->index] = TRUE;
      if (!says_more (&rule->facts, &before))
        continue;
      for (guint edge = callers->last_edge[rule->index]; edge != 0;
           edge = pgr_graph_edge (callers, edge)->next)
        {
          guint caller = pgr_graph_edge (callers, edge)->target;

          if (settled[caller])
            g_queue_push_tail (&queue, core->rules->pdata[caller]);
          settled[caller] = FALSE;
        }
    }
}
