/* Translates the instructions that look at the input. */
#include "native/translator.h"

enum
{
  LONGEST_LITERAL = 64,
  MOST_COMPARED_WAYS = 3
};

static PgrOutlook
among (const PgrTranslator *t, PgrByteSet bytes)
{
  return (PgrOutlook){ pgr_byteset_intersection (t->outlook.bytes, bytes), FALSE };
}

static PgrOutlook
outside (const PgrTranslator *t, PgrByteSet bytes)
{
  return (PgrOutlook){ pgr_byteset_minus (t->outlook.bytes, bytes), t->outlook.at_end };
}

/* Goes to @target if it is @wanted that the next byte is one of @bytes. */
static void
branch (PgrTranslator *t, PgrByteSet bytes, gboolean wanted, const PgrInstruction *target)
{
  PgrOutlook taken = wanted ? among (t, bytes) : outside (t, bytes);
  PgrOutlook left = wanted ? outside (t, bytes) : among (t, bytes);

  if (pgr_byteset_is_empty (taken.bytes) && !taken.at_end)
    return;

  PgrX86Label label = pgr_way_to (t, target, taken);
  PgrCondition member = pgr_test_byte (t, bytes);
  PgrCondition condition = wanted ? member : X86_NOT (member);
  EMIT_JUMP (condition, label);
  t->outlook = left;
  if (condition == X86_ALWAYS)
    t->shape = NULL;
}

void
pgr_miss_unless (PgrTranslator *t, PgrByteSet bytes)
{
  branch (t, bytes, FALSE, t->instruction->target);
}

static void
moved_on (PgrTranslator *t)
{
  t->has_byte = FALSE;
  t->outlook = PGR_ANY_OUTLOOK;
}

static void
take (PgrTranslator *t, guint32 count)
{
  EMIT_NUMBER (ADD, REG (POSITION), count);
  t->owed -= (gint32) count;
  moved_on (t);
}

static void
take_byte_of (PgrTranslator *t, PgrByteSet bytes)
{
  pgr_miss_unless (t, bytes);
  take (t, 1);
}

static void
write_wide_step (PgrTranslator *t, const PgrAside *aside)
{
  static const guint8 first_bytes[] = { 0xC0, 0xE0, 0xF0 };

  /* Each of these that the first byte reaches means one more byte, and no more steps. */
  for (guint i = 0; i < G_N_ELEMENTS (first_bytes); i++)
    {
      EMIT_NUMBER (CMP32, REG (NEXT_BYTE), first_bytes[i]);
      EMIT_JUMP (X86_BELOW, aside->back);
      EMIT_NUMBER (ADD, REG (POSITION), 1);
      EMIT_NUMBER (ADD, REG (WORK), -1);
    }
  EMIT_JUMP (X86_ALWAYS, aside->back);
}

static void
take_character (PgrTranslator *t, gboolean first_byte_decides)
{
  pgr_miss_unless (t, t->instruction->set->bytes);
  if (t->shape == NULL)
    return;
  if (pgr_byteset_overlaps (t->outlook.bytes, PGR_WIDE_BYTES))
    {
      PgrAside wide = { .write = first_byte_decides ? write_wide_step : pgr_write_detour,
                        .operation = pgr_op_wide_class,
                        .back = pgr_x86_label (&t->code) };

      if (!first_byte_decides)
        pgr_may_reach (t, t->instruction->target, t->shape, among (t, PGR_WIDE_BYTES));
      pgr_load_byte (t);
      EMIT_NUMBER (CMP32, REG (NEXT_BYTE), PGR_LAST_ASCII);
      EMIT_JUMP (X86_ABOVE, pgr_set_aside (t, wide));
      pgr_x86_place (&t->code, wide.back);
    }
  take (t, 1);
}

static guint32
part_of (const guint8 *bytes, guint32 size)
{
  guint32 part = 0;

  while (size-- > 0)
    part = part << 8 | bytes[size];
  return part;
}

/* Compares @size bytes of the input with those of a literal or a word. */
static void
compare_part (PgrTranslator *t, guint32 offset, guint32 size)
{
  const PgrInstruction *instruction = t->instruction;
  const PgrWord *word = instruction->opcode == PGR_OP_WORD ? instruction->word : NULL;
  PgrX86Binary load = size == 4 ? X86_LOAD32 : X86_LOAD16;

  pgr_x86_binary (&t->code, load, RDX, INDEXED (INPUT, POSITION, 1, offset));
  if (word != NULL && word->classes != NULL)
    {
      EMIT_NUMBER (TEST32, REG (RDX), 0x80808080);
      EMIT_JUMP (X86_NOT_EQUAL, pgr_detour (t, pgr_interpret_one));
    }
  if (word != NULL)
    EMIT_NUMBER (OR32, REG (RDX), part_of (word->masks + offset, size));
  EMIT_NUMBER (CMP32, REG (RDX),
               part_of ((word != NULL ? word->bytes : instruction->literal) + offset, size));
}

static void
take_text (PgrTranslator *t, PgrByteSet first_bytes)
{
  guint32 length = t->instruction->value;
  guint32 size = length >= 4 ? 4 : 2;

  if (!pgr_byteset_overlaps (first_bytes, t->outlook.bytes))
    {
      pgr_go (t, t->instruction->target);
      return;
    }

  PgrX86Label miss = pgr_way_to (t, t->instruction->target, t->outlook);
  EMIT (LEA, RCX, MEM (POSITION, length));
  EMIT (CMP, RCX, REG (LENGTH));
  EMIT_JUMP (X86_ABOVE, miss);

  /* The last part may overlap the one before it. */
  for (guint32 offset = 0; offset < length; offset += size)
    {
      compare_part (t, MIN (offset, length - size), size);
      EMIT_JUMP (X86_NOT_EQUAL, miss);
    }
  t->owed += (gint32) length;
  take (t, length);
}

