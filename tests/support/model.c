#include "model.h"

Model *
model_new (void)
{
  Model *model = g_new0 (Model, 1);

  model->expressions = g_ptr_array_new_with_free_func (g_free);
  return model;
}

void
model_free (Model *model)
{
  g_ptr_array_unref (model->expressions);
  g_free (model);
}

ModelExpr *
model_add (Model *model, ModelExpr expr)
{
  ModelExpr *kept = g_memdup2 (&expr, sizeof expr);

  g_ptr_array_add (model->expressions, kept);
  model->recovers |= expr.kind == MODEL_RECOVER;
  model->beyond_reference |= expr.kind == MODEL_RECOVER || expr.kind >= MODEL_ARGUMENT;
  return kept;
}

const char *
model_rule_name (const Model *model, int rule)
{
  static const char *const names[MODEL_MOST_RULES] = { "_A", "_B", "_C", "_D", "_E" };

  return names[rule] + !model->hidden[rule];
}

static void write_expr (const Model *model, const ModelExpr *expr, GString *out);

static void
write_around (const Model *model, const ModelExpr *expr, GString *out, const char *before,
              const char *between, const char *after)
{
  g_string_append (out, before);
  write_expr (model, expr->first, out);
  if (between != NULL)
    write_expr (model, expr->second, g_string_append (out, between));
  g_string_append (out, after);
}

/* Lists lean to the right, and are written flat, as people write them. */
static void
write_list (const Model *model, const ModelExpr *list, GString *out)
{
  const ModelExpr *rest = list;

  for (; rest->kind == list->kind; rest = rest->second)
    {
      write_expr (model, rest->first, out);
      g_string_append (out, list->kind == MODEL_CHOICE ? " / " : " ");
    }
  write_expr (model, rest, out);
}

static void
write_repeat (const Model *model, const ModelExpr *expr, GString *out)
{
  write_around (model, expr, out, "(", NULL, ")");
  if (expr->most < 0 && expr->least <= 1)
    g_string_append_c (out, expr->least == 0 ? '*' : '+');
  else if (expr->most == 1 && expr->least == 0)
    g_string_append_c (out, '?');
  else
    g_string_append_printf (out, "{%d,%d}", expr->least, expr->most);
}

static void
write_expr (const Model *model, const ModelExpr *expr, GString *out)
{
  static const char *const openings[] = {
    [MODEL_AND] = "&(",   [MODEL_NOT] = "!(",  [MODEL_DROP] = "~(",
    [MODEL_SCOPE] = "$(", [MODEL_LEAF] = "@(", [MODEL_ARGUMENT] = "_same("
  };

  switch (expr->kind)
    {
    case MODEL_LITERAL:
      g_string_append_printf (out, "'%s'", expr->text);
      break;
    case MODEL_CLASS:
      g_string_append_printf (out, "[%s]", expr->text);
      break;
    case MODEL_ANY:
      g_string_append_c (out, '.');
      break;
    case MODEL_CUT:
      g_string_append (out, "↑");
      break;
    case MODEL_ALIGNED:
    case MODEL_INDENTED:
      g_string_append (out, expr->kind == MODEL_ALIGNED ? "%aligned" : "%indented");
      break;
    case MODEL_NAMED:
      write_around (model, expr, out, "", NULL, " -> N");
      break;
    case MODEL_VERBATIM:
      g_string_append (out, expr->text);
      break;
    case MODEL_CALL:
      g_string_append_printf (out, "%s:%d", model_rule_name (model, expr->number), expr->level);
      break;
    case MODEL_SEQUENCE:
    case MODEL_CHOICE:
      write_list (model, expr, g_string_append_c (out, '('));
      g_string_append_c (out, ')');
      break;
    case MODEL_REPEAT:
      write_repeat (model, expr, out);
      break;
    case MODEL_TOKEN:
      write_around (model, expr, out, "< ", NULL, " >");
      break;
    case MODEL_FIELD:
      write_around (model, expr, out, expr->number == 0 ? "f:(" : "g:(", NULL, ")");
      break;
    case MODEL_CAPTURE:
      write_around (model, expr, out, expr->number == 0 ? "$x< " : "$y< ", NULL, " >");
      break;
    case MODEL_BACKREFERENCE:
      g_string_append (out, expr->number == 0 ? "$x" : "$y");
      break;
    case MODEL_RECOVER:
      write_around (model, expr, out, "(", " / %recover(", "))");
      break;
    default:
      write_around (model, expr, out, openings[expr->kind], NULL, ")");
      break;
    }
}

char *
model_to_text (const Model *model)
{
  GString *out = g_string_new (NULL);

  for (int i = 0; i < model->n_rules; i++)
    {
      g_string_append_printf (out, "%s <- ", model_rule_name (model, i));
      if (model->bodies[i]->kind == MODEL_CHOICE)
        write_list (model, model->bodies[i], out);
      else
        write_expr (model, model->bodies[i], out);
      g_string_append_c (out, '\n');
    }

  if (model->skips_blanks)
    g_string_append (out, "%whitespace <- ' '*\n");
  if (model->more_rules != NULL)
    g_string_append (out, model->more_rules);

  /* A back-reference needs a capture somewhere. */
  return g_string_free (g_string_append (out, "Unused <- $x< . > $y< . > $y\n"), FALSE);
}
