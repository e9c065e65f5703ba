/* Encodes the few x86-64 instructions that the translation needs. It knows nothing of parsing, and
 * only writes bytes, so it works on any processor. */
#pragma once

#include <glib.h>

typedef enum
{
  RAX,
  RCX,
  RDX,
  RBX,
  RSP,
  RBP,
  RSI,
  RDI,
  R8,
  R9,
  R10,
  R11,
  R12,
  R13,
  R14,
  R15,
  NO_REGISTER,

  XMM0 = 0,
  XMM1,
  XMM2,
} PgrRegister;

/* A register, or the memory at base + index * scale + offset. */
typedef struct
{
  guint8 in_memory;
  guint8 base;
  guint8 index;
  guint8 scale;
  gint32 offset;
} PgrOperand;

#define REG(name) ((PgrOperand){ FALSE, name, NO_REGISTER, 1, 0 })
#define MEM(base, offset) INDEXED (base, NO_REGISTER, 1, offset)
#define INDEXED(base, index, scale, offset)                                                        \
  ((PgrOperand){ TRUE, base, index, scale, (gint32) (offset) })

/* An instruction is its opcode in the low 16 bits, then these. */
enum
{
  X86_WIDE = 1 << 16, /* REX.W */
  X86_66 = 1 << 17,
  X86_F3 = 1 << 18,
  X86_BYTE_REGISTER = 1 << 19, /* its operand, if that is a register, is the low byte */
  X86_IMMEDIATE_8 = 1 << 20,   /* its number is one byte */
  X86_MAY_SHORTEN = 1 << 21,   /* the opcode plus 2 takes a number of one byte */
  X86_DIGIT = 1 << 24,         /* times the digit that stands in place of a register */
};

/* Between a register and an operand. The register is the destination, but for a STORE. */
typedef enum
{
  X86_ADD32 = 0x03,
  X86_OR32 = 0x0B,
  X86_SUB32 = 0x2B,
  X86_CMP32 = 0x3B,
  X86_TEST32 = 0x85,
  X86_STORE32 = 0x89,
  X86_LOAD32 = 0x8B,
  X86_LEA32 = 0x8D,
  X86_ADD = X86_ADD32 | X86_WIDE,
  X86_OR = X86_OR32 | X86_WIDE,
  X86_AND = 0x23 | X86_WIDE,
  X86_SUB = X86_SUB32 | X86_WIDE,
  X86_CMP = X86_CMP32 | X86_WIDE,
  X86_STORE = X86_STORE32 | X86_WIDE,
  X86_LOAD = X86_LOAD32 | X86_WIDE,
  X86_LEA = X86_LEA32 | X86_WIDE,
  X86_LOAD8 = 0x0FB6 | X86_BYTE_REGISTER,
  X86_LOAD16 = 0x0FB7,
  X86_TZCNT = 0x0FBC | X86_F3 | X86_WIDE, /* BSF on older processors: the same, but for 0 */
  X86_MOVDQU = 0x0F6F | X86_F3,
  X86_MOVDQA = 0x0F6F | X86_66,
  X86_PCMPGTB = 0x0F64 | X86_66,
  X86_PMOVMSKB = 0x0FD7 | X86_66,
  X86_PAND = 0x0FDB | X86_66,
  X86_PADDB = 0x0FFC | X86_66,
} PgrX86Binary;

/* Between an operand and a number. */
typedef enum
{
  X86_OR32_NUMBER = 0x81 | 1 * X86_DIGIT | X86_MAY_SHORTEN,
  X86_AND32_NUMBER = 0x81 | 4 * X86_DIGIT | X86_MAY_SHORTEN,
  X86_CMP32_NUMBER = 0x81 | 7 * X86_DIGIT | X86_MAY_SHORTEN,
  X86_ADD_NUMBER = 0x81 | X86_WIDE | X86_MAY_SHORTEN,
  X86_CMP_NUMBER = X86_CMP32_NUMBER | X86_WIDE,
  X86_TEST8_NUMBER = 0xF6 | X86_IMMEDIATE_8 | X86_BYTE_REGISTER,
  X86_TEST32_NUMBER = 0xF7,
  X86_SHR32_NUMBER = 0xC1 | 5 * X86_DIGIT | X86_IMMEDIATE_8,
  X86_STORE32_NUMBER = 0xC7,
  X86_STORE_NUMBER = 0xC7 | X86_WIDE,
} PgrX86WithNumber;

typedef enum
{
  X86_CALL = 0xFF | 2 * X86_DIGIT,
  X86_JMP = 0xFF | 4 * X86_DIGIT,
  X86_PUSH = 0xFF | 6 * X86_DIGIT,
  X86_POP = 0x8F,
} PgrX86Unary;

typedef enum
{
  X86_RET = 0xC3,
  X86_CLC = 0xF8,
  X86_STC = 0xF9,
} PgrX86Plain;

/* Without sign. The lowest bit turns a condition into its opposite. */
typedef enum
{
  X86_BELOW = 2, /* or: the carry is set */
  X86_NOT_BELOW,
  X86_EQUAL, /* or: zero */
  X86_NOT_EQUAL,
  X86_NOT_ABOVE,
  X86_ABOVE,
  X86_ALWAYS = 16,
  X86_NEVER,
} PgrCondition;

#define X86_NOT(condition) ((PgrCondition) ((condition) ^ 1))

/* Labels count from 1, so that 0 can mean none. */
typedef guint32 PgrX86Label;

typedef struct
{
  guint8 *bytes;
  guint32 length;
  guint32 capacity;
  GArray *places; /* by label */
  GArray *fixups;
} PgrX86;

void pgr_x86_init (PgrX86 *code);
void pgr_x86_clear (PgrX86 *code);

/* Fills in the distances to labels, all of which must have been placed. */
void pgr_x86_link (PgrX86 *code);

PgrX86Label pgr_x86_label (PgrX86 *code);
void pgr_x86_place (PgrX86 *code, PgrX86Label label);
void pgr_x86_place_at (PgrX86 *code, PgrX86Label label, guint32 offset);
guint32 pgr_x86_offset (const PgrX86 *code, PgrX86Label label);

void pgr_x86_binary (PgrX86 *code, PgrX86Binary form, PgrRegister reg, PgrOperand operand);
void pgr_x86_with_number (PgrX86 *code, PgrX86WithNumber form, PgrOperand operand, gint32 number);
void pgr_x86_unary (PgrX86 *code, PgrX86Unary form, PgrOperand operand);
void pgr_x86_plain (PgrX86 *code, PgrX86Plain form);
void pgr_x86_load_number (PgrX86 *code, PgrRegister reg, guint64 number);
void pgr_x86_load_address (PgrX86 *code, PgrRegister reg, PgrX86Label label);

/* Sets the low byte of @reg to whether @condition holds. */
void pgr_x86_set_if (PgrX86 *code, PgrCondition condition, PgrRegister reg);
void pgr_x86_jump (PgrX86 *code, PgrCondition condition, PgrX86Label label);
void pgr_x86_call (PgrX86 *code, PgrX86Label label);

/* A short jump over what comes before pgr_x86_end_skip(), which is under 128 bytes. */
guint32 pgr_x86_skip (PgrX86 *code, PgrCondition condition);
void pgr_x86_end_skip (PgrX86 *code, guint32 skip);
