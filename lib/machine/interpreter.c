/* The main loop. Each instruction ends in its own jump to the next, which processors predict far
 * better than one shared switch, and the registers stay in local variables. */
#include "machine/interpreter.h"

#include "machine/scan.h"

#include <string.h>

#define RUN(instruction)                                                                           \
  do                                                                                               \
    {                                                                                              \
      pc = (instruction);                                                                          \
      steps++;                                                                                     \
      goto *handlers[pc->opcode];                                                                  \
    }                                                                                              \
  while (0)
#define NEXT() RUN (pc + 1)
#define MISS_UNLESS(condition)                                                                     \
  do                                                                                               \
    {                                                                                              \
      if (!(condition))                                                                            \
        RUN (pc->target);                                                                          \
    }                                                                                              \
  while (0)
#define IN_SET() (position < length && pc->set->has[input[position]])

#define PUSH(kind, address)                                                                        \
  (*++top = (PgrFrame){ address, position, n_records, steps, machine->tag | (kind) })
#define LEAVE_TO(function)                                                                         \
  do                                                                                               \
    {                                                                                              \
      operation = function;                                                                        \
      goto slow;                                                                                   \
    }                                                                                              \
  while (0)
#define RECORDS ((PgrRecord *) machine->log.records.data)

/* If the log is full, it grows and the instruction starts again. */
#define LOG(start, first, kind)                                                                    \
  do                                                                                               \
    {                                                                                              \
      if (G_UNLIKELY (n_records == machine->log.records.capacity))                                 \
        LEAVE_TO (grow_log);                                                                       \
      RECORDS[n_records] = (PgrRecord){ start, position, n_records - (first), kind };              \
      n_records++;                                                                                 \
    }                                                                                              \
  while (0)

/* What is cheap to redo need not be remembered. */
#define BACK_AWAY_FROM(frame)                                                                      \
  do                                                                                               \
    {                                                                                              \
      if (G_UNLIKELY ((guint32) steps - (frame)->steps > machine->cheap)                           \
          && machine->frontier <= position)                                                        \
        machine->frontier = position + 1;                                                          \
    }                                                                                              \
  while (0)

#define RESTORE(frame)                                                                             \
  do                                                                                               \
    {                                                                                              \
      position = (frame)->position;                                                                \
      n_records = (frame)->n_records;                                                              \
      machine->tag = (frame)->tag;                                                                 \
    }                                                                                              \
  while (0)

/* The instructions that can be the first half of a fused pair. */
#define DO_BYTE()                                                                                  \
  do                                                                                               \
    {                                                                                              \
      MISS_UNLESS (position < length && input[position] == pc->byte);                              \
      position++;                                                                                  \
    }                                                                                              \
  while (0)
#define DO_SET()                                                                                   \
  do                                                                                               \
    {                                                                                              \
      MISS_UNLESS (IN_SET ());                                                                     \
      position++;                                                                                  \
    }                                                                                              \
  while (0)
#define DO_SPAN()                                                                                  \
  do                                                                                               \
    {                                                                                              \
      if (!IN_SET ())                                                                              \
        break;                                                                                     \
      if (G_UNLIKELY (length - position < PGR_SHORT_SPAN))                                         \
        goto span_at_end;                                                                          \
                                                                                                   \
      gsize count = pgr_scan_short (pc->set, input + position);                                    \
      position += count;                                                                           \
      steps += count;                                                                              \
      if (G_UNLIKELY (count == PGR_SHORT_SPAN))                                                    \
        LEAVE_TO (pgr_op_span);                                                                    \
    }                                                                                              \
  while (0)
#define DO_LEAF_END() (RECORDS[n_records - 1].end = position)

#define FAST_HANDLER(name) &&op_##name,
#define SLOW_HANDLER(name, function) &&op_##name,
#define FUSED_HANDLER(first, second) &&op_##first##_##second,
#define SLOW_BODY(name, function) op_##name : LEAVE_TO (function);
#define FUSED_BODY(first, second)                                                                  \
  op_##first##_##second : DO_##first ();                                                           \
  steps++;                                                                                         \
  pc++;                                                                                            \
  goto op_##second;

static const PgrInstruction *
grow_log (PgrMachine *machine, const PgrInstruction *instruction)
{
  return pgr_if_allocated (machine, pgr_log_reserve (&machine->log, 1), instruction);
}

const PgrInstruction *
pgr_op_call (PgrMachine *machine, const PgrInstruction *instruction)
{
  if (machine->position < machine->frontier)
    return pgr_op_visit (machine, instruction);
  if (!pgr_make_room_for_call (machine, instruction))
    return pgr_stub (machine, PGR_STUB_STOPPED);
  pgr_push_frame (machine, PGR_FRAME_CALL, instruction + 1);
  return instruction->target;
}

static const PgrInstruction *
halt (PgrMachine *machine, const PgrInstruction *instruction)
{
  if (instruction != pgr_stub (machine, PGR_STUB_STOPPED))
    machine->outcome =
        instruction == pgr_stub (machine, PGR_STUB_MATCHED) ? PGR_MATCHED : PGR_NOT_MATCHED;
  return NULL;
}

