/* Finds the literals that are words. It takes the machine to tell, so the reader cannot. */
#pragma once

#include "notation/syntax.h"

gboolean pgr_find_words (PgrNotation *notation, PgrProblem *problem);
