/* Reading and showing text as the library itself does. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

GBytes *pegrat_read_stream (GInputStream *stream, gint64 max_size, GCancellable *cancellable,
                            GError **error);
char *pegrat_escape_text (const char *text, gssize length, const char *kept);

G_END_DECLS
