/* Inputs that pass a limit. */
#include "helpers.h"
#include "support/differential.h"

TestSuite (limits, .timeout = 300);

static GError *
refusal (PegratParser *parser, const char *input)
{
  GError *error = NULL;

  cr_assert_null (pegrat_parser_parse_string (parser, input, -1, &error));
  cr_assert (error->domain == PEGRAT_LIMIT_ERROR, "%s", error->message);
  return error;
}

Test (limits, each_is_named_and_can_be_lifted)
{
  static const struct
  {
    PegratLimit limit;
    gint64 value;
    const char *name;
  } cases[] = {
    { PEGRAT_LIMIT_INPUT_SIZE, 100, "max-input-size" },
    { PEGRAT_LIMIT_DEPTH, 100, "max-depth" },
    { PEGRAT_LIMIT_STEPS, 100, "max-steps" },
    { PEGRAT_LIMIT_MEMORY, 10000, "max-memory" },
    { PEGRAT_LIMIT_ERRORS, 10, "max-errors" },
  };
  g_autoptr (PegratParser) parser =
      parser_for ("S <- '(' S ')' / (Item / &'?' %recover(.))*  Item <- 'x'");
  g_autofree char *many_errors = expand ("{(}{?}{)}", 1000);
  g_autofree char *deep = expand ("{(}{x}{)}", 1000);

  for (guint i = 0; i < 3 * G_N_ELEMENTS (cases); i++)
    {
      PegratLimit limit = cases[i / 3].limit;

      g_object_set (parser, "memo-mode", i % 3, NULL);
      pegrat_parser_set_limit (parser, limit, cases[i / 3].value);

      g_autoptr (GError) error = refusal (parser, many_errors);
      cr_assert_eq (error->code, (int) limit);
      assert_contains (error->message, cases[i / 3].name);
      pegrat_parser_set_limit (parser, limit, 0);
      cr_assert (accepts (parser, deep, strlen (deep)));
    }
}

Test (limits, errors_up_to_the_limit_are_reported)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- ('x' / &'?' %recover(.))*");
  static const char *const inputs[] = { "{?x}", "{?x}!" };

  FOR_EACH (pattern, inputs)
    {
      g_autofree char *input = expand (*pattern, 101);
      g_autoptr (GError) error = refusal (parser, input);
      g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (parser);

      cr_assert (error->code == PEGRAT_LIMIT_ERROR_ERRORS && diagnostics->len == 101);
      cr_assert_not (accepts (parser, input, 200));
    }
}

Test (limits, the_default_depth)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- '(' S ')' / 'x'");
  g_autofree char *deep = expand ("{(}x{)}", 1000000);
  g_autofree char *deeper = expand ("{(}", 5000000);
  g_autoptr (GError) error = refusal (parser, deeper);

  cr_assert_eq (error->code, PEGRAT_LIMIT_ERROR_DEPTH);
  cr_assert (accepts (parser, deep, strlen (deep)));
}

Test (limits, the_default_steps_name_the_busiest_rule)
{
  static const struct
  {
    const char *grammar;
    PegratMemoMode mode;
    const char *input;
  } cases[] = {
    { "S <- (Scan / .)*  Scan <- 'a'* 'b'", PEGRAT_MEMO_MODE_NONE, "{a}" },
    { "S <- (Scan '!' / .)*  Scan <- Scan $x / $x< 'a' >", PEGRAT_MEMO_MODE_AUTO, "{a}" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratParser) parser = parser_for (item->grammar);
      g_autofree char *input = expand (item->input, 20000);

      g_object_set (parser, "memo-mode", item->mode, "build-tree", FALSE, NULL);

      g_autoptr (GError) error = refusal (parser, input);
      cr_assert_eq (error->code, PEGRAT_LIMIT_ERROR_STEPS);
      assert_contains (error->message, "the busiest rule is 'Scan'");
    }
}

Test (limits, an_endless_stream_is_refused)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- .*");
  g_autoptr (GFile) zeroes = g_file_new_for_path ("/dev/zero");
  g_autoptr (GError) as_input = NULL;
  g_autoptr (GError) as_grammar = NULL;

  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_INPUT_SIZE, 1000000);
  cr_assert_null (pegrat_parser_parse_file (parser, zeroes, NULL, &as_input));
  cr_assert_null (pegrat_grammar_new_from_file (zeroes, NULL, &as_grammar));
  cr_assert (g_error_matches (as_input, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_INPUT_SIZE));
  cr_assert (g_error_matches (as_grammar, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_TOO_COMPLEX));
}

static void
check_memory_limits (PgrOptions options, const char *input)
{
  g_autofree char *expected = describe_parse (&options, input, strlen (input), PEGRAT_FORMAT_JSON);

  for (gint64 limit = 1, n_enough = 0; n_enough < 20; limit += 16 + limit / 200)
    {
      options.limits[PEGRAT_LIMIT_MEMORY] = limit;

      g_autofree char *actual =
          describe_parse (&options, input, strlen (input), PEGRAT_FORMAT_JSON);
      cr_assert (actual == NULL || g_str_equal (actual, expected), "with %d bytes: %s\nnot %s",
                 (int) limit, actual, expected);
      n_enough += actual != NULL;
    }
}

/* Each allocation fails at one limit or another. */
Test (limits, memory_can_run_out_anywhere)
{
  static const char *const cases[][2] = {
    { "S <- (L ';' / .){,5} L  L <- P '.x' / 'x'  P <- P '(n)' / L", "x.x.xx{(n).x}" },
    { "S <- (E ';' / .){,4} f:_e  _e <- E+  E <- E '+' < N > / N  N <- 'n'", "n{+n}" },
    { "S <- (A '!' / .) A  A <- (B / ~C)*  B <- < 'b' > ' '*  C <- 'c' B", "{b cb}" },
    { "S <- ($x< [ab] > $y< . > $x $y)* A  A <- 'x'* '!' / 'x'*", "{abab}{x}" },
    { "S <- (T / &'?' %recover(.))* '.'  T <- < [a-z] T? >", "?{a}?a!" },
    { "S <- (T / &'?' %recover(.))*  T <- < [a-z] T? >", "{a}?a" },
    { "S <- A  A <- B  B <- '(' A ')' / 'x'", "{(}x{)}" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratGrammar) grammar = load ((*item)[0]);
      g_autofree char *input = expand ((*item)[1], 70);
      PgrOptions options = pgr_default_options (grammar);

      options.tuning = PGR_FINEST_TUNING;
      check_memory_limits (options, input);
      options.passes = 0;
      options.collapse = TRUE;
      check_memory_limits (options, input);
    }
}
