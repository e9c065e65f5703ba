/* Memory that grows with the input. It is counted against a limit, and running out is an ordinary
 * result, where GLib's containers would abort. */
#pragma once

#include <glib.h>

typedef struct
{
  guint64 limit;
  guint64 used;
  guint64 peak;
  gboolean system_refused; /* the system ran out before the limit did */
} PgrBudget;

gboolean pgr_budget_charge (PgrBudget *budget, guint64 size);
void pgr_budget_refund (PgrBudget *budget, guint64 size);
gpointer pgr_budget_alloc (PgrBudget *budget, gsize size);

/* Whether the system has room for a GHashTable of this many entries to take one more. */
gboolean pgr_budget_table_can_grow (PgrBudget *budget, guint size);

/* A growing array. Lengths stay below 2^31. */
typedef struct
{
  gpointer data;
  guint32 length;
  guint32 capacity;

  /* If this is set, its data may come to be a mapping, which only pgr_vector_clear() can free. */
  guint8 may_be_large;
  guint8 is_mapped;
} PgrVector;

gboolean pgr_vector_reserve (PgrVector *vector, PgrBudget *budget, gsize item_size, guint64 wanted);

/* @budget may be NULL for a vector that has outlived it. */
void pgr_vector_clear (PgrVector *vector, PgrBudget *budget, gsize item_size);

static inline gpointer
pgr_vector_extend (PgrVector *vector, PgrBudget *budget, gsize item_size)
{
  if (vector->length == vector->capacity
      && !pgr_vector_reserve (vector, budget, item_size, (guint64) vector->length + 1))
    return NULL;
  return (char *) vector->data + item_size * vector->length++;
}

/* Returns the new last item, not initialised, or NULL when memory has run out. */
#define pgr_vector_push(vector, budget, Type)                                                      \
  ((Type *) pgr_vector_extend (vector, budget, sizeof (Type)))
#define pgr_vector_at(vector, Type, index) (&((Type *) (vector)->data)[index])
#define pgr_vector_last(vector, Type) pgr_vector_at (vector, Type, (vector)->length - 1)
