/* Generates the instructions that write the log of the tree. */
#include "compiler/codegen.h"
#include "log/record.h"

static gboolean
is_leaf (const PgrCodegen *codegen, const PgrExpr *node)
{
  return (codegen->passes & PGR_PASS_LEAVES) && !node->items[0]->facts.logs;
}

gboolean
pgr_is_plain_parent (const PgrCodegen *codegen, const PgrExpr *expr)
{
  return (codegen->passes & PGR_PASS_LEAVES) && expr->kind == PGR_EXPR_NODE
         && !is_leaf (codegen, expr) && !expr->items[0]->facts.has_text;
}

/* The token in a body of the form < text > rest, where nothing else is logged; or NULL. */
static const PgrExpr *
leading_token (const PgrExpr *body)
{
  const PgrExpr *first =
      body->kind == PGR_EXPR_SEQUENCE && body->n_items > 0 ? body->items[0] : body;

  for (guint i = 1; first != body && i < body->n_items; i++)
    if (body->items[i]->facts.logs)
      return NULL;
  return first->kind == PGR_EXPR_TEXT && !first->items[0]->facts.logs ? first : NULL;
}

static void
generate_node (PgrCodegen *codegen, const PgrExpr *node, PgrStart start)
{
  PgrAssembler *assembler = codegen->assembler;
  const PgrExpr *body = node->items[0];

  /* A jump along a growth run moves the start of a node, so its token cannot be kept relative. */
  gboolean may_fold = body->facts.has_text && !body->facts.in_cycle;
  const PgrExpr *token =
      may_fold && (codegen->passes & PGR_PASS_LEAVES) ? leading_token (body) : NULL;

  if (token == NULL && !is_leaf (codegen, node))
    {
      pgr_generate_marked (codegen, node, start, may_fold ? PGR_OP_TEXT_NODE : PGR_OP_NODE,
                           node->value);
      return;
    }
  pgr_emit (assembler, PGR_OP_LEAF, PGR_FAILURE)->value = node->value;
  pgr_generate_expr (codegen, token != NULL ? token->items[0] : body,
                     (PgrStart){ start.next, PGR_FAILURE });
  pgr_emit (assembler, PGR_OP_LEAF_END, PGR_FAILURE);
  if (token == NULL)
    return;
  for (guint i = 1; token != body && i < body->n_items; i++)
    pgr_generate_expr (codegen, body->items[i], PGR_ANYWHERE);
  pgr_emit (assembler, PGR_OP_TOKEN_END, PGR_FAILURE);
}

static void
generate_field (PgrCodegen *codegen, const PgrExpr *field, PgrStart start)
{
  const PgrFacts *facts = &field->items[0]->facts;

  if (facts->makes != PGR_MAKES_ONE || facts->has_text || !(codegen->passes & PGR_PASS_FIELDS))
    {
      pgr_generate_marked (codegen, field, start, PGR_OP_GROUP,
                           pgr_kind_with_field (PGR_KIND_FIELD_GROUP, field->value));
      return;
    }
  pgr_generate_expr (codegen, field->items[0], start);
  pgr_emit (codegen->assembler, PGR_OP_FIELD_LAST, PGR_FAILURE)->value = field->value;
}

void
pgr_generate_for_tree (PgrCodegen *codegen, const PgrExpr *expr, PgrStart start)
{
  if (expr->kind == PGR_EXPR_WRAP)
    {
      PgrInstruction *wrap = pgr_emit (codegen->assembler, PGR_OP_WRAP, PGR_FAILURE);

      wrap->value = expr->value;
      wrap->mark = codegen->frames - codegen->growth_mark;
    }
  else if (expr->kind == PGR_EXPR_NODE || expr->kind == PGR_EXPR_ERROR)
    generate_node (codegen, expr, start);
  else if (expr->kind == PGR_EXPR_TEXT)
    pgr_generate_marked (codegen, expr, start, PGR_OP_GROUP, PGR_KIND_TEXT);
  else if (!expr->items[0]->facts.logs)
    pgr_generate_expr (codegen, expr->items[0], start);
  else if (expr->kind == PGR_EXPR_FIELD)
    generate_field (codegen, expr, start);
  else
    pgr_generate_marked (codegen, expr, start, expr->value != 0 ? PGR_OP_GROUP : PGR_OP_DROP,
                         PGR_KIND_HIDDEN);
}
