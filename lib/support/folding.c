/* Unicode's simple case folding. Most cases are pairs that toupper and tolower turn into each
 * other. The rest are listed. */
#include "support/charset.h"

enum
{
  LAST_CASED_LETTER = 0x1E943,
  LARGEST_FAMILY = 4
};

typedef gunichar Family[LARGEST_FAMILY];

/* Characters that fold to the same one, ordered by their least. */
static const Family families[] = {
  { 'K', 'k', 0x212A },
  { 'S', 's', 0x17F },
  { 0xB5, 0x39C, 0x3BC },
  { 0xC5, 0xE5, 0x212B },
  { 0xDF, 0x1E9E },
  { 0x1C4, 0x1C5, 0x1C6 },
  { 0x1C7, 0x1C8, 0x1C9 },
  { 0x1CA, 0x1CB, 0x1CC },
  { 0x1F1, 0x1F2, 0x1F3 },
  { 0x345, 0x399, 0x3B9, 0x1FBE },
  { 0x392, 0x3B2, 0x3D0 },
  { 0x395, 0x3B5, 0x3F5 },
  { 0x398, 0x3B8, 0x3D1, 0x3F4 },
  { 0x39A, 0x3BA, 0x3F0 },
  { 0x3A0, 0x3C0, 0x3D6 },
  { 0x3A1, 0x3C1, 0x3F1 },
  { 0x3A3, 0x3C2, 0x3C3 },
  { 0x3A6, 0x3C6, 0x3D5 },
  { 0x3A9, 0x3C9, 0x2126 },
  { 0x412, 0x432, 0x1C80 },
  { 0x414, 0x434, 0x1C81 },
  { 0x41E, 0x43E, 0x1C82 },
  { 0x421, 0x441, 0x1C83 },
  { 0x422, 0x442, 0x1C84, 0x1C85 },
  { 0x42A, 0x44A, 0x1C86 },
  { 0x462, 0x463, 0x1C87 },
  { 0x1C88, 0xA64A, 0xA64B },
  { 0x1E60, 0x1E61, 0x1E9B },
};

static const Family families_since_15_1[] = { { 0x390, 0x1FD3 },
                                              { 0x3B0, 0x1FE3 },
                                              { 0xFB05, 0xFB06 } };

/* Pairs that GLib does not map: Greek with an iota below, Roman numerals and circled letters. */
static const struct
{
  gunichar first, last, distance;
} rows[] = {
  { 0x1F80, 0x1F87, 8 }, { 0x1F90, 0x1F97, 8 }, { 0x1FA0, 0x1FA7, 8 },  { 0x1FB3, 0x1FB3, 9 },
  { 0x1FC3, 0x1FC3, 9 }, { 0x1FF3, 0x1FF3, 9 }, { 0x2160, 0x216F, 16 }, { 0x24B6, 0x24CF, 26 },
};

static void
add_pairs (GArray *builder, PgrCharRange range, gunichar last)
{
  for (gunichar c = range.first; c <= MIN (range.last, last); c++)
    {
      gunichar upper = g_unichar_toupper (c);
      gunichar lower = g_unichar_tolower (c);

      if (upper != c && g_unichar_tolower (upper) == c)
        pgr_charset_builder_add (builder, upper, upper);
      if (lower != c && g_unichar_toupper (lower) == c)
        pgr_charset_builder_add (builder, lower, lower);
    }
}

static void
add_family (GArray *builder, PgrCharset set, const Family family)
{
  gboolean has_member = FALSE;

  for (guint i = 0; i < LARGEST_FAMILY && family[i] != 0; i++)
    has_member |= pgr_charset_has (set, family[i]);
  for (guint i = 0; has_member && i < LARGEST_FAMILY && family[i] != 0; i++)
    pgr_charset_builder_add (builder, family[i], family[i]);
}

static void
add_listed (GArray *builder, PgrCharset set)
{
  gunichar greatest = set.ranges[set.length - 1].last;

  for (guint i = 0; i < G_N_ELEMENTS (families) && families[i][0] <= greatest; i++)
    add_family (builder, set, families[i]);
  for (guint i = 0; i < G_N_ELEMENTS (rows) && rows[i].first <= greatest; i++)
    for (gunichar c = rows[i].first; c <= rows[i].last; c++)
      add_family (builder, set, (Family){ c, c + rows[i].distance });
  for (guint i = 0; i < G_N_ELEMENTS (families_since_15_1) && pgr_has_unicode_15_1 (); i++)
    add_family (builder, set, families_since_15_1[i]);
}

PgrCharset
pgr_charset_ignore_case (PgrPool *pool, PgrCharset set, gunichar last)
{
  g_autoptr (GArray) builder = pgr_charset_builder_new ();

  pgr_charset_builder_add_set (builder, set);
  for (guint i = 0; i < set.length; i++)
    add_pairs (builder, set.ranges[i], MIN (last, LAST_CASED_LETTER));
  if (set.length > 0 && last > PGR_LAST_ASCII)
    add_listed (builder, set);
  return pgr_charset_build (pool, builder);
}
