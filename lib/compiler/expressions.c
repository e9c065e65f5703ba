/* Generates terminals, sequences, predicates and loops, and hands on the other kinds. */
#include "analysis/facts.h"
#include "compiler/codegen.h"

enum
{
  MOST_FOLLOWERS = 16
};

gboolean
pgr_guards (const PgrCodegen *codegen, const PgrExpr *expr)
{
  return (codegen->passes & PGR_PASS_GUARDS) && pgr_can_guard (expr);
}

static void
push_frame (PgrCodegen *codegen)
{
  codegen->frames++;
  codegen->program->most_frames = MAX (codegen->program->most_frames, codegen->frames);
}

void
pgr_generate_in_frame (PgrCodegen *codegen, const PgrExpr *expr, const PgrByteSet *next)
{
  push_frame (codegen);
  pgr_generate_expr (codegen, expr, (PgrStart){ next, PGR_FAILURE });
  codegen->frames--;
}

void
pgr_generate_attempt (PgrCodegen *codegen, const PgrExpr *expr, const PgrByteSet *next,
                      PgrLabel failure)
{
  if (pgr_guards (codegen, expr)
      && (next == NULL || !pgr_byteset_within (*next, expr->facts.first)))
    {
      pgr_emit_with_set (codegen->assembler, PGR_OP_TRY, expr->facts.first, failure);
      next = &expr->facts.first;
    }
  else
    pgr_emit (codegen->assembler, PGR_OP_CHOICE, failure);
  pgr_generate_in_frame (codegen, expr, next);
}

void
pgr_generate_marked (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start, PgrOpcode opcode,
                     guint32 value)
{
  pgr_emit (codegen->assembler, PGR_OP_MARK, PGR_FAILURE);
  pgr_generate_in_frame (codegen, expr->items[0], start.next);
  pgr_emit (codegen->assembler, opcode, PGR_FAILURE)->value = value;
}

static void
generate_literal (PgrCodegen *codegen, const PgrExpr *expr, PgrLabel miss)
{
  PgrInstruction *instruction =
      pgr_emit (codegen->assembler, expr->literal.length == 1 ? PGR_OP_BYTE : PGR_OP_STRING, miss);

  instruction->byte = expr->literal.bytes[0];
  instruction->value = expr->literal.length;
  if (expr->literal.length > 1)
    instruction->literal = memcpy (
        pgr_pool_alloc (codegen->program->pool, MAX (expr->literal.length, sizeof (guint64))),
        expr->literal.bytes, expr->literal.length);
}

PgrCharset
pgr_keep_charset (PgrCodegen *codegen, PgrCharset set)
{
  set.ranges = pgr_pool_copy (codegen->program->pool, set.ranges, set.length * sizeof *set.ranges);
  return set;
}

static void
generate_class (PgrCodegen *codegen, const PgrExpr *expr, PgrLabel miss)
{
  static const PgrOpcode by_width[] = { PGR_OP_SET, PGR_OP_WIDE_SET, PGR_OP_CLASS };
  PgrInstruction *instruction =
      pgr_emit_with_set (codegen->assembler, by_width[expr->class.width], expr->facts.first, miss);

  if (instruction->opcode == PGR_OP_CLASS)
    {
      PgrCharset set = expr->class.set;
      PgrCharset *kept = g_hash_table_lookup (codegen->classes, set.ranges);

      if (kept == NULL)
        {
          kept = pgr_pool_object (codegen->program->pool, PgrCharset);
          *kept = pgr_keep_charset (codegen, set);
          g_hash_table_insert (codegen->classes, (gpointer) set.ranges, kept);
        }
      instruction->class = kept;
    }
}

/* Only an option makes use of what follows it, at the end of however many sequences and choices. */
static gboolean
may_end_in_option (const PgrExpr *expr)
{
  return expr->kind == PGR_EXPR_CHOICE || expr->kind == PGR_EXPR_SEQUENCE;
}

