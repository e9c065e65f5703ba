/* Writes trees. Each format is a function that the walk calls on entering and leaving a node. */
#pragma once

#include "tree/tree.h"

typedef struct
{
  GString *out;
  PgrSource *source;
  guint32 depth; /* of the node, from 0 */
  gboolean after_sibling;
  guint32 written_to; /* for the parse string: the input up to here is out */
} PgrWriter;

typedef void (*PgrFormatFunc) (PgrWriter *writer, PegratNode *node, gboolean entering);

void pgr_format_outline (PgrWriter *writer, PegratNode *node, gboolean entering);
void pgr_format_json (PgrWriter *writer, PegratNode *node, gboolean entering);
void pgr_format_parse_string (PgrWriter *writer, PegratNode *node, gboolean entering);
void pgr_format_dot (PgrWriter *writer, PegratNode *node, gboolean entering);

/* Appends @tree to @out. If there is a @stream, @out is emptied into it now and then, and at the
 * end. */
gboolean pgr_write_tree (PegratTree *tree, PegratFormat format, GString *out, GOutputStream *stream,
                         GCancellable *cancellable, GError **error);

void pgr_write_number (GString *out, guint32 number);

/* Whether @node shows its text, as leaves and tokens do. */
static inline gboolean
pgr_shown_text (PegratNode *node, PgrRange *text)
{
  return pgr_record_text (pgr_node_record (node), text)
         || pgr_node_previous_child (node, node) == NULL;
}
