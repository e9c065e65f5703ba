/* The encoder, against what objdump reads in its output. */
#include "native/x86.h"
#include "helpers.h"

#include <glib/gstdio.h>
#include <string.h>

TestSuite (x86, .timeout = 60);

enum
{
  BYTE,
  WORD,
  DWORD,
  QWORD,
  XMMWORD,
  ADDRESS /* memory without a size */
};

typedef struct
{
  PgrX86 code;
  GPtrArray *lines; /* what it should read as */
} Listing;

#define EXPECT(listing, ...) g_ptr_array_add ((listing)->lines, g_strdup_printf (__VA_ARGS__))

static char *
name_register (guint reg, guint size)
{
  static const char *const low[] = { "ax", "cx", "dx", "bx", "sp", "bp", "si", "di" };
  static const char *const bytes[] = { "al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil" };
  static const char *const prefixes[] = { "", "", "e", "r" };
  static const char *const suffixes[] = { "b", "w", "d", "" };

  if (size == XMMWORD)
    return g_strdup_printf ("xmm%u", reg);
  if (reg >= R8)
    return g_strdup_printf ("r%u%s", reg, suffixes[size]);
  return g_strconcat (prefixes[size], size == BYTE ? bytes[reg] : low[reg], NULL);
}

static char *
name_operand (PgrOperand operand, guint size)
{
  static const char *const sizes[] = { "BYTE PTR ",  "WORD PTR ",    "DWORD PTR ",
                                       "QWORD PTR ", "XMMWORD PTR ", "" };

  if (!operand.in_memory)
    return name_register (operand.base, size);

  g_autofree char *base = name_register (operand.base, QWORD);
  GString *out = g_string_new (sizes[size]);
  g_string_append_printf (out, "[%s", base);
  if (operand.index != NO_REGISTER)
    {
      g_autofree char *index = name_register (operand.index, QWORD);

      g_string_append_printf (out, "+%s*%u", index, operand.scale);
    }
  if (operand.offset != 0 || operand.base % 8 == RBP)
    g_string_append_printf (out, "%c0x%x", operand.offset < 0 ? '-' : '+', ABS (operand.offset));
  return g_string_free (g_string_append_c (out, ']'), FALSE);
}

/* Every register, and every base with every index, among offsets on both sides of a byte's. */
static GArray *
list_operands (void)
{
  static const gint32 offsets[] = { 0, 1, -128, 127, 128, -129, 0x12345678 };
  GArray *operands = g_array_new (FALSE, FALSE, sizeof (PgrOperand));

  for (guint base = RAX; base <= R15; base++)
    {
      g_array_append_vals (operands, &REG (base), 1);
      FOR_EACH (offset, offsets)
        g_array_append_vals (operands, &MEM (base, *offset), 1);
      for (guint index = RAX; index <= R15; index++)
        if (index != RSP)
          g_array_append_vals (operands,
                               &INDEXED (base, index, 1 << (base + index) % 4,
                                         offsets[operands->len % G_N_ELEMENTS (offsets)]),
                               1);
    }
  return operands;
}

static void
start (Listing *listing)
{
  pgr_x86_init (&listing->code);
  listing->lines = g_ptr_array_new_with_free_func (g_free);
}

/* NULL if there is no objdump that reads x86-64. */
static char *
disassemble (const PgrX86 *code)
{
  g_autofree char *path = NULL;
  g_autofree char *out = NULL;
  int status = 1;

  cr_assert (g_close (g_file_open_tmp (NULL, &path, NULL), NULL));
  cr_assert (g_file_set_contents (path, (const char *) code->bytes, code->length, NULL));

  const char *command[] = {
    "objdump", "-D", "-bbinary", "-mi386:x86-64", "-Mintel", "--no-show-raw-insn", path, NULL
  };
  g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL,
                NULL, NULL, &out, NULL, &status, NULL);
  g_unlink (path);
  return status == 0 ? g_steal_pointer (&out) : NULL;
}

static void
squeeze_blanks (char *text)
{
  char *end = text;

  for (const char *c = text; *c != '\0'; c++)
    if (*c != ' ' || c[1] != ' ')
      *end++ = *c;
  *end = '\0';
}

