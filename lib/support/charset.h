/* A set of code points, as sorted ranges that neither overlap nor touch. */
#pragma once

#include "support/pool.h"

enum
{
  PGR_LAST_ASCII = 0x7F,
  PGR_LAST_BYTE = 0xFF,
  PGR_LAST_CHARACTER = 0x10FFFF
};

typedef struct
{
  gunichar first;
  gunichar last;
} PgrCharRange;

typedef struct
{
  const PgrCharRange *ranges;
  guint length;
} PgrCharset;

/* A builder is a GArray of ranges in any order. */
GArray *pgr_charset_builder_new (void);
void pgr_charset_builder_add (GArray *builder, gunichar first, gunichar last);
void pgr_charset_builder_add_set (GArray *builder, PgrCharset set);
PgrCharset pgr_charset_build (PgrPool *pool, GArray *builder);

PgrCharset pgr_charset_of_range (PgrPool *pool, gunichar first, gunichar last);
PgrCharset pgr_charset_union (PgrPool *pool, PgrCharset a, PgrCharset b);
PgrCharset pgr_charset_minus (PgrPool *pool, PgrCharset a, PgrCharset b);
PgrCharset pgr_charset_invert (PgrPool *pool, PgrCharset set);

/* Adds all that Unicode's simple case folding makes equal to a member. @last is PGR_LAST_CHARACTER,
 * or PGR_LAST_ASCII if only ASCII has cases. */
PgrCharset pgr_charset_ignore_case (PgrPool *pool, PgrCharset set, gunichar last);

gboolean pgr_charset_has (PgrCharset set, gunichar character);

/* Whether the GLib that is running has this version's characters, of which U+2FFC is one. */
static inline gboolean
pgr_has_unicode_15_1 (void)
{
  return g_unichar_type (0x2FFC) != G_UNICODE_UNASSIGNED;
}
