#include "writers/writer.h"

enum
{
  FLUSH_SIZE = 64 * 1024,
  PIECE_SIZE = 16 * 1024,
  MOST_CONTINUATION_BYTES = 3
};

typedef struct
{
  PgrWriter writer;
  PgrFormatFunc format;
} Writing;

static void
flush (PgrWriter *writer)
{
  if (writer->error == NULL)
    g_output_stream_write_all (writer->stream, writer->out->str, writer->out->len, NULL,
                               writer->cancellable, &writer->error);
  g_string_truncate (writer->out, 0);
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
  if (writer->out->len >= FLUSH_SIZE)
    flush (writer);
  return writer->error == NULL ? PEGRAT_WALK_ACTION_CONTINUE : PEGRAT_WALK_ACTION_STOP;
}

gboolean
pgr_write_tree (PegratTree *tree, PegratFormat format, GOutputStream *stream,
                GCancellable *cancellable, GError **error)
{
  static const PgrFormatFunc formats[] = {
    [PEGRAT_FORMAT_TREE] = pgr_format_outline,
    [PEGRAT_FORMAT_JSON] = pgr_format_json,
    [PEGRAT_FORMAT_STRING] = pgr_format_parse_string,
    [PEGRAT_FORMAT_DOT] = pgr_format_dot,
  };
  g_autoptr (GString) out = g_string_new (NULL);
  Writing writing = {
    { .out = out, .source = tree->source, .stream = stream, .cancellable = cancellable },
    formats[format]
  };

  pgr_walk (pgr_tree_root (tree), visit, &writing);
  flush (&writing.writer);
  if (writing.writer.error == NULL)
    return TRUE;
  g_propagate_error (error, writing.writer.error);
  return FALSE;
}

/* The last place up to @offset that is not inside a character. */
static guint32
start_of_character (const char *text, guint32 offset)
{
  for (guint32 back = 0; back <= MOST_CONTINUATION_BYTES; back++)
    if ((text[offset - back] & 0xC0) != 0x80)
      return offset - back;
  return offset;
}

void
pgr_write_input (PgrWriter *writer, PgrRange range, PgrAppendFunc append)
{
  const char *text = writer->source->text;

  while (range.start < range.end && writer->error == NULL)
    {
      guint32 end = range.end - range.start > PIECE_SIZE
                        ? start_of_character (text, range.start + PIECE_SIZE)
                        : range.end;

      append (writer, text + range.start, end - range.start);
      range.start = end;
      if (writer->out->len >= FLUSH_SIZE)
        flush (writer);
    }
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
