/* The log is read backwards, so that a record comes before what it contains. The tree is written
 * backwards too, into the part of the log that has been read:
 *
 *   records:  | still to be read | gap | the tree so far |
 *
 * Take `Pair <- key:Word < '=' > Word`, where the first Word came from the memo:
 *
 *   log:    SHARE 2, FIELD_GROUP key, TEXT, Word, Pair      shares:  Word, (its closing record)
 *
 *   read         does                                        the tree so far
 *   Pair         writes it, and opens a group                                     Pair
 *   Word         writes it                                                  Word, Pair
 *   TEXT         notes the token in Pair's group
 *   FIELD_GROUP  opens a group with the field
 *   SHARE        enters that piece of the shares
 *   Word         writes it, with the field                        key:Word, Word, Pair
 *   (the start)  closes the groups; Pair gets its size      TEXT, key:Word, Word, Pair
 *
 * Three stacks take the place of recursion: the pieces, the moves and the groups. */
#include "tree/assembly.h"

#include <string.h>

#define NO_NODE G_MAXUINT32

enum
{
  POLL_INTERVAL = 16384
};

/* A piece of log that is being read. */
typedef struct
{
  guint32 first;   /* an index in the log for the outermost piece, and otherwise in the shares */
  guint32 cursor;  /* just after the next record to read */
  guint32 move;    /* the Move that applies, plus 1; or 0 */
  guint32 n_moves; /* before it was entered */
  guint32 plain;   /* from here to the cursor there are only nodes that need no change */
} Piece;

/* A REBASE record that is being expanded. Inside it, what began at the old start begins at the new
 * one, and the old seed stands for the new one. */
typedef struct
{
  PgrRebase rebase;
  guint32 new_start;
  guint32 outer; /* the Move around it, as in a Piece */
} Move;

/* A record whose contents are being read. */
typedef struct
{
  guint32 first; /* it ends when the cursor of its piece gets here */
  guint32 depth; /* of that piece */
  guint32 start;
  guint32 node;            /* its number in the output, or NO_NODE */
  guint32 owner;           /* the group of the innermost node */
  guint32 field;           /* for the nodes directly in it */
  guint32 field_of_hidden; /* the one around the innermost HIDDEN */
  PgrRange token;
  guint8 has_token;
  guint8 hidden;
} Group;

typedef struct
{
  PgrLog *log;
  const PgrJob *job;
  guint64 steps;
  guint64 next_poll;
  PgrOutcome outcome; /* if it is not finished */
  guint32 n_written;  /* at the end of the log's records, numbered from the last */
  guint32 n_tokens;   /* among those */
  guint64 patience;   /* how many more records it may read */
  gboolean has_widened;
  PgrVector pieces;
  PgrVector moves;
  PgrVector groups;
} Assembly;

static const Move *
move_at (const Assembly *assembly, guint32 move)
{
  return pgr_vector_at (&assembly->moves, Move, move - 1);
}

static guint32
moved (const Assembly *assembly, guint32 move, guint32 offset)
{
  return move != 0 && offset == move_at (assembly, move)->rebase.old_start
             ? move_at (assembly, move)->new_start
             : offset;
}

static gboolean
enter_piece (Assembly *assembly, Piece piece)
{
  Piece *top = pgr_vector_push (&assembly->pieces, assembly->log->budget, Piece);

  if (top != NULL)
    *top = piece;
  return top != NULL;
}

static gboolean
enter_share (Assembly *assembly, guint32 share, guint32 move, guint32 n_moves)
{
  while (move != 0 && share == move_at (assembly, move)->rebase.old_seed)
    {
      share = move_at (assembly, move)->rebase.new_seed;
      move = move_at (assembly, move)->outer;
    }

  guint32 closing = share - 1;
  guint32 count = pgr_vector_at (&assembly->log->shares, PgrRecord, closing)->size;
  return enter_piece (assembly, (Piece){ closing - count, closing, move, n_moves, closing });
}

static gboolean
enter_rebase (Assembly *assembly, const PgrRecord *record, guint32 outer)
{
  Move move = { *pgr_vector_at (&assembly->log->rebases, PgrRebase, record->end),
                moved (assembly, outer, record->start), outer };
  Move *top = pgr_vector_push (&assembly->moves, assembly->log->budget, Move);

  if (top == NULL)
    return FALSE;
  *top = move;
  return enter_share (assembly, move.rebase.share, assembly->moves.length,
                      assembly->moves.length - 1);
}

static PgrRecord *
written (const Assembly *assembly, guint32 number)
{
  return pgr_vector_last (&assembly->log->records, PgrRecord) - number;
}

/* Moves the output further from what is still to be read. Most shares are used once, so the first
 * time it makes room for them all. */
