/* A file that is edited as UTF-8, and saved with the encoding and the line ends that it had. */
#pragma once

#include <gio/gio.h>

typedef struct _TextFile TextFile;

/* A file that is yet to be written. It gets the encoding of @model, or UTF-8. */
TextFile *text_file_new (GFile *location, const TextFile *model);
TextFile *text_file_read (GFile *location, char **text, GError **error);
void text_file_free (TextFile *file);

GFile *text_file_get_location (const TextFile *file);

/* Fails, and writes nothing, if another program has changed the file since it was read. */
gboolean text_file_write (TextFile *file, const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TextFile, text_file_free)
