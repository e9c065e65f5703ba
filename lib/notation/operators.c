#include "notation/operators.h"

#include "support/i18n.h"

#include <string.h>

/* How far the search for an operator's literal follows rule names, and how much it looks at. */
enum
{
  MAX_RULE_HOPS = 4,
  MAX_SEARCH_STEPS = 10000
};

typedef struct
{
  PgrPool *pool;
  PgrDefinition *definition;
  const PgrDefinition *operand; /* what its name means: itself, or the rule that has replaced it */
  PgrProblem *problem;
} Table;

typedef struct
{
  const Table *table;
  PgrOperatorKind place; /* PREFIX, POSTFIX, or LEFT for all that stand between operands */
  guint steps;
  const PgrOperator *found;
  gboolean conflict;
  gboolean goes_on; /* past the first part of a sequence that has an operator */
} Search;

gboolean
pgr_literal_starts_with (const PgrSyntax *text, const PgrSyntax *prefix)
{
  return prefix->n_characters <= text->n_characters
         && memcmp (text->characters, prefix->characters, prefix->n_characters * sizeof (gunichar))
                == 0;
}

static gboolean
is_symbol (const PgrSyntax *syntax, const PgrSyntax *symbol)
{
  if (syntax->kind != symbol->kind)
    return FALSE;
  if (syntax->kind == PGR_SYNTAX_REFERENCE)
    return syntax->definition == symbol->definition;
  return syntax->n_characters == symbol->n_characters && pgr_literal_starts_with (syntax, symbol);
}

static gboolean
spells (const PgrSyntax *syntax, const PgrSyntax *symbol)
{
  if (syntax->kind == PGR_SYNTAX_CLASS)
    return !syntax->negated && symbol->n_characters == 1
           && pgr_charset_has (syntax->set, symbol->characters[0]);
  return is_symbol (syntax, symbol);
}

static PgrOperatorKind
place_of (const PgrOperator *entry)
{
  return entry->kind == PGR_OPERATOR_PREFIX || entry->kind == PGR_OPERATOR_POSTFIX
             ? entry->kind
             : PGR_OPERATOR_LEFT;
}

/* Looks for entries of the table in @syntax: in every alternative, and in the first part of a
 * sequence that has any. */
static gboolean
search_in (Search *search, const PgrSyntax *syntax, guint hops)
{
  const PgrOperatorTable *declared = &search->table->definition->declared;
  gboolean found = FALSE;

  if (syntax->kind == PGR_SYNTAX_NOT || ++search->steps > MAX_SEARCH_STEPS)
    return FALSE;
  for (guint i = 0; i < declared->length; i++)
    {
      PgrOperator *entry = &declared->operators[i];

      if (place_of (entry) == search->place && spells (syntax, entry->symbol))
        {
          search->conflict |= search->found != NULL && search->found->level != entry->level;
          search->found = entry;
          entry->is_used = TRUE;
          found = TRUE;
        }
    }
  for (guint i = 0;
       i < syntax->n_items && !(found && !search->goes_on && syntax->kind == PGR_SYNTAX_SEQUENCE);
       i++)
    found |= search_in (search, syntax->items[i], hops);
  if (!found && syntax->kind == PGR_SYNTAX_REFERENCE && syntax->definition != search->table->operand
      && hops < MAX_RULE_HOPS && syntax->definition->body->depth < PGR_MAX_NESTING / MAX_RULE_HOPS)
    found = search_in (search, syntax->definition->body, hops + 1);
  return found;
}

/* The use of the table's own rule that @syntax is, under any field, drop or label. */
static PgrSyntax *
own_use (const Table *table, PgrSyntax *syntax)
{
  while (syntax->kind == PGR_SYNTAX_FIELD || syntax->kind == PGR_SYNTAX_DROP
         || (syntax->kind == PGR_SYNTAX_CHOICE && syntax->n_items == 2
             && syntax->items[1]->kind == PGR_SYNTAX_RECOVER))
    syntax = syntax->items[0];
  return syntax->kind == PGR_SYNTAX_REFERENCE && syntax->definition == table->operand ? syntax
                                                                                      : NULL;
}

static void
set_level (PgrSyntax *use, guint32 level)
{
  if (use != NULL && use->level == 0)
    use->level = level;
}

