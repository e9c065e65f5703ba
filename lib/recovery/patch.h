/* A text and the edits that repair it. Offsets are in the original unless they are said to be in
 * the repaired text. That is written out only as far as a run needs it, so an edit costs no more
 * for being early in a long text. */
#pragma once

#include "support/budget.h"
#include "support/problem.h"
#include "text/source.h"

/* It skips some text, assumes one token, or both. */
typedef struct
{
  PgrRange old;
  guint32 at;     /* where its text starts in the repaired text */
  guint32 length; /* of that */
  guint8 before;  /* blanks in it, around the token, that only keep words apart */
  guint8 after;
} PgrEdit;

/* Text that is tried in place of a range after the last edit. */
typedef struct
{
  PgrRange old;
  const char *text;
  guint32 length;
} PgrChange;

/* Starts as zeroes, but for the first two. */
typedef struct
{
  const PgrSource *source;
  PgrBudget *budget;
  PgrVector edits;  /* in order, and not overlapping */
  PgrVector buffer; /* its length is how much of it is the repaired text */
} PgrPatch;

typedef struct
{
  const guint8 *text; /* until the patch is next used; NULL when memory has run out */
  guint32 length;
  gboolean is_whole;
} PgrView;

void pgr_patch_clear (PgrPatch *patch);

/* The repaired text, with @change too unless that is NULL, as far as the original's @end. */
PgrView pgr_patch_view (PgrPatch *patch, const PgrChange *change, guint64 end);

/* Adds @change as the last edit. FALSE when memory has run out. */
gboolean pgr_patch_add (PgrPatch *patch, const PgrChange *change, guint before, guint after);

/* Takes back all but the first @count edits. */
void pgr_patch_keep (PgrPatch *patch, guint32 count);

/* Where the last edit ends. Nothing before it can be changed. */
guint32 pgr_patch_floor (const PgrPatch *patch);

/* The byte of the repaired text before @offset, which is not below the floor; or a line end. */
char pgr_patch_byte_before (const PgrPatch *patch, guint32 offset);

/* An offset in skipped text goes to where that was; one at an insertion goes after it. */
guint32 pgr_patch_to_repaired (const PgrPatch *patch, guint32 offset);

/* Where skipped text was, a start goes after it and an end stays before it. An offset in inserted
 * text goes to where that is assumed, which is after what it replaces. */
guint32 pgr_patch_to_original (const PgrPatch *patch, guint32 offset, gboolean is_end);

PgrRange pgr_patch_range_to_original (const PgrPatch *patch, PgrRange range);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PgrPatch, pgr_patch_clear)

static inline const PgrEdit *
pgr_patch_edit (const PgrPatch *patch, guint32 index)
{
  return pgr_vector_at (&patch->edits, PgrEdit, index);
}
