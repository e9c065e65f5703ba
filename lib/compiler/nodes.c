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

/* The token in a body of the form !a &b < text > rest, where nothing else is logged. Returns its
 * index, or -1. */
static int
find_leading_token (PgrExpr *const *items, guint n_items)
{
  guint index = 0;

  while (index < n_items
         && (items[index]->kind == PGR_EXPR_NOT || items[index]->kind == PGR_EXPR_AND))
    index++;
  if (index == n_items || items[index]->kind != PGR_EXPR_TEXT || items[index]->items[0]->facts.logs)
    return -1;
  for (guint i = index + 1; i < n_items; i++)
    if (items[i]->facts.logs)
      return -1;
  return (int) index;
}

static void
generate_leaf (PgrCodegen *codegen, guint32 kind, const PgrExpr *body, const PgrByteSet *next)
{
  pgr_emit (codegen->assembler, PGR_OP_LEAF, PGR_FAILURE)->value = kind;
  pgr_generate_expr (codegen, body, (PgrStart){ next, PGR_FAILURE });
  pgr_emit (codegen->assembler, PGR_OP_LEAF_END, PGR_FAILURE);
}

/* Returns FALSE if the body of @node has no leading token. */
static gboolean
generate_token_leaf (PgrCodegen *codegen, const PgrExpr *node, PgrStart start)
{
  const PgrExpr *body = node->items[0];
  PgrExpr *const *items = body->kind == PGR_EXPR_SEQUENCE ? body->items : node->items;
  int n_items = body->kind == PGR_EXPR_SEQUENCE ? (int) body->n_items : 1;
  int token = find_leading_token (items, n_items);

  for (int i = 0; token >= 0 && i < n_items; i++)
    if (i == token)
      generate_leaf (codegen, node->value, items[i]->items[0], start.next);
    else
      pgr_generate_expr (codegen, items[i],
                         (PgrStart){ i < token ? start.next : NULL, PGR_FAILURE });
  if (token >= 0)
    pgr_emit (codegen->assembler, PGR_OP_TOKEN_END, PGR_FAILURE);
  return token >= 0;
}

static void
generate_node (PgrCodegen *codegen, const PgrExpr *node, PgrStart start)
{
  const PgrExpr *body = node->items[0];

  /* A jump along a growth run moves the start of a node, so its token cannot be kept relative. */
  gboolean may_fold = body->facts.has_text && !body->facts.in_cycle;

  if (is_leaf (codegen, node))
    generate_leaf (codegen, node->value, body, start.next);
  else if (!may_fold || !(codegen->passes & PGR_PASS_LEAVES)
           || !generate_token_leaf (codegen, node, start))
    pgr_generate_marked (codegen, node, start, may_fold ? PGR_OP_TEXT_NODE : PGR_OP_NODE,
                         node->value);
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
