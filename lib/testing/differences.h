/* Shows how two lists of lines differ. */
#pragma once

#include <glib.h>

/* Appends the lines that only @before has after "- ", those that only @after has after "+ ", and a
 * few of the common ones around them. */
void pgr_append_differences (GString *out, const GPtrArray *before, const GPtrArray *after);
