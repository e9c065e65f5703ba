#include "memo/memo.h"

#include <string.h>

/* The tables are sets of these, so each starts with its key. */
struct PgrMemoEntry
{
  union
  {
    PgrMemoKey key;
    PgrMemoEntry *next_unused;
  };
  PgrMemoResult result;
};

enum
{
  BLOCK_POSITIONS = 16,
  CHUNK_ENTRIES = 128,
  CHUNK_SIZE = CHUNK_ENTRIES * sizeof (PgrMemoEntry),

  /* A slot is a pointer and a hash, and a table is about half full. */
  CHUNK_TABLE_SIZE = (sizeof (gpointer) + sizeof (guint)) * 2 * CHUNK_ENTRIES,
};

static guint
hash_key (gconstpointer data)
{
  const PgrMemoKey *key = data;

  guint32 block = key->position / BLOCK_POSITIONS * 0x27D4EB2FU + key->expression * 0x9E3779B1U
                  + key->scope * 0x85EBCA6BU + key->context * 0xC2B2AE35U;

  /* A few neighbouring positions share a cache line. Longer runs would overlap those of other
   * expressions, and be probed from end to end. GLib multiplies a hash by 11, which is undone. */
  return ((block ^ block >> 15) * BLOCK_POSITIONS + key->position % BLOCK_POSITIONS) * 0xBA2E8BA3U;
}

static gboolean
same_key (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (PgrMemoKey)) == 0;
}

void
pgr_memo_clear (PgrMemo *memo)
{
  g_clear_pointer (&memo->root, g_hash_table_unref);
  g_clear_pointer (&memo->scoped, g_hash_table_unref);
  for (guint32 i = 0; i < memo->chunks.length; i++)
    g_free (*pgr_vector_at (&memo->chunks, gpointer, i));
  pgr_budget_refund (memo->budget, (guint64) memo->chunks.length * (CHUNK_SIZE + CHUNK_TABLE_SIZE));
  pgr_vector_clear (&memo->chunks, memo->budget, sizeof (gpointer));
  pgr_vector_clear (&memo->scoped_entries, memo->budget, sizeof (gpointer));
  g_clear_pointer (&memo->horizons, g_free);
  memo->unused = NULL;
}

const PgrMemoResult *
pgr_memo_search (PgrMemo *memo, PgrMemoKey key)
{
  GHashTable *table = key.scope == PGR_ROOT_SCOPE ? memo->root : memo->scoped;
  const PgrMemoEntry *entry = table != NULL ? g_hash_table_lookup (table, &key) : NULL;

  if (entry == NULL)
    return NULL;
  memo->counts.hits++;
  return &entry->result;
}

static void
release (PgrMemo *memo, PgrMemoEntry *entry)
{
  entry->next_unused = memo->unused;
  memo->unused = entry;
}

static gboolean
add_chunk (PgrMemo *memo)
{
  if (!pgr_vector_reserve (&memo->chunks, memo->budget, sizeof (gpointer), memo->chunks.length + 1)
      || !pgr_budget_charge (memo->budget, CHUNK_TABLE_SIZE))
    return FALSE;

  PgrMemoEntry *chunk = pgr_budget_alloc (memo->budget, CHUNK_SIZE);
  if (chunk == NULL)
    return FALSE;
  *pgr_vector_at (&memo->chunks, gpointer, memo->chunks.length++) = chunk;
  for (guint i = CHUNK_ENTRIES; i-- > 0;)
    release (memo, &chunk[i]);
  memo->counts.peak_bytes += CHUNK_SIZE + CHUNK_TABLE_SIZE;
  return TRUE;
}

gboolean
pgr_memo_store (PgrMemo *memo, PgrMemoKey key, PgrMemoResult result)
{
  GHashTable **table = key.scope == PGR_ROOT_SCOPE ? &memo->root : &memo->scoped;

  if (*table == NULL)
    *table = g_hash_table_new (hash_key, same_key);
  if (memo->horizons == NULL && (memo->horizons = g_try_new0 (guint32, PGR_MEMO_BUCKETS)) == NULL)
    return FALSE;

  guint32 *horizon = &memo->horizons[pgr_memo_bucket (key)];

  /* A loop may have been recorded meanwhile by another use of it, further in. */
  if (key.position < *horizon && g_hash_table_contains (*table, &key))
    return TRUE;
  if ((memo->unused == NULL && !add_chunk (memo))
      || !pgr_budget_table_can_grow (memo->budget, g_hash_table_size (*table)))
    return FALSE;

  PgrMemoEntry *entry = memo->unused;
  if (key.scope != PGR_ROOT_SCOPE)
    {
      gpointer *listed = pgr_vector_push (&memo->scoped_entries, memo->budget, gpointer);

      if (listed == NULL)
        return FALSE;
      *listed = entry;
    }
  memo->unused = entry->next_unused;
  *entry = (PgrMemoEntry){ .key = key, .result = result };
  g_hash_table_add (*table, entry);
  *horizon = MAX (*horizon, key.position + 1);
  memo->counts.entries++;
  return TRUE;
}

void
pgr_memo_drop_scope (PgrMemo *memo, PgrScope scope)
{
  guint32 kept = scope.first_entry;

  for (guint32 i = scope.first_entry; i < memo->scoped_entries.length; i++)
    {
      PgrMemoEntry *entry = *pgr_vector_at (&memo->scoped_entries, gpointer, i);

      if (entry->key.scope != scope.id)
        {
          *pgr_vector_at (&memo->scoped_entries, gpointer, kept++) = entry;
          continue;
        }
      g_hash_table_remove (memo->scoped, entry);
      release (memo, entry);
    }
  memo->scoped_entries.length = kept;
}

guint
pgr_memo_root_size (const PgrMemo *memo)
{
  return memo->root != NULL ? g_hash_table_size (memo->root) : 0;
}

typedef struct
{
  PgrMemo *memo;
  guint32 position;
} Horizon;

static gboolean
release_if_behind (gpointer key, G_GNUC_UNUSED gpointer value, gpointer data)
{
  const Horizon *horizon = data;
  PgrMemoEntry *entry = key;

  if (entry->key.position >= horizon->position)
    return FALSE;
  release (horizon->memo, entry);
  return TRUE;
}

void
pgr_memo_drop_before (PgrMemo *memo, guint32 position)
{
  g_hash_table_foreach_remove (memo->root, release_if_behind, &(Horizon){ memo, position });
}
