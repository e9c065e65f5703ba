/* The core language: what is left of the notation once its conveniences are spelt out. */
#pragma once

#include "support/byteset.h"
#include "support/charset.h"
#include "support/problem.h"

typedef enum
{
  /* The paper's expressions. An empty sequence is ε, and an empty choice fails. */
  PGR_EXPR_LITERAL,
  PGR_EXPR_CLASS,
  PGR_EXPR_SEQUENCE,
  PGR_EXPR_CHOICE,
  PGR_EXPR_STAR,
  PGR_EXPR_AND,
  PGR_EXPR_NOT,
  PGR_EXPR_CALL,     /* value: the precedence level */
  PGR_EXPR_PROGRESS, /* fails where its item consumes nothing */

  /* The tree. */
  PGR_EXPR_NODE,  /* value: the node's kind */
  PGR_EXPR_TEXT,  /* its match is the text of the node around it */
  PGR_EXPR_FIELD, /* value: the field */
  PGR_EXPR_DROP,  /* value: whether the grammar recovers from errors */
  PGR_EXPR_ERROR, /* a node for a recovered error; value: its kind */

  /* Captures; value: the slot. */
  PGR_EXPR_CAPTURE,
  PGR_EXPR_BACKREFERENCE,
  PGR_EXPR_CAPTURE_SCOPE,

  /* Only where a failure is being explained; value: the expectation. */
  PGR_EXPR_MISS,    /* notes its expectation and fails */
  PGR_EXPR_EXPECT,  /* a token: its expectation replaces those noted at its edge */
  PGR_EXPR_QUIET,   /* nothing is expected inside; value: whether it is a & */
  PGR_EXPR_CONTEXT, /* the misses inside are known to lie within it; value: its spot */

  /* The cut. A choice of the author's is in a scope, and its later alternatives ask first. */
  PGR_EXPR_CUT,
  PGR_EXPR_CUT_SCOPE,
  PGR_EXPR_UNLESS_CUT,

  /* Columns. A test compares the one here with the one at which the scope around it began. */
  PGR_EXPR_ALIGNED,
  PGR_EXPR_INDENTED,
  PGR_EXPR_COLUMN_SCOPE,
  PGR_EXPR_ONE_LINE, /* fails where its item takes a line end */

  /* Made by analysis: the parts on the left edge of a cycle; value: the part's number. */
  PGR_EXPR_BASE,   /* it cannot reach the cycle's entries */
  PGR_EXPR_ONWARD, /* it can, and is a part only when it starts beyond them */

  /* Made by the optimiser: a base, then a step for as long as it advances (value: how many nodes it
   * leaves). A WRAP in the step makes a node (value: its kind) around all since the base began. */
  PGR_EXPR_GROW,
  PGR_EXPR_WRAP,

  /* Made last, by guide/shortcuts.c; value: the loop. */
  PGR_EXPR_SHORTCUT,
} PgrExprKind;

typedef enum
{
  PGR_CLASS_NARROW,   /* every member is one byte long */
  PGR_CLASS_ALL_WIDE, /* it has every longer character, so the first byte still decides */
  PGR_CLASS_SOME_WIDE,
} PgrClassWidth;

enum
{
  PGR_MAKES_NONE = 1,
  PGR_MAKES_ONE = 2,
  PGR_MAKES_MANY = 4
};

/* What analysis knows of an expression. A "may" fact errs towards true, the others towards false.
 */
typedef struct
{
  PgrByteSet first; /* the bytes that a match which consumes may start with */
  guint may_match : 1;
  guint nullable : 1;
  guint makes : 3;      /* how many nodes it may leave */
  guint logs : 1;       /* it may add to the log of the tree */
  guint has_text : 1;   /* it may give text to the node around it */
  guint captures : 1;   /* it may read or write a binding: a capture or a column */
  guint cuts : 1;       /* it may cut the choice that it is in */
  guint notes : 1;      /* it may note an expectation, or cut, before it consumes */
  guint calls : 1;      /* it has a call */
  guint in_cycle : 1;   /* it may look at the L entries of the cycle that it is in */
  guint infallible : 1; /* it always matches */
  guint sure : 1;       /* it matches, and consumes, whenever the next byte is in `first` */
} PgrFacts;

typedef struct PgrExpr PgrExpr;
typedef struct PgrRule PgrRule;

struct PgrExpr
{
  PgrExprKind kind;
  guint32 value;
  guint32 size; /* of the tree below, which may share parts */
  guint n_items;
  PgrExpr **items;
  PgrRange range; /* in the grammar, where the author wrote this; otherwise empty */
  union
  {
    struct
    {
      const guint8 *bytes;
      guint32 length;
    } literal;
    struct
    {
      PgrCharset set;
      PgrClassWidth width;
    } class;
    struct
    {
      PgrRule *rule;
      gboolean internal; /* it may be made at the position of an L entry of the callee's cycle */
      gboolean bounded;  /* it is the paper's Aⁿ */
    } call;
    guint32 spot; /* of a miss */
  };
  PgrFacts facts;
};

PgrExpr *pgr_expr_new (PgrPool *pool, PgrExprKind kind, guint32 value, PgrExpr *const *items,
                       guint n_items);
PgrExpr *pgr_expr_rebuild (PgrPool *pool, const PgrExpr *model, PgrExpr *const *items,
                           guint n_items);
PgrExpr *pgr_expr_leaf (PgrPool *pool, PgrExprKind kind, guint32 value);
PgrExpr *pgr_expr_wrap (PgrPool *pool, PgrExprKind kind, guint32 value, PgrExpr *item);
PgrExpr *pgr_expr_pair (PgrPool *pool, PgrExprKind kind, PgrExpr *first, PgrExpr *second);

/* A sequence or a choice of the expressions in @items; a single one stands for itself. */
PgrExpr *pgr_expr_list (PgrPool *pool, PgrExprKind kind, const GPtrArray *items);
PgrExpr *pgr_expr_literal (PgrPool *pool, gconstpointer bytes, guint32 length);
PgrExpr *pgr_expr_class (PgrPool *pool, PgrCharset set, gboolean over_bytes);
PgrExpr *pgr_expr_call (PgrPool *pool, PgrRule *rule, guint32 level);

#define pgr_expr_empty(pool) pgr_expr_leaf (pool, PGR_EXPR_SEQUENCE, 0)
#define pgr_expr_fail(pool) pgr_expr_leaf (pool, PGR_EXPR_CHOICE, 0)

static inline gboolean
pgr_expr_is_empty (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_SEQUENCE && expr->n_items == 0;
}

/* @expr without the mark that analysis puts on a base. */
static inline PgrExpr *
pgr_expr_unmarked (PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_BASE ? expr->items[0] : expr;
}

/* Whether this is a class that the first byte of a character decides. */
static inline gboolean
pgr_expr_is_byte_test (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_CLASS && expr->class.width != PGR_CLASS_SOME_WIDE;
}
