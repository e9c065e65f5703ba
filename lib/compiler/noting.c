/* Generates the instructions that take notes. */
#include "compiler/codegen.h"

void
pgr_generate_noting (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;

  switch (expr->kind)
    {
    case PGR_EXPR_MISS:
      pgr_emit (assembler, PGR_OP_MISS, start.miss)->value = expr->value;
      break;
    case PGR_EXPR_EXPECT:
      pgr_emit (assembler, PGR_OP_EXPECT, PGR_FAILURE);
      pgr_generate_watched (codegen, expr, start, PGR_OP_EXPECT_MATCHED, PGR_OP_EXPECT_FAILED);
      break;
    default:
      pgr_emit (assembler, PGR_OP_QUIET, PGR_FAILURE);
      pgr_generate_watched (codegen, expr, start, PGR_OP_LOUD, PGR_OP_LOUD);
      break;
    }
}
