#include "recovery/patch.h"

#include <string.h>

enum
{
  SPARE_ROOM = 1024
};

void
pgr_patch_clear (PgrPatch *patch)
{
  pgr_vector_clear (&patch->edits, patch->budget, sizeof (PgrEdit));
  pgr_vector_clear (&patch->buffer, patch->budget, 1);
}

static PgrEdit
last_edit (const PgrPatch *patch)
{
  return patch->edits.length > 0 ? *pgr_vector_last (&patch->edits, PgrEdit) : (PgrEdit){ 0 };
}

guint32
pgr_patch_floor (const PgrPatch *patch)
{
  return last_edit (patch).old.end;
}

/* Makes the buffer right up to @end, with room for the whole text and @extra bytes more. */
static gboolean
write_up_to (PgrPatch *patch, guint32 end, guint32 extra)
{
  PgrEdit last = last_edit (patch);
  guint32 settled = last.at + last.length;
  guint64 whole = (guint64) settled + (patch->source->length - last.old.end) + extra + 1;
  guint32 have = patch->buffer.length;
  guint32 wanted = settled + (end - last.old.end);

  if (whole > patch->buffer.capacity
      && !pgr_vector_reserve (&patch->buffer, patch->budget, 1, whole + SPARE_ROOM))
    return FALSE;
  if (have < wanted)
    memcpy (pgr_vector_at (&patch->buffer, char, have),
            patch->source->text + last.old.end + (have - settled), wanted - have);
  patch->buffer.length = wanted;
  return TRUE;
}

PgrView
pgr_patch_view (PgrPatch *patch, const PgrChange *change, guint64 end)
{
  const PgrSource *source = patch->source;
  guint32 from = change != NULL ? change->old.end : pgr_patch_floor (patch);
  guint32 to = MIN (MAX (end, from), source->length);

  if (change == NULL && patch->edits.length == 0)
    return (PgrView){ (const guint8 *) source->text, source->length, TRUE };
  while (!source->over_bytes && to < source->length && (source->text[to] & 0xC0) == 0x80)
    to++;
  if (!write_up_to (patch, change != NULL ? change->old.start : to,
                    change != NULL ? change->length : 0))
    return (PgrView){ 0 };

  PgrView view = { patch->buffer.data, patch->buffer.length, to == source->length };
  if (change != NULL)
    {
      char *rest = pgr_vector_at (&patch->buffer, char, view.length);

      memcpy (rest, change->text, change->length);
      memcpy (rest + change->length, source->text + from, to - from);
      view.length += change->length + (to - from);
    }
  return view;
}

gboolean
pgr_patch_add (PgrPatch *patch, const PgrChange *change, guint before, guint after)
{
  if (!write_up_to (patch, change->old.start, change->length))
    return FALSE;

  PgrEdit *edit = pgr_vector_push (&patch->edits, patch->budget, PgrEdit);
  if (edit == NULL)
    return FALSE;
  *edit = (PgrEdit){ change->old, patch->buffer.length, change->length, before, after };
  memcpy (pgr_vector_at (&patch->buffer, char, edit->at), change->text, change->length);
  patch->buffer.length += change->length;
  return TRUE;
}

void
pgr_patch_keep (PgrPatch *patch, guint32 count)
{
  if (count < patch->edits.length)
    patch->buffer.length = pgr_patch_edit (patch, count)->at;
  patch->edits.length = MIN (count, patch->edits.length);
}

char
pgr_patch_byte_before (const PgrPatch *patch, guint32 offset)
{
  PgrEdit last = last_edit (patch);

  if (offset > last.old.end)
    return patch->source->text[offset - 1];
  if (last.at + last.length == 0)
    return '\n';
  return *pgr_vector_at (&patch->buffer, char, last.at + last.length - 1);
}

/* The last edit that starts before @limit, in the one text or the other; or one that is empty. */
static PgrEdit
edit_before (const PgrPatch *patch, guint64 limit, gboolean in_repaired)
{
  guint32 low = 0;

  for (guint32 high = patch->edits.length; low < high;)
    {
      guint32 middle = low + (high - low) / 2;
      const PgrEdit *edit = pgr_patch_edit (patch, middle);

      if ((in_repaired ? edit->at : edit->old.start) < limit)
        low = middle + 1;
      else
        high = middle;
    }
  return low > 0 ? *pgr_patch_edit (patch, low - 1) : (PgrEdit){ 0 };
}

guint32
pgr_patch_to_repaired (const PgrPatch *patch, guint32 offset)
{
  PgrEdit edit = edit_before (patch, (guint64) offset + 1, FALSE);

  return offset < edit.old.end ? edit.at : edit.at + edit.length + (offset - edit.old.end);
}

guint32
pgr_patch_to_original (const PgrPatch *patch, guint32 offset, gboolean is_end)
{
  PgrEdit edit = edit_before (patch, (guint64) offset + !is_end, TRUE);

  return edit.old.end + (offset - MIN (offset, edit.at + edit.length));
}

PgrRange
pgr_patch_range_to_original (const PgrPatch *patch, PgrRange range)
{
  guint32 end = pgr_patch_to_original (patch, range.end, TRUE);

  return (PgrRange){ MIN (pgr_patch_to_original (patch, range.start, FALSE), end), end };
}
