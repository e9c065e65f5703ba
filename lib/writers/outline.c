/* The format for people: a line for each node, with its field, rule, place and text. */
#include "support/escape.h"
#include "writers/writer.h"

/* A left-recursive list is as deep as it is long, so beyond this the depth is a number. */
static const char indentation[] =
    "                                                                ";

static void
append_escaped (PgrWriter *writer, const char *text, gsize length)
{
  pgr_escape (writer->out, text, length, '"', writer->source->over_bytes);
}

void
pgr_format_outline (PgrWriter *writer, PegratNode *node, gboolean entering)
{
  GString *out = writer->out;
  gsize wanted = 2 * (gsize) writer->depth;
  PgrRange text;

  if (!entering)
    return;
  g_string_append_len (out, indentation, (gssize) MIN (wanted, sizeof indentation - 1));
  if (wanted >= sizeof indentation)
    g_string_append_printf (out, "[%u] ", writer->depth);
  if (pgr_node_field (node) != NULL)
    g_string_append (g_string_append (out, pgr_node_field (node)), ": ");
  g_string_append (out, pgr_node_type (node)->name);
  g_string_append (out, pgr_node_type (node)->site != 0 ? " (error) " : " ");

  PgrLocation location = pgr_source_locate (writer->source, pgr_node_record (node)->start);
  pgr_write_number (out, location.line);
  g_string_append_c (out, ':');
  pgr_write_number (out, location.column);
  if (pgr_shown_text (node, &text))
    {
      g_string_append (out, " \"");
      pgr_write_input (writer, text, append_escaped);
      g_string_append_c (out, '"');
    }
  g_string_append_c (out, '\n');
}
