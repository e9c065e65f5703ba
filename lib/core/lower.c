#include "core/lowering.h"

#include "support/i18n.h"
#include "tokens/reading.h"

/* Bounds on what parameters can expand to. They also keep node types within their bits. */
enum
{
  MAX_EXPRESSIONS = 1000000,
  MAX_TYPES = PGR_TYPE_MASK / 4,
  MAX_CAPTURE_NAMES = 256
};

static gboolean
keeps_comments (const PgrLowering *lowering, const PgrPlace *place)
{
  return (lowering->flags & PGR_LOWER_COMMENTS) != 0 && place->inside >= PGR_INSIDE_GAP;
}

static gboolean
makes_tree (const PgrLowering *lowering, const PgrPlace *place)
{
  return (lowering->flags & PGR_LOWER_TREE) != 0
         && (place->context != PGR_IN_DIRECTIVE || keeps_comments (lowering, place));
}

PgrExpr *
pgr_wrap_for_tree (PgrLowering *lowering, const PgrPlace *place, PgrExprKind kind, guint32 value,
                   PgrExpr *expr)
{
  return makes_tree (lowering, place) ? pgr_expr_wrap (lowering->pool, kind, value, expr) : expr;
}

/* Where gaps are marked, those in what is dropped must stay for a while. */
PgrExpr *
pgr_drop (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr)
{
  if (!makes_tree (lowering, place) || keeps_comments (lowering, place))
    return expr;
  if ((lowering->flags & PGR_LOWER_GAPS) && place->inside < PGR_INSIDE_GAP)
    return pgr_mark_with_node (lowering, NULL, PGR_MARK_DROPPED, expr);
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_DROP, lowering->notation->recovers, expr);
}

/* Numbers the names in @table from 1, in the order in which they come. */
static guint32
number_of (PgrLowering *lowering, GHashTable *table, const PgrSyntax *named, guint most)
{
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (table, named->name));

  if (number == 0)
    {
      number = g_hash_table_size (table) + 1;
      g_hash_table_insert (table, (gpointer) named->name, GUINT_TO_POINTER (number));
    }
  if (number > most)
    pgr_problem_set (lowering->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, named->range,
                     _ ("a grammar can have at most %u names of this kind"), most);
  return number;
}

static PgrExpr *
lower_field (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  GPtrArray *names = lowering->core->catalog->fields;
  guint32 field = number_of (lowering, lowering->fields, syntax, PGR_MAX_FIELDS);

  if (field == names->len)
    g_ptr_array_add (names, (gpointer) syntax->name);
  return pgr_wrap_for_tree (lowering, place, PGR_EXPR_FIELD, field,
                            pgr_lower_syntax (lowering, place, syntax->items[0]));
}

static PgrExpr *
lower_capture (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrExpr *item = syntax->n_items > 0 ? pgr_lower_syntax (lowering, place, syntax->items[0]) : NULL;

  /* A capture that nothing reads would only cost time, and the proof. */
  if (!g_hash_table_contains (lowering->notation->backreferences, syntax->name))
    return item;

  guint32 slot = number_of (lowering, lowering->captures, syntax, MAX_CAPTURE_NAMES) - 1;
  if (item != NULL)
    return pgr_expr_wrap (lowering->pool, PGR_EXPR_CAPTURE, slot, item);

  PgrExpr *use = pgr_expr_leaf (lowering->pool, PGR_EXPR_BACKREFERENCE, slot);
  return pgr_skip_whitespace_after (lowering, place,
                                    pgr_expect_backreference (lowering, place, syntax, use));
}

PgrExpr *
pgr_lower_token (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *inside,
                 gboolean is_text)
{
  PgrPlace in_token = *place;

  in_token.context = MAX (place->context, PGR_IN_TOKEN);
  PgrExpr *expr = pgr_lower_syntax (lowering, &in_token, inside);
  return pgr_skip_whitespace_after (
      lowering, place,
      is_text ? pgr_wrap_for_tree (lowering, place, PGR_EXPR_TEXT, 0, expr) : expr);
}

static PgrExpr *
before_end (PgrLowering *lowering)
{
  PgrCharset all = pgr_charset_invert (lowering->pool, (PgrCharset){ 0 });

  return pgr_expr_wrap (lowering->pool, PGR_EXPR_AND, 0,
                        pgr_expr_class (lowering->pool, all, lowering->core->over_bytes));
}

