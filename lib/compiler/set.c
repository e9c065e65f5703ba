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

/* Returns how many there are, or 0 if they are too many. */
static guint
find_ranges (PgrSet *set)
{
  guint count = 0;

  for (guint first = 0; first < 256; first++)
    {
      guint length = 0;

      if (!set->has[first] || set->has[(guint8) (first - 1)])
        continue;
      if (count == PGR_SET_RANGES)
        return 0;
      while (set->has[(guint8) (first + length)])
        length++;

      /* Places that are left over repeat the last range. */
      for (guint i = count++; i < PGR_SET_RANGES; i++)
        set_range (set, i, first, length);
    }
  return count;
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
  set->n_ranges = unit != PGR_VECTORS_NONE ? find_ranges (set) : 0;
  set->suits_vectors = set->n_ranges > 0 && count > FEW_MEMBERS;
  set->suits_words = set->suits_vectors && set->n_ranges == 1
                     && !pgr_byteset_overlaps (set->bytes, PGR_WIDE_BYTES);
  if (set->suits_words)
    {
      set->firsts = PGR_EACH_BYTE * pgr_byteset_first (&set->bytes);
      set->gaps = PGR_EACH_BYTE * (G_MAXINT8 - pgr_byteset_last (&set->bytes));
    }
}
