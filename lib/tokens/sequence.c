#include "tokens/sequence.h"

#include "tokens/reading.h"

enum
{
  MOST_OPEN = 8
};

static const char openers[] = "([{<";
static const char closers[] = ")]}>";

static void
clear_item (gpointer item)
{
  g_free (((PgrItem *) item)->text);
}

static gboolean
is_operand (const PgrItem *item)
{
  return (item->shape & PGR_SHAPE_INK) && !pgr_shape_is_literal (item->shape);
}

/* The nearest item with ink before @index, or NULL. */
static PgrItem *
item_before (PgrItem *items, guint index)
{
  while (index-- > 0)
    if (items[index].shape & PGR_SHAPE_INK)
      return &items[index];
  return NULL;
}

/* The bracket that would close @text, or NUL. */
static char
closer_for (const char *text)
{
  const char *opener = strpbrk (text, openers);

  if (opener == NULL || strchr (opener, closers[strchr (openers, *opener) - openers]) != NULL)
    return '\0';
  return closers[strchr (openers, *opener) - openers];
}

static void
pair_brackets (PgrItem *items, guint count)
{
  guint open[MOST_OPEN];
  guint depth = 0;

  for (guint i = 0; i < count; i++)
    if (items[i].text == NULL)
      continue;
    else if (i > 0 && g_str_equal (items[i].text, "</"))
      items[i].closes = TRUE;
    else if (depth > 0 && strchr (items[i].text, closer_for (items[open[depth - 1]].text)) != NULL)
      {
        items[i].closes = TRUE;
        items[i].opener = open[--depth];
      }
    else if (closer_for (items[i].text) != '\0' && depth < MOST_OPEN)
      open[depth++] = i;
}

/* The last literal outside brackets that follows something other than a literal; or NULL. */
static PgrItem *
find_last_delimiter (PgrItem *items, guint count, gboolean *is_final)
{
  *is_final = TRUE;
  for (guint i = count; i-- > 0;)
    {
      const PgrItem *before = items[i].text != NULL ? item_before (items, i) : NULL;

      if (items[i].closes)
        {
          *is_final = FALSE;
          i = MIN (i, items[i].opener);
        }
      else if (before != NULL && is_operand (before) && strchr (";,:=.", items[i].text[0]) == NULL)
        return &items[i];
      else if (is_operand (&items[i]))
        *is_final = FALSE;
    }
  return NULL;
}

static gboolean
has_end_tag (const PgrItem *items, guint count)
{
  for (guint i = 0; i < count; i++)
    if (g_strcmp0 (items[i].text, "</") == 0)
      return TRUE;
  return FALSE;
}

/* Pairs that are not mirrored, such as 'do' … 'end' and '|' … '|'. */
static void
pair_ends (PgrItem *items, guint count)
{
  gboolean is_final;
  PgrItem *closer = find_last_delimiter (items, count, &is_final);
  guint first = 0;

  if (closer == NULL || (closer->text[0] == '>' && has_end_tag (items, count)))
    return;
  while (!(items[first].shape & PGR_SHAPE_INK))
    first++;

  PgrShape inside = item_before (items, closer - items)->shape;
  gboolean is_keyword = pgr_is_keyword (closer->text);
  gboolean ends_block = (inside & (PGR_SHAPE_RECURSIVE | PGR_SHAPE_SOLID)) == PGR_SHAPE_RECURSIVE
                        || g_ascii_strncasecmp (closer->text, "end", strlen ("end")) == 0;
  gboolean has_opener =
      items[first].text != NULL && pgr_is_keyword (items[first].text) == is_keyword;

  closer->closes = has_opener ? is_final || ends_block : is_keyword && ends_block;
  if (closer->closes && has_opener)
    closer->opener = first;
}

static gboolean
same_operand (const PgrSyntax *a, const PgrSyntax *b)
{
  return a->kind == b->kind
         && (a->kind == PGR_SYNTAX_REFERENCE ? a->definition == b->definition
                                             : a->kind == PGR_SYNTAX_PARAMETER && a == b);
}

static gboolean
is_use_of (const PgrSyntax *syntax, const PgrDefinition *rule)
{
  return syntax->kind == PGR_SYNTAX_REFERENCE && syntax->definition == rule;
}

/* If @tail is an operator and then an operand, or a choice of such, returns the last operand. */
static const PgrSyntax *
right_operand (PgrShapes *shapes, const PgrSyntax *tail, PgrArguments arguments,
               const PgrSyntax **symbol)
{
  const PgrSyntax *last = NULL;

  tail = pgr_bare (tail, arguments);
  if (tail->kind == PGR_SYNTAX_CHOICE && tail->n_items > 0)
    return right_operand (shapes, tail->items[0], arguments, symbol);
  for (guint i = 0; tail->kind == PGR_SYNTAX_SEQUENCE && i < tail->n_items; i++)
    if (!(pgr_shape_of (shapes, tail->items[i], arguments) & PGR_SHAPE_INK))
      continue;
    else if (*symbol == NULL)
      *symbol = tail->items[i];
    else
      last = pgr_bare (tail->items[i], arguments);
  return last;
}

