#include "edges.h"

#define PICK(dice, array) (array)[roll (dice, G_N_ELEMENTS (array))]

typedef struct
{
  Dice *dice;
  Model *model;
  EdgeFeatures features;
  gboolean has_levels;
  int rule;
} Maker;

static const char sugar[] = "_same(X) <- X\n"
                            "%word <- [c]+\n"
                            "%left 'a'\n%prefix 'b'\n%nonassoc 'c'\n"
                            "Ops <- Ops 'a' Ops / 'b' Ops / Ops 'c' Ops / 'é' / 'aa'\n";

static const char sugar_with_names[] = "_same(X) <- X\n"
                                       "%right 'a'\n%postfix 'b'\n"
                                       "Ops <- Ops 'a' Ops -> Pair / Ops @'b' / 'c'\n";

static gboolean
sometimes (const Maker *maker, EdgeFeatures feature, int once_in)
{
  return (maker->features & feature) && roll (maker->dice, once_in) == once_in - 1;
}

static ModelExpr *
node (Maker *maker, ModelKind kind, ModelExpr *first, ModelExpr *second)
{
  return model_add (maker->model,
                    (ModelExpr){ .kind = kind, .first = first, .second = second, .most = -1 });
}

static ModelExpr *
with_text (Maker *maker, ModelKind kind, const char *text)
{
  return model_add (maker->model, (ModelExpr){ .kind = kind, .text = text });
}

static ModelExpr *
option (Maker *maker, ModelExpr *item)
{
  ModelExpr *expr = node (maker, MODEL_REPEAT, item, NULL);

  expr->most = 1;
  return expr;
}

static ModelExpr *
terminal (Maker *maker)
{
  static const char *const letters[] = { "a", "a", "a", "b", "b", "c", "ab" };
  static const char *const blanks[] = { " ", "\n", "\n ", "a \n" };
  static const char *const sweets[] = { "('a' | 'ab')", "'A'i", "Ops", "[^b]" };
  int shape = roll (maker->dice, 8);

  if (sometimes (maker, EDGES_SUGAR, 10))
    return with_text (maker, MODEL_VERBATIM, PICK (maker->dice, sweets));
  if (sometimes (maker, EDGES_COLUMNS, 3))
    return node (maker, MODEL_REPEAT, with_text (maker, MODEL_CLASS, PICK (maker->dice, blanks)),
                 NULL);
  if (shape < 6)
    return with_text (maker, MODEL_LITERAL, PICK (maker->dice, letters));
  return with_text (maker, shape == 6 ? MODEL_CLASS : MODEL_ANY, "ab");
}

static ModelExpr *
call (Maker *maker)
{
  Dice *dice = maker->dice;
  int rule = roll (dice, 2) == 0 ? maker->rule : roll (dice, maker->model->n_rules);

  return model_add (maker->model,
                    (ModelExpr){ .kind = MODEL_CALL,
                                 .number = rule,
                                 .level = maker->has_levels ? 1 + roll (dice, 3) : 1 });
}

static ModelExpr *
column_test (Maker *maker)
{
  return node (maker, roll (maker->dice, 2) == 0 ? MODEL_ALIGNED : MODEL_INDENTED, NULL, NULL);
}

static ModelExpr *
decorate (Maker *maker, ModelExpr *expr)
{
  static const ModelKind for_trees[] = { MODEL_FIELD, MODEL_TOKEN, MODEL_DROP, MODEL_REPEAT };
  static const ModelKind for_captures[] = { MODEL_CAPTURE, MODEL_CAPTURE, MODEL_CAPTURE,
                                            MODEL_SCOPE, MODEL_BACKREFERENCE };
  Dice *dice = maker->dice;
  ModelKind kind;

  if (sometimes (maker, EDGES_CUTS, 6))
    return node (maker, MODEL_SEQUENCE, expr, node (maker, MODEL_CUT, NULL, NULL));
  if (sometimes (maker, EDGES_COLUMNS, 12))
    return node (maker, MODEL_SEQUENCE, column_test (maker), expr);

  if (sometimes (maker, EDGES_TREES, 4))
    kind = PICK (dice, for_trees);
  else if (sometimes (maker, EDGES_CAPTURES, 5))
    kind = PICK (dice, for_captures);
  else if (sometimes (maker, EDGES_LABELS, 6))
    kind = MODEL_RECOVER;
  else if (sometimes (maker, EDGES_NAMES, 10))
    kind = MODEL_LEAF;
  else if (sometimes (maker, EDGES_SUGAR, 10))
    kind = MODEL_ARGUMENT;
  else
    return expr;

  expr = node (maker, kind, expr, terminal (maker));
  expr->number = roll (dice, 2);
  expr->least = roll (dice, 3);
  expr->most = expr->least + 1 + roll (dice, 3);
  return decorate (maker, expr);
}

