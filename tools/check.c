/* pegrat check */
#include "commands.h"

Status
run_check (const Request *request)
{
  g_autoptr (GPtrArray) findings = pegrat_grammar_check (request->grammar);
  g_auto (GStrv) cycles = pegrat_grammar_list_cycles (request->grammar);
  g_autofree char *reason = NULL;

  show_diagnostics (findings);
  for (guint i = 0; cycles[i] != NULL; i++)
    output_printf ("cycle: %s\n", cycles[i]);
  if (pegrat_grammar_is_linear (request->grammar, &reason))
    output_printf ("time: linear\n");
  else
    output_printf ("time: not proven linear: %s\n", reason);
  return STATUS_MATCHED;
}
