/* Recovery without labels, case by case. */
#include "helpers.h"
#include "support/recovered.h"

TestSuite (recovery, .timeout = 120);

#define BLOCKS                                                                                     \
  "File <- (%aligned _stmt)*  _stmt <- If / Word _nl  If <- 'if:' _nl %indented Block\n"           \
  "Block <- _stmt (%aligned _stmt)*  Word <- [a-z]+  _nl <- ('\\n' ' '*)+"
#define FREE_BLOCKS                                                                                \
  "Block <- _stmt (%aligned _stmt)*  _stmt <- If / Name '=' < [0-9] >  Name <- < [a-z] >\n"        \
  "If <- 'if' Name ':' %indented Block  %whitespace <- [ \\n]*"
#define TAGS                                                                                       \
  "Element <- $( '<' $tag< Name > '>' (Element / Text)* '</' $tag '>' )\n"                         \
  "Name <- [a-z]+  Text <- [^<]+"
#define SERVER "S <- 'server' '{' ('listen' < [0-9]+ > 'ssl'? ';')* '}'  %whitespace <- [ \\n]*"
#define SPELT_OUT                                                                                  \
  "Calls <- _ Call*  Call <- Name LPAR (Name (COMMA Name)*)? RPAR\n"                               \
  "Name <- [a-z]+ _  ~LPAR <- '(' _  ~RPAR <- ')' _  ~COMMA <- ',' _\n"                            \
  "_ <- ([ \\n] / '/*' (!'*/' .)* '*/' / '//' [^\\n]*)*"

/* @grammar is the text of one, or the name of a shipped one. */
static PegratParser *
recovering (const char *grammar)
{
  g_autoptr (PegratGrammar) loaded =
      strchr (grammar, '<') ? load (grammar) : load_shipped (grammar);
  PegratParser *parser = pegrat_parser_new (loaded);

  pegrat_parser_set_recover (parser, TRUE);
  return parser;
}

static GPtrArray *
mistakes_in (PegratParser *parser, const char *input)
{
  g_autoptr (GError) error = NULL;

  cr_assert_null (pegrat_parser_parse_string (parser, input, -1, &error), "%s", input);
  cr_assert (error->domain == PEGRAT_PARSE_ERROR, "%s", error->message);
  cr_assert_not_null (pegrat_parser_get_recovered_tree (parser));
  return pegrat_parser_list_diagnostics (parser);
}

static void
assert_tree (PegratParser *parser, const char *expected)
{
  g_autofree char *tree =
      pegrat_tree_to_string (pegrat_parser_get_recovered_tree (parser), PEGRAT_FORMAT_STRING);

  tree[strlen (tree) - 1] = '\0';
  cr_expect_str_eq (tree, expected);
}

