#include "notation/expressions.h"

#include "notation/code.h"
#include "notation/terminals.h"
#include "support/i18n.h"

static PgrSyntax *read_prefixed (PgrReader *reader);
static PgrSyntax *read_expression (PgrReader *reader);

gboolean
pgr_accept_arrow (PgrScanner *scanner)
{
  return pgr_scanner_accept (scanner, "<-") || pgr_scanner_accept (scanner, "←");
}

gboolean
pgr_at_definition (const PgrScanner *scanner)
{
  PgrScanner ahead = *scanner;

  pgr_scanner_accept (&ahead, "~");
  if (!pgr_scanner_skip_rule_name (&ahead))
    return FALSE;
  if (pgr_scanner_accept (&ahead, "("))
    {
      while (pgr_scanner_skip_name (&ahead) || pgr_scanner_skip (&ahead, ","))
        pgr_scanner_end_token (&ahead);
      if (!pgr_scanner_skip (&ahead, ")"))
        return FALSE;
    }
  pgr_scanner_end_token (&ahead);
  return pgr_accept_arrow (&ahead);
}

gboolean
pgr_at_reference (const PgrScanner *scanner)
{
  PgrScanner ahead = *scanner;

  return pgr_scanner_skip_rule_name (&ahead) && !pgr_scanner_at_keyword (scanner)
         && !pgr_at_definition (scanner);
}

static PgrSyntax *
too_deep (PgrReader *reader, PgrRange range)
{
  pgr_problem_set (
      reader->scanner.problem, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX, range,
      _ ("this expression is nested more than %d deep; move a part of it to a rule of its own"),
      PGR_MAX_NESTING);
  return NULL;
}

static PgrSyntax *
make (PgrReader *reader, PgrSyntaxKind kind, guint32 start, PgrSyntax *const *items, guint n_items)
{
  PgrScanner *scanner = &reader->scanner;
  PgrSyntax *syntax = pgr_syntax_new (scanner->notation->pool, kind,
                                      pgr_scanner_range (scanner, start), items, n_items);

  return syntax->depth > PGR_MAX_NESTING ? too_deep (reader, syntax->range) : syntax;
}

static PgrSyntax *
wrap (PgrReader *reader, PgrSyntaxKind kind, guint32 start, PgrSyntax *item, const char *name)
{
  PgrSyntax *syntax = item != NULL ? make (reader, kind, start, &item, 1) : NULL;

  if (syntax != NULL)
    syntax->name = name;
  return syntax;
}

/* One item stands for itself. */
static PgrSyntax *
make_list (PgrReader *reader, PgrSyntaxKind kind, guint32 start, GPtrArray *items)
{
  return items->len == 1 ? items->pdata[0]
                         : make (reader, kind, start, (PgrSyntax **) items->pdata, items->len);
}

static PgrSyntax *
read_until (PgrReader *reader, const char *closing)
{
  PgrSyntax *inside = read_expression (reader);

  if (inside != NULL && pgr_scanner_at (&reader->scanner, "{"))
    pgr_refuse_code (&reader->scanner, reader->scanner.position);
  return inside != NULL && pgr_scanner_expect (&reader->scanner, closing) ? inside : NULL;
}

static PgrSyntax *
read_dictionary (PgrReader *reader)
{
  PgrScanner *scanner = &reader->scanner;
  g_autoptr (GPtrArray) literals = g_ptr_array_new ();
  guint32 start = scanner->position;

  do
    {
      if (!pgr_at_literal (scanner))
        {
          pgr_scanner_unexpected (scanner,
                                  _ ("a literal after '|' (an ordered choice is written '/')"));
          return NULL;
        }
      PgrSyntax *literal = pgr_read_literal (scanner);
      if (literal == NULL)
        return NULL;
      g_ptr_array_add (literals, literal);
    }
  while (pgr_scanner_accept (scanner, "|"));
  return make_list (reader, PGR_SYNTAX_DICTIONARY, start, literals);
}

static gboolean
read_arguments (PgrReader *reader, const char *name, GPtrArray *arguments)
{
  PgrScanner *scanner = &reader->scanner;

  if (!pgr_scanner_at (scanner, "(")
      || (reader->with_parameters != NULL
          && !g_hash_table_contains (reader->with_parameters, name)))
    {
      pgr_scanner_end_token (scanner);
      return TRUE;
    }
  g_hash_table_add (reader->guessed, (gpointer) name);
  pgr_scanner_accept (scanner, "(");
  do
    {
      reader->argument_nesting++;
      PgrSyntax *argument = read_expression (reader);
      reader->argument_nesting--;
      if (argument == NULL)
        return FALSE;
      g_ptr_array_add (arguments, argument);
    }
  while (pgr_scanner_accept (scanner, ","));
  return pgr_scanner_expect (scanner, ")");
}

