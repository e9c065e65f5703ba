/* What a parse gave, stated in the ways that its case uses, so that lines can be held to lines. */
#pragma once

#include "testing/cases.h"

typedef struct
{
  GPtrArray *lines[PGR_N_CLAIMS];
} PgrResult;

typedef struct
{
  guint line;
  guint column;
  const char *message;
} PgrFoundError;

/* @errors is an array of PgrFoundError. @outline and @parse_string are the tree in those formats,
 * or NULL if there is no tree. */
PgrResult *pgr_result_new (const PgrCase *item, const GArray *errors, const char *outline,
                           const GString *parse_string);
void pgr_result_free (PgrResult *result);

/* Returns NULL if @result is what @item claims. */
char *pgr_result_compare (const PgrResult *result, const PgrCase *item);

/* Returns @text with the claims of its cases changed to @results, where those are not NULL. Every
 * other byte stays. */
GBytes *pgr_rewrite_cases (GBytes *text, const GPtrArray *cases, PgrResult *const *results);
