/* Finds where a run of the bytes of a set ends. */
#pragma once

#include "compiler/set.h"

/* The first index from @start whose byte is not in @set, or @end. */
gsize pgr_scan (const PgrSet *set, const guint8 *input, gsize start, gsize end);

#ifdef PGR_HAVE_X86_VECTORS
#include <emmintrin.h>

static inline __m128i
pgr_load_vector (const guint8 *bytes)
{
  return _mm_loadu_si128 ((const __m128i *) (gconstpointer) bytes);
}

static inline __m128i
pgr_outside_range (const PgrSet *set, guint index, __m128i bytes)
{
  return _mm_cmpgt_epi8 (_mm_add_epi8 (bytes, pgr_load_vector (set->shift[index])),
                         pgr_load_vector (set->last[index]));
}

/* How many of the next PGR_VECTOR_SIZE bytes, from the first, are in @set, which has ranges. */
static inline guint
pgr_scan_vector (const PgrSet *set, const guint8 *input)
{
  __m128i bytes = pgr_load_vector (input);
  __m128i outside = _mm_and_si128 (
      _mm_and_si128 (pgr_outside_range (set, 0, bytes), pgr_outside_range (set, 1, bytes)),
      _mm_and_si128 (pgr_outside_range (set, 2, bytes), pgr_outside_range (set, 3, bytes)));

  return __builtin_ctz (_mm_movemask_epi8 (outside) | 1U << PGR_VECTOR_SIZE);
}
#endif

/* The first byte is the lowest. */
static inline guint64
pgr_load_word (const guint8 *bytes)
{
  guint64 word;

  memcpy (&word, bytes, sizeof word);
  return GUINT64_FROM_LE (word);
}

/* The lowest bit of the result is the top bit of the first of eight bytes that is not in @set,
 * which suits words. A byte below the range borrows into that bit, and one above it carries into
 * it. */
static inline guint64
pgr_outside_word (const PgrSet *set, const guint8 *input)
{
  guint64 word = pgr_load_word (input);

  return ((word - set->firsts) | (word + set->gaps)) & PGR_TOP_BITS;
}

enum
{
  PGR_BYTES_BEFORE_VECTOR = 2,
  PGR_SHORT_SPAN = PGR_BYTES_BEFORE_VECTOR + PGR_VECTOR_SIZE
};

/* How many of the next PGR_SHORT_SPAN bytes, from the first, are in @set, which has the first.
 * A vector gives its count late but never mispredicts, which loses on the shortest runs, and on
 * those of a set as small as the blanks, whose lengths a processor soon learns. */
static inline __attribute__ ((always_inline)) gsize
pgr_scan_short (const PgrSet *set, const guint8 *input)
{
  gsize count = PGR_BYTES_BEFORE_VECTOR;

  if (!set->has[input[1]])
    return 1;
#ifdef PGR_HAVE_X86_VECTORS
  if (set->suits_vectors)
    return count + pgr_scan_vector (set, input + count);
#endif
  while (count < PGR_SHORT_SPAN && set->has[input[count]])
    count++;
  return count;
}
