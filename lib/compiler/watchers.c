/* Generates the kinds that act on both outcomes of their item. */
#include "compiler/codegen.h"

static void
emit_watcher (PgrCodegen *codegen, const PgrExpr *expr, PgrOpcode opcode)
{
  PgrInstruction *instruction = pgr_emit (codegen->assembler, opcode, PGR_FAILURE);

  instruction->value = expr->value;
  instruction->byte = expr->kind == PGR_EXPR_ONWARD;
}

void
pgr_generate_watched (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start, PgrOpcode matched,
                      PgrOpcode failed)
{
  PgrAssembler *assembler = codegen->assembler;
  PgrLabel failure = pgr_new_label (assembler);
  PgrLabel after = pgr_new_label (assembler);

  pgr_generate_attempt (codegen, expr->items[0], start.next, failure);
  emit_watcher (codegen, expr, matched);
  pgr_emit (assembler, PGR_OP_COMMIT, after);
  pgr_place_label (assembler, failure);
  emit_watcher (codegen, expr, failed);
  pgr_emit (assembler, PGR_OP_FAIL, PGR_FAILURE);
  pgr_place_label (assembler, after);
}

void
pgr_generate_part (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  emit_watcher (codegen, expr, PGR_OP_PART_STARTED);
  pgr_generate_watched (codegen, expr, start, PGR_OP_PART_MATCHED, PGR_OP_PART_FAILED);
}
