/* Recovery on random grammars, on damaged samples, and on input that is made to be costly. */
#include "helpers.h"
#include "support/differential.h"
#include "support/edges.h"
#include "support/recovered.h"

TestSuite (recovery_properties, .timeout = 600);

/* PEGRAT_TEST_SEED gives other cases than the usual ones. */
static GRand *
new_random (guint32 stream)
{
  const char *seed = g_getenv ("PEGRAT_TEST_SEED");

  return g_rand_new_with_seed (
      stream + 100 * (seed != NULL ? (guint32) g_ascii_strtoull (seed, NULL, 10) : 0));
}

static PgrOptions
limited_options (PegratGrammar *grammar)
{
  PgrOptions options = pgr_default_options (grammar);

  options.limits[PEGRAT_LIMIT_STEPS] = 100000;
  options.limits[PEGRAT_LIMIT_MEMORY] = 4000000;
  return options;
}

Test (recovery_properties, random_grammars_give_one_sound_tree_in_every_way)
{
  g_autoptr (GRand) random = new_random (1);
  Dice dice = { .random = random };
  int n_repaired = 0;

  for (int i = 0; i < 600; i++)
    {
      g_autoptr (Model) model = generate_model (&dice, i % N_DIALECTS);
      g_autofree char *text = model_to_text (model);
      g_autofree char *input = generate_input (&dice, model, 14);
      g_autoptr (PegratGrammar) grammar = load (text);
      PgrOptions options = limited_options (grammar);
      gboolean repaired;

      options.recover = TRUE;
      options.prefix = roll (&dice, 8) == 0;
      options.collapse = roll (&dice, 4) == 0;
      options.build_tree = roll (&dice, 8) != 0;

      g_autofree char *fault = check_recovery (options, input, strlen (input), &repaired);
      if (fault == NULL && roll (&dice, 4) == 0)
        fault = compare_ways (options, input, strlen (input), roll (&dice, PGR_ALL_PASSES));
      cr_assert (fault == NULL, "%son '%s': %s", text, input, fault);
      n_repaired += repaired;
    }
  cr_assert_geq (n_repaired, 300);
}

static void
assert_shortcuts_change_nothing (PgrOptions options, const char *input, const char *name)
{
  options.shortcuts_from = G_MAXUINT32;

  g_autofree char *slow = describe_parse (&options, input, strlen (input), PEGRAT_FORMAT_STRING);
  options.shortcuts_from = 0;

  g_autofree char *quick = describe_parse (&options, input, strlen (input), PEGRAT_FORMAT_STRING);
  cr_assert (slow == NULL || quick == NULL || g_str_equal (slow, quick),
             "%s on '%s':\n%s\nand not\n%s", name, input, quick, slow);
}

Test (recovery_properties, shortcuts_do_not_change_an_error)
{
  g_autoptr (GRand) random = new_random (2);
  Dice dice = { .random = random };

  for (int i = 0; i < 200; i++)
    {
      g_autoptr (Model) model = generate_model (&dice, i % N_DIALECTS);
      g_autofree char *rules = model_to_text (model);
      g_autofree char *text =
          g_strdup_printf ("Many <- (%s / %s)* '!'\n%s", model_rule_name (model, 0),
                           i % 3 == 0 ? "[ab]" : "[a-z]", rules);
      g_autofree char *input = generate_repetitive_input (&dice, 400);
      g_autoptr (PegratGrammar) grammar = load (text);

      assert_shortcuts_change_nothing (limited_options (grammar), input, text);
    }
}

static void
damage (GString *text, GRand *random)
{
  static const char *const noise[] = {
    "", "", "(", "]", "\"", "\n", " x ", ",", "\xff", "=", "--"
  };
  gssize at = g_rand_int_range (random, 0, (gint32) text->len);
  gssize lost = g_rand_int_range (random, 0, 4);

  g_string_erase (text, at, MIN (lost, (gssize) text->len - at));
  g_string_insert (text, at, noise[g_rand_int_range (random, 0, G_N_ELEMENTS (noise))]);
}