/* @attempt is what failed before the recovery, for explaining the error later. */
static PgrExpr *
lower_recovery (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                PgrExpr *attempt)
{
  PgrCatalog *catalog = lowering->core->catalog;
  const PgrDefinition *label = syntax->items[0]->definition;
  PgrExpectation site = { .label = label != NULL ? label->name : NULL,
                          .message = label != NULL ? label->error_message : NULL };
  guint32 kind = GPOINTER_TO_UINT (g_hash_table_lookup (lowering->sites, syntax));

  if (kind == PGR_ROOT_TYPE || !place->is_copy)
    {
      g_array_append_val (catalog->sites, site);
      if (lowering->flags & PGR_LOWER_EXPLAIN)
        g_ptr_array_add (lowering->core->roots,
                         pgr_core_add_helper (lowering->core, place->rule, attempt));
      kind = pgr_catalog_add_type (catalog,
                                   (PgrNodeType){ .name = label != NULL ? label->name : "%recover",
                                                  .site = catalog->sites->len,
                                                  .no_collapse = TRUE });
      g_hash_table_insert (lowering->sites, (gpointer) syntax, GUINT_TO_POINTER (kind));
    }

  PgrExpr *skip = pgr_drop (lowering, place, pgr_lower_syntax (lowering, place, syntax->items[0]));

  /* What is missing at the end of unfinished text is still to come. */
  if (lowering->flags & PGR_LOWER_UNFINISHED)
    skip = pgr_expr_pair (lowering->pool, PGR_EXPR_SEQUENCE, before_end (lowering), skip);
  return pgr_expect_recovery (lowering, place, site,
                              pgr_expr_wrap (lowering->pool, PGR_EXPR_ERROR, kind, skip));
}

/* Whether @syntax is %recover(e), alone or behind predicates, as in &. %recover(e). */
static gboolean
is_recovery (const PgrSyntax *syntax)
{
  if (syntax->kind != PGR_SYNTAX_SEQUENCE || syntax->n_items == 0)
    return syntax->kind == PGR_SYNTAX_RECOVER;
  for (guint i = 0; i + 1 < syntax->n_items; i++)
    if (syntax->items[i]->kind != PGR_SYNTAX_AND && syntax->items[i]->kind != PGR_SYNTAX_NOT)
      return FALSE;
  return syntax->items[syntax->n_items - 1]->kind == PGR_SYNTAX_RECOVER;
}

static PgrExpr *
lower_guarded_recovery (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                        PgrExpr *attempt)
{
  if (syntax->kind == PGR_SYNTAX_RECOVER)
    return lower_recovery (lowering, place, syntax, attempt);

  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (syntax->n_items);
  for (guint i = 0; i + 1 < syntax->n_items; i++)
    g_ptr_array_add (items, pgr_lower_syntax (lowering, place, syntax->items[i]));
  g_ptr_array_add (items,
                   lower_recovery (lowering, place, syntax->items[syntax->n_items - 1], attempt));

  PgrExpr *expr = pgr_expr_list (lowering->pool, PGR_EXPR_SEQUENCE, items);
  expr->range = syntax->range;
  return expr;
}

static PgrExpr *
lower_list (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax, PgrExprKind kind)
{
  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (syntax->n_items);
  gboolean named = place->definition->names_alternatives && syntax == place->definition->body;

  for (guint i = 0; i < syntax->n_items; i++)
    {
      const PgrSyntax *item = syntax->items[i];

      if (kind != PGR_EXPR_CHOICE || !is_recovery (item))
        {
          PgrExpr *expr = named ? pgr_name_alternative (
                              lowering, place, item, pgr_lower_alternative (lowering, place, item))
                                : pgr_lower_syntax (lowering, place, item);

          g_ptr_array_add (items, pgr_unless_cut (lowering, syntax, i, expr));
          continue;
        }

      PgrExpr *attempt = pgr_expr_list (lowering->pool, kind, items);
      if (lowering->flags & PGR_LOWER_EXPLAIN)
        {
          attempt = pgr_core_share (lowering->core, place->rule, attempt);
          g_ptr_array_set_size (items, 0);
          g_ptr_array_add (items, attempt);
        }
      PgrExpr *recovery = lower_guarded_recovery (lowering, place, item, attempt);
      if (named)
        recovery = pgr_name_alternative (lowering, place, item, recovery);
      g_ptr_array_add (items, pgr_unless_cut (lowering, syntax, i, recovery));
    }
  return pgr_scope_cuts (lowering, syntax, pgr_expr_list (lowering->pool, kind, items));
}

static PgrExpr *
lower_predicate (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrExprKind kind = syntax->kind == PGR_SYNTAX_AND ? PGR_EXPR_AND : PGR_EXPR_NOT;
  PgrExpr *expr =
      pgr_expr_wrap (lowering->pool, kind, 0, pgr_lower_syntax (lowering, place, syntax->items[0]));

  if ((lowering->flags & PGR_LOWER_UNFINISHED) && kind == PGR_EXPR_NOT
      && syntax->items[0]->kind == PGR_SYNTAX_ANY)
    expr = pgr_expr_fail (lowering->pool);
  return pgr_expect_predicate (lowering, place, syntax, expr);
}

