/* cc calculator.c $(pkg-config --cflags --libs pegrat-1.0) && ./a.out '2 * (3 + 4)' */
#include <math.h>
#include <pegrat/pegrat.h>

static const char notation[] = "%left '+' '-'  %left '*' '/'\n"
                               "_e <- _e '+' _e -> Add / _e '-' _e -> Subtract\n"
                               "    / _e '*' _e -> Multiply / _e '/' _e -> Divide\n"
                               "    / '(' _e ')' / Number\n"
                               "Number <- < '-'? [0-9]+ ('.' [0-9]+)? >  %whitespace <- ' '*";

static double
evaluate (PegratNode *node)
{
  char rule = pegrat_node_get_rule (node)[0];
  double a = NAN; /* for a number that is too large */

  if (rule == 'N')
    {
      pegrat_node_read_double (node, &a, NULL);
      return a;
    }
  a = evaluate (pegrat_node_get_child (node, 0));

  double b = evaluate (pegrat_node_get_child (node, 1));
  return rule == 'A' ? a + b : rule == 'S' ? a - b : rule == 'M' ? a * b : a / b;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (notation, NULL);
  g_autoptr (PegratTree) tree =
      pegrat_grammar_parse_text (grammar, argc > 1 ? argv[1] : "", &error);

  if (tree != NULL)
    g_print ("%g\n", evaluate (pegrat_node_get_child (pegrat_tree_get_root (tree), 0)));
  else
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
