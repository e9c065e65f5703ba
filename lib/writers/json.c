/* One JSON object on one line. */
#include "support/escape.h"
#include "writers/writer.h"

#include <string.h>

static void
append_code_point (GString *out, gunichar character)
{
  g_string_append (out, "\\u");
  for (int shift = 12; shift >= 0; shift -= 4)
    g_string_append_c (out, "0123456789abcdef"[character >> shift & 0xF]);
}

/* A byte that is not part of a character is written as the code point of its value. */
static void
append_escaped (PgrWriter *writer, const char *text, gsize length)
{
  GString *out = writer->out;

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
        append_code_point (out, size == 1 ? (guchar) text[i] : c);
      else
        g_string_append_len (out, text + i, size);
      i += size;
    }
}

static void
append_name (PgrWriter *writer, const char *before, const char *name)
{
  g_string_append_c (g_string_append (writer->out, before), '"');
  append_escaped (writer, name, strlen (name));
  g_string_append_c (writer->out, '"');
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
  append_name (writer, writer->after_sibling ? ",{\"rule\":" : "{\"rule\":", name);
  if (field != NULL)
    append_name (writer, ",\"field\":", field);
  pgr_write_number (g_string_append (out, ",\"start\":"), pgr_node_record (node)->start);
  pgr_write_number (g_string_append (out, ",\"end\":"), pgr_node_record (node)->end);
  if (pgr_node_type (node)->site != 0)
    g_string_append (out, ",\"error\":true");
  if (pgr_shown_text (node, &text))
    {
      g_string_append (out, ",\"text\":\"");
      pgr_write_input (writer, text, append_escaped);
      g_string_append_c (out, '"');
    }
  g_string_append (out, ",\"children\":[");
}
