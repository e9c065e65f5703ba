/* Runs a fuzz target on each file of its corpus, without libFuzzer. */
#include "target.h"

#include <stdlib.h>

int
main (void)
{
  g_autoptr (GDir) corpus = g_dir_open (CORPUS, 0, NULL);
  guint count = 0;

  for (const char *name; corpus != NULL && (name = g_dir_read_name (corpus)) != NULL; count++)
    {
      g_autofree char *path = g_build_filename (CORPUS, name, NULL);
      g_autofree char *data = NULL;
      gsize size = 0;

      if (!g_file_get_contents (path, &data, &size, NULL))
        return EXIT_FAILURE;
      LLVMFuzzerTestOneInput ((const guint8 *) data, size);
    }
  g_print ("replayed %u files\n", count);
  return count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
