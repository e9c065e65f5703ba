/* The inference rules of the paper, carried out as they are written. It has no memo and no
 * analysis: every rule is taken to be left-recursive. It shares no code with the library. */
#pragma once

#include "model.h"

/* Matches the first rule against a prefix of @input, and sets @parse to the parse string, or to
 * NULL for a failure. Returns FALSE if that would take too long. The model must not be beyond it.
 */
gboolean reference_match (const Model *model, const char *input, char **parse);
