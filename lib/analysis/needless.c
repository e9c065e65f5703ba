/* Finds rules, fields, operators and characters that are written but can have no effect. */
#include "analysis/linting.h"

#include "notation/names.h"
#include "support/i18n.h"

/* How many expressions one question may look at. */
enum
{
  BUDGET = 300
};

static void
use (const PgrDefinition *definition, GHashTable *used, GQueue *pending)
{
  if (definition != NULL && g_hash_table_add (used, (gpointer) definition))
    g_queue_push_tail (pending, definition->body);
}

static GHashTable *
find_used_rules (const PgrNotation *notation, const PgrDefinition *other_start)
{
  GHashTable *used = g_hash_table_new (NULL, NULL);
  GQueue pending = G_QUEUE_INIT;

  use (pgr_notation_default_start (notation), used, &pending);
  use (other_start, used, &pending);
  for (guint i = 0; i < notation->lexicons->len; i++)
    {
      const PgrLexicon *lexicon = notation->lexicons->pdata[i];

      use (lexicon->whitespace, used, &pending);
      use (lexicon->word, used, &pending);
    }
  for (const PgrSyntax *syntax; (syntax = g_queue_pop_head (&pending)) != NULL;)
    {
      use (syntax->definition, used, &pending);
      for (guint i = 0; i < syntax->n_items; i++)
        g_queue_push_tail (&pending, syntax->items[i]);
    }
  return used;
}

static void
check_use (PgrLinter *linter, const PgrDefinition *definition, gboolean is_used)
{
  static const char *const directives[] = { "%whitespace", "%word" };

  if (is_used && definition != pgr_notation_default_start (linter->notation))
    return;

  const char *meant = definition->name[0] == '%' ? pgr_nearest_name (definition->name, directives,
                                                                     G_N_ELEMENTS (directives))
                                                 : NULL;
  if (meant != NULL)
    pgr_warn (linter, definition->range, _ ("'%s' is an ordinary rule; did you mean '%s'?"),
              definition->name, meant);
  else if (!is_used && definition->range.start <= linter->notation->own_length)
    pgr_warn (linter, definition->range, _ ("rule '%s' is unused: the start rule never reaches it"),
              definition->name);
}

static gboolean
hides_its_nodes (const PgrSyntax *syntax)
{
  return syntax->kind == PGR_SYNTAX_DROP || syntax->kind == PGR_SYNTAX_AND
         || syntax->kind == PGR_SYNTAX_NOT || syntax->kind == PGR_SYNTAX_LEAF;
}

/* Whether a field around @syntax may find a node that has none yet. */
static gboolean
may_make_node (const PgrSyntax *syntax, int *budget)
{
  const PgrDefinition *used = syntax->definition;

  if (--*budget < 0 || syntax->kind == PGR_SYNTAX_LEAF || syntax->kind == PGR_SYNTAX_PARAMETER)
    return TRUE;
  if (used != NULL)
    return !used->dropped
           && (!used->is_hidden || used->names_alternatives || may_make_node (used->body, budget));
  if (hides_its_nodes (syntax) || syntax->kind == PGR_SYNTAX_FIELD)
    return FALSE;
  for (guint i = 0; i < syntax->n_items; i++)
    if (syntax->items[i]->kind != PGR_SYNTAX_RECOVER && may_make_node (syntax->items[i], budget))
      return TRUE;
  return syntax->kind == PGR_SYNTAX_RECOVER;
}

static void
check_syntax (PgrLinter *linter, const PgrSyntax *syntax, gboolean is_hidden)
{
  if (syntax->is_implied)
    return;
  if (syntax->kind == PGR_SYNTAX_FIELD && is_hidden)
    pgr_warn (linter, syntax->range,
              _ ("the field '%s' is never set: this part is left out of the tree"), syntax->name);
  else if (syntax->kind == PGR_SYNTAX_FIELD && !may_make_node (syntax->items[0], &(int){ BUDGET }))
    pgr_warn (
        linter, syntax->range,
        _ ("the field '%s' is never set: it has no node to name; %s:@… makes one of the text"),
        syntax->name, syntax->name);
  if (syntax->has_surrogate && !syntax->negated)
    pgr_warn (linter, syntax->range,
              _ ("a surrogate is not a character, and can never match; write the code point "
                 "itself, as in \\u1F600"));
  if (syntax->mixes_cases)
    pgr_warn (
        linter, syntax->range,
        _ ("a range from a capital to a small letter also has [ \\ ] ^ _ and `; write A-Za-z"));
  for (guint i = 0; i < syntax->n_items; i++)
    check_syntax (linter, syntax->items[i], is_hidden || hides_its_nodes (syntax));
}

/* An operator is spelt from left to right, with a bit for each length that may have been matched.
 * Once all of it is, whatever else the rule asks for may follow. */
typedef struct
{
  const PgrSyntax *symbol;
  guint64 whole;
  int budget;
} Spelling;

