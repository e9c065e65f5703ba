#include "notation/properties.h"

#include <glib-object.h>
#include <string.h>

gboolean
pgr_ascii_class (PgrPool *pool, const char *name, PgrCharset *set)
{
  static const struct
  {
    const char *name;
    const char *ranges;
  } classes[] = {
    { "alnum", "09AZaz" },
    { "alpha", "AZaz" },
    { "ascii", "\001\177" },
    { "blank", "\t\t  " },
    { "cntrl", "\001\037\177\177" },
    { "digit", "09" },
    { "graph", "!~" },
    { "lower", "az" },
    { "print", " ~" },
    { "punct", "!/:@[`{~" },
    { "space", "\t\r  " },
    { "upper", "AZ" },
    { "word", "09AZ__az" },
    { "xdigit", "09AFaf" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (classes); i++)
    if (strcmp (name, classes[i].name) == 0)
      {
        g_autoptr (GArray) builder = pgr_charset_builder_new ();

        /* \001 stands for NUL, which a C string cannot hold. */
        for (const char *pair = classes[i].ranges; *pair != '\0'; pair += 2)
          pgr_charset_builder_add (builder, pair[0] == '\001' ? 0 : pair[0], pair[1]);
        *set = pgr_charset_build (pool, builder);
        return TRUE;
      }
  return FALSE;
}

/* A mask over GUnicodeType of the categories whose name starts with @prefix. */
static guint32
categories_named (const char *prefix)
{
  static const char names[][3] = {
    "Cc", "Cf", "Cn", "Co", "Cs", "Ll", "Lm", "Lo", "Lt", "Lu", "Mc", "Me", "Mn", "Nd", "Nl",
    "No", "Pc", "Pd", "Pe", "Pf", "Pi", "Po", "Ps", "Sc", "Sk", "Sm", "So", "Zl", "Zp", "Zs",
  };
  guint32 mask = 0;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (*prefix != '\0' && g_str_has_prefix (names[i], prefix))
      mask |= 1U << i;
  return mask;
}

#define CHARSET(ranges) ((PgrCharset){ ranges, G_N_ELEMENTS (ranges) })

struct PgrRun
{
  gunichar first; /* it ends where the next one starts */
  int value;
};

enum
{
  ROW = 16,
  PAGE = 256,
  PLANE_2 = 0x20000
};

static int
value_of (gunichar c, gboolean of_scripts)
{
  return of_scripts ? (int) g_unichar_get_script (c) : (int) g_unichar_type (c);
}

/* In planes 2 and 3 a block starts a row and has no holes, so a row with equal ends is uniform. */
static gboolean
starts_row_of_ideographs (gunichar c)
{
  return c >> 17 == 1 && c % ROW == 0;
}

/* Most of plane 1 is empty. Its blocks are filled from their starts, so a page with any character
 * has one in the second place of some row. */
static gboolean
starts_empty_page (gunichar c)
{
  if (c >> 16 != 1 || c % PAGE != 0)
    return FALSE;
  for (gunichar second = c + 1; second < c + PAGE; second += ROW)
    if (g_unichar_type (second) != G_UNICODE_UNASSIGNED)
      return FALSE;
  return g_unichar_type (c) == G_UNICODE_UNASSIGNED;
}

/* The last character, up to @last and in the same page, that continues the run of @value at @c. */
static gunichar
end_of_run (gunichar c, gunichar last, int value, gboolean of_scripts)
{
  last = MIN (last, c | (PAGE - 1));
  if (starts_empty_page (c))
    return last;
  if (of_scripts)
    while (c < last && (int) g_unichar_get_script (c + 1) == value)
      c++;
  else
    while (c < last && (int) g_unichar_type (c + 1) == value)
      c++;
  return c;
}

/* Asks GLib about every character, except where the first of a stretch answers for all: ideographs,
 * syllables, surrogates, private use and the empty planes. The last run is past the end. */
static const PgrRun *
list_runs (PgrPool *pool, gboolean of_scripts)
{
  static const PgrCharRange uniform[] = {
    { 0x3400, 0x4DBF },     { 0x4E00, 0x9FFF },
    { 0xA016, 0xA48C },     { 0xAC00, 0xD7A3 },
    { 0xD800, 0xDFFF },     { 0xE000, 0xF8FF },
    { 0x12000, 0x12399 },   { 0x13000, 0x1342E },
    { 0x17000, 0x187F7 },   { 0x20000, 0x2A6DF },
    { 0x2A700, 0x2B738 },   { 0x2B820, 0x2CEA1 },
    { 0x2CEB0, 0x2EBE0 },   { 0x30000, 0x3134A },
    { 0x31350, 0x323AF },   { 0x40000, 0xDFFFF },
    { 0xE01F0, 0xEFFFF },   { 0xF0000, 0xFFFFD },
    { 0x100000, 0x10FFFD }, { 0x10FFFE, PGR_LAST_CHARACTER },
  };
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (PgrRun));
  int previous = -1;
  gunichar c = 0;

  for (guint i = 0; i < G_N_ELEMENTS (uniform); c = uniform[i++].last + 1)
    for (gunichar last = uniform[i].first; c <= last; c++)
      {
        int value = value_of (c, of_scripts);

        if (value != previous)
          g_array_append_vals (runs, &(PgrRun){ c, value }, 1);
        previous = value;
        if (starts_row_of_ideographs (c) && c + ROW <= last
            && value_of (c + ROW - 1, of_scripts) == value)
          c += ROW - 1;
        else if (c < PLANE_2)
          c = end_of_run (c, last, value, of_scripts);
      }
  g_array_append_vals (runs, &(PgrRun){ c, -1 }, 1);
  return pgr_pool_copy (pool, runs->data, runs->len * sizeof (PgrRun));
}

