/* The paper's table L, as the machine keeps it. entries.h has what is in it. */
#pragma once

#include "support/interner.h"

/* The roles of a cycle's members, for each nest of entries that has come up. Only a cache. */
typedef struct
{
  PgrInterner nests;
  PgrVector offsets; /* of guint32, by nest less 1: where its roles start */
  PgrVector roles;
} PgrRoleCache;

typedef struct
{
  PgrVector entries;
  PgrVector run_points;
  guint32 current;  /* the entry whose step is running: an index in entries plus 1, or 0 */
  guint32 end_name; /* of the position, while that step is on its left edge but has moved */
} PgrTable;

void pgr_table_clear (PgrTable *table, PgrRoleCache *cache, PgrBudget *budget);
