#include "diagnostics/naming.h"

#include "support/escape.h"
#include "support/i18n.h"
#include "tokens/reading.h"

enum
{
  SHORTEST_NAME = 3,
  LONGEST_QUOTE = 32,
  MOST_MEMBERS_SHOWN = 4
};

static const char *
spelt_out (const char *word)
{
  static const char *const abbreviations[][2] = {
    { "arg", "argument" },     { "args", "arguments" },    { "attr", "attribute" },
    { "bool", "boolean" },     { "char", "character" },    { "cond", "condition" },
    { "decl", "declaration" }, { "def", "definition" },    { "elem", "element" },
    { "exp", "expression" },   { "expr", "expression" },   { "func", "function" },
    { "id", "identifier" },    { "ident", "identifier" },  { "int", "integer" },
    { "lit", "literal" },      { "num", "number" },        { "op", "operator" },
    { "param", "parameter" },  { "params", "parameters" }, { "stat", "statement" },
    { "stmt", "statement" },   { "str", "string" },        { "val", "value" },
    { "var", "variable" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (abbreviations); i++)
    if (g_str_equal (word, abbreviations[i][0]))
      return abbreviations[i][1];
  return word;
}

static gboolean
starts_word (const char *name, const char *letter)
{
  return letter > name && g_ascii_isupper (*letter)
         && (g_ascii_islower (letter[-1]) || (letter > name + 1 && g_ascii_islower (letter[1])));
}

static char *
in_words (const PgrDefinition *rule)
{
  const char *name = strrchr (rule->name, ':') != NULL ? strrchr (rule->name, ':') + 1 : rule->name;
  g_autoptr (GString) spaced = g_string_new (NULL);
  GString *out = g_string_new (NULL);

  for (const char *letter = name; *letter != '\0'; letter++)
    {
      if (starts_word (name, letter))
        g_string_append_c (spaced, '_');
      g_string_append_c (spaced, g_ascii_tolower (*letter));
    }

  g_auto (GStrv) words = g_strsplit_set (spaced->str, "_%", -1);
  for (char **word = words; *word != NULL; word++)
    if (**word != '\0')
      g_string_append_printf (out, "%s%s", out->len > 0 ? " " : "", spelt_out (*word));
  return g_string_free (out, FALSE);
}

gboolean
pgr_rule_has_name (const PgrDefinition *rule)
{
  g_autofree char *words = in_words (rule);

  return rule->description != NULL || strlen (words) >= SHORTEST_NAME;
}

char *
pgr_noun_for_rule (const PgrDefinition *rule)
{
  static const char *const articles[] = { "a ", "an ", "the " };

  if (rule->description == NULL)
    return pgr_rule_has_name (rule) ? in_words (rule) : g_strdup (rule->name);
  for (gsize i = 0; i < G_N_ELEMENTS (articles); i++)
    if (g_str_has_prefix (rule->description, articles[i]))
      return g_strdup (rule->description + strlen (articles[i]));
  return g_strdup (rule->description);
}

static gboolean
takes_no_article (const char *noun)
{
  return g_str_has_suffix (noun, "text") || g_str_has_suffix (noun, "content")
         || g_str_has_suffix (noun, "data")
         || (g_str_has_suffix (noun, "s") && !g_str_has_suffix (noun, "ss")
             && !g_str_has_suffix (noun, "us") && !g_str_has_suffix (noun, "is")
             && !g_str_has_suffix (noun, "as"));
}

static gboolean
sounds_like_vowel (const char *noun)
{
  if (noun[0] == 'u')
    return noun[1] != '\0' && (noun[2] == '\0' || strchr ("aeiou", noun[2]) == NULL)
           && !g_str_has_prefix (noun, "url");
  return strchr ("aeio", noun[0]) != NULL || g_str_has_prefix (noun, "hour");
}

char *
pgr_name_rule (const PgrDefinition *rule)
{
  if (rule->description != NULL)
    return g_strdup (rule->description);

  g_autofree char *noun = pgr_noun_for_rule (rule);
  if (!pgr_rule_has_name (rule) || !g_ascii_isalpha (noun[0]) || takes_no_article (noun))
    return g_steal_pointer (&noun);
  return sounds_like_vowel (noun) ? g_strdup_printf (_ ("an %s"), noun)
                                  : g_strdup_printf (_ ("a %s"), noun);
}

static gboolean
has_all (const PgrSyntax *class, gunichar first, gunichar last)
{
  for (; first <= last; first++)
    if (!pgr_class_has (class, first))
      return FALSE;
  return TRUE;
}

/* NULL unless it is one of the classes that everybody knows. */
static const char *
usual_name (const PgrSyntax *class)
{
  gboolean digits = has_all (class, '1', '9');

  if (class->kind == PGR_SYNTAX_ANY || (class->negated && pgr_class_has (class, '~')))
    return _ ("a character");
  if (has_all (class, 'a', 'z'))
    return digits ? _ ("a letter or digit") : _ ("a letter");
  if (has_all (class, 'A', 'Z'))
    return digits ? _ ("a capital letter or digit") : _ ("a capital letter");
  if (digits && (has_all (class, 'a', 'f') || has_all (class, 'A', 'F')))
    return _ ("a hexadecimal digit");
  if (digits)
    return _ ("a digit");
  return pgr_class_has (class, ' ') ? _ ("a space") : NULL;
}

static char *
name_class (const PgrSyntax *class)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  char members[PGR_FEW_SIGNS + 1];

  if (usual_name (class) != NULL)
    return g_strdup (usual_name (class));
  if (pgr_class_list (class, members) && strlen (members) <= MOST_MEMBERS_SHOWN)
    {
      for (const char *member = members; *member != '\0'; member++)
        g_ptr_array_add (names, pgr_quote (member, 1, FALSE));
      return pgr_join_names (names);
    }
  if (class->negated || class->set.length == 0)
    return g_strdup (_ ("another character"));

  PgrCharRange range = class->set.ranges[0];
  if (class->set.length == 1 && range.first >= '0' && range.last <= '9')
    return g_strdup_printf (_ ("a digit from %c to %c"), (char) range.first, (char) range.last);
  if (class->set.length == 1 && range.last <= 'z' && g_ascii_isalpha (range.first))
    return g_strdup_printf (_ ("a letter from %c to %c"), (char) range.first, (char) range.last);
  if (g_unichar_isalpha (range.first))
    return g_strdup (_ ("a letter"));
  return g_strdup (g_unichar_isdigit (range.first) ? _ ("a digit") : _ ("a sign"));
}