/* Without a branch, since a sign or the like is hard to predict. */
static void
skip_byte (PgrTranslator *t)
{
  PgrCondition member = pgr_test_byte (t, t->instruction->set->bytes);

  if (member == X86_ALWAYS)
    take (t, 1);
  else if (member != X86_NEVER)
    {
      pgr_x86_set_if (&t->code, member, RCX);
      EMIT (LOAD8, RCX, REG (RCX));
      EMIT (ADD, POSITION, REG (RCX));
      EMIT (SUB, WORK, REG (RCX));
      moved_on (t);
    }
}

/* The bytes that lead to one target of a DISPATCH. */
typedef struct
{
  const PgrInstruction *target;
  PgrByteSet bytes;
} Way;

/* Returns how many there are, apart from the one that the end of the input takes. */
static guint
list_ways (const PgrTranslator *t, Way *ways, PgrByteSet *otherwise)
{
  const PgrInstruction *const *targets = t->instruction->table->targets;
  PgrByteSet left = t->outlook.bytes;
  guint count = 0;

  for (int byte; (byte = pgr_byteset_take (&left)) >= 0;)
    {
      guint i = count;

      if (targets[byte] == targets[PGR_END_OF_INPUT])
        {
          pgr_byteset_add (otherwise, byte);
          continue;
        }
      while (i > 0 && ways[i - 1].target != targets[byte])
        i--;
      if (i == 0)
        {
          ways[count++] = (Way){ targets[byte], PGR_NO_BYTES };
          i = count;
        }
      pgr_byteset_add (&ways[i - 1].bytes, byte);
    }
  return count;
}

static void
write_way (PgrTranslator *t, const PgrAside *aside)
{
  pgr_owe (t, aside->number);
  EMIT_JUMP (X86_ALWAYS, aside->back);
}

/* As pgr_way_to(), but any code that it takes is set aside. */
static PgrX86Label
way_from_table (PgrTranslator *t, const PgrInstruction *target, PgrOutlook outlook)
{
  const PgrLanding *landing =
      target->opcode == PGR_OP_FAIL ? &t->shape->failure : &pgr_site (t, target)->landing;

  if (landing->label == 0 || landing->owed == t->owed)
    return pgr_way_to (t, target, outlook);
  pgr_may_reach (t, target, t->shape, outlook);
  return pgr_set_aside (
      t, (PgrAside){ .write = write_way, .back = landing->label, .number = landing->owed });
}

static void
jump_through_table (PgrTranslator *t, const Way *ways, guint count, PgrByteSet otherwise)
{
  guint64 labels[PGR_END_OF_INPUT + 1];

  pgr_load_byte (t);
  labels[PGR_END_OF_INPUT] = way_from_table (t, t->instruction->table->targets[PGR_END_OF_INPUT],
                                             (PgrOutlook){ otherwise, t->outlook.at_end });
  for (guint byte = 0; byte < PGR_END_OF_INPUT; byte++)
    labels[byte] = labels[PGR_END_OF_INPUT];
  for (guint i = 0; i < count; i++)
    {
      PgrByteSet bytes = ways[i].bytes;
      PgrX86Label label = way_from_table (t, ways[i].target, among (t, bytes));

      for (int byte; (byte = pgr_byteset_take (&bytes)) >= 0;)
        labels[byte] = label;
    }

  guint32 table = pgr_add_data (t, labels, sizeof labels);
  g_array_append_val (t->jump_tables, table);
  EMIT_UNARY (JMP, INDEXED (DATA, NEXT_BYTE, sizeof *labels, table));
  t->shape = NULL;
}

static void
dispatch (PgrTranslator *t)
{
  Way ways[PGR_END_OF_INPUT];
  PgrByteSet otherwise = PGR_NO_BYTES;
  guint count = list_ways (t, ways, &otherwise);

  if (count > MOST_COMPARED_WAYS)
    {
      jump_through_table (t, ways, count, otherwise);
      return;
    }
  for (guint i = 0; i < count && t->shape != NULL; i++)
    branch (t, ways[i].bytes, TRUE, ways[i].target);
  if (t->shape != NULL)
    pgr_go (t, t->instruction->table->targets[PGR_END_OF_INPUT]);
}

gboolean
pgr_translate_terminal (PgrTranslator *t, PgrOpcode opcode)
{
  const PgrInstruction *instruction = t->instruction;

  switch (opcode)
    {
    case PGR_OP_BYTE:
      take_byte_of (t, pgr_byteset_of_range (instruction->byte, instruction->byte));
      break;
    case PGR_OP_SET:
      take_byte_of (t, instruction->set->bytes);
      break;
    case PGR_OP_STRING:
      if (instruction->value > LONGEST_LITERAL)
        return FALSE;
      take_text (t, pgr_byteset_of_range (instruction->byte, instruction->byte));
      break;
    case PGR_OP_WORD:
      take_text (t, instruction->set->bytes);
      break;
    case PGR_OP_WIDE_SET:
    case PGR_OP_CLASS:
      take_character (t, opcode == PGR_OP_WIDE_SET);
      break;
    case PGR_OP_TEST:
    case PGR_OP_TEST_NOT:
      branch (t, instruction->set->bytes, opcode == PGR_OP_TEST_NOT, instruction->target);
      break;
    case PGR_OP_SKIP_SET:
      skip_byte (t);
      break;
    case PGR_OP_SPAN:
    case PGR_OP_RANGE_SPAN:
      pgr_translate_span (t);
      break;
    case PGR_OP_DISPATCH:
      dispatch (t);
      break;
    default:
      return FALSE;
    }
  return TRUE;
}
