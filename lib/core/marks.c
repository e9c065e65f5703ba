/* Marks the tokens, gaps and comments, in the programs that need to know them: as contexts where
 * failures are explained, and otherwise as nodes. */
#include "core/lowering.h"

#include "tokens/reading.h"
#include "tokens/scan.h"
#include "tokens/sequence.h"

static gboolean
explains (const PgrLowering *lowering)
{
  return (lowering->flags & PGR_LOWER_EXPLAIN) != 0;
}

static PgrShape
shape_of (const PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  return pgr_shape_of (lowering->inventory->shapes, syntax, place->arguments);
}

PgrExpr *
pgr_mark_with_node (PgrLowering *lowering, const PgrDefinition *rule, PgrMark mark, PgrExpr *expr)
{
  guint32 *types = g_hash_table_lookup (lowering->marks, rule);

  if (types == NULL)
    {
      types = pgr_pool_array (lowering->pool, guint32, PGR_N_MARKS);
      g_hash_table_insert (lowering->marks, (gpointer) rule, types);
    }
  if (types[mark] == PGR_ROOT_TYPE)
    types[mark] = pgr_catalog_add_type (
        lowering->core->catalog,
        (PgrNodeType){ .name = rule != NULL && rule->name[0] != '%' ? rule->name : NULL,
                       .mark = mark });
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_NODE, types[mark], expr);
}

static PgrExpr *
mark_for_tokens (PgrLowering *lowering, const PgrDefinition *rule, PgrMark mark, PgrExpr *expr)
{
  return lowering->flags & PGR_LOWER_TOKENS ? pgr_mark_with_node (lowering, rule, mark, expr)
                                            : expr;
}

static PgrExpr *
in_context (PgrLowering *lowering, PgrSpot spot, PgrExpr *expr)
{
  if (!explains (lowering))
    return expr;
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_CONTEXT,
                        pgr_catalog_add_spot (lowering->core->catalog, spot), expr);
}

static PgrExpr *
lower_inside (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
              PgrInside inside)
{
  PgrPlace within = *place;

  within.inside = inside;
  within.stance = 0;
  return pgr_lower_marked (lowering, &within, syntax);
}

static PgrExpr *
lower_gap (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrScanner space = { lowering->inventory, " x", 2, FALSE, PGR_STEPS_FOR_A_SAMPLE };
  PgrExpr *expr = lower_inside (lowering, place, syntax, PGR_INSIDE_GAP);
  PgrSpot spot = { PGR_ROLE_GAP, place->stance };

  if (lowering->flags & (PGR_LOWER_TOKENS | PGR_LOWER_GAPS))
    expr = pgr_mark_with_node (lowering, NULL, PGR_MARK_GAP, expr);
  if (explains (lowering) && pgr_scan_syntax (&space, syntax, 0) == 1)
    spot.flags |= PGR_SPOT_TAKES_SPACE;
  return in_context (lowering, spot, expr);
}

static PgrExpr *
lower_comment (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrExpr *expr = lower_inside (lowering, place, syntax, PGR_INSIDE_COMMENT);

  return in_context (lowering, (PgrSpot){ PGR_ROLE_COMMENT, .rule = place->definition },
                     mark_for_tokens (lowering, place->definition, PGR_MARK_COMMENT, expr));
}

static gboolean
has_name_to_show (const PgrDefinition *rule)
{
  return rule->description != NULL || (pgr_is_named (rule) && rule->n_parameters == 0);
}

/* @rule is NULL for a token that is only a part of one. */
static PgrExpr *
mark_token (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
            const PgrDefinition *rule, PgrExpr *expr)
{
  gboolean quoted = (shape_of (lowering, place, syntax) & PGR_SHAPE_QUOTED) != 0;
  PgrSpot spot = { PGR_ROLE_TOKEN, place->stance | (quoted ? PGR_SPOT_QUOTED : 0),
                   rule != NULL && has_name_to_show (rule) ? rule : NULL,
                   syntax->node_name != NULL ? syntax->node_name : place->definition->name };
  gboolean is_meant = rule != NULL || quoted || syntax->kind == PGR_SYNTAX_TOKEN;

  /* An alternative with a name of its own is a token of that name. */
  if (syntax->node_name == NULL)
    expr = mark_for_tokens (lowering, place->definition, is_meant ? PGR_MARK_TOKEN : PGR_MARK_TEXT,
                            expr);
  else if (lowering->flags & PGR_LOWER_TOKENS)
    expr = pgr_expr_wrap (
        lowering->pool, PGR_EXPR_NODE,
        pgr_catalog_add_type (lowering->core->catalog,
                              (PgrNodeType){ .name = syntax->node_name, .mark = PGR_MARK_TOKEN }),
        expr);
  return in_context (lowering, spot, expr);
}

