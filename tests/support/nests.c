#include "nests.h"

static ModelExpr *
node (Model *model, ModelKind kind, ModelExpr *first, ModelExpr *second)
{
  return model_add (model, (ModelExpr){ .kind = kind, .first = first, .second = second });
}

static ModelExpr *
letter (Model *model, Dice *dice)
{
  static const char *const letters[] = { "b", "b", "c", "a" };

  return model_add (model,
                    (ModelExpr){ MODEL_LITERAL, letters[roll (dice, G_N_ELEMENTS (letters))] });
}

static ModelExpr *
call (Model *model, int rule)
{
  return model_add (model, (ModelExpr){ MODEL_CALL, .number = rule, .level = 1 });
}

/* One use of @rule, and a letter. */
static ModelExpr *
step (Model *model, Dice *dice, int rule)
{
  return node (model, MODEL_SEQUENCE, call (model, rule), letter (model, dice));
}

static ModelExpr *
alternative (Model *model, Dice *dice, int rule)
{
  ModelExpr *any_step = step (model, dice, roll (dice, model->n_rules));
  int shape = roll (dice, 6);

  if (shape < 2)
    return step (model, dice, rule);
  if (shape == 2)
    return any_step;
  return node (model, MODEL_SEQUENCE,
               node (model, shape == 3 ? MODEL_NOT : MODEL_AND, step (model, dice, rule), NULL),
               any_step);
}

Model *
generate_nest_model (Dice *dice)
{
  Model *model = model_new ();
  ModelExpr *run =
      node (model, MODEL_REPEAT, model_add (model, (ModelExpr){ MODEL_LITERAL, "a" }), NULL);

  run->least = roll (dice, 4) != 0;
  run->most = -1;
  model->n_rules = 2 + (roll (dice, 4) == 0);
  for (int rule = 0; rule < model->n_rules; rule++)
    {
      gboolean is_last = rule + 1 == model->n_rules;
      ModelExpr *body = is_last ? run : call (model, rule + 1);

      for (int count = roll (dice, 2) + 2 * is_last; count > 0; count--)
        body = node (model, MODEL_CHOICE, alternative (model, dice, rule), body);
      model->bodies[rule] = body;
    }
  return model;
}
