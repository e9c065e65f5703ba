/* Files of test cases: through the library, and through pegrat test. */
#include "shell.h"

#define SUMS "E <- E '+' right:N / N  N <- [0-9]+"
#define HEAD "pegrat-test 1\ncase: a\n"

static void
set_up (void)
{
  enter_scratch_folder ();
  cr_assert (g_file_set_contents ("sum.peg", SUMS, -1, NULL));
  cr_assert (
      g_file_set_contents ("good", HEAD "| 1\naccept\ncase: b\n| 1+\nerror: 1:3\n", -1, NULL));
  cr_assert (
      g_file_set_contents ("bad", "pegrat-test 1\ncase: x # TODO\n| 1+\naccept\n", -1, NULL));
}

TestSuite (test_files, .init = set_up, .fini = leave_scratch_folder, .timeout = 240);

static PegratTestFile *
read_text (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return pegrat_test_file_new (bytes, "f", error);
}

/* Runs every case, and returns the updated text. */
static char *
update (PegratParser *parser, const char *text, guint *n_failed)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratTestFile) file = read_text (text, &error);

  cr_assert_not_null (file, "%s\n%s", error->message, text);
  *n_failed = 0;
  for (guint i = 0; i < pegrat_test_file_get_n_cases (file); i++)
    *n_failed += !pegrat_test_file_run_case (file, i, parser, NULL, NULL);

  g_autoptr (GBytes) updated = pegrat_test_file_dup_updated (file);
  return g_strndup (g_bytes_get_data (updated, NULL), g_bytes_get_size (updated));
}

static void
check_update (const char *grammar, const char *before, const char *after)
{
  g_autoptr (PegratParser) parser = parser_for (grammar);
  guint n_failed;
  g_autofree char *once = update (parser, before, &n_failed);

  cr_expect_str_eq (once, after, "%s\nbecame:\n%s", before, once);
  cr_expect_eq (n_failed == 0, g_str_equal (before, after), "%s", before);

  g_autofree char *twice = update (parser, once, &n_failed);
  cr_expect (n_failed == 0 && g_str_equal (once, twice), "%s", once);
}

Test (test_files, true_claims_pass)
{
  static const char *const texts[] = {
    HEAD "| 1+2\naccept\nstring: \"E[E[N[1]]+N[2]]\"\ntree:\n\tE\n\t  E\n\t    N \"1\"  \n\t  "
         "right: N \"2\"",
    HEAD "| 1\ntree:\n E 1:1\n   N 1:1 \"1\"\n",
    HEAD "| 1+\nreject\n",
    HEAD "error:1:3:  end of input\n| 1+\n",
    HEAD "| 1\n|\nerror: 1:2\n",
    HEAD "input: \"\\x31\\u002B2\"\naccept\ncase: b\ninput: \"1\\xFF\"\nerror: 1:2\n",
    HEAD "options: --prefix --start=N\n| 1+\nstring: \"N[1]\"\ncase: b\n| 1+\nreject\n",
    "\xEF\xBB\xBF# c\r\npegrat-test 1\r\noptions: --collapse\r\ncase: a\r\n| 1\r\nstring: "
    "\"N[1]\"\r\n",
  };

  FOR_EACH (text, texts)
    check_update (SUMS, *text, *text);
  check_update ("S <- .*", HEAD "|  a \n| # b\n|\nstring: \"S[ a \\n# b\\n]\"",
                HEAD "|  a \n| # b\n|\nstring: \"S[ a \\n# b\\n]\"");
}

Test (test_files, updates_change_only_what_is_false)
{
  static const char *const pairs[][2] = {
    { HEAD "| 1", HEAD "| 1\ntree:\n  E\n    N \"1\"\n" },
    { HEAD "| +\n\n# b\ncase: b\n| 1\naccept",
      HEAD "| +\nerror: 1:1\n\n# b\ncase: b\n| 1\naccept" },
    { HEAD "accept\n| +\n", HEAD "reject\n| +\n" },
    { HEAD "| 1\nerror: 1:1\n# kept\n", HEAD "| 1\ntree:\n  E\n    N \"1\"\n# kept\n" },
    { HEAD "| +\ntree:\n  # kept\n  E\n", HEAD "| +\n  # kept\nerror: 1:1\n" },
    { HEAD "| 1\ntree:\n E 2:2\n # kept\n   X\n   Y\n",
      HEAD "| 1\ntree:\n E 1:1\n # kept\n   N 1:1 \"1\"\n" },
    { HEAD "| 1+\nerror: 1:2 end of input\n", HEAD "| 1+\nerror: 1:3 end of input\n" },
    { HEAD "| 1+\nerror: 1:3\nerror: 1:4\n", HEAD "| 1+\nerror: 1:3\n" },
    { HEAD "| 1\nstring: \"\"\n", HEAD "| 1\nstring: \"E[N[1]]\"\n" },
    { "pegrat-test 1\r\ncase: a\r\n| +", "pegrat-test 1\r\ncase: a\r\n| +\r\nerror: 1:1\r\n" },
  };
  static const char labelled[] = "S <- A^a ';'  A <- 'a'  a <- [^;]* { error_message 'no a' }";

  FOR_EACH (pair, pairs)
    check_update (SUMS, (*pair)[0], (*pair)[1]);
  check_update (labelled, HEAD "| x;\nerror: 1:1 no b\n", HEAD "| x;\nerror: 1:1 no a\n");
  check_update (labelled, HEAD "| x;\ntree:\n  S\n",
                HEAD "| x;\ntree:\n  S\n    a (error) \"x\"\nerror: 1:1\n");
  check_update (
      "S <- .*", HEAD "input: \"\\x00 1:1 \\\"\"\nstring: \"\"\ntree:\n S\n",
      HEAD
      "input: \"\\x00 1:1 \\\"\"\nstring: \"S[\\x00 1:1 \\\"]\"\ntree:\n S \"\\x00 1:1 \\\"\"\n");
}

