/* An instruction is: prefixes, REX, opcode, ModRM, SIB, offset, number. */
#include "native/x86.h"

enum
{
  LONGEST_INSTRUCTION = 15,
  FIRST_CAPACITY = 4096,
  REX = 0x40,
  MODE_NO_OFFSET = 0x00,
  MODE_SHORT_OFFSET = 0x40,
  MODE_LONG_OFFSET = 0x80,
  MODE_REGISTER = 0xC0,
};

#define UNPLACED G_MAXUINT32

/* Four bytes that end at an offset, and are to hold the distance from there to a label. */
typedef struct
{
  guint32 end;
  PgrX86Label label;
} Fixup;

void
pgr_x86_init (PgrX86 *code)
{
  *code = (PgrX86){ .places = g_array_new (FALSE, FALSE, sizeof (guint32)),
                    .fixups = g_array_new (FALSE, FALSE, sizeof (Fixup)) };
  pgr_x86_label (code);
}

void
pgr_x86_clear (PgrX86 *code)
{
  g_free (code->bytes);
  g_array_unref (code->places);
  g_array_unref (code->fixups);
}

static void
begin_instruction (PgrX86 *code)
{
  if (code->capacity - code->length >= LONGEST_INSTRUCTION)
    return;
  code->capacity = MAX (2 * code->capacity, FIRST_CAPACITY);
  code->bytes = g_realloc (code->bytes, code->capacity);
}

static void
put (PgrX86 *code, guint byte)
{
  code->bytes[code->length++] = (guint8) byte;
}

static void
write_number (guint8 *bytes, guint64 number, guint size)
{
  for (guint i = 0; i < size; i++)
    bytes[i] = (guint8) (number >> 8 * i);
}

static void
put_number (PgrX86 *code, guint64 number, guint size)
{
  write_number (code->bytes + code->length, number, size);
  code->length += size;
}

static void
put_distance (PgrX86 *code, PgrX86Label label)
{
  put_number (code, 0, 4);
  g_array_append_vals (code->fixups, &(Fixup){ code->length, label }, 1);
}

void
pgr_x86_link (PgrX86 *code)
{
  for (guint i = 0; i < code->fixups->len; i++)
    {
      const Fixup *fixup = &g_array_index (code->fixups, Fixup, i);

      write_number (code->bytes + fixup->end - 4, pgr_x86_offset (code, fixup->label) - fixup->end,
                    4);
    }
}

PgrX86Label
pgr_x86_label (PgrX86 *code)
{
  return g_array_append_vals (code->places, &(guint32){ UNPLACED }, 1)->len - 1;
}

void
pgr_x86_place_at (PgrX86 *code, PgrX86Label label, guint32 offset)
{
  g_array_index (code->places, guint32, label) = offset;
}

void
pgr_x86_place (PgrX86 *code, PgrX86Label label)
{
  pgr_x86_place_at (code, label, code->length);
}

guint32
pgr_x86_offset (const PgrX86 *code, PgrX86Label label)
{
  return g_array_index (code->places, guint32, label);
}

static gboolean
fits_byte (gint64 number)
{
  return number >= G_MININT8 && number <= G_MAXINT8;
}

static void
put_opcode (PgrX86 *code, guint form, guint reg, PgrOperand operand)
{
  guint rex = (form & X86_WIDE ? 8 : 0) | (reg & 8) >> 1 | (operand.index & 8) >> 2
              | (operand.base & 8) >> 3;

  begin_instruction (code);
  if (form & X86_66)
    put (code, 0x66);
  if (form & X86_F3)
    put (code, 0xF3);

  /* Without REX, the numbers of SPL to DIL mean AH to BH. */
  if (rex != 0 || ((form & X86_BYTE_REGISTER) && !operand.in_memory && operand.base >= RSP))
    put (code, REX | rex);
  if (form & 0xFF00)
    put (code, form >> 8);
  put (code, form);
}

