#include "tree/tree.h"

#include "support/mapping.h"

enum
{
  NODES_LINKED = 1,
  PARENTS_LINKED
};

static gsize
array_size (guint32 n_records)
{
  return sizeof (PgrNodeArray) + n_records * (sizeof (PegratNode) + sizeof (guint32));
}

PegratTree *
pgr_tree_new (const PgrCatalog *catalog, PgrSource *source, PgrVector *records, guint32 n_nodes)
{
  gsize size = array_size (records->length);
  PgrNodeArray *array =
      pgr_mapping_suits (size) ? pgr_mapping_resize (NULL, 0, size) : g_try_malloc (size);

  if (array == NULL)
    return NULL;
  array->tree = g_new (PegratTree, 1);
  *array->tree = (PegratTree){ .references = 1,
                               .catalog = catalog,
                               .source = source,
                               .records = records->data,
                               .log = *records,
                               .n_records = records->length,
                               .n_nodes = n_nodes,
                               .array = array,
                               .parents = (gpointer) (array->nodes + records->length) };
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
pgr_tree_unref (PegratTree *tree)
{
  if (!g_atomic_int_dec_and_test (&tree->references))
    return;
  if (tree->release_options != NULL)
    tree->release_options (tree->options);
  if (tree->release_grammar != NULL)
    tree->release_grammar (tree->grammar);
  pgr_source_free (tree->source);
  g_mutex_clear (&tree->linking);
  pgr_vector_clear (&tree->log, NULL, sizeof (PgrRecord));
  if (pgr_mapping_suits (array_size (tree->n_records)))
    pgr_mapping_free (tree->array, array_size (tree->n_records));
  else
    g_free (tree->array);
  g_free (tree->child_index);
  g_free (tree->offset_index);
  g_free (tree);
}

/* Whether a node is a leaf cannot be predicted, so nothing here branches on that. Until a record is
 * linked, the outermost one that begins where it does is its first child. */
static void
link_nodes (PegratTree *tree)
{
  const PgrRecord *records = tree->records;
  PegratNode *nodes = tree->array->nodes;
  guint32 n_forks = 0;

  for (gsize i = 0, count = tree->n_records; i < count; i++)
    {
      guint32 extent = pgr_record_extent (&records[i]);
      PegratNode *start = &nodes[i - extent];

      nodes[i] = (PegratNode){ i, 0 };

      gint32 down = start->down - (gint32) extent;
      nodes[i].down = down;
      start->down = (gint32) extent;
      n_forks += down < -1;
    }
  tree->n_forks = n_forks;
}

/* The next record is the parent, unless the next sibling begins with it. */
static void
link_parents (PegratTree *tree)
{
  for (guint32 next = tree->n_records - 1; next > 0; next--)
    {
      gint32 down = tree->array->nodes[next].down;

      tree->parents[next - 1] = down < 0 ? next : tree->parents[next + down];
    }
}

static inline void
link_once (PegratTree *tree, int stage, void (*link) (PegratTree *))
{
  if (G_LIKELY (g_atomic_int_get (&tree->linked) >= stage))
    return;
  g_mutex_lock (&tree->linking);
  if (g_atomic_int_get (&tree->linked) < stage)
    {
      link (tree);
      g_atomic_int_set (&tree->linked, stage);
    }
  g_mutex_unlock (&tree->linking);
}

PegratNode *
pgr_tree_root (PegratTree *tree)
{
  link_once (tree, NODES_LINKED, link_nodes);
  return &tree->array->nodes[tree->n_records - 1];
}

static gboolean
is_root (const PegratNode *node)
{
  return node->index + 1 == pgr_node_tree (node)->n_records;
}

PegratNode *
pgr_node_parent (PegratNode *node)
{
  PegratTree *tree = pgr_node_tree (node);

  if (is_root (node))
    return NULL;
  link_once (tree, PARENTS_LINKED, link_parents);
  return &tree->array->nodes[tree->parents[node->index]];
}

PegratNode *
pgr_node_first_child (PegratNode *node)
{
  PegratNode *first = node + node->down;

  if (node->down >= 0)
    return NULL;
  return pgr_record_is_text (pgr_node_record (first)) ? pgr_node_next_sibling (first) : first;
}

PegratNode *
pgr_node_next_sibling (PegratNode *node)
{
  return !is_root (node) && node[1].down >= 0 ? node + 1 + node[1].down : NULL;
}

/* Having entered a record it looks at that, and having left one at the next. If what it sees is a
 * leaf, it turns: from entering to leaving that leaf, or from leaving to entering the outermost
 * record that begins there. Otherwise it goes on, down or up. None of this needs a branch. */
static gboolean
walk_without_branches (PegratNode *root, PegratWalkFunc function, gpointer data)
{
  const PegratTree *tree = pgr_node_tree (root);
  const PgrRecord *tokens = tree->n_nodes != tree->n_records ? tree->records : NULL;
  PegratNode *node = root;
  PegratNode *seen = root;

  /* All bits are set while it is leaving. */
  for (gssize leaving = 0;;)
    {
      PegratWalkAction action =
          G_UNLIKELY (tokens != NULL) && pgr_record_is_text (&tokens[node->index])
              ? PEGRAT_WALK_ACTION_CONTINUE
              : function (node, (gboolean) (1 + leaving), data);

      if (G_UNLIKELY (action != PEGRAT_WALK_ACTION_CONTINUE || node == root))
        {
          if (action == PEGRAT_WALK_ACTION_STOP || (leaving && node == root))
            return action != PEGRAT_WALK_ACTION_STOP;
          if (action == PEGRAT_WALK_ACTION_SKIP && !leaving)
            {
              leaving = -1;
              seen = node + 1;
              continue;
            }
        }

      gssize down = seen->down;
      gssize turn = down ^ leaving;
      PegratNode *lower = seen + down;

      leaving = -(gssize) (turn >= 0);
      seen = __builtin_expect_with_probability (turn < 0, TRUE, 0.5) ? lower : seen + 1;
      node = seen + leaving;
    }
}

/* Down to a leaf, then up to a node with a next sibling. The tree has no records but nodes. */
static gboolean
walk_in_runs (PegratNode *root, PegratWalkFunc function, gpointer data)
{
  for (PegratNode *node = root;; node += node->down)
    {
      PegratWalkAction action = function (node, TRUE, data);

      if (G_UNLIKELY (action == PEGRAT_WALK_ACTION_STOP))
        return FALSE;
      if (node->down < 0 && G_LIKELY (action != PEGRAT_WALK_ACTION_SKIP))
        continue;
      do
        {
          if (G_UNLIKELY (function (node, FALSE, data) == PEGRAT_WALK_ACTION_STOP))
            return FALSE;
          if (G_UNLIKELY (node == root))
            return TRUE;
        }
      while ((++node)->down < 0);
    }
}

/* Branches are faster where they can be predicted, as in long chains and long lists. */
gboolean
pgr_walk (PegratNode *root, PegratWalkFunc function, gpointer data)
{
  const PegratTree *tree = pgr_node_tree (root);

  return tree->n_nodes == tree->n_records && tree->n_forks < tree->n_records / 4
             ? walk_in_runs (root, function, data)
             : walk_without_branches (root, function, data);
}
