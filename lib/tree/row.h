/* Turns a tree of marks into a row of tokens and gaps that covers its text. */
#pragma once

#include "tree/tree.h"

/* It ends where the next one starts. */
typedef struct
{
  guint32 start;
  PegratTokenKind kind;
  const char *rule;
} PgrToken;

/* Fills @tokens, which is empty. FALSE when memory has run out. */
gboolean pgr_list_tokens (const PegratTree *tree, PgrVector *tokens, PgrBudget *budget);
