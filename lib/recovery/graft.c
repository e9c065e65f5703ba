/* The tree is read backwards, so that a node comes before what it contains, and so are the edits.
 * Each edit has two marks, ERROR and then MISSING, which go in the innermost node that has text on
 * both sides of the first, or that has the assumed token. The nodes before the first edit stay
 * where they are, so a late mistake costs little. */
#include "recovery/graft.h"

#include "log/record.h"
#include "recovery/pieces.h"

enum
{
  MOST_BLANKS = 256
};

typedef struct
{
  PgrRange repaired; /* empty for an ERROR */
  PgrRange original;
  gboolean is_missing;
} Mark;

/* A node whose contents are being read. */
typedef struct
{
  guint32 first;   /* the index of its first record, after any token */
  guint32 start;   /* in the repaired text */
  guint32 written; /* its own index in the output */
  guint32 limit;   /* in the original: what is still to be put in it ends by here */
  gboolean has_token;
  gboolean has_token_record;
  PgrRange token; /* in the original */
} Parent;

typedef struct
{
  const PgrPatch *patch;
  guint32 error_type;
  PgrVector *records;
  guint32 n_unread;
  guint64 n_marks; /* still to be placed, those that turn out to be nothing included */
  guint32 n_placed;
  PgrVector output; /* backwards */
  PgrVector parents;
} Graft;

static Mark
mark_at (const PgrPatch *patch, guint64 index)
{
  const PgrEdit *edit = pgr_patch_edit (patch, index / 2);
  PgrRange skipped = edit->old;

  if (index % 2 == 1)
    return (Mark){ { edit->at + edit->before, edit->at + edit->length - edit->after },
                   { skipped.end, skipped.end },
                   TRUE };
  while (skipped.end > skipped.start && !pgr_is_blank_byte (patch->source->text[skipped.start])
         && pgr_is_blank_byte (patch->source->text[skipped.end - 1]))
    skipped.end--;
  return (Mark){ { edit->at, edit->at }, skipped, FALSE };
}

/* The last mark that is still to be placed. */
static gboolean
peek_mark (Graft *graft, Mark *mark)
{
  for (; graft->n_marks > 0; graft->n_marks--)
    {
      *mark = mark_at (graft->patch, graft->n_marks - 1);

      PgrRange range = mark->is_missing ? mark->repaired : mark->original;
      if (range.start < range.end)
        return TRUE;
    }
  return FALSE;
}

static PgrRecord *
written (const Graft *graft, guint32 index)
{
  return pgr_vector_at (&graft->output, PgrRecord, index);
}

static gboolean
write_record (Graft *graft, PgrRecord record)
{
  PgrRecord *last = pgr_vector_push (&graft->output, graft->patch->budget, PgrRecord);

  if (last != NULL)
    *last = record;
  return last != NULL;
}

/* Keeps @range within the open node, and before its later siblings. */
static PgrRange
take_room (Graft *graft, PgrRange range)
{
  Parent *parent = pgr_vector_last (&graft->parents, Parent);
  guint32 lowest = written (graft, parent->written)->start;

  range.end = CLAMP (range.end, lowest, parent->limit);
  range.start = CLAMP (range.start, lowest, range.end);
  parent->limit = range.start;
  return range;
}

static gboolean
place_mark (Graft *graft, const Mark *mark)
{
  PgrRange range = take_room (graft, mark->original);

  graft->n_marks--;
  graft->n_placed++;
  return write_record (
      graft, (PgrRecord){ range.start, range.end, 0, graft->error_type + mark->is_missing });
}

static gboolean
open_node (Graft *graft, PgrRange range)
{
  const PgrRecord *node = pgr_vector_at (graft->records, PgrRecord, --graft->n_unread);
  Parent *parent = pgr_vector_push (&graft->parents, graft->patch->budget, Parent);
  PgrRange token;

  if (parent == NULL)
    return FALSE;
  *parent = (Parent){ .first = graft->n_unread - pgr_record_extent (node),
                      .start = node->start,
                      .written = graft->output.length,
                      .limit = range.end,
                      .has_token = pgr_record_text (node, &token) };
  parent->has_token_record = parent->has_token && pgr_record_extent (node) > 0;
  parent->first += parent->has_token_record;
  token = pgr_patch_range_to_original (graft->patch, token);
  parent->token.end = CLAMP (token.end, range.start, range.end);
  parent->token.start = CLAMP (token.start, range.start, parent->token.end);
  return write_record (graft, (PgrRecord){ range.start, range.end, 0, node->kind });
}

static PgrRecord
token_record (const Parent *parent, guint32 size)
{
  return (PgrRecord){ parent->token.start, parent->token.end, pgr_size_of_distance (size),
                      PGR_KIND_TEXT };
}

