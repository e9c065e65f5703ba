/* The paper's parse string: the input, with Rule[ and ] around each node. */
#include "writers/writer.h"

static void
append_plain (PgrWriter *writer, const char *text, gsize length)
{
  g_string_append_len (writer->out, text, (gssize) length);
}

void
pgr_format_parse_string (PgrWriter *writer, PegratNode *node, gboolean entering)
{
  guint32 offset = entering ? pgr_node_record (node)->start : pgr_node_record (node)->end;

  if (writer->depth > 0 || !entering)
    pgr_write_input (writer, (PgrRange){ writer->written_to, offset }, append_plain);
  writer->written_to = offset;
  if (!pgr_node_type (node)->anonymous)
    {
      if (entering)
        g_string_append (writer->out, pgr_node_type (node)->name);
      g_string_append_c (writer->out, entering ? '[' : ']');
    }
  if (writer->depth == 0 && !entering)
    g_string_append_c (writer->out, '\n');
}
