/* Turns what was wanted at the end of a text into completions. */
#pragma once

#include "diagnostics/wanted.h"
#include "engine/completion.h"

typedef struct
{
  GPtrArray *completions;
  GHashTable *seen;
  const PgrSource *source; /* the whole text */
  guint32 cursor;
} PgrOffers;

/* Adds what @failure wanted, and what is typed from @start to the cursor can become. */
void pgr_add_offers (PgrOffers *offers, const PgrFailure *failure, guint32 start);