static void
put_memory (PgrX86 *code, guint reg, PgrOperand operand)
{
  guint base = operand.base & 7;

  /* RBP without an offset means RIP, and RSP means that there is a SIB byte. */
  guint mode = operand.offset == 0 && base != RBP ? MODE_NO_OFFSET
               : fits_byte (operand.offset)       ? MODE_SHORT_OFFSET
                                                  : MODE_LONG_OFFSET;
  if (operand.index == NO_REGISTER && base != RSP)
    put (code, mode | reg << 3 | base);
  else
    {
      guint index = operand.index != NO_REGISTER ? operand.index & 7 : RSP;

      put (code, mode | reg << 3 | RSP);
      put (code, (guint) __builtin_ctz (operand.scale) << 6 | index << 3 | base);
    }
  if (mode != MODE_NO_OFFSET)
    put_number (code, (guint32) operand.offset, mode == MODE_SHORT_OFFSET ? 1 : 4);
}

static void
encode (PgrX86 *code, guint form, guint reg, PgrOperand operand)
{
  put_opcode (code, form, reg, operand);
  if (operand.in_memory)
    put_memory (code, reg & 7, operand);
  else
    put (code, MODE_REGISTER | (reg & 7) << 3 | (operand.base & 7));
}

void
pgr_x86_binary (PgrX86 *code, PgrX86Binary form, PgrRegister reg, PgrOperand operand)
{
  encode (code, form, reg, operand);
}

void
pgr_x86_with_number (PgrX86 *code, PgrX86WithNumber form, PgrOperand operand, gint32 number)
{
  gboolean shortened = (form & X86_MAY_SHORTEN) && fits_byte (number);

  encode (code, form + (shortened ? 2 : 0), form / X86_DIGIT, operand);
  put_number (code, (guint32) number, shortened || (form & X86_IMMEDIATE_8) ? 1 : 4);
}

void
pgr_x86_unary (PgrX86 *code, PgrX86Unary form, PgrOperand operand)
{
  if (!operand.in_memory && (form == X86_PUSH || form == X86_POP))
    put_opcode (code, (form == X86_PUSH ? 0x50 : 0x58) + (operand.base & 7), 0, operand);
  else
    encode (code, form, form / X86_DIGIT, operand);
}

void
pgr_x86_plain (PgrX86 *code, PgrX86Plain form)
{
  put_opcode (code, form, 0, REG (RAX));
}

void
pgr_x86_load_number (PgrX86 *code, PgrRegister reg, guint64 number)
{
  gboolean wide = number > G_MAXUINT32;

  put_opcode (code, (0xB8 + (reg & 7)) | (wide ? X86_WIDE : 0), 0, REG (reg));
  put_number (code, number, wide ? 8 : 4);
}

void
pgr_x86_load_address (PgrX86 *code, PgrRegister reg, PgrX86Label label)
{
  put_opcode (code, X86_LEA, reg, REG (RAX));
  put (code, MODE_NO_OFFSET | (reg & 7) << 3 | RBP);
  put_distance (code, label);
}

void
pgr_x86_set_if (PgrX86 *code, PgrCondition condition, PgrRegister reg)
{
  encode (code, (0x0F90 + condition) | X86_BYTE_REGISTER, 0, REG (reg));
}

static guint
short_jump (PgrCondition condition)
{
  return condition == X86_ALWAYS ? 0xEB : 0x70 + condition;
}

void
pgr_x86_jump (PgrX86 *code, PgrCondition condition, PgrX86Label label)
{
  guint32 place = pgr_x86_offset (code, label);
  gint64 distance = (gint64) place - (code->length + 2);

  if (condition == X86_NEVER)
    return;
  if (place != UNPLACED && fits_byte (distance))
    {
      put_opcode (code, short_jump (condition), 0, REG (RAX));
      put (code, (guint) distance);
      return;
    }
  put_opcode (code, condition == X86_ALWAYS ? 0xE9 : 0x0F80 + condition, 0, REG (RAX));
  put_distance (code, label);
}

void
pgr_x86_call (PgrX86 *code, PgrX86Label label)
{
  put_opcode (code, 0xE8, 0, REG (RAX));
  put_distance (code, label);
}

guint32
pgr_x86_skip (PgrX86 *code, PgrCondition condition)
{
  if (condition == X86_NEVER)
    return 0;
  put_opcode (code, short_jump (condition), 0, REG (RAX));
  put (code, 0);
  return code->length;
}

void
pgr_x86_end_skip (PgrX86 *code, guint32 skip)
{
  if (skip != 0)
    code->bytes[skip - 1] = (guint8) (code->length - skip);
}
