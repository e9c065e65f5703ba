#include "notation/instructions.h"

#include "notation/code.h"
#include "notation/expressions.h"
#include "notation/terminals.h"
#include "support/i18n.h"

static PgrOperatorTable
finish_table (PgrScanner *scanner, GArray *operators)
{
  return (PgrOperatorTable){ pgr_pool_copy (scanner->notation->pool, operators->data,
                                            operators->len * sizeof (PgrOperator)),
                             operators->len, NULL };
}

static gboolean
accept_directive (PgrScanner *scanner, PgrOperatorKind *kind)
{
  static const char *const directives[] = {
    [PGR_OPERATOR_LEFT] = "%left",         [PGR_OPERATOR_RIGHT] = "%right",
    [PGR_OPERATOR_NONASSOC] = "%nonassoc", [PGR_OPERATOR_PREFIX] = "%prefix",
    [PGR_OPERATOR_POSTFIX] = "%postfix",
  };

  for (guint i = 0; i < G_N_ELEMENTS (directives) && !pgr_at_definition (scanner); i++)
    if (pgr_scanner_skip_word (scanner, directives[i]))
      {
        pgr_scanner_end_token (scanner);
        *kind = i;
        return TRUE;
      }
  return FALSE;
}

static gboolean
at_symbol (const PgrScanner *scanner)
{
  return pgr_at_literal (scanner)
         || (pgr_at_reference (scanner)
             && !(pgr_scanner_at (scanner, "%") && pgr_at_preamble (scanner)));
}

static PgrSyntax *
read_symbol (PgrScanner *scanner)
{
  guint32 start = scanner->position;

  if (pgr_at_literal (scanner))
    return pgr_read_literal (scanner);

  const char *name = pgr_scanner_read_rule_name (scanner);
  pgr_scanner_end_token (scanner);
  PgrSyntax *symbol = pgr_syntax_new (scanner->notation->pool, PGR_SYNTAX_REFERENCE,
                                      pgr_scanner_range (scanner, start), NULL, 0);
  symbol->name = name;
  return symbol;
}

gboolean
pgr_read_operator_table (PgrScanner *scanner, PgrOperatorTable *table)
{
  g_autoptr (GArray) operators = g_array_new (FALSE, FALSE, sizeof (PgrOperator));
  PgrOperator entry = { 0 };

  while (accept_directive (scanner, &entry.kind))
    {
      entry.level++;
      if (!at_symbol (scanner))
        return pgr_scanner_unexpected (scanner, _ ("an operator"));
      while (at_symbol (scanner))
        {
          entry.symbol = read_symbol (scanner);
          if (entry.symbol == NULL)
            return FALSE;
          g_array_append_val (operators, entry);
        }
    }
  *table = finish_table (scanner, operators);
  return TRUE;
}

/* In { precedence … } an operator may go without quotes, so '#' starts no comment there. */
static void
skip_spaces (PgrScanner *scanner)
{
  while (g_unichar_isspace (pgr_scanner_peek (scanner)))
    pgr_scanner_next (scanner);
}

static gboolean
at_instruction_end (const PgrScanner *scanner)
{
  return pgr_scanner_at_end (scanner) || pgr_scanner_at (scanner, "}")
         || pgr_scanner_at (scanner, ";");
}

static PgrSyntax *
read_precedence_symbol (PgrScanner *scanner)
{
  guint32 start = scanner->position;

  if (pgr_at_literal (scanner))
    return pgr_read_literal (scanner);
  while (!at_instruction_end (scanner) && !g_unichar_isspace (pgr_scanner_peek (scanner)))
    pgr_scanner_next (scanner);
  return pgr_literal_of_text (scanner, start);
}

static gboolean
read_precedence (PgrScanner *scanner, PgrOperatorTable *table)
{
  g_autoptr (GArray) operators = g_array_new (FALSE, FALSE, sizeof (PgrOperator));
  PgrOperator entry = { 0 };

  for (; !at_instruction_end (scanner); skip_spaces (scanner))
    {
      gboolean left = pgr_scanner_skip_word (scanner, "L");

      if (left || pgr_scanner_skip_word (scanner, "R"))
        {
          entry.kind = left ? PGR_OPERATOR_LEFT : PGR_OPERATOR_RIGHT;
          entry.level++;
        }
      else if (entry.level == 0)
        break;
      else if ((entry.symbol = read_precedence_symbol (scanner)) != NULL)
        g_array_append_val (operators, entry);
      else
        return FALSE;
    }
  *table = finish_table (scanner, operators);
  return table->length > 0 || pgr_scanner_unexpected (scanner, _ ("L or R, and operators"));
}

static gboolean
read_message (PgrScanner *scanner, const char **message)
{
  *message = pgr_read_string (scanner, _ ("a message in quotes"));
  return *message != NULL;
}

/* A lone word, or one before a text or a colon, is taken for an instruction, and all else for code.
 */
static gboolean
refuse_instruction (PgrScanner *scanner, guint32 brace, guint32 start, const char *name)
{
  if (g_str_equal (name, "return")
      || !(at_instruction_end (scanner) || pgr_at_literal (scanner)
           || (pgr_scanner_at (scanner, ":") && !pgr_scanner_at (scanner, "::")
               && !pgr_scanner_at (scanner, ":="))))
    return pgr_refuse_code (scanner, brace);
  return pgr_problem_set (
      scanner->problem, PEGRAT_GRAMMAR_ERROR_SYNTAX, pgr_scanner_range (scanner, start),
      _ ("unknown instruction '%s'; there are error_message, description, trivia, "
         "no_whitespace, no_ast_opt, ast_name and precedence, and actions in code are not "
         "supported"),
      name);
}

static gboolean
read_instruction (PgrScanner *scanner, guint32 brace, PgrDefinition *definition)
{
  guint32 start = scanner->position;

  if (!pgr_scanner_at_name (scanner))
    return pgr_scanner_at_end (scanner) ? pgr_scanner_unexpected (scanner, "'}'")
                                        : pgr_refuse_code (scanner, brace);

  const char *name = pgr_scanner_read_name (scanner);
  pgr_scanner_end_token (scanner);
  if (g_str_equal (name, "error_message"))
    return read_message (scanner, &definition->error_message);
  if (g_str_equal (name, "precedence"))
    return read_precedence (scanner, &definition->precedence);
  if (g_str_equal (name, "description"))
    return read_message (scanner, &definition->description);
  if (g_str_equal (name, "trivia"))
    definition->is_trivia = TRUE;
  else if (g_str_equal (name, "no_whitespace"))
    definition->no_whitespace = TRUE;
  else if (g_str_equal (name, "no_ast_opt"))
    definition->no_collapse = TRUE;
  else if (g_str_equal (name, "ast_name"))
    {
      if (!pgr_scanner_expect (scanner, ":")
          || (definition->node_name = pgr_scanner_read_name (scanner)) == NULL)
        return FALSE;
      pgr_scanner_end_token (scanner);
    }
  else
    return refuse_instruction (scanner, brace, start, name);
  return TRUE;
}

gboolean
pgr_read_instructions (PgrScanner *scanner, PgrDefinition *definition)
{
  for (guint32 brace = scanner->position; pgr_scanner_accept (scanner, "{");
       brace = scanner->position)
    while (!pgr_scanner_accept (scanner, "}"))
      {
        if (!read_instruction (scanner, brace, definition))
          return FALSE;
        if (pgr_scanner_at (scanner, ","))
          return pgr_scanner_unexpected (scanner, _ ("';' or '}'"));
        pgr_scanner_accept (scanner, ";");
      }
  return TRUE;
}
