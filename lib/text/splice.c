#include "text/splice.h"

#include "text/decode.h"

#include <errno.h>
#include <gio/gio.h>
#include <string.h>

enum
{
  SCRATCH_SIZE = 16 * 1024
};

/* As a PgrSplice, in bytes of any size and encoding. */
typedef struct
{
  gsize start;
  gsize end;
  GBytes *bytes;
} Patch;

static void
clear_patch (gpointer patch)
{
  g_clear_pointer (&((Patch *) patch)->bytes, g_bytes_unref);
}

const char *
pgr_source_encoding (const PgrSource *source)
{
  return source->over_bytes ? "UTF-8"
                            : pgr_find_encoding (source->original, source->encoding, NULL);
}

static gsize
mark_size (const PgrSource *source)
{
  gsize size = 0;

  if (!source->over_bytes)
    pgr_find_encoding (source->original, source->encoding, &size);
  return size;
}

static GBytes *
convert (GBytes *bytes, const char *to, const char *from)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  char *converted = pgr_has_room_to_convert (size) ? g_convert (size > 0 ? data : "", (gssize) size,
                                                                to, from, NULL, &size, NULL)
                                                   : NULL;

  return converted != NULL ? g_bytes_new_take (converted, size) : NULL;
}

/* Some converters put a mark or a header before all that they write. It shows as what one letter
 * takes beyond what a second one adds. */
static gsize
header_size (const char *encoding)
{
  gsize one = 0;
  gsize two = 0;

  g_free (g_convert ("a", 1, encoding, "UTF-8", NULL, &one, NULL));
  g_free (g_convert ("aa", 2, encoding, "UTF-8", NULL, &two, NULL));
  return 2 * one > two ? 2 * one - two : 0;
}

/* NULL if the encoding lacks a character. */
static GBytes *
encode (GBytes *text, const char *encoding, gsize header)
{
  g_autoptr (GBytes) bytes = convert (text, encoding, "UTF-8");

  if (bytes == NULL)
    return NULL;
  header = MIN (header, g_bytes_get_size (bytes));
  return g_bytes_new_from_bytes (bytes, header, g_bytes_get_size (bytes) - header);
}

/* A converter may also put a similar character in the place of one that it lacks. */
static gboolean
survives (const char *text, gsize length, const char *encoding)
{
  g_autoptr (GBytes) before = g_bytes_new_static (text, length);
  g_autoptr (GBytes) encoded = convert (before, encoding, "UTF-8");
  g_autoptr (GBytes) after = encoded != NULL ? convert (encoded, "UTF-8", encoding) : NULL;

  return after != NULL && g_bytes_equal (before, after);
}

const char *
pgr_find_unencodable (const PgrSource *source, const char *text)
{
  const char *encoding = pgr_source_encoding (source);

  if (pgr_is_utf8 (encoding) || survives (text, strlen (text), encoding))
    return NULL;
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    if (!survives (c, g_utf8_next_char (c) - c, encoding))
      return c;
  return NULL;
}

static char *
put (char *out, const char *data, gsize start, gsize end)
{
  return end > start ? (char *) memcpy (out, data + start, end - start) + (end - start) : out;
}

static GBytes *
apply (GBytes *base, const GArray *patches, GError **error)
{
  gsize base_size;
  const char *data = g_bytes_get_data (base, &base_size);
  const Patch *first = (const Patch *) (gconstpointer) patches->data;
  guint64 size = base_size;

  for (guint i = 0; i < patches->len; i++)
    size = size + g_bytes_get_size (first[i].bytes) - (first[i].end - first[i].start);

  char *result = size < G_MAXSSIZE ? g_try_malloc (size + 1) : NULL;
  if (result == NULL)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE, g_strerror (ENOMEM));
      return NULL;
    }

  char *out = result;
  gsize done = 0;
  for (guint i = 0; i < patches->len; i++)
    {
      out = put (out, data, done, first[i].start);
      out =
          put (out, g_bytes_get_data (first[i].bytes, NULL), 0, g_bytes_get_size (first[i].bytes));
      done = first[i].end;
    }
  put (out, data, done, base_size);
  return g_bytes_new_take (result, size);
}

