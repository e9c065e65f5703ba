/* Nodes, walks and the writers. */
#include "helpers.h"

#include <pthread.h>

TestSuite (trees, .timeout = 300);

static const char pairs[] =
    "List <- (items:Pair / Flag)*  Pair <- key:Word '=' value:_value  _value <- Word / Group\n"
    "Group <- '(' Word < '!' > Word ')'  Flag <- '-' Word  Word <- < [a-zé]+ >  %whitespace <- [ "
    "\n]*";

static PegratTree *
parse (const char *text, const char *input)
{
  g_autoptr (PegratGrammar) grammar = load (text);
  PegratTree *tree = pegrat_grammar_parse (grammar, input, -1, NULL);

  cr_assert_not_null (tree);
  return tree;
}

static void
assert_text (PegratNode *node, const char *expected)
{
  g_autofree char *text = pegrat_node_dup_text (node);

  cr_assert_str_eq (text, expected);
}

Test (trees, ways_between_nodes)
{
  g_autoptr (PegratTree) tree = parse (pairs, "a = é -b\n c = (d ! e)");
  PegratNode *root = pegrat_tree_get_root (tree);
  PegratNode *first = pegrat_node_get_first_child (root);
  PegratNode *flag = pegrat_node_get_child_by_rule (root, "Flag");
  PegratNode *last = pegrat_node_get_last_child (root);
  PegratNode *group = pegrat_node_get_child_by_field (last, "value");
  g_autoptr (GPtrArray) all = pegrat_node_list_children (group);
  g_autoptr (GPtrArray) items = pegrat_node_list_children_by_field (root, "items");
  g_autoptr (GPtrArray) flags = pegrat_node_list_children_by_rule (root, "Flag");

  cr_assert (pegrat_tree_get_n_nodes (tree) == 11 && pegrat_node_get_n_children (root) == 3);
  cr_assert (pegrat_node_get_next_sibling (first) == flag
             && pegrat_node_get_previous_sibling (last) == flag);
  cr_assert (pegrat_node_get_previous_sibling (first) == NULL
             && pegrat_node_get_next_sibling (last) == NULL);
  cr_assert (pegrat_node_get_previous_sibling (root) == NULL
             && pegrat_node_get_next_sibling (root) == NULL);
  cr_assert (pegrat_node_get_parent (group) == last && pegrat_node_get_parent (root) == NULL);
  cr_assert (items->len == 2 && items->pdata[1] == last && flags->len == 1 && all->len == 2);
  cr_assert (pegrat_node_get_field (flag) == NULL
             && pegrat_node_get_child_by_field (flag, "key") == NULL);
  cr_assert (pegrat_node_get_start (group) == 15 && pegrat_node_get_end (group) == 22
             && !pegrat_node_is_error (group));
  cr_assert_str_eq (pegrat_node_get_rule (group), "Group");
  assert_text (pegrat_node_get_child_by_field (first, "value"), "é");
  assert_text (first, "a = é ");
  assert_text (group, "!");
  assert_text (all->pdata[0], "d");
}

Test (trees, a_node_keeps_its_tree)
{
  PegratTree *tree = parse (pairs, "a = b");
  g_autoptr (PegratNode) node =
      pegrat_node_ref (pegrat_node_get_first_child (pegrat_tree_get_root (tree)));

  pegrat_tree_unref (tree);
  cr_assert_str_eq (pegrat_node_get_field (node), "items");
  assert_text (node, "a = b");
}

Test (trees, tokens_far_from_the_ends_of_their_node)
{
  static const char *const grammars[] = { "S <- '-'* < 'x' > ' '*",
                                          "S <- '-'* T  T <- < 'x' > ' '*" };
  g_autofree char *input = expand ("{-}x{ }", 1100000);

  FOR_EACH (text, grammars)
    {
      g_autoptr (PegratTree) tree = parse (*text, input);
      PegratNode *root = pegrat_tree_get_root (tree);

      assert_text (
          pegrat_node_get_n_children (root) > 0 ? pegrat_node_get_first_child (root) : root, "x");
    }
}

