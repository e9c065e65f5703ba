/* What the files share that look for the repair of one failure. */
#pragma once

#include "recovery/pieces.h"
#include "recovery/probe.h"
#include "recovery/repair.h"

typedef struct
{
  PgrProbe *probe;
  PgrPieces pieces;
  guint32 failure;
  gboolean is_misaligned; /* a test of a column failed there */
  gboolean is_in_token;   /* one had begun before it */
  gboolean has_columns;   /* the grammar tests them */
  PgrRange gap;           /* the last white space and comments before it */
  GArray *expected;       /* of PgrSnippet: at the failure, what would finish the construct first */
  GArray *sites;     /* of guint32: the failure, then the starts of tokens before it, going back */
  guint64 patience;  /* the steps that a trial may take without getting farther */
  guint64 last_step; /* of the probe's machine; no trial starts after it */
  guint64 followed;  /* steps of following repairs, which count as scans and put that off */
  GArray *labelled;  /* of PgrRecord: what labels recovered from, among the sites */
  PgrRepair advice;  /* if it is_advised; it is to be set before setting out */
  GString *text;
} PgrSearch;

/* search.c */

/* Reads the notes of the scan that has just failed at @failure. */
void pgr_search_init (PgrSearch *search, PgrProbe *probe, guint32 failure);

/* Finds the sites and the foothold. The trials may then take @steps. FALSE if it was stopped. */
gboolean pgr_search_set_out (PgrSearch *search, guint64 steps);
void pgr_search_clear (PgrSearch *search);
gboolean pgr_search_can_go_on (const PgrSearch *search);

static inline guint32
pgr_search_earliest_site (const PgrSearch *search)
{
  return g_array_index (search->sites, guint32, search->sites->len - 1);
}

/* Goes back to the foothold, with the text that @repair makes, up to @end. */
gboolean pgr_search_try_on (PgrSearch *search, const PgrRepair *repair, guint64 end,
                            PgrChange *change);

/* Replaces @words by what the machine's notes expect, what was noted last first. */
void pgr_search_list_expected (const PgrSearch *search, GArray *words);

/* Replaces @words by what would be expected if the text ended after the words of @repair. */
void pgr_search_list_expected_after (PgrSearch *search, PgrRepair repair, GArray *words);

/* Guesses are arrays of PgrRepair, the cheapest first. */

/* indents.c: those that change the indentation of one line. */
GArray *pgr_guess_indents (const PgrSearch *search);

/* A line end, and an indent deeper than that of the last line before @offset that is not blank. */
PgrSnippet pgr_deeper_line (const PgrSource *source, guint32 offset);

/* guesses.c: those of one token. */
GArray *pgr_guess_slips (PgrSearch *search);

/* Those that skip several tokens and close what is open. Their cost is how many tokens. */
GArray *pgr_guess_skips (PgrSearch *search);

/* Sets an insertion as a person would: a closer or a separator right after the token before it, and
 * an operator between blanks. FALSE if there is nothing to change. It may then mean something else.
 */
gboolean pgr_guess_tidier (const PgrSearch *search, PgrRepair *repair);

/* renaming.c: if the run with @change, that of @repair, has just failed at @reach for a capture
 * that the change touches, makes @repair give that capture the name that is wanted. */
gboolean pgr_guess_renaming (const PgrSearch *search, const PgrChange *change, guint32 reach,
                             PgrRepair *repair);

/* quoting.c: whether @repair gets past the failure by making that part of a string or a comment. */
gboolean pgr_repair_quotes (PgrSearch *search, const PgrRepair *repair);

/* race.c */

enum
{
  PGR_MOST_FOLLOWED = 6
};

typedef struct
{
  PgrRepair repair;
  guint32 reach;  /* how far the parse gets with it; 0 if there is no repair */
  guint32 labels; /* the errors that labels had recovered from, at its horizon */
  gboolean holds; /* far enough that a failure there is another mistake */
  PgrRepair rivals[PGR_MOST_FOLLOWED]; /* dearer ones that get as far, in another state */
  guint n_rivals;
} PgrFinding;

/* The repair that lets the parse get farthest. */
PgrFinding pgr_find_repair (PgrSearch *search);

/* closing.c */

/* Adds to @repair, which skips all the rest of the text, the word that does most to end the parse.
 * FALSE if there is none, or no need. */
gboolean pgr_add_closing_word (PgrSearch *search, PgrRepair *repair);

/* Skips the text from the failure on, and closes what is open. FALSE if it finds no way. */
gboolean pgr_close_text (PgrSearch *search);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrSearch, pgr_search_clear)