static void
compare (Listing *listing)
{
  g_autoptr (GPtrArray) expected = listing->lines;
  guint count = 0;

  pgr_x86_link (&listing->code);

  g_autofree char *text = disassemble (&listing->code);
  pgr_x86_clear (&listing->code);
  if (text == NULL)
    cr_skip_test ("there is no objdump for x86-64");

  g_auto (GStrv) lines = g_strsplit_set (text, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      char *instruction = strchr (*line, '\t');

      if (instruction == NULL)
        continue;
      squeeze_blanks (g_strchomp (++instruction));
      cr_assert_lt (count, expected->len);
      if (!g_str_equal (instruction, expected->pdata[count]))
        cr_assert_fail ("'%s' reads as '%s'", (char *) expected->pdata[count], instruction);
      count++;
    }
  cr_assert_eq (count, expected->len);
}

Test (x86, a_register_and_an_operand)
{
  static const struct
  {
    const char *name;
    PgrX86Binary form;
    guint8 register_size;
    guint8 operand_size;
    guint8 operand_first;
  } forms[] = {
    { "add", X86_ADD32, DWORD, DWORD },
    { "or", X86_OR32, DWORD, DWORD },
    { "sub", X86_SUB32, DWORD, DWORD },
    { "cmp", X86_CMP32, DWORD, DWORD },
    { "test", X86_TEST32, DWORD, DWORD, TRUE },
    { "mov", X86_STORE32, DWORD, DWORD, TRUE },
    { "mov", X86_LOAD32, DWORD, DWORD },
    { "lea", X86_LEA32, DWORD, ADDRESS },
    { "add", X86_ADD, QWORD, QWORD },
    { "or", X86_OR, QWORD, QWORD },
    { "and", X86_AND, QWORD, QWORD },
    { "sub", X86_SUB, QWORD, QWORD },
    { "cmp", X86_CMP, QWORD, QWORD },
    { "mov", X86_STORE, QWORD, QWORD, TRUE },
    { "mov", X86_LOAD, QWORD, QWORD },
    { "lea", X86_LEA, QWORD, ADDRESS },
    { "movzx", X86_LOAD8, DWORD, BYTE },
    { "movzx", X86_LOAD16, DWORD, WORD },
    { "tzcnt", X86_TZCNT, QWORD, QWORD },
    { "movdqu", X86_MOVDQU, XMMWORD, XMMWORD },
    { "movdqa", X86_MOVDQA, XMMWORD, XMMWORD },
    { "pcmpgtb", X86_PCMPGTB, XMMWORD, XMMWORD },
    { "pmovmskb", X86_PMOVMSKB, DWORD, XMMWORD },
    { "pand", X86_PAND, XMMWORD, XMMWORD },
    { "paddb", X86_PADDB, XMMWORD, XMMWORD },
  };
  g_autoptr (GArray) operands = list_operands ();
  Listing listing;

  start (&listing);
  for (guint i = 0; i < operands->len * G_N_ELEMENTS (forms); i++)
    {
      __typeof__ (&forms[0]) form = &forms[i / operands->len];
      PgrOperand operand = g_array_index (operands, PgrOperand, i % operands->len);
      PgrRegister reg = i % 17 % NO_REGISTER;

      if (operand.in_memory ? form->form == X86_PMOVMSKB : form->operand_size == ADDRESS)
        continue;

      g_autofree char *a = name_register (reg, form->register_size);
      g_autofree char *b = name_operand (operand, form->operand_size);
      pgr_x86_binary (&listing.code, form->form, reg, operand);
      EXPECT (&listing, "%s %s,%s", form->name, form->operand_first ? b : a,
              form->operand_first ? a : b);
    }
  compare (&listing);
}

Test (x86, an_operand_and_a_number)
{
  static const struct
  {
    const char *name;
    PgrX86WithNumber form;
    guint size;
  } forms[] = {
    { "or", X86_OR32_NUMBER, DWORD },     { "and", X86_AND32_NUMBER, DWORD },
    { "cmp", X86_CMP32_NUMBER, DWORD },   { "add", X86_ADD_NUMBER, QWORD },
    { "cmp", X86_CMP_NUMBER, QWORD },     { "test", X86_TEST8_NUMBER, BYTE },
    { "test", X86_TEST32_NUMBER, DWORD }, { "shr", X86_SHR32_NUMBER, DWORD },
    { "mov", X86_STORE32_NUMBER, DWORD }, { "mov", X86_STORE_NUMBER, QWORD },
  };
  static const gint32 numbers[] = { 0, 3, 127, 128, -1, -128, -129, G_MAXINT32, G_MININT32 };
  g_autoptr (GArray) operands = list_operands ();
  Listing listing;

  start (&listing);
  FOR_EACH (form, forms)
    for (guint i = 0; i < operands->len; i++)
      {
        PgrOperand operand = g_array_index (operands, PgrOperand, i);
        gint32 number = numbers[i % G_N_ELEMENTS (numbers)];
        guint64 mask = form->size == QWORD ? G_MAXUINT64 : G_MAXUINT32;
        g_autofree char *name = name_operand (operand, form->size);

        pgr_x86_with_number (&listing.code, form->form, operand, number);
        EXPECT (&listing, "%s %s,0x%" G_GINT64_MODIFIER "x", form->name, name,
                (guint64) number & (form->form & X86_IMMEDIATE_8 ? G_MAXUINT8 : mask));
      }
  compare (&listing);
}

