/* Usage: RUNNER match|tree FILE [ARGUMENT...]
 * Prints the nodes, the seconds of the first parse and of the best later one, and the bytes by
 * which the first one raised the peak of resident memory. */
#include "harness.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum
{
  WARM_RUNS = 7
};

/* Pages of code that are read in meanwhile are not the parser's data. */
static gint64
peak_anonymous_bytes (void)
{
  g_autofree char *status = NULL;

  if (!g_file_get_contents ("/proc/self/status", &status, NULL, NULL))
    return 0;
  return 1024
         * (g_ascii_strtoll (strstr (status, "VmHWM:") + strlen ("VmHWM:"), NULL, 10)
            - g_ascii_strtoll (strstr (status, "RssFile:") + strlen ("RssFile:"), NULL, 10));
}

/* It includes the kernel's time, for page faults, but not that of other processes. */
static double
processor_seconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static double
timed_parse (char *text, size_t length)
{
  double start = processor_seconds ();

  if (!runner_parse (text, length))
    {
      g_printerr ("the input was rejected\n");
      exit (EXIT_FAILURE);
    }
  return processor_seconds () - start;
}

int
main (int argc, char **argv)
{
  g_autofree char *text = NULL;
  gsize length = 0;

  if (argc < 3 || !g_file_get_contents (argv[2], &text, &length, NULL))
    return EXIT_FAILURE;
  text = g_realloc (text, length + 2);
  text[length + 1] = '\0';
  runner_prepare (g_str_equal (argv[1], "tree"), argv + 3);

  /* This also touches each page: in a virtual machine, that can cost as much as the parse. */
  if (strlen (text) != length)
    return EXIT_FAILURE;

  gint64 before = peak_anonymous_bytes ();
  double first = timed_parse (text, length);
  gint64 grown = MAX (peak_anonymous_bytes () - before, 0);
  size_t nodes = runner_finish ();
  double warm = G_MAXDOUBLE;
  for (int i = 0; i < WARM_RUNS; i++)
    {
      double seconds = timed_parse (text, length);

      warm = MIN (warm, seconds);
      runner_finish ();
    }
  printf ("%zu %f %f %" G_GINT64_FORMAT "\n", nodes, first, warm, grown);
  return EXIT_SUCCESS;
}
