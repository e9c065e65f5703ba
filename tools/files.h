/* Opens and saves files by the names that the user typed.
 *
 * A GFile drops "x/.." from a name as text, which gives another file where x is a link. So these
 * leave names to the system, as other commands do. */
#pragma once

#include <gio/gio.h>

/* The name - is standard input. */
GInputStream *open_input (const char *name, GError **error);
const char *display_name (const char *name);

gboolean names_standard_output (const char *name);

/* If this fails, a file that was there keeps its contents. Links stay links. */
gboolean save_file (const char *name, gconstpointer data, gsize size, GError **error);

/* Keeps a file that we open from taking the place of a standard stream that is closed. */
void reserve_standard_streams (void);
