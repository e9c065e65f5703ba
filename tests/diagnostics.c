/* What a syntax error says, and how it is laid out. */
#include "helpers.h"

TestSuite (diagnostics, .timeout = 120);

static const char statements[] =
    "Program <- (Statement / &. %recover(junk))*\n"
    "Statement <- 'let' Name^name '=' Number ';'^semicolon\n"
    "Name <- < [a-z]+ >  Number <- < [0-9]+ >\n"
    "name <- < [^=]* >\n"
    "semicolon <- '' { error_message \"missing ';' before %t (%c)\" }\n"
    "junk <- < [^;!]+ ';' >\n"
    "%whitespace <- [ \n]*";

static char *
render_all (PegratParser *parser)
{
  g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (parser);
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < diagnostics->len; i++)
    g_string_append_printf (out, "%u:%u %s\n", pegrat_diagnostic_get_line (diagnostics->pdata[i]),
                            pegrat_diagnostic_get_column (diagnostics->pdata[i]),
                            pegrat_diagnostic_get_message (diagnostics->pdata[i]));
  return g_string_free (out, FALSE);
}

Test (diagnostics, expected_items)
{
  static const struct
  {
    const char *grammar;
    const char *input;
    const char *message;
  } cases[] = {
    { "S <- 'a' ('b' / 'c' 'x' / 'b' 'y' / [0-9])", "a?",
      "1:2: expected 'b', 'c' or a digit, found '?'" },
    { "S <- 'a'", "abc", "1:2: expected end of input, found 'bc'" },
    { "S <- 'a' .", "a", "1:2: expected a character, found end of input" },
    { "S <- 'a' \"'\"", "a\r\n", "1:2: expected \"'\", found end of line" },
    { "S <- Name ';'  Name <- < [a-z]+ >", "ab?", "1:3: expected ';', found '?'" },
    { "S <- '=' (Name / Number)  Name <- [a-z]+  Number <- < [0-9]+ >", "=?",
      "1:2: expected a name or a number, found '?'" },
    { "S <- '=' Text  Text <- < '\"' [a-z]* '\"' >", "=\"a",
      "1:4: unterminated text: expected '\"', found end of input" },
    { "S <- 'a' _ Comma  _ <- [ \t]*  Comma <- ',' _", "a ?", "1:3: expected ',', found '?'" },
    { "S <- 'a' Space 'b'  ~Space <- (' ' / '#' [^\n]*)*", "a?", "1:2: expected 'b', found '?'" },
    { "S <- 'a' _hidden  _hidden <- < 'b' >", "a?", "1:2: expected 'b', found '?'" },
    { "S <- 'a' 'b'  %whitespace <- ' '*", "a ?", "1:3: expected 'b', found '?'" },
    { "S <- 'a' !('b' 'c') &'x' .", "abd", "1:2: expected 'x', found 'bd'" },
    { "S <- 'a' !'b' .", "ab", "1:2: unexpected 'b' in 'ab'" },
    { "S <- $q< ['\"] > $q", "'\"", "1:2: expected \"'\", found '\"'" },
    { "S <- 'a' N  N <- [0-9] [0-9] { error_message 'two digits, please' }", "a1x",
      "1:3: two digits, please" },
    { "S <- 'a' 'b'^oops  oops <- 'c' { error_message 'no b' }", "ax", "1:2: no b" },
    { "S <- 'a'", "\033[31m", "1:1: expected 'a', found '\\x1B'" },
    { "S <- 'a'|'b'|'c'|'d'|'e'|'f'|'g'|'h'|'i'|'j'|'k'|'l'|'m'|'n'|'o'|'p'|'q'|'r'", "?",
      "'m' or one of 5 more, found '?'" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = parser_for (item->grammar);
      g_autofree char *message = parse_with (parser, item->input);

      cr_expect (g_str_has_suffix (message, item->message), "%s\ngives %s", item->grammar, message);
    }
}

Test (diagnostics, as_objects)
{
  g_autoptr (PegratParser) parser = parser_for (statements);
  g_autoptr (GError) error = NULL;

  g_object_set (parser, "source-name", "in.txt", NULL);
  cr_assert_null (pegrat_parser_parse_string (parser, "let a = 1;\nlet 42 = 2;", -1, &error));
  cr_assert (g_error_matches (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_SYNTAX));

  g_autoptr (GError) copy = g_error_copy (error);
  g_autoptr (PegratDiagnostic) diagnostic = pegrat_diagnostic_from_error (copy);
  cr_assert_str_eq (error->message, "in.txt:2:5: expected a name, found '42'");
  cr_assert_eq (pegrat_diagnostic_get_severity (diagnostic), PEGRAT_SEVERITY_ERROR);
  cr_assert_str_eq (pegrat_diagnostic_get_source_name (diagnostic), "in.txt");
  cr_assert (pegrat_diagnostic_get_start (diagnostic) == 15
             && pegrat_diagnostic_get_end (diagnostic) == 17);
  cr_assert_str_eq (pegrat_diagnostic_get_found (diagnostic), "'42'");
  cr_assert (
      g_strv_equal (pegrat_diagnostic_get_expected (diagnostic), (const char *[]){ "Name", NULL }));
  cr_assert_str_eq (pegrat_diagnostic_get_label (diagnostic), "name");

  g_autofree char *coloured = pegrat_diagnostic_render (diagnostic, TRUE);
  assert_contains (coloured, "\033[1;31merror:\033[0m expected a name");
}

Test (diagnostics, carets_line_up)
{
  static const struct
  {
    const char *input;
    const char *lines;
  } cases[] = {
    { "a\n\tb\t!c\nd", "\tb\t!c\n\t \t^\n" },
    { "日本e\xCC\x81!", "日本e\xCC\x81!\n     ^\n" },
    { "\a\xC2\x9B!\xF3\xA0\x80\x81", "\\x07\\u009B!\\uE0001\n          ^\n" },
    { "a\r\nb\r!", "!\n^\n" },
  };
  g_autoptr (PegratParser) parser = parser_for ("S <- [^!]*");

  FOR_EACH (item, cases)
    {
      g_autoptr (GError) error = NULL;

      cr_assert_null (pegrat_parser_parse_string (parser, item->input, -1, &error));

      g_autoptr (PegratDiagnostic) diagnostic = pegrat_diagnostic_from_error (error);
      g_autofree char *text = pegrat_diagnostic_render (diagnostic, FALSE);
      cr_expect_str_eq (strchr (text, '\n') + 1, item->lines);
    }
}

Test (diagnostics, long_lines_are_trimmed)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- [^!]*");
  g_autofree char *input = expand ("{é}!{b}", 100000);
  g_autoptr (GError) error = NULL;

  cr_assert_null (pegrat_parser_parse_string (parser, input, -1, &error));

  g_autoptr (PegratDiagnostic) diagnostic = pegrat_diagnostic_from_error (error);
  g_autofree char *text = pegrat_diagnostic_render (diagnostic, FALSE);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  cr_assert (g_str_has_prefix (lines[0], "1:100001: error: "));
  cr_assert (g_str_has_prefix (lines[1], "...é") && g_str_has_suffix (lines[1], "b...")
             && g_utf8_strlen (lines[1], -1) < 120);
  cr_assert_eq (*g_utf8_offset_to_pointer (lines[1], (glong) strlen (lines[2]) - 1), '!');
}

