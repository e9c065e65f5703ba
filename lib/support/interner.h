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

/* Returns 0 when memory has run out. Numbers stay below 2^28. */
guint32 pgr_intern (PgrInterner *interner, PgrBudget *budget, PgrTuple tuple);
void pgr_interner_clear (PgrInterner *interner, PgrBudget *budget);

static inline const PgrTuple *
pgr_interned (const PgrInterner *interner, guint32 number)
{
  return *pgr_vector_at (&interner->tuples, PgrTuple *, number - 1);
}
