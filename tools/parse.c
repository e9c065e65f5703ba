/* pegrat parse */
#include "input.h"

Status
run_parse (const Request *request)
{
  Status worst = STATUS_MATCHED;

  for (char **file = request->files;
       *file != NULL && !g_cancellable_is_cancelled (output_failure ()); file++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PegratTree) tree = parse_input (request, *file, NULL, &error);

      if (tree != NULL && request->build_tree)
        {
          if (request->files[1] != NULL && request->format == PEGRAT_FORMAT_TREE)
            output_heading (display_name (*file));
          output_tree (tree, request->format);
        }

      Status status = report_parse (request, *file, error);
      worst = MAX (worst, status);

      /* It would be the same for every file. */
      if (error != NULL
          && (error->domain == PEGRAT_GRAMMAR_ERROR || error->domain == G_CONVERT_ERROR))
        break;
    }
  return worst;
}
