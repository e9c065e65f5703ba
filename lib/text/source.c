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

  *source =
      (PgrSource){ g_strdup (name), bytes, text != NULL ? text : "", length, over_bytes, NULL };
  return source;
}

void
pgr_source_free (PgrSource *source)
{
  g_bytes_unref (source->bytes);
  g_free (source->name);
  g_free (source->landmarks);
  g_free (source);
}

static PgrLocation
advance (const PgrSource *source, PgrLocation location, guint32 from, guint32 to)
{
  const char *text = source->text;

  for (guint32 i = from; i < to; i++)
    if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == source->length || text[i + 1] != '\n')))
      location = (PgrLocation){ location.line + 1, 1 };
    else
      location.column += source->over_bytes || (text[i] & 0xC0) != 0x80;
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
    landmarks[i] =
        advance (source, landmarks[i - 1], (i - 1) * LANDMARK_SPACING, i * LANDMARK_SPACING);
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
  return advance (source, landmarks[offset / LANDMARK_SPACING], offset - offset % LANDMARK_SPACING,
                  offset);
}