static gboolean
read_level (PgrScanner *scanner, guint32 *level)
{
  guint32 start = scanner->position;

  if (!pgr_scanner_skip (scanner, ":"))
    return TRUE;
  if (!pgr_scanner_read_number (scanner, level))
    return pgr_scanner_unexpected (scanner, _ ("a precedence level"));
  if (*level == 0)
    return pgr_scanner_fail (scanner, start, _ ("precedence levels start at 1"));
  pgr_scanner_end_token (scanner);
  return TRUE;
}

static PgrSyntax *
read_reference (PgrReader *reader)
{
  PgrScanner *scanner = &reader->scanner;
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();
  guint32 start = scanner->position;
  guint32 level = 0;
  const char *name = pgr_scanner_read_rule_name (scanner);

  if (name == NULL)
    return NULL;

  guint parameter = GPOINTER_TO_UINT (g_hash_table_lookup (reader->parameters, name));
  if (parameter > 0)
    pgr_scanner_end_token (scanner);
  else if (!read_arguments (reader, name, arguments))
    return NULL;
  if (!read_level (scanner, &level))
    return NULL;

  PgrSyntax *syntax = make (reader, parameter > 0 ? PGR_SYNTAX_PARAMETER : PGR_SYNTAX_REFERENCE,
                            start, (PgrSyntax **) arguments->pdata, arguments->len);
  if (syntax != NULL)
    {
      syntax->name = name;
      syntax->level = level;
      syntax->index = parameter > 0 ? parameter - 1 : 0;
    }
  return syntax;
}

/* What follows a dollar sign. */
static PgrSyntax *
read_capture (PgrReader *reader, guint32 start)
{
  PgrScanner *scanner = &reader->scanner;

  if (pgr_scanner_accept (scanner, "("))
    return wrap (reader, PGR_SYNTAX_CAPTURE_SCOPE, start, read_until (reader, ")"), NULL);

  const char *name = pgr_scanner_read_name (scanner);
  if (name == NULL)
    return NULL;
  if (pgr_scanner_accept (scanner, "<"))
    return wrap (reader, PGR_SYNTAX_CAPTURE, start, read_until (reader, ">"), name);
  pgr_scanner_end_token (scanner);

  PgrSyntax *syntax = make (reader, PGR_SYNTAX_BACKREFERENCE, start, NULL, 0);
  syntax->name = name;
  return syntax;
}

/* The column that these compare with is that of the rule, which an argument is carried out of. */
static PgrSyntax *
finish_column_test (PgrReader *reader, PgrSyntaxKind kind, guint32 start)
{
  PgrScanner *scanner = &reader->scanner;

  reader->needs_second_reading |= reader->argument_nesting > 0;
  if (reader->argument_nesting > 0 && reader->with_parameters != NULL)
    {
      pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_INVALID,
                       (PgrRange){ start, scanner->position },
                       _ ("%s is not allowed in an argument; write it in the rule whose column it "
                          "compares with"),
                       pgr_scanner_text_from (scanner, start));
      return NULL;
    }
  pgr_scanner_end_token (scanner);
  return make (reader, kind, start, NULL, 0);
}

static PgrSyntax *
read_primary (PgrReader *reader)
{
  PgrScanner *scanner = &reader->scanner;
  guint32 start = scanner->position;

  if (pgr_at_literal (scanner))
    return read_dictionary (reader);
  if (pgr_scanner_at (scanner, "["))
    return pgr_read_class (scanner);
  if (pgr_scanner_accept (scanner, "."))
    return make (reader, PGR_SYNTAX_ANY, start, NULL, 0);
  if (pgr_scanner_accept (scanner, "("))
    return read_until (reader, ")");
  if (pgr_scanner_accept (scanner, "<"))
    return wrap (reader, PGR_SYNTAX_TOKEN, start, read_until (reader, ">"), NULL);
  if (pgr_scanner_skip (scanner, "$"))
    return read_capture (reader, start);
  if (pgr_scanner_accept (scanner, "%recover("))
    return wrap (reader, PGR_SYNTAX_RECOVER, start, read_until (reader, ")"), NULL);
  if (pgr_scanner_accept (scanner, "↑"))
    return make (reader, PGR_SYNTAX_CUT, start, NULL, 0);
  if (pgr_scanner_skip_word (scanner, "%aligned"))
    return finish_column_test (reader, PGR_SYNTAX_ALIGNED, start);
  if (pgr_scanner_skip_word (scanner, "%indented"))
    return finish_column_test (reader, PGR_SYNTAX_INDENTED, start);
  if (pgr_at_reference (scanner))
    return read_reference (reader);
  if (pgr_scanner_at (scanner, "{"))
    pgr_refuse_code (scanner, start);
  pgr_scanner_unexpected (scanner, _ ("an expression"));
  return NULL;
}

