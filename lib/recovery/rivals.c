#include "recovery/rivals.h"

#include <string.h>

void
pgr_rivals_remove (PgrRivals *rivals, guint index)
{
  rivals->count--;
  memmove (rivals->items + index, rivals->items + index + 1,
           (rivals->count - index) * sizeof (PgrRival));
}

void
pgr_rivals_add (PgrRivals *rivals, PgrRival rival)
{
  if (rivals->count == PGR_RIVALS_KEPT)
    pgr_rivals_remove (rivals, 0);
  rivals->items[rivals->count++] = rival;
}

void
pgr_rivals_settle (PgrRivals *rivals, PgrRival winner)
{
  for (guint i = rivals->count; i-- > 0;)
    if (rivals->items[i].first_edit == winner.first_edit)
      pgr_rivals_remove (rivals, i);
    else if (rivals->items[i].first_edit > winner.first_edit)
      rivals->items[i].first_edit += pgr_repair_count_edits (&winner.repair) - winner.n_edits;
}

static gboolean
copy_edits (PgrPatch *to, const PgrPatch *from, guint32 first, guint32 end)
{
  for (guint32 i = first; i < end; i++)
    {
      const PgrEdit *edit = pgr_patch_edit (from, i);
      PgrChange change = { edit->old, pgr_vector_at (&from->buffer, char, edit->at), edit->length };

      if (edit->old.start < pgr_patch_floor (to)
          || !pgr_patch_add (to, &change, edit->before, edit->after))
        return FALSE;
    }
  return TRUE;
}

gboolean
pgr_revise (PgrPatch *revised, const PgrPatch *patch, const PgrRival *rival)
{
  return copy_edits (revised, patch, 0, rival->first_edit)
         && rival->repair.old.start >= pgr_patch_floor (revised)
         && pgr_repair_make (&rival->repair, revised)
         && copy_edits (revised, patch, rival->first_edit + rival->n_edits, patch->edits.length);
}
