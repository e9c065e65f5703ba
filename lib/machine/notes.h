/* What a program that explains has found out. */
#pragma once

#include "compiler/program.h"
#include "support/budget.h"
#include "support/problem.h"

/* In place of the end of a context. */
#define PGR_STILL_OPEN G_MAXUINT32
#define PGR_HAS_FAILED (G_MAXUINT32 - 1)

/* One match of a context. It is kept for as long as it is open, or a detail lies within it. */
typedef struct
{
  guint32 spot;
  guint32 parent; /* its number, from 1; or 0 */
  guint32 start;
  guint32 end;
  guint32 references;
} PgrContextNote;

/* One miss, and all that was being matched at the time. */
typedef struct
{
  guint32 spot;
  guint32 context;
  PgrRange capture; /* that a back-reference wanted */
  guint32 column;   /* that a test of the column compared with */
} PgrDetail;

/* A stretch of input, and the spot that it has to do with. */
typedef struct
{
  PgrRange range;
  guint32 spot; /* plus 1; or 0 if there is none */
} PgrSighting;

typedef struct
{
  /* What failed at the farthest position, as pegrat_diagnostic_get_expected() lists it. */
  guint32 position;
  PgrVector expected; /* of guint32: twice the expectation, plus 1 if only its message counts */
  guint8 *listed;     /* by the same number */
  PgrVector tokens;   /* one record for each open EXPECT */
  guint quiet;

  /* The same in full, for the wording. It has the first things that a & looked for, too. */
  guint32 detail_position;
  PgrVector details;  /* of PgrDetail, in the order in which they failed */
  PgrVector contexts; /* of PgrContextNote */
  guint32 context;    /* the innermost open one */
  guint32 unused;     /* the first that is free; its parent is the next */
  guint32 lookahead;  /* where the outermost predicate began, if it is a & and the only one */

  PgrRange last_gap;
  PgrSighting last_token;
  PgrSighting endless_comment; /* the first that ran into the end, and what would have ended it */
} PgrNotes;

static inline PgrContextNote *
pgr_notes_context (const PgrNotes *notes, guint32 number)
{
  return pgr_vector_at (&notes->contexts, PgrContextNote, number - 1);
}

void pgr_notes_clear (PgrNotes *notes, PgrBudget *budget);

/* @to is zeroes, or an earlier copy. Returns FALSE when memory has run out. */
gboolean pgr_notes_copy (PgrNotes *to, const PgrNotes *from, const PgrProgram *program,
                         PgrBudget *budget);

/* Maps each offset in the input that the wording reads. */
void pgr_notes_move (PgrNotes *notes, guint32 (*move) (guint32 offset, gpointer data),
                     gpointer data);