/* Braces hold either counts or the instructions of a rule. */
static gboolean
at_counts (const PgrScanner *scanner)
{
  PgrScanner ahead = *scanner;

  return pgr_scanner_accept (&ahead, "{")
         && (pgr_scanner_at (&ahead, ",") || g_unichar_isdigit (pgr_scanner_peek (&ahead)));
}

static gboolean
read_counts (PgrScanner *scanner, guint32 *min, guint32 *max)
{
  guint32 start = scanner->position;

  pgr_scanner_accept (scanner, "{");
  pgr_scanner_read_number (scanner, min);
  pgr_scanner_end_token (scanner);
  if (pgr_scanner_accept (scanner, ","))
    {
      pgr_scanner_read_number (scanner, max);
      pgr_scanner_end_token (scanner);
    }
  else
    *max = *min;
  if (scanner->problem->message != NULL || !pgr_scanner_expect (scanner, "}"))
    return FALSE;
  return *min <= *max
         || pgr_scanner_fail (scanner, start, _ ("the least count is above the greatest"));
}

static PgrSyntax *
read_label (PgrReader *reader, guint32 start, PgrSyntax *attempt)
{
  guint32 label_start = reader->scanner.position;
  PgrSyntax *alternatives[] = { attempt, wrap (reader, PGR_SYNTAX_RECOVER, label_start,
                                               read_reference (reader), NULL) };

  return alternatives[1] != NULL ? make (reader, PGR_SYNTAX_CHOICE, start, alternatives, 2) : NULL;
}

static PgrSyntax *
read_suffixes (PgrReader *reader, guint32 start, PgrSyntax *syntax)
{
  PgrScanner *scanner = &reader->scanner;

  while (syntax != NULL)
    {
      guint32 min = 0;
      guint32 max = PGR_UNBOUNDED;

      if (pgr_scanner_accept (scanner, "?"))
        {
          syntax = wrap (reader, PGR_SYNTAX_OPTION, start, syntax, NULL);
          continue;
        }
      if (pgr_scanner_accept (scanner, "^") || pgr_scanner_accept (scanner, "⇑"))
        {
          syntax = read_label (reader, start, syntax);
          continue;
        }
      if (at_counts (scanner))
        {
          if (!read_counts (scanner, &min, &max))
            return NULL;
        }
      else if (pgr_scanner_accept (scanner, "+"))
        min = 1;
      else if (!pgr_scanner_accept (scanner, "*"))
        break;
      syntax = wrap (reader, PGR_SYNTAX_REPEAT, start, syntax, NULL);
      if (syntax != NULL)
        {
          syntax->min = min;
          syntax->max = max;
        }
    }
  return syntax;
}

/* A colon before a digit gives a level, and two join the parts of a name. Any other ends the name
 * of a field. */
static gboolean
at_field (const PgrScanner *scanner)
{
  PgrScanner ahead = *scanner;

  return pgr_scanner_skip_name (&ahead) && pgr_scanner_skip (&ahead, ":")
         && !g_unichar_isdigit (pgr_scanner_peek (&ahead)) && !pgr_scanner_at (&ahead, ":");
}

static PgrSyntax *
read_prefix_and_rest (PgrReader *reader)
{
  PgrScanner *scanner = &reader->scanner;
  guint32 start = scanner->position;

  if (pgr_scanner_accept (scanner, "&"))
    return wrap (reader, PGR_SYNTAX_AND, start, read_prefixed (reader), NULL);
  if (pgr_scanner_accept (scanner, "!"))
    return wrap (reader, PGR_SYNTAX_NOT, start, read_prefixed (reader), NULL);
  if (pgr_scanner_accept (scanner, "~"))
    return wrap (reader, PGR_SYNTAX_DROP, start, read_prefixed (reader), NULL);
  if (pgr_scanner_accept (scanner, "@"))
    return wrap (reader, PGR_SYNTAX_LEAF, start, read_prefixed (reader), NULL);
  if (at_field (scanner))
    {
      const char *name = pgr_scanner_read_name (scanner);

      pgr_scanner_accept (scanner, ":");
      return wrap (reader, PGR_SYNTAX_FIELD, start, read_prefixed (reader), name);
    }
  return read_suffixes (reader, start, read_primary (reader));
}

