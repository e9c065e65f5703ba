/* A finished tree, and the ways around it. */
#pragma once

#include "log/record.h"
#include "support/budget.h"
#include "text/source.h"

#include <pegrat/pegrat.h>

/* What records lack: the way down. There is one for each record, in one array. */
struct _PegratNode
{
  guint32 index;

  /* How far on another record is. In one that contains any, the first directly in it, which lies
   * before it. In any other, the outermost record that begins with it, which does not. */
  gint32 down;
};

typedef struct
{
  PegratTree *tree;
  PegratNode nodes[];
} PgrNodeArray;

struct _PegratTree
{
  int references;
  PegratGrammar *grammar; /* it owns the catalog */
  GDestroyNotify release_grammar;
  gpointer options; /* the PgrOptions of its parse, for edits; NULL for the defaults */
  GDestroyNotify release_options;
  const PgrCatalog *catalog;
  PgrSource *source;
  PgrRecord *records;
  PgrVector log; /* that owns them */
  guint32 n_records;
  guint32 n_nodes;

  /* Each is filled in on first use. Until then its pages are not touched, and cost nothing. */
  PgrNodeArray *array;
  guint32 *parents; /* by record, in the same block */
  guint32 n_forks;  /* records with several children, counted as they are linked */
  int linked;       /* how many of the two are */
  GMutex linking;

  /* Made on first use, by index.c. */
  guint32 *child_index;
  guint32 *offset_index;
};

/* Takes @source and the data of @records over, unless it returns NULL for lack of memory. */
PegratTree *pgr_tree_new (const PgrCatalog *catalog, PgrSource *source, PgrVector *records,
                          guint32 n_nodes);

/* Takes over a reference to the grammar that owns the catalog, and the way to drop it. */
void pgr_tree_hold_grammar (PegratTree *tree, PegratGrammar *grammar, GDestroyNotify release);
void pgr_tree_unref (PegratTree *tree);
PegratNode *pgr_tree_root (PegratTree *tree);

static inline PegratTree *
pgr_node_tree (const PegratNode *node)
{
  return ((const PgrNodeArray *) (gconstpointer) ((const char *) (node - node->index)
                                                  - G_STRUCT_OFFSET (PgrNodeArray, nodes)))
      ->tree;
}

static inline const PgrRecord *
pgr_node_record (const PegratNode *node)
{
  return &pgr_node_tree (node)->records[node->index];
}

static inline const PgrNodeType *
pgr_node_type (const PegratNode *node)
{
  return pgr_catalog_type (pgr_node_tree (node)->catalog, pgr_node_record (node)->kind);
}

static inline const char *
pgr_node_field (const PegratNode *node)
{
  return pgr_node_tree (node)
      ->catalog->fields->pdata[PGR_KIND_FIELD (pgr_node_record (node)->kind)];
}

/* As pgr_record_previous_child(). */
static inline PegratNode *
pgr_node_previous_child (PegratNode *parent, const PegratNode *child)
{
  const PgrRecord *record = pgr_node_record (parent);
  const PgrRecord *previous = pgr_record_previous_child (record, record - (parent - child));

  return previous != NULL ? parent - (record - previous) : NULL;
}

/* These take constant time, and return NULL if there is none. */
PegratNode *pgr_node_parent (PegratNode *node);
PegratNode *pgr_node_first_child (PegratNode *node);
PegratNode *pgr_node_next_sibling (PegratNode *node);

/* Returns FALSE if @function stopped it. */
gboolean pgr_walk (PegratNode *root, PegratWalkFunc function, gpointer data);
