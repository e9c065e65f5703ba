/* A graph for Graphviz. */
#include "support/escape.h"
#include "writers/writer.h"

#include <string.h>

/* Graphviz refuses very long strings, so they are joined from pieces. */
enum
{
  LONGEST_PIECE = 4000
};

/* Backslashes and ampersands start escapes and entities in a label. */
static void
append_label (PgrWriter *writer, const char *text, gsize length, gboolean over_bytes)
{
  g_autoptr (GString) shown = g_string_new (NULL);
  GString *out = writer->out;

  pgr_escape (shown, text, length, 0, over_bytes);
  for (const char *c = shown->str; *c != '\0'; c++)
    {
      if (writer->string_size > LONGEST_PIECE && (*c & 0xC0) != 0x80)
        {
          g_string_append (out, "\" + \"");
          writer->string_size = 0;
        }

      gsize before = out->len;
      if (*c == '"' || *c == '\\')
        g_string_append_c (out, '\\');
      g_string_append_c (out, *c);
      if (*c == '&')
        g_string_append (out, "amp;");
      writer->string_size += out->len - before;
    }
}

static void
append_input (PgrWriter *writer, const char *text, gsize length)
{
  append_label (writer, text, length, writer->source->over_bytes);
}

void
pgr_format_dot (PgrWriter *writer, PegratNode *node, gboolean entering)
{
  const char *name = pgr_node_type (node)->name;
  GString *out = writer->out;
  PgrRange text;

  if (writer->depth == 0)
    g_string_append (out,
                     entering ? "digraph tree {\n  ordering=out;\n  node [shape=box];\n" : "}\n");
  if (!entering)
    return;
  pgr_write_number (g_string_append (out, "  n"), node->index);
  g_string_append (out, " [label=\"");
  writer->string_size = 0;
  append_label (writer, name, strlen (name), FALSE);
  if (pgr_shown_text (node, &text))
    {
      g_string_append (out, "\\n");
      writer->string_size = 0;
      pgr_write_input (writer, text, append_input);
    }
  g_string_append (out, pgr_node_type (node)->site != 0 ? "\", color=red];\n" : "\"];\n");
  if (writer->depth == 0)
    return;
  pgr_write_number (g_string_append (out, "  n"), pgr_node_parent (node)->index);
  pgr_write_number (g_string_append (out, " -> n"), node->index);
  if (pgr_node_field (node) != NULL)
    g_string_append_printf (out, " [label=\"%s\"]", pgr_node_field (node));
  g_string_append (out, ";\n");
}
