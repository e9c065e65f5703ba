/* Arguments: GRAMMAR MODE. If the mode is "load", the input is a grammar, and loading it is what is
 * timed; for a tree, with the compiling that its first parse does. */
#include "harness.h"

#include <pegrat/pegrat.h>

static PegratParser *parser;
static PegratTree *tree;
static bool compiles;

void
runner_prepare (bool build_tree, char **arguments)
{
  compiles = build_tree;
  if (g_str_equal (arguments[1], "load"))
    return;

  g_autoptr (GFile) file = g_file_new_for_path (arguments[0]);
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_file (file, NULL, NULL);
  g_autoptr (GEnumClass) modes = g_type_class_ref (PEGRAT_TYPE_MEMO_MODE);
  parser = g_object_new (PEGRAT_TYPE_PARSER, "grammar", grammar, "build-tree", build_tree,
                         "memo-mode", g_enum_get_value_by_nick (modes, arguments[1])->value, NULL);
}

bool
runner_parse (char *text, size_t length)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, length);
  g_autoptr (PegratGrammar) loaded =
      parser == NULL ? pegrat_grammar_new_from_bytes (bytes, NULL, NULL, NULL) : NULL;

  if (parser != NULL)
    tree = pegrat_parser_parse_bytes (parser, bytes, NULL, NULL);
  else if (loaded != NULL && compiles)
    tree = pegrat_grammar_parse (loaded, "", 0, NULL);
  return tree != NULL || (loaded != NULL && !compiles);
}

size_t
runner_finish (void)
{
  size_t nodes = tree != NULL ? pegrat_tree_get_n_nodes (tree) - 1 : 0; /* the peers have no root */

  g_clear_pointer (&tree, pegrat_tree_unref);
  return nodes;
}
