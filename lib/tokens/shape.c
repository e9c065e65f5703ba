#include "tokens/order.h"
#include "tokens/reading.h"

enum
{
  PASSES_OVER_CYCLES = 3
};

#define TERMINAL (PGR_SHAPE_CONSUMES | PGR_SHAPE_SOLID)
#define AT_EDGES (PGR_SHAPE_GAP_BEFORE | PGR_SHAPE_GAP_AFTER)
#define UNKNOWN_RULE (TERMINAL | PGR_SHAPE_RECURSIVE | PGR_SHAPE_SEVERAL | PGR_SHAPE_INK)

/* These hold of a whole, so a choice has them only if all its alternatives do. */
#define OF_WHOLE (PGR_SHAPE_SOLID | PGR_SHAPE_QUOTED | PGR_SHAPE_OPENED | PGR_SHAPE_REMARK)

typedef struct
{
  const PgrSyntax *syntax;
  PgrArguments arguments;
  PgrShape shape;
} Known;

struct PgrShapes
{
  GPtrArray *rules;
  GHashTable *by_rule;
  GHashTable *finite;
  GHashTable *settled; /* of Known, from before any rule in a cycle was looked at */
  GHashTable *known;
  gboolean skips_whitespace;
};

static guint
hash_known (gconstpointer key)
{
  const Known *known = key;

  return g_direct_hash (known->syntax) * 33 + g_direct_hash (known->arguments);
}

static gboolean
same_known (gconstpointer a, gconstpointer b)
{
  const Known *first = a;
  const Known *second = b;

  return first->syntax == second->syntax && first->arguments == second->arguments;
}

static PgrShape
blank_shape (gboolean ends_line)
{
  return TERMINAL | PGR_SHAPE_BLANK | AT_EDGES | (ends_line ? PGR_SHAPE_LINE_END : 0);
}

static PgrShape
literal_shape (const PgrShapes *shapes, const PgrSyntax *literal)
{
  gboolean blank = TRUE;
  gboolean ends_line = FALSE;

  if (literal->n_characters == 0)
    return 0;
  for (guint i = 0; i < literal->n_characters; i++)
    {
      gunichar character = literal->characters[i] & ~PGR_BYTE_ESCAPE;

      blank &= pgr_is_blank (character);
      ends_line |= character == '\n' || character == '\r';
    }
  if (blank)
    return blank_shape (ends_line);

  /* White space may follow a sign too, but an author who writes '.' [0-9]+ does not mean it to. */
  gboolean is_word = literal->n_characters > 1 && g_unichar_isalpha (literal->characters[0]);
  return TERMINAL | PGR_SHAPE_LITERAL | PGR_SHAPE_INK
         | (is_word && shapes->skips_whitespace ? PGR_SHAPE_GAP_AFTER : 0);
}

static gboolean
is_blank_class (const PgrSyntax *class)
{
  for (guint i = 0; !class->negated && i < class->set.length; i++)
    for (gunichar member = class->set.ranges[i].first; member <= class->set.ranges[i].last;
         member++)
      if (!pgr_is_blank (member))
        return FALSE;
  if (class->negated) /* as in [^\S\n] */
    for (gunichar member = '!'; member <= '~'; member++)
      if (pgr_class_has (class, member))
        return FALSE;
  return class->kind == PGR_SYNTAX_CLASS && (!class->negated || pgr_class_has (class, ' '));
}

static PgrShape
class_shape (const PgrSyntax *class)
{
  char members[PGR_FEW_SIGNS + 1];
  guint n_signs = 0;

  if (is_blank_class (class))
    return blank_shape (pgr_class_has (class, '\n') || pgr_class_has (class, '\r'));
  if (pgr_class_list (class, members))
    {
      while (g_ascii_ispunct (members[n_signs]))
        n_signs++;
      return TERMINAL | PGR_SHAPE_INK
             | (members[n_signs] == '\0' ? PGR_SHAPE_LITERAL : PGR_SHAPE_CLASS);
    }
  for (gunichar member = '!'; member <= '~'; member++)
    n_signs += g_ascii_ispunct (member) && pgr_class_has (class, member);

  gboolean wide = n_signs > 2 * PGR_FEW_SIGNS && pgr_class_has (class, 'e');
  return TERMINAL | PGR_SHAPE_INK | PGR_SHAPE_CLASS | (wide ? PGR_SHAPE_WIDE | PGR_SHAPE_LOOSE : 0);
}

/* What has been found to be white space or comments hides what it is made of. */
static PgrShape
as_gap (PgrShape shape)
{
  return (shape & (TERMINAL | PGR_SHAPE_BLANK | PGR_SHAPE_LINE_END | PGR_SHAPE_COMMENT))
         | (shape & PGR_SHAPE_OPENED) | (shape & PGR_SHAPE_INK ? PGR_SHAPE_COMMENT : 0) | AT_EDGES;
}

