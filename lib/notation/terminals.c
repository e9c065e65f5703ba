#include "notation/terminals.h"

#include "notation/properties.h"
#include "support/escape.h"
#include "support/i18n.h"

#include <string.h>

/* Reads digits for as long as the value stays within @largest, and returns how many. */
static guint
read_digits (PgrScanner *scanner, int base, guint most, gunichar largest, gunichar *value)
{
  guint count = 0;

  for (*value = 0; count < most && !pgr_scanner_at_end (scanner); count++, scanner->position++)
    {
      int digit = g_ascii_xdigit_value (*pgr_scanner_address (scanner, scanner->position));

      if (digit < 0 || digit >= base || *value * base + digit > largest)
        break;
      *value = *value * base + digit;
    }
  return count;
}

static gboolean
read_character (PgrScanner *scanner, gunichar *character)
{
  static const char names[] = "nrtfv\\'\"[]-^";
  static const char values[] = "\n\r\t\f\v\\'\"[]-^";
  guint32 start = scanner->position;

  *character = pgr_scanner_next (scanner);
  if (*character != '\\')
    return TRUE;
  if (read_digits (scanner, 8, 3, PGR_LAST_BYTE, character) > 0)
    {
      *character |= PGR_BYTE_ESCAPE;
      return TRUE;
    }

  gunichar name = pgr_scanner_next (scanner);
  if (name == 'x')
    {
      if (read_digits (scanner, 16, 2, PGR_LAST_BYTE, character) == 0)
        return pgr_scanner_fail (scanner, start, _ ("\\x needs two hexadecimal digits"));
      *character |= PGR_BYTE_ESCAPE;
      return TRUE;
    }
  if (name == 'u')
    return read_digits (scanner, 16, 6, PGR_LAST_CHARACTER, character) >= 4
           || pgr_scanner_fail (scanner, start, _ ("\\u needs four to six hexadecimal digits"));

  const char *known = name > 0 && name <= PGR_LAST_ASCII ? strchr (names, (int) name) : NULL;
  if (known == NULL)
    {
      g_autoptr (GString) escape = g_string_new (NULL);

      pgr_escape (escape, pgr_scanner_address (scanner, start), scanner->position - start, 0,
                  FALSE);
      return pgr_scanner_fail (scanner, start, _ ("unknown escape '%s'"), escape->str);
    }
  *character = (guchar) values[known - names];
  return TRUE;
}

static PgrSyntax *
finish_terminal (PgrScanner *scanner, PgrSyntax *model, guint32 start)
{
  model->ignore_case = pgr_scanner_skip_word (scanner, "i");
  pgr_scanner_end_token (scanner);
  model->range = pgr_scanner_range (scanner, start);
  return pgr_syntax_rebuild (scanner->notation->pool, model, NULL, 0);
}

static void
report_unclosed (PgrScanner *scanner, guint32 start, const char *message)
{
  scanner->position = start + 1;
  pgr_scanner_fail (scanner, start, "%s", message);
}

gboolean
pgr_at_literal (const PgrScanner *scanner)
{
  return pgr_scanner_at (scanner, "'") || pgr_scanner_at (scanner, "\"");
}

PgrSyntax *
pgr_read_literal (PgrScanner *scanner)
{
  g_autoptr (GArray) characters = g_array_new (FALSE, FALSE, sizeof (gunichar));
  guint32 start = scanner->position;
  const char quote[] = { (char) pgr_scanner_next (scanner), '\0' };
  gboolean has_surrogate = FALSE;

  while (!pgr_scanner_skip (scanner, quote))
    {
      gunichar character;

      if (pgr_scanner_at_end (scanner))
        {
          report_unclosed (scanner, start, _ ("this literal has no closing quote"));
          return NULL;
        }
      if (!read_character (scanner, &character))
        return NULL;
      has_surrogate |= !g_unichar_validate (character & ~PGR_BYTE_ESCAPE);
      g_array_append_val (characters, character);
    }

  PgrSyntax model = {
    .kind = PGR_SYNTAX_LITERAL,
    .characters = pgr_pool_copy (scanner->notation->pool, characters->data,
                                 characters->len * sizeof (gunichar)),
    .n_characters = characters->len,
    .has_surrogate = has_surrogate,
  };
  return finish_terminal (scanner, &model, start);
}

const char *
pgr_read_string (PgrScanner *scanner, const char *what)
{
  if (!pgr_at_literal (scanner))
    {
      pgr_scanner_unexpected (scanner, what);
      return NULL;
    }

  const PgrSyntax *literal = pgr_read_literal (scanner);
  if (literal == NULL)
    return NULL;
  if (literal->has_surrogate)
    {
      pgr_problem_set (scanner->problem, PEGRAT_GRAMMAR_ERROR_SYNTAX, literal->range,
                       _ ("a surrogate is not a character; write the code point itself"));
      return NULL;
    }

  g_autoptr (GString) text = g_string_new (NULL);
  pgr_syntax_spell (literal, FALSE, text);
  return pgr_pool_strdup (scanner->notation->pool, text->str);
}

PgrSyntax *
pgr_literal_of_text (PgrScanner *scanner, guint32 start)
{
  PgrPool *pool = scanner->notation->pool;
  PgrSyntax *literal =
      pgr_syntax_new (pool, PGR_SYNTAX_LITERAL, (PgrRange){ start, scanner->position }, NULL, 0);
  gunichar *characters = pgr_pool_array (pool, gunichar, scanner->position - start);

  for (const char *c = pgr_scanner_address (scanner, start);
       c < pgr_scanner_address (scanner, scanner->position); c = g_utf8_next_char (c))
    characters[literal->n_characters++] = g_utf8_get_char (c);
  literal->characters = characters;
  return literal;
}

