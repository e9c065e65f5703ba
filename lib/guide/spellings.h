/* Text that would meet each expectation of a program that explains, for a repair to insert. */
#pragma once

#include "core/core.h"

enum
{
  PGR_LONGEST_SPELLING = 31
};

/* A short match of a token. Predicates are not consulted, so it is only likely to match. */
typedef struct
{
  guint8 length; /* 0 if none is known */
  char bytes[PGR_LONGEST_SPELLING];
} PgrSpelling;

typedef struct
{
  guint32 longest_literal; /* in the whole grammar */
  gboolean has_columns;    /* it tests one somewhere, so blanks have a meaning */
  guint32 length;
  PgrSpelling items[]; /* by expectation */
} PgrSpellings;

/* @core is analysed, and not yet optimised. The result is for g_free(). */
PgrSpellings *pgr_find_spellings (const PgrCore *core);
