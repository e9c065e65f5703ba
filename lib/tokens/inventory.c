#include "tokens/inventory.h"

#include "tokens/order.h"
#include "tokens/reading.h"
#include "tokens/scan.h"

static const PgrSyntax *
only_inked_item (PgrShapes *shapes, const PgrSyntax *sequence, PgrArguments arguments)
{
  const PgrSyntax *inked = NULL;
  guint count = 0;

  for (guint i = 0; i < sequence->n_items; i++)
    if (pgr_shape_of (shapes, sequence->items[i], arguments) & PGR_SHAPE_INK)
      {
        inked = sequence->items[i];
        count++;
      }
  return count == 1 ? inked : NULL;
}

/* Whether @syntax only chooses among rules with names, each of which is then a token of its own. */
static gboolean
only_chooses (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments, guint hops)
{
  PgrShape shape = pgr_shape_of (shapes, syntax, arguments);

  if (pgr_shape_is_literal (shape) || pgr_shape_is_gap (shape))
    return TRUE;
  if (syntax->kind == PGR_SYNTAX_TOKEN)
    return FALSE;
  syntax = pgr_bare (syntax, arguments);
  if (syntax->kind == PGR_SYNTAX_SEQUENCE)
    {
      const PgrSyntax *item = only_inked_item (shapes, syntax, arguments);

      return item != NULL && only_chooses (shapes, item, arguments, hops);
    }
  if (syntax->kind == PGR_SYNTAX_REFERENCE
      && (syntax->n_items == 0
          || (pgr_is_named (syntax->definition)
              && (pgr_shape_of_rule (shapes, syntax->definition) & PGR_SHAPE_CLASS))))
    return pgr_is_named (syntax->definition)
               ? (shape & PGR_SHAPE_SEVERAL) != 0
               : hops > 0 && only_chooses (shapes, syntax->definition->body, NULL, hops - 1);
  for (guint i = 0; syntax->kind == PGR_SYNTAX_CHOICE && i < syntax->n_items; i++)
    if (!only_chooses (shapes, syntax->items[i], arguments, hops))
      return FALSE;
  return syntax->kind == PGR_SYNTAX_CHOICE;
}

static gboolean
has_token_shape (const PgrInventory *inventory, PgrShape shape)
{
  if (!(shape & PGR_SHAPE_CLASS) || (shape & PGR_SHAPE_RECURSIVE))
    return FALSE;
  if (shape & PGR_SHAPE_QUOTED)
    return TRUE;
  if ((shape & PGR_SHAPE_PART) && !inventory->is_free_form)
    return FALSE;

  /* Words with blanks between them, as in a key, are one token where lines are the structure,
   * or if they may be of nearly any characters. */
  return !(shape & PGR_SHAPE_GAP_INSIDE)
         || ((!inventory->is_free_form
              || (shape & (PGR_SHAPE_LOOSE | PGR_SHAPE_PART)) == PGR_SHAPE_LOOSE)
             && !(shape
                  & (PGR_SHAPE_LITERAL | PGR_SHAPE_MARKED | PGR_SHAPE_LINE_END
                     | PGR_SHAPE_COMMENT)));
}

gboolean
pgr_find_token (const PgrInventory *inventory, const PgrDefinition *definition,
                PgrArguments arguments, PgrTokenRule *rule)
{
  PgrShapes *shapes = inventory->shapes;
  const PgrSyntax *body = definition->body;
  PgrShape shape = pgr_shape_of (shapes, body, arguments);
  gboolean is_sequence = body->kind == PGR_SYNTAX_SEQUENCE;
  guint n_inked = 0;
  const PgrSyntax *inked = body;

  *rule = (PgrTokenRule){ definition, 0, is_sequence ? body->n_items : 1 };
  if (pgr_shape_is_gap (pgr_shape_of_rule (shapes, definition)))
    return FALSE;
  if (definition->no_whitespace)
    return (shape & (PGR_SHAPE_CLASS | PGR_SHAPE_RECURSIVE)) == PGR_SHAPE_CLASS;
  if (!has_token_shape (inventory, shape))
    return FALSE;
  for (guint i = 0; is_sequence && i < body->n_items; i++)
    {
      PgrShape item = pgr_shape_of (shapes, body->items[i], arguments);

      if (pgr_shape_is_gap (item) && n_inked == 0)
        rule->first = i + 1;
      if (item & PGR_SHAPE_INK)
        {
          inked = body->items[i];
          n_inked++;
          rule->end = i + 1;
        }
    }
  if (n_inked > 1)
    return definition != pgr_notation_default_start (inventory->notation)
           || (shape & PGR_SHAPE_QUOTED);
  return !only_chooses (shapes, inked, arguments, 2)
         && (inked->kind == PGR_SYNTAX_TOKEN
             || definition != pgr_notation_default_start (inventory->notation));
}

