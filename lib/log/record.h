/* The layout of trees: an array of records in postorder, so each comes right after all that it
 * contains, and its last child is the record before it. For example,
 *
 *   Call <- < [a-z]+ > '(' Arg ')'
 *   Arg  <- ' '* < [0-9]+ > ' '*
 *
 * makes this of `f( 12  )`:
 *
 *   index  start  end  kind  size
 *   0      0      1    TEXT  distance 2    the token `f`, of the node two records on
 *   1      2      7    Arg   margins 1, 2  a leaf, whose token `12` lies so far inside it
 *   2      0      8    Call  count 2       it contains the two records before it
 *
 * To keep a record at 16 bytes, its size has four forms:
 *
 *   count       how many records it contains
 *   margins     in a leaf with a token: how many bytes lie before the token, and after it
 *   distance    in the TEXT record that is the first thing in a node: how far on that node is
 *   open-ended  only in a share of the log, which see: the count is not known yet */
#pragma once

#include "core/catalog.h"
#include "support/problem.h"

typedef struct
{
  guint32 start;
  guint32 end;
  guint32 size;
  guint32 kind;
} PgrRecord;

/* The kinds that are not nodes. A finished tree has only TEXT; log.h describes them all. */
enum
{
  PGR_KIND_TEXT = PGR_TYPE_MASK - 4,
  PGR_KIND_FIELD_GROUP,
  PGR_KIND_HIDDEN,
  PGR_KIND_SHARE,
  PGR_KIND_REBASE,
};

/* Margins and distances have this bit, since such records contain nothing. */
#define PGR_CHILDLESS 0x80000000U
#define PGR_OPEN_ENDED (PGR_CHILDLESS - 1)

enum
{
  PGR_TRAIL_BITS = 20,
  PGR_MAX_TRAIL = (1 << PGR_TRAIL_BITS) - 1,
  PGR_MAX_LEAD = (1 << (31 - PGR_TRAIL_BITS)) - 1
};

static inline guint32
pgr_size_of_margins (guint32 lead, guint32 trail)
{
  return PGR_CHILDLESS | lead << PGR_TRAIL_BITS | trail;
}

static inline guint32
pgr_size_of_distance (guint32 distance)
{
  return PGR_CHILDLESS | distance;
}

/* How many records @record contains, whatever form its size has in a tree. */
static inline guint32
pgr_record_extent (const PgrRecord *record)
{
  return record->size & PGR_CHILDLESS ? 0 : record->size;
}

static inline gboolean
pgr_record_is_node (const PgrRecord *record)
{
  return PGR_KIND_TYPE (record->kind) < PGR_KIND_TEXT;
}

static inline gboolean
pgr_record_has_margins (const PgrRecord *node)
{
  return (node->size & PGR_CHILDLESS) != 0;
}

static inline gboolean
pgr_record_is_text (const PgrRecord *record)
{
  return PGR_KIND_TYPE (record->kind) == PGR_KIND_TEXT;
}

/* For an error node, its recovery site plus 1; otherwise 0. */
static inline guint32
pgr_record_site (const PgrRecord *record, const PgrCatalog *catalog)
{
  return pgr_record_is_text (record) ? 0 : pgr_catalog_type (catalog, record->kind)->site;
}

/* Keeps @token in the size of @leaf, if it fits. */
static inline gboolean
pgr_record_fold_token (PgrRecord *leaf, PgrRange token)
{
  guint32 lead = token.start - leaf->start;
  guint32 trail = leaf->end - token.end;

  if (lead > PGR_MAX_LEAD || trail > PGR_MAX_TRAIL)
    return FALSE;
  leaf->size = pgr_size_of_margins (lead, trail);
  return TRUE;
}

/* Sets @text to the token of @node, and returns TRUE; or else to all that it matched. */
static inline gboolean
pgr_record_text (const PgrRecord *node, PgrRange *text)
{
  const PgrRecord *first = node - pgr_record_extent (node);

  *text = (PgrRange){ node->start, node->end };
  if (pgr_record_has_margins (node))
    {
      text->start += (node->size & ~PGR_CHILDLESS) >> PGR_TRAIL_BITS;
      text->end -= node->size & PGR_MAX_TRAIL;
      return TRUE;
    }
  if (!pgr_record_is_text (first) || first->size != pgr_size_of_distance (node->size))
    return FALSE;
  *text = (PgrRange){ first->start, first->end };
  return TRUE;
}

/* The child of @parent before @child, or its last one if @child is @parent; or NULL. */
static inline const PgrRecord *
pgr_record_previous_child (const PgrRecord *parent, const PgrRecord *child)
{
  const PgrRecord *first = child == parent ? parent : child - pgr_record_extent (child);

  return first == parent - pgr_record_extent (parent) || pgr_record_is_text (first - 1) ? NULL
                                                                                        : first - 1;
}

/* NULL if there is none. It takes a step for each child. */
static inline const PgrRecord *
pgr_record_first_child (const PgrRecord *parent)
{
  const PgrRecord *first = NULL;

  for (const PgrRecord *child = parent;
       (child = pgr_record_previous_child (parent, child)) != NULL;)
    first = child;
  return first;
}
