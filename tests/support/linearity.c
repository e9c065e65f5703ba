#include "linearity.h"

#include "engine/backstop.h"

#include <string.h>

enum
{
  SHORTEST = 120,
  LONGEST = 10000,
  FACTOR = 3,
  HEADROOM = 8 /* under the backstop */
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
char *
find_steep_growth (PgrOptions options, InputFunc make_input, gconstpointer data)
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
