/* Reads a file of test cases. docs/testing.md describes the format. */
#pragma once

#include "support/problem.h"

/* The ways to state a result, in the order in which they are written. */
typedef enum
{
  PGR_CLAIM_VERDICT,
  PGR_CLAIM_ERRORS,
  PGR_CLAIM_STRING,
  PGR_CLAIM_TREE,
  PGR_N_CLAIMS,
} PgrClaimKind;

/* One line of a result. */
typedef struct
{
  char *text;     /* as we would write it, so that equal claims are equal texts */
  PgrRange range; /* of the line in the file, with its line end */
} PgrClaim;

typedef struct
{
  char *name;
  guint32 line;
  char *start_rule;
  GPtrArray *switches; /* the names of the parser's properties to turn on */
  GString *input;
  GArray *claims[PGR_N_CLAIMS]; /* of PgrClaim */
  char *indentation;            /* of the root of its tree */
  guint32 end;                  /* of its last line that is not blank or a comment */
} PgrCase;

/* Returns the PgrCases, at least one, or NULL and a problem. */
GPtrArray *pgr_read_cases (const char *text, guint32 length, PgrProblem *problem);

static inline const PgrClaim *
pgr_case_claim (const PgrCase *item, PgrClaimKind kind, guint index)
{
  return &g_array_index (item->claims[kind], PgrClaim, index);
}
