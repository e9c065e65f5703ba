/* The log is read backwards, so that a record comes before what it contains. The tree is written
 * backwards too, and turned round at the end. */
#include "tree/assembly.h"

#define NO_NODE G_MAXUINT32

/* A piece of log that is being read. */
typedef struct {
  const PgrRecord *first;
  const PgrRecord *cursor; /* just after the next record to read */
  guint32 move;            /* the Move that applies, plus 1; or 0 */
  guint32 n_moves;         /* before it was entered */
} Piece;

/* A REBASE record that is being expanded. */
typedef struct {
  PgrRebase rebase;
  guint32 new_start;
  guint32 outer;
} Move;

/* A record whose contents are being read. */
typedef struct {
  const PgrRecord *first; /* it ends when the cursor of its piece gets here */
  guint32 depth;          /* of that piece */
  guint32 start;
  guint32 node;  /* its index in the output, or NO_NODE */
  guint32 owner; /* the group of the innermost node */
  guint32 field;
  PgrRange token;
  guint8 has_token;
  guint8 hidden;
} Group;

typedef struct {
  PgrLog *log;
  const PgrCatalog *catalog;
  PgrVector output;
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
  return move != 0 && offset == move_at (assembly, move)->rebase.old_start ? move_at (assembly, move)->new_start : offset;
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
  while (move != 0 && share == move_at (assembly, move)->rebase.old_seed) {
    share = move_at (assembly, move)->rebase.new_seed;
    move = move_at (assembly, move)->outer;
  }

  const PgrRecord *closing = pgr_vector_at (&assembly->log->shares, PgrRecord, share - 1);
  return enter_piece (assembly, (Piece){ closing - closing->size, closing, move, n_moves });
}

static gboolean
enter_rebase (Assembly *assembly, const PgrRecord *record, guint32 outer)
{
  Move move = { *pgr_vector_at (&assembly->log->rebases, PgrRebase, record->end), moved (assembly, outer, record->start), outer };
  Move *top = pgr_vector_push (&assembly->moves, assembly->log->budget, Move);

  if (top == NULL)
    return FALSE;
  *top = move;
  return enter_share (assembly, move.rebase.share, assembly->moves.length, assembly->moves.length - 1);
}

static gboolean
write_record (Assembly *assembly, PgrRecord record)
{
  PgrRecord *last = pgr_vector_push (&assembly->output, assembly->log->budget, PgrRecord);

  if (last != NULL)
    *last = record;
  return last != NULL;
}

static gboolean
close_group (Assembly *assembly)
{
  Group group = *pgr_vector_last (&assembly->groups, Group);

  assembly->groups.length--;
  if (group.node == NO_NODE)
    return TRUE;

  PgrRecord *node = pgr_vector_at (&assembly->output, PgrRecord, group.node);
  guint32 size = assembly->output.length - group.node - 1;
  if (group.has_token && size == 0 && pgr_record_fold_token (node, group.token))
    return TRUE;
  node->size = size + group.has_token;
  return !group.has_token || write_record (assembly, (PgrRecord){ group.token.start, group.token.end, PGR_CHILDLESS | node->size, PGR_KIND_TEXT });
}

static gboolean
open_node (Assembly *assembly, Group *group, PgrRecord record)
{
  if (group->hidden && pgr_catalog_type (assembly->catalog, record.kind)->site == 0)
    return TRUE;
  record.kind = pgr_kind_with_field (record.kind, group->field);
  group->node = assembly->output.length;
  group->owner = assembly->groups.length - 1;
  group->field = 0;
  if (record.size & PGR_CHILDLESS)
    group->has_token = pgr_record_text (&record, &group->token);
  return write_record (assembly, record);
}

static gboolean
read_record (Assembly *assembly, const PgrRecord *record, guint32 move)
{
  Group outer = *pgr_vector_last (&assembly->groups, Group);
  guint32 type = PGR_KIND_TYPE (record->kind);
  gboolean open_ended = record->size == PGR_OPEN_ENDED;
  PgrRange range = { open_ended ? outer.start : moved (assembly, move, record->start), moved (assembly, move, record->end) };

  if (type == PGR_KIND_REBASE)
    return enter_rebase (assembly, record, move);
  if (type == PGR_KIND_TEXT) {
    Group *owner = pgr_vector_at (&assembly->groups, Group, outer.owner);

    owner->token = outer.hidden ? owner->token : range;
    owner->has_token |= !outer.hidden;
    return TRUE;
  }

  Group *group = pgr_vector_push (&assembly->groups, assembly->log->budget, Group);
  if (group == NULL)
    return FALSE;
  *group = (Group){
    .first = open_ended ? outer.first : record - pgr_record_extent (record),
    .depth = open_ended ? outer.depth : assembly->pieces.length,
    .start = range.start,
    .node = NO_NODE,
    .owner = outer.owner,
    .field = outer.field,
    .hidden = outer.hidden || type == PGR_KIND_HIDDEN,
  };
  if (type < PGR_KIND_TEXT)
    return open_node (assembly, group, (PgrRecord){ range.start, range.end, record->size, record->kind });
  if (PGR_KIND_FIELD (record->kind) != 0)
    group->field = PGR_KIND_FIELD (record->kind);
  return type != PGR_KIND_SHARE || enter_share (assembly, record->end, move, assembly->moves.length);
}

static gboolean
read_log (Assembly *assembly)
{
  PgrLog *log = assembly->log;
  const PgrRecord *records = log->records.data;
  Group *outermost = pgr_vector_push (&assembly->groups, log->budget, Group);

  /* Shares of empty matches can double at each level without giving any node. */
  guint64 patience = log->budget->limit / sizeof (PgrRecord);

  if (outermost == NULL || !enter_piece (assembly, (Piece){ records, records + log->records.length, 0, 0 }))
    return FALSE;
  *outermost = (Group){ .node = NO_NODE };
  while (assembly->pieces.length > 0) {
    Piece *piece = pgr_vector_last (&assembly->pieces, Piece);
    const Group *group = pgr_vector_last (&assembly->groups, Group);

    if (group->depth == assembly->pieces.length && group->first == piece->cursor) {
      if (!close_group (assembly))
        return FALSE;
    } else if (piece->cursor == piece->first) {
      assembly->moves.length = piece->n_moves;
      assembly->pieces.length--;
    } else if (patience-- == 0 || !read_record (assembly, --piece->cursor, piece->move))
      return FALSE;
  }
  return TRUE;
}

gboolean
pgr_assemble (PgrLog *log, const PgrCatalog *catalog)
{
  Assembly assembly = { .log = log, .catalog = catalog };

  if (log->n_special == 0 || log->records.length == 0)
    return TRUE;

  gboolean done = read_log (&assembly);
  pgr_vector_clear (&assembly.pieces, log->budget, sizeof (Piece));
  pgr_vector_clear (&assembly.moves, log->budget, sizeof (Move));
  pgr_vector_clear (&assembly.groups, log->budget, sizeof (Group));
  pgr_log_clear (log);
  log->records = assembly.output;

  PgrRecord *records = log->records.data;
  for (guint32 i = 0, length = log->records.length; i < length / 2; i++) {
    PgrRecord swapped = records[i];

    records[i] = records[length - 1 - i];
    records[length - 1 - i] = swapped;
  }
  return done;
}
