#include "writers/writer.h"

/**
 * PegratTree:
 *
 * The nodes of a parse, with the input that they refer to.
 *
 * A tree never changes, so any number of threads can read one at the same time. Nothing that
 * walks, writes or frees it recurses, however deep it is.
 */
G_DEFINE_BOXED_TYPE (PegratTree, pegrat_tree, pegrat_tree_ref, pegrat_tree_unref)

/**
 * pegrat_tree_ref:
 * @tree: a tree
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @tree
 */
PegratTree *
pegrat_tree_ref (PegratTree *tree)
{
  g_return_val_if_fail (tree != NULL, NULL);

  g_atomic_int_inc (&tree->references);
  return tree;
}

/**
 * pegrat_tree_unref:
 * @tree: (transfer full): a tree
 *
 * Drops a reference.
 */
void
pegrat_tree_unref (PegratTree *tree)
{
  g_return_if_fail (tree != NULL);

  if (g_atomic_int_dec_and_test (&tree->references))
    pgr_tree_free (tree);
}

/**
 * pegrat_tree_get_root:
 * @tree: a tree
 *
 * Gets the node of the start rule. If that rule makes no node, or no tree was asked for, the root
 * only holds the match and has the name of the rule.
 *
 * Returns: (transfer none): the root
 */
PegratNode *
pegrat_tree_get_root (PegratTree *tree)
{
  g_return_val_if_fail (tree != NULL, NULL);

  return pgr_tree_root (tree);
}

/**
 * pegrat_tree_get_n_nodes:
 * @tree: a tree
 *
 * Counts the nodes, with the root.
 *
 * Returns: the count
 */
gsize
pegrat_tree_get_n_nodes (PegratTree *tree)
{
  g_return_val_if_fail (tree != NULL, 0);

  return tree->n_nodes;
}

static GString *
format_tree (PegratTree *tree, PegratFormat format)
{
  GString *out = g_string_new (NULL);

  pgr_write_tree (tree, format, out, NULL, NULL, NULL);
  return out;
}

/**
 * pegrat_tree_to_parse_string:
 * @tree: a tree
 *
 * Gives the input with `Rule[` and `]` around each node, as in `E[E[n]+n]`, and no newline after
 * it. The input is as it was, so use [method@Tree.write] if it may have NUL bytes.
 *
 * Returns: (transfer full): the parse string
 */
char *
pegrat_tree_to_parse_string (PegratTree *tree)
{
  g_return_val_if_fail (tree != NULL, NULL);

  GString *out = format_tree (tree, PEGRAT_FORMAT_STRING);
  return g_string_free (g_string_truncate (out, out->len - 1), FALSE);
}

/**
 * pegrat_tree_to_string:
 * @tree: a tree
 * @format: the format
 *
 * Gives what [method@Tree.write] would write.
 *
 * Returns: (transfer full): the text
 */
char *
pegrat_tree_to_string (PegratTree *tree, PegratFormat format)
{
  g_return_val_if_fail (tree != NULL && format <= PEGRAT_FORMAT_DOT, NULL);

  return g_string_free (format_tree (tree, format), FALSE);
}

/**
 * pegrat_tree_write:
 * @tree: a tree
 * @format: the format
 * @stream: where to write; it stays open
 * @cancellable: (nullable): stops the writing
 * @error: return location for an error
 *
 * Writes the tree a piece at a time.
 *
 * Returns: %TRUE if all of it was written
 */
gboolean
pegrat_tree_write (PegratTree *tree, PegratFormat format, GOutputStream *stream,
                   GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (tree != NULL && format <= PEGRAT_FORMAT_DOT && G_IS_OUTPUT_STREAM (stream),
                        FALSE);

  g_autoptr (GString) buffer = g_string_new (NULL);
  return pgr_write_tree (tree, format, buffer, stream, cancellable, error);
}
