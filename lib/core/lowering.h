/* What the files of the core stage share while they lower a grammar. */
#pragma once

#include "core/lower.h"

typedef enum
{
  PGR_IN_RULE,
  PGR_IN_TOKEN,     /* no white space is skipped */
  PGR_IN_DIRECTIVE, /* %whitespace or %word: nor are there nodes, word checks or expectations */
  PGR_N_CONTEXTS,
} PgrContext;

typedef struct
{
  const PgrNotation *notation;
  const PgrDefinition *start;
  PgrLowerFlags flags;
  PgrProblem *problem;
  PgrCore *core;
  PgrPool *pool;

  GHashTable *arguments;    /* the set of closed expressions, each kept once */
  GHashTable *instances;    /* definition, or closed use with arguments → Instance */
  GHashTable *shared;       /* closed argument → PgrExpr *[PGR_N_CONTEXTS] */
  GHashTable *types;        /* definition or syntax → type + 1 */
  GHashTable *fields;       /* name → field */
  GHashTable *captures;     /* name → slot + 1 */
  GHashTable *expectations; /* description → number */
  GQueue pending;           /* of PgrPlace: rules whose bodies are still to be lowered */
  guint64 work;
  guint nesting;
} PgrLowering;

/* Where an expression stands. */
typedef struct
{
  PgrRule *rule;
  const PgrDefinition *definition;
  PgrSyntax *const *arguments;
  PgrContext context;
} PgrPlace;

static inline gboolean
pgr_lowering_explains (const PgrLowering *lowering, const PgrPlace *place)
{
  return (lowering->flags & PGR_LOWER_EXPLAIN) != 0 && place->context != PGR_IN_DIRECTIVE;
}

/* lower.c */
PgrExpr *pgr_lower_syntax (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax);
PgrExpr *pgr_lower_body (PgrLowering *lowering, const PgrPlace *place);
PgrExpr *pgr_lower_token (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *inside,
                          gboolean is_text);
PgrExpr *pgr_wrap_for_tree (PgrLowering *lowering, const PgrPlace *place, PgrExprKind kind,
                            guint32 value, PgrExpr *expr);

/* nodes.c; @maker is the definition or the syntax that the node's type is kept under. */
PgrExpr *pgr_make_node (PgrLowering *lowering, const PgrPlace *place, gconstpointer maker,
                        const char *name, PgrExpr *expr);
PgrExpr *pgr_lower_alternative (PgrLowering *lowering, const PgrPlace *place,
                                const PgrSyntax *alternative);
PgrExpr *pgr_name_alternative (PgrLowering *lowering, const PgrPlace *place,
                               const PgrSyntax *alternative, PgrExpr *expr);
PgrExpr *pgr_lower_leaf (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax);

/* instances.c */
PgrExpr *pgr_lower_use (PgrLowering *lowering, const PgrDefinition *definition, PgrContext context);
PgrExpr *pgr_lower_reference (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *use);
PgrExpr *pgr_lower_parameter (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *use);
guint pgr_argument_hash (gconstpointer key);
gboolean pgr_argument_equal (gconstpointer a, gconstpointer b);

/* terminals.c */
PgrExpr *pgr_lower_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax);
PgrExpr *pgr_skip_whitespace_after (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr);

/* cuts.c: the last two leave alone what is not in a choice, and any grammar with no cut. */
PgrExpr *pgr_lower_cut (PgrLowering *lowering);
PgrExpr *pgr_unless_cut (PgrLowering *lowering, const PgrSyntax *list, guint index, PgrExpr *item);
PgrExpr *pgr_scope_cuts (PgrLowering *lowering, const PgrSyntax *list, PgrExpr *expr);

/* columns.c */
typedef struct
{
  PgrExpr *item;
  PgrExpr *body; /* if not NULL, what the loop should repeat in place of the item */
} PgrColumnLoop;

PgrExpr *pgr_lower_column_test (PgrLowering *lowering, const PgrPlace *place,
                                const PgrSyntax *syntax);
PgrExpr *pgr_scope_columns (PgrLowering *lowering, const PgrPlace *place, PgrExpr *body);
PgrColumnLoop pgr_lower_column_loop (PgrLowering *lowering, const PgrPlace *place,
                                     const PgrSyntax *repetition);

/* repetitions.c */
PgrExpr *pgr_lower_repetition (PgrLowering *lowering, const PgrPlace *place,
                               const PgrSyntax *syntax);

/* expectations.c: each returns @expr itself where failures are not explained. */
PgrExpr *pgr_expect_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                              PgrExpr *expr);
PgrExpr *pgr_expect_predicate (PgrLowering *lowering, const PgrPlace *place,
                               const PgrSyntax *syntax, PgrExpr *expr);
PgrExpr *pgr_expect_optional (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *item,
                              PgrExpr *expr);
PgrExpr *pgr_expect_rule (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr);
PgrExpr *pgr_expect_recovery (PgrLowering *lowering, const PgrPlace *place, PgrExpectation site,
                              PgrExpr *expr);