static PgrCharset
category_set (PgrPool *pool, PgrUnicode *unicode, guint32 mask)
{
  g_autoptr (GArray) builder = pgr_charset_builder_new ();

  if (unicode->categories == NULL)
    unicode->categories = list_runs (pool, FALSE);
  for (const PgrRun *run = unicode->categories; run->first <= PGR_LAST_CHARACTER; run++)
    if (mask >> run->value & 1)
      {
        gunichar first = run->first;

        while (run[1].first <= PGR_LAST_CHARACTER && mask >> run[1].value & 1)
          run++;
        pgr_charset_builder_add (builder, first, run[1].first - 1);
      }
  return pgr_charset_build (pool, builder);
}

/* GLib has no identifier properties, so they are derived as Unicode's annex 31 derives them. */
static PgrCharset
identifier_set (PgrPool *pool, PgrUnicode *unicode, gboolean start, gboolean normalised)
{
  static const PgrCharRange other_start[] = {
    { 0x1885, 0x1886 }, { 0x2118, 0x2118 }, { 0x212E, 0x212E }, { 0x309B, 0x309C }
  };
  static const PgrCharRange other_continue[] = {
    { 0xB7, 0xB7 }, { 0x387, 0x387 }, { 0x1369, 0x1371 }, { 0x19DA, 0x19DA }
  };
  static const PgrCharRange continue_since_15_1[] = { { 0x200C, 0x200D },
                                                      { 0x30FB, 0x30FB },
                                                      { 0xFF65, 0xFF65 } };
  static const PgrCharRange pattern_syntax[] = { { 0x2E2F, 0x2E2F } };
  static const PgrCharRange unstable[] = {
    { 0x37A, 0x37A },   { 0x309B, 0x309C }, { 0xFC5E, 0xFC63 }, { 0xFDFA, 0xFDFB },
    { 0xFE70, 0xFE70 }, { 0xFE72, 0xFE72 }, { 0xFE74, 0xFE74 }, { 0xFE76, 0xFE76 },
    { 0xFE78, 0xFE78 }, { 0xFE7A, 0xFE7A }, { 0xFE7C, 0xFE7C }, { 0xFE7E, 0xFE7E },
  };
  static const PgrCharRange unstable_start[] = { { 0xE33, 0xE33 },
                                                 { 0xEB3, 0xEB3 },
                                                 { 0xFF9E, 0xFF9F } };
  guint32 mask = categories_named ("L") | categories_named ("Nl");

  if (!start)
    mask |= categories_named ("Mn") | categories_named ("Mc") | categories_named ("Nd")
            | categories_named ("Pc");

  PgrCharset set =
      pgr_charset_union (pool, category_set (pool, unicode, mask), CHARSET (other_start));
  if (!start)
    set = pgr_charset_union (pool, set, CHARSET (other_continue));
  if (!start && pgr_has_unicode_15_1 ())
    set = pgr_charset_union (pool, set, CHARSET (continue_since_15_1));
  if (normalised)
    set = pgr_charset_minus (pool, set, CHARSET (unstable));
  if (normalised && start)
    set = pgr_charset_minus (pool, set, CHARSET (unstable_start));
  return pgr_charset_minus (pool, set, CHARSET (pattern_syntax));
}