Test (recovery, each_mistake_has_one_error_and_its_fix)
{
  static const struct
  {
    const char *grammar;
    const char *input;
    guint n_mistakes;
    const char *fixed;
  } cases[] = {
    { "json", "[1 2]", 1, "[1, 2]" },
    { "json", "[1,, 2]", 1, "[1, 2]" },
    { "json", "[1, 2,]", 1, "[1, 2]" },
    { "json", "[tru, 2]", 1, "[true, 2]" },
    { "json", "{\"a\": [1, {\"b\": 2", 1, "{\"a\": [1, {\"b\": 2}]}" },
    { "json", "[[1 2], [3 4], [5 6]]", 3, "[[1, 2], [3, 4], [5, 6]]" },
    { "json", "[1, 2 @ # $ % ^ &, 3]", 1, "[1, 2 , 3]" },
    { "json", "{\"a\": 1,\n b\": 2}", 1, "{\"a\": 1,\n \"b\": 2}" },
    { "json", "{\"a\": 1\n \"b\": 2}", 1, "{\"a\": 1,\n \"b\": 2}" },
    { "toml", "a = 1\nb 2\nc = [1 2]\n", 2, "a = 1\nb = 2\nc = [1, 2]\n" },
    { "toml", "a = \"x\nb = 2\n", 1, "a = \"x\"\nb = 2\n" },
    { "lua", "if a then retrun b end", 1, "if a then return b end" },
    { "lua", "if a then -- so", 1, "if a then -- so\nend" },
    { "lua", "x = (1\nif a then f(1,, 2) end", 2, "x = (1)\nif a then f(1, 2) end" },
    { "calc", "1 + + 2 * (3 - 4", 2, "1 + 2 * (3 - 4)" },
    { SPELT_OUT, "f(a /* b */\ng(c, d) // e\nh(i,, j)", 2, "f(a) /* b */\ng(c, d) // e\nh(i, j)" },
    { BLOCKS, "if:\n    a\n   b\n    c\nd\n", 1, "if:\n    a\n    b\n    c\nd\n" },
    { BLOCKS, "if:\n  a\n   b\n  c\nif:\nd\ne\n", 2, "if:\n  a\n  b\n  c\nif:\n  d\ne\n" },
    { BLOCKS, "if:\n   a\n    b\n    c\nd\n", 1, "if:\n    a\n    b\n    c\nd\n" },
    { "lua", "do f g a, b) h(1) end", 1, "do f ( a, b) h(1) end" },
    { FREE_BLOCKS, "if a\n  b = 1\n  c = 2\n  d = 3\nf = 6\n", 1,
      "if a:\n  b = 1\n  c = 2\n  d = 3\nf = 6\n" },
    { FREE_BLOCKS, "if a:\n   = 1\n  c = 2\n  d = 3\n", 1, "if a:\n  x = 1\n  c = 2\n  d = 3\n" },
    { TAGS, "<a><bb bb>x</bb></a>", 1, "<a><bb>x</bb></a>" },
    { TAGS, "<a><bold>x</blod>y</a>", 1, "<a><bold>x</bold>y</a>" },
    { TAGS, "<a<b>x y</b></a>", 1, "<a><b>x y</b></a>" },
    { TAGS, "<a><>x y</bb><c></c></a>", 1, "<a><bb>x y</bb><c></c></a>" },
    { TAGS, "<a><bbx y</bb><c></c></a>", 1, "<a><bb> y</bb><c></c></a>" },
    { FREE_BLOCKS, "a = 1\n b:\n  c = 2\nd = 3\n", 1, "a = 1\nif b:\n  c = 2\nd = 3\n" },
    { "S <- (N '='^eq N^name ';')*  N <- [a-z]  eq <- ''  name <- [^;]*", "a=b;=c;d=e;", 1,
      "a=b;x=c;d=e;" },
    { "json", "[\"C:\\dir\"]", 1, "[\"C:\\\\dir\"]" },
    { "json", "{'a': 0755}", 2, "{\"a\": 755}" },
    { "json", "[-.5]", 1, "[-0.5]" },
    { "toml", "p = hello\n", 1, "p = \"hello\"\n" },
    { "yaml", "a: 1\nb: @x\nc: 2\n", 1, "a: 1\nb: x\nc: 2\n" },
    { "python", "def f():\n", 1, "def f():\n    0" },
    { "python", "if a:\n\tif b: # c", 1, "if a:\n\tif b: # c\n\t\t0" },
    { BLOCKS, "if:\n  if:\n", 1, "if:\n  if:\n      x\n" },
    { SERVER, "server { lisen 80 }", 2, "server { listen 80; }" },
    { SERVER, "server {\n  listen 80\n  listen 81;\n}", 1,
      "server {\n  listen 80;\n  listen 81;\n}" },
    { TAGS, "<a><b>x", 1, "<a><b>x</b></a>" },
    { "S <- (A / B)*  A <- 'a' ↑ '=' '1' ';'  B <- 'a' ':' '1' ';'", "a=1;a:1;a=1;", 1,
      "a=1;a=1;a=1;" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = recovering (item->grammar);
      g_autoptr (GPtrArray) mistakes = mistakes_in (parser, item->input);
      g_autoptr (GString) fixed = apply_fixes (mistakes, item->input, strlen (item->input));

      cr_expect_eq (mistakes->len, item->n_mistakes, "%u errors in %s", mistakes->len, item->input);
      cr_expect (fixed != NULL && g_str_equal (fixed->str, item->fixed), "%s\nbecomes\n%s",
                 item->input, fixed != NULL ? fixed->str : "nothing");
    }
}

Test (recovery, the_tree_shows_what_was_skipped_and_assumed)
{
  static const char *const cases[][3] = {
    { "json", "[1 2]", "Json[Array[[Number[1]MISSING[] Number[2]]]]" },
    { "json", "[1 @ ]", "Json[Array[[Number[1 ]ERROR[@] ]]]" },
    { "json", "@1", "Json[ERROR[@]Number[1]]" },
    { "json", "[1]]", "Json[Array[[Number[1]]]ERROR[]]]" },
    { "json", "[nul]", "Json[Array[[ERROR[nul]Null[MISSING[]]]]]" },
    { "E <- E '+' N / N  N <- [0-9]", "1+2+", "E[E[E[N[1]]+N[2]]+N[MISSING[]]]" },
    { "E <- E:1 '+' E:2 / E:2 '*' E:3 / [0-9]", "1+2**3", "E[E[1]+E[E[2]*ERROR[*]E[3]]]" },
    { "S <- S 'a'", "ac", "S[ERROR[ac]MISSING[]]" },
    { "S <- A* !''  A <- 'a'", "aab", "S[A[a]A[a]ERROR[b]MISSING[]]" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = recovering ((*item)[0]);
      g_autoptr (GPtrArray) mistakes = mistakes_in (parser, (*item)[1]);

      cr_expect_eq (mistakes->len, 1);
      assert_tree (parser, (*item)[2]);
    }
}

Test (recovery, a_later_mistake_is_worded_as_it_is_alone)
{
  g_autoptr (PegratParser) parser = recovering ("lua");
  g_autoptr (GPtrArray) both = mistakes_in (parser, "a = = = 1\nif a then\n  f(1\n\nend");
  g_autoptr (GPtrArray) alone = mistakes_in (parser, "a =     1\nif a then\n  f(1\n\nend");

  cr_assert (both->len == 2 && alone->len == 1);

  g_autofree char *second = pegrat_diagnostic_render (both->pdata[1], FALSE);
  g_autofree char *only = pegrat_diagnostic_render (alone->pdata[0], FALSE);
  cr_assert_str_eq (second, only);
}

Test (recovery, labels_come_first)
{
  g_autoptr (PegratParser) parser =
      recovering ("S <- P*  P <- [a-z] '=' [0-9] ';'^end  end <- '' { error_message 'no end' }");
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, "a=1b=2;c==3;d=4;e=5");

  assert_tree (parser, "S[P[a=1end[]]P[b=2;]P[c=ERROR[=]3;]P[d=4;]P[e=5end[]]]");
  cr_assert_eq (mistakes->len, 3);
  cr_assert_str_eq (pegrat_diagnostic_get_message (mistakes->pdata[2]), "no end");
  cr_assert_eq (pegrat_diagnostic_get_start (mistakes->pdata[2]), 19);
}

Test (recovery, a_label_keeps_its_error_when_a_repair_replaces_it)
{
  g_autoptr (PegratParser) parser =
      recovering ("S <- (N '=' V^value ';'?)*  V <- N / '[' N (',' N)* ']'  N <- [a-z]\n"
                  "value <- '?' '['? { error_message 'no value' }");
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, "a=?[b,c];");

  cr_assert_eq (mistakes->len, 1);
  cr_assert_str_eq (pegrat_diagnostic_get_message (mistakes->pdata[0]), "no value");
  cr_assert_eq (pegrat_diagnostic_get_fix_start (mistakes->pdata[0]), 2);
}

