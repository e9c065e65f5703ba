/* Checks UTF-8. Unlike GLib's check, it takes NUL as a character, and runs at the speed of memory.
 */
#pragma once

#include "support/cpu.h"

#include <glib.h>

/* How many bytes at the start of @text are whole, valid characters. */
gsize pgr_utf8_valid_length (const guint8 *text, gsize length, PgrVectorUnit unit);
