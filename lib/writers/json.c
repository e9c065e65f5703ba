/* One JSON object on one line. */
#include "support/escape.h"
#include "writers/writer.h"

#include <string.h>

/* A byte that is not part of a character is written as the code point of its value. */
static void
append_string (GString *out, const char *text, gsize length)
{
  g_string_append_c (out, '"');
  for (gsize i = 0; i < length;)
    {
      gunichar c;
      guint size = pgr_read_character (text + i, length - i, FALSE, &c);

      if (c == '"' || c == '\\' || c == '\n' || c == '\t')
        g_string_append_c (g_string_append_c (out, '\\'), c == '\n'   ? 'n'
                                                          : c == '\t' ? 't'
                                                                      : (char) c);
      else if (c >= ' ' && c <= '~')
        g_string_append_c (out, (char) c);
      else if (size == 1 || c < 0xA0 || c == 0x2028 || c == 0x2029)
        g_string_append_printf (out, "\\u%04x", size == 1 ? (guchar) text[i] : c);
      else
        g_string_append_len (out, text + i, size);
      i += size;
    }
  g_string_append_c (out, '"');
}

void
pgr_format_json (PgrWriter *writer, PegratNode *node, gboolean entering)
{
  const char *name = pgr_node_type (node)->name;
  const char *field = pgr_node_field (node);
  GString *out = writer->out;
  PgrRange text;

  if (!entering)
    {
      g_string_append (out, writer->depth == 0 ? "]}\n" : "]}");
      return;
    }
  append_string (g_string_append (out, writer->after_sibling ? ",{\"rule\":" : "{\"rule\":"), name,
                 strlen (name));
  if (field != NULL)
    append_string (g_string_append (out, ",\"field\":"), field, strlen (field));
  pgr_write_number (g_string_append (out, ",\"start\":"), pgr_node_record (node)->start);
  pgr_write_number (g_string_append (out, ",\"end\":"), pgr_node_record (node)->end);
  if (pgr_node_type (node)->site != 0)
    g_string_append (out, ",\"error\":true");
  if (pgr_shown_text (node, &text))
    append_string (g_string_append (out, ",\"text\":"), writer->source->text + text.start,
                   text.end - text.start);
  g_string_append (out, ",\"children\":[");
}