static gboolean
widen_gap (Assembly *assembly, guint32 needed)
{
  PgrLog *log = assembly->log;
  guint64 spare = (log->budget->limit - log->budget->used) / sizeof (PgrRecord) / 2;
  guint32 guess = MIN (MIN (log->shares.length, log->records.length), spare);
  guint32 gap = MAX (log->records.length / 16 + needed, assembly->has_widened ? 0 : guess);

  if (!pgr_log_reserve (log, gap))
    return FALSE;

  PgrRecord *output = written (assembly, 0) + 1 - assembly->n_written;
  memmove (output + gap, output, assembly->n_written * sizeof *output);
  log->records.length += gap;
  assembly->has_widened = TRUE;
  return TRUE;
}

static inline gboolean
make_room (Assembly *assembly, guint32 count)
{
  guint32 n_unread = pgr_vector_at (&assembly->pieces, Piece, 0)->cursor;

  return assembly->log->records.length - n_unread - assembly->n_written >= count
         || widen_gap (assembly, count);
}

static inline gboolean
write_record (Assembly *assembly, PgrRecord record)
{
  if (!make_room (assembly, 1))
    return FALSE;
  *written (assembly, assembly->n_written++) = record;
  return TRUE;
}

static gboolean
close_group (Assembly *assembly)
{
  Group group = *pgr_vector_last (&assembly->groups, Group);

  assembly->groups.length--;
  if (group.node == NO_NODE)
    return TRUE;

  PgrRecord *node = written (assembly, group.node);
  guint32 count = assembly->n_written - group.node - 1;
  node->size = count;
  if (!group.has_token || (count == 0 && pgr_record_fold_token (node, group.token)))
    return TRUE;

  /* The token needs a record of its own, as the first thing in the node. */
  node->size = count + 1;
  assembly->n_tokens++;
  return write_record (assembly, (PgrRecord){ group.token.start, group.token.end,
                                              pgr_size_of_distance (count + 1), PGR_KIND_TEXT });
}

static gboolean
open_node (Assembly *assembly, Group *group, PgrRecord record)
{
  if (group->hidden && pgr_catalog_type (assembly->job->program->catalog, record.kind)->site == 0)
    {
      /* A field that was meant for this node goes with it. */
      group->field = group->field_of_hidden;
      return TRUE;
    }
  record.kind = pgr_kind_with_field (record.kind, group->field);
  group->node = assembly->n_written;
  group->owner = assembly->groups.length - 1;
  group->field = group->field_of_hidden = 0;
  if (pgr_record_has_margins (&record))
    group->has_token = pgr_record_text (&record, &group->token);
  return write_record (assembly, record);
}

static gboolean
read_record (Assembly *assembly, const PgrRecord *record, guint32 index, guint32 move)
{
  Group outer = *pgr_vector_last (&assembly->groups, Group);
  guint32 type = PGR_KIND_TYPE (record->kind);
  gboolean open_ended = record->size == PGR_OPEN_ENDED;
  PgrRange range = { open_ended ? outer.start : moved (assembly, move, record->start),
                     moved (assembly, move, record->end) };

  if (type == PGR_KIND_REBASE)
    return enter_rebase (assembly, record, move);
  if (type == PGR_KIND_TEXT)
    {
      Group *owner = pgr_vector_at (&assembly->groups, Group, outer.owner);

      /* The first token counts, and that is the last to be read. */
      owner->token = outer.hidden ? owner->token : range;
      owner->has_token |= !outer.hidden;
      return TRUE;
    }

  Group *group = pgr_vector_push (&assembly->groups, assembly->log->budget, Group);
  if (group == NULL)
    return FALSE;
  *group = (Group){
    .first = open_ended ? outer.first : index - pgr_record_extent (record),
    .depth = open_ended ? outer.depth : assembly->pieces.length,
    .start = range.start,
    .node = NO_NODE,
    .owner = outer.owner,
    .field = outer.field,
    .field_of_hidden = type == PGR_KIND_HIDDEN ? outer.field : outer.field_of_hidden,
    .hidden = outer.hidden || type == PGR_KIND_HIDDEN,
  };
  if (pgr_record_is_node (record))
    return open_node (assembly, group,
                      (PgrRecord){ range.start, range.end, record->size, record->kind });
  if (PGR_KIND_FIELD (record->kind) != 0)
    group->field = PGR_KIND_FIELD (record->kind);
  return type != PGR_KIND_SHARE
         || enter_share (assembly, record->end, move, assembly->moves.length);
}

