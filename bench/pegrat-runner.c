/* Arguments: GRAMMAR MEMO-MODE [walk | DISABLED-PASSES]. With "walk", the time includes a walk over
 * the tree. If the mode is "load", the input is a grammar, and loading it is what is timed; for a
 * tree, with the compiling that its first parse does. If it is "cold", each parse loads GRAMMAR.
 * It keeps to the interface of release 1.0, which it is built against too. */
#include "harness.h"

#include <pegrat/pegrat.h>

static PegratParser *parser;
static PegratTree *tree;
static GBytes *cold_grammar;
static bool compiles;
static bool walks;
static size_t n_entered;

void
runner_prepare (bool build_tree, char **arguments)
{
  compiles = build_tree;
  if (g_str_equal (arguments[1], "load"))
    return;

  g_autoptr (GFile) file = g_file_new_for_path (arguments[0]);
  if (g_str_equal (arguments[1], "cold"))
    {
      cold_grammar = g_file_load_bytes (file, NULL, NULL, NULL);
      return;
    }

  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_file (file, NULL, NULL);
  g_autoptr (GEnumClass) modes = g_type_class_ref (PEGRAT_TYPE_MEMO_MODE);
  walks = g_strcmp0 (arguments[2], "walk") == 0;
  parser = g_object_new (PEGRAT_TYPE_PARSER, "grammar", grammar, "build-tree", build_tree,
                         "memo-mode", g_enum_get_value_by_nick (modes, arguments[1])->value,
                         "disabled-passes", walks ? NULL : arguments[2], NULL);
}

static PegratWalkAction
count_node (G_GNUC_UNUSED PegratNode *node, gboolean entering, gpointer count)
{
  *(size_t *) count += entering;
  return PEGRAT_WALK_ACTION_CONTINUE;
}

static bool
load (GBytes *grammar_text, const char *input, size_t length)
{
  g_autoptr (PegratGrammar) loaded = pegrat_grammar_new_from_bytes (grammar_text, NULL, NULL, NULL);

  if (loaded != NULL && compiles)
    tree = pegrat_grammar_parse (loaded, input, (gssize) length, NULL);
  return tree != NULL || (loaded != NULL && !compiles);
}

bool
runner_parse (char *text, size_t length)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, length);

  if (parser == NULL)
    return cold_grammar != NULL ? load (cold_grammar, text, length) : load (bytes, "", 0);
  tree = pegrat_parser_parse_bytes (parser, bytes, NULL, NULL);
  n_entered = 0;
  if (tree != NULL && walks)
    pegrat_node_walk (pegrat_tree_get_root (tree), count_node, &n_entered);
  return tree != NULL;
}

/* The peers have no root. */
size_t
runner_finish (void)
{
  size_t nodes = tree == NULL ? 0 : (walks ? n_entered : pegrat_tree_get_n_nodes (tree)) - 1;

  g_clear_pointer (&tree, pegrat_tree_unref);
  return nodes;
}
