#include "machine/classes.h"

/* The first parts of the tuples, which keep them apart. A name has its origin as its last part. */
enum
{
  SETTING = 1, /* the setting around it, the call, what a note depends on or an outer seed is */
  SHAPE,       /* the shape before, a kind and a size */
  PART_END,    /* a name: the part, the name that it starts from */
  CALL_END,    /* a name: the call, the name of its end where it ran */
  GROWN_END,   /* a name: the class of the inner entry, the source of its seed */
  BEHIND,      /* a question: whether the end with this name lies before the seed's */
  ANSWER,      /* a class: the class before, the question, a shape; ANSWER_BITS are added */
};

enum
{
  STAYED = 1 << 3,
  MOVED = 1 << 4,
  CUT = 1 << 5,
  ANSWER_BITS = STAYED | MOVED | CUT
};

enum
{
  KIND,
  BEFORE,
  QUESTION,
  ORIGIN
};

typedef struct
{
  guint32 bits;
  guint32 shape; /* of the nodes of an empty match */
} Answer;

static inline guint32
intern (PgrMachine *machine, guint32 kind, guint32 a, guint32 b, guint32 c)
{
  machine->steps++;
  return pgr_intern (&machine->tuples, machine->job.budget, (PgrTuple){ { kind, a, b, c } });
}

guint32
pgr_origin_of (const PgrMachine *machine, guint32 name)
{
  if (name == 0 || (name & PGR_SEED_NAME (0)))
    return name & ~PGR_SEED_NAME (0);
  return pgr_interned (&machine->tuples, name)->parts[ORIGIN];
}

/* The record that closes a share has no use for its start, so that holds the shape. */
static guint32 *
shape_of_share (const PgrMachine *machine, guint32 share)
{
  return &pgr_vector_at (&machine->log.shares, PgrRecord, share - 1)->start;
}

/* A jump copies the nodes of empty matches from another position, so they have to be the same. */
static gboolean
find_shape (PgrMachine *machine, guint32 first_record, guint32 *shape)
{
  *shape = 0;
  for (guint32 i = first_record; i < machine->log.records.length; i++)
    {
      const PgrRecord *record = pgr_vector_at (&machine->log.records, PgrRecord, i);
      gboolean refers = PGR_KIND_TYPE (record->kind) == PGR_KIND_SHARE;

      *shape = intern (machine, SHAPE, *shape, record->kind,
                       refers ? *shape_of_share (machine, record->end) : record->size);
      if (*shape == 0)
        return FALSE;
    }
  return TRUE;
}

gboolean
pgr_share_match (PgrMachine *machine, guint32 first_record, gboolean is_empty, guint32 *share)
{
  guint32 shape = 0;

  if ((is_empty && machine->job.program->n_cycles > 0
       && !find_shape (machine, first_record, &shape))
      || !pgr_log_share (&machine->log, first_record, share))
    return FALSE;
  *shape_of_share (machine, *share) = shape;
  return TRUE;
}

/* None, one that has moved, or an empty one with its shape. */
static guint32
state_of_seed (const PgrMachine *machine, const PgrEntry *entry)
{
  if (entry->seed.end != entry->position)
    return entry->seed.end != PGR_NO_MATCH;
  return 2 + (entry->seed.share != PGR_NO_SHARE ? *shape_of_share (machine, entry->seed.share) : 0);
}

gboolean
pgr_open_class (PgrMachine *machine, PgrEntry *entry)
{
  entry->class = intern (machine, SETTING, 0, entry->call->value, pgr_memo_context (machine, 0, 0));
  for (const PgrEntry *outer = entry;
       entry->class != 0 && (outer = pgr_entry (machine, outer->outer)) != NULL;)
    entry->class =
        intern (machine, SETTING, entry->class, outer->call->value, state_of_seed (machine, outer));
  return entry->class != 0;
}

