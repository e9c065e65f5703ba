#include "text/load.h"

#include "support/i18n.h"

enum
{
  FIRST_CAPACITY = 64 * 1024,
  LARGEST_READ = 16 * 1024 * 1024
};

static guint64
expected_size (GInputStream *stream, GCancellable *cancellable)
{
  g_autoptr (GFileInfo) info = NULL;

  if (G_IS_FILE_INPUT_STREAM (stream))
    info = g_file_input_stream_query_info (G_FILE_INPUT_STREAM (stream),
                                           G_FILE_ATTRIBUTE_STANDARD_SIZE, cancellable, NULL);
  return info != NULL ? g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE) : 0;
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
          capacity =
              MIN (size < expected ? expected : size + MAX (size / 2, FIRST_CAPACITY), limit) + 1;

          char *larger = g_try_realloc (data, capacity);
          if (larger == NULL)
            return refuse (error, G_IO_ERROR_NO_SPACE);
          data = larger;
        }
      count = g_input_stream_read (stream, data + size, MIN (capacity - size, LARGEST_READ),
                                   cancellable, error);
      if (count < 0)
        return NULL;
    }
  return g_bytes_new_take (g_realloc (g_steal_pointer (&data), size), size);
}

GBytes *
pgr_load_file (GFile *file, guint64 limit, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);

  return stream != NULL ? pgr_load_stream (G_INPUT_STREAM (stream), limit, cancellable, error)
                        : NULL;
}
