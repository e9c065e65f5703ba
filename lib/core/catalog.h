/* The names behind the small numbers in programs, trees and failures. */
#pragma once

#include "core/spots.h"
#include "support/pool.h"

/* The kind of a node is its type in the low bits and its field, or 0, above them. */
enum
{
  PGR_TYPE_BITS = 20,
  PGR_TYPE_MASK = (1 << PGR_TYPE_BITS) - 1,
  PGR_MAX_FIELDS = (1 << (32 - PGR_TYPE_BITS)) - 1,
};

/* The first type is that of a root which no rule makes. */
#define PGR_ROOT_TYPE 0

#define PGR_KIND_TYPE(kind) ((kind) &PGR_TYPE_MASK)
#define PGR_KIND_FIELD(kind) ((kind) >> PGR_TYPE_BITS)

static inline guint32
pgr_kind_with_field (guint32 kind, guint32 field)
{
  return PGR_KIND_FIELD (kind) == 0 ? kind | field << PGR_TYPE_BITS : kind;
}

/* What a node stands for, if it is only there for a later pass to read and remove. */
typedef enum
{
  PGR_MARK_NONE,
  PGR_MARK_KEYWORD,
  PGR_MARK_SIGN,
  PGR_MARK_TOKEN,
  PGR_MARK_COMMENT,
  PGR_MARK_GAP,
  PGR_MARK_TEXT,
  PGR_MARK_DROPPED,
  PGR_N_MARKS,
} PgrMark;

typedef struct
{
  const char *name;
  guint32 first_field; /* the field of the first child, unless that has its own */
  guint32 site;        /* for an error node, its recovery site plus 1 */
  gboolean no_collapse;
  gboolean anonymous; /* the root that holds the nodes of a start rule which makes none itself */
  PgrMark mark;
} PgrNodeType;

/* Something that the input could have had. Number 0 stands for nothing in particular. */
typedef struct
{
  const char *text;
  const char *label;
  const char *message;
} PgrExpectation;

typedef struct
{
  PgrPool *pool;
  GArray *types;        /* of PgrNodeType */
  GPtrArray *fields;    /* names; number 0 is NULL */
  GArray *expectations; /* of PgrExpectation */
  GArray *sites;        /* of PgrExpectation: the label and message of each place that recovers */
  GArray *spots;        /* of PgrSpot */
  struct PgrInventory *inventory; /* NULL unless the program marks tokens or gaps */
  gboolean has_first_fields;
} PgrCatalog;

PgrCatalog *pgr_catalog_new (void);
void pgr_catalog_free (PgrCatalog *catalog);
guint32 pgr_catalog_add_type (PgrCatalog *catalog, PgrNodeType type);
guint32 pgr_catalog_add_spot (PgrCatalog *catalog, PgrSpot spot);

static inline const PgrSpot *
pgr_catalog_spot (const PgrCatalog *catalog, guint32 spot)
{
  return &g_array_index (catalog->spots, PgrSpot, spot);
}

static inline const PgrNodeType *
pgr_catalog_type (const PgrCatalog *catalog, guint32 kind)
{
  return &g_array_index (catalog->types, PgrNodeType, PGR_KIND_TYPE (kind));
}
