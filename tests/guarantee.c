/* Grammars that were once quadratic, wrong or unproven, and others of their kinds. */
#include "helpers.h"
#include "support/differential.h"
#include "support/linearity.h"

TestSuite (guarantee, .timeout = 600);

static char *
expand_pattern (int count, gconstpointer pattern)
{
  return expand (pattern, count);
}

static void
check_case (JsonObject *item)
{
  const char *name = json_object_get_string_member (item, "name");
  const char *want = json_object_get_string_member (item, "want");
  const char *pattern = json_object_get_string_member (item, "input");
  g_autoptr (PegratGrammar) grammar = load (json_object_get_string_member (item, "grammar"));
  g_autofree char *reason = NULL;
  g_autofree char *input = expand (pattern, 12);
  gboolean proven = pegrat_grammar_is_linear (grammar, &reason);
  g_autofree char *difference =
      compare_ways (pgr_default_options (grammar), input, strlen (input), PGR_PASS_GUARDS);

  cr_expect (difference == NULL, "%s: %s", name, difference);
  cr_expect (proven || !g_str_equal (want, "linear"), "%s: %s", name, reason);
  for (Way way = 0; (proven || g_str_equal (want, "fast")) && way < N_WAYS; way++)
    {
      g_autofree char *fault =
          find_steep_growth (options_for_way (grammar, way), expand_pattern, pattern);

      cr_expect (fault == NULL, "%s, way %d: %s", name, way, fault);
    }
}

static void
check_file (const char *relative)
{
  g_autoptr (GPtrArray) cases = read_cases (relative);

  for (guint i = 0; i < cases->len; i++)
    check_case (cases->pdata[i]);
}

Test (guarantee, cases) { check_file ("tests/cases/guarantee.jsonl"); }

Test (guarantee, more_cases) { check_file ("tests/cases/more-guarantee.jsonl"); }

Test (guarantee, a_field_goes_with_its_hidden_node)
{
  static const struct
  {
    const char *grammar;
    gboolean has_field;
  } cases[] = {
    { "S <- ~(f:B)  B <- 'a'^l  l <- .", FALSE },
    { "S <- f:(~B)  B <- 'a'^l  l <- .", TRUE },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratGrammar) grammar = load (item->grammar);
      PgrOptions options = pgr_default_options (grammar);

      options.passes = 0;
      g_autofree char *tree = describe_parse (&options, "x", 1, PEGRAT_FORMAT_TREE);
      cr_expect_eq (strstr (tree, "f: l") != NULL, item->has_field, "%s", tree);
    }
}

Test (guarantee, the_verdict_is_for_the_start_rule)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- 'a'  T <- $x< . > $x");
  g_autoptr (GError) error = NULL;
  g_autofree char *reason = NULL;

  cr_assert (pegrat_parser_is_linear (parser, NULL, NULL));
  g_object_set (parser, "start-rule", "T", NULL);
  cr_assert_not (pegrat_parser_is_linear (parser, &reason, NULL));
  assert_contains (reason, "T has a back-reference");
  g_object_set (parser, "start-rule", "U", NULL);
  cr_assert_not (pegrat_parser_is_linear (parser, NULL, &error));
  cr_assert (g_error_matches (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_UNDEFINED));
}

/* Its first error is at the end, after every rule has been tried at every bracket. The steps are
 * those of the parse and of its explanation. */
Test (guarantee, the_notations_grammar_rejects_open_brackets_cheaply)
{
  g_autoptr (PegratGrammar) grammar = load_shipped ("peg");
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  g_autofree char *input = expand ("A <- {B(}", 5000);

  cr_assert_not (accepts (parser, input, strlen (input)));
  cr_assert_lt (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS),
                3000 * strlen (input));
}
