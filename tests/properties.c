/* Random grammars, against the literal interpreter and across every way of running them. */
#include "helpers.h"
#include "support/differential.h"
#include "support/enumeration.h"
#include "support/trials.h"

TestSuite (properties, .timeout = 600);

/* PEGRAT_TEST_SEED gives other cases than the usual ones. */
static GRand *
new_random (guint32 stream)
{
  const char *seed = g_getenv ("PEGRAT_TEST_SEED");

  return g_rand_new_with_seed (
      stream + 100 * (seed != NULL ? (guint32) g_ascii_strtoull (seed, NULL, 10) : 0));
}

/* Returns how many pairs the reference finished. */
static int
try_grammars (Dialect dialect, gboolean repetitive, int n_grammars, int n_inputs)
{
  g_autoptr (GRand) random = new_random (2 * dialect + repetitive);
  Dice dice = { .random = random };
  int n_compared = 0;

  for (int i = 0; i < n_grammars; i++)
    {
      g_autoptr (Model) model = generate_model (&dice, dialect);

      if (repetitive)
        restart_everywhere (model, 2 + roll (&dice, 6));

      g_autofree char *text = model_to_text (model);
      g_autoptr (PegratGrammar) grammar = load (text);
      for (int j = 0; j < n_inputs; j++)
        {
          g_autofree char *input = repetitive
                                       ? generate_repetitive_input (&dice, 4 + roll (&dice, 20))
                                       : generate_input (&dice, model, 10);
          gboolean compared = FALSE;
          g_autofree char *fault = compare_with_reference (model, grammar, input, &dice, &compared);

          cr_assert (fault == NULL, "%son '%s': %s", text, input, fault);
          n_compared += compared;
        }
    }
  return n_compared;
}

Test (properties, the_papers_grammars)
{
  cr_assert_geq (try_grammars (DIALECT_PAPER, FALSE, 4000, 6), 20000);
}

Test (properties, trees) { cr_assert_geq (try_grammars (DIALECT_TREES, FALSE, 1500, 4), 5000); }

Test (properties, captures)
{
  cr_assert_geq (try_grammars (DIALECT_CAPTURES, FALSE, 1500, 4), 5000);
}

Test (properties, recovery)
{
  cr_assert_geq (try_grammars (DIALECT_RECOVERY, FALSE, 1500, 4), 500);
}

Test (properties, long_repetitive_inputs)
{
  for (Dialect dialect = 0; dialect < N_DIALECTS; dialect++)
    cr_assert_geq (try_grammars (dialect, TRUE, 500, 3), 100);
}

/* The quick part of make soak. */
static TrialCounts
run_trials (Source source, int count)
{
  g_autoptr (GRand) random = new_random (20 + source);
  TrialCounts counts = { 0 };

  for (int i = 0; i < count; i++)
    {
      Dice dice = { .random = random };
      g_autoptr (Model) model = generate_from (source, &dice);
      g_autofree char *fault = run_trial (model, &dice, &counts);

      cr_assert (fault == NULL, "%s", fault);
    }
  cr_assert_geq (counts.compared, count);
  return counts;
}

Test (properties, proven_grammars_are_linear)
{
  TrialCounts counts = run_trials (SOURCE_PLAIN, 200);

  cr_assert_geq (counts.proven, counts.recursive * 4 / 5);
}

Test (properties, left_edges)
{
  TrialCounts counts = run_trials (SOURCE_EDGES, 200);

  cr_assert_geq (counts.proven, counts.recursive / 2);
}

Test (properties, nested_entries) { run_trials (SOURCE_NESTS, 100); }

Test (properties, the_rich_notation) { run_trials (SOURCE_RICH, 200); }

Test (properties, cuts) { run_trials (SOURCE_CUTS, 200); }

Test (properties, columns) { run_trials (SOURCE_COLUMNS, 200); }

Test (properties, every_tiny_grammar)
{
  g_autoptr (GRand) random = new_random (30);
  TrialCounts counts = { 0 };

  for (guint64 i = 0; i < count_grammars (3); i++)
    {
      g_autoptr (Model) model = enumerate_grammar (3, i);
      g_autofree char *fault =
          model != NULL ? run_trial (model, &(Dice){ .random = random }, &counts) : NULL;

      cr_assert (fault == NULL, "%s", fault);
    }
  cr_assert_gt (counts.recursive, 0);
  cr_assert_eq (counts.proven, counts.recursive);
}
