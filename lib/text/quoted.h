/* Strings as JSON, C, TOML, SQL and CSV write them. */
#pragma once

#include "support/problem.h"

#include <pegrat/pegrat.h>

typedef struct
{
  const char *input;
  PgrRange text;   /* the string, with or without its quotes */
  PgrRange around; /* where else the quotes may be */
  PegratQuoting quoting;
  gboolean allows_nul;
} PgrQuoted;

/* Writes the value to @value, which has room for as many bytes as the text has: no escape is
 * shorter than what it stands for. Returns the length, or sets @problem. */
gsize pgr_read_quoted (const PgrQuoted *quoted, char *value, PgrProblem *problem);

/* @text is UTF-8. */
char *pgr_quote_as (const char *text, PegratQuoting quoting);