Test (x86, one_operand_or_none)
{
  static const struct
  {
    const char *name;
    PgrX86Unary form;
  } forms[] = {
    { "call", X86_CALL }, { "jmp", X86_JMP }, { "push", X86_PUSH }, { "pop", X86_POP }
  };
  g_autoptr (GArray) operands = list_operands ();
  Listing listing;

  start (&listing);
  FOR_EACH (form, forms)
    for (guint i = 0; i < operands->len; i++)
      {
        g_autofree char *name = name_operand (g_array_index (operands, PgrOperand, i), QWORD);

        pgr_x86_unary (&listing.code, form->form, g_array_index (operands, PgrOperand, i));
        EXPECT (&listing, "%s %s", form->name, name);
      }
  for (guint reg = RAX; reg <= R15; reg++)
    {
      g_autofree char *byte = name_register (reg, BYTE);
      g_autofree char *dword = name_register (reg, DWORD);
      g_autofree char *qword = name_register (reg, QWORD);

      pgr_x86_set_if (&listing.code, X86_NOT_ABOVE, reg);
      EXPECT (&listing, "setbe %s", byte);
      pgr_x86_load_number (&listing.code, reg, G_MAXUINT32);
      EXPECT (&listing, "mov %s,0xffffffff", dword);
      pgr_x86_load_number (&listing.code, reg, G_GUINT64_CONSTANT (0x100000000));
      EXPECT (&listing, "movabs %s,0x100000000", qword);
    }
  pgr_x86_plain (&listing.code, X86_CLC);
  pgr_x86_plain (&listing.code, X86_STC);
  pgr_x86_plain (&listing.code, X86_RET);
  EXPECT (&listing, "clc");
  EXPECT (&listing, "stc");
  EXPECT (&listing, "ret");
  compare (&listing);
}

/* The label at the start is near at first, and then too far for a short jump. */
Test (x86, jumps)
{
  enum
  {
    END = 0x1000
  };
  static const char *const names[] = {
    [X86_BELOW] = "jb",      [X86_NOT_BELOW] = "jae", [X86_EQUAL] = "je",  [X86_NOT_EQUAL] = "jne",
    [X86_NOT_ABOVE] = "jbe", [X86_ABOVE] = "ja",      [X86_ALWAYS] = "jmp"
  };
  Listing listing;
  PgrX86 *code = &listing.code;

  start (&listing);

  PgrX86Label first = pgr_x86_label (code);
  PgrX86Label last = pgr_x86_label (code);
  pgr_x86_place (code, first);
  for (guint i = 0; i < 3 * G_N_ELEMENTS (names); i++)
    {
      PgrCondition condition = i % G_N_ELEMENTS (names);

      if (names[condition] == NULL)
        continue;

      guint32 skip = pgr_x86_skip (code, condition);
      pgr_x86_jump (code, condition, first);
      pgr_x86_jump (code, X86_NEVER, first);
      pgr_x86_jump (code, condition, last);
      pgr_x86_call (code, last);
      pgr_x86_load_address (code, R11, last);
      pgr_x86_end_skip (code, skip);
      EXPECT (&listing, "%s 0x%x", names[condition], code->length);
      EXPECT (&listing, "%s 0x0", names[condition]);
      EXPECT (&listing, "%s 0x%x", names[condition], END);
      EXPECT (&listing, "call 0x%x", END);
      EXPECT (&listing, "lea r11,[rip+0x%x] # 0x%x", END - code->length, END);
    }
  pgr_x86_place_at (code, last, END);
  compare (&listing);
}
