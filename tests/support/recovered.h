/* What holds of recovery, whatever the grammar and the input. */
#pragma once

#include "engine/parse.h"

/* Parses with recovery and without. Returns NULL if all is well, and otherwise what is not. It sets
 * @repaired if the input had mistakes, and no limit was reached. */
char *check_recovery (PgrOptions options, const char *input, gsize length, gboolean *repaired);

/* The text with the fix of each of @diagnostics made; NULL if one has none. */
GString *apply_fixes (const GPtrArray *diagnostics, const char *input, gsize length);