static PgrShape
followed_by (PgrShape first, PgrShape second)
{
  if (!(first & second & PGR_SHAPE_CONSUMES))
    return first | second;

  PgrShape both = (first | second) & ~(AT_EDGES | (OF_WHOLE & ~PGR_SHAPE_SOLID));
  if (pgr_shape_is_gap (first))
    both |= second & PGR_SHAPE_QUOTED;
  if (pgr_shape_is_gap (second))
    both |= first & PGR_SHAPE_QUOTED;
  if (first & second & PGR_SHAPE_INK)
    {
      both |= PGR_SHAPE_SEVERAL;
      if ((first & PGR_SHAPE_GAP_AFTER) || (second & PGR_SHAPE_GAP_BEFORE))
        both |= PGR_SHAPE_GAP_INSIDE;
    }
  both |= (first | (first & PGR_SHAPE_SOLID ? 0 : second)) & PGR_SHAPE_GAP_BEFORE;
  both |= (second | (second & PGR_SHAPE_SOLID ? 0 : first)) & PGR_SHAPE_GAP_AFTER;
  return both;
}

static gboolean
is_usual_comment_mark (const char *text, gboolean recursive)
{
  static const char *const marks[] = {
    "/*", "(*", "{-", "#", "/", "--", ";", "%", "{", "!", "<!--"
  };
  const gsize n_that_nest = 3;

  for (gsize i = 0; i < (recursive ? n_that_nest : G_N_ELEMENTS (marks)); i++)
    if (g_str_has_prefix (text, marks[i]))
      return TRUE;
  return FALSE;
}

/* The last character of the delimiter that @item is, or 0. Of a class, any member will do. */
static char
delimiter (PgrShapes *shapes, const PgrSyntax *item, PgrArguments arguments)
{
  const PgrSyntax *terminal = pgr_first_terminal (shapes, item, arguments);
  char members[PGR_FEW_SIGNS + 1] = "";

  if (pgr_bare (item, arguments)->kind == PGR_SYNTAX_BACKREFERENCE)
    return '$';
  if (terminal == NULL || (pgr_shape_of (shapes, item, arguments) & PGR_SHAPE_CLASS))
    return '\0';
  if (terminal->kind == PGR_SYNTAX_LITERAL && terminal->n_characters > 0)
    {
      gunichar last = terminal->characters[terminal->n_characters - 1] & ~PGR_BYTE_ESCAPE;

      if (last > PGR_LAST_ASCII)
        return pgr_is_word_character (last) ? '\0' : '"';
      members[0] = (char) last;
    }
  else if (!pgr_class_list (terminal, members))
    return '\0';
  return g_ascii_ispunct (members[0]) ? members[0] : '\0';
}

/* Adds what can be told from the items at the two ends, @first and @last, which have ink. */
static PgrShape
with_delimiters (PgrShapes *shapes, PgrShape shape, const PgrSyntax *first, const PgrSyntax *last,
                 PgrArguments arguments)
{
  g_autofree char *mark = pgr_terminal_text (pgr_first_terminal (shapes, first, arguments));
  PgrShape head = pgr_shape_of (shapes, first, arguments);
  char opener = delimiter (shapes, first, arguments);

  if (first == last || !(shape & PGR_SHAPE_WIDE) || (head & PGR_SHAPE_WIDE))
    return shape;
  if (mark != NULL && !pgr_is_quote (mark[0]))
    shape |=
        PGR_SHAPE_OPENED
        | (is_usual_comment_mark (mark, (shape & PGR_SHAPE_RECURSIVE) != 0) ? PGR_SHAPE_REMARK : 0);
  else if (mark == NULL && opener != '\0' && strchr ("#;!", opener) != NULL) /* as in [#;] */
    shape |= PGR_SHAPE_OPENED;
  if (opener == '\0' || delimiter (shapes, last, arguments) == '\0' || !(shape & PGR_SHAPE_LOOSE)
      || (shape & PGR_SHAPE_RECURSIVE)
      || ((shape & (PGR_SHAPE_PART | PGR_SHAPE_GAP_INSIDE)) && !pgr_is_quote (opener)))
    return shape;
  return (shape | PGR_SHAPE_QUOTED) & ~(PGR_SHAPE_LOOSE | PGR_SHAPE_GAP_INSIDE);
}

