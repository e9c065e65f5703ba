/* A message about a place. It copies all that it shows, so it outlives the text. */
#pragma once

#include "support/problem.h"
#include "text/source.h"

#include <pegrat/pegrat.h>

struct _PegratDiagnostic
{
  int references;
  PegratSeverity severity;
  char *source_name;
  PgrRange range;
  PgrLocation location;
  char *message;
  char *found;
  char *label;
  char **expected;
  char *excerpt; /* the line, made safe to show */
  char *margin;  /* blanks as wide as the excerpt up to the place */

  GPtrArray *notes; /* of diagnostics; or NULL */
  PgrRange fix_range;
  char *fix_text; /* or NULL */
};

PegratDiagnostic *pgr_diagnostic_new (PgrSource *source, PgrRange range, PegratSeverity severity,
                                      const char *message);
PegratDiagnostic *pgr_diagnostic_ref (PegratDiagnostic *diagnostic);
void pgr_diagnostic_unref (PegratDiagnostic *diagnostic);

/* These two are for a diagnostic that nothing else has seen yet. */
void pgr_diagnostic_add_note (PegratDiagnostic *diagnostic, PgrSource *source, PgrRange range,
                              const char *message);
void pgr_diagnostic_set_fix (PegratDiagnostic *diagnostic, PgrRange range, const char *text);

/* NAME:LINE:COLUMN, without what is unknown. */
char *pgr_diagnostic_place (const PegratDiagnostic *diagnostic);
char *pgr_diagnostic_render (const PegratDiagnostic *diagnostic, gboolean colour);

/* For g_autoptr in the stages, which may not call the public function. */
typedef PegratDiagnostic PgrDiagnostic;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrDiagnostic, pgr_diagnostic_unref)