/* Sets @bytes to the follow of the item before @index, and returns it; or NULL. */
static const PgrByteSet *
find_follow (const PgrExpr *sequence, guint index, const PgrByteSet *last, PgrByteSet *bytes)
{
  *bytes = PGR_NO_BYTES;
  for (guint i = index; i < sequence->n_items; i++)
    {
      const PgrFacts *facts = &sequence->items[i]->facts;

      if (i - index == MOST_FOLLOWERS || facts->notes || facts->in_cycle)
        return NULL;
      *bytes = pgr_byteset_union (*bytes, facts->first);
      if (!facts->nullable)
        return bytes;
    }
  if (last == NULL)
    return NULL;
  *bytes = pgr_byteset_union (*bytes, *last);
  return bytes;
}

static void
generate_sequence (PgrCodegen *codegen, const PgrExpr *sequence, PgrStart start)
{
  const PgrByteSet *last = start.follow;

  for (guint i = 0; i < sequence->n_items; start = PGR_ANYWHERE)
    {
      guint length = pgr_word_length (codegen, sequence->items + i, sequence->n_items - i);
      const PgrExpr *item = sequence->items[i];
      PgrByteSet follow;

      if (length > 0)
        {
          pgr_generate_word (codegen, sequence->items + i, length, start.miss);
          i += length;
          continue;
        }
      i++;
      start.follow = may_end_in_option (item) ? find_follow (sequence, i, last, &follow) : NULL;
      pgr_generate_expr (codegen, item, start);
    }
}

static void
generate_predicate (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;
  const PgrExpr *item = expr->items[0];

  if (pgr_guards (codegen, item) && item->facts.sure)
    {
      pgr_emit_with_set (assembler, expr->kind == PGR_EXPR_AND ? PGR_OP_TEST : PGR_OP_TEST_NOT,
                         item->facts.first, start.miss);
      return;
    }

  PgrLabel after = pgr_new_label (assembler);
  pgr_generate_attempt (codegen, item, start.next, expr->kind == PGR_EXPR_AND ? start.miss : after);
  if (expr->kind == PGR_EXPR_AND)
    pgr_emit (assembler, PGR_OP_BACK_COMMIT, after);
  else
    pgr_emit (assembler, PGR_OP_FAIL_TWICE, PGR_FAILURE);
  pgr_place_label (assembler, after);
}

/* @mark is as in the instruction. */
static void
generate_loop (PgrCodegen *codegen, const PgrExpr *body, guint mark)
{
  PgrAssembler *assembler = codegen->assembler;
  gboolean guarded = pgr_guards (codegen, body);

  if (pgr_expr_is_byte_test (body) && (codegen->passes & PGR_PASS_SPANS))
    {
      PgrInstruction *span =
          pgr_emit_with_set (assembler, PGR_OP_SPAN, body->facts.first, PGR_FAILURE);

      span->opcode = span->set->suits_words ? PGR_OP_RANGE_SPAN : PGR_OP_SPAN;
      span->value = codegen->program->n_expressions++;
      return;
    }

  PgrLabel again = pgr_new_label (assembler);
  PgrLabel after = pgr_new_label (assembler);
  guint32 source = assembler->source;
  pgr_emit_with_set (assembler, guarded ? PGR_OP_TRY : PGR_OP_CHOICE, body->facts.first, after);
  pgr_place_label (assembler, again);
  pgr_generate_in_frame (codegen, body, guarded ? &body->facts.first : NULL);
  assembler->source = source;

  PgrInstruction *repeat = pgr_emit_with_set (
      assembler, guarded ? PGR_OP_REPEAT : PGR_OP_REPEAT_ANY, body->facts.first, again);
  repeat->value = codegen->program->n_expressions++;
  PgrBindingUse use = pgr_loop_binding_use (body);
  repeat->bindings = pgr_pool_copy (codegen->program->pool, &use, sizeof use);
  repeat->mark = mark;
  pgr_place_label (assembler, after);
}

