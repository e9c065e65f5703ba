/* Takes an input to its tokens, by a parse whose only nodes are their marks. */
#pragma once

#include "engine/parse.h"
#include "tree/row.h"

struct _PegratTokens
{
  int references;
  PegratGrammar *grammar; /* it owns the names */
  GBytes *text;
  PgrVector row; /* of PgrToken */
  PgrBudget budget;
};

/* Leaves the diagnostics in @report, and the error too if it returns NULL. */
PegratTokens *pgr_tokenize (const PgrOptions *options, GBytes *bytes, PgrReport *report);
void pgr_tokens_free (PegratTokens *tokens);

static inline const PgrToken *
pgr_token_at (const PegratTokens *tokens, guint32 index)
{
  return pgr_vector_at (&tokens->row, PgrToken, index);
}

guint32 pgr_token_end (const PegratTokens *tokens, guint32 index);

/* The index of the token that has the byte at @offset; their count if there is none. */
guint32 pgr_tokens_find (const PegratTokens *tokens, gsize offset);
