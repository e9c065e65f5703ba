/* What the files of the core stage share while they lower a grammar. */
#pragma once

#include "core/lower.h"
#include "tokens/inventory.h"

typedef enum
{
  PGR_IN_RULE,
  PGR_IN_TOKEN,     /* no white space is skipped */
  PGR_IN_DIRECTIVE, /* %whitespace or %word: nor are there nodes, word checks or expectations */
  PGR_N_CONTEXTS,
} PgrContext;

/* What has been marked around an expression, in a program that marks tokens or gaps. */
typedef enum
{
  PGR_INSIDE_NOTHING,
  PGR_INSIDE_TOKEN, /* or anything else in which there is nothing to mark */
  PGR_INSIDE_GAP,
  PGR_INSIDE_COMMENT,
  PGR_N_INSIDES,
} PgrInside;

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
  GHashTable *shared;       /* closed argument → PgrExpr *, by context and by inside */
  GHashTable *types;        /* definition or syntax → type + 1 */
  GHashTable *fields;       /* name → field */
  GHashTable *captures;     /* name → slot + 1 */
  GHashTable *expectations; /* description → number */
  GQueue pending;           /* of PgrPlace: rules whose bodies are still to be lowered */
  guint64 work;
  guint nesting;

  PgrInventory *inventory; /* NULL unless tokens or gaps are marked */
  GHashTable *marks;       /* definition → type, by PgrMark */
  GHashTable *sites;       /* syntax of a recovery → the kind of its node */
} PgrLowering;

/* Where an expression stands. */
typedef struct
{
  PgrRule *rule;
  const PgrDefinition *definition;
  PgrSyntax *const *arguments;
  PgrContext context;
  PgrInside inside;
  PgrSpotFlags stance;

  /* It has been lowered before, inside something else. All programs number their recovery sites
   * alike, so a copy adds none. */
  gboolean is_copy;
} PgrPlace;

static inline gboolean
pgr_lowering_explains (const PgrLowering *lowering, const PgrPlace *place)
{
  return (lowering->flags & PGR_LOWER_EXPLAIN) != 0 && place->context != PGR_IN_DIRECTIVE;
}

/* lower.c */
PgrExpr *pgr_lower_syntax (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax);
PgrExpr *pgr_lower_unmarked (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax);
PgrExpr *pgr_drop (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr);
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

/* marks.c */
PgrExpr *pgr_lower_marked (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax);
PgrExpr *pgr_mark_with_node (PgrLowering *lowering, const PgrDefinition *rule, PgrMark mark,
                             PgrExpr *expr);
PgrExpr *pgr_mark_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *terminal,
                            PgrExpr *expr);
PgrInside pgr_inside_of_callee (const PgrLowering *lowering, const PgrPlace *callee);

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

/* terminal-rules.c */
PgrExpr *pgr_call_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                            PgrExpr *expr);

/* repetitions.c */
PgrExpr *pgr_lower_repetition (PgrLowering *lowering, const PgrPlace *place,
                               const PgrSyntax *syntax);

/* expectations.c */
PgrExpr *pgr_miss (PgrLowering *lowering, guint32 expectation, PgrSpot spot);

/* Each of these returns @expr itself where failures are not explained. */
PgrExpr *pgr_expect_terminal (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *syntax,
                              PgrExpr *expr);
PgrExpr *pgr_expect_backreference (PgrLowering *lowering, const PgrPlace *place,
                                   const PgrSyntax *syntax, PgrExpr *expr);
PgrExpr *pgr_expect_predicate (PgrLowering *lowering, const PgrPlace *place,
                               const PgrSyntax *syntax, PgrExpr *expr);
PgrExpr *pgr_expect_optional (PgrLowering *lowering, const PgrPlace *place, const PgrSyntax *item,
                              PgrExpr *expr);
PgrExpr *pgr_expect_rule (PgrLowering *lowering, const PgrPlace *place, PgrExpr *expr);
PgrExpr *pgr_expect_recovery (PgrLowering *lowering, const PgrPlace *place, PgrExpectation site,
                              PgrExpr *expr);
