/* Generates the instructions that take notes. */
#include "compiler/codegen.h"

void
pgr_generate_noting (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;
  PgrInstruction *miss;

  switch (expr->kind)
    {
    case PGR_EXPR_MISS:
      miss = pgr_emit (assembler, PGR_OP_MISS, start.miss);
      miss->value = expr->value;
      miss->spot = expr->spot;
      break;
    case PGR_EXPR_CONTEXT:
      pgr_emit (assembler, PGR_OP_ENTER, PGR_FAILURE)->value = expr->value;
      pgr_generate_watched (codegen, expr, start, PGR_OP_LEAVE_MATCHED, PGR_OP_LEAVE_FAILED);
      break;
    case PGR_EXPR_EXPECT:
      pgr_emit (assembler, PGR_OP_EXPECT, PGR_FAILURE);
      pgr_generate_watched (codegen, expr, start, PGR_OP_EXPECT_MATCHED, PGR_OP_EXPECT_FAILED);
      break;
    default:
      pgr_emit (assembler, PGR_OP_QUIET, PGR_FAILURE)->value = expr->value;
      pgr_generate_watched (codegen, expr, start, PGR_OP_LOUD, PGR_OP_LOUD);
      break;
    }
}
