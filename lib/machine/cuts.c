/* The cut sets a flag that backtracking leaves alone. A choice that may have one starts with the
 * flag clear, tries no further alternative once it is set, and puts the old one back at its end. */
#include "machine/operations.h"

const PgrInstruction *
pgr_op_cut (PgrMachine *machine, const PgrInstruction *instruction)
{
  machine->cut = TRUE;
  return instruction + 1;
}

const PgrInstruction *
pgr_op_unless_cut (PgrMachine *machine, const PgrInstruction *instruction)
{
  return machine->cut ? instruction->target : instruction + 1;
}

/* The choice's mark is on top. */
const PgrInstruction *
pgr_op_cut_scope (PgrMachine *machine, const PgrInstruction *instruction)
{
  pgr_save_in_mark (machine->top, (PgrSaved){ .cut = machine->cut });
  machine->cut = FALSE;
  return instruction + 1;
}

const PgrInstruction *
pgr_op_cut_scope_matched (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrSaved saved = pgr_saved_in_mark (machine->top - 1);

  machine->cut = saved.cut != 0;
  return instruction + 1;
}

const PgrInstruction *
pgr_op_cut_scope_failed (PgrMachine *machine, const PgrInstruction *instruction)
{
  PgrSaved saved = pgr_saved_in_mark (machine->top);

  machine->cut = saved.cut != 0;
  return instruction + 1;
}
