/* g_file_replace_contents() is not enough: it writes in place through a link or in a folder where
 * it cannot make a file, and after a failed write it keeps the part that was written. */
#include "config.h"

#include "text/save.h"

#include "support/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean
refuse (GError **error, const char *path, GIOErrorEnum code, const char *reason)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_IO_ERROR, code, _ ("cannot save '%s': %s"), name, reason);
  return FALSE;
}

static gboolean
refuse_for_errno (GError **error, const char *path)
{
  int number = errno;

  return refuse (error, path, g_io_error_from_errno (number), g_strerror (number));
}

static gboolean
write_bytes (GOutputStream *stream, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return g_output_stream_write_all (stream, size > 0 ? data : "", size, NULL, cancellable, error)
         && !g_cancellable_set_error_if_cancelled (cancellable, error);
}

/* The owner, the permissions and the extended attributes, as far as the system allows. */
static void
copy_attributes (const char *from, const char *to)
{
  g_autoptr (GFile) source = g_file_new_for_path (from);
  g_autoptr (GFile) target = g_file_new_for_path (to);

  g_file_copy_attributes (source, target, G_FILE_COPY_ALL_METADATA, NULL, NULL);
}

/* Writes a new file beside @path, and renames it. */
static gboolean
replace (const char *path, gboolean exists, GBytes *bytes, GCancellable *cancellable,
         GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *draft = g_build_filename (folder, ".pegrat-XXXXXX", NULL);
  int descriptor = g_mkstemp_full (draft, O_WRONLY | O_CLOEXEC, exists ? 0600 : 0666);

  if (descriptor < 0)
    return refuse_for_errno (error, path);
  if (exists)
    copy_attributes (path, draft);

  g_autoptr (GOutputStream) stream = g_unix_output_stream_new (descriptor, TRUE);
  gboolean saved = write_bytes (stream, bytes, cancellable, error)
                   && (futimens (descriptor, NULL) == 0 || refuse_for_errno (error, path))
                   && (fsync (descriptor) == 0 || errno == EINVAL || refuse_for_errno (error, path))
                   && g_output_stream_close (stream, NULL, error)
                   && (g_rename (draft, path) == 0 || refuse_for_errno (error, path));
  if (!saved)
    g_unlink (draft);
  return saved;
}

static gboolean
save_local (const char *path, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  struct stat status;

  if (lstat (path, &status) != 0)
    return errno == ENOENT ? replace (path, FALSE, bytes, cancellable, error)
                           : refuse_for_errno (error, path);

  /* A link stays a link. */
  g_autofree char *target = realpath (path, NULL);
  if (target == NULL || stat (target, &status) != 0)
    return refuse_for_errno (error, path);
  if (!S_ISREG (status.st_mode))
    return refuse (error, path, G_IO_ERROR_NOT_REGULAR_FILE, _ ("it is not a regular file"));
  if (g_access (target, W_OK) != 0)
    return refuse_for_errno (error, path);
  return replace (target, TRUE, bytes, cancellable, error);
}

/* GIO keeps the old contents if the closing is cancelled. */
static gboolean
save_remote (GFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (GOutputStream) stream =
      (GOutputStream *) g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, cancellable, error);
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();

  if (stream == NULL)
    return FALSE;
  if (write_bytes (stream, bytes, cancellable, error))
    return g_output_stream_close (stream, cancellable, error);
  g_cancellable_cancel (cancelled);
  g_output_stream_close (stream, cancelled, NULL);
  return FALSE;
}

gboolean
pgr_save_file (GFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  const char *path = g_file_is_native (file) ? g_file_peek_path (file) : NULL;

  return path != NULL ? save_local (path, bytes, cancellable, error)
                      : save_remote (file, bytes, cancellable, error);
}
