/* Turns A <- A x / y into y x*, for each level at which A is entered from outside its cycle.
 *
 * The rule is read as a list of bases, which never look at L, and tails, which follow its seed. The
 * first pass yields the first base that matches. That base matches again in every later pass and
 * ends the growth (inc.3), so only the tails listed before it are ever tried. */
#include "optimiser/rewrites.h"

/* A cycle beyond these is left to the machine's own growth. */
enum
{
  MAX_WORK = 1000000,
  MAX_DEPTH = 100,
  MAX_GROUPS = 4
};

typedef struct
{
  PgrExpr *expr;
  gboolean is_base;
  gboolean is_seed_alone;
  guint32 seed_field; /* for the seed, once a node is wrapped around it */
} Alternative;

typedef struct
{
  PgrCore *core;
  PgrPool *pool;
  GHashTable *loops;   /* (rule, level) → the rule with the loop, or NULL */
  GHashTable *open;    /* the members that are being read */
  GHashTable *reached; /* the rules that a parse can call */
  GQueue pending;
  guint64 work;
  guint depth;
  const PgrRule *head;
  guint32 level;
} Looper;

static gboolean read_alternatives (Looper *looper, PgrExpr *expr, GArray *list);

static GArray *
new_list (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Alternative));
}

static gboolean
looks_at_cycle (const PgrExpr *expr)
{
  for (guint i = 0; expr->facts.in_cycle && i < expr->n_items; i++)
    if (looks_at_cycle (expr->items[i]))
      return TRUE;
  return expr->kind == PGR_EXPR_CALL && expr->call.internal;
}

static gboolean
read_call (Looper *looper, const PgrExpr *call, GArray *list)
{
  PgrRule *rule = call->call.rule;

  if (rule->identity == looper->head->identity)
    {
      Alternative seed = { .expr = pgr_expr_empty (looper->pool), .is_seed_alone = TRUE };

      if (call->value >= looper->level) /* lvar.4, lvar.5 */
        g_array_append_val (list, seed);
      return rule == looper->head;
    }

  /* A member that comes back to itself has a growth of its own. */
  return g_hash_table_add (looper->open, rule->identity)
         && read_alternatives (looper, rule->body, list)
         && g_hash_table_remove (looper->open, rule->identity);
}

/* (a / b) c is not a c / b c, so the tails of the first item stay one choice. */
static gboolean
read_sequence (Looper *looper, const PgrExpr *sequence, GArray *list)
{
  g_autoptr (GArray) heads = new_list ();
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  Alternative tail = { 0 };

  if (!read_alternatives (looper, sequence->items[0], heads))
    return FALSE;
  for (guint i = 0; i < heads->len; i++)
    {
      const Alternative *head = &g_array_index (heads, Alternative, i);

      if (head->is_base || (i > 0 && head->seed_field != tail.seed_field))
        return FALSE;
      tail.seed_field = head->seed_field;
      g_ptr_array_add (items, head->expr);
    }

  PgrExpr *first = pgr_expr_list (looper->pool, PGR_EXPR_CHOICE, items);
  g_ptr_array_set_size (items, 0);
  g_ptr_array_add (items, first);
  for (guint i = 1; i < sequence->n_items; i++)
    {
      if (looks_at_cycle (sequence->items[i]))
        return FALSE;
      g_ptr_array_add (items, pgr_expr_unmarked (sequence->items[i]));
    }
  tail.expr = pgr_expr_list (looper->pool, PGR_EXPR_SEQUENCE, items);
  if (heads->len > 0)
    g_array_append_val (list, tail);
  return TRUE;
}

static void
wrap_tail (Looper *looper, Alternative *tail, guint32 kind)
{
  PgrCatalog *catalog = looper->core->catalog;

  if (tail->seed_field != 0)
    {
      PgrNodeType type = *pgr_catalog_type (catalog, kind);

      type.first_field = tail->seed_field;
      kind = pgr_catalog_add_type (catalog, type);
      catalog->has_first_fields = TRUE;
    }
  *tail =
      (Alternative){ .expr = pgr_expr_pair (looper->pool, PGR_EXPR_SEQUENCE, tail->expr,
                                            pgr_expr_leaf (looper->pool, PGR_EXPR_WRAP, kind)) };
}

static gboolean
name_tail (Looper *looper, Alternative *tail, guint32 field)
{
  if (tail->is_seed_alone)
    {
      tail->seed_field = tail->seed_field != 0 ? tail->seed_field : field;
      return looper->head->facts.makes == PGR_MAKES_ONE;
    }

  PgrExpr *last = tail->expr->items[tail->expr->n_items - 1];
  if (last->kind != PGR_EXPR_WRAP)
    return FALSE;
  last->value = pgr_kind_with_field (last->value, field);
  return TRUE;
}

