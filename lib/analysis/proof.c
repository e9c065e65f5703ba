/* The memo makes pure growth steps linear in total. What is left to show is that each entry in L
 * takes a bounded number of impure ones. A step turns impure when, at the entry's position, a base
 * part matches or an outer entry's seed is used: call it tainted from then on. If a tainted step
 * never reads its own seed, its result is one of finitely many, and since seeds only grow, each
 * of those can come up once. */
#include "analysis/proof.h"

#include "analysis/cycles.h"
#include "analysis/graph.h"
#include "support/i18n.h"

/* The states that a step may be in, as a set. */
enum
{
  HERE = 1 << 0, /* at the entry's position */
  MOVED = 1 << 1,
  FAILED = 1 << 2,
  TAINT_SHIFT = 3, /* each of the above has a tainted twin */
  CLEAN_STATES = HERE | MOVED | FAILED,
  TAINTED_STATES = CLEAN_STATES << TAINT_SHIFT,
  READ_SEED = 1 << 6,
  UNSAFE = 1 << 7,
  KNOWN = 1 << 8,
};

#define EITHER(state) ((state) | (state) << TAINT_SHIFT)

/* Beyond these, a grammar is left unproven rather than hold up its loading. */
enum
{
  MAX_WORK = 20000000,
  MAX_INNER_ENTRIES = 8,
  MAX_RECURSION = 1000
};

typedef struct
{
  const GPtrArray *members;
  guint *slots;     /* by rule index: its place among the members */
  gboolean *active; /* by slot: it has an entry in L */
  guint64 work;
  guint recursion;
  const PgrRule *culprit;
} Proof;

/* One set of active entries. */
typedef struct
{
  Proof *proof;
  const PgrRule *subject; /* the entry whose steps are in question */
  const gboolean *outer;  /* by slot: it was active before the subject */
  PgrGraph *free_calls;   /* the left calls among members that are not active */
  guint (*outcomes)[2];   /* by slot and taint */
  guint n_inner;
} View;

static guint follow (View *view, const PgrExpr *expr, gboolean tainted);
static gboolean prove_entry (Proof *proof, const PgrRule *rule, guint n_inner);

static guint
slot_of (const Proof *proof, const PgrRule *rule)
{
  return proof->slots[rule->identity->index];
}

static void
add_free_calls (View *view, guint caller, const PgrExpr *expr)
{
  view->proof->work++;
  if (expr->kind == PGR_EXPR_CALL && expr->call.internal
      && !view->proof->active[slot_of (view->proof, expr->call.rule)])
    pgr_graph_add_edge (view->free_calls, caller, slot_of (view->proof, expr->call.rule));
  for (guint i = 0; i < expr->n_items; i++)
    if (expr->items[i]->facts.in_cycle)
      add_free_calls (view, caller, expr->items[i]);
}

/* Follows every step that an entry for @rule can take, from the first one. */
static guint
follow_entry (View view, const PgrRule *rule, gboolean tainted)
{
  Proof *proof = view.proof;
  guint n_members = proof->members->len;
  g_autoptr (PgrGraph) free_calls = pgr_graph_new (n_members);
  g_autofree gpointer outcomes = g_new0 (guint, 2 * (gsize) n_members);

  proof->active[slot_of (proof, rule)] = TRUE;
  view.free_calls = free_calls;
  view.outcomes = outcomes;
  for (guint i = 0; i < n_members; i++)
    {
      const PgrRule *member = proof->members->pdata[i];

      add_free_calls (&view, slot_of (proof, member), member->body);
    }
  pgr_graph_find_components (free_calls);

  guint outcome = follow (&view, rule->body, tainted);
  proof->active[slot_of (proof, rule)] = FALSE;
  return outcome;
}

static guint
any_result (const PgrFacts *facts)
{
  return MOVED | (facts->nullable ? HERE : 0);
}

/* An inner entry that grows must be bounded itself. It keeps its seed from step to step, so it
 * may read the subject's seed or taint the step, but not both. */
