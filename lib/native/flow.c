/* The ways from one instruction to another, and what is known along them. */
#include "native/translator.h"

void
pgr_owe (PgrTranslator *t, gint32 owed)
{
  if (t->owed != owed)
    EMIT (LEA, WORK, MEM (WORK, t->owed - owed));
  t->owed = owed;
}

void
pgr_load_byte (PgrTranslator *t)
{
  if (t->has_byte)
    return;
  pgr_x86_load_number (&t->code, NEXT_BYTE, PGR_END_OF_INPUT);
  EMIT (CMP, POSITION, REG (LENGTH));

  guint32 at_end = pgr_x86_skip (&t->code, X86_NOT_BELOW);
  EMIT (LOAD8, NEXT_BYTE, INDEXED (INPUT, POSITION, 1, 0));
  pgr_x86_end_skip (&t->code, at_end);
  t->has_byte = TRUE;
}

void
pgr_count_steps (PgrTranslator *t, PgrX86Binary lea, PgrRegister reg)
{
  pgr_x86_binary (&t->code, lea, reg, INDEXED (WORK, POSITION, 1, t->owed));
}

void
pgr_may_reach (PgrTranslator *t, const PgrInstruction *target, PgrShape *shape, PgrOutlook outlook)
{
  PgrSite *site = pgr_site (t, target);

  if (target < t->program->code + PGR_N_STUBS)
    return;
  if (site->shape == NULL)
    site->shape = shape;
  site->outlook.bytes = pgr_byteset_union (site->outlook.bytes, outlook.bytes);
  site->outlook.at_end |= outlook.at_end;
}

static PgrX86Label
land (PgrTranslator *t, PgrLanding *landing)
{
  if (landing->label == 0)
    *landing = (PgrLanding){ pgr_x86_label (&t->code), t->owed };
  pgr_owe (t, landing->owed);
  return landing->label;
}

PgrX86Label
pgr_way_to_fail (PgrTranslator *t)
{
  if (t->shape->failure.label == 0)
    g_ptr_array_add (t->failing, t->shape);
  return land (t, &t->shape->failure);
}

PgrX86Label
pgr_way_to (PgrTranslator *t, const PgrInstruction *target, PgrOutlook outlook)
{
  /* A detour may still go through its door. */
  pgr_may_reach (t, target, t->shape, outlook);
  if (target->opcode == PGR_OP_FAIL)
    return pgr_way_to_fail (t);
  pgr_load_byte (t);
  return land (t, &pgr_site (t, target)->landing);
}

void
pgr_go (PgrTranslator *t, const PgrInstruction *target)
{
  EMIT_JUMP (X86_ALWAYS, pgr_way_to (t, target, t->outlook));
  t->shape = NULL;
}

void
pgr_fail (PgrTranslator *t)
{
  EMIT_JUMP (X86_ALWAYS, pgr_way_to_fail (t));
  t->shape = NULL;
}

PgrX86Label
pgr_set_aside (PgrTranslator *t, PgrAside aside)
{
  aside.label = pgr_x86_label (&t->code);
  aside.owed = t->owed;
  if (aside.instruction == NULL)
    aside.instruction = t->instruction;
  g_array_append_val (t->asides, aside);
  return aside.label;
}

void
pgr_write_detour (PgrTranslator *t, const PgrAside *aside)
{
  pgr_owe (t, 0);
  EMIT (LEA, RDX, pgr_instruction_operand (t, aside->instruction));
  EMIT_JUMP (X86_ALWAYS, pgr_operation_label (t, aside->operation));
}

PgrX86Label
pgr_detour (PgrTranslator *t, PgrOperation operation)
{
  return pgr_set_aside (t, (PgrAside){ .write = pgr_write_detour, .operation = operation });
}
