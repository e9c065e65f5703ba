/* Writes trees. Each format is a function that the walk calls on entering and leaving a node. */
#pragma once

#include "tree/tree.h"

typedef struct
{
  GString *out; /* emptied into the stream now and then */
  PgrSource *source;
  guint32 depth; /* of the node, from 0 */
  gboolean after_sibling;
  guint32 written_to; /* for the parse string: the input up to here is out */
  gsize string_size;  /* for Graphviz: of the open string */

  GOutputStream *stream;
  GCancellable *cancellable;
  GError *error; /* once it is set, nothing more goes out */
} PgrWriter;

typedef void (*PgrFormatFunc) (PgrWriter *writer, PegratNode *node, gboolean entering);

void pgr_format_outline (PgrWriter *writer, PegratNode *node, gboolean entering);
void pgr_format_json (PgrWriter *writer, PegratNode *node, gboolean entering);
void pgr_format_parse_string (PgrWriter *writer, PegratNode *node, gboolean entering);
void pgr_format_dot (PgrWriter *writer, PegratNode *node, gboolean entering);

gboolean pgr_write_tree (PegratTree *tree, PegratFormat format, GOutputStream *stream,
                         GCancellable *cancellable, GError **error);

typedef void (*PgrAppendFunc) (PgrWriter *writer, const char *text, gsize length);

/* Gives @append the input in @range, in pieces of whole characters, so that the memory used does
 * not grow with it. */
void pgr_write_input (PgrWriter *writer, PgrRange range, PgrAppendFunc append);

void pgr_write_number (GString *out, guint32 number);

/* Whether @node shows its text, as leaves and tokens do. */
static inline gboolean
pgr_shown_text (PegratNode *node, PgrRange *text)
{
  return pgr_record_text (pgr_node_record (node), text)
         || pgr_node_previous_child (node, node) == NULL;
}
