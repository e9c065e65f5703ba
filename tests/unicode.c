/* Cases and properties, held to GLib's own tables and to its regular expressions. */
#include "helpers.h"

#include "notation/properties.h"

TestSuite (unicode, .timeout = 240);

static char *
fully_folded (gunichar c)
{
  char text[6];

  /* GLib folds Cherokee each way, so both cases are first brought to one. */
  if (g_unichar_get_script (c) == G_UNICODE_SCRIPT_CHEROKEE)
    c = g_unichar_toupper (c);
  return g_utf8_casefold (text, g_unichar_to_utf8 (c, text));
}

static gboolean
folds_simply (gunichar c)
{
  return pgr_has_unicode_15_1 () || (c != 0x1FD3 && c != 0x1FE3 && c != 0xFB05);
}

/* Two characters have the same simple folding exactly if they have the same full one. */
Test (unicode, every_character_has_just_its_cases)
{
  g_autoptr (GHashTable) families =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);
  g_autoptr (PgrPool) pool = pgr_pool_new ();
  guint n_pairs = 0;
  GHashTableIter iter;
  gpointer family;

  for (gunichar c = 1; c < 0x20000; c++)
    if (g_unichar_validate (c) && folds_simply (c))
      {
        g_autofree char *folded = fully_folded (c);

        if (!g_hash_table_contains (families, folded))
          g_hash_table_insert (families, g_strdup (folded), pgr_charset_builder_new ());
        pgr_charset_builder_add (g_hash_table_lookup (families, folded), c, c);
      }
  for (g_hash_table_iter_init (&iter, families); g_hash_table_iter_next (&iter, NULL, &family);)
    {
      g_autoptr (GArray) members = g_array_copy (family);
      PgrCharset expected = pgr_charset_build (pool, family);

      n_pairs += members->len - 1;
      for (guint i = 0; i < members->len; i++)
        {
          PgrCharRange *member = &g_array_index (members, PgrCharRange, i);
          PgrCharset actual =
              pgr_charset_ignore_case (pool, (PgrCharset){ member, 1 }, PGR_LAST_CHARACTER);

          if (actual.length != expected.length
              || memcmp (actual.ranges, expected.ranges, actual.length * sizeof *member) != 0)
            cr_expect_fail ("U+%04X has the wrong cases", member->first);
        }
    }
  cr_assert_geq (n_pairs, 1454);
}

Test (unicode, literals_and_classes_ignore_case_both_ways)
{
  static const char *const pairs[][2] = {
    { "ΟΔΟΣ", "οδος" }, { "ß", "ẞ" }, { "µ", "Μ" }, { "ǅ", "ǆ" },
    { "Ⅰ", "ⅰ" },       { "Ⓐ", "ⓐ" }, { "ᾀ", "ᾈ" }, { "s", "ſ" },
  };

  FOR_EACH (pair, pairs)
    for (guint i = 0; i < 2; i++)
      {
        const char *written = (*pair)[i];
        const char *input = (*pair)[1 - i];
        g_autofree char *text =
            g_strdup_printf ("S <- &'%s'i ![^%s]i [%s]i+", written, written, written);
        g_autoptr (PegratParser) parser = parser_for (text);

        cr_expect (accepts (parser, input, strlen (input)), "%s", text);
      }

  g_autoptr (PegratParser) parser = parser_for ("S <- 'i'i / 'ss'i");
  cr_assert (!accepts (parser, "İ", 2) && !accepts (parser, "ı", 2) && !accepts (parser, "ß", 2));
}

static PgrCharset
property (PgrPool *pool, PgrUnicode *unicode, const char *name)
{
  PgrCharset set = { 0 };

  cr_assert (pgr_unicode_property (pool, unicode, name, &set), "%s", name);
  return set;
}

Test (unicode, skipping_uniform_stretches_loses_nothing)
{
  g_autoptr (PgrPool) pool = pgr_pool_new ();
  PgrUnicode unicode = { 0 };
  PgrCharset other_letters = property (pool, &unicode, "Lo");
  PgrCharset unassigned = property (pool, &unicode, "Cn");
  PgrCharset private_use = property (pool, &unicode, "Co");
  PgrCharset han = property (pool, &unicode, "Han");

  for (gunichar c = 0; c <= PGR_LAST_CHARACTER; c++)
    {
      GUnicodeType type = g_unichar_type (c);

      if (pgr_charset_has (other_letters, c) != (type == G_UNICODE_OTHER_LETTER)
          || pgr_charset_has (unassigned, c) != (type == G_UNICODE_UNASSIGNED)
          || pgr_charset_has (private_use, c) != (type == G_UNICODE_PRIVATE_USE)
          || pgr_charset_has (han, c) != (g_unichar_get_script (c) == G_UNICODE_SCRIPT_HAN))
        cr_assert_fail ("U+%04X", c);
    }
}

/* The two libraries may have different versions of Unicode, so only what both know is compared, and
 * not the four characters that joined the identifiers in 15.1. */
Test (unicode, properties_agree_with_pcre)
{
  static const char *const names[] = { "Math", "White_Space", "LC", "XID_Start", "XID_Continue" };
  g_autoptr (GRegex) known =
      g_regex_new ("[^\\p{Cn}\\x{200C}\\x{200D}\\x{30FB}\\x{FF65}]", 0, 0, NULL);
  g_autoptr (PgrPool) pool = pgr_pool_new ();
  PgrUnicode unicode = { 0 };

  FOR_EACH (name, names)
    {
      g_autofree char *pattern = g_strdup_printf ("\\p{%s}", *name);
      g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
      PgrCharset set = property (pool, &unicode, *name);

      if (regex == NULL)
        cr_skip_test ("PCRE does not know %s", *name);
      for (gunichar c = 1; c < 0x20000; c++)
        {
          char text[7] = { 0 };

          g_unichar_to_utf8 (c, text);
          if (g_unichar_isdefined (c)
              && g_regex_match (regex, text, 0, NULL) != pgr_charset_has (set, c)
              && g_regex_match (known, text, 0, NULL))
            cr_expect_fail ("U+%04X in %s", c, *name);
        }
    }
  cr_assert_eq (pgr_charset_has (property (pool, &unicode, "XID_Continue"), 0x30FB),
                g_unichar_isdefined (0x2FFC));
}
