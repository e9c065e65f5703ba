/* Numbers tuples from 1, so that equal ones compare as one integer. */
#pragma once

#include "support/budget.h"

typedef struct
{
  guint32 parts[4];
} PgrTuple;

enum
{
  PGR_RECENT_TUPLE_BITS = 6
};

/* Starts as zeroes. */
typedef struct
{
  GHashTable *numbers;
  PgrVector tuples; /* of PgrTuple *, by number less 1 */

  /* Numbers, by the top bits of a hash. Most questions are about the same few tuples. */
  guint32 recent[1 << PGR_RECENT_TUPLE_BITS];
} PgrInterner;

guint32 pgr_interner_find_or_add (PgrInterner *interner, PgrBudget *budget, PgrTuple tuple);
void pgr_interner_clear (PgrInterner *interner, PgrBudget *budget);

static inline const PgrTuple *
pgr_interned (const PgrInterner *interner, guint32 number)
{
  return *pgr_vector_at (&interner->tuples, PgrTuple *, number - 1);
}

static inline guint32
pgr_tuple_hash (PgrTuple tuple)
{
  return tuple.parts[0] * 0x9E3779B1U + tuple.parts[1] * 0x85EBCA6BU + tuple.parts[2] * 0xC2B2AE35U
         + tuple.parts[3] * 0x27D4EB2FU;
}

/* Returns 0 when memory has run out. Numbers stay below 2^28. */
static inline guint32
pgr_intern (PgrInterner *interner, PgrBudget *budget, PgrTuple tuple)
{
  guint32 *recent = &interner->recent[pgr_tuple_hash (tuple) >> (32 - PGR_RECENT_TUPLE_BITS)];
  const guint32 *known = *recent != 0 ? pgr_interned (interner, *recent)->parts : NULL;

  /* Part by part, since a wide load would wait for the narrow stores that made @tuple. */
  if (known == NULL || known[0] != tuple.parts[0] || known[1] != tuple.parts[1]
      || known[2] != tuple.parts[2] || known[3] != tuple.parts[3])
    *recent = pgr_interner_find_or_add (interner, budget, tuple);
  return *recent;
}
