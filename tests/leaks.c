/* Criterion's own process leaks a little. Each test runs in another, where leaks are still found.
 */
#include <criterion/criterion.h>
#include <criterion/hooks.h>

static int is_runner;

ReportHook (POST_ALL) (struct criterion_global_stats *stats)
{
  (void) stats;
  is_runner = 1;
}

int __lsan_is_turned_off (void);

int
__lsan_is_turned_off (void)
{
  return is_runner;
}
