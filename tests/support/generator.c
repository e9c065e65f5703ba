#include "generator.h"

#define PICK(dice, array) (array)[roll (dice, G_N_ELEMENTS (array))]

typedef struct
{
  Dice *dice;
  Model *model;
  Dialect dialect;
  gboolean has_levels;
} Generator;

static const char *const letters[] = { "a", "a", "a", "b", "b", "b", "c", "é" };

int
roll (Dice *dice, int sides)
{
  if (dice->random != NULL)
    return g_rand_int_range (dice->random, 0, sides);
  if (dice->n_bytes == 0)
    return 0;
  dice->n_bytes--;
  return *dice->bytes++ % sides;
}

static ModelExpr *
node (Model *model, ModelKind kind, ModelExpr *head, ModelExpr *tail)
{
  return model_add (model, (ModelExpr){ .kind = kind, .first = head, .second = tail, .most = -1 });
}

static ModelExpr *
call (Generator *generator, int rule)
{
  return model_add (
      generator->model,
      (ModelExpr){ .kind = MODEL_CALL,
                   .number = rule,
                   .level = generator->has_levels ? 1 + roll (generator->dice, 3) : 1 });
}

static ModelExpr *
terminal (Generator *generator)
{
  static const char *const words[] = { "", "ab", "aa", "ba" };
  static const char *const classes[] = { "ab", "bc", "aé", "a" };
  Dice *dice = generator->dice;
  int choice = roll (dice, 10);

  if (choice < 8)
    return model_add (generator->model, (ModelExpr){ .kind = MODEL_LITERAL,
                                                     .text = choice < 6 ? PICK (dice, letters)
                                                                        : PICK (dice, words) });
  return model_add (generator->model, (ModelExpr){ .kind = choice == 8 ? MODEL_CLASS : MODEL_ANY,
                                                   .text = PICK (dice, classes) });
}

/* Sometimes puts one of the constructs that are not in the paper around @expr. */
static ModelExpr *
decorate (Generator *generator, ModelExpr *expr)
{
  static const ModelKind for_trees[] = { MODEL_FIELD, MODEL_FIELD, MODEL_TOKEN, MODEL_DROP,
                                         MODEL_REPEAT };
  static const ModelKind for_captures[] = { MODEL_CAPTURE, MODEL_CAPTURE, MODEL_BACKREFERENCE,
                                            MODEL_BACKREFERENCE, MODEL_SCOPE };
  Dice *dice = generator->dice;
  ModelKind kind = PICK (dice, for_trees);

  if (generator->dialect == DIALECT_PAPER || roll (dice, 4) != 3)
    return expr;
  if (generator->dialect != DIALECT_TREES && roll (dice, 2) == 0)
    kind = generator->dialect == DIALECT_CAPTURES ? PICK (dice, for_captures) : MODEL_RECOVER;
  expr = node (generator->model, kind, expr, terminal (generator));
  expr->number = roll (dice, 2);
  expr->least = roll (dice, 3);
  expr->most = expr->least + roll (dice, 4);
  return expr;
}

static ModelExpr *
expression (Generator *generator, int depth)
{
  static const ModelKind kinds[] = { MODEL_LITERAL,  MODEL_LITERAL,  MODEL_LITERAL, MODEL_LITERAL,
                                     MODEL_CALL,     MODEL_CALL,     MODEL_CALL,    MODEL_SEQUENCE,
                                     MODEL_SEQUENCE, MODEL_SEQUENCE, MODEL_CHOICE,  MODEL_CHOICE,
                                     MODEL_REPEAT,   MODEL_REPEAT,   MODEL_NOT,     MODEL_AND };
  Dice *dice = generator->dice;
  ModelKind kind = kinds[roll (dice, depth > 0 ? G_N_ELEMENTS (kinds) : 6)];

  if (kind == MODEL_LITERAL || kind == MODEL_CALL)
    return decorate (generator, kind == MODEL_CALL
                                    ? call (generator, roll (dice, generator->model->n_rules))
                                    : terminal (generator));

  ModelExpr *expr = node (generator->model, kind, expression (generator, depth - 1), NULL);
  if (kind == MODEL_SEQUENCE || kind == MODEL_CHOICE)
    expr->second = expression (generator, depth - 1);

  int shape = roll (dice, 4);
  expr->least = shape == 2;
  expr->most = shape == 3 ? 1 : -1;
  return decorate (generator, expr);
}