static guint64
spell_terminal (const Spelling *spelling, const PgrSyntax *terminal, guint index, guint64 lengths)
{
  guint64 longer = lengths & spelling->whole;

  for (guint i = 0; i < spelling->symbol->n_characters; i++)
    {
      gunichar c = spelling->symbol->characters[i] & ~PGR_BYTE_ESCAPE;
      gboolean matches = terminal->kind == PGR_SYNTAX_LITERAL
                             ? (terminal->characters[index] & ~PGR_BYTE_ESCAPE) == c
                             : pgr_charset_has (terminal->set, c) != terminal->negated;

      if ((lengths >> i & 1)
          && (matches || terminal->ignore_case || terminal->kind == PGR_SYNTAX_ANY))
        longer |= G_GUINT64_CONSTANT (2) << i;
    }
  return longer;
}

static guint64 spell (Spelling *spelling, const PgrSyntax *syntax, guint64 lengths);

static guint64
spell_list (Spelling *spelling, const PgrSyntax *syntax, guint64 lengths)
{
  gboolean is_choice = syntax->kind == PGR_SYNTAX_CHOICE || syntax->kind == PGR_SYNTAX_DICTIONARY;
  guint64 after = is_choice ? 0 : lengths;

  for (guint i = 0; i < syntax->n_items; i++)
    after = is_choice ? after | spell (spelling, syntax->items[i], lengths)
                      : spell (spelling, syntax->items[i], after);
  return after;
}

static guint64
spell (Spelling *spelling, const PgrSyntax *syntax, guint64 lengths)
{
  if (--spelling->budget < 0 || syntax->kind == PGR_SYNTAX_PARAMETER
      || syntax->kind == PGR_SYNTAX_BACKREFERENCE)
    return G_MAXUINT64;
  switch (syntax->kind)
    {
    case PGR_SYNTAX_LITERAL:
      for (guint i = 0; i < syntax->n_characters && (lengths & ~spelling->whole) != 0; i++)
        lengths = spell_terminal (spelling, syntax, i, lengths);
      return lengths;
    case PGR_SYNTAX_CLASS:
    case PGR_SYNTAX_ANY:
      /* The rule may take blanks before the operator. */
      return spell_terminal (spelling, syntax, 0, lengths)
             | (pgr_charset_has (syntax->set, ' ') ? lengths & 1 : 0);
    case PGR_SYNTAX_REFERENCE:
      return spell (spelling, syntax->definition->body, lengths);
    case PGR_SYNTAX_AND:
    case PGR_SYNTAX_NOT:
      return lengths;
    case PGR_SYNTAX_OPTION:
      return lengths | spell (spelling, syntax->items[0], lengths);
    case PGR_SYNTAX_REPEAT:
      if (syntax->min > 0)
        lengths = spell (spelling, syntax->items[0], lengths);
      for (guint64 before = 0; before != lengths;
           lengths |= spell (spelling, syntax->items[0], lengths))
        before = lengths;
      return lengths;
    default:
      return spell_list (spelling, syntax, lengths);
    }
}

static gboolean
may_spell (const PgrSyntax *syntax, const PgrSyntax *symbol)
{
  if (symbol->n_characters >= 64)
    return TRUE;

  Spelling spelling = { symbol, G_GUINT64_CONSTANT (1) << symbol->n_characters, BUDGET };
  return (spell (&spelling, syntax, 1) & spelling.whole) != 0;
}

static void
check_operators (PgrLinter *linter, const PgrDefinition *definition)
{
  for (guint i = 0; i < definition->precedence.length; i++)
    {
      const PgrSyntax *symbol = definition->precedence.operators[i].symbol;

      if (!may_spell (definition->precedence.operator_rule, symbol))
        pgr_problem_add_note (pgr_warn (linter, symbol->range,
                                        _ ("this operator can never match; list the text of each "
                                           "operator, not the name of its rule")),
                              definition->precedence.operator_rule->range,
                              _ ("this never matches that text"));
    }
  for (guint i = 0; i < definition->declared.length; i++)
    if (!definition->declared.operators[i].is_used)
      pgr_warn (linter, definition->declared.operators[i].symbol->range,
                _ ("no alternative of '%s' has this operator where its line says"),
                definition->name);
}

void
pgr_lint_needless (PgrLinter *linter)
{
  const PgrNotation *notation = linter->notation;
  g_autoptr (GHashTable) used = find_used_rules (notation, linter->other_start);

  for (guint i = 0; i < notation->definitions->len; i++)
    {
      const PgrDefinition *definition = notation->definitions->pdata[i];

      check_use (linter, definition, g_hash_table_contains (used, definition));
      check_syntax (linter, definition->body, definition->dropped);
      check_operators (linter, definition);
    }
  for (guint i = 0; i < notation->lexicons->len; i++)
    {
      const PgrLexicon *lexicon = notation->lexicons->pdata[i];

      if (lexicon->whitespace != NULL)
        check_syntax (linter, lexicon->whitespace->body, FALSE);
      if (lexicon->word != NULL)
        check_syntax (linter, lexicon->word->body, TRUE);
    }
}
