#include "config.h"

#include "text/load.h"

#include "support/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gfiledescriptorbased.h>
#include <gio/gunixinputstream.h>
#include <sys/stat.h>
#include <unistd.h>

enum
{
  FIRST_CAPACITY = 64 * 1024,
  LARGEST_READ = 16 * 1024 * 1024
};

static int
descriptor_of (GInputStream *stream)
{
  return G_IS_FILE_DESCRIPTOR_BASED (stream)
             ? g_file_descriptor_based_get_fd (G_FILE_DESCRIPTOR_BASED (stream))
             : -1;
}

/* How many bytes are left to read, or 0 if that is unknown. */
static guint64
expected_size (GInputStream *stream, GCancellable *cancellable)
{
  int descriptor = descriptor_of (stream);
  struct stat status;
  goffset size = 0;
  goffset position = 0;

  if (descriptor >= 0 && fstat (descriptor, &status) == 0 && S_ISREG (status.st_mode))
    {
      size = status.st_size;
      position = lseek (descriptor, 0, SEEK_CUR);
    }
  else if (descriptor < 0 && G_IS_FILE_INPUT_STREAM (stream))
    {
      g_autoptr (GFileInfo) info = g_file_input_stream_query_info (
          G_FILE_INPUT_STREAM (stream), G_FILE_ATTRIBUTE_STANDARD_SIZE, cancellable, NULL);

      if (info != NULL)
        size = (goffset) g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE);
      position = g_seekable_tell (G_SEEKABLE (stream));
    }
  return position >= 0 && position < size ? size - position : 0;
}

/* GIO's streams for local files block in read(), where cancelling does not reach them. */
static void
wait_for_input (GInputStream *stream, GCancellable *cancellable)
{
  GPollFD sources[2] = { { descriptor_of (stream), G_IO_IN, 0 } };

  if (sources[0].fd < 0 || !G_IS_FILE_INPUT_STREAM (stream) || g_input_stream_is_closed (stream)
      || !g_cancellable_make_pollfd (cancellable, &sources[1]))
    return;
  while (g_poll (sources, G_N_ELEMENTS (sources), -1) < 0 && errno == EINTR)
    continue;
  g_cancellable_release_fd (cancellable);
}

static GBytes *
refuse (GError **error, GIOErrorEnum code)
{
  g_set_error_literal (error, G_IO_ERROR, code, _ ("the file is too large to load"));
  return NULL;
}

GBytes *
pgr_load_stream (GInputStream *stream, guint64 limit, GCancellable *cancellable, GError **error)
{
  g_autofree char *data = NULL;
  guint64 expected = expected_size (stream, cancellable);
  gsize capacity = 0;
  gsize size = 0;

  for (gssize count = 1; count > 0; size += count)
    {
      if (MAX (size, expected) > limit)
        return refuse (error, G_IO_ERROR_MESSAGE_TOO_LARGE);
      if (size == capacity)
        {
          /* One byte more than will come lets the read that finds the end do so in place. */
          guint64 wanted =
              size < expected ? expected : (guint64) size + MAX (size / 2, FIRST_CAPACITY);
          capacity = MIN (MIN (wanted, limit) + 1, G_MAXSIZE);

          char *larger = g_try_realloc (data, capacity);
          if (larger == NULL)
            return refuse (error, G_IO_ERROR_NO_SPACE);
          data = larger;
        }
      wait_for_input (stream, cancellable);
      count = g_input_stream_read (stream, data + size, MIN (capacity - size, LARGEST_READ),
                                   cancellable, error);
      if (count < 0)
        return NULL;
    }
  return g_bytes_new_take (g_realloc (g_steal_pointer (&data), size), size);
}

/* Opening a FIFO waits for a writer. Opened in this way, the waiting is left to the first read,
 * which can be cancelled. */
static GInputStream *
open_file (GFile *file, GCancellable *cancellable, GError **error)
{
  const char *path = g_file_is_native (file) ? g_file_peek_path (file) : NULL;
  struct stat status;
  int descriptor = -1;

  if (cancellable != NULL && path != NULL && stat (path, &status) == 0 && S_ISFIFO (status.st_mode))
    descriptor = open (path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  return descriptor >= 0 ? g_unix_input_stream_new (descriptor, TRUE)
                         : (GInputStream *) g_file_read (file, cancellable, error);
}

GBytes *
pgr_load_file (GFile *file, guint64 limit, GCancellable *cancellable, GError **error)
{
  g_autoptr (GInputStream) stream = open_file (file, cancellable, error);

  return stream != NULL ? pgr_load_stream (stream, limit, cancellable, error) : NULL;
}
