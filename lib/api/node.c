/* What a node is, and where. */
#include "engine/grammar.h"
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

/**
 * pegrat_node_get_text_start:
 * @node: a node
 *
 * Gets where the text of @node starts: its first `< token >`, or else the match.
 *
 * Returns: the offset of its first byte
 *
 * Since: 1.1
 */
gsize
pegrat_node_get_text_start (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  PgrRange text;
  pgr_record_text (pgr_node_record (node), &text);
  return text.start;
}

/**
 * pegrat_node_get_text_end:
 * @node: a node
 *
 * Gets where the text of @node ends.
 *
 * Returns: the offset after its last byte
 *
 * Since: 1.1
 */
gsize
pegrat_node_get_text_end (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  PgrRange text;
  pgr_record_text (pgr_node_record (node), &text);
  return text.end;
}

/**
 * pegrat_node_get_end_line:
 * @node: a node
 *
 * Gets the line of [method@Node.get_end], the place just after the match.
 *
 * Returns: the line, from 1
 *
 * Since: 1.1
 */
guint
pegrat_node_get_end_line (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_source_locate (pgr_node_tree (node)->source, pgr_node_record (node)->end).line;
}

/**
 * pegrat_node_get_end_column:
 * @node: a node
 *
 * Gets the column of [method@Node.get_end], the place just after the match.
 *
 * Returns: the column in characters, from 1
 *
 * Since: 1.1
 */
guint
pegrat_node_get_end_column (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_source_locate (pgr_node_tree (node)->source, pgr_node_record (node)->end).column;
}

/**
 * pegrat_node_get_rule_id:
 * @node: a node
 *
 * Gets what [method@Grammar.get_rule_id] gives for the rule of @node, to `switch` on. An id is from
 * 1, in the order in which the grammar first has each name, and the same for every kind of parse.
 *
 * Returns: the id, or 0 for a name that the grammar does not list, such as `ERROR`
 *
 * Since: 1.1
 */
guint
pegrat_node_get_rule_id (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_numbering_find (&pgr_node_tree (node)->grammar->notation->node_names,
                             pgr_node_type (node)->name);
}

/**
 * pegrat_node_get_field_id:
 * @node: a node
 *
 * Gets what [method@Grammar.get_field_id] gives for the field of @node, to `switch` on.
 *
 * Returns: the id, or 0 if @node has no field
 *
 * Since: 1.1
 */
guint
pegrat_node_get_field_id (PegratNode *node)
{
  g_return_val_if_fail (node != NULL, 0);

  return pgr_numbering_find (&pgr_node_tree (node)->grammar->notation->field_names,
                             pgr_node_field (node));
}
