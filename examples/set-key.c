/* Sets one key in a TOML file, and leaves every other byte as it is.
 *
 *   cc set-key.c $(pkg-config --cflags --libs pegrat-1.0) -o set-key
 *   ./set-key grammars/toml.peg settings.toml server.port 8080
 */
#include <pegrat/pegrat.h>

/* Returns what is left of the dotted @path after the parts of @key, or NULL if it has others. */
static char **
follow (PegratNode *key, char **path)
{
  for (guint i = 0; path != NULL && i < pegrat_node_get_n_children (key); i++)
    {
      g_autofree char *part =
          pegrat_node_read_string (pegrat_node_get_child (key, i), PEGRAT_QUOTING_TOML, NULL);

      path = part != NULL && g_strcmp0 (part, *path) == 0 ? path + 1 : NULL;
    }
  return path;
}

/* @table is the root, a Table or an InlineTable. */
static PegratNode *
find_value (PegratNode *table, char **path)
{
  PegratNode *value = NULL;

  for (guint i = 0; value == NULL && i < pegrat_node_get_n_children (table); i++)
    {
      PegratNode *child = pegrat_node_get_child (table, i);
      gboolean is_pair = g_str_equal (pegrat_node_get_rule (child), "Pair");
      gboolean is_table = g_str_equal (pegrat_node_get_rule (child), "Table");
      char **rest = is_pair || is_table ? follow (pegrat_node_get_child (child, 0), path) : NULL;
      PegratNode *inner = is_pair ? pegrat_node_get_child_by_field (child, "value") : child;

      if (rest != NULL && *rest != NULL)
        value = find_value (inner, rest);
      else if (rest != NULL && is_pair)
        value = inner;
    }
  return value;
}

static gboolean
set_key (PegratParser *parser, GFile *file, const char *key, const char *value, GError **error)
{
  g_autoptr (PegratTree) tree = pegrat_parser_parse_file (parser, file, NULL, error);
  if (tree == NULL)
    return FALSE;

  g_auto (GStrv) path = g_strsplit (key, ".", -1);
  PegratNode *old = find_value (pegrat_tree_get_root (tree), path);
  if (old == NULL)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, "there is no key %s", key);
      return FALSE;
    }

  /* The new text must be one value, or it could change the meaning of the rest. */
  g_object_set (parser, "start-rule", "_value", "source-name", "the new value", NULL);
  g_autoptr (PegratTree) checked = pegrat_parser_parse_text (parser, value, error);
  g_autoptr (PegratEdits) edits = pegrat_edits_new (tree);
  return checked != NULL && pegrat_edits_replace (edits, old, value, error)
         && pegrat_edits_save (edits, file, NULL, error);
}

int
main (int argc, char **argv)
{
  if (argc != 5)
    {
      g_printerr ("usage: set-key toml.peg FILE KEY VALUE\n");
      return 2;
    }

  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) grammar_file = g_file_new_for_path (argv[1]);
  g_autoptr (GFile) file = g_file_new_for_path (argv[2]);
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_file (grammar_file, NULL, &error);
  g_autoptr (PegratParser) parser = grammar != NULL ? pegrat_parser_new (grammar) : NULL;

  if (parser == NULL || !set_key (parser, file, argv[3], argv[4], &error))
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
