#include "text/decode.h"

#include "support/i18n.h"
#include "text/utf8.h"

#include <gio/gio.h>
#include <string.h>

enum
{
  LARGEST_GROWTH = 4
};

typedef struct
{
  const char *bytes;
  gsize length;
  const char *encoding;
} Mark;

static Mark
find_mark (GBytes *bytes, const char *fallback)
{
  static const Mark marks[] = {
    { "\xEF\xBB\xBF", 3, "UTF-8" },    { "\xFF\xFE\0\0", 4, "UTF-32LE" },
    { "\0\0\xFE\xFF", 4, "UTF-32BE" }, { "\xFF\xFE", 2, "UTF-16LE" },
    { "\xFE\xFF", 2, "UTF-16BE" },
  };
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].bytes, marks[i].length) == 0)
      return marks[i];
  return (Mark){ "", 0, fallback != NULL ? fallback : "UTF-8" };
}

const char *
pgr_find_encoding (GBytes *bytes, const char *encoding, gsize *mark_size)
{
  Mark mark = find_mark (bytes, encoding);

  if (mark_size != NULL)
    *mark_size = mark.length;
  return mark.encoding;
}

gboolean
pgr_is_utf8 (const char *encoding)
{
  return g_ascii_strcasecmp (encoding, "UTF-8") == 0 || g_ascii_strcasecmp (encoding, "UTF8") == 0;
}

gboolean
pgr_has_room_to_convert (gsize size)
{
  g_autofree char *room = g_try_malloc_n (size + 1, LARGEST_GROWTH);

  return room != NULL;
}

static void
report (PgrProblem *problem, gsize offset, const char *encoding, guint8 byte, gboolean cut_off)
{
  PgrRange range = { MIN (offset, PGR_MAX_TEXT_SIZE), MIN (offset, PGR_MAX_TEXT_SIZE) };

  if (cut_off)
    pgr_problem_set (problem, 0, range,
                     _ ("invalid %s: the text ends in the middle of a character"), encoding);
  else
    pgr_problem_set (problem, 0, range,
                     _ ("invalid %s: no character starts with the byte 0x%02X and what follows it"),
                     encoding, byte);
}

static GBytes *
check_utf8 (GBytes *bytes, PgrProblem *problem)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  gsize valid = pgr_utf8_valid_length (data, size, pgr_best_vector_unit ());

  if (valid < size)
    report (problem, valid, "UTF-8", data[valid],
            valid + 1 < size && (data[size - 1] & 0xC0) == 0x80
                && g_utf8_get_char_validated ((const char *) data + valid, (gssize) (size - valid))
                       == (gunichar) -2);
  return bytes;
}

static GBytes *
convert (GBytes *bytes, const char *encoding, PgrProblem *problem, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  gsize read = 0;
  gsize written = 0;

  if (!pgr_has_room_to_convert (size))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                           _ ("the file is too large to load"));
      return NULL;
    }

  char *text =
      g_convert (size > 0 ? data : "", (gssize) size, "UTF-8", encoding, &read, &written, &failure);

  if (g_error_matches (failure, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE))
    text = g_convert (data, (gssize) read, "UTF-8", encoding, NULL, &written, NULL);
  if (text == NULL)
    {
      g_set_error (error, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION,
                   _ ("unknown encoding '%s'"), encoding);
      return NULL;
    }
  if (read < size)
    report (problem, written, encoding, data[read], failure == NULL);
  return g_bytes_new_take (text, written);
}

GBytes *
pgr_decode (GBytes *bytes, const char *encoding, PgrProblem *problem, GError **error)
{
  Mark mark = find_mark (bytes, encoding);
  g_autoptr (GBytes) body =
      mark.length > 0
          ? g_bytes_new_from_bytes (bytes, mark.length, g_bytes_get_size (bytes) - mark.length)
          : g_bytes_ref (bytes);

  if (pgr_is_utf8 (mark.encoding))
    return check_utf8 (g_steal_pointer (&body), problem);

  /* Some converters let surrogates through, and the machine trusts its input. */
  GBytes *text = convert (body, mark.encoding, problem, error);
  return text != NULL ? check_utf8 (text, problem) : NULL;
}
