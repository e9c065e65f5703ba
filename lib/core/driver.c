/* Lowers the rules that a parse can reach, starting from its root. */
#include "core/lowering.h"

static PgrExpr *
lower_end_of_input (PgrLowering *lowering, const PgrPlace *place)
{
  PgrSyntax *any = pgr_syntax_new (lowering->pool, PGR_SYNTAX_ANY, (PgrRange){ 0 }, NULL, 0);

  return pgr_lower_syntax (lowering, place,
                           pgr_syntax_wrap (lowering->pool, PGR_SYNTAX_NOT, (PgrRange){ 0 }, any));
}

static PgrExpr *
lower_start (PgrLowering *lowering, const PgrPlace *place)
{
  const PgrDefinition *start = lowering->start;
  PgrPool *pool = lowering->pool;

  if (lowering->flags & PGR_LOWER_WORDS)
    return pgr_expr_wrap (pool, PGR_EXPR_STAR, 0,
                          pgr_lower_use (lowering, start, PGR_IN_DIRECTIVE));
  if (lowering->flags & PGR_LOWER_BOUND_ZERO)
    return pgr_expr_fail (pool);

  PgrExpr *call = pgr_lower_use (lowering, start, PGR_IN_RULE);
  call->call.bounded = (lowering->flags & PGR_LOWER_BOUNDED) != 0;
  if ((lowering->flags & PGR_LOWER_TREE)
      && (!pgr_definition_makes_node (start) || start->is_trivia))
    call = pgr_expr_wrap (pool, PGR_EXPR_NODE, PGR_ROOT_TYPE, call);
  return pgr_expr_pair (pool, PGR_EXPR_SEQUENCE,
                        pgr_skip_whitespace_after (lowering, place, pgr_expr_empty (pool)), call);
}

static void
lower_root (PgrLowering *lowering)
{
  PgrRule *root = pgr_core_add_rule (lowering->core, lowering->start->name, lowering->start->range);
  PgrPlace place = { root, lowering->start, NULL, PGR_IN_RULE };

  pgr_catalog_add_type (lowering->core->catalog,
                        (PgrNodeType){ .name = root->name, .anonymous = TRUE });
  g_ptr_array_add (lowering->core->roots, root);
  root->is_helper = TRUE;
  root->body = lower_start (lowering, &place);
  if (!(lowering->flags & PGR_LOWER_PREFIX))
    root->body = pgr_expr_pair (lowering->pool, PGR_EXPR_SEQUENCE, root->body,
                                lower_end_of_input (lowering, &place));
}

PgrCore *
pgr_lower (const PgrNotation *notation, const PgrDefinition *start, PgrLowerFlags flags,
           PgrProblem *problem)
{
  g_autoptr (PgrCore) core = pgr_core_new ((flags & PGR_LOWER_BYTES) != 0);
  g_autoptr (GHashTable) arguments = g_hash_table_new (pgr_argument_hash, pgr_argument_equal);
  g_autoptr (GHashTable) instances = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) shared = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) types = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) fields = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) captures = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) expectations =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) marks = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) sites = g_hash_table_new (NULL, NULL);
  PgrLowering lowering = { notation,     start,        flags,          problem,
                           core,         core->pool,   arguments,      instances,
                           shared,       types,        fields,         captures,
                           expectations, G_QUEUE_INIT, .marks = marks, .sites = sites };

  if (flags & (PGR_LOWER_EXPLAIN | PGR_LOWER_TOKENS | PGR_LOWER_GAPS))
    lowering.inventory = core->catalog->inventory = pgr_inventory_new (notation);
  lower_root (&lowering);
  for (guint i = 0; (flags & PGR_LOWER_EVERY_RULE) && i < notation->definitions->len; i++)
    {
      const PgrDefinition *definition = notation->definitions->pdata[i];

      if (definition->n_parameters == 0)
        pgr_lower_use (&lowering, definition, PGR_IN_RULE);
    }
  for (PgrPlace *place; (place = g_queue_pop_head (&lowering.pending)) != NULL;)
    if (problem->message == NULL)
      place->rule->body = pgr_lower_body (&lowering, place);
  if (lowering.inventory != NULL)
    g_clear_pointer (&lowering.inventory->shapes, pgr_shapes_free);
  core->n_captures = g_hash_table_size (captures);
  return problem->message == NULL ? g_steal_pointer (&core) : NULL;
}
