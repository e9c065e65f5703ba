#include "text/quoted.h"

#include "support/escape.h"
#include "support/i18n.h"

#include <string.h>

enum
{
  LONG_QUOTES = 3, /* around a multi-line string of TOML */
  HIGH_SURROGATES = 0xD800,
  LOW_SURROGATES = 0xDC00,
  AFTER_SURROGATES = 0xE000,
  AFTER_UNICODE = 0x110000,
};

static const struct
{
  const char *quotes;
  const char *letters;  /* that may follow a backslash; NULL where quotes are doubled instead */
  const char *meanings; /* one for each letter */
} styles[] = {
  [PEGRAT_QUOTING_JSON] = { "\"", "\"\\bfnrt/", "\"\\\b\f\n\r\t/" },
  [PEGRAT_QUOTING_C] = { "\"'", "\"\\bfnrtav'?", "\"\\\b\f\n\r\t\a\v'?" },
  [PEGRAT_QUOTING_TOML] = { "\"'", "\"\\bfnrt", "\"\\\b\f\n\r\t" },
  [PEGRAT_QUOTING_DOUBLED] = { "'\"`", NULL, NULL },
  [PEGRAT_QUOTING_CSV] = { "\"", NULL, NULL },
};

typedef struct
{
  const PgrQuoted *quoted;
  guint32 position;
  guint32 end;
  guint32 item; /* where the character or escape that is being read starts */
  char quote;   /* 0 if there are none */
  guint n_quotes;
  char *out;
  PgrProblem *problem;
} Reader;

static gboolean
is_one_of (char c, const char *set)
{
  return c != '\0' && strchr (set, c) != NULL;
}

/* NUL past the end. */
static char
peek (const Reader *reader, guint32 ahead)
{
  if (ahead >= reader->end - reader->position)
    return '\0';
  return reader->quoted->input[reader->position + ahead];
}

static gboolean
skip (Reader *reader, const char *text)
{
  guint32 length = 0;

  for (; text[length] != '\0'; length++)
    if (peek (reader, length) != text[length])
      return FALSE;
  reader->position += length;
  return TRUE;
}

static gboolean
skip_line_end (Reader *reader)
{
  return skip (reader, "\n") || skip (reader, "\r\n");
}

static void
skip_any_of (Reader *reader, const char *set)
{
  while (is_one_of (peek (reader, 0), set))
    reader->position++;
}

static gboolean
fail (Reader *reader, const char *message)
{
  return pgr_problem_set (reader->problem, PEGRAT_PARSE_ERROR_VALUE,
                          (PgrRange){ reader->item, reader->position }, "%s", message);
}

static gboolean
put_byte (Reader *reader, char byte)
{
  if (byte == '\0' && !reader->quoted->allows_nul)
    return fail (reader, _ ("this string cannot have a NUL character"));
  *reader->out++ = byte;
  return TRUE;
}

/* Returns how many digits there were. The number stops growing once it is too large for any use. */
static guint
read_digits (Reader *reader, guint base, guint most, guint32 *number)
{
  guint count = 0;

  for (*number = 0; count < most && (guint) g_ascii_xdigit_value (peek (reader, 0)) < base; count++)
    {
      *number = MIN (*number * base + g_ascii_xdigit_value (peek (reader, 0)), AFTER_UNICODE);
      reader->position++;
    }
  return count;
}

