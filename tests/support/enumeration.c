#include "enumeration.h"

static const ModelExpr atoms[] = {
  { MODEL_LITERAL, "a" },
  { MODEL_LITERAL, "b" },
  { MODEL_LITERAL, "" },
  { MODEL_ANY },
  { MODEL_CALL, .number = 0, .level = 1 },
  { MODEL_CALL, .number = 1, .level = 1 },
};

static const ModelExpr unary[] = {
  { MODEL_REPEAT, .most = 1 }, { MODEL_REPEAT, .most = -1 }, { MODEL_AND }, { MODEL_NOT }
};

static const ModelExpr binary[] = { { MODEL_SEQUENCE }, { MODEL_CHOICE } };

static guint64
count_expressions (int n_rules, int size)
{
  if (size == 1)
    return G_N_ELEMENTS (atoms) - 2 + n_rules;

  guint64 count = G_N_ELEMENTS (unary) * count_expressions (n_rules, size - 1);
  for (int left = 1; left < size - 1; left++)
    count += G_N_ELEMENTS (binary) * count_expressions (n_rules, left)
             * count_expressions (n_rules, size - 1 - left);
  return count;
}

/* Takes the next digit of *@index, which has the base @base. */
static guint64
digit (guint64 *index, guint64 base)
{
  guint64 value = *index % base;

  *index /= base;
  return value;
}

static ModelExpr *
expression (Model *model, int size, guint64 index)
{
  int n_rules = model->n_rules;

  if (size == 1)
    return model_add (model, atoms[index]);

  guint64 count = G_N_ELEMENTS (unary) * count_expressions (n_rules, size - 1);
  int left = 0;
  while (index >= count)
    {
      index -= count;
      left++;
      count = G_N_ELEMENTS (binary) * count_expressions (n_rules, left)
              * count_expressions (n_rules, size - 1 - left);
    }

  ModelExpr expr = left == 0 ? unary[digit (&index, G_N_ELEMENTS (unary))]
                             : binary[digit (&index, G_N_ELEMENTS (binary))];
  if (left > 0)
    expr.first = expression (model, left, digit (&index, count_expressions (n_rules, left)));
  *(left > 0 ? &expr.second : &expr.first) = expression (model, size - 1 - left, index);
  return model_add (model, expr);
}

/* Of the grammars with rules of these sizes; a second size of 0 is for one rule. */
static guint64
count_with_sizes (int first, int second)
{
  return second == 0 ? count_expressions (1, first)
                     : count_expressions (2, first) * count_expressions (2, second);
}

static int
largest_second (int size, int first)
{
  return MAX (size - 1 - first, 0);
}

guint64
count_grammars (int size)
{
  guint64 count = 0;

  for (int first = 1; first <= size; first++)
    for (int second = 0; second <= largest_second (size, first); second++)
      count += count_with_sizes (first, second);
  return count;
}

static gboolean
calls (const ModelExpr *expr, int rule)
{
  return expr != NULL
         && ((expr->kind == MODEL_CALL && expr->number == rule) || calls (expr->first, rule)
             || calls (expr->second, rule));
}

static Model *
grammar_with_sizes (int first, int second, guint64 index)
{
  g_autoptr (Model) model = model_new ();

  model->n_rules = second == 0 ? 1 : 2;
  model->bodies[0] =
      expression (model, first, digit (&index, count_expressions (model->n_rules, first)));
  if (second > 0)
    model->bodies[1] = expression (model, second, index);
  return calls (model->bodies[0], model->n_rules - 1) ? g_steal_pointer (&model) : NULL;
}

Model *
enumerate_grammar (int size, guint64 index)
{
  for (int first = 1; first <= size; first++)
    for (int second = 0; second <= largest_second (size, first); second++)
      {
        if (index < count_with_sizes (first, second))
          return grammar_with_sizes (first, second, index);
        index -= count_with_sizes (first, second);
      }
  return NULL;
}
