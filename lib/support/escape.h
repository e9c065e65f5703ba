/* Makes any bytes safe to show to a person. */
#pragma once

#include <glib.h>

/* Reads one character at @text and returns its size. A byte that starts no character, or any byte
 * above ASCII when @bytes is set, has size 1 and gives (gunichar) -1. */
guint pgr_read_character (const char *text, gsize length, gboolean bytes, gunichar *character);

/* Appends @text with stray bytes, controls and invisible formatting characters as escapes. Unless
 * @quote is 0, it and the backslash are escaped too. */
void pgr_escape (GString *out, const char *text, gsize length, char quote, gboolean bytes);

/* Returns @text escaped and in single quotes. */
char *pgr_quote (const char *text, gsize length, gboolean bytes);
