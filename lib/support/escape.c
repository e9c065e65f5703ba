#include "support/escape.h"

#include <string.h>

guint
pgr_read_character (const char *text, gsize length, gboolean bytes, gunichar *character)
{
  *character = (guchar) text[0];
  if (*character < 0x80)
    return 1;
  *character = bytes ? (gunichar) -1 : g_utf8_get_char_validated (text, (gssize) MIN (length, 4));
  if (*character < (gunichar) -2)
    return g_unichar_to_utf8 (*character, NULL);
  *character = (gunichar) -1;
  return 1;
}

static gboolean
is_invisible (gunichar character)
{
  GUnicodeType type = g_unichar_type (character);

  return type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT || type == G_UNICODE_UNASSIGNED
         || type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

static void
append_byte (GString *out, guint8 byte)
{
  static const char digits[] = "0123456789ABCDEF";
  const char escape[] = { '\\', 'x', digits[byte >> 4], digits[byte & 0xF] };

  g_string_append_len (out, escape, sizeof escape);
}

void
pgr_escape (GString *out, const char *text, gsize length, char quote, gboolean bytes)
{
  static const char controls[] = "\n\r\t";

  for (gsize i = 0; i < length;)
    {
      gunichar c;
      guint size = pgr_read_character (text + i, length - i, bytes, &c);

      if (c >= ' ' && c <= '~')
        {
          if (quote != 0 && (c == (gunichar) quote || c == '\\'))
            g_string_append_c (out, '\\');
          g_string_append_c (out, (char) c);
        }
      else if (c == '\n' || c == '\r' || c == '\t')
        g_string_append_c (g_string_append_c (out, '\\'),
                           "nrt"[strchr (controls, (int) c) - controls]);
      else if (size == 1)
        append_byte (out, text[i]);
      else if (is_invisible (c))
        g_string_append_printf (out, "\\u%04X", c);
      else
        g_string_append_len (out, text + i, size);
      i += size;
    }
}

char *
pgr_quote (const char *text, gsize length, gboolean bytes)
{
  char quote = length == 1 && text[0] == '\'' ? '"' : '\'';
  GString *out = g_string_new (NULL);

  g_string_append_c (out, quote);
  pgr_escape (out, text, length, quote, bytes);
  g_string_append_c (out, quote);
  return g_string_free (out, FALSE);
}
