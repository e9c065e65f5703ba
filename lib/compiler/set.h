/* A set of bytes in the forms that the machine tests fastest. */
#pragma once

#include "support/byteset.h"
#include "support/cpu.h"

enum
{
  PGR_SET_RANGES = 4,
  PGR_VECTOR_SIZE = 16
};

typedef struct
{
  guint8 has[256];
  PgrByteSet bytes;
  PgrVectorUnit unit; /* the best that a scan may use */

  /* If it has ranges: a byte is a member when, for some i, byte + shift[i] <= last[i] as signed
   * bytes. Ranges may wrap from 255 to 0, so that a complement needs no more of them than its set.
   */
  guint n_ranges;
  gboolean suits_vectors; /* and has more than a few members */
  guint8 shift[PGR_SET_RANGES][PGR_VECTOR_SIZE];
  guint8 last[PGR_SET_RANGES][PGR_VECTOR_SIZE];

  /* By the top bit, then the low four: a bit for each value of the other three. */
  guint8 rows[2][PGR_VECTOR_SIZE];
} PgrSet;

void pgr_set_init (PgrSet *set, PgrByteSet bytes, PgrVectorUnit unit);
