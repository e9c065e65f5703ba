/* The wording of syntax errors and their notes, for grammars of several styles. */
#include "helpers.h"

TestSuite (messages, .timeout = 120);

/* A rule for each sign and keyword, and white space after each token. */
static const char java[] =
    "Unit <- Spacing Statement* !.\n"
    "Statement <- LWING Statement* RWING / IF LPAR Expression RPAR Statement\n"
    "  / RETURN Expression? SEMI / Identifier EQU Expression SEMI / Expression SEMI\n"
    "Expression <- Product ((PLUS / MINUS) Product)*\n"
    "Product <- Primary ((STAR / DIV) Primary)*\n"
    "Primary <- LPAR Expression RPAR / Literal / Identifier Arguments?\n"
    "Arguments <- LPAR (Expression (COMMA Expression)*)? RPAR\n"
    "Literal <- (IntegerLiteral / StringLiteral) Spacing\n"
    "IntegerLiteral <- '0x' HexDigit+ / '0' !'x' / [1-9] [0-9]*\n"
    "HexDigit <- [a-f] / [0-9]\n"
    "StringLiteral <- [\"] (Escape / ![\"\\\\\\n] .)* [\"]\n"
    "Escape <- '\\\\' [nt\"\\\\]\n"
    "Identifier <- !(IF / RETURN) Letter Letter* Spacing   Letter <- [a-z] / [A-Z]\n"
    "IF <- 'if' !Letter Spacing   RETURN <- 'return' !Letter Spacing\n"
    "LWING <- '{' Spacing  RWING <- '}' Spacing  LPAR <- '(' Spacing  RPAR <- ')' Spacing\n"
    "SEMI <- ';' Spacing  COMMA <- ',' Spacing  EQU <- '=' Spacing  PLUS <- '+' Spacing\n"
    "MINUS <- '-' Spacing  STAR <- '*' Spacing  DIV <- '/' Spacing\n"
    "Spacing <- ([ \\n]+ / '/*' (!'*/' .)* '*/' / '//' [^\\n]*)*";

/* White space between the items of each rule. */
static const char script[] =
    "Program <- _ Stmt*\n"
    "Stmt <- ('let' __ Id _ '=' _ Expr _ ';' / 'say' __ Expr _ ';' / 'do' _ Stmt* 'end') _\n"
    "Expr <- Sum (_ ('<' / '>') _ Sum)?\n"
    "Sum <- Atom (_ [+\\-*] _ Atom)*\n"
    "Atom <- Num / Str / Id / '(' _ Expr _ ')'\n"
    "Num <- [0-9]+   Str <- '\"' [^\"]* '\"'   Id <- [a-z]+\n"
    "_ <- ([ \\n] / Comment)*   __ <- [ \\n]+\n"
    "Comment <- '(*' (Comment / !'*)' .)* '*)'";

static const char sql[] =
    "Query <- 'SELECT'i List(Expression) ('FROM'i Table)? ('WHERE'i Expression)?\n"
    "Table <- Parens(Query) / Identifier Identifier?\n"
    "Expression <- Single (Operator Single)*\n"
    "Single <- Identifier 'IS'i 'NULL'i / Identifier Parens(List(Expression)) / Identifier\n"
    "  / 'CASE'i Expression 'END'i / Parens(Expression) / String\n"
    "Operator <- '+' / '-' / '=' / 'AND'i\n"
    "Identifier <- QuotedIdentifier / PlainIdentifier\n"
    "PlainIdentifier <- !('FROM'i / 'WHERE'i / 'CASE'i / 'END'i) < [a-z]i+ >\n"
    "QuotedIdentifier <- '\"' [^\"]* '\"'   String <- \"'\" [^']* \"'\"\n"
    "List(D) <- D (',' D)*   Parens(D) <- '(' D ')'   %whitespace <- [ \\n]*";

static const char blocks[] =
    "File <- (%aligned _line)*   _line <- 'if:' _nl %indented Block / Word _nl\n"
    "Block <- _line (%aligned _line)*  Word <- [a-z]+  _nl <- ('\\n' ' '*)+";

