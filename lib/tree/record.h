/* The layout of trees: an array of records in postorder, so each comes right after all that it
 * contains, and its last child is the record before it. */
#pragma once

#include "compiler/program.h"
#include "support/problem.h"

typedef struct
{
  guint32 start;
  guint32 end;
  guint32 size; /* how many records it contains, unless it has PGR_CHILDLESS */
  guint32 kind;
} PgrRecord;

/* With this bit the record contains nothing, and the rest of its size says something else. In a
 * node it is how many bytes lie before and after its token. In a PGR_KIND_TEXT record, which a
 * node with children has as the first thing in it, it is how far on that node is. */
#define PGR_CHILDLESS 0x80000000U
enum
{
  PGR_TRAIL_BITS = 20,
  PGR_MAX_TRAIL = (1 << PGR_TRAIL_BITS) - 1,
  PGR_MAX_LEAD = (1 << (31 - PGR_TRAIL_BITS)) - 1
};

static inline guint32
pgr_record_extent (const PgrRecord *record)
{
  return record->size & PGR_CHILDLESS ? 0 : record->size;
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
  leaf->size = PGR_CHILDLESS | lead << PGR_TRAIL_BITS | trail;
  return TRUE;
}

/* Sets @text to the token of @node, and returns TRUE; or else to all that it matched. */
static inline gboolean
pgr_record_text (const PgrRecord *node, PgrRange *text)
{
  const PgrRecord *first = node - pgr_record_extent (node);

  *text = (PgrRange){ node->start, node->end };
  if (node->size & PGR_CHILDLESS)
    {
      text->start += (node->size & ~PGR_CHILDLESS) >> PGR_TRAIL_BITS;
      text->end -= node->size & PGR_MAX_TRAIL;
      return TRUE;
    }
  if (!pgr_record_is_text (first) || first->size != (PGR_CHILDLESS | node->size))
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
