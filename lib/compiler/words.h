/* A run of letters in any case, which is compared as one. */
#pragma once

#include "support/charset.h"

enum
{
  PGR_LONGEST_WORD = 32
};

/* ASCII text matches where each byte, with the bits of its mask set, is the word's. Past its end
 * both have all bits set, so that any byte does. */
typedef struct
{
  guint8 bytes[PGR_LONGEST_WORD];
  guint8 masks[PGR_LONGEST_WORD];

  /* The whole class of each letter; or NULL if none has a longer character, as 's' has 'ſ'. */
  const PgrCharset *classes;
} PgrWord;
