/* Ties each use of a name to its definition. */
#pragma once

#include "notation/syntax.h"

gboolean pgr_resolve_names (PgrNotation *notation, PgrProblem *problem);

/* Says that there is no rule called @name, and suggests the nearest one. */
char *pgr_describe_undefined_rule (const PgrNotation *notation, const char *name);
