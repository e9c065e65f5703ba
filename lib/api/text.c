/* Reading and showing text as the library itself does. */
#include "engine/refusals.h"
#include "support/escape.h"
#include "text/load.h"

#include <string.h>

/**
 * pegrat_read_stream:
 * @stream: what to read; it stays open
 * @max_size: the most bytes, with 0 and -1 as in [property@Parser:max-input-size]
 * @cancellable: (nullable): stops the reading
 * @error: return location for an error
 *
 * Reads a stream to its end as a parser would, for a program that needs the bytes too. Too many of
 * them, for @max_size or for the system's memory, give a [error@LimitError].
 *
 * Returns: (transfer full): the bytes, or %NULL on error
 *
 * Since: 1.1
 */
GBytes *
pegrat_read_stream (GInputStream *stream, gint64 max_size, GCancellable *cancellable,
                    GError **error)
{
  g_return_val_if_fail (G_IS_INPUT_STREAM (stream) && max_size >= -1, NULL);

  PgrOptions options = { .limits[PEGRAT_LIMIT_INPUT_SIZE] = max_size };
  guint64 limit = pgr_options_limit (&options, PEGRAT_LIMIT_INPUT_SIZE, 0);
  g_autoptr (GError) failure = NULL;
  GBytes *bytes = pgr_load_stream (stream, limit, cancellable, &failure);

  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE))
    pgr_refuse_input_size (error, limit);
  else if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NO_SPACE))
    pgr_refuse_loading (error);
  else if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return bytes;
}

/**
 * pegrat_escape_text:
 * @text: (array length=length) (element-type guint8): any bytes
 * @length: how many there are, or -1 if they end with NUL
 * @kept: (nullable): ASCII control characters to leave as they are, such as the newline
 *
 * Makes text safe to show, as diagnostics do. Bytes that are not UTF-8, control characters and
 * invisible formatting characters become escapes such as `\n`, `\x1B` and `\u202E`.
 *
 * Returns: (transfer full): the text in UTF-8
 *
 * Since: 1.1
 */
char *
pegrat_escape_text (const char *text, gssize length, const char *kept)
{
  g_return_val_if_fail (text != NULL || length == 0, NULL);

  gsize size = length < 0 ? strlen (text) : (gsize) length;
  GString *out = g_string_new (NULL);
  gsize done = 0;

  for (gsize i = 0; kept != NULL && i < size; i++)
    if (text[i] != '\0' && g_ascii_iscntrl (text[i]) && strchr (kept, text[i]) != NULL)
      {
        pgr_escape (out, text + done, i - done, 0, FALSE);
        g_string_append_c (out, text[i]);
        done = i + 1;
      }
  if (done < size)
    pgr_escape (out, text + done, size - done, 0, FALSE);
  return g_string_free (out, FALSE);
}