static PgrCharset
math_set (PgrPool *pool, PgrUnicode *unicode)
{
  static const PgrCharRange other_math[] = {
    { 0x5E, 0x5E },       { 0x3D0, 0x3D2 },     { 0x3D5, 0x3D5 },     { 0x3F0, 0x3F1 },
    { 0x3F4, 0x3F5 },     { 0x2016, 0x2016 },   { 0x2032, 0x2034 },   { 0x2040, 0x2040 },
    { 0x2061, 0x2064 },   { 0x207D, 0x207E },   { 0x208D, 0x208E },   { 0x20D0, 0x20DC },
    { 0x20E1, 0x20E1 },   { 0x20E5, 0x20E6 },   { 0x20EB, 0x20EF },   { 0x2102, 0x2102 },
    { 0x2107, 0x2107 },   { 0x210A, 0x2113 },   { 0x2115, 0x2115 },   { 0x2119, 0x211D },
    { 0x2124, 0x2124 },   { 0x2128, 0x2129 },   { 0x212C, 0x212D },   { 0x212F, 0x2131 },
    { 0x2133, 0x2138 },   { 0x213C, 0x213F },   { 0x2145, 0x2149 },   { 0x2195, 0x2199 },
    { 0x219C, 0x219F },   { 0x21A1, 0x21A2 },   { 0x21A4, 0x21A5 },   { 0x21A7, 0x21A7 },
    { 0x21A9, 0x21AD },   { 0x21B0, 0x21B1 },   { 0x21B6, 0x21B7 },   { 0x21BC, 0x21CD },
    { 0x21D0, 0x21D1 },   { 0x21D3, 0x21D3 },   { 0x21D5, 0x21DB },   { 0x21DD, 0x21DD },
    { 0x21E4, 0x21E5 },   { 0x2308, 0x230B },   { 0x23B4, 0x23B5 },   { 0x23B7, 0x23B7 },
    { 0x23D0, 0x23D0 },   { 0x23E2, 0x23E2 },   { 0x25A0, 0x25A1 },   { 0x25AE, 0x25B6 },
    { 0x25BC, 0x25C0 },   { 0x25C6, 0x25C7 },   { 0x25CA, 0x25CB },   { 0x25CF, 0x25D3 },
    { 0x25E2, 0x25E2 },   { 0x25E4, 0x25E4 },   { 0x25E7, 0x25EC },   { 0x2605, 0x2606 },
    { 0x2640, 0x2640 },   { 0x2642, 0x2642 },   { 0x2660, 0x2663 },   { 0x266D, 0x266E },
    { 0x27C5, 0x27C6 },   { 0x27E6, 0x27EF },   { 0x2983, 0x2998 },   { 0x29D8, 0x29DB },
    { 0x29FC, 0x29FD },   { 0xFE61, 0xFE61 },   { 0xFE63, 0xFE63 },   { 0xFE68, 0xFE68 },
    { 0xFF3C, 0xFF3C },   { 0xFF3E, 0xFF3E },   { 0x1D400, 0x1D454 }, { 0x1D456, 0x1D49C },
    { 0x1D49E, 0x1D49F }, { 0x1D4A2, 0x1D4A2 }, { 0x1D4A5, 0x1D4A6 }, { 0x1D4A9, 0x1D4AC },
    { 0x1D4AE, 0x1D4B9 }, { 0x1D4BB, 0x1D4BB }, { 0x1D4BD, 0x1D4C3 }, { 0x1D4C5, 0x1D505 },
    { 0x1D507, 0x1D50A }, { 0x1D50D, 0x1D514 }, { 0x1D516, 0x1D51C }, { 0x1D51E, 0x1D539 },
    { 0x1D53B, 0x1D53E }, { 0x1D540, 0x1D544 }, { 0x1D546, 0x1D546 }, { 0x1D54A, 0x1D550 },
    { 0x1D552, 0x1D6A5 }, { 0x1D6A8, 0x1D6C0 }, { 0x1D6C2, 0x1D6DA }, { 0x1D6DC, 0x1D6FA },
    { 0x1D6FC, 0x1D714 }, { 0x1D716, 0x1D734 }, { 0x1D736, 0x1D74E }, { 0x1D750, 0x1D76E },
    { 0x1D770, 0x1D788 }, { 0x1D78A, 0x1D7A8 }, { 0x1D7AA, 0x1D7C2 }, { 0x1D7C4, 0x1D7CB },
    { 0x1D7CE, 0x1D7FF }, { 0x1EE00, 0x1EE03 }, { 0x1EE05, 0x1EE1F }, { 0x1EE21, 0x1EE22 },
    { 0x1EE24, 0x1EE24 }, { 0x1EE27, 0x1EE27 }, { 0x1EE29, 0x1EE32 }, { 0x1EE34, 0x1EE37 },
    { 0x1EE39, 0x1EE39 }, { 0x1EE3B, 0x1EE3B }, { 0x1EE42, 0x1EE42 }, { 0x1EE47, 0x1EE47 },
    { 0x1EE49, 0x1EE49 }, { 0x1EE4B, 0x1EE4B }, { 0x1EE4D, 0x1EE4F }, { 0x1EE51, 0x1EE52 },
    { 0x1EE54, 0x1EE54 }, { 0x1EE57, 0x1EE57 }, { 0x1EE59, 0x1EE59 }, { 0x1EE5B, 0x1EE5B },
    { 0x1EE5D, 0x1EE5D }, { 0x1EE5F, 0x1EE5F }, { 0x1EE61, 0x1EE62 }, { 0x1EE64, 0x1EE64 },
    { 0x1EE67, 0x1EE6A }, { 0x1EE6C, 0x1EE72 }, { 0x1EE74, 0x1EE77 }, { 0x1EE79, 0x1EE7C },
    { 0x1EE7E, 0x1EE7E }, { 0x1EE80, 0x1EE89 }, { 0x1EE8B, 0x1EE9B }, { 0x1EEA1, 0x1EEA3 },
    { 0x1EEA5, 0x1EEA9 }, { 0x1EEAB, 0x1EEBB },
  };

  return pgr_charset_union (pool, category_set (pool, unicode, categories_named ("Sm")),
                            CHARSET (other_math));
}