static guint
follow_inner_entry (View *view, const PgrRule *rule, gboolean tainted)
{
  View inner = *view;

  if (++inner.n_inner > MAX_INNER_ENTRIES || !prove_entry (view->proof, rule, inner.n_inner))
    return UNSAFE;

  guint outcome = follow_entry (inner, rule, tainted);
  guint results = any_result (&rule->facts) | FAILED;
  if (!tainted && !(outcome & TAINTED_STATES))
    return results | (outcome & (READ_SEED | UNSAFE));
  return EITHER (results) | (outcome & (READ_SEED | UNSAFE) ? UNSAFE : 0);
}

static guint
follow_call (View *view, const PgrRule *rule, gboolean tainted)
{
  Proof *proof = view->proof;
  guint slot = slot_of (proof, rule);
  guint shift = tainted ? TAINT_SHIFT : 0;

  /* At most one step has an empty seed, so the others move on from it. */
  if (rule->identity == view->subject->identity)
    return tainted ? UNSAFE : MOVED | FAILED | READ_SEED;
  if (view->outer[slot])
    return any_result (&rule->facts) << TAINT_SHIFT | FAILED << shift;
  if (proof->active[slot])
    return (any_result (&rule->facts) | FAILED) << shift;

  guint *known = &view->outcomes[proof->slots[rule->index]][tainted];
  if (*known == 0)
    {
      gboolean grows = !rule->is_helper && view->free_calls->on_cycle[slot];

      *known =
          KNOWN
          | (grows ? follow_inner_entry (view, rule, tainted) : follow (view, rule->body, tainted));
    }
  return *known & ~KNOWN;
}

/* Goes on with @next from those states of @outcome that are @from. */
static guint
continue_with (View *view, guint outcome, guint from, const PgrExpr *next)
{
  guint result = outcome & ~EITHER (from);

  if (outcome & from)
    result |= follow (view, next, FALSE);
  if (outcome & from << TAINT_SHIFT)
    result |= follow (view, next, TRUE);
  return result;
}

/* Turns the states @from into @to, keeping their taint. */
static guint
become (guint outcome, guint from, guint to)
{
  return (outcome & from ? to : 0) | (outcome & from << TAINT_SHIFT ? to << TAINT_SHIFT : 0);
}

static guint
follow_by_kind (View *view, const PgrExpr *expr, guint shift)
{
  guint outcome;

  switch (expr->kind)
    {
    case PGR_EXPR_BASE:
      return any_result (&expr->facts) << TAINT_SHIFT
             | (expr->facts.infallible ? 0 : FAILED << shift);
    case PGR_EXPR_CALL:
      return follow_call (view, expr->call.rule, shift != 0);
    case PGR_EXPR_SEQUENCE:
      outcome = HERE << shift;
      for (guint i = 0; i < expr->n_items; i++)
        {
          if (!expr->items[i]->facts.infallible)
            outcome |= become (outcome, MOVED, FAILED);
          outcome = continue_with (view, outcome, HERE, expr->items[i]);
        }
      return outcome;
    case PGR_EXPR_CHOICE:
      outcome = FAILED << shift;
      for (guint i = 0; i < expr->n_items; i++)
        outcome = continue_with (view, outcome, FAILED, expr->items[i]);
      return outcome;
    default:
      break;
    }

  outcome = follow (view, expr->items[0], shift != 0);
  guint flags = outcome & (READ_SEED | UNSAFE);
  switch (expr->kind)
    {
    case PGR_EXPR_STAR:
      return (outcome & ~EITHER (FAILED)) | become (outcome, FAILED, HERE);
    case PGR_EXPR_AND:
      return (outcome & ~EITHER (MOVED)) | become (outcome, MOVED, HERE);
    case PGR_EXPR_NOT:
      return flags | become (outcome, HERE | MOVED, FAILED) | become (outcome, FAILED, HERE);
    case PGR_EXPR_PROGRESS:
      return (outcome & ~EITHER (HERE)) | become (outcome, HERE, FAILED);
    default:
      return outcome;
    }
}

/* The states after @expr, when it starts at the entry's position. */
static guint
follow (View *view, const PgrExpr *expr, gboolean tainted)
{
  Proof *proof = view->proof;
  guint shift = tainted ? TAINT_SHIFT : 0;

  if (!expr->facts.in_cycle)
    return (pgr_expr_is_empty (expr) ? HERE : CLEAN_STATES) << shift;
  if (proof->recursion == MAX_RECURSION)
    proof->work = MAX_WORK;
  if (++proof->work > MAX_WORK)
    return UNSAFE;

  proof->recursion++;
  guint outcome = follow_by_kind (view, expr, shift);
  proof->recursion--;
  return outcome;
}

