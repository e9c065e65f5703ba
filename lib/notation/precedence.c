/* A <- Atom (Op Atom)* { precedence L + R ^ } becomes
 * A <- A:1 &'+' Op A:2 / A:2 &'^' Op A:2 / Atom. */
#include "notation/operators.h"
#include "support/i18n.h"

enum
{
  MAX_OPERATORS = 256
};

static PgrSyntax *
own_use (PgrPool *pool, PgrDefinition *definition, guint32 level)
{
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();
  PgrSyntax model = { .kind = PGR_SYNTAX_REFERENCE,
                      .range = definition->range,
                      .name = definition->name,
                      .definition = definition,
                      .owner = definition,
                      .level = level };

  for (guint i = 0; i < definition->n_parameters; i++)
    {
      PgrSyntax *parameter =
          pgr_syntax_new (pool, PGR_SYNTAX_PARAMETER, definition->range, NULL, 0);

      parameter->index = i;
      g_ptr_array_add (arguments, parameter);
    }
  return pgr_syntax_rebuild (pool, &model, (PgrSyntax **) arguments->pdata, arguments->len);
}

/* The operator rule may itself skip white space before its token. */
static PgrSyntax *
leading_blanks (PgrPool *pool, PgrRange range)
{
  static const PgrCharRange blanks[] = { { '\t', '\r' }, { ' ', ' ' } };
  PgrSyntax model = { .kind = PGR_SYNTAX_CLASS,
                      .range = range,
                      .name = "' '",
                      .set = { blanks, G_N_ELEMENTS (blanks) } };
  PgrSyntax *repeat =
      pgr_syntax_wrap (pool, PGR_SYNTAX_REPEAT, range, pgr_syntax_rebuild (pool, &model, NULL, 0));

  repeat->max = PGR_UNBOUNDED;
  return repeat;
}

/* Succeeds where @symbol is the longest listed operator that comes next. */
static PgrSyntax *
guard (PgrPool *pool, const PgrOperatorTable *table, PgrSyntax *symbol)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  g_ptr_array_add (parts, leading_blanks (pool, symbol->range));
  for (guint i = 0; i < table->length; i++)
    {
      PgrSyntax *other = table->operators[i].symbol;

      other->is_bare = TRUE;
      if (other->n_characters > symbol->n_characters && pgr_literal_starts_with (other, symbol))
        g_ptr_array_add (parts, pgr_syntax_wrap (pool, PGR_SYNTAX_NOT, symbol->range, other));
    }
  g_ptr_array_add (parts, symbol);
  return pgr_syntax_wrap (pool, PGR_SYNTAX_AND, symbol->range,
                          pgr_syntax_new (pool, PGR_SYNTAX_SEQUENCE, symbol->range,
                                          (PgrSyntax **) parts->pdata, parts->len));
}

static gboolean
is_pair (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_SEQUENCE && syntax->n_items == 2;
}

/* The use of a rule from another lexicon stands between empty literals. */
static const PgrSyntax *
without_gaps (const PgrSyntax *syntax)
{
  for (guint i = 0; syntax->kind == PGR_SYNTAX_SEQUENCE && i < syntax->n_items; i++)
    if (syntax->items[i]->range.start == syntax->range.start
        && syntax->items[i]->range.end == syntax->range.end)
      return syntax->items[i];
  return syntax;
}

static gboolean
has_operator_shape (const PgrSyntax *body)
{
  if (!is_pair (body))
    return FALSE;

  const PgrSyntax *loop = body->items[1];
  if (loop->kind != PGR_SYNTAX_REPEAT || loop->min != 0 || loop->max != PGR_UNBOUNDED
      || !is_pair (loop->items[0]))
    return FALSE;

  const PgrSyntax *first = without_gaps (body->items[0]);
  const PgrSyntax *later = without_gaps (loop->items[0]->items[1]);
  return (first->kind == PGR_SYNTAX_REFERENCE || first->kind == PGR_SYNTAX_PARAMETER)
         && first->kind == later->kind && g_str_equal (first->name, later->name);
}

gboolean
pgr_apply_precedence (PgrNotation *notation, PgrDefinition *definition, PgrProblem *problem)
{
  g_autoptr (GPtrArray) alternatives = g_ptr_array_new ();
  PgrOperatorTable *table = &definition->precedence;
  PgrSyntax *body = definition->body;
  PgrPool *pool = notation->pool;

  if (definition->names_alternatives && body->n_items == 1)
    body = body->items[0];
  if (!has_operator_shape (body))
    return pgr_problem_set (
        problem, PEGRAT_GRAMMAR_ERROR_INVALID, definition->range,
        _ ("a rule with a precedence instruction must have the form Atom (Operator Atom)*"));
  if (table->length > MAX_OPERATORS)
    return pgr_problem_set (problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, definition->range,
                            _ ("a precedence instruction can list at most %d operators"),
                            MAX_OPERATORS);
  table->operator_rule = body->items[1]->items[0]->items[0];
  for (guint i = 0; i < table->length; i++)
    {
      const PgrOperator *entry = &table->operators[i];
      PgrSyntax *parts[] = {
        own_use (pool, definition, entry->level),
        guard (pool, table, entry->symbol),
        body->items[1]->items[0]->items[0],
        own_use (pool, definition, pgr_right_operand_level (entry)),
      };
      PgrSyntax model = { .kind = PGR_SYNTAX_SEQUENCE,
                          .range = entry->symbol->range,
                          .node_name = body->node_name };

      g_ptr_array_add (alternatives,
                       pgr_syntax_rebuild (pool, &model, parts, G_N_ELEMENTS (parts)));
    }
  g_ptr_array_add (alternatives, body->items[0]);
  definition->body = pgr_syntax_new (pool, PGR_SYNTAX_CHOICE, body->range,
                                     (PgrSyntax **) alternatives->pdata, alternatives->len);
  return TRUE;
}
