/* Replaces a call by the rule's body. The call that closes a recursion stays, as its callee is not
 * ready, and so does any call to a left-recursive rule, which needs its entry in L. */
#include "optimiser/rewrites.h"

enum { LARGEST_SHARED_BODY = 64, LARGEST_SINGLE_USE = 300, MOST_COPIED = 100000 };

PgrExpr *
pgr_inline (PgrRewriter *rewriter, PgrExpr *expr)
{
  if (expr->kind != PGR_EXPR_CALL)
    return expr;

  const PgrRule *rule = expr->call.rule;
  guint largest = rewriter->uses[rule->index] == 1 ? LARGEST_SINGLE_USE : LARGEST_SHARED_BODY;
  if (!rewriter->ready[rule->index] || rule->cycle != 0 || rule->body->size > largest || rewriter->copied > MOST_COPIED)
    return expr;
  rewriter->copied += rule->body->size;
  return rule->body;
}
