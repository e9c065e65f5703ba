/* Random grammars, against the literal interpreter and across every way of running them. */
#include "helpers.h"
#include "support/differential.h"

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

static guint64
steps_on (PegratParser *parser, guint32 seed, int count)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autofree char *input = generate_repetitive_input (&(Dice){ .random = random }, count);

  cr_assert (accepts (parser, input, strlen (input)));
  return pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
}

/* Quadratic would be 25 times, at every length. Linear work can rise as steeply for a while, until
 * the loops are long enough to be stored, so a steep rise is measured again on longer input. */
static gboolean
measures_linear (PegratParser *parser, guint32 seed)
{
  enum
  {
    SHORTEST = 200,
    LONGEST = 25000,
    FACTOR = 5
  };
  guint64 few = steps_on (parser, seed, SHORTEST);

  for (int count = SHORTEST * FACTOR; count <= LONGEST; count *= FACTOR)
    {
      guint64 many = steps_on (parser, seed, count);

      if (many <= few * (FACTOR + 1))
        return TRUE;
      few = many;
    }
  return FALSE;
}

Test (properties, proven_grammars_are_linear)
{
  enum
  {
    N_GRAMMARS = 1000
  };
  g_autoptr (GRand) random = new_random (99);
  Dice dice = { .random = random };
  int n_recursive = 0;
  int n_proven = 0;

  for (int i = 0; i < N_GRAMMARS; i++)
    {
      g_autoptr (Model) model = generate_model (&dice, DIALECT_PAPER);
      restart_everywhere (model, 0);

      g_autofree char *text = model_to_text (model);
      g_autoptr (PegratGrammar) grammar = load (text);
      g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
      g_auto (GStrv) cycles = pegrat_grammar_list_cycles (grammar);
      n_recursive += cycles[0] != NULL;
      if (!pegrat_grammar_is_linear (grammar, NULL))
        continue;
      n_proven += cycles[0] != NULL;

      /* Under full, no threshold hides the trend on short inputs. */
      for (int way = 0; way < 3; way++)
        {
          guint32 seed = g_rand_int (random);

          g_object_set (parser, "build-tree", FALSE, "memo-mode",
                        way == 0 ? PEGRAT_MEMO_MODE_AUTO : PEGRAT_MEMO_MODE_FULL, NULL);
          cr_assert (measures_linear (parser, seed), "%swith seed %u", text, seed);
        }
    }
  g_printerr ("the proof accepts %d of %d random left-recursive grammars\n", n_proven, n_recursive);
  cr_assert_geq (n_proven, n_recursive / 2);
}
