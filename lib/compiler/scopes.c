/* Generates the cut, the tests of columns, and the scopes that they refer to. */
#include "compiler/codegen.h"

static void
generate_cut_scope (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  pgr_emit (codegen->assembler, PGR_OP_MARK, PGR_FAILURE);
  pgr_emit (codegen->assembler, PGR_OP_CUT_SCOPE, PGR_FAILURE);
  codegen->frames++;
  pgr_generate_watched (codegen, expr, start, PGR_OP_CUT_SCOPE_MATCHED, PGR_OP_CUT_SCOPE_FAILED);
  codegen->frames--;
  pgr_emit (codegen->assembler, PGR_OP_UNMARK, PGR_FAILURE);
}

void
pgr_generate_scoped (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;

  switch (expr->kind)
    {
    case PGR_EXPR_CUT:
      pgr_emit (assembler, PGR_OP_CUT, PGR_FAILURE);
      break;
    case PGR_EXPR_UNLESS_CUT:
      pgr_emit (assembler, PGR_OP_UNLESS_CUT, start.miss);
      pgr_generate_expr (codegen, expr->items[0], start);
      break;
    case PGR_EXPR_CUT_SCOPE:
      generate_cut_scope (codegen, expr, start);
      break;
    case PGR_EXPR_COLUMN_SCOPE:
      pgr_emit (assembler, PGR_OP_MARK, PGR_FAILURE);
      pgr_emit (assembler, PGR_OP_COLUMN_SCOPE, PGR_FAILURE);
      pgr_generate_in_frame (codegen, expr->items[0], start.next);
      pgr_emit (assembler, PGR_OP_FORGET_COLUMN, PGR_FAILURE);
      break;
    case PGR_EXPR_ONE_LINE:
      pgr_generate_marked (codegen, expr, start, PGR_OP_ONE_LINE, 0);
      break;
    default:
      pgr_emit (assembler, expr->kind == PGR_EXPR_ALIGNED ? PGR_OP_ALIGNED : PGR_OP_INDENTED,
                start.miss);
      break;
    }
}
