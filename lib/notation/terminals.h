/* Reads literals and character classes. Each function returns NULL after reporting a problem. */
#pragma once

#include "notation/scanner.h"

gboolean pgr_at_literal (const PgrScanner *scanner);
PgrSyntax *pgr_read_literal (PgrScanner *scanner);
PgrSyntax *pgr_read_class (PgrScanner *scanner);

/* The text of a literal that is not there to match. @what is expected if there is none. */
const char *pgr_read_string (PgrScanner *scanner, const char *what);

/* A literal of the text from @start to here, taken as it stands. */
PgrSyntax *pgr_literal_of_text (PgrScanner *scanner, guint32 start);