/* Replaces the expressions from @first on by their sequence, which it returns a pointer to. */
static PgrExpr **
join_from (PgrLowering *lowering, GPtrArray *items, guint first)
{
  PgrExpr **start = (PgrExpr **) &items->pdata[first];

  if (items->len - first > 1)
    *start = pgr_expr_new (lowering->pool, PGR_EXPR_SEQUENCE, 0, start, items->len - first);
  g_ptr_array_set_size (items, (int) first + 1);
  return start;
}

static PgrExpr *
lower_token_rule (PgrLowering *lowering, const PgrPlace *place, const PgrTokenRule *token)
{
  const PgrSyntax *body = place->definition->body;
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  if (body->kind != PGR_SYNTAX_SEQUENCE)
    return mark_token (lowering, place, body, place->definition,
                       lower_inside (lowering, place, body, PGR_INSIDE_TOKEN));
  for (guint i = 0; i < body->n_items; i++)
    {
      PgrPlace here = *place;

      here.inside = i >= token->first && i < token->end ? PGR_INSIDE_TOKEN : PGR_INSIDE_NOTHING;
      g_ptr_array_add (items, pgr_lower_syntax (lowering, &here, body->items[i]));
      if (i + 1 == token->end)
        {
          PgrExpr **joined = join_from (lowering, items, token->first);

          *joined = mark_token (lowering, place, body, place->definition, *joined);
        }
    }
  return pgr_expr_list (lowering->pool, PGR_EXPR_SEQUENCE, items);
}

/* Lowers (Op b)? as (Op b probe)?. */
static PgrExpr *
lower_one_operation (PgrLowering *lowering, const PgrPlace *place, const PgrItem *item)
{
  PgrPool *pool = lowering->pool;
  PgrPlace within = *place;
  PgrSpot spot = { PGR_ROLE_AFTER_OPERATION, .syntax = item->one_operator };

  within.stance |= PGR_SPOT_OPTIONAL;

  PgrExpr *operation = pgr_expr_pair (
      pool, PGR_EXPR_SEQUENCE, pgr_lower_syntax (lowering, &within, item->syntax->items[0]),
      pgr_expr_pair (pool, PGR_EXPR_CHOICE, pgr_miss (lowering, 0, spot), pgr_expr_empty (pool)));
  return pgr_expr_pair (pool, PGR_EXPR_CHOICE, operation, pgr_expr_empty (pool));
}

static PgrExpr *
mark_pair (PgrLowering *lowering, const PgrItem *opener, const PgrItem *closer, PgrExpr *expr)
{
  PgrSpot spot = { PGR_ROLE_PAIR,
                   .text = pgr_pool_strdup (lowering->core->catalog->pool, closer->text),
                   .length = strlen (closer->text), .value = strlen (opener->text) };

  return in_context (lowering, spot, expr);
}

static PgrExpr *
lower_sequence (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  g_autoptr (GArray) read =
      pgr_read_sequence (lowering->inventory, place->definition, syntax, place->arguments);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_autofree guint *slots = g_new (guint, syntax->n_items);
  PgrSpotFlags inherited = place->stance;

  for (guint i = 0; i < syntax->n_items; i++)
    {
      const PgrItem *item = &g_array_index (read, PgrItem, i);
      PgrPlace here = *place;

      here.stance = inherited | (item->is_infix ? PGR_SPOT_INFIX | PGR_SPOT_OPTIONAL : 0)
                    | (item->closes ? PGR_SPOT_CLOSES : 0);
      slots[i] = items->len;
      g_ptr_array_add (items, item->one_operator != NULL && item->syntax == syntax->items[i]
                                  ? lower_one_operation (lowering, &here, item)
                                  : pgr_lower_syntax (lowering, &here, syntax->items[i]));
      if (item->opener != PGR_NO_OPENER)
        {
          PgrExpr **pair = join_from (lowering, items, slots[item->opener]);

          *pair = mark_pair (lowering, &g_array_index (read, PgrItem, item->opener), item, *pair);
        }
      if ((item->shape & PGR_SHAPE_INK) && (item->shape & (PGR_SHAPE_SOLID | PGR_SHAPE_SEVERAL)))
        inherited = 0;
    }
  return pgr_expr_list (lowering->pool, PGR_EXPR_SEQUENCE, items);
}