Test (recovery_properties, damaged_samples)
{
  static const char *const samples[][3] = {
    { "json", "sample.json", "," },      { "toml", "sample.toml", "" },
    { "lua", "sample.lua", "" },         { "csv", "sample.csv", "" },
    { "calc", "sample.calc", "+" },      { "peg", "sample.peg", "" },
    { "keyfile", "sample.desktop", "" },
  };
  g_autoptr (GRand) random = new_random (3);

  FOR_EACH (sample, samples)
    for (guint i = 0; i < 12; i++)
      {
        g_autofree char *path = g_strconcat ("examples/grammars/samples/", (*sample)[1], NULL);
        g_autoptr (GBytes) bytes = read_source_file (path);
        g_autoptr (PegratGrammar) grammar = load_shipped ((*sample)[0]);
        g_autoptr (GString) text = g_string_new (sample == samples ? "[" : "");
        gboolean repaired;

        for (guint copy = 0; copy <= i; copy++)
          g_string_append_len (g_string_append (text, copy > 0 ? (*sample)[2] : ""),
                               g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
        for (guint n = 0; n <= i % 4; n++)
          damage (text, random);

        PgrOptions options = pgr_default_options (grammar);
        assert_shortcuts_change_nothing (options, text->str, path);
        options.shortcuts_from = 0;

        g_autofree char *fault = check_recovery (options, text->str, text->len, &repaired);
        cr_assert (fault == NULL, "%s: %s", text->str, fault);
      }
}

static guint64
steps_to_recover (const char *name, const char *input, gsize length)
{
  g_autoptr (PegratGrammar) grammar = load_shipped (name);
  g_autoptr (GBytes) bytes = g_bytes_new (input, length);
  g_auto (PgrReport) report = { 0 };
  PgrOptions options = pgr_default_options (grammar);

  options.recover = TRUE;
  options.limits[PEGRAT_LIMIT_ERRORS] = 0;
  pgr_parse (&options, (PgrInput){ .bytes = bytes }, &report);
  cr_assert (report.tree != NULL && report.error != NULL, "%s: %.40s", name, input);
  return report.statistics[PEGRAT_STATISTIC_STEPS];
}

Test (recovery_properties, steps_are_linear_with_no_limit_on_errors)
{
  static const struct
  {
    const char *grammar;
    const char *pattern;
    guint count;
  } cases[] = {
    { "json", "{[}", 2000 },
    { "json", "{]}", 500 },
    { "json", "[{[1, 2, 3, 4 5], }1]", 150 },
    { "toml", "{key = [1, 2]\nother 3\n}", 40 },
    { "calc", "{(1 + }", 1000 },
    { "calc", "{1 + 2 * 3 * / 4 - }5", 100 },
  };

  FOR_EACH (item, cases)
    {
      g_autofree char *small = expand (item->pattern, item->count);
      g_autofree char *large = expand (item->pattern, 8 * item->count);
      guint64 few = steps_to_recover (item->grammar, small, strlen (small));
      guint64 many = steps_to_recover (item->grammar, large, strlen (large));

      cr_expect (many <= 12 * few, "%s: %" G_GUINT64_FORMAT " steps, then %" G_GUINT64_FORMAT,
                 item->pattern, few, many);
    }
}

static gboolean
recover_long_input (const char *text, const char *input)
{
  g_autoptr (PegratGrammar) grammar = load (text);
  PgrOptions options = pgr_default_options (grammar);
  gboolean repaired;

  options.recover = TRUE;
  options.limits[PEGRAT_LIMIT_STEPS] = 3000000;

  g_autofree char *fault = check_recovery (options, input, strlen (input), &repaired);
  cr_assert (fault == NULL, "%s\non '%s': %s", text, input, fault);
  return repaired;
}

/* Only an input of some length has saved states, and those may be in the middle of a growth step.
 */
Test (recovery_properties, a_saved_state_may_have_open_scopes)
{
  g_autoptr (GRand) random = new_random (5);
  Dice dice = { .random = random };
  g_autofree char *known = expand ("{aab}?", 360);
  int n_repaired = 0;

  recover_long_input ("S <- (A '!' / !'?' .)*\n"
                      "A <- '' B* 'b' / 'a' &B / [ab] . !B 'b'\n"
                      "B <- !(B 'c') !B A A 'a' / 'a' B\n",
                      known);
  for (int i = 0; i < 20; i++)
    {
      g_autoptr (Model) model = generate_edge_model (&dice, i % 2 == 0 ? EDGES_ALONE : EDGES_TREES);
      g_autofree char *text = model_to_text (model);
      g_autofree char *run = generate_repetitive_input (&dice, 400);
      g_autofree char *input = g_strconcat (run, "?", NULL);

      n_repaired += recover_long_input (text, input);
    }
  cr_assert_gt (n_repaired, 0);
}

Test (recovery_properties, steps_are_linear_on_random_bytes)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  char noise[40000];

  for (gsize i = 0; i < sizeof noise; i++)
    noise[i] = (char) g_rand_int (random);
  cr_assert_leq (steps_to_recover ("json", noise, sizeof noise),
                 12 * steps_to_recover ("json", noise, sizeof noise / 8));
}

