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

/* Adds the other cases of each letter up to @last. */
PgrCharset pgr_charset_ignore_case (PgrPool *pool, PgrCharset set, gunichar last);

gboolean pgr_charset_has (PgrCharset set, gunichar character);
