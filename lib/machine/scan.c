#include "machine/scan.h"

#ifdef PGR_HAVE_X86_VECTORS
#include <immintrin.h>

/* A shuffle is a lookup by the low four bits, and gives 0 where the top bit is set. */
__attribute__ ((target ("avx2"))) static gsize
scan_avx2 (const PgrSet *set, const guint8 *input, gsize start, gsize end)
{
  const __m256i low_rows = _mm256_broadcastsi128_si256 (pgr_load_vector (set->rows[0]));
  const __m256i high_rows = _mm256_broadcastsi128_si256 (pgr_load_vector (set->rows[1]));
  const __m256i bits = _mm256_set1_epi64x (0x0040201008040201 | G_MININT64);

  for (; end - start >= sizeof (__m256i); start += sizeof (__m256i))
    {
      __m256i bytes = _mm256_loadu_si256 ((const __m256i *) (gconstpointer) (input + start));
      __m256i row = _mm256_or_si256 (
          _mm256_shuffle_epi8 (low_rows, bytes),
          _mm256_shuffle_epi8 (high_rows, _mm256_xor_si256 (bytes, _mm256_set1_epi8 (G_MININT8))));
      __m256i bit = _mm256_shuffle_epi8 (
          bits, _mm256_and_si256 (_mm256_srli_epi16 (bytes, 4), _mm256_set1_epi8 (7)));
      guint outside = _mm256_movemask_epi8 (
          _mm256_cmpeq_epi8 (_mm256_and_si256 (row, bit), _mm256_setzero_si256 ()));

      if (outside != 0)
        return start + __builtin_ctz (outside);
    }
  return start;
}

static gsize
scan_sse2 (const PgrSet *set, const guint8 *input, gsize start, gsize end)
{
  for (guint count = PGR_VECTOR_SIZE; count == PGR_VECTOR_SIZE && end - start >= PGR_VECTOR_SIZE;
       start += count)
    count = pgr_scan_vector (set, input + start);
  return start;
}
#endif

gsize
pgr_scan (const PgrSet *set, const guint8 *input, gsize start, gsize end)
{
#ifdef PGR_HAVE_X86_VECTORS
  if (set->unit == PGR_VECTORS_AVX2)
    start = scan_avx2 (set, input, start, end);
  else if (set->n_ranges > 0)
    start = scan_sse2 (set, input, start, end);
#endif
  while (start < end && set->has[input[start]])
    start++;
  return start;
}