/* @literal has room for a word, however short it is. */
static inline gboolean
starts_with (const guint8 *text, gsize room, const guint8 *literal, guint32 length)
{
  if (G_LIKELY (length <= sizeof (guint64) && room >= sizeof (guint64)))
    return (pgr_load_word (text) ^ pgr_load_word (literal)) << (64 - 8 * length) == 0;
  for (guint32 i = 0; i < length; i++)
    if (i == room || text[i] != literal[i])
      return FALSE;
  return TRUE;
}

const PgrInstruction *
pgr_op_wide_class (PgrMachine *machine, const PgrInstruction *instruction)
{
  const guint8 *text = machine->job.input + machine->position;

  if (!pgr_charset_has (*instruction->class, g_utf8_get_char ((const char *) text)))
    return instruction->target;
  machine->position += g_utf8_skip[*text];
  return instruction + 1;
}

/* These two return how many bytes the word takes, or 0. */
G_GNUC_NO_INLINE static gsize
take_letters (const PgrInstruction *instruction, const guint8 *text, gsize room)
{
  const PgrWord *word = instruction->word;
  gsize taken = 0;

  for (guint32 i = 0; i < instruction->value; i++)
    if (taken < room && (text[taken] | word->masks[i]) == word->bytes[i])
      taken++;
    else if (taken < room && word->classes != NULL && text[taken] > PGR_LAST_ASCII
             && pgr_charset_has (word->classes[i], g_utf8_get_char ((const char *) text + taken)))
      taken += g_utf8_skip[text[taken]];
    else
      return 0;
  return taken;
}

static inline gsize
take_word (const PgrInstruction *instruction, const guint8 *text, gsize room)
{
  const PgrWord *word = instruction->word;

  if (G_UNLIKELY (room < PGR_LONGEST_WORD))
    return take_letters (instruction, text, room);
  for (guint32 i = 0; i < instruction->value; i += sizeof (guint64))
    {
      guint64 part = pgr_load_word (text + i);

      if ((part | pgr_load_word (word->masks + i)) != pgr_load_word (word->bytes + i))
        return G_UNLIKELY (part & PGR_TOP_BITS) ? take_letters (instruction, text, room) : 0;
    }
  return instruction->value;
}

/* Runs one instruction, or else until an operation ends past step @last_step. The first step has
 * been counted. Returns the next instruction, or NULL at the end of the run. */
