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

static gboolean
has_category (gunichar c, guint32 mask)
{
  return (mask >> g_unichar_type (c) & 1) != 0;
}

static gboolean
has_script (gunichar c, guint32 script)
{
  return (guint32) g_unichar_get_script (c) == script;
}

static PgrCharset
collect (PgrPool *pool, gboolean (*has) (gunichar, guint32), guint32 property)
{
  /* Planes 4 to 13 are unassigned, so one character answers for them all. */
  enum
  {
    FIRST_EMPTY = 0x40000,
    LAST_EMPTY = 0xDFFFF
  };
  g_autoptr (GArray) builder = pgr_charset_builder_new ();
  gunichar first = 0;

  for (gunichar c = 0; c <= PGR_LAST_CHARACTER + 1; c++)
    {
      gboolean member = c <= PGR_LAST_CHARACTER && has (c, property);

      if (!member && first < c)
        pgr_charset_builder_add (builder, first, c - 1);
      if (c == FIRST_EMPTY)
        c = LAST_EMPTY;
      if (!member)
        first = c + 1;
    }
  return pgr_charset_build (pool, builder);
}

#define CHARSET(ranges) ((PgrCharset){ ranges, G_N_ELEMENTS (ranges) })

/* GLib has no identifier properties, so they are derived as Unicode's annex 31 derives them. */
static PgrCharset
identifier_set (PgrPool *pool, gboolean start, gboolean normalised)
{
  static const PgrCharRange other_start[] = {
    { 0x1885, 0x1886 }, { 0x2118, 0x2118 }, { 0x212E, 0x212E }, { 0x309B, 0x309C }
  };
  static const PgrCharRange other_continue[] = {
    { 0xB7, 0xB7 }, { 0x387, 0x387 }, { 0x1369, 0x1371 }, { 0x19DA, 0x19DA }
  };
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
      pgr_charset_union (pool, collect (pool, has_category, mask), CHARSET (other_start));
  if (!start)
    set = pgr_charset_union (pool, set, CHARSET (other_continue));
  if (normalised)
    set = pgr_charset_minus (pool, set, CHARSET (unstable));
  if (normalised && start)
    set = pgr_charset_minus (pool, set, CHARSET (unstable_start));
  return pgr_charset_minus (pool, set, CHARSET (pattern_syntax));
}

static gboolean
script_set (PgrPool *pool, const char *name, PgrCharset *set)
{
  g_autoptr (GEnumClass) scripts = g_type_class_ref (G_TYPE_UNICODE_SCRIPT);
  g_autofree char *nick = g_strdelimit (g_ascii_strdown (name, -1), "_", '-');
  const GEnumValue *script = g_enum_get_value_by_nick (scripts, nick);

  if (script == NULL || script->value < 0)
    return FALSE;
  *set = collect (pool, has_script, script->value);
  return TRUE;
}

gboolean
pgr_unicode_property (PgrPool *pool, const char *name, PgrCharset *set)
{
  gboolean normalised = name[0] == 'X';
  const char *identifier = normalised ? name + 1 : name;

  if (categories_named (name) != 0)
    *set = collect (pool, has_category, categories_named (name));
  else if (strcmp (identifier, "ID_Start") == 0)
    *set = identifier_set (pool, TRUE, normalised);
  else if (strcmp (identifier, "ID_Continue") == 0)
    *set = identifier_set (pool, FALSE, normalised);
  else
    return script_set (pool, name, set);
  return TRUE;
}
