#include "support/interner.h"

#include <string.h>

/* The size is that of a tuple with its share of the table and of malloc's own records. */
enum
{
  MOST_TUPLES = (1 << 28) - 1,
  CHARGED_SIZE = 64
};

static guint
hash_tuple (gconstpointer key)
{
  return pgr_tuple_hash (*(const PgrTuple *) key);
}

static gboolean
same_tuple (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (PgrTuple)) == 0;
}

guint32
pgr_interner_find_or_add (PgrInterner *interner, PgrBudget *budget, PgrTuple tuple)
{
  if (interner->numbers == NULL)
    interner->numbers = g_hash_table_new_full (hash_tuple, same_tuple, g_free, NULL);

  guint32 number = GPOINTER_TO_UINT (g_hash_table_lookup (interner->numbers, &tuple));
  if (number != 0)
    return number;
  number = interner->tuples.length + 1;
  if (number > MOST_TUPLES || !pgr_budget_table_can_grow (budget, number)
      || !pgr_vector_reserve (&interner->tuples, budget, sizeof (PgrTuple *), number)
      || !pgr_budget_charge (budget, CHARGED_SIZE - sizeof tuple))
    return 0;

  PgrTuple *kept = pgr_budget_alloc (budget, sizeof tuple);
  if (kept == NULL)
    return 0;
  *kept = tuple;
  *pgr_vector_at (&interner->tuples, PgrTuple *, interner->tuples.length++) = kept;
  g_hash_table_insert (interner->numbers, kept, GUINT_TO_POINTER (number));
  return number;
}

void
pgr_interner_clear (PgrInterner *interner, PgrBudget *budget)
{
  pgr_budget_refund (budget, (guint64) interner->tuples.length * CHARGED_SIZE);
  pgr_vector_clear (&interner->tuples, budget, sizeof (PgrTuple *));
  g_clear_pointer (&interner->numbers, g_hash_table_unref);
  memset (interner->recent, 0, sizeof interner->recent);
}
