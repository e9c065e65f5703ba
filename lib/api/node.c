/* What a node is, and where. */
#include "tree/tree.h"

/**
 * PegratNode:
 *
 * One match of a rule.
 *
 * A node is valid for as long as its tree is, and a reference to a node is a reference to its
 * tree. Offsets count bytes of the input as UTF-8, after any byte-order mark.
 */
G_DEFINE_BOXED_TYPE (PegratNode, pegrat_node, pegrat_node_ref, pegrat_node_unref)

/**
 * pegrat_node_ref:
 * @node: a node
 *
 * Keeps the tree of @node alive.
 *
 * Returns: (transfer full): @node
 */
PegratNode *
pegrat_node_ref (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  pegrat_tree_ref (pgr_node_tree (node));
  return node;
}

/**
 * pegrat_node_unref:
 * @node: (transfer full): a node
 *
 * Undoes [method@Node.ref].
 */
void
pegrat_node_unref (PegratNode *node)
{
  g_return_if_fail (node != NULL);

  pegrat_tree_unref (pgr_node_tree (node));
}

/**
 * pegrat_node_get_rule:
 * @node: a node
 *
 * Gets the name of the rule, or its `ast_name`. An error node has the name of its label.
 *
 * Returns: the name
 */
const char *
pegrat_node_get_rule (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_type (node)->name;
}

/**
 * pegrat_node_get_field:
 * @node: a node
 *
 * Gets the name that the parent gave to @node with `name:e`.
 *
 * Returns: (nullable): the field
 */
const char *
pegrat_node_get_field (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, NULL);

  return pgr_node_field (node);
}

/**
 * pegrat_node_is_error:
 * @node: a node
 *
 * Tells whether @node is the text that the recovery from an error skipped.
 *
 * Returns: %TRUE for an error node
 */
gboolean
pegrat_node_is_error (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, FALSE);

  return pgr_node_type (node)->site != 0;
}

/**
 * pegrat_node_get_start:
 * @node: a node
 *
 * Gets where the match starts.
 *
 * Returns: the offset of its first byte
 */
gsize
pegrat_node_get_start (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_node_record (node)->start;
}

/**
 * pegrat_node_get_end:
 * @node: a node
 *
 * Gets where the match ends.
 *
 * Returns: the offset after its last byte
 */
gsize
pegrat_node_get_end (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_node_record (node)->end;
}

/**
 * pegrat_node_get_line:
 * @node: a node
 *
 * Gets the line on which the match starts.
 *
 * Returns: the line, from 1
 */
guint
pegrat_node_get_line (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_source_locate (pgr_node_tree (node)->source, pgr_node_record (node)->start).line;
}

/**
 * pegrat_node_get_column:
 * @node: a node
 *
 * Gets the column at which the match starts.
 *
 * Returns: the column in characters, from 1
 */
guint
pegrat_node_get_column (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_source_locate (pgr_node_tree (node)->source, pgr_node_record (node)->start).column;
}
