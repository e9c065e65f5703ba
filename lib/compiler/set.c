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

/* The bytes that come right after a member, where 0 comes after 255. */
static PgrByteSet
successors (PgrByteSet bytes)
{
  PgrByteSet next;

  for (guint i = 0; i < 4; i++)
    next.words[i] = bytes.words[i] << 1 | bytes.words[(i + 3) % 4] >> 63;
  return next;
}

/* Returns how many there are, or 0 if they are too many. */
static guint
find_ranges (PgrSet *set)
{
  PgrByteSet firsts = pgr_byteset_minus (set->bytes, successors (set->bytes));
  PgrByteSet ends = pgr_byteset_minus (successors (set->bytes), set->bytes);
  int wrapped_end = set->has[G_MAXUINT8] ? pgr_byteset_take (&ends) : -1;
  guint count = 0;

  for (int first; (first = pgr_byteset_take (&firsts)) >= 0;)
    {
      int end = pgr_byteset_is_empty (ends) ? wrapped_end : pgr_byteset_take (&ends);

      if (count == PGR_SET_RANGES)
        return 0;

      /* Places that are left over repeat the last range. */
      for (guint i = count++; i < PGR_SET_RANGES; i++)
        set_range (set, i, first, (guint8) (end - first));
    }
  return count;
}

/* Fills in the tables eight bytes at a time, and returns the number of members. */
static guint
tabulate (PgrSet *set)
{
  guint64 rows[2][2] = { 0 };
  guint count = 0;

  for (guint byte = 0; byte < sizeof set->has; byte += 8)
    {
      guint64 bits = set->bytes.words[byte / 64] >> byte % 64 & G_MAXUINT8;
      guint64 spread = bits * PGR_EACH_BYTE & G_GUINT64_CONSTANT (0x8040201008040201);
      guint64 flags = (spread + ~PGR_TOP_BITS) >> 7 & PGR_EACH_BYTE;

      count += flags * PGR_EACH_BYTE >> 56;
      flags = GUINT64_TO_LE (flags);
      memcpy (set->has + byte, &flags, sizeof flags);
      rows[byte >> 7][byte >> 3 & 1] |= flags << (byte >> 4 & 7);
    }
  memcpy (set->rows, rows, sizeof rows);
  return count;
}

void
pgr_set_init (PgrSet *set, PgrByteSet bytes, PgrVectorUnit unit)
{
  *set = (PgrSet){ .bytes = bytes, .unit = unit };

  guint count = tabulate (set);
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
