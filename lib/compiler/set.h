/* A set of bytes in the forms that the machine tests fastest. */
#pragma once

#include "support/byteset.h"
#include "support/cpu.h"

#define PGR_EACH_BYTE G_GUINT64_CONSTANT (0x0101010101010101)
#define PGR_TOP_BITS (0x80 * PGR_EACH_BYTE)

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

  /* If it suits vectors and is one range of ASCII: in each byte of a word, its first member, and
   * how far its last one is from the end of ASCII. */
  gboolean suits_words;
  guint64 firsts;
  guint64 gaps;

  /* By the top bit, then the low four: a bit for each value of the other three. */
  guint8 rows[2][PGR_VECTOR_SIZE];
} PgrSet;

void pgr_set_init (PgrSet *set, PgrByteSet bytes, PgrVectorUnit unit);