static gboolean
close_node (Graft *graft)
{
  Parent parent = *pgr_vector_at (&graft->parents, Parent, --graft->parents.length);
  PgrRecord *node = written (graft, parent.written);
  guint32 size = graft->output.length - parent.written - 1;

  graft->n_unread -= parent.has_token_record;
  if (parent.has_token && size == 0 && pgr_record_fold_token (node, parent.token))
    return TRUE;
  node->size = size + parent.has_token;
  return !parent.has_token || write_record (graft, token_record (&parent, node->size));
}

/* Closes all open nodes around the records that are still unread. */
static void
keep_the_rest (Graft *graft)
{
  for (; graft->parents.length > 0; graft->parents.length--)
    {
      const Parent *parent = pgr_vector_last (&graft->parents, Parent);
      guint32 size = (graft->output.length - parent->written - 1)
                     + (graft->n_unread - parent->first) + parent->has_token_record;

      written (graft, parent->written)->size = size;
      if (parent->has_token_record)
        *pgr_vector_at (graft->records, PgrRecord, parent->first - 1) = token_record (parent, size);
    }
}

/* Whether @node has nothing of its own from @offset on. The white space that it took there came
 * after text that was skipped, and is no reason to put that text in it. */
static gboolean
is_over_by (const Graft *graft, const PgrRecord *node, guint32 offset)
{
  const char *text = graft->patch->buffer.data;
  PgrRange token;

  if (offset <= node->start)
    return offset == node->end;
  if (pgr_record_extent (node) == 0 && pgr_record_text (node, &token) && token.end <= offset)
    return TRUE;
  for (guint i = 0; i < MOST_BLANKS && offset < node->end && g_ascii_isspace (text[offset]); i++)
    offset++;
  return offset >= node->end;
}

/* Places the next mark or opens the next child of the open node, whichever comes later. */
static gboolean
read_next (Graft *graft)
{
  const Parent *parent = pgr_vector_last (&graft->parents, Parent);
  Mark mark = { 0 };
  gboolean has_mark = peek_mark (graft, &mark);
  guint32 at = mark.repaired.start;
  gboolean is_inside =
      has_mark && (graft->parents.length == 1 || at + mark.is_missing > parent->start);

  if (graft->n_unread == parent->first)
    return is_inside ? place_mark (graft, &mark) : close_node (graft);

  const PgrRecord *child = pgr_vector_at (graft->records, PgrRecord, graft->n_unread - 1);
  if (is_inside && (mark.is_missing ? child->end <= at : is_over_by (graft, child, at)))
    return place_mark (graft, &mark);
  if (has_mark || child->end >= MIN (pgr_patch_edit (graft->patch, 0)->at, parent->limit))
    return open_node (graft,
                      take_room (graft, pgr_patch_range_to_original (
                                            graft->patch, (PgrRange){ child->start, child->end })));
  keep_the_rest (graft);
  return TRUE;
}

static gboolean
read_tree (Graft *graft)
{
  const PgrPatch *patch = graft->patch;
  const PgrRecord *root = pgr_vector_last (graft->records, PgrRecord);
  PgrRange range = pgr_patch_range_to_original (patch, (PgrRange){ root->start, root->end });

  if (!open_node (graft, (PgrRange){ MIN (range.start, pgr_patch_edit (patch, 0)->old.start),
                                     MAX (range.end, pgr_patch_floor (patch)) }))
    return FALSE;
  while (graft->parents.length > 0)
    if (!read_next (graft))
      return FALSE;
  if (!pgr_vector_reserve (graft->records, patch->budget, sizeof (PgrRecord),
                           (guint64) graft->n_unread + graft->output.length))
    return FALSE;
  graft->records->length = graft->n_unread;
  for (guint32 i = graft->output.length; i-- > 0;)
    *pgr_vector_push (graft->records, patch->budget, PgrRecord) = *written (graft, i);
  return TRUE;
}

gboolean
pgr_graft (PgrVector *records, const PgrProgram *program, const PgrPatch *patch, guint32 *n_nodes)
{
  Graft graft = { .patch = patch,
                  .error_type = program->error_type,
                  .records = records,
                  .n_unread = records->length,
                  .n_marks = 2 * (guint64) patch->edits.length };
  gboolean done = patch->edits.length == 0 || read_tree (&graft);

  *n_nodes += graft.n_placed;
  pgr_vector_clear (&graft.output, patch->budget, sizeof (PgrRecord));
  pgr_vector_clear (&graft.parents, patch->budget, sizeof (Parent));
  return done;
}
