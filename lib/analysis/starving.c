/* A loop never gives back, so after it the next byte is none that it would have taken. This follows
 * those bytes through each rule, and reports what needs one of them. */
#include "analysis/linting.h"

#include "support/i18n.h"

/* What is known where an expression starts or ends. */
typedef struct
{
  PgrByteSet gone;     /* the next byte is none of these */
  const PgrExpr *loop; /* it has just ended; may be NULL */
  PgrRange culprit;
  gboolean by_whitespace;
} Leavings;

typedef struct
{
  PgrLinter *linter;
  Leavings *after; /* by rule */
  gboolean reports;
} Walk;

typedef enum
{
  OPTIONAL = 1 << 0, /* the expression is all of something that may fail without harm */
  REPEATED = 1 << 1, /* it starts a loop, whose later rounds start with other leavings */
} Standing;

static Leavings follow (const Walk *walk, const PgrExpr *expr, Leavings before, Standing standing);

static void
report (const Walk *walk, const PgrExpr *expr, const Leavings *before)
{
  PgrProblem *finding = pgr_warn (
      walk->linter, expr->range, "%s",
      before->by_whitespace
          ? _ ("this can never match: %whitespace has already skipped it")
          : _ ("this can never match: the loop before it takes all that it could match, and "
               "gives nothing back; stop the loop with a predicate, as in (!end .)*"));

  pgr_problem_add_note (finding, before->culprit,
                        before->by_whitespace ? _ ("white space is defined here")
                                              : _ ("this is the loop"));
}

/* Of what may also match nothing, only a line end is missed; optional blanks are just redundant. */
static gboolean
is_starved (const PgrExpr *expr, const Leavings *before)
{
  const PgrFacts *facts = &expr->facts;

  if (facts->infallible || pgr_byteset_is_empty (facts->first)
      || !pgr_byteset_within (facts->first, before->gone))
    return FALSE;
  return !facts->nullable
         || (before->by_whitespace && pgr_byteset_has (&facts->first, '\n')
             && !pgr_byteset_has (&facts->first, ' '));
}

static Leavings
follow_sequence (const Walk *walk, const PgrExpr *sequence, Leavings leavings, Standing standing)
{
  guint n_fallible = 0;

  for (guint i = 0; i < sequence->n_items; i++)
    n_fallible += !sequence->items[i]->facts.infallible;
  if (n_fallible > 1)
    standing &= ~OPTIONAL;
  for (guint i = 0; i < sequence->n_items; i++)
    {
      const PgrExpr *item = sequence->items[i];

      if (walk->reports && i > 0 && leavings.loop != NULL && !item->facts.nullable
          && item->range.end > 0 && !is_starved (item, &leavings)
          && pgr_matches_first (leavings.loop->items[0], sequence->items + i,
                                sequence->n_items - i))
        report (walk, item, &leavings);
      leavings = follow (walk, item, leavings, standing);
      if (!item->facts.nullable)
        standing &= ~REPEATED;
    }
  return leavings;
}

static Leavings
follow_choice (const Walk *walk, const PgrExpr *choice, Leavings before, Standing standing)
{
  Leavings after = { .gone = PGR_NO_BYTES };

  if (standing & REPEATED)
    before = after;
  if (choice->facts.infallible)
    standing |= OPTIONAL;
  for (guint i = 0; i < choice->n_items; i++)
    {
      Leavings own = follow (walk, choice->items[i], before, standing);

      if (i == 0)
        after = own;
      after.gone = pgr_byteset_intersection (after.gone, own.gone);
      after.loop = NULL;
    }
  return after;
}

static Leavings
follow_loop (const Walk *walk, const PgrExpr *loop, Leavings before)
{
  const PgrExpr *item = loop->items[0];
  Leavings inside = follow (walk, item, before, OPTIONAL | REPEATED);
  PgrByteSet taken = pgr_outlook_of (walk->linter, item).takes;
  PgrByteSet kept = pgr_byteset_intersection (before.gone, inside.gone);

  if (pgr_byteset_is_empty (taken) && !pgr_byteset_is_empty (kept))
    return (Leavings){ kept, NULL, before.culprit, before.by_whitespace };
  return (Leavings){ pgr_byteset_union (taken, kept),
                     item->facts.nullable || item->facts.in_cycle ? NULL : loop, loop->range,
                     FALSE };
}

static Leavings
follow (const Walk *walk, const PgrExpr *expr, Leavings before, Standing standing)
{
  const Leavings unknown = { .gone = PGR_NO_BYTES };

  if (walk->reports && !(standing & OPTIONAL) && expr->range.end > 0 && is_starved (expr, &before))
    {
      report (walk, expr, &before);
      before = unknown;
    }
  switch (expr->kind)
    {
    case PGR_EXPR_SEQUENCE:
      return follow_sequence (walk, expr, before, standing);
    case PGR_EXPR_CHOICE:
      return follow_choice (walk, expr, before, standing);
    case PGR_EXPR_STAR:
      return follow_loop (walk, expr, before);
    case PGR_EXPR_CALL:
      return walk->after[expr->call.rule->index];
    case PGR_EXPR_AND:
    case PGR_EXPR_NOT:
    case PGR_EXPR_CUT:
      return before;
    default:
      return expr->n_items == 1 ? follow (walk, expr->items[0], before, standing) : unknown;
    }
}

/* The other rules are lowered as if they skipped white space, even those that only tokens use. */
static gboolean *
find_reached (const PgrCore *core, const PgrGraph *calls)
{
  gboolean *reached = g_new0 (gboolean, core->rules->len);
  GQueue pending = G_QUEUE_INIT;

  for (const PgrRule *rule = core->roots->pdata[0]; rule != NULL;
       rule = g_queue_pop_head (&pending))
    for (guint edge = calls->last_edge[rule->index]; edge != 0;
         edge = pgr_graph_edge (calls, edge)->next)
      {
        guint callee = pgr_graph_edge (calls, edge)->target;

        if (!reached[callee])
          g_queue_push_tail (&pending, core->rules->pdata[callee]);
        reached[callee] = TRUE;
      }
  return reached;
}

void
pgr_lint_starving (PgrLinter *linter, const PgrGraph *calls)
{
  const GPtrArray *rules = linter->core->rules;
  g_autofree Leavings *after = g_new0 (Leavings, rules->len);
  g_autofree gboolean *reached = find_reached (linter->core, calls);

  for (guint i = 0; i < rules->len; i++)
    {
      const PgrRule *rule = rules->pdata[calls->order[i]];
      Leavings *own = &after[rule->index];

      *own = follow (&(Walk){ linter, after, reached[rule->index] }, rule->body, *own, 0);
      if (rule->is_helper || !g_str_has_suffix (rule->name, "%whitespace"))
        continue;
      own->by_whitespace = TRUE;
      own->culprit = rule->range;
      if (!rule->facts.nullable)
        pgr_warn (linter, rule->range,
                  _ ("%%whitespace cannot match nothing, so it is required at the start and after "
                     "every token; repeat it with '*'"));
    }
}
