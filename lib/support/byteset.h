/* A set of byte values. */
#pragma once

#include <glib.h>
#include <string.h>

typedef struct
{
  guint64 words[4];
} PgrByteSet;

#define PGR_ALL_BYTES ((PgrByteSet){ { G_MAXUINT64, G_MAXUINT64, G_MAXUINT64, G_MAXUINT64 } })
#define PGR_WIDE_BYTES ((PgrByteSet){ { 0, 0, G_MAXUINT64, G_MAXUINT64 } })
#define PGR_NO_BYTES ((PgrByteSet){ { 0 } })

static inline gboolean
pgr_byteset_has (const PgrByteSet *set, guint byte)
{
  return (set->words[byte / 64] >> (byte % 64) & 1) != 0;
}

static inline void
pgr_byteset_add (PgrByteSet *set, guint byte)
{
  set->words[byte / 64] |= G_GUINT64_CONSTANT (1) << (byte % 64);
}

static inline PgrByteSet
pgr_byteset_union (PgrByteSet a, PgrByteSet b)
{
  for (guint i = 0; i < G_N_ELEMENTS (a.words); i++)
    a.words[i] |= b.words[i];
  return a;
}

static inline PgrByteSet
pgr_byteset_minus (PgrByteSet a, PgrByteSet b)
{
  for (guint i = 0; i < G_N_ELEMENTS (a.words); i++)
    a.words[i] &= ~b.words[i];
  return a;
}

static inline PgrByteSet
pgr_byteset_intersection (PgrByteSet a, PgrByteSet b)
{
  return pgr_byteset_minus (a, pgr_byteset_minus (a, b));
}

static inline gboolean
pgr_byteset_is_empty (PgrByteSet set)
{
  return (set.words[0] | set.words[1] | set.words[2] | set.words[3]) == 0;
}

static inline gboolean
pgr_byteset_within (PgrByteSet part, PgrByteSet whole)
{
  return pgr_byteset_is_empty (pgr_byteset_minus (part, whole));
}

static inline gboolean
pgr_byteset_overlaps (PgrByteSet a, PgrByteSet b)
{
  return !pgr_byteset_is_empty (pgr_byteset_intersection (a, b));
}

/* Removes the smallest member and returns it; -1 when the set is empty. */
static inline int
pgr_byteset_take (PgrByteSet *set)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (set->words); i++)
    if (set->words[i] != 0)
      {
        int bit = __builtin_ctzll (set->words[i]);
        set->words[i] &= set->words[i] - 1;
        return i * 64 + bit;
      }
  return -1;
}

/* The smallest and the largest member of a set that has some. */
static inline int
pgr_byteset_first (const PgrByteSet *set)
{
  PgrByteSet rest = *set;

  return pgr_byteset_take (&rest);
}

static inline int
pgr_byteset_last (const PgrByteSet *set)
{
  int i = G_N_ELEMENTS (set->words) - 1;

  while (i > 0 && set->words[i] == 0)
    i--;
  return i * 64 + 63 - __builtin_clzll (set->words[i]);
}

static inline PgrByteSet
pgr_byteset_of_range (int first, int last)
{
  PgrByteSet set = PGR_NO_BYTES;

  for (int i = first / 64; i <= last / 64; i++)
    set.words[i] =
        G_MAXUINT64 << MAX (first - i * 64, 0) & G_MAXUINT64 >> MAX (i * 64 + 63 - last, 0);
  return set;
}

/* For a GHashTable whose keys are sets. */
static inline guint
pgr_byteset_hash (gconstpointer key)
{
  const guint64 *words = ((const PgrByteSet *) key)->words;

  return (guint) ((words[0] + 3 * words[1] + 5 * words[2] + 7 * words[3]) % G_MAXINT32);
}

static inline gboolean
pgr_byteset_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (PgrByteSet)) == 0;
}
