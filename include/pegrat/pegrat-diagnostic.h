/* A message about a place in a grammar or an input. */
#pragma once

#include <pegrat/pegrat-node.h>

G_BEGIN_DECLS

typedef struct _PegratDiagnostic PegratDiagnostic;

/**
 * PegratSeverity:
 * @PEGRAT_SEVERITY_ERROR: the text cannot be used as it is
 * @PEGRAT_SEVERITY_WARNING: it is legal, but probably not what was meant
 * @PEGRAT_SEVERITY_NOTE: it may be meant, but often surprises
 *
 * How much a diagnostic matters.
 */
typedef enum
{
  PEGRAT_SEVERITY_ERROR,
  PEGRAT_SEVERITY_WARNING,
  PEGRAT_SEVERITY_NOTE,
} PegratSeverity;

#define PEGRAT_TYPE_DIAGNOSTIC (pegrat_diagnostic_get_type ())
#define PEGRAT_TYPE_SEVERITY (pegrat_severity_get_type ())

GType pegrat_diagnostic_get_type (void);
GType pegrat_severity_get_type (void);

PegratDiagnostic *pegrat_diagnostic_new (PegratNode *node, PegratSeverity severity,
                                         const char *message);
PegratDiagnostic *pegrat_diagnostic_from_error (const GError *error);
PegratDiagnostic *pegrat_diagnostic_ref (PegratDiagnostic *diagnostic);
void pegrat_diagnostic_unref (PegratDiagnostic *diagnostic);

PegratSeverity pegrat_diagnostic_get_severity (PegratDiagnostic *diagnostic);
const char *pegrat_diagnostic_get_source_name (PegratDiagnostic *diagnostic);
gsize pegrat_diagnostic_get_start (PegratDiagnostic *diagnostic);
gsize pegrat_diagnostic_get_end (PegratDiagnostic *diagnostic);
guint pegrat_diagnostic_get_line (PegratDiagnostic *diagnostic);
guint pegrat_diagnostic_get_column (PegratDiagnostic *diagnostic);
const char *pegrat_diagnostic_get_message (PegratDiagnostic *diagnostic);
const char *pegrat_diagnostic_get_found (PegratDiagnostic *diagnostic);
const char *const *pegrat_diagnostic_get_expected (PegratDiagnostic *diagnostic);
const char *pegrat_diagnostic_get_label (PegratDiagnostic *diagnostic);
guint pegrat_diagnostic_get_n_notes (PegratDiagnostic *diagnostic);
PegratDiagnostic *pegrat_diagnostic_get_note (PegratDiagnostic *diagnostic, guint index);
const char *pegrat_diagnostic_get_fix_text (PegratDiagnostic *diagnostic);
gsize pegrat_diagnostic_get_fix_start (PegratDiagnostic *diagnostic);
gsize pegrat_diagnostic_get_fix_end (PegratDiagnostic *diagnostic);
char *pegrat_diagnostic_render (PegratDiagnostic *diagnostic, gboolean color);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratDiagnostic, pegrat_diagnostic_unref)

G_END_DECLS
