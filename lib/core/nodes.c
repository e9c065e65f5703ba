/* Lowers e -> Name and @e, which make nodes that no rule stands for. */
#include "core/lowering.h"

PgrExpr *
pgr_make_node (PgrLowering *lowering, const PgrPlace *place, gconstpointer maker, const char *name,
               PgrExpr *expr)
{
  guint32 known = GPOINTER_TO_UINT (g_hash_table_lookup (lowering->types, maker));

  if (known == 0)
    {
      PgrNodeType type = { .name = name, .no_collapse = place->definition->no_collapse };

      known = pgr_catalog_add_type (lowering->core->catalog, type) + 1;
      g_hash_table_insert (lowering->types, (gpointer) maker, GUINT_TO_POINTER (known));
    }
  return pgr_wrap_for_tree (lowering, place, PGR_EXPR_NODE, known - 1, expr);
}

/* @expr is the lowering of @alternative. Each has a node of its own, around no more than itself, so
 * that left recursion keeps the shape from which loops are made. */
PgrExpr *
pgr_name_alternative (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *alternative,
                      PgrExpr *expr)
{
  const PgrDefinition *definition = place->definition;

  if (alternative->node_name != NULL)
    return pgr_make_node (lowering, place, alternative->node_name, alternative->node_name, expr);
  if (!pgr_definition_makes_node (definition))
    return expr;
  return pgr_make_node (lowering, place, definition, definition->node_name, expr);
}

PgrExpr *
pgr_lower_alternative (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *alternative)
{
  const PgrDefinition *definition = place->definition;
  gboolean makes_node = alternative->node_name != NULL || pgr_definition_makes_node (definition);
  gboolean skips = definition->lexicon->whitespace != NULL;

  if (definition->no_whitespace || (skips && pgr_syntax_is_only_literals (alternative)))
    return pgr_lower_token (lowering, place, alternative, makes_node && skips);
  return pgr_lower_syntax (lowering, place, alternative);
}

static gboolean
is_one_token (const PgrDefinition *definition)
{
  return definition->no_whitespace || definition->body->kind == PGR_SYNTAX_TOKEN
         || pgr_syntax_is_only_literals (definition->body);
}

/* Lowers @syntax without the white space after its last token, where it is plain which that is. */
static PgrExpr *
lower_without_gap (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  PgrPlace in_token = *place;

  in_token.context = MAX (place->context, PGR_IN_TOKEN);
  if (syntax->kind == PGR_SYNTAX_PARAMETER && syntax->level == 0)
    syntax = place->arguments[syntax->index];
  if (syntax->kind == PGR_SYNTAX_TOKEN || pgr_syntax_is_only_literals (syntax)
      || (syntax->kind == PGR_SYNTAX_REFERENCE && is_one_token (syntax->definition))
      || (syntax->kind == PGR_SYNTAX_OPTION && pgr_syntax_is_only_literals (syntax->items[0])))
    return pgr_lower_syntax (lowering, &in_token, syntax);

  gboolean is_choice = syntax->kind == PGR_SYNTAX_CHOICE && !lowering->notation->recovers;
  if ((!is_choice && syntax->kind != PGR_SYNTAX_SEQUENCE) || lowering->problem->message != NULL)
    return pgr_lower_syntax (lowering, place, syntax);
  for (guint i = 0; i < syntax->n_items; i++)
    {
      PgrExpr *item = is_choice || i + 1 == syntax->n_items
                          ? lower_without_gap (lowering, place, syntax->items[i])
                          : pgr_lower_syntax (lowering, place, syntax->items[i]);

      g_ptr_array_add (items, pgr_unless_cut (lowering, syntax, i, item));
    }
  return pgr_scope_cuts (
      lowering, syntax,
      pgr_expr_list (lowering->pool, is_choice ? PGR_EXPR_CHOICE : PGR_EXPR_SEQUENCE, items));
}

PgrExpr *
pgr_lower_leaf (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrExpr *expr = pgr_drop (lowering, place, lower_without_gap (lowering, place, syntax->items[0]));

  if (place->definition->lexicon->whitespace != NULL)
    expr = pgr_skip_whitespace_after (lowering, place,
                                      pgr_wrap_for_tree (lowering, place, PGR_EXPR_TEXT, 0, expr));
  return pgr_make_node (lowering, place, syntax, PGR_LEAF_NAME, expr);
}
