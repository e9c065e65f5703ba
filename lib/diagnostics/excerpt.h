/* The line that a diagnostic shows. */
#pragma once

#include "text/source.h"

/* Sets @line to the text around @offset, trimmed and escaped, and @margin to the blanks that put a
 * caret under @offset. Tabs stay tabs in both, so they line up at any tab width. */
void pgr_excerpt (const PgrSource *source, guint32 offset, char **line, char **margin);