static char *
quote_shortened (const char *text, guint32 length, gboolean over_bytes)
{
  guint32 kept = MIN (length, LONGEST_QUOTE);

  while (!over_bytes && kept < length && kept > 0 && (text[kept] & 0xC0) == 0x80)
    kept--;

  g_autofree char *quoted = pgr_quote (text, kept, over_bytes);
  return g_strconcat (quoted, kept < length ? "..." : "", NULL);
}

char *
pgr_quote_input (const PgrSource *source, PgrRange range)
{
  return quote_shortened (source->text + range.start, range.end - range.start, source->over_bytes);
}

char *
pgr_name_wanted (const PgrWanted *wanted, gboolean over_bytes)
{
  switch (wanted->kind)
    {
    case PGR_WANTED_LITERAL:
      return quote_shortened (wanted->text, wanted->length, over_bytes);
    case PGR_WANTED_TOKEN:
      return pgr_name_rule (wanted->token);
    case PGR_WANTED_CHARACTER:
      return name_class (wanted->miss->syntax);
    case PGR_WANTED_LINE_END:
      return g_strdup (_ ("end of line"));
    case PGR_WANTED_SPACE:
      return g_strdup (_ ("a space"));
    case PGR_WANTED_INDENT:
      return g_strdup (_ ("an indented block"));
    default:
      return g_strdup (_ ("end of input"));
    }
}

gboolean
pgr_wanted_is_plain (const PgrWanted *wanted)
{
  if (wanted->kind == PGR_WANTED_CHARACTER)
    return usual_name (wanted->miss->syntax) != NULL;
  for (guint32 i = 0; wanted->kind == PGR_WANTED_LITERAL && i < wanted->length; i++)
    if (g_ascii_isdigit (wanted->text[i]))
      return FALSE;
  return TRUE;
}

char *
pgr_join_names (const GPtrArray *names)
{
  g_autoptr (GString) list = g_string_new (NULL);

  if (names->len == 1)
    return g_strdup (names->pdata[0]);
  for (guint i = 0; i + 1 < names->len; i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", (const char *) names->pdata[i]);
  return g_strdup_printf (_ ("%s or %s"), list->str, (const char *) names->pdata[names->len - 1]);
}
