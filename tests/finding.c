/* Nodes by offset, by number and by id, and the places of their text. */
#include "helpers.h"

TestSuite (finding, .timeout = 120);

static PegratTree *
parse (const char *notation, const char *input)
{
  g_autoptr (PegratGrammar) grammar = load (notation);
  PegratTree *tree = pegrat_grammar_parse_text (grammar, input, NULL);

  cr_assert_not_null (tree);
  return tree;
}

/* Parents come first, so the deepest node is the last to paint a byte. */
static PegratWalkAction
paint_and_count (PegratNode *node, gboolean entering, gpointer deepest)
{
  guint number = 0;

  if (!entering)
    return PEGRAT_WALK_ACTION_CONTINUE;
  for (gsize i = pegrat_node_get_start (node); i < pegrat_node_get_end (node); i++)
    ((PegratNode **) deepest)[i] = node;
  for (PegratNode *child = pegrat_node_get_first_child (node); child != NULL;
       child = pegrat_node_get_next_sibling (child))
    cr_assert (pegrat_node_get_child (node, number++) == child);
  cr_assert (pegrat_node_get_n_children (node) == number && !pegrat_node_get_child (node, number)
             && !pegrat_node_get_child (node, G_MAXUINT));
  return PEGRAT_WALK_ACTION_CONTINUE;
}

Test (finding, offsets_and_numbers_agree_with_a_walk)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- (L / T / W / E ' ')*  L <- '(' S ')'  T <- "
                                                "'<' < W* > E '>'  W <- < 'a'+ > '-'*  E <- ''");

  pegrat_parser_set_prefix (parser, TRUE);
  for (guint count = 0; count < 40; count++)
    {
      g_autofree char *input = expand ("{a-}(){ }({<a-a>}{(}{a}{)}){!}", count);
      g_autoptr (PegratTree) tree = pegrat_parser_parse_text (parser, input, NULL);
      g_autofree PegratNode **deepest = g_new0 (PegratNode *, strlen (input) + 2);

      pegrat_node_walk (pegrat_tree_get_root (tree), paint_and_count, deepest);
      for (gsize i = 0; i < strlen (input) + 2; i++)
        cr_assert (pegrat_tree_find_node (tree, i) == deepest[i], "%s at %d", input, (int) i);
    }
}

/* A search from the root, or a count for each child, would take hours. */
Test (finding, deep_and_wide_trees_take_linear_time)
{
  enum
  {
    COUNT = 500000
  };
  g_autofree char *input = expand ("1{+1}", COUNT);
  g_autoptr (PegratTree) deep = parse ("E <- E '+' N / N  N <- '1'", input);
  g_autoptr (PegratTree) wide = parse ("E <- N ('+' N)*  N <- '1'", input);
  PegratNode *list = pegrat_tree_get_root (wide);
  guint n_right = 0;

  for (gsize i = 0; i < pegrat_node_get_n_children (list); i++)
    n_right += pegrat_node_get_start (pegrat_node_get_child (list, i)) == 2 * i
               && pegrat_node_get_start (pegrat_tree_find_node (deep, 2 * i)) == 2 * i;
  cr_assert_eq (n_right, COUNT + 1);
}

Test (finding, places)
{
  g_autoptr (PegratTree) tree = parse ("S <- '[' < [^\\]]* > ']' .*", "\xEF\xBB\xBF[éé] \r\né");
  PegratNode *root = pegrat_tree_get_root (tree);
  g_autoptr (PegratDiagnostic) note =
      pegrat_diagnostic_new_for_range (tree, 3, 99, PEGRAT_SEVERITY_NOTE, "here");
  guint line;
  guint column;
  gsize length;

  cr_assert (pegrat_node_get_text_start (root) == 1 && pegrat_node_get_text_end (root) == 5);
  cr_assert (pegrat_node_get_end_line (root) == 2 && pegrat_node_get_end_column (root) == 2);
  cr_assert (pegrat_diagnostic_get_column (note) == 3 && pegrat_diagnostic_get_end (note) == 11);
  cr_assert (pegrat_tree_peek_text (tree, &length)[0] == '[' && length == 11);
  pegrat_tree_locate (tree, 5, &line, &column);
  cr_assert (line == 1 && column == 4);
  pegrat_tree_locate (tree, G_MAXSIZE, &line, NULL);
  cr_assert_eq (line, 2);
}

