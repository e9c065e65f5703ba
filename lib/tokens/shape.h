/* What an expression looks like from outside: the evidence from which tokens and gaps are told. */
#pragma once

#include "notation/syntax.h"

/* Predicates consume nothing, so what is in them counts for none of these. */
typedef enum
{
  PGR_SHAPE_CONSUMES = 1 << 0,
  PGR_SHAPE_SOLID = 1 << 1,       /* it cannot match nothing */
  PGR_SHAPE_RECURSIVE = 1 << 2,   /* it reaches a cycle of rules */
  PGR_SHAPE_SEVERAL = 1 << 3,     /* it may match one terminal after another */
  PGR_SHAPE_LITERAL = 1 << 4,     /* it has a literal that is not blank */
  PGR_SHAPE_CLASS = 1 << 5,       /* it has a class that is more than a few signs or blanks */
  PGR_SHAPE_WIDE = 1 << 6,        /* it has a class of nearly everything */
  PGR_SHAPE_BLANK = 1 << 7,       /* it has a terminal of white space alone */
  PGR_SHAPE_LINE_END = 1 << 8,    /* one of those ends a line */
  PGR_SHAPE_INK = 1 << 9,         /* it has something that is neither white space nor a comment */
  PGR_SHAPE_COMMENT = 1 << 10,    /* it has a comment */
  PGR_SHAPE_PART = 1 << 11,       /* it uses a named rule of more than one character */
  PGR_SHAPE_MARKED = 1 << 12,     /* it has a < > */
  PGR_SHAPE_GAP_BEFORE = 1 << 13, /* it may start with a gap */
  PGR_SHAPE_GAP_INSIDE = 1 << 14,
  PGR_SHAPE_GAP_AFTER = 1 << 15,
  PGR_SHAPE_QUOTED = 1 << 16, /* nearly anything between two delimiters, or a choice of such */
  PGR_SHAPE_LOOSE = 1 << 17,  /* it has a wide class that no delimiters enclose */
  PGR_SHAPE_OPENED = 1 << 18, /* a mark and then nearly anything: in white space, one comment */
  PGR_SHAPE_REMARK = 1 << 19, /* the same, with a mark that comments usually have */
} PgrShape;

#define PGR_SHAPE_GAPS (PGR_SHAPE_GAP_BEFORE | PGR_SHAPE_GAP_INSIDE | PGR_SHAPE_GAP_AFTER)

typedef struct PgrShapes PgrShapes;

/* The closed arguments of the rule that an expression is in, or NULL. */
typedef PgrSyntax *const *PgrArguments;

PgrShapes *pgr_shapes_new (const PgrNotation *notation);
void pgr_shapes_free (PgrShapes *shapes);

/* These keep what they work out, so they are for one thread, while the grammar is lowered. */
PgrShape pgr_shape_of (PgrShapes *shapes, const PgrSyntax *syntax, PgrArguments arguments);
PgrShape pgr_shape_of_rule (PgrShapes *shapes, const PgrDefinition *definition);

/* Whether @definition reaches no cycle of rules, not even in a predicate. */
gboolean pgr_rule_is_finite (const PgrShapes *shapes, const PgrDefinition *definition);

/* Every rule of the grammar. */
const GPtrArray *pgr_shapes_rules (const PgrShapes *shapes);

static inline gboolean
pgr_shape_is_gap (PgrShape shape)
{
  return (shape & (PGR_SHAPE_CONSUMES | PGR_SHAPE_INK)) == PGR_SHAPE_CONSUMES;
}

/* Whether it is one literal or sign, or a choice of them, with at most a gap on either side. */
static inline gboolean
pgr_shape_is_literal (PgrShape shape)
{
  return (shape & PGR_SHAPE_INK)
         && !(shape & (PGR_SHAPE_SEVERAL | PGR_SHAPE_CLASS | PGR_SHAPE_RECURSIVE));
}