static void
find_operator (const PgrInventory *inventory, const PgrDefinition *rule, PgrItem *items,
               guint index, PgrArguments arguments)
{
  PgrItem *item = &items[index];
  const PgrItem *left = item_before (items, index);
  const PgrSyntax *symbol = NULL;

  if (left == NULL || !is_operand (left))
    return;
  if (g_hash_table_contains (inventory->left_uses, left->syntax))
    item->is_infix = TRUE;
  else if (item->syntax->kind == PGR_SYNTAX_OPTION || item->syntax->kind == PGR_SYNTAX_REPEAT)
    {
      const PgrSyntax *right =
          right_operand (inventory->shapes, item->syntax->items[0], arguments, &symbol);

      item->is_infix =
          right != NULL && (same_operand (left->syntax, right) || is_use_of (right, rule));
      if (item->is_infix && item->syntax->kind == PGR_SYNTAX_OPTION && !is_use_of (right, rule)
          && arguments == NULL
          && (pgr_shape_of (inventory->shapes, symbol, NULL) & (PGR_SHAPE_SOLID | PGR_SHAPE_CLASS))
                 == PGR_SHAPE_SOLID)
        item->one_operator = symbol;
    }
}

/* As in Sum <- Term '+' Sum. */
static void
find_right_recursion (const PgrDefinition *rule, PgrItem *items, guint count)
{
  PgrItem *right = item_before (items, count);
  PgrItem *symbol = right != NULL ? item_before (items, right - items) : NULL;
  PgrItem *left = symbol != NULL ? item_before (items, symbol - items) : NULL;

  if (left != NULL && item_before (items, left - items) == NULL && is_operand (left)
      && pgr_shape_is_literal (symbol->shape)
      && (is_use_of (right->syntax, rule)
          || (same_operand (left->syntax, right->syntax) && (left->shape & PGR_SHAPE_RECURSIVE))))
    symbol->is_infix = TRUE;
}

GArray *
pgr_read_sequence (const PgrInventory *inventory, const PgrDefinition *rule,
                   const PgrSyntax *sequence, PgrArguments arguments)
{
  GArray *array = g_array_sized_new (FALSE, TRUE, sizeof (PgrItem), sequence->n_items);
  PgrItem *items = (PgrItem *) (gpointer) g_array_set_size (array, sequence->n_items)->data;

  g_array_set_clear_func (array, clear_item);
  for (guint i = 0; i < array->len; i++)
    {
      const PgrSyntax *item = sequence->items[i];

      items[i] = (PgrItem){ .syntax = pgr_bare (item, arguments),
                            .shape = pgr_shape_of (inventory->shapes, item, arguments),
                            .text = pgr_only_text (inventory->shapes, item, arguments),
                            .opener = PGR_NO_OPENER };

      /* A table of precedence looks ahead for each of its operators. */
      if ((items[i].shape & PGR_SHAPE_INK) || items[i].syntax->kind == PGR_SYNTAX_AND)
        find_operator (inventory, rule, items, i, arguments);
    }
  find_right_recursion (rule, items, array->len);
  pair_brackets (items, array->len);
  pair_ends (items, array->len);
  return array;
}

static gboolean
repeats_with_separator (PgrShapes *shapes, const PgrSyntax *syntax)
{
  g_autofree char *text =
      syntax->kind == PGR_SYNTAX_REPEAT
          ? pgr_terminal_text (pgr_first_terminal (shapes, syntax->items[0], NULL))
          : NULL;

  return text != NULL && (g_str_equal (text, ",") || g_str_equal (text, ";"));
}

static gboolean
lists (PgrShapes *shapes, const PgrSyntax *syntax, guint hops)
{
  guint n_inked = 0;

  syntax = pgr_bare (syntax, NULL);
  if (syntax->kind == PGR_SYNTAX_OPTION)
    return lists (shapes, syntax->items[0], hops);
  if (syntax->kind == PGR_SYNTAX_REFERENCE)
    return hops > 0 && lists (shapes, syntax->definition->body, hops - 1);
  for (guint i = 0; syntax->kind == PGR_SYNTAX_SEQUENCE && i < syntax->n_items && n_inked < 2; i++)
    {
      const PgrSyntax *item = pgr_bare (syntax->items[i], NULL);

      if ((pgr_shape_of (shapes, item, NULL) & PGR_SHAPE_INK)
          && (n_inked++ == 0 ? item->kind == PGR_SYNTAX_SEQUENCE && lists (shapes, item, hops)
                             : repeats_with_separator (shapes, item)))
        return TRUE;
    }
  return syntax->kind == PGR_SYNTAX_REPEAT;
}

gboolean
pgr_rule_lists (const PgrInventory *inventory, const PgrDefinition *rule)
{
  return !(pgr_shape_of_rule (inventory->shapes, rule) & PGR_SHAPE_SOLID)
         || lists (inventory->shapes, rule->body, 2);
}
