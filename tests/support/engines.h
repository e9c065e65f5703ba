/* Holds native code to the interpreter. */
#pragma once

#include "engine/parse.h"

/* A copy of @input that ends where a page begins that may not be read. */
GBytes *bytes_before_guard_page (const char *input, gsize length);

/* Parses with native code from the first byte, and with the interpreter alone. Returns NULL if the
 * trees, the errors, those of limits too, and the statistics are the same; and otherwise both. */
char *compare_engines (PgrOptions options, const char *input, gsize length);
