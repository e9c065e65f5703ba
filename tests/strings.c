/* Strings from nodes, and back. tests/bindings/from-python.py holds them to Python's. */
#include "helpers.h"

TestSuite (strings, .timeout = 120);

#define JSON PEGRAT_QUOTING_JSON
#define C PEGRAT_QUOTING_C
#define TOML PEGRAT_QUOTING_TOML
#define DOUBLED PEGRAT_QUOTING_DOUBLED
#define CSV PEGRAT_QUOTING_CSV

/* The value of the root, or else the place of the error and how many bytes it marks. */
static char *
read_root (const char *notation, const char *input, PegratQuoting quoting)
{
  g_autoptr (PegratGrammar) grammar = load (notation);
  g_autoptr (PegratTree) tree = pegrat_grammar_parse_text (grammar, input, NULL);
  g_autoptr (GError) error = NULL;
  char *value = pegrat_node_read_string (pegrat_tree_get_root (tree), quoting, &error);
  g_autoptr (PegratDiagnostic) fault =
      pegrat_node_check_string (pegrat_tree_get_root (tree), quoting);

  cr_assert_eq (value == NULL, fault != NULL);
  if (value != NULL)
    return value;
  cr_assert (g_error_matches (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_VALUE));
  return g_strdup_printf (
      "%u:%u+%d", pegrat_diagnostic_get_line (fault), pegrat_diagnostic_get_column (fault),
      (int) (pegrat_diagnostic_get_end (fault) - pegrat_diagnostic_get_start (fault)));
}

Test (strings, escapes_and_their_faults)
{
  static const struct
  {
    PegratQuoting quoting;
    const char *input;
    const char *result;
  } cases[] = {
    { JSON, "\"caf\\u00e9\\n\\/\\\"\" ", "café\n/\"" },
    { JSON, "\"\\uD83D\\uDE00\"", "😀" },
    { JSON, "\"\"", "" },
    { JSON, "a\\tb", "a\tb" },
    { JSON, "\"é\\uD83Dx\"", "1:3+6" },
    { JSON, "\"\\uD83D\\u0041\"", "1:2+6" },
    { JSON, "\"\\uDE00\"", "1:2+6" },
    { JSON, "\"\\u12g4\"", "1:2+4" },
    { JSON, "\"\\U00000041\"", "1:2+2" },
    { JSON, "\"a\\é\"", "1:3+3" },
    { JSON, "\"a\\u0000\"", "1:3+6" },
    { JSON, "\"a\\", "1:3+1" },
    { JSON, "\"a", "1:1+2" },
    { JSON, "\"a\" b", "1:5+1" },
    { C, "'\\a\\v\\'\\?\\1011\\x41\\U0001F600'", "\a\v'?A1A😀" },
    { C, "\"\\303\\xA9 a\\\r\nb\"", "é ab" },
    { C, "\"\\400\"", "1:2+4" },
    { C, "\"\\x1000000041\"", "1:2+12" },
    { C, "\"\\xg\"", "1:2+2" },
    { C, "\"\\8\"", "1:2+2" },
    { C, "\"\\xE9\"", "1:1+6" },
    { C, "\"\\uD83D\\uDE00\"", "1:2+6" },
    { TOML, "bare", "bare" },
    { TOML, "'a\\n'", "a\\n" },
    { TOML, "''", "" },
    { TOML, "\"\"\"\"\"\"", "" },
    { TOML, "\"\"\"\r\na\r\n\"b\\ \r\n \n c\"\"\"\"\"", "a\n\"bc\"\"" },
    { TOML, "''''a\\\n''''", "'a\\\n'" },
    { TOML, "\"\"\"\na\n \\ b\"\"\"", "3:2+2" },
    { TOML, "\"a\\\nb\"", "1:3+2" },
    { TOML, "\"\\U00110000\"", "1:2+10" },
    { TOML, "\"\\/\"", "1:2+2" },
    { DOUBLED, "'it''s \"\" \\n'", "it's \"\" \\n" },
    { DOUBLED, "````", "`" },
    { DOUBLED, "'a''", "1:1+4" },
    { CSV, "\"\"\"a\"\"\r\n\"", "\"a\"\r\n" },
    { CSV, "'a' \"\" ", "'a' \"\" " },
    { CSV, "", "" },
  };

  FOR_EACH (item, cases)
    {
      g_autofree char *result = read_root ("S <- .*", item->input, item->quoting);

      cr_expect_str_eq (result, item->result, "%s gave %s", item->input, result);
    }
}

Test (strings, quotes_outside_the_token)
{
  g_autofree char *cell = read_root ("S <- '\"' < ([^\"] / '\"\"')* > '\"'", "\"\"\"a\"\"\"", CSV);
  g_autofree char *literal = read_root ("S <- ['] < [^']* > ['] ' '", "'\\n' ", TOML);
  g_autofree char *lines = read_root ("S <- [']{3} < [^']* > [']{3}", "'''\n\"a\"'''", TOML);

  cr_assert_str_eq (cell, "\"a\"");
  cr_assert_str_eq (literal, "\\n");
  cr_assert_str_eq (lines, "\"a\"");
}

Test (strings, bytes_may_be_anything)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- .*");
  g_autoptr (PegratTree) tree = pegrat_grammar_parse_text (grammar, "'\\0\\xFF\\u0000'", NULL);
  g_autoptr (GBytes) value = pegrat_node_read_bytes (pegrat_tree_get_root (tree), C, NULL);
  g_autoptr (GBytes) wanted = g_bytes_new_static ("\0\xFF\0", 3);

  cr_assert (g_bytes_equal (value, wanted));
}

/* Each text is also read as it is, which must give a value or an error. */
Test (strings, quoting_is_undone_by_reading)
{
  static const char *const pieces[] = { "\"", "'", "`", "\\", "\n", "\r", "\x01", "\x7F",
                                        "\a", "?", "1", "u",  "x",  " ",  "é",    "😀" };
  g_autoptr (GRand) dice = g_rand_new_with_seed (14);

  for (guint i = 0; i < 1000; i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      PegratQuoting quoting = i % (CSV + 1);

      for (int n = g_rand_int_range (dice, 0, 9); n > 0; n--)
        g_string_append (text, pieces[g_rand_int_range (dice, 0, G_N_ELEMENTS (pieces))]);
      g_free (read_root ("S <- .*", text->str, quoting));

      g_autofree char *quoted = pegrat_quote_string (text->str, quoting);
      g_autofree char *value = read_root ("S <- .*", quoted, quoting);
      cr_assert_str_eq (value, text->str, "%s", quoted);
    }
}