/* Often leaves @item as it is, and otherwise makes of it something that may be empty. */
static ModelExpr *
vary (Maker *maker, ModelExpr *item, int sides)
{
  static const ModelKind kinds[] = { MODEL_AND, MODEL_NOT, MODEL_REPEAT };
  int shape = roll (maker->dice, sides);

  item = decorate (maker, item);
  if (shape < (int) G_N_ELEMENTS (kinds))
    return decorate (maker, node (maker, kinds[shape], item, NULL));
  return shape < 5 ? option (maker, item) : item;
}

static ModelExpr *
then (Maker *maker, ModelExpr *first, ModelExpr *second)
{
  return node (maker, MODEL_SEQUENCE, first, second);
}

static ModelExpr *
column_loop (Maker *maker)
{
  ModelExpr *item = roll (maker->dice, 4) == 0 ? call (maker) : terminal (maker);

  item = then (maker, item, terminal (maker));
  item = then (maker, column_test (maker), item);
  if (roll (maker->dice, 2) == 0)
    item = then (maker, terminal (maker), item);
  return node (maker, MODEL_REPEAT, item, NULL);
}

static ModelExpr *
tail (Maker *maker)
{
  if (sometimes (maker, EDGES_COLUMNS, 2))
    return column_loop (maker);

  ModelExpr *first = vary (maker, roll (maker->dice, 4) == 0 ? call (maker) : terminal (maker), 20);
  return roll (maker->dice, 4) == 0 ? then (maker, first, tail (maker)) : first;
}

static ModelExpr *
left_edge (Maker *maker)
{
  Dice *dice = maker->dice;
  ModelExpr *use = call (maker);
  int shape = roll (dice, 10);

  if (shape < 2)
    use = node (maker, shape == 0 ? MODEL_SEQUENCE : MODEL_CHOICE, use, terminal (maker));
  use = vary (maker, use, shape < 2 ? 6 : 14);

  switch (roll (dice, 10))
    {
    case 0:
      return then (maker, decorate (maker, with_text (maker, MODEL_LITERAL, "")), use);
    case 1:
    case 2:
      return then (maker, vary (maker, terminal (maker), 5), use);
    case 3:
      return then (maker, use, left_edge (maker));
    case 4: /* the use is reached in some steps only */
      return then (maker,
                   node (maker, roll (dice, 2) == 0 ? MODEL_AND : MODEL_NOT,
                         then (maker, call (maker), terminal (maker)), NULL),
                   use);
    default:
      return use;
    }
}

static ModelExpr *
alternative (Maker *maker, gboolean is_last)
{
  int shape = roll (maker->dice, 12);
  ModelExpr *head;

  if (shape >= (is_last || (maker->features & EDGES_COLUMNS) ? 9 : 3))
    {
      head = left_edge (maker);
      return roll (maker->dice, 6) == 0 ? head : then (maker, head, tail (maker));
    }
  if (shape == 0)
    return decorate (maker, with_text (maker, MODEL_LITERAL, ""));
  head = decorate (maker, terminal (maker));
  if (shape == 1 || shape == 3)
    return then (maker, head, call (maker));
  return shape % 2 == 0 ? then (maker, head, tail (maker)) : head;
}

static ModelExpr *
alternatives (Maker *maker, int count)
{
  ModelExpr *first = alternative (maker, count == 1);

  if (sometimes (maker, EDGES_NAMES, 4))
    first = node (maker, MODEL_NAMED, first, NULL);
  return count > 1 ? node (maker, MODEL_CHOICE, first, alternatives (maker, count - 1)) : first;
}

Model *
generate_edge_model (Dice *dice, EdgeFeatures features)
{
  Maker maker = { dice, model_new (), features, roll (dice, 5) == 4 };
  Model *model = maker.model;

  model->n_rules = 1 + roll (dice, MODEL_MOST_RULES - 1);
  model->skips_blanks = sometimes (&maker, EDGES_TREES, 4);
  if (features & EDGES_SUGAR)
    {
      model->more_rules = features & EDGES_NAMES ? sugar_with_names : sugar;
      model->beyond_reference = TRUE;
    }
  for (; maker.rule < model->n_rules; maker.rule++)
    {
      model->hidden[maker.rule] = sometimes (&maker, EDGES_TREES, 4);
      model->bodies[maker.rule] = alternatives (&maker, 1 + roll (dice, 3) + (maker.rule == 0));
    }
  return model;
}