static void
generate_growth (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  guint outer_mark = codegen->growth_mark;

  /* Only a WRAP needs the mark. */
  if (!expr->items[1]->facts.logs && (codegen->passes & PGR_PASS_LEAVES))
    {
      pgr_generate_expr (codegen, expr->items[0], (PgrStart){ start.next, start.miss });
      generate_loop (codegen, expr->items[1], 0);
      return;
    }
  pgr_emit (codegen->assembler, PGR_OP_MARK, PGR_FAILURE);
  push_frame (codegen);
  pgr_generate_expr (codegen, expr->items[0], (PgrStart){ start.next, PGR_FAILURE });
  codegen->growth_mark = codegen->frames;
  generate_loop (codegen, expr->items[1], 1);
  codegen->growth_mark = outer_mark;
  codegen->frames--;
  pgr_emit (codegen->assembler, PGR_OP_UNMARK, PGR_FAILURE);
}

void
pgr_generate_expr (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;

  if (expr->range.end != 0)
    assembler->source = expr->range.start;
  switch (expr->kind)
    {
    case PGR_EXPR_LITERAL:
      generate_literal (codegen, expr, start.miss);
      break;
    case PGR_EXPR_CLASS:
      generate_class (codegen, expr, start.miss);
      break;
    case PGR_EXPR_SEQUENCE:
      generate_sequence (codegen, expr, start);
      break;
    case PGR_EXPR_CHOICE:
      pgr_generate_choice (codegen, expr, start);
      break;
    case PGR_EXPR_STAR:
      generate_loop (codegen, expr->items[0], 0);
      break;
    case PGR_EXPR_GROW:
      generate_growth (codegen, expr, start);
      break;
    case PGR_EXPR_AND:
    case PGR_EXPR_NOT:
      generate_predicate (codegen, expr, start);
      break;
    case PGR_EXPR_CALL:
      pgr_generate_call (codegen, expr);
      break;
    case PGR_EXPR_PROGRESS:
      if (expr->items[0]->facts.nullable)
        pgr_generate_marked (codegen, expr, start, PGR_OP_PROGRESS, 0);
      else
        pgr_generate_expr (codegen, expr->items[0], start);
      break;
    case PGR_EXPR_CAPTURE:
      pgr_generate_marked (codegen, expr, start, PGR_OP_CAPTURE, expr->value);
      break;
    case PGR_EXPR_CAPTURE_SCOPE:
      pgr_generate_marked (codegen, expr, start, PGR_OP_FORGET_CAPTURES, 0);
      break;
    case PGR_EXPR_BACKREFERENCE:
      pgr_emit (assembler, PGR_OP_BACKREFERENCE, start.miss)->value = expr->value;
      break;
    case PGR_EXPR_NODE:
    case PGR_EXPR_TEXT:
    case PGR_EXPR_FIELD:
    case PGR_EXPR_DROP:
    case PGR_EXPR_ERROR:
    case PGR_EXPR_WRAP:
      pgr_generate_for_tree (codegen, expr, start);
      break;
    case PGR_EXPR_SHORTCUT:
      pgr_emit (assembler, PGR_OP_SHORTCUT, PGR_FAILURE)->value = expr->value;
      break;
    case PGR_EXPR_BASE:
    case PGR_EXPR_ONWARD:
      pgr_generate_part (codegen, expr, start);
      break;
    case PGR_EXPR_CUT:
    case PGR_EXPR_CUT_SCOPE:
    case PGR_EXPR_UNLESS_CUT:
    case PGR_EXPR_ALIGNED:
    case PGR_EXPR_INDENTED:
    case PGR_EXPR_COLUMN_SCOPE:
    case PGR_EXPR_ONE_LINE:
      pgr_generate_scoped (codegen, expr, start);
      break;
    default:
      pgr_generate_noting (codegen, expr, start);
      break;
    }
}
