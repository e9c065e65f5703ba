/* Takes the marks of gaps out of an assembled tree. */
#pragma once

#include "log/record.h"
#include "support/budget.h"

/* With @trim, each node then ends with its last token. The nodes that were made in a gap go to the
 * innermost node that still reaches over them. FALSE when memory has run out. */
gboolean pgr_resolve_gaps (PgrVector *records, const PgrCatalog *catalog, gboolean trim,
                           PgrBudget *budget);
