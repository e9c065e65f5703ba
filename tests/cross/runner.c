/* Runs each test in a forked process. PEGRAT_TEST_FILTER is a pattern for SUITE/TEST. */
#include "criterion/criterion.h"

#include <sys/wait.h>
#include <unistd.h>

enum
{
  EXIT_SKIPPED = 77,
  EMULATION_COST = 10
};

static Registration *registrations;
static const Registration *current_suite;
static int verdict = EXIT_SUCCESS;

void
runner_add (Registration *registration)
{
  Registration **end = &registrations;

  while (*end != NULL)
    end = &(*end)->next;
  *end = registration;
}

void
runner_fail (gboolean fatal, const char *place, const char *condition, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  printf ("%s: %s %s:%s\n", place, fatal ? "asserted" : "expected", condition, message);
  verdict = EXIT_FAILURE;
}

void
runner_skip (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  printf ("skipping:%s\n", reason);
  if (verdict == EXIT_SUCCESS)
    verdict = EXIT_SKIPPED;
  runner_end_test ();
}

void
runner_end_test (void)
{
  void (*fini) (void) = current_suite != NULL ? current_suite->fini : NULL;

  current_suite = NULL; /* an assertion in it comes back here */
  if (fini != NULL)
    fini ();
  (void) fflush (NULL);
  _exit (verdict);
}

static void
run_in_child (const Registration *test)
{
  for (const Registration *item = registrations; item != NULL; item = item->next)
    if (item->name == NULL && g_str_equal (item->suite, test->suite))
      current_suite = item;

  const Registration *suite = current_suite != NULL ? current_suite : test;
  alarm ((guint) (EMULATION_COST * MAX (test->timeout, suite->timeout)));
  if (suite != test && suite->init != NULL)
    suite->init ();
  if (test->init != NULL)
    test->init ();
  test->run ();
  if (test->fini != NULL)
    test->fini ();
  runner_end_test ();
}

static int
run_test (const Registration *test)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    run_in_child (test);
  if (child < 0 || waitpid (child, &status, 0) < 0 || !WIFEXITED (status))
    return EXIT_FAILURE;
  return WEXITSTATUS (status);
}

int
main (void)
{
  const char *filter = g_getenv ("PEGRAT_TEST_FILTER");
  guint n_passed = 0;
  guint n_failed = 0;
  guint n_skipped = 0;

  (void) setvbuf (stdout, NULL, _IOLBF, 0);
  for (const Registration *test = registrations; test != NULL; test = test->next)
    {
      g_autofree char *name = g_strconcat (test->suite, "/", test->name, NULL);

      if (test->name == NULL || (filter != NULL && !g_pattern_match_simple (filter, name)))
        continue;

      int status = run_test (test);
      gboolean failed = status != EXIT_SUCCESS && status != EXIT_SKIPPED;
      n_passed += status == EXIT_SUCCESS;
      n_skipped += status == EXIT_SKIPPED;
      n_failed += failed;
      printf ("%s: %s\n", failed ? "FAIL" : status == EXIT_SKIPPED ? "SKIP" : "PASS", name);
    }
  printf ("%u passed, %u failed, %u skipped\n", n_passed, n_failed, n_skipped);
  return n_failed > 0 || n_passed == 0;
}
