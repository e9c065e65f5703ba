/* Results, in GHashTables keyed by (expression, position, scope id). */
#pragma once

#include "support/budget.h"

#define PGR_ROOT_SCOPE 0
#define PGR_NO_MATCH G_MAXUINT32
#define PGR_MEMO_BUCKETS 1024U

typedef struct
{
  guint32 expression;
  guint32 position;
  guint32 scope;
  guint32 context; /* whatever else the expression can see, such as the live captures */
} PgrMemoKey;

typedef struct
{
  guint32 end;      /* or PGR_NO_MATCH */
  guint share : 31; /* its part of the tree */
  guint cuts : 1;   /* the choice that it is in */
  union
  {
    guint32 captures; /* those live after it */
    guint32 seed;     /* for a run of growth steps: the share that it started from */
  };
  union
  {
    guint32 end_name; /* for a call in a scope: as in machine/classes.h */
    guint32 start;    /* for a run of growth steps: where its entry was */
  };
} PgrMemoResult;

typedef struct PgrMemoEntry PgrMemoEntry;

typedef struct
{
  guint32 id;
  guint32 first_entry;
} PgrScope;

typedef struct
{
  guint64 entries; /* ever stored */
  guint64 hits;
  guint64 scopes;
  guint64 peak_bytes;
} PgrMemoCounts;

/* Starts as zeroes, but for the budget. */
typedef struct
{
  PgrBudget *budget;
  GHashTable *root;
  GHashTable *scoped;       /* the entries of all other open scopes */
  PgrVector scoped_entries; /* the same, oldest first */
  PgrVector chunks;
  PgrMemoEntry *unused;
  PgrMemoCounts counts;

  /* By pgr_memo_bucket(): the first position after all that were ever stored. A parse moves
   * forwards, so most questions are beyond it, and need no table. NULL before the first entry. */
  guint32 *horizons;
} PgrMemo;

void pgr_memo_clear (PgrMemo *memo);
const PgrMemoResult *pgr_memo_search (PgrMemo *memo, PgrMemoKey key);

static inline guint
pgr_memo_bucket (PgrMemoKey key)
{
  return (key.position + ((key.expression + key.scope * 0x85EBCA6BU) * 0x9E3779B1U >> 16))
         % PGR_MEMO_BUCKETS;
}

static inline const PgrMemoResult *
pgr_memo_lookup (PgrMemo *memo, PgrMemoKey key)
{
  return memo->horizons != NULL && key.position < memo->horizons[pgr_memo_bucket (key)]
             ? pgr_memo_search (memo, key)
             : NULL;
}

/* The scope is the root or an open one. FALSE when memory has run out. */
gboolean pgr_memo_store (PgrMemo *memo, PgrMemoKey key, PgrMemoResult result);

static inline PgrScope
pgr_memo_open_scope (PgrMemo *memo)
{
  return (PgrScope){ (guint32) (memo->counts.scopes++ % G_MAXUINT32) + 1,
                     memo->scoped_entries.length };
}

void pgr_memo_drop_scope (PgrMemo *memo, PgrScope scope);

/* Drops the entries of @scope, which is the innermost. */
static inline void
pgr_memo_close_scope (PgrMemo *memo, PgrScope scope)
{
  if (memo->scoped_entries.length != scope.first_entry)
    pgr_memo_drop_scope (memo, scope);
}

guint pgr_memo_root_size (const PgrMemo *memo);
void pgr_memo_drop_before (PgrMemo *memo, guint32 position);