gboolean
pgr_is_nameless_token (const PgrInventory *inventory, const PgrSyntax *syntax,
                       PgrArguments arguments)
{
  PgrShape shape = pgr_shape_of (inventory->shapes, syntax, arguments);

  if (!(shape & PGR_SHAPE_CLASS) || (shape & PGR_SHAPE_RECURSIVE))
    return FALSE;
  switch (syntax->kind)
    {
    case PGR_SYNTAX_TOKEN:
    case PGR_SYNTAX_CLASS:
    case PGR_SYNTAX_ANY:
      return TRUE;
    case PGR_SYNTAX_SEQUENCE:
      return (shape & (PGR_SHAPE_QUOTED | PGR_SHAPE_GAPS | PGR_SHAPE_PART)) == PGR_SHAPE_QUOTED;
    case PGR_SYNTAX_REPEAT:
      return !(pgr_shape_of (inventory->shapes, syntax->items[0], arguments)
               & (PGR_SHAPE_SEVERAL | PGR_SHAPE_GAPS | PGR_SHAPE_LITERAL));
    default:
      return FALSE;
    }
}

typedef struct
{
  PgrInventory *inventory;
  GHashTable *seen;
  GPtrArray *pending;
} Survey;

static void
add_literal (Survey *survey, const PgrSyntax *terminal)
{
  PgrInventory *inventory = survey->inventory;
  char members[PGR_FEW_SIGNS + 1];

  if (terminal->kind == PGR_SYNTAX_LITERAL)
    {
      char *text = pgr_terminal_text (terminal);

      if (text != NULL && g_hash_table_add (inventory->spellings, text))
        g_ptr_array_add (inventory->literals, (gpointer) terminal);
    }
  else if (pgr_class_list (terminal, members))
    {
      for (const char *member = members; *member != '\0'; member++)
        g_hash_table_add (inventory->spellings, g_strndup (member, 1));
      g_ptr_array_add (inventory->literals, (gpointer) terminal);
    }
}

static void
add_gap (Survey *survey, const PgrSyntax *gap)
{
  const PgrSyntax *bare = pgr_bare (gap, NULL);

  survey->inventory->has_comments |=
      (pgr_shape_of (survey->inventory->shapes, gap, NULL) & (PGR_SHAPE_COMMENT | PGR_SHAPE_INK))
      != 0;
  if (g_hash_table_add (survey->seen, bare->kind == PGR_SYNTAX_REFERENCE ? bare->definition->body
                                                                         : (gpointer) gap))
    g_ptr_array_add (survey->inventory->gaps, (gpointer) gap);
}

static void
survey_syntax (Survey *survey, const PgrSyntax *syntax)
{
  if (pgr_is_predicate (syntax) || syntax->kind == PGR_SYNTAX_RECOVER
      || pgr_is_nameless_token (survey->inventory, syntax, NULL))
    return;
  if (pgr_shape_is_gap (pgr_shape_of (survey->inventory->shapes, syntax, NULL)))
    {
      add_gap (survey, syntax);
      return;
    }
  if (syntax->kind == PGR_SYNTAX_LITERAL || syntax->kind == PGR_SYNTAX_CLASS)
    add_literal (survey, syntax);
  if (syntax->kind == PGR_SYNTAX_REFERENCE && g_hash_table_add (survey->seen, syntax->definition))
    g_ptr_array_add (survey->pending, syntax->definition);
  for (guint i = 0; i < syntax->n_items; i++)
    survey_syntax (survey, syntax->items[i]);
}

static void
survey_rule (Survey *survey, const PgrDefinition *definition)
{
  const PgrSyntax *body = definition->body;
  PgrTokenRule token;

  if (definition->lexicon->whitespace != NULL)
    add_gap (survey, definition->lexicon->whitespace->body);
  if (!pgr_find_token (survey->inventory, definition, NULL, &token))
    {
      survey_syntax (survey, body);
      return;
    }
  if (definition->n_parameters == 0)
    g_array_append_val (survey->inventory->tokens, token);
  for (guint i = 0; body->kind == PGR_SYNTAX_SEQUENCE && i < body->n_items; i++)
    if (i < token.first || i >= token.end)
      survey_syntax (survey, body->items[i]);
}

static void
survey_grammar (PgrInventory *inventory)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();
  PgrDefinition *start = pgr_notation_default_start (inventory->notation);
  Survey survey = { inventory, seen, pending };

  g_hash_table_add (seen, start);
  g_ptr_array_add (pending, start);
  for (guint i = 0; i < pending->len; i++)
    survey_rule (&survey, pending->pdata[i]);
}

static gboolean
takes_lines (const PgrDefinition *rule)
{
  static const char sample[] = " \n ";
  PgrScanner scanner = { NULL, sample, sizeof sample - 1, FALSE, PGR_STEPS_FOR_A_SAMPLE };

  return pgr_scan_syntax (&scanner, rule->body, 0) == scanner.length;
}