static PgrSyntax *
read_prefixed (PgrReader *reader)
{
  guint32 start = reader->scanner.position;
  PgrSyntax *syntax = ++reader->nesting > PGR_MAX_NESTING
                          ? too_deep (reader, (PgrRange){ start, start })
                          : read_prefix_and_rest (reader);

  reader->nesting--;
  return syntax;
}

static gboolean
at_item (const PgrScanner *scanner)
{
  PgrScanner ahead = *scanner;

  switch (pgr_scanner_peek (scanner))
    {
    case '@':
    case '&':
    case '!':
    case '(':
    case '[':
    case '.':
    case '$':
    case '\'':
    case '"':
      return TRUE;
    case '<':
      return !pgr_scanner_at (scanner, "<-");
    case '%':
      return pgr_scanner_at (scanner, "%recover(") || pgr_at_reference (scanner)
             || (!pgr_at_definition (scanner)
                 && (pgr_scanner_skip_word (&ahead, "%aligned")
                     || pgr_scanner_skip_word (&ahead, "%indented")));
    case '~':
      return !pgr_at_definition (scanner);
    default:
      return pgr_scanner_at (scanner, "↑") || pgr_at_reference (scanner);
    }
}

static PgrSyntax *
read_sequence (PgrReader *reader)
{
  PgrScanner *scanner = &reader->scanner;
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  guint32 start = scanner->position;

  while (at_item (scanner))
    {
      PgrSyntax *item = read_prefixed (reader);
      if (item == NULL)
        return NULL;
      g_ptr_array_add (items, item);
    }
  if (pgr_scanner_skip (scanner, "|"))
    {
      pgr_scanner_fail (scanner, scanner->position - 1,
                        _ ("'|' joins literals only; an ordered choice is written '/'"));
      return NULL;
    }
  return make_list (reader, PGR_SYNTAX_SEQUENCE, start, items);
}

static gboolean
read_node_name (PgrReader *reader, PgrSyntax *alternative)
{
  PgrScanner *scanner = &reader->scanner;
  guint32 start = scanner->position;

  pgr_scanner_skip (scanner, "->");
  if (reader->nesting > 0)
    return pgr_scanner_fail (scanner, start,
                             _ ("'->' names a whole alternative of a rule; to name a part, move it "
                                "to a rule of its own"));
  pgr_scanner_end_token (scanner);
  if (!pgr_scanner_at_name (scanner) || pgr_at_definition (scanner))
    return pgr_scanner_unexpected (scanner, _ ("the name of a node after '->'"));
  alternative->node_name = pgr_scanner_read_name (scanner);
  pgr_scanner_end_token (scanner);
  return !at_item (scanner)
         || pgr_scanner_unexpected (scanner, _ ("the end of the alternative after its name"));
}

/* Sets @any_named if an alternative has a name; the result is then a choice, even of one. */
static PgrSyntax *
read_choice (PgrReader *reader, gboolean *any_named)
{
  g_autoptr (GPtrArray) alternatives = g_ptr_array_new ();
  guint32 start = reader->scanner.position;

  do
    {
      PgrSyntax *alternative = read_sequence (reader);
      if (alternative == NULL
          || (pgr_scanner_at (&reader->scanner, "->") && !read_node_name (reader, alternative)))
        return NULL;
      *any_named |= alternative->node_name != NULL;
      g_ptr_array_add (alternatives, alternative);
    }
  while (pgr_scanner_accept (&reader->scanner, "/"));
  return *any_named ? make (reader, PGR_SYNTAX_CHOICE, start, (PgrSyntax **) alternatives->pdata,
                            alternatives->len)
                    : make_list (reader, PGR_SYNTAX_CHOICE, start, alternatives);
}

static PgrSyntax *
read_expression (PgrReader *reader)
{
  gboolean any_named = FALSE;

  return read_choice (reader, &any_named);
}

gboolean
pgr_read_body (PgrReader *reader, PgrDefinition *definition)
{
  definition->body = read_choice (reader, &definition->names_alternatives);
  return definition->body != NULL;
}
