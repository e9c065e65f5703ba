/* The repairs that go with causes. None of them loses anything that was typed. */
#include "diagnostics/causes.h"

enum
{
  LONGEST_FIX = 400
};

static guint32
line_limit (const PgrSource *source, guint32 start)
{
  guint32 end = start;

  while (end < source->length && end - start < LONGEST_FIX
         && strchr ("\r\n", source->text[end]) == NULL)
    end++;
  return end;
}

/* Takes @text over. */
static void
set_fix (PgrMessage *message, PgrRange range, GString *text)
{
  gboolean is_valid = g_utf8_validate_len (text->str, text->len, NULL);

  message->fix = (PgrProblem){ range, 0, g_string_free (text, !is_valid) };
}

/* In a Windows path the others are no escapes either, though \n and \t pass for them. */
static gboolean
fix_path (PgrMessage *message)
{
  const PgrSource *source = message->failure->source;
  guint32 quote = pgr_failure_opening_quote (message->failure);

  if (quote == PGR_SCAN_FAILED)
    return FALSE;

  const char *path = source->text + quote + 1;
  const char *end = memchr (path, path[-1], line_limit (source, quote) - quote - 1);
  if (end == NULL || end - path < 3 || !g_ascii_isalpha (path[0])
      || memcmp (path + 1, ":\\", 2) != 0 || end < source->text + message->failure->position
      || g_strstr_len (path, end - path, "\\\\") != NULL)
    return FALSE;

  GString *text = g_string_new_len (path, end - path);
  g_string_replace (text, "\\", "\\\\", 0);
  set_fix (message, (PgrRange){ quote + 1, end - source->text }, text);
  return TRUE;
}

void
pgr_fix_backslash (PgrMessage *message, guint32 position)
{
  if (!fix_path (message))
    set_fix (message, (PgrRange){ position, position + 1 }, g_string_new ("\\\\"));
}

static void
put_in_quotes (PgrMessage *message, PgrRange inside, guint32 end)
{
  const char *text = message->failure->source->text + inside.start;
  guint32 length = inside.end - inside.start;

  /* What would need an escape is left to recovery. */
  if (memchr (text, '"', length) == NULL && memchr (text, '\\', length) == NULL)
    set_fix (message, (PgrRange){ message->failure->position, end },
             g_string_append_c (g_string_append_len (g_string_new ("\""), text, length), '"'));
}

void
pgr_fix_bare_text (PgrMessage *message)
{
  const PgrSource *source = message->failure->source;
  guint32 start = message->failure->position;
  guint32 limit = line_limit (source, start);
  guint32 end = start;
  gboolean is_address = FALSE;

  for (; end < limit; end++)
    {
      is_address |= limit - end > 2 && memcmp (source->text + end, "://", 3) == 0;
      if (strchr (is_address ? " \t,;)]}" : ",;:=#)]}", source->text[end]) != NULL)
        break;
    }
  if (end - start == LONGEST_FIX)
    return;
  while (g_ascii_isspace (source->text[end - 1]))
    end--;
  put_in_quotes (message, (PgrRange){ start, end }, end);
}

void
pgr_fix_quotes (PgrMessage *message)
{
  const PgrSource *source = message->failure->source;
  const char *closer = source->text[message->failure->position] == '\'' ? "'" : "”";
  guint32 start = message->failure->position + strlen (closer);
  const char *end = g_strstr_len (source->text + start, line_limit (source, start) - start, closer);

  if (end != NULL)
    put_in_quotes (message, (PgrRange){ start, end - source->text },
                   end - source->text + strlen (closer));
}

void
pgr_fix_leading_zeros (PgrMessage *message, PgrRange number)
{
  const char *text = message->failure->source->text;
  guint32 first = number.start;

  while (first + 1 < number.end && text[first] == '0')
    first++;
  set_fix (message, number, g_string_new_len (text + first, number.end - first));
}