static gboolean
script_set (PgrPool *pool, PgrUnicode *unicode, const char *name, PgrCharset *set)
{
  g_autoptr (GEnumClass) scripts = g_type_class_ref (G_TYPE_UNICODE_SCRIPT);
  g_autofree char *nick = g_strdelimit (g_ascii_strdown (name, -1), "_", '-');
  g_autoptr (GArray) builder = pgr_charset_builder_new ();
  const GEnumValue *script = g_enum_get_value_by_nick (scripts, nick);

  if (script == NULL || script->value < 0)
    return FALSE;
  if (unicode->scripts == NULL)
    unicode->scripts = list_runs (pool, TRUE);
  for (const PgrRun *run = unicode->scripts; run->first <= PGR_LAST_CHARACTER; run++)
    if (run->value == script->value)
      pgr_charset_builder_add (builder, run->first, run[1].first - 1);
  *set = pgr_charset_build (pool, builder);
  return TRUE;
}

gboolean
pgr_unicode_property (PgrPool *pool, PgrUnicode *unicode, const char *name, PgrCharset *set)
{
  static const PgrCharRange white_controls[] = { { '\t', '\r' }, { 0x85, 0x85 } };
  gboolean normalised = name[0] == 'X';
  const char *identifier = normalised ? name + 1 : name;

  if (categories_named (name) != 0)
    *set = category_set (pool, unicode, categories_named (name));
  else if (strcmp (name, "LC") == 0)
    *set = category_set (
        pool, unicode, categories_named ("Lu") | categories_named ("Ll") | categories_named ("Lt"));
  else if (strcmp (identifier, "ID_Start") == 0)
    *set = identifier_set (pool, unicode, TRUE, normalised);
  else if (strcmp (identifier, "ID_Continue") == 0)
    *set = identifier_set (pool, unicode, FALSE, normalised);
  else if (g_ascii_strcasecmp (name, "White_Space") == 0)
    *set = pgr_charset_union (pool, category_set (pool, unicode, categories_named ("Z")),
                              CHARSET (white_controls));
  else if (g_ascii_strcasecmp (name, "Math")
           == 0) /* GLib has a script of this name, with nothing in it */
    *set = math_set (pool, unicode);
  else
    return script_set (pool, unicode, name, set);
  return TRUE;
}