/* Each iteration of the first loop reads to the end, so no shortcut through it is of any use. */
Test (recovery_properties, shortcuts_waste_little)
{
  g_autoptr (PegratGrammar) grammar =
      load ("S <- (L '!' / !'?' .)*  L <- L 'a' / L 'b' M / 'a'  M <- L? 'a'?");
  g_autofree char *input = expand ("{aab}?", 20000);
  g_autoptr (GBytes) bytes = g_bytes_new (input, strlen (input));
  PgrOptions options = pgr_default_options (grammar);
  g_auto (PgrReport) with = { 0 };
  g_auto (PgrReport) without = { 0 };

  pgr_parse (&options, (PgrInput){ .bytes = bytes }, &with);
  options.shortcuts_from = G_MAXUINT32;
  pgr_parse (&options, (PgrInput){ .bytes = bytes }, &without);
  cr_assert_str_eq (with.error->message, without.error->message);
  cr_assert_lt (with.statistics[PEGRAT_STATISTIC_STEPS],
                without.statistics[PEGRAT_STATISTIC_STEPS] * 3 / 2);
}

/* Only a program with a translation can ever be given executable memory. */
Test (recovery_properties, shortcuts_are_native_only_if_the_parse_is)
{
  g_autoptr (PegratGrammar) grammar = load_shipped ("json");
  PgrOptions options = pgr_default_options (grammar);
  const PgrPasses choices[] = { PGR_ALL_PASSES, PGR_ALL_PASSES & ~PGR_PASS_NATIVE, 0 };

  FOR_EACH (passes, choices)
    {
      options.passes = *passes;
      cr_expect_eq (pgr_options_explainer_with (&options, PGR_LOWER_SHORTCUTS, NULL)->translation
                        != NULL,
                    *passes == PGR_ALL_PASSES);
      cr_expect_null (pgr_options_program (&options, TRUE, NULL)->translation);
    }
}

/* A span stops short of the mistake, also between the bytes of a character. */
Test (recovery_properties, shortcuts_through_long_tokens_do_not_change_an_error)
{
  static const char *const cases[][2] = {
    { "json", "[\"{añ€ }\\q\", 1]" },   { "json", "[\"{€€€}\" 1]" },
    { "json", "[\"{abcdefg\\n}\n\"]" }, { "toml", "a = '{x y z}' b\n" },
    { "lua", "--[[{a ] é}]] x = = 1" }, { "lua", "x = [==[{a]]b c}" },
  };

  FOR_EACH (item, cases)
    for (guint count = 300; count < 20000; count = 7 * count + 1)
      {
        g_autoptr (PegratGrammar) grammar = load_shipped ((*item)[0]);
        g_autofree char *input = expand ((*item)[1], count);
        PgrOptions options = pgr_default_options (grammar);

        assert_shortcuts_change_nothing (options, input, (*item)[0]);
        options.recover = TRUE;
        assert_shortcuts_change_nothing (options, input, (*item)[0]);
      }
}