static gboolean
has_answer (PgrMachine *machine, const PgrEntry *entry, guint32 question)
{
  for (const guint32 *item = pgr_interned (&machine->tuples, entry->class)->parts;
       (item[KIND] & ~ANSWER_BITS) == ANSWER;
       item = pgr_interned (&machine->tuples, item[BEFORE])->parts)
    {
      machine->steps++;
      if (item[QUESTION] == question)
        return TRUE;
    }
  return FALSE;
}

/* Whether @entry learns the answers to questions of this origin. */
static gboolean
listens (const PgrEntry *entry, guint32 origin)
{
  return entry != NULL && entry->class != 0 && entry->depth > origin;
}

/* A new question ends a run whatever its answer. The run is recorded now, since what the question
 * calls may want to join it. */
static gboolean
ask (PgrMachine *machine, PgrEntry *entry, guint32 origin, guint32 question, gboolean *is_new)
{
  *is_new = FALSE;
  for (; question != 0 && listens (entry, origin); entry = pgr_entry (machine, entry->outer))
    if (!has_answer (machine, entry, question))
      {
        *is_new = TRUE;
        if (!pgr_end_run (machine, entry))
          return FALSE;
      }
  return question != 0;
}

static gboolean announce_seed (PgrMachine *machine, const PgrEntry *entry);

static gboolean
learn (PgrMachine *machine, PgrEntry *entry, guint32 origin, guint32 question, Answer answer)
{
  for (; question != 0 && listens (entry, origin); entry = pgr_entry (machine, entry->outer))
    {
      if (has_answer (machine, entry, question))
        continue;
      entry->class = intern (machine, ANSWER | answer.bits, entry->class, question, answer.shape);
      if (entry->class == 0 || !pgr_end_run (machine, entry) || !announce_seed (machine, entry))
        return FALSE;
    }
  return question != 0;
}

static guint32
name_seed (PgrMachine *machine, const PgrEntry *entry)
{
  return intern (machine, GROWN_END, entry->class, entry->seed_source,
                 pgr_origin_of (machine, entry->seed_source));
}

/* An inner entry may ask any number of questions from its seed. Its class and its source decide
 * them all, so the entries around it learn that one pair in their place. */
static gboolean
announce_seed (PgrMachine *machine, const PgrEntry *entry)
{
  PgrEntry *outer = pgr_entry (machine, entry->outer);
  guint32 origin = pgr_origin_of (machine, entry->seed_source);

  return !pgr_seed_has_moved (entry) || !listens (outer, origin)
         || learn (machine, outer, origin, name_seed (machine, entry), (Answer){ MOVED });
}

gboolean
pgr_compare_with_seed (PgrMachine *machine, PgrEntry *entry)
{
  guint32 of_match = pgr_origin_of (machine, machine->table.end_name);
  guint32 of_seed = pgr_origin_of (machine, entry->seed_source);
  PgrEntry *owner = entry; /* of the deeper origin; to it the other end is a constant */

  if (of_match == of_seed)
    return TRUE;
  while (owner->depth > MAX (of_match, of_seed))
    owner = pgr_entry (machine, owner->outer);
  for (PgrEntry *outer = owner; (outer = pgr_entry (machine, outer->outer)) != NULL;)
    outer->impure = TRUE;

  /* Once the owner's seed is beyond the constant, all that comes from the seed wins. */
  if (owner->class == 0
      || owner->seed.end <= (of_match < of_seed ? machine->position : entry->seed.end))
    {
      owner->impure = TRUE;
      return TRUE;
    }

  guint32 constant = of_match < of_seed ? machine->table.end_name : name_seed (machine, entry);
  return constant != 0
         && learn (machine, owner, owner->depth - 1, intern (machine, BEHIND, constant, 0, 0),
                   (Answer){ MOVED });
}

gboolean
pgr_adopt_foreign_seed (PgrMachine *machine, PgrEntry *entry)
{
  entry->seed_source = machine->table.end_name;
  return announce_seed (machine, entry);
}