static const PgrInstruction *
interpret (PgrMachine *machine, const PgrInstruction *pc, gboolean only_one, guint64 last_step)
{
  static const void *const bodies[] = { PGR_FAST_OPCODES (FAST_HANDLER) PGR_SLOW_OPCODES (
      SLOW_HANDLER) PGR_FUSED_OPCODES (FUSED_HANDLER) };
  static const void *const exits[] = { [0 ... PGR_N_OPCODES - 1] = &&pause };
  const void *const *handlers = only_one ? exits : bodies;
  PgrOperation operation;
  const guint8 *input = machine->job.input;
  const gsize length = machine->job.length;
  gsize position = machine->position;
  gsize n_records = machine->log.records.length;
  PgrFrame *top = machine->top;
  guint64 steps = machine->steps;

  goto *bodies[pc->opcode];

op_BYTE:
  DO_BYTE ();
  NEXT ();
op_STRING:
  MISS_UNLESS (starts_with (input + position, length - position, pc->literal, pc->value));
  position += pc->value;
  steps += pc->value;
  NEXT ();
op_WORD:
  {
    gsize count = take_word (pc, input + position, length - position);

    MISS_UNLESS (count > 0);
    position += count;
    steps += count;
  }
  NEXT ();
op_SET:
  DO_SET ();
  NEXT ();
op_WIDE_SET:
  MISS_UNLESS (IN_SET ());
  position += G_LIKELY (input[position] <= PGR_LAST_ASCII) ? 1 : g_utf8_skip[input[position]];
  NEXT ();
op_CLASS:
  MISS_UNLESS (IN_SET ());
  if (G_UNLIKELY (input[position] > PGR_LAST_ASCII))
    {
      MISS_UNLESS (pgr_charset_has (*pc->class, g_utf8_get_char ((const char *) input + position)));
      position += g_utf8_skip[input[position]] - 1;
    }
  position++;
  NEXT ();
op_TEST:
  MISS_UNLESS (IN_SET ());
  NEXT ();
op_TEST_NOT:
  MISS_UNLESS (!IN_SET ());
  NEXT ();
op_SKIP_SET:
  if (IN_SET ())
    position++;
  NEXT ();
op_RANGE_SPAN:
  {
    guint64 outside =
        length - position >= sizeof outside ? pgr_outside_word (pc->set, input + position) : 0;

    if (G_LIKELY (outside != 0))
      {
        position += (guint) __builtin_ctzll (outside) / 8;
        steps += (guint) __builtin_ctzll (outside) / 8;
        NEXT ();
      }
  }
op_SPAN:
  DO_SPAN ();
  NEXT ();

span_at_end:
  for (; IN_SET (); position++)
    steps++;
  NEXT ();

op_DISPATCH:
  RUN (pc->table->targets[G_LIKELY (position < length) ? input[position] : PGR_END_OF_INPUT]);
op_JUMP:
  RUN (pc->target);
op_TRY:
  MISS_UNLESS (IN_SET ());
  PUSH (PGR_FRAME_CHOICE, pc->target);
  NEXT ();
op_CHOICE:
  PUSH (PGR_FRAME_CHOICE, pc->target);
  NEXT ();
op_COMMIT:
  top--;
  RUN (pc->target);
op_BACK_COMMIT:
  BACK_AWAY_FROM (top);
  RESTORE (top);
  top--;
  RUN (pc->target);
op_FAIL_TWICE:
  top--;
op_FAIL:
  for (; (top->tag & PGR_FRAME_KIND_MASK) != PGR_FRAME_CHOICE; top--)
    machine->calls_left += top->tag & PGR_FRAME_CALL;
  BACK_AWAY_FROM (top);
  RESTORE (top);
  RUN ((top--)->resume);

op_REPEAT_ANY:
  if (position == top->position)
    goto op_FAIL;
  goto iterate;
op_REPEAT:
  if (!IN_SET ())
    RUN ((top--)->resume);
iterate:
  top->position = position;
  top->n_records = n_records;
  top->steps = steps;
  top->tag = machine->tag;
  if (G_UNLIKELY (position < machine->frontier || steps > machine->next_poll))
    LEAVE_TO (pgr_op_repeat);
  RUN (pc->target);

op_CALL:
  if (G_UNLIKELY (position < machine->frontier || steps > machine->next_poll
                  || top > machine->last_safe_frame || machine->calls_left == 0))
    LEAVE_TO (pgr_op_call);
  machine->calls_left--;
  PUSH (PGR_FRAME_CALL, pc + 1);
  RUN (pc->target);
op_RETURN_EMPTY:
  /* An empty match can be asked for again without any backtracking. */
  if (position == top->position)
    BACK_AWAY_FROM (top);
op_RETURN:
  machine->calls_left++;
  RUN ((top--)->resume);
op_RETURN_NODE:
  LOG (top->position, top->n_records, pc->value);
  machine->calls_left++;
  RUN ((top--)->resume);

op_MARK:
  PUSH (PGR_FRAME_MARK, NULL);
  NEXT ();
op_PROGRESS:
  if (position == top->position)
    goto op_FAIL;
op_UNMARK:
  top--;
  NEXT ();
op_NODE:
  LOG (top->position, top->n_records, pc->value);
  top--;
  NEXT ();
op_WRAP:
  LOG ((top - pc->mark)->position, (top - pc->mark)->n_records, pc->value);
  NEXT ();
op_LEAF:
  LOG (position, n_records, pc->value);
  NEXT ();
op_LEAF_END:
  DO_LEAF_END ();
  NEXT ();
op_TOKEN_END:
  if (G_UNLIKELY (position - RECORDS[n_records - 1].end > PGR_MAX_TRAIL))
    LEAVE_TO (pgr_op_long_token_end);
  RECORDS[n_records - 1].size = PGR_CHILDLESS | (position - RECORDS[n_records - 1].end);
  RECORDS[n_records - 1].end = position;
  NEXT ();
op_FIELD_LAST:
  RECORDS[n_records - 1].kind = pgr_kind_with_field (RECORDS[n_records - 1].kind, pc->value);
  NEXT ();
op_DROP:
  n_records = (top--)->n_records;
  NEXT ();

  /* clang-format off */
  PGR_FUSED_OPCODES (FUSED_BODY)
  PGR_SLOW_OPCODES (SLOW_BODY)
  /* clang-format on */

op_HALT:
  LEAVE_TO (halt);
pause:
  steps--;
  LEAVE_TO (NULL);
slow:
  machine->position = position;
  machine->log.records.length = n_records;
  machine->top = top;
  machine->steps = steps;
  if (operation == NULL || (pc = operation (machine, pc)) == NULL || machine->steps > last_step)
    return pc;
  position = machine->position;
  n_records = machine->log.records.length;
  top = machine->top;
  steps = machine->steps;
  RUN (pc);
}

void
pgr_interpret (PgrMachine *machine, const PgrInstruction *start)
{
  machine->steps++;
  interpret (machine, start, FALSE, G_MAXUINT64);
}

const PgrInstruction *
pgr_interpret_until_poll (PgrMachine *machine, const PgrInstruction *start)
{
  machine->steps++;
  return interpret (machine, start, FALSE, machine->next_poll);
}

const PgrInstruction *
pgr_interpret_one (PgrMachine *machine, const PgrInstruction *instruction)
{
  return interpret (machine, instruction, TRUE, 0);
}
