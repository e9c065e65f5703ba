/* Decides what each failure says that it expected. */
#include "core/lowering.h"

#include "support/escape.h"
#include "support/i18n.h"

/* How many expressions a question about the shape of a rule may look at. */
enum
{
  SHAPE_BUDGET = 100
};

static guint32
number_of (PgrLowering *lowering, PgrExpectation expectation)
{
  PgrCatalog *catalog = lowering->core->catalog;

  if (expectation.text == NULL && expectation.label == NULL && expectation.message == NULL)
    return 0;

  g_autofree char *key = g_strdup_printf ("%p %p %s", (gconstpointer) expectation.label,
                                          (gconstpointer) expectation.message,
                                          expectation.text != NULL ? expectation.text : "");
  guint32 number = GPOINTER_TO_UINT (g_hash_table_lookup (lowering->expectations, key));
  if (number == 0)
    {
      number = catalog->expectations->len;
      expectation.text = pgr_pool_strdup (catalog->pool, expectation.text);
      g_array_append_val (catalog->expectations, expectation);
      g_hash_table_insert (lowering->expectations, g_steal_pointer (&key),
                           GUINT_TO_POINTER (number));
    }
  return number;
}

PgrExpr *
pgr_miss (PgrLowering *lowering, guint32 expectation, PgrSpot spot)
{
  PgrExpr *miss = pgr_expr_leaf (lowering->pool, PGR_EXPR_MISS, expectation);

  miss->spot = pgr_catalog_add_spot (lowering->core->catalog, spot);
  return miss;
}

static PgrExpr *
or_miss (PgrLowering *lowering, PgrExpr *expr, const char *text, PgrSpot spot)
{
  PgrExpr *miss = pgr_miss (lowering, number_of (lowering, (PgrExpectation){ .text = text }), spot);

  return pgr_expr_pair (lowering->pool, PGR_EXPR_CHOICE, expr, miss);
}

static char *
describe_terminal (const PgrLowering *lowering, const PgrSyntax *syntax)
{
  g_autoptr (GString) text = g_string_new (NULL);

  switch (syntax->kind)
    {
    case PGR_SYNTAX_LITERAL:
      pgr_syntax_spell (syntax, lowering->core->over_bytes, text);
      return pgr_quote (text->str, text->len, lowering->core->over_bytes);
    case PGR_SYNTAX_CLASS:
      return g_strdup (syntax->name);
    case PGR_SYNTAX_ANY:
      return g_strdup (_ ("any character"));
    case PGR_SYNTAX_BACKREFERENCE:
      return g_strdup_printf (_ ("the same %s as before"), syntax->name);
    default:
      return NULL;
    }
}

/* An argument does not outlive the lowering, so the spot has copies. */
static PgrSpot
spot_of_terminal (const PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax)
{
  PgrPool *pool = lowering->core->catalog->pool;
  g_autoptr (GString) text = g_string_new (NULL);

  if (syntax->kind == PGR_SYNTAX_ALIGNED || syntax->kind == PGR_SYNTAX_INDENTED)
    return (PgrSpot){ syntax->kind == PGR_SYNTAX_ALIGNED ? PGR_ROLE_ALIGNED : PGR_ROLE_INDENTED,
                      place->stance };
  if (syntax->kind != PGR_SYNTAX_LITERAL)
    return (PgrSpot){ PGR_ROLE_CLASS, place->stance,
                      .syntax = pgr_pool_copy (pool, syntax, sizeof *syntax) };
  pgr_syntax_spell (syntax, lowering->core->over_bytes, text);
  return (PgrSpot){ text->len > 0 ? PGR_ROLE_LITERAL : PGR_ROLE_REFUSAL,
                    place->stance | (syntax->ignore_case ? PGR_SPOT_ANY_CASE : 0),
                    .text = pgr_pool_copy (pool, text->str, text->len + 1), .length = text->len };
}

PgrExpr *
pgr_expect_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                     PgrExpr *expr)
{
  if (lowering->flags & PGR_LOWER_TERMINAL_RULES)
    return pgr_call_terminal (lowering, place, syntax, expr);
  if (!pgr_lowering_explains (lowering, place))
    return expr;

  g_autofree char *text = describe_terminal (lowering, syntax);
  return or_miss (lowering, expr, text, spot_of_terminal (lowering, place, syntax));
}

PgrExpr *
pgr_expect_backreference (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                          PgrExpr *expr)
{
  if (lowering->flags & PGR_LOWER_TERMINAL_RULES)
    return pgr_call_terminal (lowering, place, syntax, expr);
  if (!pgr_lowering_explains (lowering, place))
    return expr;

  g_autofree char *text = describe_terminal (lowering, syntax);
  return or_miss (lowering, expr, text,
                  (PgrSpot){ PGR_ROLE_BACKREFERENCE, place->stance, .value = expr->value });
}

static PgrSpotRole
role_of_predicate (const PgrPlace *place, const PgrSyntax *predicate)
{
  const PgrSyntax *item = predicate->items[0];

  if (predicate->kind == PGR_SYNTAX_NOT && item->kind == PGR_SYNTAX_ANY)
    return PGR_ROLE_END;

  /* The table's own predicate has no ! in the text, and so starts where its item does. */
  return predicate->kind == PGR_SYNTAX_NOT && place->definition->declared.length > 0
                 && predicate->range.start == item->range.start
             ? PGR_ROLE_CHAIN
             : PGR_ROLE_REFUSAL;
}

