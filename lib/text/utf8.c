#include "text/utf8.h"

#include <string.h>

#ifdef PGR_HAVE_X86_VECTORS
#include <immintrin.h>

/* The method of Keiser and Lemire. Each way in which two neighbouring bytes can be wrong has a bit.
 * Three of their four nibbles each look up the faults that they allow, and a fault is real if all
 * three do. */
enum
{
  CUT_SHORT = 1 << 0,  /* a lead byte, then no continuation */
  STRAY = 1 << 1,      /* ASCII, then a continuation */
  OVERLONG_2 = 1 << 2, /* C0 or C1 */
  OVERLONG_3 = 1 << 3, /* E0, then 80 to 9F */
  SURROGATE = 1 << 4,  /* ED, then A0 to BF */
  BAD_F_8 = 1 << 5,    /* F0, or F5 and up, then 80 to 8F */
  BAD_F_9 = 1 << 6,    /* F4 and up, then 90 to BF */
  CONTINUES = 1 << 7,  /* two continuations: right exactly where a long character needs them */

  ANY_LOW = CUT_SHORT | STRAY | CONTINUES,
  BAD_F = BAD_F_8 | BAD_F_9,
  ANY_CONTINUATION = STRAY | OVERLONG_2 | CONTINUES,
};

static const guint8 by_first_high[16] = { STRAY,
                                          STRAY,
                                          STRAY,
                                          STRAY,
                                          STRAY,
                                          STRAY,
                                          STRAY,
                                          STRAY,
                                          CONTINUES,
                                          CONTINUES,
                                          CONTINUES,
                                          CONTINUES,
                                          CUT_SHORT | OVERLONG_2,
                                          CUT_SHORT,
                                          CUT_SHORT | OVERLONG_3 | SURROGATE,
                                          CUT_SHORT | BAD_F };
static const guint8 by_first_low[16] = { ANY_LOW | OVERLONG_2 | OVERLONG_3 | BAD_F_8,
                                         ANY_LOW | OVERLONG_2,
                                         ANY_LOW,
                                         ANY_LOW,
                                         ANY_LOW | BAD_F_9,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F | SURROGATE,
                                         ANY_LOW | BAD_F,
                                         ANY_LOW | BAD_F };
static const guint8 by_second_high[16] = { CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           ANY_CONTINUATION | OVERLONG_3 | BAD_F_8,
                                           ANY_CONTINUATION | OVERLONG_3 | BAD_F_9,
                                           ANY_CONTINUATION | SURROGATE | BAD_F_9,
                                           ANY_CONTINUATION | SURROGATE | BAD_F_9,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT,
                                           CUT_SHORT };

#define LOAD(address) _mm256_loadu_si256 ((const __m256i *) (gconstpointer) (address))
#define REPEAT(byte) _mm256_set1_epi8 ((char) (byte))
#define LOOK_UP(table, nibbles)                                                                    \
  _mm256_shuffle_epi8 (                                                                            \
      _mm256_broadcastsi128_si256 (_mm_loadu_si128 ((const __m128i *) (gconstpointer) (table))),   \
      _mm256_and_si256 (nibbles, REPEAT (0x0F)))

/* Skips whole blocks that have no fault. It looks three bytes back from @start. */
__attribute__ ((target ("avx2"))) static gsize
skip_valid_blocks (const guint8 *text, gsize start, gsize length)
{
  for (; length - start >= sizeof (__m256i); start += sizeof (__m256i))
    {
      __m256i second = LOAD (text + start);
      __m256i first = LOAD (text + start - 1);
      __m256i faults =
          _mm256_and_si256 (_mm256_and_si256 (LOOK_UP (by_first_high, _mm256_srli_epi16 (first, 4)),
                                              LOOK_UP (by_first_low, first)),
                            LOOK_UP (by_second_high, _mm256_srli_epi16 (second, 4)));

      /* The top bit is left where the byte two back is at least E0, or that three back F0. */
      __m256i needed =
          _mm256_or_si256 (_mm256_subs_epu8 (LOAD (text + start - 2), REPEAT (0xE0 - 0x80)),
                           _mm256_subs_epu8 (LOAD (text + start - 3), REPEAT (0xF0 - 0x80)));
      faults = _mm256_xor_si256 (faults, _mm256_and_si256 (needed, REPEAT (CONTINUES)));
      if (!_mm256_testz_si256 (faults, faults))
        break;
    }
  return start;
}
#endif

static gboolean
next_word_is_ascii (const guint8 *text, gsize length)
{
  guint64 word = G_MAXUINT64;

  if (length >= sizeof word)
    memcpy (&word, text, sizeof word);
  return (word & G_GUINT64_CONSTANT (0x8080808080808080)) == 0;
}

/* Goes on from the character at @start until it is at least at @stop, or at a fault. */
static gsize
skip_valid_characters (const guint8 *text, gsize start, gsize stop, gsize length)
{
  while (start < stop)
    if (next_word_is_ascii (text + start, length - start))
      start += sizeof (guint64);
    else if (text[start] < 0x80
             || g_utf8_get_char_validated ((const char *) text + start,
                                           (gssize) MIN (length - start, 4))
                    < (gunichar) -2)
      start += g_utf8_skip[text[start]];
    else
      break;
  return start;
}

gsize
pgr_utf8_valid_length (const guint8 *text, gsize length, G_GNUC_UNUSED PgrVectorUnit unit)
{
  gsize start = skip_valid_characters (text, 0, MIN (length, 3), length);

#ifdef PGR_HAVE_X86_VECTORS
  if (unit == PGR_VECTORS_AVX2 && start >= 3)
    {
      /* The last character of the blocks may be cut off, so it is checked again. */
      start = skip_valid_blocks (text, start, length) - 1;
      while ((text[start] & 0xC0) == 0x80)
        start--;
    }
#endif
  return skip_valid_characters (text, start, length, length);
}
