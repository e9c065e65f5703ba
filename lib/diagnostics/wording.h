/* Puts a syntax error into words. */
#pragma once

#include "diagnostics/diagnostic.h"
#include "machine/machine.h"

/* The error at @position. @notes may be NULL. @site has the label and message that take the place
 * of any in the notes. @previous is the error that was told last, or NULL. */
PegratDiagnostic *pgr_describe_failure (PgrSource *source, guint32 position,
                                        const PgrCatalog *catalog, const PgrNotes *notes,
                                        PgrExpectation site, const PegratDiagnostic *previous);
