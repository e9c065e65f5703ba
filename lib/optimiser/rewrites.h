/* The passes over the core. A local one gets an expression whose items are already rewritten, and
 * returns it or a replacement with its facts. Expressions are shared, so none is changed. */
#pragma once

#include "analysis/facts.h"

typedef struct
{
  PgrCore *core;
  PgrPool *pool;
  guint *uses;         /* by rule: its calls in reachable rules */
  gboolean *ready;     /* by rule: its body has been rewritten */
  guint64 copied;      /* expressions that inlining has added */
  const PgrRule *rule; /* the one being rewritten */
} PgrRewriter;

void pgr_turn_growth_into_loops (PgrCore *core);

PgrExpr *pgr_inline (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_flatten (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_fold_classes (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_factor_suffix (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_extract_span (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_build_trie (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_mute_predicate (PgrRewriter *rewriter, PgrExpr *expr);
PgrExpr *pgr_push_field (PgrRewriter *rewriter, PgrExpr *expr);

typedef PgrExpr *(*PgrMapFunc) (gpointer data, PgrExpr *expr);

/* Returns @expr with @function applied to each item. */
PgrExpr *pgr_map_items (PgrPool *pool, PgrExpr *expr, PgrMapFunc function, gpointer data);

/* A sequence or choice like @model, of @items. */
PgrExpr *pgr_relist (PgrPool *pool, const PgrExpr *model, const GPtrArray *items);