static PegratParser *
parser_of (const char *grammar_or_name)
{
  g_autoptr (PegratGrammar) grammar = strstr (grammar_or_name, "<-") != NULL
                                          ? load (grammar_or_name)
                                          : load_shipped (grammar_or_name);

  return pegrat_parser_new (grammar);
}

static PegratDiagnostic *
first_error (PegratParser *parser, const char *input)
{
  g_autoptr (GError) error = NULL;

  cr_assert_null (pegrat_parser_parse_string (parser, input, -1, &error), "%s", input);
  return pegrat_diagnostic_from_error (error);
}

/* The message, then " | LINE:COLUMN message" for each note. */
static char *
say (PegratParser *parser, const char *input)
{
  g_autoptr (PegratDiagnostic) diagnostic = first_error (parser, input);
  GString *out = g_string_new (pegrat_diagnostic_get_message (diagnostic));

  for (guint i = 0; i < pegrat_diagnostic_get_n_notes (diagnostic); i++)
    {
      PegratDiagnostic *note = pegrat_diagnostic_get_note (diagnostic, i);

      cr_assert_eq (pegrat_diagnostic_get_severity (note), PEGRAT_SEVERITY_NOTE);
      g_string_append_printf (out, " | %u:%u %s", pegrat_diagnostic_get_line (note),
                              pegrat_diagnostic_get_column (note),
                              pegrat_diagnostic_get_message (note));
    }
  return g_string_free (out, FALSE);
}

static void
check_words (const char *text, JsonObject *item, const char *member, gboolean is_wanted)
{
  JsonArray *words = json_object_get_array_member (item, member);

  for (guint i = 0; i < json_array_get_length (words); i++)
    cr_expect ((strstr (text, json_array_get_string_element (words, i)) != NULL) == is_wanted,
               "%s %s: %s", member, json_array_get_string_element (words, i), text);
}

Test (messages, of_the_case_file)
{
  g_autoptr (GPtrArray) cases = read_cases ("tests/cases/messages.jsonl");

  for (guint i = 0; i < cases->len; i++)
    {
      JsonObject *item = cases->pdata[i];
      g_autoptr (PegratParser) parser = parser_of (json_object_get_string_member (item, "grammar"));
      g_autofree char *text = say (parser, json_object_get_string_member (item, "input"));
      const char *note = json_object_get_string_member (item, "note");
      g_autofree char *place = g_strdup_printf ("| %s ", note != NULL ? note : "");

      check_words (text, item, "says", TRUE);
      check_words (text, item, "never", FALSE);
      cr_expect (note == NULL || strstr (text, place) != NULL, "no note at %s: %s", note, text);
    }
}

static gboolean
is_same (const char *a, const char *b)
{
  return g_str_equal (a, b);
}

static void
check_in_all_modes (PegratParser *parser, const char *input, const char *pattern,
                    gboolean (*matches) (const char *, const char *))
{
  for (int mode = 0; mode <= PEGRAT_MEMO_MODE_NONE; mode++)
    {
      g_object_set (parser, "memo-mode", mode, NULL);

      g_autofree char *text = say (parser, input);
      cr_expect (matches (pattern, text), "%s gives\n%s", input, text);
    }
}

/* Each line has a grammar, and pairs of an input and its model-labelled message. */
Test (messages, suit_grammars_of_many_styles)
{
  g_autoptr (GPtrArray) styles = read_cases ("tests/cases/messages-by-style.jsonl");

  for (guint i = 0; i < styles->len; i++)
    {
      g_autoptr (PegratParser) parser =
          parser_of (json_object_get_string_member (styles->pdata[i], "grammar"));
      JsonArray *cases = json_object_get_array_member (styles->pdata[i], "cases");

      for (guint k = 0; k < json_array_get_length (cases); k++)
        {
          JsonArray *pair = json_array_get_array_element (cases, k);

          check_in_all_modes (parser, json_array_get_string_element (pair, 0),
                              json_array_get_string_element (pair, 1), is_same);
        }
    }
}