gboolean
pgr_name_result (PgrMachine *machine, const PgrEntry *entry)
{
  if (!listens (pgr_entry (machine, entry->outer), 0) || !pgr_seed_has_moved (entry))
    return TRUE;
  machine->table.end_name = name_seed (machine, entry);
  return machine->table.end_name != 0;
}

static gboolean
find_answer (PgrMachine *machine, const PgrEntry *entry, gboolean matched, guint32 first_record,
             Answer *answer)
{
  *answer = (Answer){ machine->cut ? CUT : 0 };
  if (matched)
    answer->bits |= machine->position == entry->position ? STAYED : MOVED;
  return !(answer->bits & STAYED) || find_shape (machine, first_record, &answer->shape);
}

gboolean
pgr_ask_call (PgrMachine *machine, const PgrInstruction *call, PgrEntry *caller,
              const PgrEntry *home)
{
  gboolean is_new;

  return caller->class == 0
         || ask (machine, caller, home->depth, intern (machine, CALL_END, call->value, 0, 0),
                 &is_new);
}

gboolean
pgr_answer_call (PgrMachine *machine, const PgrInstruction *call, PgrEntry *caller,
                 const PgrEntry *home, gboolean matched, guint32 first_record)
{
  Answer answer;

  if (caller->class == 0)
    return TRUE;
  if (!find_answer (machine, caller, matched, first_record, &answer))
    return FALSE;
  if (answer.bits & MOVED)
    {
      guint32 end = home->class != 0 ? machine->table.end_name : 0;

      machine->table.end_name =
          intern (machine, CALL_END, call->value, end, pgr_origin_of (machine, end));
      if (machine->table.end_name == 0)
        return FALSE;
    }
  return learn (machine, caller, home->depth, intern (machine, CALL_END, call->value, 0, 0),
                answer);
}

/* The entry that counts the part of @instruction, which starts at @start; or NULL. */
static PgrEntry *
entry_of_part (const PgrMachine *machine, const PgrInstruction *instruction, guint32 start)
{
  PgrEntry *entry = pgr_current_entry (machine);
  gboolean is_onward = instruction->byte;

  return listens (entry, 0) && !(is_onward && start == entry->position) ? entry : NULL;
}

const PgrInstruction *
pgr_op_part_started (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrEntry *entry = entry_of_part (machine, instruction, machine->position);

  if (entry == NULL || entry->n_open_parts++ > 0)
    return instruction + 1;

  guint32 from = machine->position > entry->position ? machine->table.end_name : 0;
  guint32 origin = pgr_origin_of (machine, from);

  /* No entry is deeper than this one, so the ends that come from its seed need no other name. */
  entry->question =
      origin == entry->depth ? from : intern (machine, PART_END, instruction->value, from, origin);
  entry->cut_before = machine->cut;
  machine->cut = FALSE;
  return pgr_if_allocated (machine, ask (machine, entry, origin, entry->question, &entry->is_new),
                           instruction + 1);
}

static const PgrInstruction *
end_part (PgrMachine *machine, const PgrInstruction *instruction, const PgrFrame *choice)
{
  PgrEntry *entry =
      entry_of_part (machine, instruction, choice != NULL ? choice->position : machine->position);
  gboolean learnt = TRUE;
  Answer answer;

  if (entry == NULL || --entry->n_open_parts > 0)
    return instruction + 1;
  if (entry->is_new)
    learnt = find_answer (machine, entry, choice != NULL, choice != NULL ? choice->n_records : 0,
                          &answer)
             && learn (machine, entry, pgr_origin_of (machine, entry->question), entry->question,
                       answer);
  machine->table.end_name = entry->question;
  machine->cut |= entry->cut_before;
  return pgr_if_allocated (machine, learnt, instruction + 1);
}

const PgrInstruction *
pgr_op_part_matched (PgrMachine *machine, const PgrInstruction *instruction)
{
  return end_part (machine, instruction, machine->top);
}

const PgrInstruction *
pgr_op_part_failed (PgrMachine *machine, const PgrInstruction *instruction)
{
  return end_part (machine, instruction, NULL);
}