static gboolean
prove_entry (Proof *proof, const PgrRule *rule, guint n_inner)
{
  g_autofree gboolean *outer = g_memdup2 (proof->active, proof->members->len * sizeof *outer);
  View view = { .proof = proof, .subject = rule, .outer = outer, .n_inner = n_inner };

  if (proof->work <= MAX_WORK && !(follow_entry (view, rule, FALSE) & UNSAFE))
    return TRUE;
  if (proof->culprit == NULL)
    proof->culprit = rule;
  return FALSE;
}

static void
mark_entry (const PgrRule *rule, gboolean *entered, GQueue *helpers)
{
  if (!entered[rule->index] && rule->is_helper)
    g_queue_push_tail (helpers, (gpointer) rule);
  entered[rule->index] = TRUE;
}

/* Marks the members that can be called where their cycle has no entry. That includes those after
 * something that may or may not consume, and those in a loop. */
static void
find_entries (const PgrExpr *expr, gboolean may_have_moved, gboolean *entered, GQueue *helpers)
{
  if (expr->kind == PGR_EXPR_CALL && expr->call.rule->cycle != 0
      && (may_have_moved || !expr->call.internal))
    mark_entry (expr->call.rule, entered, helpers);
  for (guint i = 0; i < expr->n_items; i++)
    {
      find_entries (expr->items[i], may_have_moved || expr->kind == PGR_EXPR_STAR, entered,
                    helpers);
      may_have_moved |=
          expr->kind == PGR_EXPR_SEQUENCE && !pgr_byteset_is_empty (expr->items[i]->facts.first);
    }
}

static gboolean
reads_capture (const PgrExpr *expr)
{
  for (guint i = 0; i < expr->n_items; i++)
    if (reads_capture (expr->items[i]))
      return TRUE;
  return expr->kind == PGR_EXPR_BACKREFERENCE;
}

static char *
find_cycle_risk (Proof *proof, const GPtrArray *members, const gboolean *entered)
{
  g_autofree gboolean *active = g_new0 (gboolean, members->len);

  proof->members = members;
  proof->active = active;
  for (guint i = 0; i < members->len; i++)
    proof->slots[((PgrRule *) members->pdata[i])->index] = i;
  for (guint i = 0; i < members->len; i++)
    {
      const PgrRule *rule = members->pdata[i];

      if (rule->is_helper || !entered[rule->index] || prove_entry (proof, rule, 0))
        continue;

      g_autofree char *names = pgr_name_cycle (members);
      if (proof->work > MAX_WORK)
        return g_strdup_printf (_ ("the cycle %s is too large to analyse"), names);
      return g_strdup_printf (_ ("in the cycle %s, a growth step of %s may depend on more than its "
                                 "seed, and so be repeated from every start"),
                              names, proof->culprit->name);
    }
  return NULL;
}

char *
pgr_find_time_risk (const PgrCore *core)
{
  g_autofree gboolean *entered = g_new0 (gboolean, core->rules->len);
  g_autofree guint *slots = g_new0 (guint, core->rules->len);
  g_autoptr (GPtrArray) cycles = pgr_list_cycles (core);
  Proof proof = { .slots = slots };
  GQueue helpers = G_QUEUE_INIT;
  char *risk = NULL;

  for (guint i = 0; i < core->rules->len; i++)
    {
      const PgrRule *rule = core->rules->pdata[i];

      if (risk == NULL && core->n_captures > 0 && reads_capture (rule->body))
        risk = g_strdup_printf (_ ("%s has a back-reference, so results depend on captured text as "
                                   "well as on the position"),
                                rule->name);
      find_entries (rule->body, FALSE, entered, &helpers);
    }
  for (const PgrRule *helper; (helper = g_queue_pop_head (&helpers)) != NULL;)
    find_entries (helper->body, TRUE, entered, &helpers);
  for (guint i = 0; risk == NULL && i < cycles->len; i++)
    risk = find_cycle_risk (&proof, cycles->pdata[i], entered);
  return risk;
}
