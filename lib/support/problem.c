#include "support/problem.h"

gboolean
pgr_problem_set (PgrProblem *problem, int code, PgrRange range, const char *format, ...)
{
  va_list arguments;

  if (problem->message != NULL)
    return FALSE;
  va_start (arguments, format);
  *problem =
      (PgrProblem){ .range = range, .code = code, .message = g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  return FALSE;
}

gboolean
pgr_problem_add_note (PgrProblem *problem, PgrRange range, const char *note)
{
  problem->note_range = range;
  problem->note = note;
  return FALSE;
}

void
pgr_problem_clear (PgrProblem *problem)
{
  g_clear_pointer (&problem->message, g_free);
}
