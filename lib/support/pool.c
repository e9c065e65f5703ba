#include "support/pool.h"

#include <string.h>

enum
{
  BLOCK_SIZE = 32 * 1024,
  ALIGNMENT = 8
};

struct PgrPool
{
  GPtrArray *blocks;
  char *next;
  gsize room;
};

PgrPool *
pgr_pool_new (void)
{
  PgrPool *pool = g_new0 (PgrPool, 1);

  pool->blocks = g_ptr_array_new_with_free_func (g_free);
  return pool;
}

void
pgr_pool_free (PgrPool *pool)
{
  g_ptr_array_unref (pool->blocks);
  g_free (pool);
}

/* Only the padding is cleared. A block is not, so its pages are touched as they are used. */
static inline gpointer
take (PgrPool *pool, gsize size)
{
  size = (MAX (size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (size > pool->room)
    {
      pool->room = MAX (size, BLOCK_SIZE);
      pool->next = g_malloc (pool->room);
      g_ptr_array_add (pool->blocks, pool->next);
    }
  pool->next += size;
  pool->room -= size;
  memset (pool->next - ALIGNMENT, 0, ALIGNMENT);
  return pool->next - size;
}

gpointer
pgr_pool_alloc (PgrPool *pool, gsize size)
{
  return memset (take (pool, size), 0, size);
}

gpointer
pgr_pool_copy (PgrPool *pool, gconstpointer data, gsize size)
{
  gpointer copy = take (pool, size);

  return size > 0 ? memcpy (copy, data, size) : copy;
}

char *
pgr_pool_strndup (PgrPool *pool, const char *text, gsize length)
{
  return memcpy (pgr_pool_alloc (pool, length + 1), text, length);
}

char *
pgr_pool_strdup (PgrPool *pool, const char *text)
{
  return text != NULL ? pgr_pool_strndup (pool, text, strlen (text)) : NULL;
}
