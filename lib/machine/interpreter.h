/* The interpreter in pieces, for native code to share the work with it. */
#pragma once

#include "machine/operations.h"

/* Carries out an instruction whose step has been counted. Returns the next one, or NULL at the end
 * of the run. */
typedef const PgrInstruction *(*PgrOperation) (PgrMachine *machine,
                                               const PgrInstruction *instruction);

/* The operation for any instruction. */
const PgrInstruction *pgr_interpret_one (PgrMachine *machine, const PgrInstruction *instruction);

/* Those for a CALL that is not plain, and for a CLASS at a longer character that may be in it. */
const PgrInstruction *pgr_op_call (PgrMachine *machine, const PgrInstruction *instruction);
const PgrInstruction *pgr_op_wide_class (PgrMachine *machine, const PgrInstruction *instruction);

/* As pgr_interpret(), but if it gets past the next poll, it returns the next instruction. */
const PgrInstruction *pgr_interpret_until_poll (PgrMachine *machine, const PgrInstruction *start);
