/* The data are the rolls that make a grammar and an input. Every memo mode, with the passes on and
 * off, agrees with the literal interpreter. */
#include "../support/differential.h"
#include "target.h"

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
  if (fault != NULL)
    g_error ("%son '%s': %s", text, input, fault);
  return 0;
}
