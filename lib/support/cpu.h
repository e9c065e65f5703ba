/* Which vector instructions this processor has. */
#pragma once

#if defined(__SSE2__) && defined(__GNUC__) && !defined(PEGRAT_PORTABLE)
#define PGR_HAVE_X86_VECTORS 1
#endif

typedef enum
{
  PGR_VECTORS_NONE,
  PGR_VECTORS_SSE2,
  PGR_VECTORS_AVX2,
} PgrVectorUnit;

static inline PgrVectorUnit
pgr_best_vector_unit (void)
{
#ifdef PGR_HAVE_X86_VECTORS
  return __builtin_cpu_supports ("avx2") ? PGR_VECTORS_AVX2 : PGR_VECTORS_SSE2;
#else
  return PGR_VECTORS_NONE;
#endif
}
