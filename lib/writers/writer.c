#include "writers/writer.h"

enum
{
  FLUSH_SIZE = 64 * 1024
};

typedef struct
{
  PgrWriter writer;
  PgrFormatFunc format;
  GOutputStream *stream;
  GCancellable *cancellable;
  GError **error;
} Writing;

static gboolean
flush (Writing *writing)
{
  GString *out = writing->writer.out;

  if (writing->stream == NULL)
    return TRUE;

  gboolean written = g_output_stream_write_all (writing->stream, out->str, out->len, NULL,
                                                writing->cancellable, writing->error);
  g_string_truncate (out, 0);
  return written;
}

static PegratWalkAction
visit (PegratNode *node, gboolean entering, gpointer data)
{
  Writing *writing = data;
  PgrWriter *writer = &writing->writer;

  writer->depth -= !entering;
  writing->format (writer, node, entering);
  writer->depth += entering;
  writer->after_sibling = !entering;
  return writer->out->len < FLUSH_SIZE || flush (writing) ? PEGRAT_WALK_ACTION_CONTINUE
                                                          : PEGRAT_WALK_ACTION_STOP;
}

gboolean
pgr_write_tree (PegratTree *tree, PegratFormat format, GString *out, GOutputStream *stream,
                GCancellable *cancellable, GError **error)
{
  static const PgrFormatFunc formats[] = {
    [PEGRAT_FORMAT_TREE] = pgr_format_outline,
    [PEGRAT_FORMAT_JSON] = pgr_format_json,
    [PEGRAT_FORMAT_STRING] = pgr_format_parse_string,
    [PEGRAT_FORMAT_DOT] = pgr_format_dot,
  };
  Writing writing = {
    { .out = out, .source = tree->source }, formats[format], stream, cancellable, error
  };

  if (!pgr_walk (pgr_tree_root (tree), visit, &writing))
    return FALSE;
  return flush (&writing);
}

/* Several times as fast as printf, which would be most of the time of writing. */
void
pgr_write_number (GString *out, guint32 number)
{
  char digits[10];
  gsize first = sizeof digits;

  do
    digits[--first] = (char) ('0' + number % 10);
  while ((number /= 10) != 0);
  g_string_append_len (out, digits + first, (gssize) (sizeof digits - first));
}
