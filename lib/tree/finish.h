/* Passes over an assembled tree. */
#pragma once

#include "log/record.h"
#include "support/budget.h"

/* Gives first children the field that their parent's type has for them. */
void pgr_name_first_children (PgrVector *records, const PgrCatalog *catalog);

/* Replaces each node that has one child and no text of its own by that child, which takes its
 * field too. FALSE when memory has run out. */
gboolean pgr_collapse (PgrVector *records, const PgrCatalog *catalog, PgrBudget *budget);

guint32 pgr_count_nodes (const PgrVector *records);
