#include "diagnostics/wording.h"

#include "support/escape.h"
#include "support/i18n.h"

enum
{
  LONGEST_WORD = 32,
  MOST_ITEMS_SHOWN = 16
};

/* The word at @position, or else one character. */
static PgrRange
token_at (const PgrSource *source, guint32 position, guint most_characters)
{
  PgrRange token = { position, position };

  for (guint count = 0; count < most_characters && token.end < source->length; count++)
    {
      gunichar character;
      guint size = pgr_read_character (source->text + token.end, source->length - token.end,
                                       source->over_bytes, &character);
      gboolean in_word =
          character == '_' || (character != (gunichar) -1 && g_unichar_isalnum (character));

      token.end += in_word || count == 0 ? size : 0;
      if (!in_word)
        break;
    }
  return token;
}

static char *
describe_found (const PgrSource *source, PgrRange token)
{
  const char *text = source->text + token.start;

  if (token.start == source->length)
    return g_strdup (_ ("end of input"));
  if (text[0] == '\n' || text[0] == '\r')
    return g_strdup (_ ("end of line"));
  return pgr_quote (text, token.end - token.start, source->over_bytes);
}

/* In an author's message, %t is the token that was found and %c its first character. */
static void
append_authors_message (GString *out, const char *message, const PgrSource *source,
                        guint32 position)
{
  for (; *message != '\0'; message++)
    {
      if (message[0] != '%' || (message[1] != 't' && message[1] != 'c'))
        {
          g_string_append_c (out, *message);
          continue;
        }

      PgrRange token = token_at (source, position, *++message == 't' ? LONGEST_WORD : 1);
      pgr_escape (out, source->text + token.start, token.end - token.start, 0, source->over_bytes);
    }
}

static void
append_own_message (GString *out, const GPtrArray *expected, const char *found)
{
  g_autoptr (GString) list = g_string_new (NULL);

  if (expected->len == 0)
    {
      g_string_append_printf (out, _ ("unexpected %s"), found);
      return;
    }
  for (guint i = 0; i < MIN (expected->len - 1, MOST_ITEMS_SHOWN); i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", (const char *) expected->pdata[i]);
  if (expected->len - 1 > MOST_ITEMS_SHOWN)
    g_string_append_printf (out, _ ("expected %s or one of %u more, found %s"), list->str,
                            expected->len - MOST_ITEMS_SHOWN, found);
  else if (expected->len > 1)
    g_string_append_printf (out, _ ("expected %s or %s, found %s"), list->str,
                            (const char *) expected->pdata[expected->len - 1], found);
  else
    g_string_append_printf (out, _ ("expected %s, found %s"), (const char *) expected->pdata[0],
                            found);
}

PegratDiagnostic *
pgr_describe_failure (PgrSource *source, guint32 position, const PgrCatalog *catalog,
                      const PgrNotes *notes, PgrExpectation site)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GString) message = g_string_new (NULL);
  GPtrArray *expected = g_ptr_array_new ();
  PgrRange token = token_at (source, position, LONGEST_WORD);
  char *found = describe_found (source, token);

  for (guint32 i = 0; notes != NULL && i < notes->expected.length; i++)
    {
      guint32 item = *pgr_vector_at (&notes->expected, guint32, i);
      const PgrExpectation *expectation =
          &g_array_index (catalog->expectations, PgrExpectation, item / 2);

      if (item % 2 == 0 && expectation->text != NULL
          && g_hash_table_add (seen, (gpointer) expectation->text))
        g_ptr_array_add (expected, g_strdup (expectation->text));
      site.label = site.label != NULL ? site.label : expectation->label;
      site.message = site.message != NULL ? site.message : expectation->message;
    }
  if (site.message != NULL)
    append_authors_message (message, site.message, source, position);
  else
    append_own_message (message, expected, found);

  PegratDiagnostic *diagnostic =
      pgr_diagnostic_new (source, token, PEGRAT_SEVERITY_ERROR, message->str);
  g_ptr_array_add (expected, NULL);
  g_strfreev (diagnostic->expected);
  diagnostic->expected = (char **) g_ptr_array_free (expected, FALSE);
  diagnostic->found = found;
  diagnostic->label = g_strdup (site.label);
  return diagnostic;
}
