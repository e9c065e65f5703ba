#include "differential.h"

#include "engines.h"
#include "reference.h"

#include <string.h>

enum
{
  MOST_STEPS = 300000,
  MOST_MEMORY = 4 * 1024 * 1024
};

char *
describe_parse (const PgrOptions *options, const char *input, gsize length, PegratFormat format)
{
  g_autoptr (GBytes) bytes = options->tuning.native_at_once
                                 ? bytes_before_guard_page (input, length)
                                 : g_bytes_new (input, length);
  g_auto (PgrReport) report = { 0 };

  pgr_parse (options, (PgrInput){ .bytes = bytes }, &report);
  if (report.error != NULL && report.error->domain == PEGRAT_LIMIT_ERROR)
    return NULL;

  g_autofree char *tree =
      report.tree != NULL ? pegrat_tree_to_string (report.tree, format) : g_strdup ("no match\n");
  GString *out = g_string_new_len (tree, (gssize) strlen (tree) - 1);
  for (guint i = 0; i < report.diagnostics->len; i++)
    {
      g_autofree char *text = pegrat_diagnostic_render (report.diagnostics->pdata[i], FALSE);

      g_string_append_printf (out, "\n%s", text);
    }
  return g_string_free (out, FALSE);
}

char *
compare_ways (PgrOptions options, const char *input, gsize length, PgrPasses passes)
{
  const struct
  {
    PegratMemoMode mode;
    PgrPasses passes;
    gboolean finest;
  } ways[] = {
    { PEGRAT_MEMO_MODE_NONE, 0, FALSE },
    { PEGRAT_MEMO_MODE_NONE, PGR_ALL_PASSES, FALSE },
    { PEGRAT_MEMO_MODE_AUTO, PGR_ALL_PASSES, FALSE },
    { PEGRAT_MEMO_MODE_AUTO, PGR_ALL_PASSES, TRUE },
    { PEGRAT_MEMO_MODE_AUTO, 0, TRUE },
    { PEGRAT_MEMO_MODE_AUTO, passes, TRUE },
    { PEGRAT_MEMO_MODE_FULL, PGR_ALL_PASSES, FALSE },
    { PEGRAT_MEMO_MODE_FULL, 0, TRUE },
  };
  g_autofree char *first = NULL;

  options.limits[PEGRAT_LIMIT_STEPS] = MOST_STEPS;
  options.limits[PEGRAT_LIMIT_MEMORY] = MOST_MEMORY;
  for (guint i = 0; i < G_N_ELEMENTS (ways); i++)
    {
      options.memo_mode = ways[i].mode;
      options.passes = ways[i].passes;
      options.tuning = ways[i].finest ? PGR_FINEST_TUNING : PGR_DEFAULT_TUNING;

      gboolean in_both =
          ways[i].passes == passes || (ways[i].finest && ways[i].passes == PGR_ALL_PASSES);
      char *difference = in_both ? compare_engines (options, input, length) : NULL;
      if (difference != NULL)
        return difference;

      g_autofree char *result = describe_parse (&options, input, length, PEGRAT_FORMAT_JSON);
      if (first == NULL)
        first = g_steal_pointer (&result);
      else if (result != NULL && !g_str_equal (first, result))
        return g_strdup_printf ("way %u with passes %#x gives\n%s\nand not\n%s", i, options.passes,
                                result, first);
    }
  return NULL;
}

char *
compare_with_reference (const Model *model, PegratGrammar *grammar, const char *input, Dice *dice,
                        gboolean *compared)
{
  PgrOptions options = pgr_default_options (grammar);
  g_autofree char *expected = NULL;

  options.prefix = TRUE;
  options.limits[PEGRAT_LIMIT_STEPS] = MOST_STEPS;
  options.limits[PEGRAT_LIMIT_MEMORY] = MOST_MEMORY;

  g_autofree char *actual = describe_parse (&options, input, strlen (input), PEGRAT_FORMAT_STRING);
  *compared =
      !model->beyond_reference && actual != NULL && reference_match (model, input, &expected);
  if (*compared
      && (expected != NULL ? !g_str_equal (actual, expected)
                           : !g_str_has_prefix (actual, "no match")))
    return g_strdup_printf ("the engine gives\n%s\nand the reference\n%s", actual,
                            expected != NULL ? expected : "no match");

  options.prefix = roll (dice, 4) != 3;
  options.collapse = roll (dice, 4) == 3;
  options.build_tree = roll (dice, 8) != 7;

  PgrPasses passes = roll (dice, 256);
  passes |= roll (dice, 256) << 8;
  return compare_ways (options, input, strlen (input), passes & PGR_ALL_PASSES);
}