Test (finding, every_line_and_column)
{
  static const char *const pieces[] = { "\n", "\r", "\r\n", "é", "a", "{€}" };
  g_autoptr (GRand) dice = g_rand_new_with_seed (14);
  g_autoptr (GString) text = g_string_new (NULL);

  while (text->len < 30000)
    {
      g_autofree char *piece = expand (pieces[g_rand_int_range (dice, 0, G_N_ELEMENTS (pieces))],
                                       g_rand_int_range (dice, 0, 20) == 0 ? 100 : 1);
      g_string_append (text, piece);
    }

  g_autoptr (PegratTree) tree = parse ("S <- .*", text->str);
  guint wanted[2] = { 1, 1 };
  for (const char *c = text->str; *c != '\0'; c = g_utf8_next_char (c))
    {
      gboolean ends_line = *c == '\n' || (*c == '\r' && c[1] != '\n');
      guint found[2];

      pegrat_tree_locate (tree, c - text->str, &found[0], &found[1]);
      cr_assert_arr_eq (found, wanted, sizeof found);
      wanted[0] += ends_line;
      wanted[1] = ends_line ? 1 : wanted[1] + 1;
    }
}

Test (finding, ids_are_the_same_in_every_kind_of_parse)
{
  g_autoptr (PegratParser) parser = parser_for ("S <- first:A second:B  A <- 'a'  B <- 'b' -> C");
  g_autoptr (PegratTree) whole = pegrat_parser_parse_text (parser, "ab", NULL);
  PegratNode *last = pegrat_node_get_last_child (pegrat_tree_get_root (whole));

  pegrat_parser_set_start_rule (parser, "A");

  g_autoptr (PegratTree) part = pegrat_parser_parse_text (parser, "a", NULL);
  cr_assert (pegrat_node_get_rule_id (pegrat_tree_get_root (part)) == 2
             && pegrat_node_get_rule_id (pegrat_node_get_previous_sibling (last)) == 2);
  cr_assert (pegrat_node_get_field_id (last) == 2
             && pegrat_node_get_field_id (pegrat_tree_get_root (whole)) == 0);
  cr_assert_eq (pegrat_node_get_rule_id (last),
                pegrat_grammar_get_rule_id (pegrat_parser_get_grammar (parser), "C"));
}

static gboolean
do_nothing (G_GNUC_UNUSED PegratNode *node, G_GNUC_UNUSED GValue *values,
            G_GNUC_UNUSED guint n_values, G_GNUC_UNUSED GValue *result, G_GNUC_UNUSED gpointer data,
            G_GNUC_UNUSED GError **error)
{
  return TRUE;
}

Test (finding, misspelt_actions)
{
  static const char *const cases[][2] = {
    { "Number", NULL },
    { "Add", NULL },
    { "ERROR", NULL },
    { "_e", NULL },
    { "_lost", NULL },
    { "Nubmer", "no node is called 'Nubmer'; did you mean 'Number'?" },
    { "add", "no node is called 'add'; did you mean 'Add'?" },
    { "_digit", "no node is called '_digit'" },
  };
  g_autoptr (PegratGrammar) grammar = load (
      "_e <- _e '+' Number^_lost -> Add / Number  Number <- _digit+  _digit <- [0-9]  _lost <- ''");

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratActions) actions = pegrat_actions_new ();
      g_autoptr (GError) error = NULL;

      pegrat_actions_add (actions, (*item)[0], do_nothing, NULL, NULL);
      cr_expect_eq (pegrat_actions_check (actions, grammar, &error), (*item)[1] == NULL, "%s",
                    (*item)[0]);
      cr_expect (error == NULL || g_strcmp0 (error->message, (*item)[1]) == 0, "%s", (*item)[0]);
    }
}
