/* The shipped grammars. They are compiled in, so they are there before the library is installed and
 * after it is moved, and importing one reads no file. */
#pragma once

#include <glib.h>

/* NULL if there is no such grammar. */
GBytes *pgr_shipped_grammar (const char *name);
char **pgr_list_shipped_grammars (void);
