/* Reads a whole stream or file into memory. */
#pragma once

#include <gio/gio.h>

/* More than @limit bytes give G_IO_ERROR_MESSAGE_TOO_LARGE, and a lack of memory
 * G_IO_ERROR_NO_SPACE. */
GBytes *pgr_load_stream (GInputStream *stream, guint64 limit, GCancellable *cancellable,
                         GError **error);
GBytes *pgr_load_file (GFile *file, guint64 limit, GCancellable *cancellable, GError **error);
