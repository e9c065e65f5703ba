#include "compiler/set.h"

#include <string.h>

enum
{
  FEW_MEMBERS = 7
};

static void
set_range (PgrSet *set, guint index, guint first, guint length)
{
  memset (set->shift[index], (guint8) (0x80 - first), PGR_VECTOR_SIZE);
  memset (set->last[index], (guint8) (0x80 + length - 1), PGR_VECTOR_SIZE);
}

static gboolean
find_ranges (PgrSet *set)
{
  guint count = 0;

  for (guint first = 0; first < 256; first++)
    {
      guint length = 0;

      if (!set->has[first] || set->has[(guint8) (first - 1)])
        continue;
      if (count == PGR_SET_RANGES)
        return FALSE;
      while (set->has[(guint8) (first + length)])
        length++;

      /* Places that are left over repeat the last range. */
      for (guint i = count++; i < PGR_SET_RANGES; i++)
        set_range (set, i, first, length);
    }
  return count > 0;
}

void
pgr_set_init (PgrSet *set, PgrByteSet bytes, PgrVectorUnit unit)
{
  guint count = 0;

  *set = (PgrSet){ .bytes = bytes, .unit = unit };
  for (int byte; (byte = pgr_byteset_take (&bytes)) >= 0; count++)
    {
      set->has[byte] = TRUE;
      set->rows[byte >> 7][byte & 15] |= 1U << (byte >> 4 & 7);
    }
  set->has_ranges = unit != PGR_VECTORS_NONE && find_ranges (set);
  set->suits_vectors = set->has_ranges && count > FEW_MEMBERS;
}
