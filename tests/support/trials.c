#include "trials.h"

#include "differential.h"
#include "edges.h"
#include "importing.h"
#include "linearity.h"
#include "nests.h"

#include <string.h>

#define PICK(dice, array) (array)[roll (dice, G_N_ELEMENTS (array))]

enum
{
  N_SHORT_INPUTS = 3,
  N_LONG_INPUTS = 4,
  N_PIECES = 5
};

Model *
generate_from (Source source, Dice *dice)
{
  static const EdgeFeatures extras[] = { 0, 0, EDGES_CAPTURES, EDGES_LABELS, EDGES_SUGAR };
  EdgeFeatures rich = EDGES_TREES | PICK (dice, extras);

  switch (source)
    {
    case SOURCE_PLAIN:
      return generate_model (dice, DIALECT_PAPER);
    case SOURCE_EDGES:
      return generate_edge_model (dice, EDGES_ALONE);
    case SOURCE_NESTS:
      return generate_nest_model (dice);
    case SOURCE_RICH:
      return generate_edge_model (dice, rich);
    case SOURCE_CUTS:
      return generate_edge_model (dice, rich | EDGES_NAMES | EDGES_CUTS);
    default: /* a test may not be in an argument */
      return generate_edge_model (dice, (rich & ~EDGES_SUGAR) | EDGES_NAMES | EDGES_COLUMNS);
    }
}

/* Those with an odd index are repeated. */
typedef struct
{
  const char *pieces[N_PIECES];
} Pattern;

static gboolean
takes_blanks (const Model *model)
{
  for (guint i = 0; i < model->expressions->len; i++)
    {
      const ModelExpr *expr = model->expressions->pdata[i];

      if (expr->kind == MODEL_ALIGNED || expr->kind == MODEL_INDENTED)
        return TRUE;
    }
  return model->skips_blanks;
}

static Pattern
roll_pattern (const Model *model, Dice *dice)
{
  static const char *const runs[] = { "a", "a", "a", "b", "b", "ab", "ab", "ba", "aab", "c", "ac" };
  static const char *const blank_runs[] = { " ", "a ", "\n a", "a\n", "\n  ab", "b \n ", "\n" };
  static const char *const joints[] = { "", "", "", "a", "b", "c", "aa", "é" };
  gboolean blanks = takes_blanks (model);
  Pattern pattern;

  for (int i = 0; i < N_PIECES; i++)
    if (blanks && roll (dice, 2) == 0)
      pattern.pieces[i] = PICK (dice, blank_runs);
    else
      pattern.pieces[i] = i % 2 == 1 ? PICK (dice, runs) : PICK (dice, joints);
  if (roll (dice, 2) == 0)
    pattern.pieces[3] = "";

  /* No restart passes this, so the parse fails at its very end. */
  if (roll (dice, 3) == 0)
    pattern.pieces[N_PIECES - 1] = "?";
  return pattern;
}

static char *
pump (int count, gconstpointer data)
{
  const Pattern *pattern = data;
  GString *out = g_string_new (NULL);

  for (int i = 0; i < N_PIECES; i++)
    for (int times = i % 2 == 1 ? count : 1; times > 0; times--)
      g_string_append (out, pattern->pieces[i]);
  return g_string_free (out, FALSE);
}

/* The letters in order, each once, in a run or not at all. */
static char *
runs_of_letters (Dice *dice)
{
  GString *out = g_string_new (NULL);

  for (const char *letter = "abc"; *letter != '\0'; letter++)
    for (int times = roll (dice, 4) == 0 ? roll (dice, 2) : 3 + roll (dice, 10); times > 0; times--)
      g_string_append_c (out, *letter);
  return g_string_free (out, FALSE);
}

static char *
roll_input (const Model *model, Dice *dice, gboolean is_long, int round)
{
  Pattern pattern = roll_pattern (model, dice);

  if (is_long)
    return round == 0 ? runs_of_letters (dice) : pump (1 + roll (dice, 16), &pattern);
  return round == 0 ? pump (1 + roll (dice, 3), &pattern) : generate_input (dice, model, 10);
}

static char *
compare (const Model *model, Dice *dice, gboolean is_long, TrialCounts *counts)
{
  g_autofree char *text = model_to_text (model);
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (text, &error);

  if (grammar == NULL)
    return g_strdup_printf ("%sdoes not load: %s", text, error->message);
  for (int i = 0; i < (is_long ? N_LONG_INPUTS : N_SHORT_INPUTS); i++)
    {
      g_autofree char *input = roll_input (model, dice, is_long, i);
      gboolean compared = FALSE;
      g_autofree char *fault = compare_with_reference (model, grammar, input, dice, &compared);

      if (fault != NULL)
        return g_strdup_printf ("%son '%s': %s", text, input, fault);
      counts->compared += compared;
    }
  return NULL;
}

static char *
measure (const Model *model, Dice *dice, TrialCounts *counts)
{
  g_autofree char *text = model_to_text (model);
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (text, NULL);
  g_auto (GStrv) cycles = pegrat_grammar_list_cycles (grammar);
  gboolean proven = pegrat_grammar_is_linear (grammar, NULL);

  counts->recursive += cycles[0] != NULL;
  counts->proven += cycles[0] != NULL && proven;
  for (Way way = 0; proven && way < N_WAYS; way++)
    {
      Pattern pattern = roll_pattern (model, dice);
      PgrOptions options = options_for_way (grammar, way);

      options.recover = way == WAY_TREE && roll (dice, 12) == 0;

      g_autofree char *fault = find_steep_growth (options, pump, &pattern);
      if (fault != NULL)
        return g_strdup_printf ("%sis proven, but on '%s{%s}%s{%s}%s' in way %d%s, %s", text,
                                pattern.pieces[0], pattern.pieces[1], pattern.pieces[2],
                                pattern.pieces[3], pattern.pieces[4], way,
                                options.recover ? " with recovery" : "", fault);
    }
  return NULL;
}

char *
run_trial (Model *model, Dice *dice, TrialCounts *counts)
{
  char *fault = compare (model, dice, FALSE, counts);

  counts->grammars++;
  if (fault == NULL && roll (dice, 4) == 0)
    fault = compare_imported (model, dice);
  if (fault != NULL)
    return fault;

  restart_everywhere (model, 2 + roll (dice, 6));
  fault = compare (model, dice, TRUE, counts);
  if (fault != NULL)
    return fault;

  /* The first rule is now (Old '!' / .){0,n} Old. It becomes (Old '!' / !'?' .)*. */
  ModelExpr *restarts = model->bodies[0] = model->bodies[0]->first;
  ModelExpr *stop = model_add (model, (ModelExpr){ MODEL_LITERAL, "?" });
  ModelExpr *guard = model_add (model, (ModelExpr){ MODEL_NOT, .first = stop });
  restarts->most = -1;
  restarts->first->second = model_add (
      model, (ModelExpr){ MODEL_SEQUENCE, .first = guard, .second = restarts->first->second });
  return measure (model, dice, counts);
}
