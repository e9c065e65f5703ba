/* The ways from a node to others. */
#include "tree/index.h"

/**
 * pegrat_node_get_parent:
 * @node: a node
 *
 * Gets the node that @node is a child of.
 *
 * Returns: (transfer none) (nullable): the parent, or %NULL for the root
 */
PegratNode *
pegrat_node_get_parent (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_parent (node);
}

/**
 * pegrat_node_get_first_child:
 * @node: a node
 *
 * Gets the first child, in time that grows with the number of children.
 *
 * Returns: (transfer none) (nullable): the child
 */
PegratNode *
pegrat_node_get_first_child (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_first_child (node);
}

/**
 * pegrat_node_get_last_child:
 * @node: a node
 *
 * Gets the last child.
 *
 * Returns: (transfer none) (nullable): the child
 */
PegratNode *
pegrat_node_get_last_child (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_previous_child (node, node);
}

/**
 * pegrat_node_get_next_sibling:
 * @node: a node
 *
 * Gets the child of the same parent that comes after @node.
 *
 * Returns: (transfer none) (nullable): the sibling
 */
PegratNode *
pegrat_node_get_next_sibling (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_next_sibling (node);
}

/**
 * pegrat_node_get_previous_sibling:
 * @node: a node
 *
 * Gets the child of the same parent that comes before @node.
 *
 * Returns: (transfer none) (nullable): the sibling
 */
PegratNode *
pegrat_node_get_previous_sibling (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  PegratNode *parent = pgr_node_parent (node);
  return parent != NULL ? pgr_node_previous_child (parent, node) : NULL;
}

/**
 * pegrat_node_get_n_children:
 * @node: a node
 *
 * Counts the children, in constant time after the first call on a tree.
 *
 * Returns: the count
 */
guint
pegrat_node_get_n_children (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_node_count_children (node);
}

/* A name that is NULL rules nothing out. */
static gboolean
is_called (const PegratNode *node, const char *field, const char *rule)
{
  return (field == NULL || g_strcmp0 (pgr_node_field (node), field) == 0)
         && (rule == NULL || g_str_equal (pgr_node_type (node)->name, rule));
}

static PegratNode *
find_child (PegratNode *node, const char *field, const char *rule)
{
  PegratNode *first = NULL;

  for (PegratNode *child = node; (child = pgr_node_previous_child (node, child)) != NULL;)
    if (is_called (child, field, rule))
      first = child;
  return first;
}

static GPtrArray *
list_children (PegratNode *node, const char *field, const char *rule)
{
  GPtrArray *children = g_ptr_array_new_with_free_func ((GDestroyNotify) pegrat_node_unref);

  for (PegratNode *child = pgr_node_first_child (node); child != NULL;
       child = pgr_node_next_sibling (child))
    if (is_called (child, field, rule))
      g_ptr_array_add (children, pegrat_node_ref (child));
  return children;
}

/**
 * pegrat_node_get_child_by_field:
 * @node: a node
 * @field: the name before the colon in the grammar
 *
 * Gets the first child with this field.
 *
 * Returns: (transfer none) (nullable): the child
 */
PegratNode *
pegrat_node_get_child_by_field (PegratNode *node, const char *field)
{
  g_return_val_if_fail (node != NULL && field != NULL, NULL);

  return find_child (node, field, NULL);
}

/**
 * pegrat_node_get_child_by_rule:
 * @node: a node
 * @rule: the name of a rule
 *
 * Gets the first child of this rule.
 *
 * Returns: (transfer none) (nullable): the child
 */
PegratNode *
pegrat_node_get_child_by_rule (PegratNode *node, const char *rule)
{
  g_return_val_if_fail (node != NULL && rule != NULL, NULL);

  return find_child (node, NULL, rule);
}

/**
 * pegrat_node_list_children:
 * @node: a node
 *
 * Lists all the children.
 *
 * Returns: (transfer container) (element-type PegratNode): the children, in order
 */
GPtrArray *
pegrat_node_list_children (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return list_children (node, NULL, NULL);
}

/**
 * pegrat_node_list_children_by_field:
 * @node: a node
 * @field: the name before the colon in the grammar
 *
 * Lists the children with this field.
 *
 * Returns: (transfer container) (element-type PegratNode): the children, in order
 */
GPtrArray *
pegrat_node_list_children_by_field (PegratNode *node, const char *field)
{
  g_return_val_if_fail (node != NULL && field != NULL, NULL);

  return list_children (node, field, NULL);
}

/**
 * pegrat_node_list_children_by_rule:
 * @node: a node
 * @rule: the name of a rule
 *
 * Lists the children of this rule.
 *
 * Returns: (transfer container) (element-type PegratNode): the children, in order
 */
GPtrArray *
pegrat_node_list_children_by_rule (PegratNode *node, const char *rule)
{
  g_return_val_if_fail (node != NULL && rule != NULL, NULL);

  return list_children (node, NULL, rule);
}

/**
 * pegrat_node_walk:
 * @node: a node
 * @func: (scope call): called on entering and on leaving each node
 * @user_data: (closure): passed to @func
 *
 * Visits @node and all below it, in the order of the input, without recursion.
 *
 * Returns: %FALSE if @func stopped the walk
 */
gboolean
pegrat_node_walk (PegratNode *node, PegratWalkFunc func, gpointer user_data)
{
  g_return_val_if_fail (node != NULL && func != NULL, FALSE);

  /* @func may drop the last other reference. */
  g_autoptr (PegratNode) held = pegrat_node_ref (node);

  return pgr_walk (held, func, user_data);
}

/**
 * pegrat_node_get_child:
 * @node: a node
 * @number: which child, from 0
 *
 * Gets a child, in constant time after the first call on a tree.
 *
 * Returns: (transfer none) (nullable): the child, or %NULL if there are too few
 *
 * Since: 1.1
 */
PegratNode *
pegrat_node_get_child (PegratNode *node, guint number)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_child (node, number);
}
