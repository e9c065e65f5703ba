/* The data are the rolls that make a grammar and an input. Every memo mode, with the passes on and
 * off, agrees with the literal interpreter. With recovery they all give one sound tree. */
#include "../support/differential.h"
#include "../support/recovered.h"
#include "target.h"

#include <string.h>

/* A search that uses up its budget would take minutes in all ways under the sanitizers. */
static gboolean
is_cheap (const PgrOptions *options, const char *input)
{
  g_autoptr (GBytes) bytes = g_bytes_new (input, strlen (input));
  g_auto (PgrReport) report = { 0 };

  pgr_parse (options, (PgrInput){ .bytes = bytes }, &report);
  return report.statistics[PEGRAT_STATISTIC_STEPS] < 300000;
}

static char *
try_recovery (PegratGrammar *grammar, const char *input, Dice *dice)
{
  PgrOptions options = pgr_default_options (grammar);
  gboolean repaired;

  options.recover = TRUE;
  options.shortcuts_from = 0;
  options.limits[PEGRAT_LIMIT_STEPS] = 100000;
  options.limits[PEGRAT_LIMIT_MEMORY] = 4000000;
  options.limits[PEGRAT_LIMIT_ERRORS] = roll (dice, 4);

  char *fault = check_recovery (options, input, strlen (input), &repaired);
  if (fault != NULL || !repaired || !is_cheap (&options, input))
    return fault;
  return compare_ways (options, input, strlen (input), 0);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  Dice dice = { .bytes = data, .n_bytes = size };
  gboolean repetitive = roll (&dice, 2);
  Dialect dialect = roll (&dice, N_DIALECTS);
  g_autoptr (Model) model = generate_model (&dice, dialect);

  if (repetitive)
    restart_everywhere (model, roll (&dice, 8));

  g_autofree char *text = model_to_text (model);
  g_autofree char *input = repetitive ? generate_repetitive_input (&dice, roll (&dice, 24))
                                      : generate_input (&dice, model, 16);
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (text, NULL);
  gboolean compared;
  g_autofree char *fault = compare_with_reference (model, grammar, input, &dice, &compared);
  if (fault == NULL && roll (&dice, 4) == 0)
    fault = try_recovery (grammar, input, &dice);
  if (fault != NULL)
    g_error ("%son '%s': %s", text, input, fault);
  return 0;
}