/* Early alternatives tend to start with a rule and late ones not to, as in real left recursion. */
static ModelExpr *
alternatives (Generator *generator, int rule, int count)
{
  Dice *dice = generator->dice;
  ModelExpr *first = expression (generator, roll (dice, 3));

  if (roll (dice, 8) >= (count > 1 ? 3 : 7))
    {
      ModelExpr *leading = decorate (
          generator,
          call (generator, roll (dice, 2) == 0 ? rule : roll (dice, generator->model->n_rules)));

      first =
          roll (dice, 8) == 7 ? leading : node (generator->model, MODEL_SEQUENCE, leading, first);
    }
  return count > 1 ? node (generator->model, MODEL_CHOICE, first,
                           alternatives (generator, rule, count - 1))
                   : first;
}

Model *
generate_model (Dice *dice, Dialect dialect)
{
  Generator generator = { dice, model_new (), dialect, roll (dice, 3) == 2 };
  Model *model = generator.model;

  model->n_rules = 1 + roll (dice, MODEL_MOST_RULES - 1);
  for (int i = 0; i < model->n_rules; i++)
    {
      model->hidden[i] = dialect != DIALECT_PAPER && roll (dice, 4) == 3;
      model->bodies[i] = alternatives (&generator, i, 1 + roll (dice, 4));
    }
  return model;
}

void
restart_everywhere (Model *model, int kept_after)
{
  int moved = model->n_rules++;

  for (guint i = 0; i < model->expressions->len; i++)
    {
      ModelExpr *expr = model->expressions->pdata[i];

      if (expr->kind == MODEL_CALL && expr->number == 0)
        expr->number = moved;
    }
  model->bodies[moved] = model->bodies[0];
  model->hidden[moved] = model->hidden[0];

  ModelExpr *start =
      model_add (model, (ModelExpr){ .kind = MODEL_CALL, .number = moved, .level = 1 });
  ModelExpr *never = model_add (model, (ModelExpr){ .kind = MODEL_LITERAL, .text = "!" });
  ModelExpr *attempt = node (model, MODEL_CHOICE, node (model, MODEL_SEQUENCE, start, never),
                             node (model, MODEL_ANY, NULL, NULL));
  model->bodies[0] = node (model, MODEL_REPEAT, attempt, NULL);
  if (kept_after > 0)
    {
      model->bodies[0]->most = kept_after;
      model->bodies[0] = node (model, MODEL_SEQUENCE, model->bodies[0], start);
    }
}

/* Appends something that @expr might match. */
static void
derive (Dice *dice, const Model *model, const ModelExpr *expr, GString *out, int *fuel)
{
  if (--*fuel < 0)
    return;
  switch (expr->kind)
    {
    case MODEL_LITERAL:
      g_string_append (out, expr->text);
      break;
    case MODEL_CLASS:
    case MODEL_ANY:
    case MODEL_BACKREFERENCE:
      g_string_append (out, PICK (dice, letters));
      break;
    case MODEL_CALL:
      derive (dice, model, model->bodies[expr->number], out, fuel);
      break;
    case MODEL_CHOICE:
      derive (dice, model, roll (dice, 2) == 0 ? expr->second : expr->first, out, fuel);
      break;
    case MODEL_AND:
    case MODEL_NOT:
    case MODEL_CUT:
    case MODEL_ALIGNED:
    case MODEL_INDENTED:
    case MODEL_VERBATIM:
      break;
    default:
      for (int count = expr->kind == MODEL_REPEAT ? roll (dice, 4) : 1; count > 0; count--)
        derive (dice, model, expr->first, out, fuel);
      if (expr->kind == MODEL_SEQUENCE)
        derive (dice, model, expr->second, out, fuel);
      break;
    }
}

char *
generate_input (Dice *dice, const Model *model, int length)
{
  g_autoptr (GString) out = g_string_new (NULL);
  int fuel = 10 * length;

  if (roll (dice, 3) != 2)
    derive (dice, model, model->bodies[0], out, &fuel);
  for (int count = roll (dice, out->len > 0 ? 3 : length); count > 0; count--)
    g_string_append (out, PICK (dice, letters));
  return g_utf8_substring (out->str, 0, MIN (length, g_utf8_strlen (out->str, -1)));
}

char *
generate_repetitive_input (Dice *dice, int count)
{
  GString *out = g_string_new (NULL);

  for (int piece = 0, n_pieces = 2 + roll (dice, 4); piece < n_pieces; piece++)
    {
      g_autoptr (GString) text = g_string_new (NULL);

      for (int i = 1 + roll (dice, 3); i > 0; i--)
        g_string_append (text, PICK (dice, letters));
      for (int i = piece % 2 == 1 ? count : roll (dice, 2); i > 0; i--)
        g_string_append (out, text->str);
    }
  return g_string_free (out, FALSE);
}
