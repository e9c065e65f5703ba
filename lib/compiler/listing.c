#include "compiler/listing.h"

#include "support/escape.h"

#define NAME_FAST(name) #name,
#define NAME_SLOW(name, function) #name,
#define NAME_FUSED(first, second) (#first "+" #second),

static void
append_byte (GString *out, guint byte)
{
  char text = (char) byte;

  pgr_escape (out, &text, 1, ']', TRUE);
}

static void
append_set (GString *out, const PgrByteSet *set)
{
  g_string_append (out, " [");
  for (guint byte = 0; byte <= PGR_LAST_BYTE; byte++)
    {
      guint first = byte;

      if (!pgr_byteset_has (set, byte))
        continue;
      while (byte < PGR_LAST_BYTE && pgr_byteset_has (set, byte + 1))
        byte++;
      append_byte (out, first);
      if (byte > first + 1)
        g_string_append_c (out, '-');
      if (byte > first)
        append_byte (out, byte);
    }
  g_string_append_c (out, ']');
}

static void
append_table (GString *out, const PgrProgram *program, const PgrJumpTable *table)
{
  const PgrInstruction *otherwise = table->targets[PGR_END_OF_INPUT];

  for (PgrByteSet left = PGR_ALL_BYTES; !pgr_byteset_is_empty (left);)
    {
      const PgrInstruction *target = table->targets[pgr_byteset_take (&left)];
      PgrByteSet bytes = PGR_NO_BYTES;

      for (guint byte = 0; byte <= PGR_LAST_BYTE; byte++)
        if (table->targets[byte] == target)
          pgr_byteset_add (&bytes, byte);
      left = pgr_byteset_minus (left, bytes);
      if (target != otherwise)
        {
          append_set (out, &bytes);
          g_string_append_printf (out, " -> %u,", (guint) (target - program->code));
        }
    }
  g_string_append_printf (out, " else -> %u", (guint) (otherwise - program->code));
}

static void
append_operands (GString *out, const PgrProgram *program, const PgrInstruction *instruction)
{
  guint opcode = pgr_first_half (instruction->opcode);
  g_autofree char *quoted = NULL;

  switch (opcode)
    {
    case PGR_OP_BYTE:
    case PGR_OP_STRING:
      quoted = pgr_quote (
          (const char *) (opcode == PGR_OP_BYTE ? &instruction->byte : instruction->literal),
          instruction->value, FALSE);
      g_string_append_printf (out, " %s", quoted);
      break;
    case PGR_OP_WORD:
      quoted = pgr_quote ((const char *) instruction->word->bytes, instruction->value, FALSE);
      g_string_append_printf (out, " %s", quoted);
      break;
    case PGR_OP_DISPATCH:
      append_table (out, program, instruction->table);
      break;
    case PGR_OP_CALL:
    case PGR_OP_VISIT:
      g_string_append_printf (out, " %s", instruction->callee->name);
      if (instruction->callee->level > 1)
        g_string_append_printf (out, ":%u", instruction->callee->level);
      break;
    case PGR_OP_NODE:
    case PGR_OP_TEXT_NODE:
    case PGR_OP_RETURN_NODE:
    case PGR_OP_WRAP:
    case PGR_OP_LEAF:
      g_string_append_printf (out, " %s",
                              pgr_catalog_type (program->catalog, instruction->value)->name);
      break;
    case PGR_OP_FIELD_LAST:
      g_string_append_printf (out, " %s",
                              (const char *) program->catalog->fields->pdata[instruction->value]);
      break;
    default:
      if (instruction->set != NULL && opcode != PGR_OP_CHOICE && opcode != PGR_OP_REPEAT_ANY)
        append_set (out, &instruction->set->bytes);
      break;
    }
}

char *
pgr_list_program (const PgrProgram *program)
{
  static const char *const names[] = { PGR_FAST_OPCODES (NAME_FAST) PGR_SLOW_OPCODES (NAME_SLOW)
                                           PGR_FUSED_OPCODES (NAME_FUSED) };
  GString *out = g_string_new (NULL);
  const char *rule = NULL;

  for (guint32 i = PGR_N_STUBS; i < program->length; i++)
    {
      const PgrInstruction *instruction = &program->code[i];

      if (pgr_program_origin (program, instruction)->name != rule)
        {
          rule = pgr_program_origin (program, instruction)->name;
          g_string_append_printf (out, "# %s\n", rule);
        }
      g_string_append_printf (out, "%6u  %s", i, names[instruction->opcode]);
      append_operands (out, program, instruction);
      if (instruction->target != program->code)
        g_string_append_printf (out, " -> %u", (guint) (instruction->target - program->code));
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}