/* Whatever lines a person puts together are refused with a place, or updated to a file that passes
 * and still has each comment. */
Test (test_files, any_lines_are_refused_or_mended)
{
  static const char *const lines[] = {
    "case: b\n| 1+2",
    "case: c\n| 1+",
    "case: d\ninput: \"\"",
    "accept",
    "reject",
    "error: 1:3",
    "error: 1:1 x",
    "tree:\n  E",
    "    N \"1\"",
    "string: \"x\"",
    "# kept",
    "",
    "options: --prefix",
    "options: --recover",
    "|",
    "error:",
  };
  g_autoptr (PegratParser) parser = parser_for (SUMS);
  g_autoptr (GRand) rolls = g_rand_new_with_seed (1);
  guint n_read = 0;

  for (guint round = 0; round < 1500; round++)
    {
      g_autoptr (GString) text = g_string_new (HEAD "| 1");
      g_autoptr (GError) error = NULL;
      guint n_failed;

      for (int n = g_rand_int_range (rolls, 0, 9); n > 0; n--)
        g_string_append_printf (text, "\n%s",
                                lines[g_rand_int_range (rolls, 0, G_N_ELEMENTS (lines))]);

      g_autoptr (PegratTestFile) file = read_text (text->str, &error);
      cr_assert (file != NULL || g_pattern_match_simple ("f:*:1: *", error->message));
      if (file == NULL)
        continue;

      g_autofree char *once = update (parser, text->str, &n_failed);
      g_autofree char *twice = update (parser, once, &n_failed);
      g_autoptr (GString) updated = g_string_new (twice);
      cr_assert_eq (n_failed, 0, "%s\nbecame:\n%s", text->str, once);
      cr_assert_eq (g_string_replace (text, "# kept", "", 0),
                    g_string_replace (updated, "# kept", "", 0));
      n_read++;
    }
  cr_assert_gt (n_read, 400);
}

