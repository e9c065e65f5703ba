#include "tree/index.h"

enum
{
  FEW_CHILDREN = 16, /* these are counted as quickly as they are looked up */
  BLOCK_SIZE = 32
};

#define NO_NODE G_MAXUINT32

typedef guint32 *(*MakeTable) (PegratTree *tree);

/* Threads that race here each make the table, and one is kept. */
static const guint32 *
table_of (PegratTree *tree, guint32 **table, MakeTable make)
{
  if (g_atomic_pointer_get (table) == NULL)
    {
      guint32 *made = make (tree);

      if (!g_atomic_pointer_compare_and_exchange (table, NULL, made))
        g_free (made);
    }
  return g_atomic_pointer_get (table);
}

static PegratNode *
node_numbered (PegratTree *tree, guint32 index)
{
  PegratNode *root = pgr_tree_root (tree);

  return root - (root->index - index);
}

static guint32
count_up_to (PegratNode *node, guint32 most)
{
  guint32 count = 0;

  for (PegratNode *child = node;
       count < most && (child = pgr_node_previous_child (node, child)) != NULL;)
    count++;
  return count;
}

/* The children of node i are table[table[i]] up to before table[table[i + 1]], last first. */
static guint32 *
make_child_table (PegratTree *tree)
{
  guint32 *table = g_try_malloc_n (tree->n_records, 2 * sizeof (guint32));
  guint32 next = tree->n_records + 1;

  if (table == NULL)
    return NULL;
  for (guint32 i = 0; i < tree->n_records; i++)
    {
      PegratNode *node = node_numbered (tree, i);

      table[i] = next;
      for (PegratNode *child = node; (child = pgr_node_previous_child (node, child)) != NULL;)
        table[next++] = child->index;
    }
  table[tree->n_records] = next;
  return table;
}

/* NULL if @node does as well without, or must. */
static const guint32 *
child_table_for (PegratNode *node)
{
  PegratTree *tree = pgr_node_tree (node);

  return count_up_to (node, FEW_CHILDREN) == FEW_CHILDREN
             ? table_of (tree, &tree->child_index, make_child_table)
             : NULL;
}

guint32
pgr_node_count_children (PegratNode *node)
{
  const guint32 *table = child_table_for (node);

  return table != NULL ? table[node->index + 1] - table[node->index]
                       : count_up_to (node, G_MAXUINT32);
}

PegratNode *
pgr_node_child (PegratNode *node, guint32 number)
{
  const guint32 *table = child_table_for (node);
  guint32 count = pgr_node_count_children (node);
  PegratNode *child = node;

  if (number >= count)
    return NULL;
  if (table != NULL)
    return node - (node->index - table[table[node->index + 1] - 1 - number]);
  for (; count > number; count--)
    child = pgr_node_previous_child (node, child);
  return child;
}

/* The input is cut into stretches, each with one deepest node. For `1+2` as E[N[1]+N[2]] they are
 * (0, N), (1, E), (2, N) and (3, none). The table has for each block of the input the stretch in
 * which that begins, and then the stretches. No two start at the same byte, so a block has few. */
typedef struct
{
  guint32 start;
  guint32 node;
} Stretch;

static guint32
count_blocks (const PegratTree *tree)
{
  return tree->source->length / BLOCK_SIZE + 1;
}

static PegratWalkAction
add_stretch (PegratNode *node, gboolean entering, gpointer data)
{
  Stretch **last = data;
  const PegratNode *deepest = entering ? node : pgr_node_parent (node);
  guint32 start = entering ? pgr_node_record (node)->start : pgr_node_record (node)->end;

  if (start > (*last)->start)
    (++*last)->start = start;
  (*last)->node = deepest != NULL ? deepest->index : NO_NODE;
  return PEGRAT_WALK_ACTION_CONTINUE;
}

static guint32 *
make_offset_table (PegratTree *tree)
{
  guint32 n_blocks = count_blocks (tree);
  guint64 most_stretches = MIN (2 * (guint64) tree->n_records, tree->source->length) + 2;
  guint64 size = n_blocks * sizeof (guint32) + most_stretches * sizeof (Stretch);
  guint32 *table = size <= G_MAXSSIZE ? g_try_malloc (size) : NULL;

  if (table == NULL)
    return NULL;

  Stretch *stretches = (Stretch *) (table + n_blocks);
  Stretch *last = stretches;
  *last = (Stretch){ 0, NO_NODE };
  pgr_walk (pgr_tree_root (tree), add_stretch, &last);
  last[1] = (Stretch){ G_MAXUINT32, NO_NODE };
  for (guint32 block = 0, i = 0; block < n_blocks; block++)
    {
      while (stretches[i + 1].start <= block * BLOCK_SIZE)
        i++;
      table[block] = i;
    }
  return table;
}

static PegratNode *
search_from_root (PegratTree *tree, guint32 offset)
{
  PegratNode *found = NULL;

  for (PegratNode *node = pgr_tree_root (tree); node != NULL;)
    {
      if (pgr_node_record (node)->start <= offset && offset < pgr_node_record (node)->end)
        found = node;
      node = found != NULL ? pgr_node_previous_child (found, node) : NULL;
    }
  return found;
}

PegratNode *
pgr_tree_node_at (PegratTree *tree, guint32 offset)
{
  const guint32 *table = table_of (tree, &tree->offset_index, make_offset_table);

  if (table == NULL)
    return search_from_root (tree, offset);

  const Stretch *stretch =
      (const Stretch *) (table + count_blocks (tree)) + table[offset / BLOCK_SIZE];
  while (stretch[1].start <= offset)
    stretch++;
  return stretch->node != NO_NODE ? node_numbered (tree, stretch->node) : NULL;
}
