#include "diagnostics/diagnostic.h"
#include "tree/index.h"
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

  pgr_tree_unref (tree);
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

/* The text without its last @dropped bytes, or NULL if the system has no room for it. */
static char *
format_tree (PegratTree *tree, PegratFormat format, gsize dropped)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new (NULL, 0, g_try_realloc, g_free);
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM (stream);

  if (!pgr_write_tree (tree, format, stream, NULL, NULL)
      || !g_output_stream_write_all (stream, "", 1, NULL, NULL, NULL))
    return NULL;
  g_output_stream_close (stream, NULL, NULL);

  gsize length = g_memory_output_stream_get_data_size (memory) - 1 - dropped;
  char *text = g_memory_output_stream_steal_data (memory);
  text[length] = '\0';
  return text;
}

/**
 * pegrat_tree_to_parse_string:
 * @tree: a tree
 *
 * Gives the input with `Rule[` and `]` around each node, as in `E[E[n]+n]`, and no newline after
 * it. The input is as it was, so use [method@Tree.write] if it may have NUL bytes.
 *
 * Returns: (transfer full): the parse string, or %NULL if the system has no room for it
 */
char *
pegrat_tree_to_parse_string (PegratTree *tree)
{
  g_return_val_if_fail (tree != NULL, NULL);

  return format_tree (tree, PEGRAT_FORMAT_STRING, 1);
}

/**
 * pegrat_tree_to_string:
 * @tree: a tree
 * @format: the format
 *
 * Gives what [method@Tree.write] would write.
 *
 * Returns: (transfer full): the text, or %NULL if the system has no room for it
 */
char *
pegrat_tree_to_string (PegratTree *tree, PegratFormat format)
{
  g_return_val_if_fail (tree != NULL && format <= PEGRAT_FORMAT_DOT, NULL);

  return format_tree (tree, format, 0);
}

/**
 * pegrat_tree_write:
 * @tree: a tree
 * @format: the format
 * @stream: where to write; it stays open
 * @cancellable: (nullable): stops the writing
 * @error: return location for an error
 *
 * Writes the tree a piece at a time, in a fixed amount of memory.
 *
 * Returns: %TRUE if all of it was written
 */
gboolean
pegrat_tree_write (PegratTree *tree, PegratFormat format, GOutputStream *stream,
                   GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (tree != NULL && format <= PEGRAT_FORMAT_DOT && G_IS_OUTPUT_STREAM (stream),
                        FALSE);

  /* The stream may be the application's own, and drop any of these. */
  g_autoptr (PegratTree) held = pegrat_tree_ref (tree);
  g_autoptr (GOutputStream) held_stream = g_object_ref (stream);
  g_autoptr (GCancellable) held_cancellable =
      cancellable != NULL ? g_object_ref (cancellable) : NULL;

  return pgr_write_tree (held, format, held_stream, held_cancellable, error);
}

/**
 * pegrat_tree_find_node:
 * @tree: a tree
 * @offset: of a byte of the input
 *
 * Finds the deepest node whose match has that byte; an empty node has none. After the first call on
 * a tree, it takes constant time.
 *
 * Returns: (transfer none) (nullable): the node, or %NULL if @offset is outside the root
 *
 * Since: 1.1
 */
PegratNode *
pegrat_tree_find_node (PegratTree *tree, gsize offset)
{
  g_return_val_if_fail (tree != NULL, NULL);

  return offset < tree->source->length ? pgr_tree_node_at (tree, offset) : NULL;
}

/**
 * pegrat_tree_peek_text:
 * @tree: a tree
 * @length: (out): return location for the size in bytes
 *
 * Gets the text that offsets refer to: the whole input as UTF-8, without a byte-order mark. It does
 * not end with NUL.
 *
 * Returns: (array length=length) (transfer none): the text
 *
 * Since: 1.1
 */
const guint8 *
pegrat_tree_peek_text (PegratTree *tree, gsize *length)
{
  g_return_val_if_fail (tree != NULL && length != NULL, NULL);

  *length = tree->source->length;
  return (const guint8 *) tree->source->text;
}

/**
 * pegrat_tree_locate:
 * @tree: a tree
 * @offset: a place in the input; one past the end is taken as the end
 * @line: (out) (optional): return location for the line, from 1
 * @column: (out) (optional): return location for the column in characters, from 1
 *
 * Gets the line and column of any offset.
 *
 * Since: 1.1
 */
void
pegrat_tree_locate (PegratTree *tree, gsize offset, guint *line, guint *column)
{
  g_return_if_fail (tree != NULL);

  PgrLocation location = pgr_source_locate (tree->source, MIN (offset, tree->source->length));
  if (line != NULL)
    *line = location.line;
  if (column != NULL)
    *column = location.column;
}

/**
 * pegrat_diagnostic_new_for_range:
 * @tree: the tree of the input
 * @start: the offset of the first byte
 * @end: the offset after the last; it is cut to the end of the input
 * @severity: how much it matters
 * @message: what to say
 *
 * Does [ctor@Diagnostic.new] for any part of the input.
 *
 * Returns: (transfer full): the diagnostic
 *
 * Since: 1.1
 */
PegratDiagnostic *
pegrat_diagnostic_new_for_range (PegratTree *tree, gsize start, gsize end, PegratSeverity severity,
                                 const char *message)
{
  g_return_val_if_fail (
      tree != NULL && start <= end && severity <= PEGRAT_SEVERITY_NOTE && message != NULL, NULL);

  PgrRange range = { MIN (start, tree->source->length), MIN (end, tree->source->length) };
  return pgr_diagnostic_new (tree->source, range, severity, message);
}
