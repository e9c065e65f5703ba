/* The meaning that the paper gives to grammars, on cases with known answers. */
#include "helpers.h"

TestSuite (semantics, .timeout = 120);

static void
check_cases (PegratParser *parser, const char *grammar, JsonArray *cases)
{
  for (guint i = 0; i < json_array_get_length (cases); i++)
    {
      JsonObject *item = json_array_get_object_element (cases, i);
      const char *input = json_object_get_string_member (item, "input");
      const char *expected = json_object_get_string_member (item, "parse");
      g_autofree char *actual = parse_with (parser, input);

      if (expected != NULL)
        cr_assert_str_eq (actual, expected, "%son '%s': %s, not %s", grammar, input, actual,
                          expected);
      else
        cr_assert (!accepts (parser, input, strlen (input)), "%son '%s': %s", grammar, input,
                   actual);
    }
}

static void
check_file (const char *relative)
{
  g_autoptr (GPtrArray) groups = read_cases (relative);

  for (guint i = 0; i < groups->len; i++)
    {
      const char *grammar = json_object_get_string_member (groups->pdata[i], "grammar");
      g_autoptr (PegratParser) parser = parser_for (grammar);

      for (int way = 0; way < 6; way++)
        {
          g_object_set (parser, "prefix", TRUE, "memo-mode", way / 2, "disabled-passes",
                        way % 2 == 0 ? NULL : "all", NULL);
          check_cases (parser, grammar, json_object_get_array_member (groups->pdata[i], "cases"));
        }
    }
}

Test (semantics, chosen_cases) { check_file ("tests/cases/semantics.jsonl"); }

Test (semantics, generated_cases) { check_file ("tests/cases/semantics-generated.jsonl"); }

Test (semantics, table_1_of_the_paper)
{
  static const struct
  {
    const char *input;
    const char *left_over[7];
  } rows[] = {
    { "n", { NULL, "", "", "", "", "", "" } },
    { "n+n", { NULL, "+n", "", "+n", "", "+n", "" } },
    { "n+n+n", { NULL, "+n+n", "+n", "", "+n+n", "+n", "" } },
  };
  g_autoptr (PegratParser) parser = parser_for ("E <- E '+' 'n' / 'n'");

  FOR_EACH (row, rows)
    for (int way = 0; way < 7 * 3; way++)
      {
        g_object_set (parser, "prefix", TRUE, "bound", way / 3, "memo-mode", way % 3, NULL);

        g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, row->input, -1, NULL);
        const char *rest =
            tree != NULL ? row->input + pegrat_node_get_end (pegrat_tree_get_root (tree)) : NULL;
        cr_assert (g_strcmp0 (rest, row->left_over[way / 3]) == 0, "%s with bound %d", row->input,
                   way / 3);
      }
}

Test (semantics, a_bound_goes_on_after_a_failed_step)
{
  static const char *const results[] = { "A[a]", "1:1: unexpected 'a'", "A[a]",
                                         "1:1: unexpected 'a'" };
  g_autoptr (PegratParser) parser = parser_for ("A <- !A 'a'");

  for (int i = 0; i < (int) G_N_ELEMENTS (results); i++)
    {
      g_object_set (parser, "bound", i + 1, NULL);

      g_autofree char *actual = parse_with (parser, "a");
      cr_assert_str_eq (actual, results[i]);
    }
}
