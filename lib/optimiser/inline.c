/* Replaces a call by the rule's body. The call that closes a recursion stays, as its callee is not
 * ready, and so does any call to a left-recursive rule, which needs its entry in L. */
#include "optimiser/rewrites.h"

enum
{
  LARGEST_SHARED_BODY = 48,
  LARGEST_POPULAR_BODY = 16,
  FEW_USES = 8,
  LARGEST_SINGLE_USE = 300,
  MOST_COPIED = 100000
};

PgrExpr *
pgr_inline (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_CALL)
    return expr;

  const PgrRule *rule = expr->call.rule;
  guint uses = rewriter->uses[rule->index];
  guint largest = uses == 1          ? LARGEST_SINGLE_USE
                  : uses <= FEW_USES ? LARGEST_SHARED_BODY
                                     : LARGEST_POPULAR_BODY;
  if (!rewriter->ready[rule->index] || rule->cycle != 0 || rule->body->size > largest
      || rewriter->copied > MOST_COPIED)
    return expr;
  rewriter->copied += rule->body->size;
  return rule->body;
}
