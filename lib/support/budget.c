#include "support/budget.h"

#include "support/mapping.h"

#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

enum
{
  HUGE_PAGE_SIZE = 2 * 1024 * 1024,
  MALLOC_OVERHEAD = 64,
  FIRST_CAPACITY = 64,
  PROBE_INTERVAL = 4096,
  TABLE_BYTES_WHILE_GROWING = 64
};

gboolean
pgr_budget_charge (PgrBudget *budget, guint64 size)
{
  if (size > budget->limit - budget->used)
    return FALSE;
  budget->used += size;
  budget->peak = MAX (budget->peak, budget->used);
  return TRUE;
}

void
pgr_budget_refund (PgrBudget *budget, guint64 size)
{
  budget->used -= size;
}

/* A large array has few page faults on huge pages. The
 * advice covers malloc's header and tail too, or it would split the mapping that realloc moves. */
static void
prefer_huge_pages (G_GNUC_UNUSED char *memory, G_GNUC_UNUSED gsize size)
{
#ifdef MADV_HUGEPAGE
  gsize before = (guintptr) memory % (gsize) sysconf (_SC_PAGESIZE);

  if (size >= HUGE_PAGE_SIZE && before <= MALLOC_OVERHEAD)
    madvise (memory - before, before + size + sizeof (gsize), MADV_HUGEPAGE);
#endif
}

static gpointer
resize (PgrBudget *budget, gpointer memory, guint64 old_size, guint64 size)
{
  if (!pgr_budget_charge (budget, size - old_size))
    return NULL;
  memory = size <= G_MAXSSIZE ? g_try_realloc (memory, size) : NULL;
  if (memory == NULL)
    {
      pgr_budget_refund (budget, size - old_size);
      budget->system_refused = TRUE;
    }
  else
    prefer_huge_pages (memory, size);
  return memory;
}

static gpointer
resize_mapping (PgrVector *vector, PgrBudget *budget, guint64 old_size, guint64 size)
{
  if (!pgr_budget_charge (budget, size - old_size))
    return NULL;

  gpointer data = size > G_MAXSSIZE   ? NULL
                  : vector->is_mapped ? pgr_mapping_resize (vector->data, old_size, size)
                                      : pgr_mapping_resize (NULL, 0, size);
  if (data == NULL)
    {
      pgr_budget_refund (budget, size - old_size);
      budget->system_refused = TRUE;
      return NULL;
    }
  if (!vector->is_mapped && vector->data != NULL)
    {
      memcpy (data, vector->data, old_size);
      g_free (vector->data);
    }
  vector->is_mapped = TRUE;
  return data;
}

gpointer
pgr_budget_alloc (PgrBudget *budget, gsize size)
{
  return resize (budget, NULL, 0, size);
}

gboolean
pgr_budget_table_can_grow (PgrBudget *budget, guint size)
{
  if (size % PROBE_INTERVAL != PROBE_INTERVAL - 1)
    return TRUE;

  /* Pages that are never touched cost nothing, so asking for the room is a cheap test. */
  g_autofree char *probe = g_try_malloc_n (size, TABLE_BYTES_WHILE_GROWING);
  budget->system_refused |= probe == NULL;
  return probe != NULL;
}

gboolean
pgr_vector_reserve (PgrVector *vector, PgrBudget *budget, gsize item_size, guint64 wanted)
{
  if (wanted <= vector->capacity)
    return TRUE;

  /* Near the limit, take half of what is left, so that the other arrays can still grow. */
  guint64 affordable = (budget->limit - budget->used) / item_size / 2;
  guint64 growth = MIN (MAX (vector->capacity / 2, FIRST_CAPACITY), affordable);
  guint64 capacity = MAX (wanted, vector->capacity + growth);
  if (capacity > G_MAXINT32)
    return FALSE;

  guint64 old_size = (guint64) vector->capacity * item_size;
  guint64 size = capacity * item_size;
  gpointer data = vector->may_be_large && pgr_mapping_suits (size)
                      ? resize_mapping (vector, budget, old_size, size)
                      : resize (budget, vector->data, old_size, size);
  if (data == NULL)
    return FALSE;
  vector->data = data;
  vector->capacity = capacity;
  return TRUE;
}

void
pgr_vector_clear (PgrVector *vector, PgrBudget *budget, gsize item_size)
{
  if (budget != NULL)
    pgr_budget_refund (budget, (guint64) vector->capacity * item_size);
  if (vector->is_mapped)
    pgr_mapping_free (vector->data, vector->capacity * item_size);
  else
    g_free (vector->data);
  *vector = (PgrVector){ 0 };
}
