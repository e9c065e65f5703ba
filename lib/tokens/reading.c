#include "tokens/reading.h"

enum
{
  MOST_HOPS = 64
};

gboolean
pgr_name_has (const PgrDefinition *definition, const char *part)
{
  g_autofree char *name = g_ascii_strdown (definition->name, -1);

  return strstr (name, part) != NULL;
}

static gboolean
is_transparent (const PgrSyntax *syntax)
{
  switch (syntax->kind)
    {
    case PGR_SYNTAX_CHOICE:
      return syntax->n_items == 1
             || (syntax->n_items == 2 && syntax->items[1]->kind == PGR_SYNTAX_RECOVER);
    case PGR_SYNTAX_REFERENCE:
    case PGR_SYNTAX_OPTION:
    case PGR_SYNTAX_REPEAT:
    case PGR_SYNTAX_AND:
    case PGR_SYNTAX_NOT:
    case PGR_SYNTAX_RECOVER:
      return FALSE;
    default:
      return syntax->n_items == 1;
    }
}

const PgrSyntax *
pgr_bare (const PgrSyntax *syntax, PgrArguments arguments)
{
  while (is_transparent (syntax))
    syntax = syntax->items[0];
  if (syntax->kind == PGR_SYNTAX_PARAMETER && arguments != NULL)
    return pgr_bare (arguments[syntax->index], NULL);
  return syntax;
}

gboolean
pgr_class_has (const PgrSyntax *class, gunichar character)
{
  if (class->kind == PGR_SYNTAX_ANY)
    return TRUE;

  gboolean has = pgr_charset_has (class->set, character)
                 || (class->ignore_case
                     && (pgr_charset_has (class->set, g_unichar_tolower (character))
                         || pgr_charset_has (class->set, g_unichar_toupper (character))));
  return has != (gboolean) class->negated;
}

gboolean
pgr_class_list (const PgrSyntax *class, char members[PGR_FEW_SIGNS + 1])
{
  guint count = 0;

  if (class->kind != PGR_SYNTAX_CLASS || class->negated)
    return FALSE;
  for (guint i = 0; i < class->set.length; i++)
    for (gunichar member = class->set.ranges[i].first; member <= class->set.ranges[i].last;
         member++)
      {
        if (count == PGR_FEW_SIGNS || member == 0 || member > PGR_LAST_ASCII)
          return FALSE;
        members[count++] = (char) member;
      }
  members[count] = '\0';
  return count > 0;
}

/* The first item of a sequence that is neither a predicate nor a gap; NULL if it may be absent. */
static const PgrSyntax *
first_item (PgrShapes *shapes, const PgrSyntax *sequence, PgrArguments arguments)
{
  for (guint i = 0; i < sequence->n_items; i++)
    {
      PgrShape shape = pgr_shape_of (shapes, sequence->items[i], arguments);

      if (shape & (PGR_SHAPE_INK | PGR_SHAPE_SOLID))
        return shape & PGR_SHAPE_SOLID ? sequence->items[i] : NULL;
    }
  return NULL;
}

const PgrSyntax *
pgr_first_terminal (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments)
{
  for (guint hops = 0; syntax != NULL && hops < MOST_HOPS; hops++)
    {
      syntax = pgr_bare (syntax, arguments);
      if (syntax->kind == PGR_SYNTAX_LITERAL || syntax->kind == PGR_SYNTAX_CLASS)
        return syntax;
      if (syntax->kind == PGR_SYNTAX_SEQUENCE)
        syntax = first_item (shapes, syntax, arguments);
      else if (syntax->kind == PGR_SYNTAX_REPEAT && syntax->min > 0)
        syntax = syntax->items[0];
      else if (syntax->kind != PGR_SYNTAX_REFERENCE
               || (pgr_shape_of_rule (shapes, syntax->definition) & PGR_SHAPE_RECURSIVE))
        return NULL;
      else
        {
          /* Arguments that have parameters themselves cannot be followed. */
          arguments = arguments == NULL && syntax->n_items > 0 ? syntax->items : NULL;
          syntax = syntax->definition->body;
        }
    }
  return NULL;
}

char *
pgr_terminal_text (const PgrSyntax *terminal)
{
  char members[PGR_FEW_SIGNS + 1];

  if (terminal == NULL)
    return NULL;
  if (terminal->kind != PGR_SYNTAX_LITERAL)
    return pgr_class_list (terminal, members) && members[1] == '\0' ? g_strdup (members) : NULL;

  GString *text = g_string_new (NULL);
  pgr_syntax_spell (terminal, FALSE, text);
  return g_string_free (text, text->len == 0);
}

char *
pgr_only_text (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments)
{
  if (!pgr_shape_is_literal (pgr_shape_of (shapes, syntax, arguments)))
    return NULL;
  return pgr_terminal_text (pgr_first_terminal (shapes, syntax, arguments));
}
