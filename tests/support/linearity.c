#include "linearity.h"

#include "engine/backstop.h"

#include <string.h>

enum
{
  SHORTEST = 120,
  LONGEST = 10000,
  FACTOR = 3,
  HEADROOM = 8, /* under the backstop */

  /* What allowance() in recovery/hurry.c lets the shortcuts add, for each step and each byte. */
  SHORTCUT_FACTOR = 2,
  SHORTCUT_STEPS = 1000
};

PgrOptions
options_for_way (PegratGrammar *grammar, Way way)
{
  PgrOptions options = pgr_default_options (grammar);

  options.build_tree = way != WAY_MATCH;
  options.memo_mode = way == WAY_FULL ? PEGRAT_MEMO_MODE_FULL : PEGRAT_MEMO_MODE_AUTO;
  if (way == WAY_NO_PASSES)
    {
      options.passes = 0;
      options.tuning = PGR_FINEST_TUNING;
    }
  return options;
}

typedef struct
{
  double steps;
  double bytes;
  gboolean near_limit;
} Cost;

static Cost
cost_of (const PgrOptions *options, InputFunc make_input, gconstpointer data, int count)
{
  char *input = make_input (count, data);
  gsize length = strlen (input);
  g_autoptr (GBytes) bytes = g_bytes_new_take (input, length);
  g_auto (PgrReport) report = { 0 };
  const PgrProgram *program = pgr_options_program (options, FALSE, NULL);

  pgr_parse (options, (PgrInput){ .bytes = bytes }, &report);

  /* Repairs and the second looks at labels may use up budgets of their own. */
  gboolean has_own_budget = options->recover || program->catalog->sites->len > 0;
  guint64 steps = report.statistics[PEGRAT_STATISTIC_STEPS];
  return (Cost){ (double) steps, (double) length + 1,
                 g_error_matches (report.error, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_STEPS)
                     || (!has_own_budget && steps > pgr_backstop (program, length) / HEADROOM) };
}

/* Quadratic work triples the steps for each byte, at every length. Linear work can rise as steeply
 * for a while, until loops are long enough to be stored, so a rise is measured again. */
static char *
find_lasting_rise (PgrOptions options, InputFunc make_input, gconstpointer data)
{
  g_autoptr (GString) account = g_string_new ("steps for each byte:");
  Cost few = cost_of (&options, make_input, data, SHORTEST);

  for (int count = SHORTEST * FACTOR; count <= LONGEST && !few.near_limit; count *= FACTOR)
    {
      Cost many = cost_of (&options, make_input, data, count);

      if (many.steps / many.bytes <= 1.15 * few.steps / few.bytes && !many.near_limit)
        return NULL;
      g_string_append_printf (account, " %.0f", many.steps / many.bytes);
      few = many;
    }
  if (few.near_limit)
    g_string_append (account, " near the step limit");
  return g_string_free (g_steal_pointer (&account), FALSE);
}

/* Explaining takes shortcuts only in long input, and may waste a budget on them that fills up
 * slowly. A rise from that is no fault if the run without them is linear and the budget holds. */
char *
find_steep_growth (PgrOptions options, InputFunc make_input, gconstpointer data)
{
  g_autofree char *rise = find_lasting_rise (options, make_input, data);
  PgrOptions plain = options;

  if (rise == NULL)
    return NULL;
  plain.shortcuts_from = G_MAXUINT32;

  g_autofree char *plain_rise = find_lasting_rise (plain, make_input, data);
  if (plain_rise != NULL)
    return g_steal_pointer (&rise);

  Cost with = cost_of (&options, make_input, data, FACTOR * LONGEST);
  Cost without = cost_of (&plain, make_input, data, FACTOR * LONGEST);
  return with.near_limit
                 || with.steps > SHORTCUT_FACTOR * without.steps + SHORTCUT_STEPS * with.bytes
             ? g_steal_pointer (&rise)
             : NULL;
}