static gboolean
is_construct (const PgrLowering *lowering, const PgrDefinition *rule)
{
  const PgrSyntax *first = pgr_bare (rule->body, NULL);

  if (first->kind == PGR_SYNTAX_SEQUENCE && first->n_items > 0)
    first = pgr_bare (first->items[0], NULL);
  return first->kind != PGR_SYNTAX_OPTION
         && (pgr_shape_of_rule (lowering->inventory->shapes, rule) & PGR_SHAPE_RECURSIVE);
}

/* A context around a left-recursive use would keep its cycle from becoming a loop. */
static PgrExpr *
mark_use (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *use, PgrExpr *expr)
{
  const PgrInventory *inventory = lowering->inventory;
  PgrSpot spot = { PGR_ROLE_RULE, place->stance, use->definition };

  if (g_hash_table_contains (inventory->left_uses, use)
      || (place->arguments != NULL
          && g_hash_table_contains (inventory->left_rules, place->definition))
      || (use->kind == PGR_SYNTAX_PARAMETER && place->stance == PGR_SPOT_LEADS))
    return expr;
  if (use->kind == PGR_SYNTAX_PARAMETER)
    spot.rule = NULL;
  else if (pgr_shape_is_literal (shape_of (lowering, place, use)))
    spot.flags |= PGR_SPOT_LITERALS;
  else if (pgr_rule_lists (inventory, use->definition))
    spot.flags |= PGR_SPOT_LISTS;
  else if (is_construct (lowering, use->definition))
    spot.flags |= PGR_SPOT_CONSTRUCT;
  return in_context (lowering, spot, expr);
}

/* What stands between tokens, where failures are explained. */
static PgrExpr *
lower_structure (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrPlace within = *place;

  switch (syntax->kind)
    {
    case PGR_SYNTAX_SEQUENCE:
      return lower_sequence (lowering, place, syntax);
    case PGR_SYNTAX_REFERENCE:
    case PGR_SYNTAX_PARAMETER:
      return mark_use (lowering, place, syntax, pgr_lower_unmarked (lowering, place, syntax));
    case PGR_SYNTAX_AND:
      /* Text that is being typed does go on. */
      if ((lowering->flags & PGR_LOWER_UNFINISHED) && syntax->items[0]->kind == PGR_SYNTAX_ANY)
        return pgr_expr_empty (lowering->pool);
      return in_context (lowering, (PgrSpot){ PGR_ROLE_LOOKAHEAD },
                         pgr_lower_unmarked (lowering, place, syntax));
    default:
      if (syntax->kind == PGR_SYNTAX_REPEAT
          || (shape_of (lowering, place, syntax) & (PGR_SHAPE_CONSUMES | PGR_SHAPE_SOLID))
                 == PGR_SHAPE_CONSUMES)
        within.stance |= PGR_SPOT_OPTIONAL;
      return pgr_lower_unmarked (lowering, &within, syntax);
    }
}