/* Gives an alternative's operands their levels. @entry gets its operator, if the table has it. */
static gboolean
assign (const Table *table, PgrSyntax *alternative, const PgrOperator **entry)
{
  const PgrOperatorTable *declared = &table->definition->declared;

  if (alternative->kind != PGR_SYNTAX_SEQUENCE || alternative->n_items < 2)
    return TRUE;

  PgrSyntax *left = own_use (table, alternative->items[0]);
  PgrSyntax *right = own_use (table, alternative->items[alternative->n_items - 1]);
  Search search = { .table = table, .place = PGR_OPERATOR_POSTFIX };
  if (left == NULL && right == NULL)
    return TRUE;

  /* A postfix operator may also be listed among the binary ones. */
  if (right != NULL || !search_in (&search, alternative, 0))
    {
      search = (Search){ .table = table,
                         .place = left == NULL ? PGR_OPERATOR_PREFIX : PGR_OPERATOR_LEFT };
      search_in (&search, alternative, 0);
    }
  *entry = search.found;
  if (search.conflict)
    return pgr_problem_set (
        table->problem, PEGRAT_GRAMMAR_ERROR_INVALID, alternative->range,
        _ ("this alternative has operators of different levels; give each level its own"));
  if (search.found != NULL)
    {
      /* The ':' of E '?' E ':' E gives no level, but may be listed. */
      search_in (&(Search){ .table = table, .place = search.place, .goes_on = TRUE }, alternative,
                 0);
      set_level (left, search.found->level);
      set_level (right, pgr_right_operand_level (search.found));
    }
  else if (right == NULL)
    set_level (left, declared->operators[declared->length - 1].level + 1);
  else if (left != NULL && left->level == 0)
    return pgr_problem_set (table->problem, PEGRAT_GRAMMAR_ERROR_INVALID, alternative->range,
                            _ ("the operator of this alternative is not in the table before '%s'"),
                            table->definition->name);
  return TRUE;
}

/* a < b must not be followed by another operator of its level and an operand. */
static PgrSyntax *
forbid_chain (const Table *table, PgrSyntax **alternatives, const PgrOperator **entries,
              guint count, guint index)
{
  g_autoptr (GPtrArray) tails = g_ptr_array_new ();
  PgrRange range = alternatives[index]->range;

  for (guint i = 0; i < count; i++)
    if (entries[i] != NULL && entries[i]->level == entries[index]->level)
      g_ptr_array_add (tails,
                       pgr_syntax_rebuild (table->pool, alternatives[i], alternatives[i]->items + 1,
                                           alternatives[i]->n_items - 1));

  PgrSyntax *any_tail = pgr_syntax_new (table->pool, PGR_SYNTAX_CHOICE, range,
                                        (PgrSyntax **) tails->pdata, tails->len);
  PgrSyntax *parts[] = { alternatives[index],
                         pgr_syntax_wrap (table->pool, PGR_SYNTAX_NOT, range, any_tail) };
  PgrSyntax model = { .kind = PGR_SYNTAX_SEQUENCE,
                      .range = range,
                      .node_name = alternatives[index]->node_name };

  parts[1]->is_implied = TRUE;
  return pgr_syntax_rebuild (table->pool, &model, parts, G_N_ELEMENTS (parts));
}

static gboolean
apply_table (const Table *table)
{
  PgrDefinition *definition = table->definition;
  gboolean is_choice = definition->body->kind == PGR_SYNTAX_CHOICE;
  PgrSyntax **alternatives = is_choice ? definition->body->items : &definition->body;
  guint count = is_choice ? definition->body->n_items : 1;
  g_autofree const PgrOperator **entries = g_new0 (const PgrOperator *, count);
  g_autoptr (GPtrArray) ordered = g_ptr_array_new ();
  gboolean any_operator = FALSE;
  int n_recursive = 0;

  for (guint i = 0; i < count; i++)
    {
      if (!assign (table, alternatives[i], &entries[i]))
        return FALSE;
      any_operator |= entries[i] != NULL;
    }
  if (!any_operator)
    return pgr_problem_set (
        table->problem, PEGRAT_GRAMMAR_ERROR_INVALID, definition->range,
        _ ("'%s' follows an operator table, but has no alternative such as %s '+' %s"),
        definition->name, definition->name, definition->name);

  /* A match of an earlier base alternative would never grow, so the recursive ones go first. */
  for (guint i = 0; i < count; i++)
    {
      PgrSyntax *alternative = alternatives[i];
      gboolean recursive = alternative->kind == PGR_SYNTAX_SEQUENCE && alternative->n_items > 0
                           && own_use (table, alternative->items[0]) != NULL;

      if (entries[i] != NULL && entries[i]->kind == PGR_OPERATOR_NONASSOC)
        alternative = forbid_chain (table, alternatives, entries, count, i);
      g_ptr_array_insert (ordered, recursive ? n_recursive++ : -1, alternative);
    }
  definition->body = pgr_syntax_new (table->pool, PGR_SYNTAX_CHOICE, definition->body->range,
                                     (PgrSyntax **) ordered->pdata, count);
  return TRUE;
}

gboolean
pgr_assign_levels (PgrNotation *notation, PgrProblem *problem)
{
  for (guint i = 0; i < notation->definitions->len; i++)
    {
      PgrDefinition *definition = notation->definitions->pdata[i];
      Table table = { notation->pool, definition,
                      g_hash_table_lookup (notation->by_name, definition->name), problem };

      if (table.definition->declared.length > 0 && !apply_table (&table))
        return FALSE;
      if (table.definition->precedence.length > 0
          && !pgr_apply_precedence (notation, table.definition, problem))
        return FALSE;
    }
  return TRUE;
}
