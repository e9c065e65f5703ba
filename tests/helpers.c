#include "helpers.h"

char *
source_path (const char *relative)
{
  return g_build_filename (TOP_SOURCE_DIR, relative, NULL);
}

GBytes *
read_source_file (const char *relative)
{
  g_autofree char *path = source_path (relative);
  char *text = NULL;
  gsize length = 0;

  cr_assert (g_file_get_contents (path, &text, &length, NULL), "cannot read %s", path);
  return g_bytes_new_take (text, length);
}

PegratGrammar *
load (const char *text)
{
  g_autoptr (GError) error = NULL;
  PegratGrammar *grammar = pegrat_grammar_new_from_string (text, &error);

  cr_assert (grammar != NULL, "%s\nin %.2000s", error->message, text);
  return grammar;
}

PegratGrammar *
load_shipped (const char *name)
{
  g_autofree char *relative = g_strdup_printf ("examples/grammars/%s.peg", name);
  g_autoptr (GBytes) text = read_source_file (relative);

  return load (g_bytes_get_data (text, NULL));
}

PegratParser *
parser_for (const char *text)
{
  g_autoptr (PegratGrammar) grammar = load (text);

  return pegrat_parser_new (grammar);
}

char *
parse_with (PegratParser *parser, const char *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, input, -1, &error);

  return tree != NULL ? pegrat_tree_to_parse_string (tree) : g_strdup (error->message);
}

gboolean
accepts (PegratParser *parser, gconstpointer input, gsize length)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratTree) tree = pegrat_parser_parse_string (parser, input, (gssize) length, &error);

  cr_assert (tree != NULL || error->domain == PEGRAT_PARSE_ERROR, "%s", error->message);
  return tree != NULL;
}

char *
expand (const char *pattern, guint count)
{
  g_auto (GStrv) pieces = g_strsplit_set (pattern, "{}", -1);
  GString *out = g_string_new (NULL);

  for (guint i = 0; pieces[i] != NULL; i++)
    for (guint times = i % 2 == 1 ? count : 1; times > 0; times--)
      g_string_append (out, pieces[i]);
  return g_string_free (out, FALSE);
}

GPtrArray *
read_cases (const char *relative)
{
  g_autofree char *path = source_path (relative);

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    {
      g_clear_pointer (&path, g_free);
      cr_skip_test ("there is no %s", relative);
    }

  g_autoptr (GBytes) text = read_source_file (relative);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (text, NULL), "\n", -1);
  GPtrArray *cases = g_ptr_array_new_with_free_func ((GDestroyNotify) json_object_unref);
  for (guint i = 0; lines[i] != NULL && lines[i][0] != '\0'; i++)
    {
      g_autoptr (JsonNode) node = json_from_string (lines[i], NULL);

      cr_assert (node != NULL, "%s:%u is not JSON", relative, i + 1);
      g_ptr_array_add (cases, json_node_dup_object (node));
    }
  cr_assert (cases->len > 0);
  return cases;
}
