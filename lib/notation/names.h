/* Ties each use of a name to its definition. */
#pragma once

#include "notation/syntax.h"

gboolean pgr_resolve_names (PgrNotation *notation, PgrProblem *problem);

/* Says that there is no rule called @name, and suggests the nearest one. */
char *pgr_describe_undefined_rule (const PgrNotation *notation, const char *name);

/* The one of @names that @name is most likely a slip for, or NULL. */
const char *pgr_nearest_name (const char *name, const char *const *names, guint n_names);
