#include "diagnostics/excerpt.h"

#include "support/escape.h"

enum
{
  MOST_BEFORE = 72,
  MOST_AFTER = 40
};

static gboolean
ends_line (char byte)
{
  return byte == '\n' || byte == '\r';
}

static guint32
previous_character (const PgrSource *source, guint32 offset)
{
  guint32 start = offset - 1;

  while (!source->over_bytes && start > 0 && offset - start < 4
         && (source->text[start] & 0xC0) == 0x80)
    start--;
  return start;
}

/* Returns the size of the character at @offset. */
static guint
append_character (GString *line, const PgrSource *source, guint32 offset)
{
  gunichar character;
  guint size = pgr_read_character (source->text + offset, source->length - offset,
                                   source->over_bytes, &character);

  if (character == '\t')
    g_string_append_c (line, '\t');
  else
    pgr_escape (line, source->text + offset, size, 0, source->over_bytes);
  return size;
}

static char *
blanks_like (const char *text)
{
  GString *blanks = g_string_new (NULL);

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar character = g_utf8_get_char (text);

      if (character == '\t')
        g_string_append_c (blanks, '\t');
      else if (!g_unichar_iszerowidth (character))
        g_string_append (blanks, g_unichar_iswide (character) ? "  " : " ");
    }
  return g_string_free (blanks, FALSE);
}

void
pgr_excerpt (const PgrSource *source, guint32 offset, char **line, char **margin)
{
  GString *out = g_string_new (NULL);
  const char *text = source->text;
  guint count = 0;

  /* The LF of a CR LF is still on the line that it ends. */
  if (offset > 0 && offset < source->length && text[offset] == '\n' && text[offset - 1] == '\r')
    offset--;

  guint32 cursor = offset;
  for (; cursor > 0 && !ends_line (text[cursor - 1]) && count < MOST_BEFORE; count++)
    cursor = previous_character (source, cursor);
  if (cursor > 0 && !ends_line (text[cursor - 1]))
    g_string_append (out, "...");
  while (cursor < offset)
    cursor += append_character (out, source, cursor);
  *margin = blanks_like (out->str);
  for (; cursor < source->length && !ends_line (text[cursor]) && count < MOST_BEFORE + MOST_AFTER;
       count++)
    cursor += append_character (out, source, cursor);
  if (cursor < source->length && !ends_line (text[cursor]))
    g_string_append (out, "...");
  *line = g_string_free (out, FALSE);
}