Test (diagnostics, recovery_gives_every_error_and_a_tree)
{
  g_autoptr (PegratParser) parser = parser_for (statements);

  for (int way = 0; way < 6; way++)
    {
      g_object_set (parser, "memo-mode", way % 3, "build-tree", way < 3, NULL);
      cr_assert_null (
          pegrat_parser_parse_string (parser, "let a = 1\nlet 4 = 2;\nlet b = x;", -1, NULL));

      g_autofree char *errors = render_all (parser);
      cr_assert_str_eq (errors,
                        "2:1 missing ';' before let (l)\n2:5 expected a name, found '4'\n3:9 "
                        "expected a number, found 'x'\n");

      PegratTree *tree = pegrat_parser_get_recovered_tree (parser);
      g_autofree char *parse = pegrat_tree_to_parse_string (tree);
      assert_contains (parse, way < 3 ? "Statement[let name[4 ]= Number[2];\n]junk[let b = x;]]"
                                      : "let name[4 ]= 2;\njunk[let b = x;]");
      cr_assert (pegrat_node_is_error (pegrat_node_get_last_child (pegrat_tree_get_root (tree))));
    }
}

Test (diagnostics, errors_before_a_fatal_one_are_kept)
{
  g_autoptr (PegratParser) parser = parser_for (statements);

  cr_assert_null (pegrat_parser_parse_string (parser, "let 4 = 2;\n!", -1, NULL));
  cr_assert_null (pegrat_parser_get_recovered_tree (parser));

  g_autofree char *errors = render_all (parser);
  cr_assert_str_eq (
      errors, "1:5 expected a name, found '4'\n2:1 expected 'let' or end of input, found '!'\n");
}

/* Either would take hours if it were quadratic. */
Test (diagnostics, explaining_stays_linear)
{
  g_autoptr (PegratParser) restarting = parser_for ("S <- (A / 'a')*  A <- 'a'* 'b'");
  g_autoptr (PegratParser) recovering = parser_for ("S <- (A / %recover(.))*  A <- 'a'* 'b'");
  g_autofree char *input = expand ("{a}!", 200000);
  g_autofree char *message = parse_with (restarting, input);

  cr_assert_str_eq (message, "1:200001: expected 'b', 'a' or end of input, found '!'");
  pegrat_parser_set_limit (recovering, PEGRAT_LIMIT_ERRORS, 0);
  cr_assert_not (accepts (recovering, input, strlen (input)));

  g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (recovering);
  cr_assert_gt (diagnostics->len, 190000);
}
