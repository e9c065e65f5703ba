/* pegrat dump */
#include "commands.h"

Status
run_dump (const Request *request)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *listing = pegrat_parser_dump (request->parser, &error);

  if (listing == NULL)
    return show_error (error, request->grammar_name, NULL);
  output_printf ("%s", listing);
  return STATUS_MATCHED;
}