Test (test_files, mistakes_have_a_place)
{
  static const char *const cases[][2] = {
    { "", "f:1:1: *'pegrat-test 1'" },
    { "case: a\n", "f:1:1: *'pegrat-test 1'" },
    { "pegrat-test 2\n", "f:1:1: *version 1*" },
    { "pegrat-test 1\n", "f:1:1: there is no case*" },
    { "pegrat-test 1\n| 1\n", "f:2:1: expected 'case:'*" },
    { "pegrat-test 1\ncase:\n", "f:2:1: expected a name*" },
    { HEAD "accept\ncase: b\n| 1\n", "f:2:1: this case has no input*" },
    { HEAD "|1\n", "f:3:1: expected a space*" },
    { HEAD "| 1\n\n| 2\n", "f:5:1: *'|' alone" },
    { HEAD "| 1\ninput: \"2\"\n", "f:4:1: *input already*" },
    { HEAD "input: 1\n", "f:3:1: *double quotes" },
    { HEAD "input: \"1\n", "f:3:1: expected '\"'*" },
    { HEAD "input: \"\\x1\"\n", "f:3:1: the escapes are*" },
    { HEAD "input: \"\\uD800\"\n", "f:3:1: the escapes are*" },
    { HEAD "input: \"\\", "f:3:1: the escapes are*" },
    { HEAD "| \xFF\n", "f:3:1: this is not UTF-8*" },
    { HEAD "| 1\naccept\nreject\n", "f:5:1: *already*" },
    { HEAD "| 1\nerror: 3\n", "f:4:1: expected a place*" },
    { HEAD "| 1\nerror: 1:4294967297\n", "f:4:1: expected a place*" },
    { HEAD "| 1\nstring: E\n", "f:4:1: *double quotes" },
    { HEAD "| 1\ntree:\n", "f:4:1: expected the nodes*" },
    { HEAD "| 1\n  E\n", "f:4:1: only the nodes*" },
    { HEAD "options: --colour\n", "f:3:1: *found '--colour'" },
    { HEAD "| 1\nacept\n", "f:4:1: expected *'accept'*" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (GError) error = NULL;

      cr_assert_null (read_text ((*item)[0], &error), "%s", (*item)[0]);
      cr_expect (g_pattern_match_simple ((*item)[1], error->message), "%s\n%s", (*item)[0],
                 error->message);
    }
}

Test (test_files, differences_are_shown_with_little_else)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- C*  C <- .");
  guint n_failed;
  g_autofree char *good = update (parser, HEAD "| abcdefghijklmnopqrstuvwxyz", &n_failed);
  g_autoptr (GString) text = g_string_new (good);
  g_autoptr (GError) error = NULL;

  g_string_replace (text, "\"f\"", "\"F\"", 0);
  g_string_replace (text, "    C \"y\"\n", "", 0);

  g_autoptr (PegratTestFile) file = read_text (text->str, NULL);
  cr_assert_not (pegrat_test_file_run_case (file, 0, parser, NULL, &error));
  cr_assert (g_error_matches (error, PEGRAT_TEST_ERROR, PEGRAT_TEST_ERROR_DIFFERENT));
  cr_assert_str_eq (
      strchr (error->message, '\n'),
      "\n  ...\n      C \"c\"\n      C \"d\"\n      C \"e\"\n-     C \"F\"\n+     C \"f\"\n"
      "      C \"g\"\n      C \"h\"\n      C \"i\"\n  ...\n      C \"v\"\n      C \"w\"\n      C "
      "\"x\"\n"
      "+     C \"y\"\n      C \"z\"");
}

Test (test_files, the_command_reports_and_updates)
{
  static const ShellCase cases[] = {
    { "pegrat test sum.peg good", 0, "2 passed, 0 failed\n" },
    { "pegrat test --memo=none --disable=all sum.peg bad - < good", 1,
      "bad:2: x # TODO\n*  - accept\n  + reject\n  input:1:3: error: *\n2 passed, 1 failed\n" },
    { "pegrat test --tap sum.peg good bad", 1,
      "ok 1 - good:2: a\nok 2 - good:5: b\nnot ok 3 - bad:2: x \\x23 TODO\n# *\n1..3\n" },
    { "pegrat test --tap sum.peg missing good", 2, "pegrat: missing: *\nnot ok 1 *ok 3 *\n1..3\n" },
    { "cp sum.peg copy; pegrat test --update sum.peg copy; echo $?; cmp sum.peg copy", 0,
      "copy:1:1: error: *\n2\n" },
    { "pegrat test --update sum.peg - < bad", 2, "pegrat: <stdin>: --update needs*" },
    { "cp bad copy; pegrat test --update --max-depth=1 --memo=full sum.peg copy; echo $?; cmp bad "
      "copy",
      0, "*limit*0 passed, 0 updated, 1 failed\n3\n" },
    { "echo 'options: --start=X' >> copy; pegrat test sum.peg copy", 2, "copy:2: *'X'*" },
    { "ln -s bad link; touch -t 200001010000 good; pegrat test --update sum.peg link good && test "
      "-L link",
      0, "link:2: *\n2 passed, 1 updated, 0 failed\n" },
    { "pegrat test sum.peg bad && date -r good +%Y", 0, "1 passed, 0 failed\n2000\n" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (test_files, meson_and_automake_read_the_report)
{
  static const ShellCase cases[] = {
    { "echo \"project('p')\nforeach f : ['good', 'bad']\ntest(f, find_program('pegrat'), protocol: "
      "'tap',"
      "args: ['test', '--tap', files('sum.peg', f)])\nendforeach\" > meson.build\n"
      "meson setup b > /dev/null && meson test -C b --num-processes 1",
      1, "*good*OK *2 subtests passed*Ok: * 1 *\nFail: * 1 *" },
    { "for f in good bad; do AM_TAP_AWK=awk sh \"$(automake --print-libdir)/tap-driver.sh\" "
      "--test-name $f --log-file log --trs-file trs "
      "-- pegrat test --tap sum.peg $f; done",
      0, "PASS: good 1 *PASS: good 2 *FAIL: bad 1 *" },
  };
  g_autofree char *meson = g_find_program_in_path ("meson");
  g_autofree char *automake = g_find_program_in_path ("automake");

  if (meson == NULL || automake == NULL)
    cr_skip_test ("there is no Meson, or no Automake");
  check_scripts (cases, G_N_ELEMENTS (cases));
}
