/* Memory for objects that all die together, such as the expressions of one grammar. */
#pragma once

#include <glib.h>

typedef struct PgrPool PgrPool;

PgrPool *pgr_pool_new (void);
void pgr_pool_free (PgrPool *pool);

/* Returns zeroed memory, aligned for pointers and 64-bit integers. */
gpointer pgr_pool_alloc (PgrPool *pool, gsize size);
gpointer pgr_pool_copy (PgrPool *pool, gconstpointer data, gsize size);
char *pgr_pool_strndup (PgrPool *pool, const char *text, gsize length);
char *pgr_pool_strdup (PgrPool *pool, const char *text);

#define pgr_pool_array(pool, Type, count) ((Type *) pgr_pool_alloc (pool, sizeof (Type) * (count)))
#define pgr_pool_object(pool, Type) pgr_pool_array (pool, Type, 1)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrPool, pgr_pool_free)
