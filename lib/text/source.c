#include "text/source.h"

enum
{
  LANDMARK_SPACING = 128
};

PgrSource *
pgr_source_new (const char *name, GBytes *bytes, gboolean over_bytes)
{
  PgrSource *source = g_new (PgrSource, 1);
  gsize length;
  const char *text = g_bytes_get_data (bytes, &length);

  *source = (PgrSource){ g_strdup (name), bytes, text != NULL ? text : "", length,
                         over_bytes,      NULL,  g_bytes_ref (bytes),      NULL };
  return source;
}

void
pgr_source_free (PgrSource *source)
{
  g_bytes_unref (source->bytes);
  g_bytes_unref (source->original);
  g_free (source->encoding);
  g_free (source->name);
  g_free (source->landmarks);
  g_free (source);
}

void
pgr_source_set_original (PgrSource *source, GBytes *original, const char *encoding)
{
  g_autoptr (GBytes) old = source->original;

  source->original = g_bytes_ref (original);
  g_free (source->encoding);
  source->encoding = g_strdup (encoding);
}

static gboolean
ends_line (const PgrSource *source, guint32 offset)
{
  const char *text = source->text + offset;

  return text[0] == '\n' || (text[0] == '\r' && (offset + 1 == source->length || text[1] != '\n'));
}

static PgrLocation
advance (const PgrSource *source, PgrLocation location, guint32 from, guint32 to)
{
  for (guint32 i = from; i < to; i++)
    if (ends_line (source, i))
      location = (PgrLocation){ location.line + 1, 1 };
    else
      location.column += source->over_bytes || (source->text[i] & 0xC0) != 0x80;
  return location;
}

/* The landmark at @offset, with its column. That is left as 0 where the line starts after the
 * landmark before, since few are ever asked for. */
static PgrLocation
complete (const PgrSource *source, PgrLocation landmark, guint32 offset)
{
  if (landmark.column == 0)
    for (landmark.column = 1; !ends_line (source, --offset);)
      landmark.column += source->over_bytes || (source->text[offset] & 0xC0) != 0x80;
  return landmark;
}

/* From one landmark to the next. The counting has no branches and a fixed length, so that compilers
 * use vectors for it. */
static PgrLocation
advance_by_spacing (const PgrSource *source, PgrLocation location, guint32 from)
{
  const guint8 *text = (const guint8 *) source->text + from;
  guint32 to = from + LANDMARK_SPACING;
  guint8 n_lines = 0;
  guint8 n_characters = 0;

  if (to == source->length)
    return advance (source, complete (source, location, from), from, to);
  for (gsize i = 0; i < LANDMARK_SPACING; i++)
    n_lines += (text[i] == '\n') | ((text[i] == '\r') & (text[i + 1] != '\n'));
  if (n_lines > 0)
    return (PgrLocation){ location.line + n_lines, 0 };

  for (gsize i = 0; i < LANDMARK_SPACING; i++)
    n_characters += (text[i] & 0xC0) != 0x80;
  location = complete (source, location, from);
  location.column += source->over_bytes ? LANDMARK_SPACING : n_characters;
  return location;
}

static const PgrLocation *
landmarks_of (PgrSource *source)
{
  guint32 count = source->length / LANDMARK_SPACING + 1;
  PgrLocation *landmarks = g_atomic_pointer_get (&source->landmarks);

  if (landmarks != NULL || (landmarks = g_try_new (PgrLocation, count)) == NULL)
    return landmarks;
  landmarks[0] = (PgrLocation){ 1, 1 };
  for (guint32 i = 1; i < count; i++)
    landmarks[i] = advance_by_spacing (source, landmarks[i - 1], (i - 1) * LANDMARK_SPACING);
  if (!g_atomic_pointer_compare_and_exchange (&source->landmarks, NULL, landmarks))
    g_free (landmarks);
  return g_atomic_pointer_get (&source->landmarks);
}

PgrLocation
pgr_source_locate (PgrSource *source, guint32 offset)
{
  const PgrLocation *landmarks = landmarks_of (source);

  if (landmarks == NULL)
    return advance (source, (PgrLocation){ 1, 1 }, 0, offset);

  guint32 from = offset - offset % LANDMARK_SPACING;
  return advance (source, complete (source, landmarks[offset / LANDMARK_SPACING], from), from,
                  offset);
}