PgrExpr *
pgr_lower_unmarked (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrPool *pool = lowering->pool;

  switch (syntax->kind)
    {
    case PGR_SYNTAX_REFERENCE:
      return pgr_lower_reference (lowering, place, syntax);
    case PGR_SYNTAX_PARAMETER:
      return pgr_lower_parameter (lowering, place, syntax);
    case PGR_SYNTAX_SEQUENCE:
      return lower_list (lowering, place, syntax, PGR_EXPR_SEQUENCE);
    case PGR_SYNTAX_CHOICE:
      return lower_list (lowering, place, syntax, PGR_EXPR_CHOICE);
    case PGR_SYNTAX_OPTION:
    case PGR_SYNTAX_REPEAT:
      return pgr_lower_repetition (lowering, place, syntax);
    case PGR_SYNTAX_AND:
    case PGR_SYNTAX_NOT:
      return lower_predicate (lowering, place, syntax);
    case PGR_SYNTAX_TOKEN:
      return pgr_lower_token (lowering, place, syntax->items[0], TRUE);
    case PGR_SYNTAX_DROP:
      return pgr_drop (lowering, place, pgr_lower_syntax (lowering, place, syntax->items[0]));
    case PGR_SYNTAX_FIELD:
      return lower_field (lowering, place, syntax);
    case PGR_SYNTAX_CAPTURE:
    case PGR_SYNTAX_BACKREFERENCE:
      return lower_capture (lowering, place, syntax);
    case PGR_SYNTAX_CAPTURE_SCOPE:
      return pgr_expr_wrap (pool, PGR_EXPR_CAPTURE_SCOPE, 0,
                            pgr_lower_syntax (lowering, place, syntax->items[0]));
    case PGR_SYNTAX_RECOVER:
      return lower_recovery (lowering, place, syntax, pgr_expr_fail (pool));
    case PGR_SYNTAX_LEAF:
      return pgr_lower_leaf (lowering, place, syntax);
    case PGR_SYNTAX_CUT:
      return pgr_lower_cut (lowering);
    case PGR_SYNTAX_ALIGNED:
    case PGR_SYNTAX_INDENTED:
      return pgr_lower_column_test (lowering, place, syntax);
    default:
      return pgr_lower_terminal (lowering, place, syntax);
    }
}

PgrExpr *
pgr_lower_syntax (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  /* A grammar that has loaded must not be refused later for the copies that marks need. */
  guint64 most_work = (guint64) MAX_EXPRESSIONS * (lowering->inventory != NULL ? PGR_N_INSIDES : 1);

  lowering->work += 1 + syntax->n_characters / 8;
  if (lowering->work > most_work || lowering->core->catalog->types->len > MAX_TYPES
      || lowering->nesting > 2 * PGR_MAX_NESTING)
    pgr_problem_set (lowering->problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, place->definition->range,
                     _ ("the grammar is too large once its parameters are filled in; do the "
                        "arguments of '%s' grow without end?"),
                     place->definition->name);
  if (lowering->problem->message != NULL)
    return pgr_expr_fail (lowering->pool);

  /* An argument keeps the white space and the words of the grammar that it was written in. */
  PgrPlace here = *place;
  if (syntax->owner != NULL && syntax->owner->lexicon != place->definition->lexicon)
    here.definition = syntax->owner;

  lowering->nesting++;
  PgrExpr *expr = lowering->inventory != NULL ? pgr_lower_marked (lowering, &here, syntax)
                                              : pgr_lower_unmarked (lowering, &here, syntax);
  lowering->nesting--;
  if (syntax->kind != PGR_SYNTAX_PARAMETER && expr->range.end == 0)
    expr->range = syntax->range;
  return expr;
}

/* A comment that its author dropped is still one that the user asked for. */
static gboolean
makes_own_node (const PgrLowering *lowering, const PgrPlace *place)
{
  const PgrDefinition *definition = place->definition;

  if (definition->names_alternatives)
    return FALSE;
  if (!keeps_comments (lowering, place))
    return pgr_definition_makes_node (definition);
  return pgr_is_named (definition)
         && (!definition->dropped
             || (pgr_shape_of_rule (lowering->inventory->shapes, definition) & PGR_SHAPE_OPENED));
}

PgrExpr *
pgr_lower_body (PgrLowering *lowering, const PgrPlace *place)
{
  const PgrDefinition *definition = place->definition;
  gboolean makes_node = makes_own_node (lowering, place);
  gboolean skips = definition->lexicon->whitespace != NULL;
  PgrExpr *body;

  /* The text of Op <- '+' / '-' should not have the white space that follows. */
  if (!definition->names_alternatives
      && (definition->no_whitespace || (skips && pgr_syntax_is_only_literals (definition->body))))
    body = pgr_lower_token (lowering, place, definition->body, makes_node && skips);
  else
    body = pgr_lower_syntax (lowering, place, definition->body);
  body = pgr_expect_rule (lowering, place, pgr_scope_columns (lowering, place, body));
  if (makes_node)
    body = pgr_make_node (lowering, place, definition, definition->node_name, body);
  return definition->dropped || definition->is_trivia ? pgr_drop (lowering, place, body) : body;
}
