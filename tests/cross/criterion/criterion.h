/* The part of Criterion's interface that the suites use. Criterion itself has no port to s390x, and
 * it starts each test with exec(), which leaves an emulator behind. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Registration
{
  const char *suite;
  const char *name; /* NULL for the settings of a suite */
  void (*run) (void);
  void (*init) (void);
  void (*fini) (void);
  double timeout;
  struct Registration *next;
} Registration;

void runner_add (Registration *registration);
void runner_fail (gboolean fatal, const char *place, const char *condition, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void runner_skip (const char *format, ...) G_GNUC_PRINTF (1, 2) G_GNUC_NORETURN;
void runner_end_test (void) G_GNUC_NORETURN;

#define REGISTER(id, ...)                                                                          \
  static Registration id = { __VA_ARGS__ };                                                        \
  __attribute__ ((constructor)) static void add_##id (void) { runner_add (&(id)); }

#define TestSuite(id, ...) REGISTER (suite_##id, .suite = #id, __VA_ARGS__) extern int end_of_suite
#define Test(group, id, ...)                                                                       \
  static void run_##group##_##id (void);                                                           \
  REGISTER (test_##group##_##id, .suite = #group, .name = #id, .run = run_##group##_##id,          \
            __VA_ARGS__)                                                                           \
  static void run_##group##_##id (void)

#define CHECK_THAT(fatal, condition, ...)                                                          \
  do                                                                                               \
    if (!(condition))                                                                              \
      {                                                                                            \
        runner_fail (fatal, G_STRLOC, #condition, " " __VA_ARGS__);                                \
        if (fatal)                                                                                 \
          runner_end_test ();                                                                      \
      }                                                                                            \
  while (0)

#define cr_skip_test(...) runner_skip (" " __VA_ARGS__)
#define cr_log_info(...) ((void) printf (__VA_ARGS__), (void) putchar ('\n'))
#define cr_log_warn cr_log_info

#define cr_assert(a, ...) CHECK_THAT (TRUE, a, __VA_ARGS__)
#define cr_assert_fail(...) CHECK_THAT (TRUE, FALSE, __VA_ARGS__)
#define cr_assert_not(a, ...) CHECK_THAT (TRUE, !(a), __VA_ARGS__)
#define cr_assert_null(a, ...) CHECK_THAT (TRUE, (a) == NULL, __VA_ARGS__)
#define cr_assert_not_null(a, ...) CHECK_THAT (TRUE, (a) != NULL, __VA_ARGS__)
#define cr_assert_eq(a, b, ...) CHECK_THAT (TRUE, (a) == (b), __VA_ARGS__)
#define cr_assert_neq(a, b, ...) CHECK_THAT (TRUE, (a) != (b), __VA_ARGS__)
#define cr_assert_lt(a, b, ...) CHECK_THAT (TRUE, (a) < (b), __VA_ARGS__)
#define cr_assert_leq(a, b, ...) CHECK_THAT (TRUE, (a) <= (b), __VA_ARGS__)
#define cr_assert_gt(a, b, ...) CHECK_THAT (TRUE, (a) > (b), __VA_ARGS__)
#define cr_assert_geq(a, b, ...) CHECK_THAT (TRUE, (a) >= (b), __VA_ARGS__)
#define cr_assert_str_eq(a, b, ...) CHECK_THAT (TRUE, g_strcmp0 (a, b) == 0, __VA_ARGS__)
#define cr_assert_str_neq(a, b, ...) CHECK_THAT (TRUE, g_strcmp0 (a, b) != 0, __VA_ARGS__)
#define cr_assert_str_empty(a, ...) CHECK_THAT (TRUE, g_strcmp0 (a, "") == 0, __VA_ARGS__)
#define cr_assert_arr_eq(a, b, size, ...) CHECK_THAT (TRUE, memcmp (a, b, size) == 0, __VA_ARGS__)

#define cr_expect(a, ...) CHECK_THAT (FALSE, a, __VA_ARGS__)
#define cr_expect_fail(...) CHECK_THAT (FALSE, FALSE, __VA_ARGS__)
#define cr_expect_not(a, ...) CHECK_THAT (FALSE, !(a), __VA_ARGS__)
#define cr_expect_null(a, ...) CHECK_THAT (FALSE, (a) == NULL, __VA_ARGS__)
#define cr_expect_not_null(a, ...) CHECK_THAT (FALSE, (a) != NULL, __VA_ARGS__)
#define cr_expect_eq(a, b, ...) CHECK_THAT (FALSE, (a) == (b), __VA_ARGS__)
#define cr_expect_neq(a, b, ...) CHECK_THAT (FALSE, (a) != (b), __VA_ARGS__)
#define cr_expect_lt(a, b, ...) CHECK_THAT (FALSE, (a) < (b), __VA_ARGS__)
#define cr_expect_leq(a, b, ...) CHECK_THAT (FALSE, (a) <= (b), __VA_ARGS__)
#define cr_expect_gt(a, b, ...) CHECK_THAT (FALSE, (a) > (b), __VA_ARGS__)
#define cr_expect_geq(a, b, ...) CHECK_THAT (FALSE, (a) >= (b), __VA_ARGS__)
#define cr_expect_str_eq(a, b, ...) CHECK_THAT (FALSE, g_strcmp0 (a, b) == 0, __VA_ARGS__)
#define cr_expect_str_neq(a, b, ...) CHECK_THAT (FALSE, g_strcmp0 (a, b) != 0, __VA_ARGS__)
#define cr_expect_str_empty(a, ...) CHECK_THAT (FALSE, g_strcmp0 (a, "") == 0, __VA_ARGS__)
#define cr_expect_arr_eq(a, b, size, ...) CHECK_THAT (FALSE, memcmp (a, b, size) == 0, __VA_ARGS__)