PgrExpr *
pgr_expect_predicate (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                      PgrExpr *expr)
{
  const PgrSyntax *item = syntax->items[0];
  g_autofree char *text = NULL;

  if (!pgr_lowering_explains (lowering, place))
    return expr;
  if (item->kind == PGR_SYNTAX_SEQUENCE && item->n_items > 0
      && item->items[item->n_items - 1]->is_bare)
    item = item->items[item->n_items - 1];
  if (syntax->kind == PGR_SYNTAX_AND)
    text = describe_terminal (lowering, item);
  else if (item->kind == PGR_SYNTAX_ANY)
    text = g_strdup (_ ("end of input"));
  return or_miss (
      lowering,
      pgr_expr_wrap (lowering->pool, PGR_EXPR_QUIET, syntax->kind == PGR_SYNTAX_AND, expr), text,
      (PgrSpot){ role_of_predicate (place, syntax), place->stance });
}

/* Whether a lone space or tab is among the things that @syntax is there to match. */
static gboolean
is_blank (const PgrSyntax *syntax, int *budget)
{
  if (--*budget < 0)
    return FALSE;
  switch (syntax->kind)
    {
    case PGR_SYNTAX_LITERAL:
      return syntax->n_characters == 1
             && (syntax->characters[0] == ' ' || syntax->characters[0] == '\t');
    case PGR_SYNTAX_CLASS:
      return !syntax->negated && pgr_charset_has (syntax->set, ' ')
             && !pgr_charset_has (syntax->set, 'a') && !pgr_charset_has (syntax->set, '0');
    case PGR_SYNTAX_REFERENCE:
      return is_blank (syntax->definition->body, budget);
    case PGR_SYNTAX_SEQUENCE:
    case PGR_SYNTAX_NOT:
      return FALSE;
    default:
      for (guint i = 0; i < syntax->n_items; i++)
        if (is_blank (syntax->items[i], budget))
          return TRUE;
      return FALSE;
    }
}

PgrExpr *
pgr_expect_optional (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *item,
                     PgrExpr *expr)
{
  int budget = SHAPE_BUDGET;

  if (!pgr_lowering_explains (lowering, place) || !is_blank (item, &budget))
    return expr;
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_EXPECT, 0, expr);
}

/* Whether @syntax is made of characters alone, and of no rule that the author would name. */
static gboolean
is_lexical (const PgrSyntax *syntax, int *budget)
{
  const PgrDefinition *used = syntax->definition;
  int blank_budget = SHAPE_BUDGET;

  if (syntax->kind == PGR_SYNTAX_NOT || (used != NULL && is_blank (syntax, &blank_budget)))
    return TRUE;
  if (used != NULL)
    {
      gboolean unnamed =
          used->is_hidden || used->is_trivia || used->dropped || used->n_parameters > 0;

      *budget -= (int) used->body->depth;
      if (!unnamed || *budget < 0 || !is_lexical (used->body, budget))
        return FALSE;
    }
  for (guint i = 0; i < syntax->n_items; i++)
    if (!is_lexical (syntax->items[i], budget))
      return FALSE;
  return TRUE;
}

static gboolean
has_token (const PgrSyntax *syntax)
{
  for (guint i = 0; i < syntax->n_items; i++)
    if (has_token (syntax->items[i]))
      return TRUE;
  return syntax->kind == PGR_SYNTAX_TOKEN;
}

/* Comma <- ',' _ is better shown as ',' than by its name. */
static gboolean
is_one_literal (const PgrSyntax *syntax)
{
  int budget = SHAPE_BUDGET;

  for (guint i = 1; syntax->kind == PGR_SYNTAX_SEQUENCE && i < syntax->n_items; i++)
    if (syntax->items[i]->kind != PGR_SYNTAX_NOT && !is_blank (syntax->items[i], &budget))
      return FALSE;
  if (syntax->kind == PGR_SYNTAX_SEQUENCE && syntax->n_items > 0)
    syntax = syntax->items[0];
  return syntax->kind == PGR_SYNTAX_LITERAL;
}

PgrExpr *
pgr_expect_rule (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr)
{
  const PgrDefinition *definition = place->definition;
  int budget = SHAPE_BUDGET;

  if (!pgr_lowering_explains (lowering, place))
    return expr;

  gboolean nameable = !definition->is_hidden && !definition->is_trivia
                      && definition->n_parameters == 0 && definition != lowering->start;
  gboolean is_token =
      definition->no_whitespace || has_token (definition->body)
      || (nameable && !is_one_literal (definition->body) && is_lexical (definition->body, &budget));
  if (!is_token && definition->error_message == NULL)
    return expr;

  PgrExpectation expectation = { .text = is_token && nameable ? definition->name : NULL,
                                 .message = definition->error_message };
  return pgr_expr_wrap (lowering->pool, PGR_EXPR_EXPECT, number_of (lowering, expectation), expr);
}

/* The label is noted in case the recovery fails too, and so does the parse. */
PgrExpr *
pgr_expect_recovery (PgrLowering *lowering, const PgrPlace *place, PgrExpectation site,
                     PgrExpr *expr)
{
  if (!pgr_lowering_explains (lowering, place))
    return expr;
  return pgr_expr_pair (
      lowering->pool, PGR_EXPR_CHOICE, pgr_expr_wrap (lowering->pool, PGR_EXPR_QUIET, 0, expr),
      pgr_miss (lowering, number_of (lowering, site), (PgrSpot){ PGR_ROLE_REFUSAL }));
}