/* @expr is a NODE or a FIELD. */
static gboolean
read_wrapper (Looper *looper, const PgrExpr *expr, GArray *list)
{
  guint first = list->len;

  if (!read_alternatives (looper, expr->items[0], list))
    return FALSE;
  for (guint i = first; i < list->len; i++)
    {
      Alternative *alternative = &g_array_index (list, Alternative, i);

      looper->work++;
      if (alternative->is_base)
        alternative->expr = pgr_expr_rebuild (looper->pool, expr, &alternative->expr, 1);
      else if (expr->kind == PGR_EXPR_NODE && looper->core->catalog->types->len < PGR_TYPE_MASK / 2)
        wrap_tail (looper, alternative, expr->value);
      else if (expr->kind == PGR_EXPR_NODE || !name_tail (looper, alternative, expr->value))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_by_kind (Looper *looper, PgrExpr *expr, GArray *list)
{
  switch (expr->kind)
    {
    case PGR_EXPR_CALL:
      return read_call (looper, expr, list);
    case PGR_EXPR_SEQUENCE:
      return read_sequence (looper, expr, list);
    case PGR_EXPR_CHOICE:
      for (guint i = 0; i < expr->n_items; i++)
        if (!read_alternatives (looper, expr->items[i], list))
          return FALSE;
      return TRUE;
    case PGR_EXPR_NODE:
    case PGR_EXPR_FIELD:
      return read_wrapper (looper, expr, list);
    default:
      return FALSE;
    }
}

/* Appends to @list; FALSE if @expr has no such form. */
static gboolean
read_alternatives (Looper *looper, PgrExpr *expr, GArray *list)
{
  looper->work += expr->size;
  if (looper->work > MAX_WORK || looper->depth == MAX_DEPTH)
    return FALSE;
  if (expr->kind == PGR_EXPR_BASE || !expr->facts.in_cycle)
    {
      Alternative base = { .expr = pgr_expr_unmarked (expr), .is_base = TRUE };

      g_array_append_val (list, base);
      return TRUE;
    }

  looper->depth++;
  gboolean readable = read_by_kind (looper, expr, list);
  looper->depth--;
  return readable;
}

static gboolean
has_wrap (const PgrExpr *expr)
{
  for (guint i = 0; i < expr->n_items; i++)
    if (has_wrap (expr->items[i]))
      return TRUE;
  return expr->kind == PGR_EXPR_WRAP;
}

static PgrExpr *
make_loop (const Looper *looper, const GPtrArray *bases, const GPtrArray *tails)
{
  PgrPool *pool = looper->pool;
  PgrExpr *base = pgr_expr_list (pool, PGR_EXPR_CHOICE, bases);
  PgrExpr *step = pgr_expr_list (pool, PGR_EXPR_CHOICE, tails);

  if (tails->len == 0)
    return base;
  if (!has_wrap (step))
    return pgr_expr_pair (pool, PGR_EXPR_SEQUENCE, base,
                          pgr_expr_wrap (pool, PGR_EXPR_STAR, 0, step));

  PgrExpr *loop = pgr_expr_pair (pool, PGR_EXPR_GROW, base, step);
  loop->value = looper->head->facts.makes;
  return loop;
}

/* One loop for each run of bases, with the tails before it. */
static PgrExpr *
make_body (const Looper *looper, const GArray *list)
{
  g_autoptr (GPtrArray) groups = g_ptr_array_new ();
  g_autoptr (GPtrArray) bases = g_ptr_array_new ();
  g_autoptr (GPtrArray) tails = g_ptr_array_new ();

  for (guint i = 0; i < list->len; i++)
    {
      const Alternative *alternative = &g_array_index (list, Alternative, i);

      if (alternative->seed_field != 0 || groups->len == MAX_GROUPS)
        return NULL;
      g_ptr_array_add (alternative->is_base ? bases : tails, alternative->expr);
      if (alternative->is_base && (i + 1 == list->len || !alternative[1].is_base))
        {
          g_ptr_array_add (groups, make_loop (looper, bases, tails));
          g_ptr_array_set_size (bases, 0);
        }
    }
  return pgr_expr_list (looper->pool, PGR_EXPR_CHOICE, groups);
}

static PgrRule *
make_rule (Looper *looper, const PgrRule *head, guint32 level)
{
  g_autoptr (GArray) list = new_list ();

  looper->head = head;
  looper->level = level;
  g_hash_table_remove_all (looper->open);

  PgrExpr *body = read_alternatives (looper, head->body, list) ? make_body (looper, list) : NULL;
  if (body == NULL)
    return NULL;

  PgrRule *rule = pgr_core_add_rule (looper->core, head->name, head->range);
  rule->body = pgr_facts_refresh (body);
  rule->facts = head->facts;
  return rule;
}

static PgrExpr *
redirect (Looper *looper, PgrExpr *call)
{
  gpointer loop;

  if (call->call.rule->cycle == 0 || call->call.rule->is_helper || call->call.internal
      || call->call.bounded)
    return call;

  guint64 use = (guint64) call->value << 32 | call->call.rule->index;
  if (!g_hash_table_lookup_extended (looper->loops, &use, NULL, &loop))
    {
      loop = make_rule (looper, call->call.rule, call->value);
      g_hash_table_insert (looper->loops, pgr_pool_copy (looper->pool, &use, sizeof use), loop);
    }
  return loop != NULL ? pgr_facts_update (pgr_expr_call (looper->pool, loop, 1)) : call;
}

static void
reach (Looper *looper, PgrRule *rule)
{
  if (g_hash_table_add (looper->reached, rule))
    g_queue_push_tail (&looper->pending, rule);
}

static PgrExpr *
redirect_calls (gpointer data, PgrExpr *expr)
{
  Looper *looper = data;

  if (expr->kind != PGR_EXPR_CALL)
    return expr->facts.calls ? pgr_map_items (looper->pool, expr, redirect_calls, looper) : expr;
  expr = redirect (looper, expr);
  reach (looper, expr->call.rule);
  return expr;
}

void
pgr_turn_growth_into_loops (PgrCore *core)
{
  g_autoptr (GHashTable) loops = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autoptr (GHashTable) open = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  Looper looper = {
    .core = core, .pool = core->pool, .loops = loops, .open = open, .reached = reached
  };

  for (guint i = 0; core->n_cycles > 0 && i < core->roots->len; i++)
    reach (&looper, core->roots->pdata[i]);
  for (PgrRule *rule; (rule = g_queue_pop_head (&looper.pending)) != NULL;)
    rule->body = redirect_calls (&looper, rule->body);
}