Test (messages, are_the_same_in_all_modes)
{
  static const struct
  {
    const char *grammar;
    const char *input;
    const char *text;
  } cases[] = {
    { java, "f(1;", "expected ')', ',' or an operator, found ';' | 1:2 to close this '('" },
    { java, "{ f();", "expected '}' or a statement, found end of input | 1:1 to close this '{'" },
    { java, "a = 1 // b\nc;",
      "expected ';' or an operator, found 'c' | 1:6 a ';' may be missing here" },
    { java, "a = ;", "expected an expression, found ';'" },
    { java, "f(a,);", "expected an expression, found ')'; a trailing ',' is not allowed" },
    { java, "retrun a;", "*; did you mean 'return' for 'retrun'?" },
    { java, "a = 0x;",
      "invalid integer literal: expected a hexadecimal digit after '0x', found ';'" },
    { java, "\"\\q\";",
      "invalid escape '\\q' in this string literal; a backslash is written '\\\\'" },
    { java, "a /* b",
      "unterminated comment: expected '*/', found end of input | 1:3 the comment*" },
    { script, "say 1<2<3;", "'<' does not chain*" },
    { script, "do say (1);",
      "expected 'end' or a statement, found end of input | 1:1 to close this 'do'" },
    { script, "letx", "expected a space, found 'x'" },
    { script, "(* (* *)", "unterminated comment: expected '*)', found end of input | 1:1 *" },
    { script, "say \"a;\nsay \"b\";", "* | 1:5 the string that starts here spans lines*" },
    { sql, "select f(a, b from t",
      "expected ')', ',' or an operator, found 'from' | 1:9 to close this '('" },
    { sql, "select a from", "expected '(' or an identifier, found end of input" },
    { sql, "select case a",
      "expected 'END' or an operator, found end of input | 1:8 to close this 'case'" },
    { sql, "select a from t wher b", "*; did you mean 'WHERE' for 'wher'?" },
    { sql, "select 'a", "unterminated string: expected \"'\", found end of input | 1:8 *" },
    { blocks, "a\n b\n", "unexpected indent: expected an indentation of 0, found 1" },
    { blocks, "if:\nb\n", "expected an indented block, found 'b'" },
    { blocks, "if:\n    a\n  b\n",
      "this indentation matches no enclosing block: expected 0 or 4, found 2" },
    { "lua", "function f()\n",
      "expected 'end' or a statement, found end of input | 1:1 to close this 'function'" },
    { "lua", "t = {1\n2}",
      "expected '}', * | 1:5 to close this '{' | 1:7 a ',' may be missing here" },
    { "lua", "x = 3x", "invalid number '3x'" },
    { "lua", "--[[ x", "unterminated comment" },
    { "lua", "goto end", "expected a name, found 'end', which is a reserved word" },
    { "json", "[01]", "invalid number '01': a leading zero is not allowed" },
    { "json", "[True]", "expected ']' or a value, found 'True'; did you mean 'true'?" },
    { "json", "// a", "expected a value, found '/'; comments are not allowed" },
    { "json", "'a'", "expected a value, found \"'\"; a string needs double quotes" },
    { "json", "\"\t\"", "'\\t' is not allowed in this string" },
    { "toml", "a = b", "expected a value, found 'b'; a string needs quotes" },
    { "toml", "a\u00A0= 1", "expected '=' or '.', found the unusual space U+00A0" },
    { "toml", "a = 1\rb", "expected end of line, found a carriage return without a line feed" },
    { "toml", "a = '''b", "unterminated multi-line string: expected \"'''\", *" },
    { "keyfile", "[g]\n=", "expected a key, '[' or end of input, found '='" },
    { "S <- 'let' Name  Name <- < !'if' %word >  %word <- [a-z]+  %whitespace <- ' '*", "let if",
      "*, which is a reserved word" },
    { "S <- 'a' _safe  _safe <- [0-9]+", "a", "expected a digit, found end of input" },
    { "S <- 'a' N  N <- T([0-9]+)  T(X) <- < X >", "a", "expected N, found end of input" },
    { "S <- 'a' D  D <- [0-9] '-' [0-9] { description 'a score' }", "a", "expected a score, *" },
    { "S <- 'a' Gap 'b'  Gap <- ('_' / '~')* { trivia }", "a_c", "expected 'b', found 'c'" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = parser_of (item->grammar);

      check_in_all_modes (parser, item->input, item->text, g_pattern_match_simple);
    }
}

Test (messages, leave_the_full_list_and_offer_a_fix)
{
  g_autoptr (PegratParser) lua = parser_of ("lua");
  g_autoptr (PegratParser) json = parser_of ("json");
  g_autoptr (PegratDiagnostic) open = first_error (lua, "f(1");
  g_autoptr (PegratDiagnostic) misspelt = first_error (json, "[nul]");
  g_autofree char *rendered = pegrat_diagnostic_render (open, FALSE);

  cr_assert_eq (g_strv_length ((char **) pegrat_diagnostic_get_expected (open)), 23);
  cr_assert_null (pegrat_diagnostic_get_fix_text (open));
  assert_contains (rendered, "   ^\n1:2: note: to close this '('\nf(1\n ^\n");
  cr_assert_str_eq (pegrat_diagnostic_get_fix_text (misspelt), "null");
  cr_assert (pegrat_diagnostic_get_fix_start (misspelt) == 1
             && pegrat_diagnostic_get_fix_end (misspelt) == 4);
}

Test (messages, with_a_cause_have_a_fix_that_loses_nothing)
{
  static const char *const cases[][3] = {
    { "json", "\"a\\qb\"", "\"a\\\\qb\"" },
    { "json", "[\"C:\\new\\dir\\\"]", "[\"C:\\\\new\\\\dir\\\\\"]" },
    { "json", "{'a b': 1}", "{\"a b\": 1}" },
    { "json", "[“é”]", "[\"é\"]" },
    { "json", "{a: 1}", "{\"a\": 1}" },
    { "json", "[-007]", "[-7]" },
    { "json", "[00]", "[0]" },
    { "json", "[None]", "[null]" },
    { "toml", "p = hello world # c\n", "p = \"hello world\" # c\n" },
    { "toml", "p = [http://a/b?c=d]", "p = [\"http://a/b?c=d\"]" },
    { "toml", "p = 0755", "p = 755" },
    { "lua", "whlie x do end", "while x do end" },
    { "lua", "if a != b then end", "if a ~= b then end" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = parser_of ((*item)[0]);
      g_autoptr (PegratDiagnostic) error = first_error (parser, (*item)[1]);
      const char *fix = pegrat_diagnostic_get_fix_text (error);
      g_autofree char *fixed = g_strdup_printf (
          "%.*s%s%s", (int) pegrat_diagnostic_get_fix_start (error), (*item)[1],
          fix != NULL ? fix : "?", (*item)[1] + pegrat_diagnostic_get_fix_end (error));

      cr_expect (g_str_equal (fixed, (*item)[2]) && accepts (parser, fixed, strlen (fixed)),
                 "%s gives %s", (*item)[1], fixed);
    }
}

Test (messages, tell_of_a_misspelling_once)
{
  g_autoptr (PegratParser) parser =
      parser_of ("S <- '{' ('listen' < [0-9]+ > ';')* '}'  %whitespace <- [ \\n]*");

  g_object_set (parser, "recover", TRUE, NULL);
  g_free (say (parser, "{\n lisen 80;\n"));

  g_autoptr (GPtrArray) errors = pegrat_parser_list_diagnostics (parser);
  cr_assert_eq (errors->len, 2);
  assert_contains (pegrat_diagnostic_get_message (errors->pdata[0]), "did you mean");
  cr_assert_null (strstr (pegrat_diagnostic_get_message (errors->pdata[1]), "did you mean"));
}

Test (messages, take_linear_steps)
{
  static const char *const patterns[] = { "a = {(}1", "{if (a) }", "a = {1 + }", "{/* */}?",
                                          "{f(a);}?" };
  g_autoptr (PegratParser) parser = parser_of (java);

  FOR_EACH (pattern, patterns)
    {
      guint64 steps[2];

      for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
        {
          g_autofree char *input = expand (*pattern, 2000 << (2 * i));

          g_free (say (parser, input));
          steps[i] = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
        }
      cr_expect_lt (steps[1], 5 * steps[0], "%s", *pattern);
    }
}
