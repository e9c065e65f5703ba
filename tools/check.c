/* pegrat check */
#include "commands.h"

static gboolean
has_warning (const GPtrArray *findings)
{
  for (guint i = 0; i < findings->len; i++)
    if (pegrat_diagnostic_get_severity (findings->pdata[i]) != PEGRAT_SEVERITY_NOTE)
      return TRUE;
  return FALSE;
}

Status
run_check (const Request *request)
{
  g_autofree char *reason = NULL;
  g_autoptr (GError) error = NULL;
  gboolean linear = pegrat_parser_is_linear (request->parser, &reason, &error);

  if (error != NULL)
    return show_error (error, request->grammar_name, NULL);

  g_autoptr (GPtrArray) findings =
      pegrat_grammar_check_from (request->grammar, pegrat_parser_get_start_rule (request->parser));
  g_auto (GStrv) cycles = pegrat_grammar_list_cycles (request->grammar);

  show_diagnostics (findings);
  for (guint i = 0; cycles[i] != NULL; i++)
    output_printf ("cycle: %s\n", cycles[i]);
  if (linear)
    output_printf ("time: linear\n");
  else
    output_printf ("time: not proven linear: %s\n", reason);
  return request->strict && (!linear || has_warning (findings)) ? STATUS_NOT_MATCHED
                                                                : STATUS_MATCHED;
}