Test (recovery, a_repair_is_taken_back_if_it_leaves_a_bracket_open)
{
  g_autoptr (PegratParser) parser = recovering ("json");
  g_autofree char *input = expand ("[[1, [, 2, {3, }4 5, {6, }7]]", 80);
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input);

  cr_assert_eq (mistakes->len, 2);
}

Test (recovery, a_lost_name_is_taken_from_its_distant_back_reference)
{
  g_autoptr (PegratParser) parser = recovering (TAGS);
  g_autofree char *input = expand ("<>{<b>text</b>}</list>", 100);
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input);

  cr_assert_eq (mistakes->len, 1);
  cr_assert_str_eq (pegrat_diagnostic_get_fix_text (mistakes->pdata[0]), "list");
}

Test (recovery, no_repair_opens_a_long_string_that_hides_later_mistakes)
{
  g_autoptr (PegratParser) parser = recovering ("lua");
  g_autofree char *input = expand ("f([x)\n{a = 1\n}b = = 2\n", 200);
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input);

  cr_assert_eq (mistakes->len, 2);
  cr_assert_eq (pegrat_diagnostic_get_line (mistakes->pdata[1]), 202);
}

Test (recovery, past_the_limit_the_rest_is_one_error_node)
{
  g_autoptr (PegratParser) parser = recovering ("json");

  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_ERRORS, 1);

  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, "[[1,,2], [3 4], [5 6]]");
  assert_tree (parser, "Json[Array[[Array[[Number[1],ERROR[,]Number[2]]], "
                       "Array[[Number[3 ]ERROR[4], [5 6]]]MISSING[]]MISSING[]]]");
  cr_assert_eq (mistakes->len, 2);
  assert_contains (pegrat_diagnostic_get_message (mistakes->pdata[1]), "max-errors");
}