/* A rule that may be empty and takes blanks, in a grammar that nests or lets it take lines too. */
static gboolean
is_free_form (PgrShapes *shapes, const PgrNotation *notation)
{
  const GPtrArray *rules = pgr_shapes_rules (shapes);
  gboolean nests =
      (pgr_shape_of_rule (shapes, pgr_notation_default_start (notation)) & PGR_SHAPE_RECURSIVE)
      != 0;

  for (guint i = 0; notation->whitespace == NULL && i < rules->len; i++)
    {
      PgrShape shape = pgr_shape_of_rule (shapes, rules->pdata[i]);

      if (pgr_shape_is_gap (shape) && (shape & PGR_SHAPE_BLANK)
          && (shape & PGR_SHAPE_SOLID ? nests && (shape & PGR_SHAPE_COMMENT)
                                      : nests || takes_lines (rules->pdata[i])))
        return TRUE;
    }
  return FALSE;
}

/* How many of the items of @syntax may be tried before anything is consumed. */
static guint
count_left_items (PgrShapes *shapes, const PgrSyntax *syntax)
{
  for (guint i = 0; syntax->kind == PGR_SYNTAX_SEQUENCE && i < syntax->n_items; i++)
    if (pgr_shape_of (shapes, syntax->items[i], NULL) & PGR_SHAPE_SOLID)
      return i + 1;
  return syntax->n_items;
}

static gboolean
starts_with_parameter (PgrShapes *shapes, const PgrSyntax *syntax, guint index)
{
  for (guint i = count_left_items (shapes, syntax); i-- > 0;)
    if (starts_with_parameter (shapes, syntax->items[i], index))
      return TRUE;
  return syntax->kind == PGR_SYNTAX_PARAMETER && syntax->index == index;
}

/* Adds the uses that may come before anything is consumed. An argument counts as used by the rule
 * that it is given to. */
static void
add_left_uses (PgrShapes *shapes, const PgrDefinition *from, const PgrSyntax *syntax, GArray *uses,
               GPtrArray *references)
{
  if (syntax->kind == PGR_SYNTAX_REFERENCE)
    {
      PgrUse use = { from, syntax->definition };

      g_array_append_val (uses, use);
      g_ptr_array_add (references, (gpointer) syntax);
      from = syntax->definition;
    }
  for (guint i = count_left_items (shapes, syntax); i-- > 0;)
    if (syntax->kind != PGR_SYNTAX_REFERENCE || starts_with_parameter (shapes, from->body, i))
      add_left_uses (shapes, from, syntax->items[i], uses, references);
}

static void
find_left_recursion (PgrInventory *inventory)
{
  const GPtrArray *rules = pgr_shapes_rules (inventory->shapes);
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (PgrUse));
  g_autoptr (GPtrArray) references = g_ptr_array_new ();

  for (guint i = 0; i < rules->len; i++)
    {
      const PgrDefinition *rule = rules->pdata[i];

      add_left_uses (inventory->shapes, rule, rule->body, uses, references);
      g_hash_table_add (inventory->left_rules, (gpointer) rule);
    }
  for (gboolean backwards = FALSE; backwards <= TRUE; backwards++)
    {
      g_autoptr (GPtrArray) outside = pgr_order_rules (rules, uses, backwards);

      for (guint i = 0; i < outside->len; i++)
        g_hash_table_remove (inventory->left_rules, outside->pdata[i]);
    }
  for (guint i = 0; i < uses->len; i++)
    if (g_hash_table_contains (inventory->left_rules, g_array_index (uses, PgrUse, i).from)
        && g_hash_table_contains (inventory->left_rules, g_array_index (uses, PgrUse, i).to))
      g_hash_table_add (inventory->left_uses, references->pdata[i]);
}

PgrInventory *
pgr_inventory_new (const PgrNotation *notation)
{
  PgrInventory *inventory = g_new (PgrInventory, 1);

  *inventory = (PgrInventory){
    .notation = notation,
    .shapes = pgr_shapes_new (notation),
    .tokens = g_array_new (FALSE, FALSE, sizeof (PgrTokenRule)),
    .gaps = g_ptr_array_new (),
    .literals = g_ptr_array_new (),
    .spellings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .left_uses = g_hash_table_new (NULL, NULL),
    .left_rules = g_hash_table_new (NULL, NULL),
  };
  inventory->is_free_form = is_free_form (inventory->shapes, notation);
  survey_grammar (inventory);
  find_left_recursion (inventory);
  return inventory;
}

void
pgr_inventory_free (PgrInventory *inventory)
{
  g_clear_pointer (&inventory->shapes, pgr_shapes_free);
  g_array_unref (inventory->tokens);
  g_ptr_array_unref (inventory->gaps);
  g_ptr_array_unref (inventory->literals);
  g_hash_table_unref (inventory->spellings);
  g_hash_table_unref (inventory->left_uses);
  g_hash_table_unref (inventory->left_rules);
  g_free (inventory);
}