static PgrShape
sequence_shape (PgrShapes *shapes, const PgrSyntax *sequence, PgrArguments arguments)
{
  const PgrSyntax *first = NULL;
  const PgrSyntax *last = NULL;
  gboolean only_remarks = TRUE;
  gboolean has_blank = FALSE;
  PgrShape shape = 0;

  for (guint i = 0; i < sequence->n_items; i++)
    {
      PgrShape item = pgr_shape_of (shapes, sequence->items[i], arguments);

      shape = followed_by (shape, item);
      has_blank |= pgr_shape_is_gap (item);
      if (!(item & PGR_SHAPE_INK))
        continue;
      only_remarks &= (item & (PGR_SHAPE_REMARK | PGR_SHAPE_SOLID)) == PGR_SHAPE_REMARK;
      last = sequence->items[i];
      if (first == NULL && (item & PGR_SHAPE_SOLID))
        first = last;
    }
  if (only_remarks && has_blank)
    return as_gap (shape);
  return first != NULL ? with_delimiters (shapes, shape, first, last, arguments) : shape;
}

static PgrShape
choice_shape (PgrShapes *shapes, const PgrSyntax *choice, PgrArguments arguments)
{
  PgrShape any = 0;
  PgrShape all = OF_WHOLE;
  gboolean only_remarks = TRUE;
  gboolean has_blank = FALSE;

  for (guint i = 0; i < choice->n_items; i++)
    if (choice->items[i]->kind != PGR_SYNTAX_RECOVER)
      {
        PgrShape item = pgr_shape_of (shapes, choice->items[i], arguments);

        any |= item;
        all &= item;
        has_blank |= pgr_shape_is_gap (item);
        only_remarks &= !(item & PGR_SHAPE_INK) || (item & PGR_SHAPE_REMARK);
      }

  PgrShape shape = (any & ~OF_WHOLE) | (any & all);

  /* One character of nearly any kind is a class, though some are written as literals. */
  if ((shape & (PGR_SHAPE_LOOSE | PGR_SHAPE_SEVERAL)) == PGR_SHAPE_LOOSE)
    shape &= ~PGR_SHAPE_LITERAL;
  return only_remarks && has_blank ? as_gap (shape) : shape;
}

static PgrShape
repetition_shape (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments)
{
  PgrShape item = pgr_shape_of (shapes, syntax->items[0], arguments);
  PgrShape shape = item & ~PGR_SHAPE_OPENED;

  if (syntax->kind == PGR_SYNTAX_REPEAT && syntax->max > 1)
    shape = followed_by (item, item) | (item & PGR_SHAPE_REMARK);
  return syntax->kind == PGR_SYNTAX_OPTION || syntax->min == 0 ? shape & ~PGR_SHAPE_SOLID : shape;
}

static PgrShape
reference_shape (PgrShapes *shapes, const PgrSyntax *use, PgrArguments arguments)
{
  const PgrDefinition *definition = use->definition;
  PgrShape shape = pgr_shape_of_rule (shapes, definition);
  gboolean spaces_them = (shape & (PGR_SHAPE_SEVERAL | PGR_SHAPE_MARKED)) == PGR_SHAPE_SEVERAL;

  /* The rule's own shape has each parameter as one sign. */
  for (guint i = 0; i < use->n_items; i++)
    {
      PgrShape argument = pgr_shape_of (shapes, use->items[i], arguments);

      shape |= argument & ~OF_WHOLE;
      if (spaces_them && (argument & AT_EDGES))
        shape |= PGR_SHAPE_GAP_INSIDE;
    }
  if (pgr_is_named (definition) && !definition->dropped && use->n_items == 0
      && (shape & PGR_SHAPE_SEVERAL))
    shape |= PGR_SHAPE_PART;
  return shape;
}

static PgrShape
as_marked (const PgrShapes *shapes, PgrShape shape)
{
  if (!(shape & PGR_SHAPE_INK) || (shape & PGR_SHAPE_RECURSIVE))
    return shape;
  return (shape & ~(PGR_SHAPE_GAPS | PGR_SHAPE_PART)) | PGR_SHAPE_MARKED
         | (shapes->skips_whitespace ? PGR_SHAPE_GAP_AFTER : 0);
}

static PgrShape
shape_by_kind (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments)
{
  switch (syntax->kind)
    {
    case PGR_SYNTAX_LITERAL:
      return literal_shape (shapes, syntax);
    case PGR_SYNTAX_CLASS:
    case PGR_SYNTAX_ANY:
      return class_shape (syntax);
    case PGR_SYNTAX_BACKREFERENCE:
      return TERMINAL | PGR_SHAPE_INK | PGR_SHAPE_CLASS;
    case PGR_SYNTAX_PARAMETER:
      return arguments != NULL ? pgr_shape_of (shapes, arguments[syntax->index], NULL)
                               : TERMINAL | PGR_SHAPE_INK;
    case PGR_SYNTAX_REFERENCE:
      return reference_shape (shapes, syntax, arguments);
    case PGR_SYNTAX_SEQUENCE:
      return sequence_shape (shapes, syntax, arguments);
    case PGR_SYNTAX_CHOICE:
    case PGR_SYNTAX_DICTIONARY:
      return choice_shape (shapes, syntax, arguments);
    case PGR_SYNTAX_OPTION:
    case PGR_SYNTAX_REPEAT:
      return repetition_shape (shapes, syntax, arguments);
    case PGR_SYNTAX_TOKEN:
      return as_marked (shapes, pgr_shape_of (shapes, syntax->items[0], arguments));
    case PGR_SYNTAX_RECOVER:
      return UNKNOWN_RULE;
    default:
      return syntax->n_items == 1 && !pgr_is_predicate (syntax)
                 ? pgr_shape_of (shapes, syntax->items[0], arguments)
                 : 0;
    }
}

