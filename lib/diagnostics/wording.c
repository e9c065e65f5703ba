#include "diagnostics/wording.h"

#include "diagnostics/causes.h"
#include "diagnostics/naming.h"
#include "diagnostics/summary.h"
#include "support/escape.h"
#include "support/i18n.h"

enum
{
  LONGEST_WORD = 32,
  LONGEST_SHOWN_TOKEN = 20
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
      g_autofree char *found = describe_found (source, token);
      if (token.start == source->length || pgr_has_line_end (source, token))
        g_string_append (out, found);
      else
        pgr_escape (out, source->text + token.start, token.end - token.start, 0,
                    source->over_bytes);
    }
}

static gboolean
wants_line_end (const PgrFailure *failure)
{
  for (guint i = 0; i < failure->wanted->len; i++)
    if (g_array_index (failure->wanted, PgrWanted, i).kind == PGR_WANTED_LINE_END)
      return TRUE;
  return FALSE;
}

/* A message shows the whole of a sign or a short string, and tells odd spaces from plain ones. */
static char *
show_found (const PgrFailure *failure, PgrRange word)
{
  const PgrSource *source = failure->source;
  PgrScanner scanner = pgr_failure_scanner (failure);
  gunichar first;

  if (word.start == source->length || failure->wanted->len == 0)
    return describe_found (source, word);
  if (source->text[word.start] == '\r' && wants_line_end (failure))
    return g_strdup (word.end < source->length && source->text[word.end] == '\n'
                         ? _ ("a CR LF line end")
                         : _ ("a carriage return without a line feed"));
  pgr_read_character (source->text + word.start, source->length - word.start, source->over_bytes,
                      &first);
  if (first > PGR_LAST_ASCII && first <= PGR_LAST_CHARACTER && g_unichar_isspace (first))
    return g_strdup_printf (_ ("the unusual space U+%04X"), first);

  PgrLexeme lexeme = pgr_scan_token (&scanner, word.start);
  PgrRange whole = { word.start, lexeme.end };
  gboolean is_string = lexeme.kind == PGR_LEXEME_TOKEN && (first == '"' || first == '\'');
  if ((lexeme.kind == PGR_LEXEME_SIGN || is_string) && whole.end > word.end
      && whole.end - whole.start <= LONGEST_SHOWN_TOKEN && !pgr_has_line_end (source, whole))
    return pgr_quote_input (source, whole);
  return describe_found (source, word);
}

/* A predicate may refuse the middle of a word. */
static void
say_unexpected (PgrMessage *message)
{
  PgrScanner scanner = pgr_failure_scanner (message->failure);
  guint32 position = message->failure->position;
  PgrRange word = { pgr_word_start (&scanner, position), pgr_word_end (&scanner, position) };
  g_autofree char *whole = pgr_quote_input (message->failure->source, word);

  if (word.start < position && position < word.end)
    g_string_printf (message->text, _ ("unexpected %s in %s"), message->found, whole);
  else
    g_string_printf (message->text, _ ("unexpected %s"), message->found);
}

static void
write_own_message (PgrMessage *message)
{
  const PgrFailure *failure = message->failure;

  if (pgr_name_cause (message))
    return;

  g_autofree char *expected = pgr_summarise (failure, failure->wanted);
  PgrRange number = pgr_find_bad_number (failure);
  if (expected == NULL)
    say_unexpected (message);
  else if (number.end > number.start)
    {
      g_autofree char *quoted = pgr_quote_input (failure->source, number);

      g_string_printf (message->text, _ ("invalid number %s: expected %s, found %s"), quoted,
                       expected, message->found);
    }
  else
    g_string_printf (message->text, _ ("expected %s, found %s"), expected, message->found);
  pgr_add_hint (message);
  pgr_add_notes (message);
}

/* Also fills in the label and the message of @site, where it has none. */
static char **
list_expected (const PgrCatalog *catalog, const PgrNotes *notes, PgrExpectation *site)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *expected = g_ptr_array_new ();

  for (guint32 i = 0; notes != NULL && i < notes->expected.length; i++)
    {
      guint32 item = *pgr_vector_at (&notes->expected, guint32, i);
      const PgrExpectation *expectation =
          &g_array_index (catalog->expectations, PgrExpectation, item / 2);

      if (item % 2 == 0 && expectation->text != NULL
          && g_hash_table_add (seen, (gpointer) expectation->text))
        g_ptr_array_add (expected, g_strdup (expectation->text));
      site->label = site->label != NULL ? site->label : expectation->label;
      site->message = site->message != NULL ? site->message : expectation->message;
    }
  g_ptr_array_add (expected, NULL);
  return (char **) g_ptr_array_free (expected, FALSE);
}

PegratDiagnostic *
pgr_describe_failure (PgrSource *source, guint32 position, const PgrCatalog *catalog,
                      const PgrNotes *notes, PgrExpectation site, const PegratDiagnostic *previous)
{
  g_auto (PgrFailure) failure = { 0 };
  g_autoptr (GString) text = g_string_new (NULL);
  char **expected = list_expected (catalog, notes, &site);
  PgrRange word = token_at (source, position, LONGEST_WORD);

  pgr_failure_read (&failure, source, position, catalog, site.message == NULL ? notes : NULL);

  g_autofree char *found = show_found (&failure, word);
  PgrMessage message = { &failure, word, found, text };
  if (previous != NULL && previous->range.start < position)
    message.told_until = MAX (previous->range.end, previous->fix_range.end);
  if (site.message != NULL)
    append_authors_message (text, site.message, source, position);
  else
    write_own_message (&message);

  PegratDiagnostic *diagnostic =
      pgr_diagnostic_new (source, word, PEGRAT_SEVERITY_ERROR, text->str);
  g_strfreev (diagnostic->expected);
  diagnostic->expected = expected;
  diagnostic->found = describe_found (source, word);
  diagnostic->label = g_strdup (site.label);
  pgr_diagnostic_set_fix (diagnostic, message.fix.range, message.fix.message);
  pgr_problem_clear (&message.fix);
  for (guint i = 0; i < message.n_notes; i++)
    {
      pgr_diagnostic_add_note (diagnostic, source, message.notes[i].range,
                               message.notes[i].message);
      pgr_problem_clear (&message.notes[i]);
    }
  return diagnostic;
}
