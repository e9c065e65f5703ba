/* Turns the tree of a repaired text into a tree of the original. */
#pragma once

#include "compiler/program.h"
#include "recovery/patch.h"

/* Moves the ranges of @records, the assembled tree that @program made, to the original text, and
 * adds an ERROR node for what each edit skipped and a MISSING node for what it assumed, and counts
 * them in @n_nodes. FALSE when memory has run out. */
gboolean pgr_graft (PgrVector *records, const PgrProgram *program, const PgrPatch *patch,
                    guint32 *n_nodes);
