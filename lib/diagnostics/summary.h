/* Boils all that was wanted down to the few things that a person would be told. */
#pragma once

#include "diagnostics/wanted.h"

/* Such as "')', ',' or an operator"; NULL if @list, of PgrWanted, is empty. */
char *pgr_summarise (const PgrFailure *failure, const GArray *list);
