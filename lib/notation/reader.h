/* The notation stage: from the text of a grammar to its syntax, with names resolved and operator
 * tables turned into levels. */
#pragma once

#include "notation/syntax.h"

/* @text is valid UTF-8. The code of @problem is a PegratGrammarError. */
PgrNotation *pgr_notation_read (const char *text, guint32 length, PgrProblem *problem);
