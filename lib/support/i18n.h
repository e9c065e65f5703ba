/* Translation of the library's messages. */
#pragma once

#include <glib.h>

const char *pgr_gettext (const char *message) G_GNUC_FORMAT (1);

#define _(message) pgr_gettext (message)
#define N_(message) (message)