static PegratWalkAction
record_visit (PegratNode *node, gboolean entering, gpointer log)
{
  const char *rule = pegrat_node_get_rule (node);

  g_string_append_c (log, entering ? rule[0] : '.');
  if (g_str_equal (rule, "Group"))
    return PEGRAT_WALK_ACTION_STOP;
  return g_str_equal (rule, "Flag") ? PEGRAT_WALK_ACTION_SKIP : PEGRAT_WALK_ACTION_CONTINUE;
}

typedef struct
{
  GRand *random;
  GString *log;
} Wanderer;

static PegratWalkAction
wander (PegratNode *node, gboolean entering, gpointer data)
{
  Wanderer *wanderer = data;
  int roll = g_rand_int_range (wanderer->random, 0, 40);

  g_string_append_printf (wanderer->log, "%p %d, ", (gpointer) node, entering);
  if (roll == 0)
    return PEGRAT_WALK_ACTION_STOP;
  return roll < 6 ? PEGRAT_WALK_ACTION_SKIP : PEGRAT_WALK_ACTION_CONTINUE;
}

static gboolean
wander_by_recursion (PegratNode *node, Wanderer *wanderer)
{
  PegratWalkAction action = wander (node, TRUE, wanderer);

  for (guint i = 0; action == PEGRAT_WALK_ACTION_CONTINUE && i < pegrat_node_get_n_children (node);
       i++)
    if (!wander_by_recursion (pegrat_node_get_child (node, i), wanderer))
      return FALSE;
  return action != PEGRAT_WALK_ACTION_STOP
         && wander (node, FALSE, wanderer) != PEGRAT_WALK_ACTION_STOP;
}

/* The shape of a tree decides how it is walked. */
Test (trees, walks_of_forks_chains_and_lists_agree_with_recursion)
{
  static const char *const inputs[] = { "((xx)((xx)(x(xx))))", "(((((x))))(((x)))((((x)))))",
                                        "((xxxxxx)x(xxxxx))" };

  FOR_EACH (input, inputs)
    {
      g_autoptr (PegratTree) tree = parse ("T <- '(' T* ')' / 'x'", *input);

      for (guint seed = 0; seed < 200; seed++)
        {
          PegratNode *root = pegrat_tree_get_root (tree);
          PegratNode *start = seed % 4 == 0 ? root : pegrat_node_get_child (root, seed % 2);
          g_autoptr (GRand) random = g_rand_new_with_seed (seed);
          g_autoptr (GString) actual = g_string_new (NULL);
          g_autoptr (GString) expected = g_string_new (NULL);
          gboolean ended = pegrat_node_walk (start, wander, &(Wanderer){ random, actual });

          g_rand_set_seed (random, seed);
          cr_assert_eq (ended, wander_by_recursion (start, &(Wanderer){ random, expected }));
          cr_assert_str_eq (actual->str, expected->str);
        }
    }
}

Test (trees, a_walk_can_skip_and_stop)
{
  g_autoptr (PegratTree) tree = parse (pairs, "a = b -c d = (e ! f) -g");
  g_autoptr (GString) log = g_string_new (NULL);
  PegratNode *root = pegrat_tree_get_root (tree);

  cr_assert (pegrat_node_walk (pegrat_node_get_first_child (root), record_visit, log));
  cr_assert_not (pegrat_node_walk (root, record_visit, g_string_append_c (log, ' ')));
  cr_assert_str_eq (log->str, "PW.W.. LPW.W..F.PW.G");
}

Test (trees, collapse)
{
  g_autoptr (PegratParser) parser =
      parser_for ("S <- a:A B C D  A <- _b  _b <- b:W  B <- '(' W ')'  C <- W { no_ast_opt }  D <- "
                  "< W >  W <- X  X <- 'x'");

  g_object_set (parser, "collapse", TRUE, NULL);

  g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, "x(x)xx", -1, NULL);
  g_autofree char *text = pegrat_tree_to_parse_string (tree);
  cr_assert_str_eq (text, "S[X[x]B[(X[x])]C[X[x]]D[X[x]]]");
  cr_assert_str_eq (
      pegrat_node_get_field (pegrat_node_get_first_child (pegrat_tree_get_root (tree))), "a");
  cr_assert_eq (pegrat_tree_get_n_nodes (tree), 8);
}

