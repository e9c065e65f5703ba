/* The result of a parse. */
#pragma once

#include <gio/gio.h>
#include <pegrat/pegrat-diagnostic.h>

G_BEGIN_DECLS

typedef struct _PegratTree PegratTree;

/**
 * PegratFormat:
 * @PEGRAT_FORMAT_TREE: an indented outline, for people
 * @PEGRAT_FORMAT_JSON: nested JSON objects, on one line
 * @PEGRAT_FORMAT_STRING: the input with `Rule[` and `]` around each node, as in `E[E[n]+n]`
 * @PEGRAT_FORMAT_DOT: a graph for Graphviz
 *
 * How a tree is written. Each format ends with a newline.
 */
typedef enum
{
  PEGRAT_FORMAT_TREE,
  PEGRAT_FORMAT_JSON,
  PEGRAT_FORMAT_STRING,
  PEGRAT_FORMAT_DOT,
} PegratFormat;

#define PEGRAT_TYPE_TREE (pegrat_tree_get_type ())
#define PEGRAT_TYPE_FORMAT (pegrat_format_get_type ())

GType pegrat_tree_get_type (void);
GType pegrat_format_get_type (void);

PegratTree *pegrat_tree_ref (PegratTree *tree);
void pegrat_tree_unref (PegratTree *tree);

PegratNode *pegrat_tree_get_root (PegratTree *tree);
gsize pegrat_tree_get_n_nodes (PegratTree *tree);
PegratNode *pegrat_tree_find_node (PegratTree *tree, gsize offset);
const guint8 *pegrat_tree_peek_text (PegratTree *tree, gsize *length);
void pegrat_tree_locate (PegratTree *tree, gsize offset, guint *line, guint *column);

char *pegrat_tree_to_parse_string (PegratTree *tree);
char *pegrat_tree_to_string (PegratTree *tree, PegratFormat format);
gboolean pegrat_tree_write (PegratTree *tree, PegratFormat format, GOutputStream *stream,
                            GCancellable *cancellable, GError **error);
PegratDiagnostic *pegrat_diagnostic_new_for_range (PegratTree *tree, gsize start, gsize end,
                                                   PegratSeverity severity, const char *message);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratTree, pegrat_tree_unref)

G_END_DECLS