PgrShape
pgr_shape_of (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments)
{
  Known probe = { syntax, arguments, 0 };
  const Known *known = g_hash_table_lookup (shapes->settled, &probe);

  known = known != NULL ? known : g_hash_table_lookup (shapes->known, &probe);
  if (known != NULL)
    return known->shape;
  probe.shape = shape_by_kind (shapes, syntax, arguments);
  g_hash_table_add (shapes->known, g_memdup2 (&probe, sizeof probe));
  return probe.shape;
}

PgrShape
pgr_shape_of_rule (PgrShapes *shapes, const PgrDefinition *definition)
{
  gpointer shape;

  return g_hash_table_lookup_extended (shapes->by_rule, definition, NULL, &shape)
             ? GPOINTER_TO_UINT (shape)
             : UNKNOWN_RULE;
}

static gboolean
is_called_comment (PgrShapes *shapes, const PgrDefinition *definition, PgrShape shape)
{
  if (!(shape & PGR_SHAPE_OPENED) || !pgr_name_has (definition, "comment"))
    return FALSE;

  /* SQL has a statement of that name. */
  g_autofree char *mark = pgr_terminal_text (pgr_first_terminal (shapes, definition->body, NULL));
  return mark == NULL || !pgr_is_keyword (mark) || (shape & PGR_SHAPE_LOOSE);
}

static void
find_rule_shape (PgrShapes *shapes, const PgrDefinition *definition)
{
  PgrShape shape = pgr_shape_of (shapes, definition->body, NULL);

  if (definition->is_trivia || definition == definition->lexicon->whitespace
      || is_called_comment (shapes, definition, shape))
    shape = as_gap (shape);
  else if (definition->no_whitespace)
    shape = as_marked (shapes, shape);
  g_hash_table_insert (shapes->by_rule, (gpointer) definition, GUINT_TO_POINTER (shape));
}

PgrShapes *
pgr_shapes_new (const PgrNotation *notation)
{
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (PgrUse));
  PgrShapes *shapes = g_new (PgrShapes, 1);

  *shapes = (PgrShapes){ .rules = pgr_list_rules (notation, uses),
                         .by_rule = g_hash_table_new (NULL, NULL),
                         .finite = g_hash_table_new (NULL, NULL),
                         .settled = g_hash_table_new_full (hash_known, same_known, g_free, NULL),
                         .known = g_hash_table_new_full (hash_known, same_known, g_free, NULL),
                         .skips_whitespace = notation->whitespace != NULL };

  g_autoptr (GPtrArray) finite = pgr_order_rules (shapes->rules, uses, FALSE);
  for (guint i = 0; i < finite->len; i++)
    {
      g_hash_table_add (shapes->finite, finite->pdata[i]);
      find_rule_shape (shapes, finite->pdata[i]);
    }

  GHashTable *empty = shapes->settled;
  shapes->settled = shapes->known;
  shapes->known = empty;

  /* Grammars are written from the top down, so going backwards settles most rules at once. */
  for (guint pass = 0; pass < PASSES_OVER_CYCLES; pass++)
    {
      for (guint i = shapes->rules->len; i-- > 0;)
        if (!pgr_rule_is_finite (shapes, shapes->rules->pdata[i]))
          find_rule_shape (shapes, shapes->rules->pdata[i]);
      g_hash_table_remove_all (shapes->known);
    }
  return shapes;
}

void
pgr_shapes_free (PgrShapes *shapes)
{
  g_ptr_array_unref (shapes->rules);
  g_hash_table_unref (shapes->by_rule);
  g_hash_table_unref (shapes->finite);
  g_hash_table_unref (shapes->settled);
  g_hash_table_unref (shapes->known);
  g_free (shapes);
}

gboolean
pgr_rule_is_finite (const PgrShapes *shapes, const PgrDefinition *definition)
{
  return g_hash_table_contains (shapes->finite, definition);
}

const GPtrArray *
pgr_shapes_rules (const PgrShapes *shapes)
{
  return shapes->rules;
}
