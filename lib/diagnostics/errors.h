/* GErrors that carry a diagnostic. The domain is one of the library's. */
#pragma once

#include "diagnostics/diagnostic.h"

void pgr_set_error (GError **error, GQuark domain, int code, PegratDiagnostic *diagnostic);
void pgr_set_error_at (GError **error, GQuark domain, int code, PgrSource *source, PgrRange range,
                       const char *message);

/* The system has no memory for a value or a text that was asked for. */
void pgr_set_error_no_room (GError **error);

/* Puts the place of @diagnostic before the message of an error of any domain. */
void pgr_place_error (GError **error, PegratDiagnostic *diagnostic);

/* NULL if @error has none. */
PegratDiagnostic *pgr_error_diagnostic (const GError *error);
