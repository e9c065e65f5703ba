#include "tree/tree.h"

PegratTree *
pgr_tree_new (const PgrCatalog *catalog, PgrSource *source, PgrVector *records, guint32 n_nodes)
{
  PgrNodeArray *array = g_try_malloc (sizeof *array + records->length * sizeof (PegratNode));

  if (array == NULL)
    return NULL;
  array->tree = g_new (PegratTree, 1);
  *array->tree = (PegratTree){ .references = 1,
                               .catalog = catalog,
                               .source = source,
                               .records = records->data,
                               .n_records = records->length,
                               .n_nodes = n_nodes,
                               .array = array };
  g_mutex_init (&array->tree->linking);
  *records = (PgrVector){ 0 };
  return array->tree;
}

void
pgr_tree_hold_grammar (PegratTree *tree, PegratGrammar *grammar, GDestroyNotify release)
{
  tree->grammar = grammar;
  tree->release_grammar = release;
}

void
pgr_tree_free (PegratTree *tree)
{
  if (tree->release_grammar != NULL)
    tree->release_grammar (tree->grammar);
  pgr_source_free (tree->source);
  g_mutex_clear (&tree->linking);
  g_free (tree->records);
  g_free (tree->array);
  g_free (tree->child_index);
  g_free (tree->offset_index);
  g_free (tree);
}

static void
link_nodes (PegratTree *tree)
{
  PegratNode *nodes = tree->array->nodes;

  for (guint32 i = 0; i < tree->n_records; i++)
    {
      const PgrRecord *record = &tree->records[i];

      /* A token gets its parent too, as the way up from the first record of a node. */
      nodes[i] = (PegratNode){ i, i };
      for (guint32 next = i, first = i - pgr_record_extent (record); next > first;
           next -= pgr_record_extent (&tree->records[next - 1]) + 1)
        nodes[next - 1].parent = i;
    }
}

PegratNode *
pgr_tree_root (PegratTree *tree)
{
  if (!g_atomic_int_get (&tree->linked))
    {
      g_mutex_lock (&tree->linking);
      if (!g_atomic_int_get (&tree->linked))
        link_nodes (tree);
      g_atomic_int_set (&tree->linked, TRUE);
      g_mutex_unlock (&tree->linking);
    }
  return &tree->array->nodes[tree->n_records - 1];
}

PegratNode *
pgr_node_first_child (PegratNode *node)
{
  const PgrRecord *record = pgr_node_record (node);
  const PgrRecord *first = pgr_record_first_child (record);

  return first != NULL ? node - (record - first) : NULL;
}

/* The next record is the first in the next sibling, so that is found on the way up from it. */
PegratNode *
pgr_node_next_sibling (PegratNode *node)
{
  PegratNode *sibling = node + 1;

  if (node->parent <= node->index + 1)
    return NULL;
  while (sibling->parent != node->parent)
    sibling += sibling->parent - sibling->index;
  return sibling;
}

gboolean
pgr_walk (PegratNode *root, PegratWalkFunc function, gpointer data)
{
  PegratNode *node = root;

  for (gboolean entering = TRUE;;)
    {
      PegratWalkAction action = function (node, entering, data);

      if (action == PEGRAT_WALK_ACTION_STOP || (!entering && node == root))
        return action != PEGRAT_WALK_ACTION_STOP;

      PegratNode *next = NULL;
      if (!entering)
        next = pgr_node_next_sibling (node);
      else if (action != PEGRAT_WALK_ACTION_SKIP)
        next = pgr_node_first_child (node);
      if (next != NULL || !entering)
        node = next != NULL ? next : pgr_node_parent (node);
      entering = next != NULL;
    }
}