/* Shares of empty matches can double at each level, so a short log may take any number of steps. */
static gboolean
take_steps (Assembly *assembly, guint32 count)
{
  const PgrJob *job = assembly->job;

  if (count > assembly->patience)
    return FALSE;
  assembly->patience -= count;
  assembly->steps += count;
  if (G_LIKELY (assembly->steps <= assembly->next_poll))
    return TRUE;
  assembly->next_poll = MIN (assembly->steps + POLL_INTERVAL, job->max_steps);
  if (assembly->steps > job->max_steps)
    assembly->outcome = PGR_OUT_OF_STEPS;
  else if (job->watch != NULL && !job->watch (job->start, job->watch_data))
    assembly->outcome = PGR_CANCELLED;
  else
    return TRUE;
  return FALSE;
}

/* Where the plain nodes begin that end at @cursor. */
static guint32
start_of_plain (const PgrVector *source, guint32 first, guint32 cursor)
{
  const PgrRecord *records = source->data;

  while (cursor > first && pgr_record_is_node (&records[cursor - 1])
         && records[cursor - 1].size != PGR_OPEN_ENDED)
    cursor--;
  return cursor;
}

/* Most nodes have only plain nodes in them, and are moved whole. */
static gboolean
move_whole (Assembly *assembly, Piece *piece, const PgrVector *source, guint32 count, guint32 field)
{
  piece->cursor -= count;
  if (!take_steps (assembly, count) || !make_room (assembly, count))
    return FALSE;

  PgrRecord *node = written (assembly, assembly->n_written);
  const PgrRecord *from = pgr_vector_at (source, PgrRecord, piece->cursor);
  if (count == 1)
    *node = *from;
  else
    memmove (node + 1 - count, from, count * sizeof *from);
  node->kind = pgr_kind_with_field (node->kind, field);
  assembly->n_written += count;
  return TRUE;
}

static gboolean
read_next (Assembly *assembly, Piece *piece, const Group *outer)
{
  const PgrVector *source =
      assembly->pieces.length == 1 ? &assembly->log->records : &assembly->log->shares;
  PgrRecord record = *pgr_vector_at (source, PgrRecord, piece->cursor - 1);
  guint32 count = pgr_record_extent (&record) + 1;

  if (piece->move == 0 && !outer->hidden)
    {
      if (piece->plain >= piece->cursor)
        piece->plain = start_of_plain (source, piece->first, piece->cursor);
      if (count <= piece->cursor - piece->plain)
        return move_whole (assembly, piece, source, count, outer->field);
    }
  piece->cursor--;
  return take_steps (assembly, 1) && read_record (assembly, &record, piece->cursor, piece->move);
}

static gboolean
read_log (Assembly *assembly, guint32 plain)
{
  PgrLog *log = assembly->log;
  Group *outermost = pgr_vector_push (&assembly->groups, log->budget, Group);

  /* Records that leave no node are held to the limit on memory, as if they did. */
  assembly->patience = log->budget->limit / sizeof (PgrRecord);

  if (outermost == NULL || !enter_piece (assembly, (Piece){ 0, log->records.length, 0, 0, plain }))
    return FALSE;
  *outermost = (Group){ .node = NO_NODE };
  while (assembly->pieces.length > 0)
    {
      Piece *piece = pgr_vector_last (&assembly->pieces, Piece);
      const Group *group = pgr_vector_last (&assembly->groups, Group);

      if (group->depth == assembly->pieces.length && group->first == piece->cursor)
        {
          if (!close_group (assembly))
            return FALSE;
        }
      else if (piece->cursor == piece->first)
        {
          assembly->moves.length = piece->n_moves;
          assembly->pieces.length--;
        }
      else if (!read_next (assembly, piece, group))
        return FALSE;
    }
  return TRUE;
}

PgrOutcome
pgr_assemble (PgrLog *log, const PgrJob *job, guint64 *steps)
{
  Assembly assembly = { .log = log, .job = job, .steps = *steps, .outcome = PGR_OUT_OF_MEMORY };

  /* The records that were counted as special may all have been backtracked over. */
  guint32 plain = log->n_special > 0 ? start_of_plain (&log->records, 0, log->records.length) : 0;
  if (plain == 0)
    {
      log->n_special = 0;
      return PGR_MATCHED;
    }

  gboolean done = read_log (&assembly, plain);
  pgr_vector_clear (&assembly.pieces, log->budget, sizeof (Piece));
  pgr_vector_clear (&assembly.moves, log->budget, sizeof (Move));
  pgr_vector_clear (&assembly.groups, log->budget, sizeof (Group));
  pgr_vector_clear (&log->shares, log->budget, sizeof (PgrRecord));
  memmove (log->records.data,
           pgr_vector_at (&log->records, PgrRecord, log->records.length - assembly.n_written),
           assembly.n_written * sizeof (PgrRecord));
  log->records.length = assembly.n_written;
  log->n_special = assembly.n_tokens;
  *steps = assembly.steps;
  return done ? PGR_MATCHED : assembly.outcome;
}
