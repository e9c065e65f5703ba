#include "guide/shortcuts.h"

#include "optimiser/rewrites.h"

enum
{
  MOST_LOOPS = 1024
};

typedef struct
{
  PgrCore *core;
  GPtrArray *rules;    /* those that the parse reaches */
  GPtrArray *bodies;   /* by loop */
  GPtrArray *owners;   /* by loop: a rule that has it */
  GHashTable *numbers; /* body → loop + 1; rule → 1 */
} Loops;

/* An iteration after the first must mean the same in a run of its own. */
static gboolean
stands_alone (const PgrExpr *body)
{
  return !body->facts.nullable && !body->facts.in_cycle && !body->facts.cuts
         && !pgr_expr_is_byte_test (body);
}

static void
find_in (Loops *loops, PgrRule *owner, const PgrExpr *expr)
{
  if (expr->kind == PGR_EXPR_CALL
      && g_hash_table_insert (loops->numbers, expr->call.rule, GUINT_TO_POINTER (1)))
    g_ptr_array_add (loops->rules, expr->call.rule);
  if (expr->kind == PGR_EXPR_STAR && stands_alone (expr->items[0])
      && loops->bodies->len < MOST_LOOPS && !g_hash_table_contains (loops->numbers, expr->items[0]))
    {
      g_ptr_array_add (loops->bodies, expr->items[0]);
      g_ptr_array_add (loops->owners, owner);
      g_hash_table_insert (loops->numbers, expr->items[0], GUINT_TO_POINTER (loops->bodies->len));
    }
  for (guint i = 0; i < expr->n_items; i++)
    find_in (loops, owner, expr->items[i]);
}

static Loops
find_loops (PgrCore *core)
{
  Loops loops = { core, g_ptr_array_new (), g_ptr_array_new (), g_ptr_array_new (),
                  g_hash_table_new (NULL, NULL) };

  g_ptr_array_add (loops.rules, core->roots->pdata[0]);
  for (guint i = 0; i < loops.rules->len; i++)
    find_in (&loops, loops.rules->pdata[i], ((PgrRule *) loops.rules->pdata[i])->body);
  return loops;
}

static void
loops_clear (Loops *loops)
{
  g_ptr_array_unref (loops->rules);
  g_ptr_array_unref (loops->bodies);
  g_ptr_array_unref (loops->owners);
  g_hash_table_unref (loops->numbers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Loops, loops_clear)

static PgrExpr *
add_shortcuts (gpointer data, PgrExpr *expr)
{
  Loops *loops = data;
  PgrPool *pool = loops->core->pool;
  guint number = expr->kind == PGR_EXPR_STAR
                     ? GPOINTER_TO_UINT (g_hash_table_lookup (loops->numbers, expr->items[0]))
                     : 0;

  expr = pgr_map_items (pool, expr, add_shortcuts, loops);
  if (number == 0)
    return expr;

  PgrExpr *shortcut = pgr_facts_update (pgr_expr_leaf (pool, PGR_EXPR_SHORTCUT, number - 1));
  PgrExpr *body =
      pgr_facts_update (pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, expr->items[0], shortcut));
  return pgr_expr_rebuild (pool, expr, &body, 1);
}

void
pgr_add_shortcuts (PgrCore *core)
{
  g_auto (Loops) loops = find_loops (core);

  for (guint i = 0; i < loops.rules->len; i++)
    {
      PgrRule *rule = loops.rules->pdata[i];

      rule->body = add_shortcuts (&loops, rule->body);
    }
}

static PgrExpr *
without_notes (gpointer data, PgrExpr *expr)
{
  PgrPool *pool = data;

  if (expr->kind == PGR_EXPR_MISS)
    return pgr_facts_update (pgr_expr_fail (pool));
  if (expr->kind == PGR_EXPR_EXPECT || expr->kind == PGR_EXPR_QUIET
      || expr->kind == PGR_EXPR_CONTEXT)
    return without_notes (pool, expr->items[0]);
  if (expr->kind != PGR_EXPR_CHOICE)
    return pgr_map_items (pool, expr, without_notes, pool);

  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  for (guint i = 0; i < expr->n_items; i++)
    if (expr->items[i]->kind != PGR_EXPR_MISS)
      g_ptr_array_add (items, without_notes (pool, expr->items[i]));
  return pgr_relist (pool, expr, items);
}

static PgrRule *
add_repeating (PgrCore *core, PgrRule *once)
{
  PgrExpr *calls[PGR_STRIDE_FACTOR];

  for (guint i = 0; i < PGR_STRIDE_FACTOR; i++)
    calls[i] = pgr_expr_call (core->pool, once, 1);
  return pgr_core_add_helper (
      core, once, pgr_expr_new (core->pool, PGR_EXPR_SEQUENCE, 0, calls, PGR_STRIDE_FACTOR));
}

/* The optimiser spells a loop that has a span as that span, and then the rest. */
static PgrExpr *
span_in_loop (PgrCore *core, const PgrRule *once)
{
  PgrRewriter rewriter = { .core = core, .pool = core->pool, .rule = once };
  PgrExpr *loop = pgr_facts_update (pgr_expr_wrap (core->pool, PGR_EXPR_STAR, 0, once->body));
  PgrExpr *spelt = pgr_expr_is_byte_test (once->body) ? loop : pgr_extract_span (&rewriter, loop);
  PgrExpr *first = spelt->kind == PGR_EXPR_SEQUENCE ? spelt->items[0] : spelt;

  return first->kind == PGR_EXPR_STAR && pgr_expr_is_byte_test (first->items[0])
             ? first
             : pgr_facts_update (pgr_expr_empty (core->pool));
}

static void
solve_facts (PgrCore *core)
{
  g_autoptr (PgrGraph) calls = pgr_call_graph (core);

  for (guint i = 0; i < core->rules->len; i++)
    ((PgrRule *) core->rules->pdata[i])->facts = (PgrFacts){ 0 };
  pgr_facts_solve (core, calls);
}

void
pgr_keep_only_shortcuts (PgrCore *core)
{
  g_auto (Loops) loops = find_loops (core);

  /* A program has a first root even if it has no loop. */
  g_ptr_array_set_size (core->roots, 1);
  ((PgrRule *) core->roots->pdata[0])->body = pgr_expr_fail (core->pool);
  for (guint i = 0; i < loops.bodies->len; i++)
    {
      PgrRule *root = pgr_core_add_helper (core, loops.owners->pdata[i], loops.bodies->pdata[i]);

      g_ptr_array_add (core->roots, root);
      for (guint stride = 1; stride < PGR_N_STRIDES; stride++)
        g_ptr_array_add (core->roots, root = add_repeating (core, root));
      g_ptr_array_add (core->roots, pgr_core_add_helper (core, root, pgr_expr_empty (core->pool)));
    }
  for (guint i = 0; i < core->rules->len; i++)
    {
      PgrRule *rule = core->rules->pdata[i];

      rule->body = without_notes (core->pool, rule->body);
    }
  solve_facts (core);
  for (guint i = 0; i < loops.bodies->len; i++)
    {
      PgrRule *span = core->roots->pdata[pgr_shortcut_root (i, PGR_STRIDE_OF_SPAN)];

      span->body = span_in_loop (core, core->roots->pdata[pgr_shortcut_root (i, 0)]);
      pgr_facts_adopt (span);
    }
}
