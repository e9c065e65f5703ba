/* A guess at what the text should have been: a range is skipped, and a few tokens are assumed. */
#pragma once

#include "recovery/patch.h"

enum
{
  PGR_MOST_ASSUMED = 3
};

/* It borrows its bytes from the grammar, from the input, or from what outlasts all searches. */
typedef struct
{
  const char *bytes;
  guint32 length;
} PgrSnippet;

typedef struct
{
  PgrRange old;
  PgrSnippet words[PGR_MOST_ASSUMED];
  guint n_words;
  gboolean tight; /* it mends the inside of a token, so no blanks keep words apart */
  gboolean is_indent;
  gboolean is_advised; /* the message of the mistake names it */
  gboolean spaced;     /* a blank follows it, for the look of it */
  guint cost;          /* of two that do equally well, the cheaper is the likelier */
} PgrRepair;

/* The change that @repair makes. Its text is in @text. */
PgrChange pgr_repair_spell (const PgrRepair *repair, const PgrPatch *patch, GString *text);

/* Whether it makes a difference that @repair is tight. */
gboolean pgr_repair_touches_word (const PgrRepair *repair, const PgrPatch *patch);

/* One for each word, or one for none. */
static inline guint
pgr_repair_count_edits (const PgrRepair *repair)
{
  return MAX (repair->n_words, 1);
}

/* Adds its edits. FALSE when memory has run out. */
gboolean pgr_repair_make (const PgrRepair *repair, PgrPatch *patch);

int pgr_repair_compare_costs (gconstpointer a, gconstpointer b);
