/* The shortest program.
 *
 *   cc parse-string.c $(pkg-config --cflags --libs pegrat-1.0) -o parse-string
 *   ./parse-string n+n+n
 */
#include <pegrat/pegrat.h>

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar =
      pegrat_grammar_new_from_string ("E <- E '+' 'n' / 'n'", &error);
  g_autoptr (PegratTree) tree = NULL;

  if (grammar != NULL)
    tree = pegrat_grammar_parse (grammar, argc > 1 ? argv[1] : "n+n", -1, &error);
  if (tree == NULL)
    {
      g_printerr ("%s\n", error->message);
      return 1;
    }

  g_autofree char *text = pegrat_tree_to_parse_string (tree);
  g_print ("%s\n", text);
  return 0;
}
