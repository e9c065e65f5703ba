/* The places in a grammar that a program which explains takes notes of. A miss is a terminal that
 * failed; a context is something that was being matched at the time. */
#pragma once

#include "notation/syntax.h"

typedef enum
{
  /* Misses. */
  PGR_ROLE_LITERAL,
  PGR_ROLE_CLASS,
  PGR_ROLE_BACKREFERENCE,
  PGR_ROLE_END,     /* !. */
  PGR_ROLE_REFUSAL, /* any other predicate */
  PGR_ROLE_CHAIN,   /* a second operator where %nonassoc allows one */
  PGR_ROLE_ALIGNED,
  PGR_ROLE_INDENTED,

  /* Probes: misses that are no failure of the parse, and never move the place of the error. */
  PGR_ROLE_AFTER_OPERATION, /* the end of a (Op b)?, where `syntax` cannot come again */
  PGR_ROLE_COMMENT_END,     /* what would end a comment in %whitespace */

  /* Contexts. */
  PGR_ROLE_RULE,
  PGR_ROLE_PAIR, /* from an opener to its closer, which is `text` */
  PGR_ROLE_LOOKAHEAD,
  PGR_ROLE_TOKEN,
  PGR_ROLE_GAP,
  PGR_ROLE_COMMENT,
} PgrSpotRole;

typedef enum
{
  /* How it stands in its rule. */
  PGR_SPOT_LEADS = 1 << 0,    /* the rule starts with it */
  PGR_SPOT_OPTIONAL = 1 << 1, /* it starts an option or an iteration */
  PGR_SPOT_INFIX = 1 << 2,    /* it follows an operand, as an operator does */
  PGR_SPOT_CLOSES = 1 << 3,

  /* What it is. */
  PGR_SPOT_LISTS = 1 << 4,       /* a rule that repeats something, and so is no name for one */
  PGR_SPOT_LITERALS = 1 << 5,    /* a rule that is a choice of literals */
  PGR_SPOT_QUOTED = 1 << 6,      /* a token between delimiters */
  PGR_SPOT_TAKES_SPACE = 1 << 7, /* a gap that a space is enough for */
  PGR_SPOT_ANY_CASE = 1 << 8,    /* a literal */
  PGR_SPOT_CONSTRUCT = 1 << 9,   /* a rule that nests, and that does not start with an option */
} PgrSpotFlags;

typedef struct
{
  PgrSpotRole role;
  PgrSpotFlags flags;
  const PgrDefinition *rule; /* that a context is a match of; or NULL */
  const char *text;          /* a literal's bytes and a NUL, or the rule that a token is in */
  guint32 length;
  guint32 value;           /* a back-reference's slot, or the length of a pair's opener */
  const PgrSyntax *syntax; /* a class, or an operator */
} PgrSpot;

static inline gboolean
pgr_spot_is_probe (const PgrSpot *spot)
{
  return spot->role == PGR_ROLE_AFTER_OPERATION || spot->role == PGR_ROLE_COMMENT_END;
}
