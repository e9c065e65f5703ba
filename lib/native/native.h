/* Decides when a program is worth translating, and runs it in whichever form it has. */
#pragma once

#include "machine/machine.h"

/* A PgrRunFunc. It may start in the interpreter and end in native code; nothing else tells. */
void pgr_run_natively (PgrMachine *machine, const PgrInstruction *start);