static PgrExpr *
lower_outside (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  const PgrInventory *inventory = lowering->inventory;
  gboolean is_body = syntax == place->definition->body;
  PgrTokenRule token;

  if (pgr_shape_is_gap (is_body ? pgr_shape_of_rule (inventory->shapes, place->definition)
                                : shape_of (lowering, place, syntax)))
    return lower_gap (lowering, place, syntax);
  if (is_body && pgr_find_token (inventory, place->definition, place->arguments, &token))
    return lower_token_rule (lowering, place, &token);
  if (pgr_is_nameless_token (inventory, syntax, place->arguments))
    return mark_token (lowering, place, syntax, NULL,
                       lower_inside (lowering, place, syntax, PGR_INSIDE_TOKEN));
  if (syntax->kind == PGR_SYNTAX_NOT)
    {
      PgrPlace within = *place;

      within.inside = PGR_INSIDE_TOKEN;
      return pgr_lower_unmarked (lowering, &within, syntax);
    }
  return explains (lowering) ? lower_structure (lowering, place, syntax)
                             : pgr_lower_unmarked (lowering, place, syntax);
}

/* Nothing is noted in %whitespace, but for this: the literal after a loop, as the end of a comment
 * is, was wanted at the end of the input. */
static PgrExpr *
lower_with_probes (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *sequence)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  for (guint i = 0; i < sequence->n_items; i++)
    {
      const PgrSyntax *item = sequence->items[i];
      PgrExpr *expr = pgr_lower_syntax (lowering, place, item);

      if (i > 0 && pgr_bare (sequence->items[i - 1], NULL)->kind == PGR_SYNTAX_REPEAT
          && (shape_of (lowering, place, sequence->items[i - 1]) & PGR_SHAPE_WIDE)
          && (shape_of (lowering, place, item) & PGR_SHAPE_SOLID))
        {
          g_autofree char *text =
              i + 1 == sequence->n_items
                  ? pgr_only_text (lowering->inventory->shapes, item, place->arguments)
                  : NULL;
          PgrSpot spot = { PGR_ROLE_COMMENT_END,
                           .text = pgr_pool_strdup (lowering->core->catalog->pool, text),
                           .length = text != NULL ? strlen (text) : 0 };

          expr =
              pgr_expr_pair (lowering->pool, PGR_EXPR_CHOICE, expr, pgr_miss (lowering, 0, spot));
        }
      g_ptr_array_add (items, expr);
    }
  return pgr_expr_list (lowering->pool, PGR_EXPR_SEQUENCE, items);
}

PgrExpr *
pgr_lower_marked (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  gboolean is_sequence = syntax->kind == PGR_SYNTAX_SEQUENCE;

  if (place->inside == PGR_INSIDE_NOTHING)
    return lower_outside (lowering, place, syntax);
  if (place->inside == PGR_INSIDE_GAP && is_sequence
      && (shape_of (lowering, place, syntax) & PGR_SHAPE_OPENED))
    return lower_comment (lowering, place, syntax);
  if (place->inside == PGR_INSIDE_COMMENT && is_sequence && place->context == PGR_IN_DIRECTIVE
      && explains (lowering))
    return lower_with_probes (lowering, place, syntax);
  return pgr_lower_unmarked (lowering, place, syntax);
}

PgrExpr *
pgr_mark_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *terminal,
                   PgrExpr *expr)
{
  if (!(lowering->flags & PGR_LOWER_TOKENS) || place->inside != PGR_INSIDE_NOTHING)
    return expr;

  g_autofree char *text = pgr_terminal_text (terminal);
  gboolean is_keyword = text != NULL && pgr_is_keyword (text);
  return pgr_mark_with_node (lowering, place->definition,
                             is_keyword ? PGR_MARK_KEYWORD : PGR_MARK_SIGN, expr);
}

PgrInside
pgr_inside_of_callee (const PgrLowering *lowering, const PgrPlace *callee)
{
  const PgrInventory *inventory = lowering->inventory;

  if (inventory == NULL)
    return PGR_INSIDE_NOTHING;
  if (callee->context == PGR_IN_DIRECTIVE)
    return callee->inside != PGR_INSIDE_NOTHING
                   || pgr_shape_is_gap (pgr_shape_of_rule (inventory->shapes, callee->definition))
               ? callee->inside
               : PGR_INSIDE_TOKEN;

  /* A second copy of a rule in a cycle would change the cycle. */
  return pgr_rule_is_finite (inventory->shapes, callee->definition)
                 || (callee->inside != PGR_INSIDE_TOKEN
                     && !g_hash_table_contains (inventory->left_rules, callee->definition))
             ? callee->inside
             : PGR_INSIDE_NOTHING;
}
