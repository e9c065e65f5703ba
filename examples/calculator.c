/* cc calculator.c $(pkg-config --cflags --libs pegrat-1.0) && ./a.out '2 * (3 + 4)' */
#include <pegrat/pegrat.h>

static const char notation[] = "%left '+' '-'  %left '*' '/'\n"
                               "Expr <- Expr op:Sum Expr / Expr op:Product Expr\n"
                               "      / '(' Expr ')' / number:Number\n"
                               "Sum <- '+' / '-'  Product <- '*' / '/'\n"
                               "Number <- < '-'? [0-9]+ ('.' [0-9]+)? >\n"
                               "%whitespace <- ' '*";

static double
apply (char op, double a, double b)
{
  return op == '+' ? a + b : op == '-' ? a - b : op == '*' ? a * b : a / b;
}

static gboolean
evaluate (PegratNode *node, GValue *values, guint n_values, GValue *result,
          G_GNUC_UNUSED gpointer data, GError **error)
{
  PegratNode *number = pegrat_node_get_child_by_field (node, "number");
  PegratNode *op = pegrat_node_get_child_by_field (node, "op");
  g_autofree char *sign = op != NULL ? pegrat_node_dup_text (op) : NULL;
  double value = n_values > 0 ? g_value_get_double (&values[0]) : 0;

  if (number != NULL && !pegrat_node_read_double (number, &value, error))
    return FALSE;
  if (sign != NULL)
    value = apply (sign[0], value, g_value_get_double (&values[1]));
  g_value_set_double (g_value_init (result, G_TYPE_DOUBLE), value);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (notation, NULL);
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, argc > 1 ? argv[1] : "", -1, &error);
  g_autoptr (PegratActions) actions = pegrat_actions_new ();
  g_auto (GValue) result = G_VALUE_INIT;

  pegrat_actions_add (actions, "Expr", evaluate, NULL, NULL);
  if (tree != NULL && pegrat_actions_run (actions, pegrat_tree_get_root (tree), &result, &error))
    g_print ("%g\n", g_value_get_double (&result));
  else
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
