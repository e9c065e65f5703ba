/* Lines and columns as %aligned and %indented see them, in constant time however long a line is. */
#pragma once

#include "support/budget.h"

/* All count from 0. */
typedef struct
{
  guint32 offset;
  guint32 line_start; /* as an offset */
  guint32 column;     /* with a tab stop every 8 */
  guint32 characters; /* the same, were a tab as wide as any other character */
} PgrColumn;

/* Starts as zeroes. */
typedef struct
{
  PgrVector landmarks; /* of PgrColumn: evenly spaced, as far as any has been asked for */
  PgrColumn last;      /* that was asked for */

  /* The first test whose outcome rested on the width of a tab: its offset plus 1, or 0. */
  guint32 tab_dependent;
} PgrColumns;

/* For input that has changed from @offset on. */
void pgr_columns_forget (PgrColumns *columns, guint32 offset);

/* Leaves what the tests have found. */
void pgr_columns_clear (PgrColumns *columns, PgrBudget *budget);