/* JSON writes a character beyond 16 bits as two escapes. */
static gunichar
join_surrogates (Reader *reader, gunichar high)
{
  guint32 before = reader->position;
  guint32 low;

  if (skip (reader, "\\u") && read_digits (reader, 16, 4, &low) == 4 && low >= LOW_SURROGATES
      && low < AFTER_SURROGATES)
    return 0x10000 + ((high - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
  reader->position = before;
  return high;
}

static gboolean
read_code_point (Reader *reader, guint n_digits)
{
  gunichar c;

  if (read_digits (reader, 16, n_digits, &c) < n_digits)
    return fail (reader, n_digits == 4 ? _ ("\\u needs 4 hexadecimal digits")
                                       : _ ("\\U needs 8 hexadecimal digits"));
  if (reader->quoted->quoting == PEGRAT_QUOTING_JSON && c >= HIGH_SURROGATES && c < LOW_SURROGATES)
    c = join_surrogates (reader, c);
  if (c >= HIGH_SURROGATES && c < AFTER_SURROGATES)
    return fail (reader, _ ("this escape is half of a surrogate pair, not a character"));
  if (c >= AFTER_UNICODE)
    return fail (reader, _ ("this escape is beyond U+10FFFF, the last character"));
  if (c == 0)
    return put_byte (reader, '\0');
  reader->out += g_unichar_to_utf8 (c, reader->out);
  return TRUE;
}

static gboolean
read_byte_escape (Reader *reader, guint base, guint most_digits)
{
  guint32 byte;

  if (read_digits (reader, base, most_digits, &byte) == 0)
    return fail (reader, _ ("\\x needs a hexadecimal digit"));
  if (byte > G_MAXUINT8)
    return fail (reader, _ ("this escape is too large for a byte"));
  return put_byte (reader, (char) byte);
}

/* In TOML, a backslash that ends its line takes all the white space after it away. */
static gboolean
skip_continuation (Reader *reader)
{
  guint32 before = reader->position;

  skip_any_of (reader, " \t");
  if (!skip_line_end (reader))
    {
      reader->position = before;
      return FALSE;
    }
  do
    skip_any_of (reader, " \t");
  while (skip_line_end (reader));
  return TRUE;
}

static gboolean
refuse_escape (Reader *reader)
{
  const char *text = reader->quoted->input + reader->position;
  g_autoptr (GString) shown = g_string_new (NULL);
  gunichar c;

  if (reader->position == reader->end)
    return fail (reader, _ ("this backslash has nothing after it"));

  guint size = pgr_read_character (text, reader->end - reader->position, FALSE, &c);
  pgr_escape (shown, text, size, 0, FALSE);
  reader->position += size;

  g_autofree char *message =
      g_strdup_printf (_ ("a backslash cannot stand before '%s'"), shown->str);
  return fail (reader, message);
}

/* The backslash has been read. */
static gboolean
read_escape (Reader *reader)
{
  PegratQuoting quoting = reader->quoted->quoting;
  const char *letters = styles[quoting].letters;
  char letter = peek (reader, 0);

  if (is_one_of (letter, letters))
    {
      reader->position++;
      return put_byte (reader, styles[quoting].meanings[strchr (letters, letter) - letters]);
    }
  if (skip (reader, "u"))
    return read_code_point (reader, 4);
  if (quoting != PEGRAT_QUOTING_JSON && skip (reader, "U"))
    return read_code_point (reader, 8);
  if (quoting == PEGRAT_QUOTING_C && skip (reader, "x"))
    return read_byte_escape (reader, 16, G_MAXUINT);
  if (quoting == PEGRAT_QUOTING_C && letter >= '0' && letter <= '7')
    return read_byte_escape (reader, 8, 3);
  if (quoting == PEGRAT_QUOTING_C && skip_line_end (reader))
    return TRUE;
  return (reader->n_quotes == LONG_QUOTES && skip_continuation (reader)) || refuse_escape (reader);
}

/* Counts no further than matters. */
static guint
count_quotes (const Reader *reader)
{
  guint count = 0;

  while (count < 2 * LONG_QUOTES && reader->quote != 0 && peek (reader, count) == reader->quote)
    count++;
  return count;
}

/* A token may leave the quotes out, as in '"' < [^"]* > '"'. */
static void
take_in_outer_quotes (Reader *reader)
{
  const PgrQuoted *quoted = reader->quoted;
  guint most = quoted->quoting == PEGRAT_QUOTING_TOML ? LONG_QUOTES : 1;

  for (guint i = 0;
       i < most && reader->position > quoted->around.start && reader->end < quoted->around.end; i++)
    {
      char before = quoted->input[reader->position - 1];

      if (!is_one_of (before, styles[quoted->quoting].quotes)
          || quoted->input[reader->end] != before)
        return;
      reader->position--;
      reader->end++;
    }
}

static void
read_opening (Reader *reader)
{
  PegratQuoting quoting = reader->quoted->quoting;

  if (!is_one_of (peek (reader, 0), styles[quoting].quotes))
    return;
  reader->quote = peek (reader, 0);
  reader->n_quotes =
      quoting == PEGRAT_QUOTING_TOML && count_quotes (reader) >= LONG_QUOTES ? LONG_QUOTES : 1;
  reader->position += reader->n_quotes;
  if (reader->n_quotes == LONG_QUOTES)
    skip_line_end (reader);
}

/* Of a run of quotes that is longer than the closing, the first ones belong to the value. */
static gboolean
skip_closing (Reader *reader)
{
  guint count = count_quotes (reader);
  gboolean doubles = styles[reader->quoted->quoting].letters == NULL;

  if (count == 0 || count < reader->n_quotes
      || (count > reader->n_quotes && (doubles || reader->n_quotes == LONG_QUOTES)))
    return FALSE;
  reader->position += reader->n_quotes;
  return TRUE;
}

static gboolean
read_item (Reader *reader)
{
  PegratQuoting quoting = reader->quoted->quoting;
  gboolean doubles = styles[quoting].letters == NULL;
  gboolean is_literal = quoting == PEGRAT_QUOTING_TOML && reader->quote == '\'';
  char byte = peek (reader, 0);

  reader->item = reader->position;
  if (!doubles && !is_literal && skip (reader, "\\"))
    return read_escape (reader);
  if (reader->n_quotes == LONG_QUOTES && skip_line_end (reader))
    return put_byte (reader, '\n');
  reader->position += doubles && count_quotes (reader) > 1 ? 2 : 1;
  return put_byte (reader, byte);
}

static gboolean
read_string (Reader *reader)
{
  guint32 start = reader->position;

  read_opening (reader);
  while (!skip_closing (reader))
    {
      if (reader->position == reader->end)
        {
          reader->item = start;
          return reader->quote == 0 || fail (reader, _ ("this string has no closing quote"));
        }
      if (!read_item (reader))
        return FALSE;
    }
  skip_any_of (reader, " \t\r\n");
  reader->item = reader->position;
  reader->position = reader->end;
  return reader->item == reader->end || fail (reader, _ ("this stands after the closing quote"));
}

gsize
pgr_read_quoted (const PgrQuoted *quoted, char *value, PgrProblem *problem)
{
  Reader reader = {
    .quoted = quoted, .position = quoted->text.start, .end = quoted->text.end, .problem = problem
  };

  reader.out = value;
  take_in_outer_quotes (&reader);
  return read_string (&reader) ? reader.out - value : 0;
}

char *
pgr_quote_as (const char *text, PegratQuoting quoting)
{
  const char *letters = styles[quoting].letters;
  const char *meanings = styles[quoting].meanings;
  char quote = styles[quoting].quotes[0];
  GString *out = g_string_append_c (g_string_new (NULL), quote);

  for (const char *c = text; *c != '\0'; c++)
    {
      /* In C, two question marks could start a trigraph. */
      gboolean is_trigraph =
          quoting == PEGRAT_QUOTING_C && *c == '?' && out->str[out->len - 1] == '?';

      if (letters == NULL && *c == quote)
        g_string_append_c (g_string_append_c (out, quote), quote);
      else if (letters == NULL
               || !(g_ascii_iscntrl (*c) || *c == quote || *c == '\\' || is_trigraph))
        g_string_append_c (out, *c);
      else if (is_one_of (*c, meanings))
        g_string_append_printf (out, "\\%c", letters[strchr (meanings, *c) - meanings]);
      else
        g_string_append_printf (out, quoting == PEGRAT_QUOTING_C ? "\\%03o" : "\\u%04x", *c);
    }
  return g_string_free (g_string_append_c (out, quote), FALSE);
}
