/* What a program that explains has found out. */
#pragma once

#include "support/budget.h"

/* What failed at the farthest position. */
typedef struct
{
  guint32 position;
  PgrVector expected; /* of guint32: twice the expectation, plus 1 if only its message counts */
  guint8 *listed;     /* by the same number */
  PgrVector tokens;   /* one record for each open EXPECT */
  guint quiet;
} PgrNotes;

void pgr_notes_clear (PgrNotes *notes, PgrBudget *budget);
