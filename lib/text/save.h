/* Replaces the contents of a file, all at once or not at all. */
#pragma once

#include <gio/gio.h>

gboolean pgr_save_file (GFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);
