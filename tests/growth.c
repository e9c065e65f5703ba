/* Linear time, counted in steps, and the proof of it. */
#include "helpers.h"

TestSuite (growth, .timeout = 600);

static guint64
steps_at (PegratParser *parser, const char *pattern, guint count)
{
  g_autofree char *input = expand (pattern, count);

  cr_assert (accepts (parser, input, strlen (input)), "%s", pattern);
  return pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
}

static void
check_families (const char *relative, PegratMemoMode mode, const char *disabled, guint count)
{
  g_autoptr (GPtrArray) families = read_cases (relative);

  for (guint i = 0; i < families->len; i++)
    {
      const char *name = json_object_get_string_member (families->pdata[i], "name");
      const char *pattern = json_object_get_string_member (families->pdata[i], "input");
      g_autoptr (PegratParser) parser =
          parser_for (json_object_get_string_member (families->pdata[i], "grammar"));

      g_object_set (parser, "memo-mode", mode, "disabled-passes", disabled, NULL);

      guint64 few = steps_at (parser, pattern, count);
      guint64 many = steps_at (parser, pattern, 10 * count);
      cr_expect (many <= 11 * few, "%s: %" G_GUINT64_FORMAT " steps, then %" G_GUINT64_FORMAT, name,
                 few, many);
    }
}

Test (growth, families_under_auto)
{
  check_families ("tests/cases/growth.jsonl", PEGRAT_MEMO_MODE_AUTO, NULL, 10000);
  check_families ("tests/cases/more-growth.jsonl", PEGRAT_MEMO_MODE_AUTO, NULL, 10000);
}

Test (growth, families_under_full)
{
  check_families ("tests/cases/growth.jsonl", PEGRAT_MEMO_MODE_FULL, NULL, 10000);
  check_families ("tests/cases/more-growth.jsonl", PEGRAT_MEMO_MODE_FULL, NULL, 3000);
}

Test (growth, families_without_the_optimiser)
{
  check_families ("tests/cases/growth.jsonl", PEGRAT_MEMO_MODE_AUTO, "all", 2000);
  check_families ("tests/cases/more-growth.jsonl", PEGRAT_MEMO_MODE_AUTO, "all", 3000);
}

Test (growth, what_the_proof_must_accept)
{
  static const char *const grammars[] = {
    "S <- (A / .)*  A <- 'a'* 'b' A?",
    "E <- E:1 '+' E:2 / E:2 '*' E:3 / '-' E:4 / '(' E ')' / 'n'",
    "S <- S 'x' / 'a' / S 'y' / ''",
    "A <- A A 'x' / A 'y' / 'n'",
    "P <- C / V / 'x'  C <- P '(' P ')'  V <- I / P '.x'  I <- P '[' P ']'",
    "L <- P '.x' / 'x'  P <- P '(n)' / L",
    "S <- $unread< 'a' > 'b'",
  };

  FOR_EACH (text, grammars)
    {
      g_autoptr (PegratGrammar) grammar = load (*text);
      g_autofree char *reason = NULL;

      cr_expect (pegrat_grammar_is_linear (grammar, &reason), "%s: %s", *text, reason);
    }
}

Test (growth, a_refusal_names_rules_and_reason)
{
  static const struct
  {
    const char *grammar;
    const char *reason;
  } cases[] = {
    { "S <- Tag  Tag <- $name< [a-z]+ > $name", "Tag has a back-reference" },
    { "A <- B 'z' / A 'a' / 'a'  B <- !B 'b'+ / B 'c' / A",
      "in the cycle A, B, B grows inside a step of A" },
    { "S <- ('#' / %aligned 'a')*", "a loop in S depends on the rule's column" },
    { "S <- ((. %indented){0,50}){0,50}", "a loop in S depends on the rule's column" },
    { "S <- S %indented 'a' / 'a'", "S is left-recursive and tests its column" },
    { "S <- 'a' (%indented T)*  T <- '(' T? ')'", "repeats something recursive" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratGrammar) grammar = load (item->grammar);
      g_autofree char *reason = NULL;

      cr_assert_not (pegrat_grammar_is_linear (grammar, &reason));
      assert_contains (reason, item->reason);
    }
}

Test (growth, ordinary_json_needs_almost_no_memo)
{
  g_autoptr (PegratGrammar) grammar = load_shipped ("json");
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  g_autoptr (GBytes) sample = read_source_file ("examples/grammars/samples/sample.json");
  g_autoptr (GString) input = g_string_new ("[0");

  while (input->len < 10000000)
    g_string_append (g_string_append_c (input, ','), g_bytes_get_data (sample, NULL));
  g_string_append_c (input, ']');
  g_object_set (parser, "build-tree", FALSE, NULL);
  cr_assert (accepts (parser, input->str, input->len));
  cr_assert_lt (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_PEAK_MEMORY), 1000000);
}

Test (growth, entries_behind_the_last_choice_are_dropped)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- (L '!' / L ';')*  L <- ('a' 'b'?)*");
  g_autofree char *line = expand ("{a};", 300);
  g_autofree char *pattern = g_strdup_printf ("{%s}", line);

  g_object_set (parser, "build-tree", FALSE, NULL);
  steps_at (parser, pattern, 10000);
  cr_assert_gt (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_MEMO_ENTRIES), 50000);
  cr_assert_lt (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_PEAK_MEMO_MEMORY), 500000);
}
