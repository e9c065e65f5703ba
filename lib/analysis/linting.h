/* What the files that look for warnings share. Each search errs towards silence. */
#pragma once

#include "analysis/graph.h"
#include "analysis/lint.h"

/* What the next byte tells of an expression. */
typedef struct
{
  PgrByteSet takes; /* before these it surely matches, and consumes */
  PgrByteSet empty; /* before these it may match without consuming */
  gboolean empty_at_end;
} PgrOutlook;

typedef struct
{
  const PgrNotation *notation;
  const PgrDefinition *other_start; /* or NULL */
  const PgrCore *core;
  GArray *findings;
  PgrOutlook *outlooks; /* by rule */
} PgrLinter;

/* The result is good until the next one is added. */
PgrProblem *pgr_lint_add (PgrLinter *linter, PegratSeverity severity, PgrRange range,
                          const char *format, ...) G_GNUC_PRINTF (4, 5);

#define pgr_warn(linter, range, ...)                                                               \
  pgr_lint_add (linter, PEGRAT_SEVERITY_WARNING, range, __VA_ARGS__)

/* Whether @expr only marks its item, for the machine's sake. */
static inline gboolean
pgr_is_mark (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_BASE || expr->kind == PGR_EXPR_ONWARD
         || expr->kind == PGR_EXPR_UNLESS_CUT || expr->kind == PGR_EXPR_CUT_SCOPE
         || expr->kind == PGR_EXPR_COLUMN_SCOPE;
}

static inline const PgrExpr *
pgr_without_marks (const PgrExpr *expr)
{
  while (pgr_is_mark (expr))
    expr = expr->items[0];
  return expr;
}

/* outlook.c; @order has the rules with callees first. */
void pgr_find_outlooks (PgrLinter *linter, const guint *order);
PgrOutlook pgr_outlook_of (const PgrLinter *linter, const PgrExpr *expr);

/* shadowing.c: the alternatives of @choice that an earlier one leaves no chance. */
void pgr_lint_alternatives (PgrLinter *linter, const PgrExpr *choice);

/* Whether @first surely matches wherever the sequence of @items does. */
gboolean pgr_matches_first (const PgrExpr *first, PgrExpr *const *items, guint n_items);

/* starving.c: what a loop or white space before it leaves nothing for. */
void pgr_lint_starving (PgrLinter *linter, const PgrGraph *calls);

/* blanks.c: white space that is skipped where it is not meant to be, or the other way. */
void pgr_lint_blanks (PgrLinter *linter);

/* needless.c: rules, fields, operators and characters that can have no effect. */
void pgr_lint_needless (PgrLinter *linter);
