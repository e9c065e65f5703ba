/* The ways between C and the code: in, out, and through an operation. */
#include "native/translator.h"

static const PgrRegister saved[] = { RBX, RBP, R12, R13, R14, R15 };

PgrX86Label
pgr_operation_label (PgrTranslator *t, PgrOperation operation)
{
  PgrX86Label label = GPOINTER_TO_UINT (g_hash_table_lookup (t->operations, operation));

  if (label == 0)
    {
      label = pgr_x86_label (&t->code);
      g_hash_table_insert (t->operations, operation, GUINT_TO_POINTER (label));
    }
  return label;
}

/* Loads the machine's registers and goes to the instruction in RAX, or returns if that is NULL. */
static void
write_entrance (PgrTranslator *t, PgrX86Label exit)
{
  EMIT_NUMBER (CMP, REG (RAX), 0);
  EMIT_JUMP (X86_EQUAL, exit);
  EMIT (LOAD, RDX, REG (RAX));
  EMIT (LOAD, INPUT, IN_MACHINE (job.input));
  EMIT (LOAD32, LENGTH, IN_MACHINE (job.length));
  EMIT (LOAD32, POSITION, IN_MACHINE (position));
  EMIT (LOAD, TOP, IN_MACHINE (top));
  EMIT (LOAD, WORK, IN_MACHINE (steps));
  EMIT (SUB, WORK, REG (POSITION));
  EMIT (LOAD, CALLS_LEFT, IN_MACHINE (calls_left));
  EMIT (LOAD, RECORDS, IN_MACHINE (log.records.data));
  EMIT (LOAD32, N_RECORDS, IN_MACHINE (log.records.length));
  pgr_x86_load_number (&t->code, PROGRAM, (guintptr) t->program->code);
  pgr_x86_load_address (&t->code, DATA, t->data_label);
  EMIT (LOAD, DOORS, REG (DATA));
  EMIT (SUB, DOORS, REG (PROGRAM));

  pgr_x86_place (&t->code, t->go_to);
  t->has_byte = FALSE;
  pgr_load_byte (t);
  EMIT (SUB, WORK, AT_DOOR (RDX, owed));
  EMIT_UNARY (JMP, AT_DOOR (RDX, code));
}

/* Calls the operation in RAX for the instruction in RDX. */
static void
write_operation_call (PgrTranslator *t)
{
  EMIT (ADD, WORK, REG (POSITION));
  EMIT (STORE, WORK, IN_MACHINE (steps));
  EMIT (STORE32, POSITION, IN_MACHINE (position));
  EMIT (STORE, TOP, IN_MACHINE (top));
  EMIT (STORE, CALLS_LEFT, IN_MACHINE (calls_left));
  EMIT (STORE32, N_RECORDS, IN_MACHINE (log.records.length));
  EMIT (LOAD, RDI, REG (MACHINE));
  EMIT (LOAD, RSI, REG (RDX));
  EMIT_UNARY (CALL, REG (RAX));
}

/* One more push than the saved registers aligns the stack for calls. */
static guint32
write_function (PgrTranslator *t, PgrX86Label entrance, PgrX86Label exit)
{
  guint32 start = t->code.length;

  for (guint i = 0; i < G_N_ELEMENTS (saved); i++)
    EMIT_UNARY (PUSH, REG (saved[i]));
  EMIT_UNARY (PUSH, REG (RAX));
  EMIT (LOAD, MACHINE, REG (RDI));
  EMIT (LOAD, RAX, REG (RSI));
  EMIT_JUMP (X86_ALWAYS, entrance);

  pgr_x86_place (&t->code, exit);
  EMIT_UNARY (POP, REG (RAX));
  for (guint i = G_N_ELEMENTS (saved); i-- > 0;)
    EMIT_UNARY (POP, REG (saved[i]));
  pgr_x86_plain (&t->code, X86_RET);
  return start;
}

PgrGates
pgr_write_gates (PgrTranslator *t)
{
  PgrX86Label call = pgr_x86_label (&t->code);
  PgrX86Label entrance = pgr_x86_label (&t->code);
  PgrX86Label exit = pgr_x86_label (&t->code);
  PgrGates gates = { .run = write_function (t, entrance, exit) };

  gates.after_call = t->code.length;
  EMIT_JUMP (X86_NOT_BELOW, t->go_to);
  pgr_write_search (t);

  pgr_x86_place (&t->code, t->slow_call);
  EMIT_NUMBER (ADD, REG (RDX), -(gint32) sizeof (PgrInstruction));
  EMIT_JUMP (X86_ALWAYS, pgr_operation_label (t, pgr_op_call));

  gates.interpret = t->code.length;
  EMIT_NUMBER (ADD, REG (WORK), 1);
  EMIT_JUMP (X86_ALWAYS, pgr_operation_label (t, pgr_interpret_one));

  GHashTableIter operations;
  g_hash_table_iter_init (&operations, t->operations);
  for (gpointer operation, label; g_hash_table_iter_next (&operations, &operation, &label);)
    {
      pgr_x86_place (&t->code, GPOINTER_TO_UINT (label));
      pgr_x86_load_number (&t->code, RAX, (guintptr) operation);
      EMIT_JUMP (X86_ALWAYS, call);
    }
  pgr_x86_place (&t->code, call);
  write_operation_call (t);
  pgr_x86_place (&t->code, entrance);
  write_entrance (t, exit);
  return gates;
}
