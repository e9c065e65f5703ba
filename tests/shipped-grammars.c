/* The grammars in examples/grammars, on their samples. */
#include "helpers.h"

TestSuite (shipped_grammars, .timeout = 120);

static const struct
{
  const char *name;
  const char *extension;
  gboolean linear;
} shipped[] = {
  { "calc", "calc", TRUE },       { "csv", "csv", TRUE },   { "json", "json", TRUE },
  { "keyfile", "desktop", TRUE }, { "lua", "lua", FALSE },  { "peg", "peg", TRUE },
  { "toml", "toml", TRUE },       { "ini", "ini", TRUE },   { "table", "table", TRUE },
  { "yaml", "yaml", TRUE },       { "python", "py", TRUE },
};

Test (shipped_grammars, check_clean_and_are_linear_without_back_references)
{
  FOR_EACH (item, shipped)
    {
      g_autoptr (PegratGrammar) grammar = load_shipped (item->name);
      g_autoptr (GPtrArray) findings = pegrat_grammar_check (grammar);
      g_autofree char *reason = NULL;

      cr_assert_eq (findings->len, 0, "%s", item->name);
      cr_assert_eq (pegrat_grammar_is_linear (grammar, &reason), item->linear, "%s", item->name);
      cr_assert (item->linear || strstr (reason, "back-reference") != NULL);
    }
}

static PegratWalkAction
note_place (PegratNode *node, gboolean entering, gpointer places)
{
  if (entering)
    g_string_append_printf (places, "%s %u:%u\n", pegrat_node_get_rule (node),
                            pegrat_node_get_line (node), pegrat_node_get_column (node));
  return PEGRAT_WALK_ACTION_CONTINUE;
}

static char *
list_places (PegratGrammar *grammar, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, text, -1, &error);
  GString *places = g_string_new (NULL);

  cr_assert (tree != NULL, "%s\nin %s", error->message, text);
  pegrat_node_walk (pegrat_tree_get_root (tree), note_place, places);
  return g_string_free (places, FALSE);
}

Test (shipped_grammars, take_files_as_people_save_them)
{
  FOR_EACH (item, shipped)
    {
      g_autoptr (PegratGrammar) grammar = load_shipped (item->name);
      g_autofree char *path =
          g_strconcat ("examples/grammars/samples/sample.", item->extension, NULL);
      g_autoptr (GBytes) sample = read_source_file (path);
      g_autoptr (GString) text = g_string_new (g_bytes_get_data (sample, NULL));
      g_autofree char *expected = list_places (grammar, text->str);

      g_string_replace (text, "\n", "\r\n", 0);
      g_autofree char *with_crlf = list_places (grammar, text->str);
      g_string_prepend (g_string_truncate (text, text->len - 2), "\xEF\xBB\xBF");
      g_autofree char *marked_and_cut = list_places (grammar, text->str);
      cr_assert_str_eq (with_crlf, expected);
      cr_assert_str_eq (marked_and_cut, expected);
    }
}

Test (shipped_grammars, keyfile_does_not_lose_lines_that_end_in_cr)
{
  g_autoptr (PegratGrammar) grammar = load_shipped ("keyfile");
  g_autofree char *places = list_places (grammar, "# note\r[g]\rk=v\r");

  cr_assert_str_eq (places,
                    "KeyFile 1:1\nGroup 2:1\nGroupName 2:2\nEntry 3:1\nKey 3:1\nValue 3:3\n");
}

Test (shipped_grammars, are_all_in_the_language_of_peg)
{
  g_autoptr (PegratGrammar) notation = load_shipped ("peg");
  g_autoptr (PegratParser) parser = pegrat_parser_new (notation);

  FOR_EACH (item, shipped)
    {
      g_autofree char *path = g_strdup_printf ("examples/grammars/%s.peg", item->name);
      g_autoptr (GBytes) text = read_source_file (path);

      cr_assert (accepts (parser, g_bytes_get_data (text, NULL), g_bytes_get_size (text)), "%s",
                 path);
    }
}

Test (shipped_grammars, peg_agrees_with_the_reader_on_other_peoples_grammars)
{
  g_autoptr (GPtrArray) cases = read_cases ("../shared/cases/dialect.jsonl");
  g_autoptr (PegratGrammar) notation = load_shipped ("peg");
  g_autoptr (PegratParser) parser = pegrat_parser_new (notation);

  for (guint i = 0; i < cases->len; i++)
    {
      const char *text = json_object_get_string_member (cases->pdata[i], "grammar");
      g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string (text, NULL);

      cr_expect (grammar == NULL || accepts (parser, text, strlen (text)), "%s", text);
    }
}