static gboolean
read_property (PgrScanner *scanner, guint32 start, PgrCharset *set)
{
  if (!pgr_scanner_skip (scanner, "{"))
    return pgr_scanner_fail (scanner, start, _ ("\\p needs a name in braces, as in \\p{L}"));

  const char *name = pgr_scanner_read_name (scanner);
  if (name == NULL || !pgr_scanner_skip (scanner, "}"))
    return pgr_scanner_unexpected (scanner, "'}'");

  PgrCharset *known = g_hash_table_lookup (scanner->notation->properties, name);
  if (known == NULL)
    {
      known = pgr_pool_object (scanner->notation->pool, PgrCharset);
      if (!pgr_unicode_property (scanner->notation->pool, &scanner->notation->unicode, name, known))
        return pgr_scanner_fail (scanner, start, _ ("unknown Unicode property '%s'"), name);
      g_hash_table_insert (scanner->notation->properties, (gpointer) name, known);
    }
  *set = *known;
  return TRUE;
}

/* Returns FALSE, having read nothing, where "[:" is just two characters of the class. */
static gboolean
read_posix_class (PgrScanner *scanner, PgrCharset *set, gboolean *negated)
{
  guint32 start = scanner->position;

  if (pgr_scanner_skip (scanner, "[:"))
    {
      *negated = pgr_scanner_skip (scanner, "^");
      const char *name = pgr_scanner_at_name (scanner) ? pgr_scanner_read_name (scanner) : NULL;
      if (name != NULL && pgr_scanner_skip (scanner, ":]"))
        return pgr_ascii_class (scanner->notation->pool, name, set)
               || pgr_scanner_fail (scanner, start, _ ("unknown character class '%s'"), name);
    }
  scanner->position = start;
  return FALSE;
}

static gboolean
read_named_set (PgrScanner *scanner, PgrSyntax *class, GArray *builder)
{
  guint32 start = scanner->position;
  PgrCharset set = { 0 };
  gboolean negated = FALSE;

  if (pgr_scanner_skip (scanner, "\\"))
    {
      gunichar letter = pgr_scanner_next (scanner);
      int lower = letter <= PGR_LAST_ASCII ? g_ascii_tolower ((char) letter) : 0;
      const char *name = lower == 'd'   ? "digit"
                         : lower == 'w' ? "word"
                         : lower == 's' ? "space"
                                        : NULL;

      negated = (gunichar) lower != letter;
      if (name != NULL)
        pgr_ascii_class (scanner->notation->pool, name, &set);
      else if (lower == 'p' && read_property (scanner, start, &set))
        class->needs_characters = TRUE;
      else
        {
          scanner->position = start;
          return FALSE;
        }
    }
  else if (!read_posix_class (scanner, &set, &negated))
    return FALSE;
  pgr_charset_builder_add_set (builder,
                               negated ? pgr_charset_invert (scanner->notation->pool, set) : set);
  return TRUE;
}

static gboolean
read_range (PgrScanner *scanner, PgrSyntax *class, GArray *builder)
{
  guint32 start = scanner->position;
  gunichar ends[2];

  if (!read_character (scanner, &ends[0]))
    return FALSE;
  ends[1] = ends[0];
  if (!pgr_scanner_at (scanner, "-]") && scanner->position + 1 < scanner->end
      && pgr_scanner_skip (scanner, "-") && !read_character (scanner, &ends[1]))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    {
      class->needs_characters |= ends[i] > PGR_LAST_ASCII && (ends[i] & PGR_BYTE_ESCAPE) == 0;
      ends[i] &= ~PGR_BYTE_ESCAPE;
    }
  if (ends[0] > ends[1])
    return pgr_scanner_fail (scanner, start, _ ("this range runs backwards"));
  class->mixes_cases |= ends[0] >= 'A' && ends[0] <= 'Z' && ends[1] >= 'a' && ends[1] <= 'z';
  class->has_surrogate |= !g_unichar_validate (ends[0]) && !g_unichar_validate (ends[1]);
  pgr_charset_builder_add (builder, ends[0], ends[1]);
  return TRUE;
}

PgrSyntax *
pgr_read_class (PgrScanner *scanner)
{
  g_autoptr (GArray) builder = pgr_charset_builder_new ();
  g_autoptr (GString) spelling = g_string_new (NULL);
  PgrSyntax model = { .kind = PGR_SYNTAX_CLASS };
  guint32 start = scanner->position++;

  model.negated = !pgr_scanner_at (scanner, "^]") && pgr_scanner_skip (scanner, "^");
  while (!pgr_scanner_skip (scanner, "]"))
    {
      if (pgr_scanner_at_end (scanner))
        report_unclosed (scanner, start, _ ("this class has no closing ']'"));
      else if (!read_named_set (scanner, &model, builder))
        read_range (scanner, &model, builder);
      if (scanner->problem->message != NULL)
        return NULL;
    }
  pgr_escape (spelling, pgr_scanner_address (scanner, start), scanner->position - start, 0, FALSE);
  model.name = pgr_pool_strdup (scanner->notation->pool, spelling->str);
  model.set = pgr_charset_build (scanner->notation->pool, builder);
  return finish_terminal (scanner, &model, start);
}
