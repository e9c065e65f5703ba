/* Recognises the program text that grammars for parser generators have, to say what to do instead.
 */
#pragma once

#include "notation/scanner.h"

/* Reports the braces at @start as an action or a predicate in code, and returns FALSE. */
gboolean pgr_refuse_code (PgrScanner *scanner, guint32 start);

gboolean pgr_at_preamble (const PgrScanner *scanner);

/* Reports a preamble and returns FALSE if one is next; otherwise returns TRUE. */
gboolean pgr_expect_no_preamble (PgrScanner *scanner);