static GArray *
make_patches (const PgrSplice *splices, gsize count, gsize shift)
{
  GArray *patches = g_array_sized_new (FALSE, FALSE, sizeof (Patch), count);

  g_array_set_clear_func (patches, clear_patch);
  for (gsize i = 0; i < count; i++)
    {
      Patch patch = { splices[i].range.start + shift, splices[i].range.end + shift,
                      g_bytes_ref (splices[i].text) };

      g_array_append_val (patches, patch);
    }
  return patches;
}

/* Decodes the original once more, to learn where offsets of the text lie in it. */
typedef struct
{
  GIConv converter;
  const char *original;
  char *next;
  gsize left;
  gsize decoded;
} Follower;

/* The converter stops at @offset because it is given no room for more. */
static gsize
follow_to (Follower *follower, gsize offset)
{
  char scratch[SCRATCH_SIZE];

  for (gsize made = 1; made > 0 && follower->decoded < offset; follower->decoded += made)
    {
      gsize room = MIN (offset - follower->decoded, sizeof scratch);
      gsize given = MIN (follower->left, 4 * room + 16);
      char *out = scratch;

      follower->left -= given;
      g_iconv (follower->converter, &follower->next, &given, &out, &room);
      follower->left += given;
      made = out - scratch;
    }
  return follower->next - follower->original;
}

/* Turns patches of the text into patches of the original. */
static gboolean
encode_patches (const PgrSource *source, GArray *patches)
{
  const char *encoding = pgr_source_encoding (source);
  gsize size;
  const char *original = g_bytes_get_data (source->original, &size);
  gsize mark = mark_size (source);
  gsize header = header_size (encoding);
  gboolean encoded = TRUE;

  original = original != NULL ? original : "";

  Follower follower = { g_iconv_open ("UTF-8", encoding), original,
                        (char *) (guintptr) original + mark, size - mark, 0 };
  if (follower.converter == (GIConv) -1)
    return FALSE;
  for (guint i = 0; encoded && i < patches->len; i++)
    {
      Patch *patch = &g_array_index (patches, Patch, i);
      g_autoptr (GBytes) text = patch->bytes;

      patch->start = follow_to (&follower, patch->start);
      patch->end = follow_to (&follower, patch->end);
      patch->bytes = encode (text, encoding, header);
      encoded = patch->bytes != NULL;
    }
  g_iconv_close (follower.converter);
  return encoded;
}

static gboolean
decodes_to (const PgrSource *source, GBytes *bytes, GBytes *text)
{
  g_auto (PgrProblem) problem = { 0 };
  g_autoptr (GBytes) decoded =
      bytes != NULL ? pgr_decode (bytes, source->encoding, &problem, NULL) : NULL;

  return decoded != NULL && g_bytes_equal (decoded, text);
}

/* In an encoding with shift states, such as ISO-2022-JP, a patch changes the meaning of what
 * follows it. So it is best to encode all of the text anew, if that gives the original for the
 * original text. */
static GBytes *
encode_anew (const PgrSource *source, GBytes *text)
{
  const char *encoding = pgr_source_encoding (source);
  g_autoptr (GBytes) unchanged = convert (source->bytes, encoding, "UTF-8");

  return unchanged != NULL && g_bytes_equal (unchanged, source->original)
             ? convert (text, encoding, "UTF-8")
             : NULL;
}

GBytes *
pgr_splice (const PgrSource *source, const PgrSplice *splices, gsize count, GError **error)
{
  gboolean is_utf8 = pgr_is_utf8 (pgr_source_encoding (source));
  g_autoptr (GArray) patches = make_patches (splices, count, is_utf8 ? mark_size (source) : 0);

  if (is_utf8)
    return apply (source->original, patches, error);

  g_autoptr (GBytes) text = apply (source->bytes, patches, error);
  if (text == NULL)
    return NULL;

  g_autoptr (GBytes) anew = mark_size (source) == 0 ? encode_anew (source, text) : NULL;
  if (decodes_to (source, anew, text))
    return g_steal_pointer (&anew);

  g_autoptr (GBytes) patched = NULL;
  if (encode_patches (source, patches)
      && (patched = apply (source->original, patches, error)) == NULL)
    return NULL;
  if (decodes_to (source, patched, text))
    return g_steal_pointer (&patched);
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, g_strerror (EILSEQ));
  return NULL;
}
