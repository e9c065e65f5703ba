/* The part of the notes that says where in the grammar, and within what, each miss happened. */
#pragma once

#include "machine/machine.h"

/* Returns FALSE when memory has run out. */
gboolean pgr_note_detail (PgrMachine *machine, guint32 spot);
