/* Reads the notes of a failure token by token: what could have come next, and what broke off. */
#pragma once

#include "machine/notes.h"
#include "text/source.h"
#include "tokens/scan.h"

typedef enum
{
  PGR_WANTED_LITERAL,
  PGR_WANTED_TOKEN,
  PGR_WANTED_CHARACTER, /* of a class that is no list of signs */
  PGR_WANTED_LINE_END,
  PGR_WANTED_SPACE,
  PGR_WANTED_INDENT,
  PGR_WANTED_END,
} PgrWantedKind;

typedef struct
{
  PgrWantedKind kind;

  /* Of all that would have started with it. It is optional too if the parse went on without it. */
  PgrSpotFlags flags;
  const PgrSpot *miss;
  const PgrSpot *token_spot;  /* of the token that it starts; or NULL */
  const PgrDefinition *token; /* NULL for a token that is only a part of a rule */
  const char *text;           /* of a literal; it need not end with NUL */
  guint32 length;
  guint32 context;  /* the innermost, outside its token */
  gboolean is_peek; /* only a & looked for it */
  PgrRange origin;  /* the opener of a closer, or the capture of a back-reference; or empty */
} PgrWanted;

typedef struct
{
  PgrSource *source;
  const PgrCatalog *catalog;
  const PgrNotes *notes;
  guint32 position;
  guint32 previous_end; /* of the token before */

  GArray *wanted; /* of PgrWanted, in the order in which they were tried, with repeats */

  const PgrContextNote *broken; /* a token or comment that began earlier and failed here */
  GArray *inside;               /* of PgrWanted: what would have carried it on */
  gboolean is_refused;          /* it was complete, but for what follows it */

  GPtrArray *remarks; /* of PgrSpot: the misses that want nothing, such as refusals */
  GArray *columns;    /* of guint32: those, from 0, at which the text would have been aligned */
} PgrFailure;

/* @notes may be NULL, and then nothing is wanted. */
void pgr_failure_read (PgrFailure *failure, PgrSource *source, guint32 position,
                       const PgrCatalog *catalog, const PgrNotes *notes);
void pgr_failure_clear (PgrFailure *failure);

/* How many contexts are looked at around one miss, however deep the grammar or the input nests. */
#define PGR_MOST_CONTEXTS 128

/* Lists @context and those around it for as long as they would have started at the failure, from
 * the inside out, and then 0. Returns the next one. */
guint32 pgr_failure_list_starts (const PgrFailure *failure, guint32 context,
                                 guint32 starts[PGR_MOST_CONTEXTS + 1]);

/* The first of its remarks that has @role; or NULL. */
const PgrSpot *pgr_failure_remark (const PgrFailure *failure, PgrSpotRole role);

/* The first of the wanted literals that is @text, in any case; or NULL. */
const PgrWanted *pgr_failure_find_literal (const PgrFailure *failure, const char *text,
                                           gsize length);

/* The quote that opens what broke off, after any prefix such as rb or r#; or PGR_SCAN_FAILED. */
guint32 pgr_failure_opening_quote (const PgrFailure *failure);

/* Whether what broke off is a comment, or text between delimiters. */
gboolean pgr_failure_is_in_text (const PgrFailure *failure);

/* Whether only blanks are before it on its line. */
gboolean pgr_failure_starts_line (const PgrFailure *failure);

/* For a few looks at the tokens near the failure. */
PgrScanner pgr_failure_scanner (const PgrFailure *failure);

static inline const PgrSpot *
pgr_failure_spot (const PgrFailure *failure, guint32 context)
{
  return pgr_catalog_spot (failure->catalog, pgr_notes_context (failure->notes, context)->spot);
}

gboolean pgr_wanted_is_keyword (const PgrWanted *wanted);

/* Whether @wanted is one of the characters in @signs. */
gboolean pgr_wanted_is_one_of (const PgrWanted *wanted, const char *signs);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrFailure, pgr_failure_clear)
