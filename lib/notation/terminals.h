/* Reads literals and character classes. Each function returns NULL after reporting a problem. */
#pragma once

#include "notation/scanner.h"

gboolean pgr_at_literal (const PgrScanner *scanner);
PgrSyntax *pgr_read_literal (PgrScanner *scanner);
PgrSyntax *pgr_read_class (PgrScanner *scanner);

/* A literal of the text from @start to here, taken as it stands. */
PgrSyntax *pgr_literal_of_text (PgrScanner *scanner, guint32 start);
