#include "testing/quoted.h"

#include "support/i18n.h"

#include <string.h>

/* @text follows a backslash. Returns the size of the escape there, or 0 if there is none. */
static gsize
read_escape (const char *text, GString *out)
{
  static const char letters[] = "nrt\\\"";
  const char *letter = *text != '\0' ? strchr (letters, *text) : NULL;
  gsize n_digits = *text == 'x' ? 2 : *text == 'u' ? 4 : 0;
  gunichar value = 0;

  if (letter != NULL)
    {
      g_string_append_c (out, "\n\r\t\\\""[letter - letters]);
      return 1;
    }
  for (gsize i = 1; i <= n_digits; i++)
    {
      if (!g_ascii_isxdigit (text[i]))
        return 0;
      value = 16 * value + g_ascii_xdigit_value (text[i]);
    }
  if (n_digits == 0 || !g_unichar_validate (value))
    return 0;
  if (*text == 'x')
    g_string_append_c (out, (char) value);
  else
    g_string_append_unichar (out, value);
  return 1 + n_digits;
}

const char *
pgr_unquote (const char *quoted, GString *out)
{
  const char *next = quoted + 1;

  if (*quoted != '"')
    return _ ("expected a text in double quotes");
  for (; *next != '"' && *next != '\0'; next++)
    if (*next != '\\')
      g_string_append_c (out, *next);
    else
      {
        gsize size = read_escape (next + 1, out);

        if (size == 0)
          return _ ("the escapes are \\n, \\r, \\t, \\\\, \\\", \\xHH for a byte, and \\uHHHH for "
                    "a character");
        next += size;
      }
  return g_str_equal (next, "\"")
             ? NULL
             : _ ("expected '\"' at the end of the line, and '\\\"' for one inside");
}
