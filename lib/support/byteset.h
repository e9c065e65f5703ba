/* A set of byte values. */
#pragma once

#include <glib.h>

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