Test (recovery, invalid_bytes_are_mistakes_too)
{
  g_autoptr (PegratParser) parser = recovering ("json");
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, "[\"caf\xe9\", \"and then some more\" 2]");

  assert_tree (
      parser,
      "Json[Array[[String[\"caf\xe9\"], String[\"and then some more\"]MISSING[] Number[2]]]]");
  cr_assert_eq (mistakes->len, 2);
  assert_contains (pegrat_diagnostic_get_message (mistakes->pdata[0]), "0xE9");
}

Test (recovery, valid_input_takes_the_same_steps)
{
  g_autoptr (PegratParser) parser = recovering ("json");

  cr_assert (accepts (parser, "[1, [2]]", 8));

  guint64 steps = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
  pegrat_parser_set_recover (parser, FALSE);
  cr_assert (accepts (parser, "[1, [2]]", 8));
  cr_assert_eq (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS), steps);
}

Test (recovery, a_late_mistake_takes_few_more_steps_than_none)
{
  g_autoptr (PegratParser) parser = recovering ("json");
  g_autofree char *input = expand ("[[{[1, \"two\", null], }0], 1, 2]", 30000);

  cr_assert (accepts (parser, input, strlen (input)));

  guint64 clean = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
  input[strlen (input) - 4] = ' ';

  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input);
  cr_assert_leq (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS),
                 3 * clean + clean / 4);
}

Test (recovery, deep_brackets_are_all_closed)
{
  g_autoptr (PegratParser) parser = recovering ("json");
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GString) input = g_string_new (NULL);

  for (guint i = 0; i < 20000; i++)
    g_string_append (input, g_rand_boolean (random) ? "[" : "{\"a\":");

  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input->str);
  g_autoptr (GString) fixed = apply_fixes (mistakes, input->str, input->len);
  cr_assert (mistakes->len == 1 && fixed != NULL && accepts (parser, fixed->str, fixed->len));
}

Test (recovery, deep_nests_keep_their_shape_in_costly_grammars)
{
  static const char *const cases[][2] = { { "yaml", "{[}" }, { "lua", "x = {(}" } };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = recovering ((*item)[0]);
      g_autofree char *input = expand ((*item)[1], 4000);
      g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input);
      g_autoptr (GString) fixed = apply_fixes (mistakes, input, strlen (input));

      cr_expect (mistakes->len == 1 && fixed != NULL && accepts (parser, fixed->str, fixed->len),
                 "%s", (*item)[0]);
    }
}

/* The program that explains takes several steps for each character. */
Test (recovery, a_long_string_before_a_mistake_is_scanned_and_not_explained)
{
  g_autoptr (PegratParser) parser = recovering ("json");
  g_autofree char *input = expand ("[\"{abc def }\" 1]", 125000);
  g_autoptr (GPtrArray) mistakes = mistakes_in (parser, input);

  cr_assert_leq (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS),
                 3 * strlen (input) + strlen (input) / 4);
}
