/* What a stage has to say about a place in a text. The public objects turn it into a diagnostic. */
#pragma once

#include <glib.h>

typedef struct
{
  guint32 start;
  guint32 end;
} PgrRange;

typedef struct
{
  PgrRange range;
  int code; /* an error code or a severity, as the function that reports it says */
  char *message;
  PgrRange note_range; /* another place that explains it */
  const char *note;    /* a static text, or NULL */
} PgrProblem;

/* Keeps the first problem only, since later ones tend to follow from it. Returns FALSE. */
gboolean pgr_problem_set (PgrProblem *problem, int code, PgrRange range, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Returns FALSE. */
gboolean pgr_problem_add_note (PgrProblem *problem, PgrRange range, const char *note);
void pgr_problem_clear (PgrProblem *problem);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrProblem, pgr_problem_clear)