Test (trees, input_stays_text_in_every_format)
{
  static const char *const expected[] = {
    "S 1:1\n  f: T 1:1 \"\\\"\\\\N&<\\x1B\\t\\n\\u0085\\u2028é\"\n  %recover (error) 2:4 \"!\"\n",
    "{\"rule\":\"S\",\"start\":0,\"end\":16,\"children\":[{\"rule\":\"T\",\"field\":\"f\","
    "\"start\":0,\"end\":15,"
    "\"text\":\"\\\"\\\\N&<\\u001b\\t\\n\\u0085\\u2028é\",\"children\":[]},"
    "{\"rule\":\"%recover\",\"start\":15,\"end\":16,\"error\":true,\"text\":\"!\",\"children\":[]}]"
    "}\n",
    "S[T[\"\\N&<\033\t\n\xC2\x85\u2028é]%recover[!]]\n",
    "digraph tree {\n  ordering=out;\n  node [shape=box];\n  n2 [label=\"S\"];\n"
    "  n0 [label=\"T\\n\\\"\\\\N&amp;<\\\\x1B\\\\t\\\\n\\\\u0085\\\\u2028é\"];\n  n2 -> n0 "
    "[label=\"f\"];\n"
    "  n1 [label=\"%recover\\n!\", color=red];\n  n2 -> n1;\n}\n",
  };
  g_autoptr (PegratParser) parser = parser_for ("S <- f:T %recover('!')  T <- [^!]*");

  cr_assert_null (pegrat_parser_parse_string (parser, "\"\\N&<\033\t\n\xC2\x85\u2028é!", -1, NULL));
  for (PegratFormat format = 0; format < G_N_ELEMENTS (expected); format++)
    {
      g_autofree char *text =
          pegrat_tree_to_string (pegrat_parser_get_recovered_tree (parser), format);

      cr_expect_str_eq (text, expected[format]);
    }
}

Test (trees, a_full_stream_is_an_error)
{
  g_autofree char *input = expand ("{é}", 100000);
  g_autoptr (PegratTree) tree = parse ("S <- A  A <- .*", input);
  char room[100];
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new (room, sizeof room, NULL, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *graph = pegrat_tree_to_string (tree, PEGRAT_FORMAT_DOT);

  cr_assert_not (pegrat_tree_write (tree, PEGRAT_FORMAT_DOT, stream, NULL, &error));
  cr_assert (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE));
  cr_assert (strstr (graph, "é\" + \"é") != NULL, "Graphviz needs long labels in pieces");
}

typedef struct
{
  PegratGrammar *grammar;
  char *input;
  gsize n_nodes;
  gsize most_written;
} Deep;

static void *
parse_write_and_free (void *data)
{
  Deep *deep = data;
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (deep->grammar, deep->input, -1, NULL);

  deep->n_nodes = pegrat_tree_get_n_nodes (tree);
  for (PegratFormat format = 0; format <= PEGRAT_FORMAT_DOT; format++)
    {
      g_autofree char *text = pegrat_tree_to_string (tree, format);

      deep->most_written = MAX (deep->most_written, strlen (text));
    }
  return NULL;
}

Test (trees, deep_ones_need_little_c_stack)
{
  Deep cases[] = { { load_shipped ("json"), expand ("{[}{]}", 100000) },
                   { load ("E <- E '+' 'n' / 'n'"), expand ("n{+n}", 999999) } };
  pthread_attr_t small_stack;
  pthread_t thread;

  pthread_attr_init (&small_stack);
  pthread_attr_setstacksize (&small_stack, (size_t) 256 * 1024);
  FOR_EACH (deep, cases)
    {
      cr_assert (pthread_create (&thread, &small_stack, parse_write_and_free, deep) == 0
                 && pthread_join (thread, NULL) == 0);
      cr_assert_lt (deep->most_written, 100 * deep->n_nodes);
      pegrat_grammar_unref (deep->grammar);
      g_free (deep->input);
    }
  pthread_attr_destroy (&small_stack);
  cr_assert (cases[0].n_nodes == 100001 && cases[1].n_nodes == 1000000);
}
