/* Fills a struct from a config file, and reports all the errors in it at once.
 *
 *   meson setup build && meson compile -C build && build/config-loader good.conf
 */
#include <locale.h>
#include <pegrat/pegrat.h>

typedef struct
{
  char *host;
  gint64 port;
  gboolean verbose;
} Config;

static gboolean
is_a (PegratNode *node, const char *rule)
{
  return g_str_equal (pegrat_node_get_rule (node), rule);
}

/* A token that the parser had to assume has a MISSING node in it, and has been reported. */
static gboolean
is_assumed (PegratNode *token)
{
  return pegrat_node_get_child_by_rule (token, "MISSING") != NULL;
}

/* Returns what is wrong with the setting, or NULL. */
static PegratDiagnostic *
apply (Config *config, PegratNode *setting)
{
  PegratNode *key = pegrat_node_get_child_by_field (setting, "key");
  PegratNode *value = pegrat_node_get_child_by_field (setting, "value");
  g_autofree char *name = pegrat_node_dup_text (key);
  g_autofree char *text = pegrat_node_dup_text (value);

  if (is_assumed (key) || is_assumed (value))
    return NULL;
  if (g_str_equal (name, "host"))
    {
      if (!is_a (value, "String"))
        return pegrat_diagnostic_new (value, PEGRAT_SEVERITY_ERROR, "a host is a quoted string");
      g_free (config->host);
      config->host = g_strndup (text + 1, strlen (text) - 2);
    }
  else if (g_str_equal (name, "port"))
    {
      if (!pegrat_node_read_int64 (value, 10, &config->port, NULL) || config->port < 1
          || config->port > G_MAXUINT16)
        return pegrat_diagnostic_new (value, PEGRAT_SEVERITY_ERROR, "a port is from 1 to 65535");
    }
  else if (g_str_equal (name, "verbose"))
    {
      if (!is_a (value, "Boolean"))
        return pegrat_diagnostic_new (value, PEGRAT_SEVERITY_ERROR, "this must be true or false");
      config->verbose = g_str_equal (text, "true");
    }
  else
    return pegrat_diagnostic_new (key, PEGRAT_SEVERITY_ERROR, "there is no such setting");
  return NULL;
}

static void
apply_all (Config *config, PegratTree *tree, GPtrArray *problems)
{
  g_autoptr (GPtrArray) settings =
      pegrat_node_list_children_by_rule (pegrat_tree_get_root (tree), "Setting");

  for (guint i = 0; i < settings->len; i++)
    {
      PegratDiagnostic *problem = apply (config, settings->pdata[i]);

      if (problem != NULL)
        g_ptr_array_add (problems, problem);
    }
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  gsize first = pegrat_diagnostic_get_start (*(PegratDiagnostic *const *) a);
  gsize second = pegrat_diagnostic_get_start (*(PegratDiagnostic *const *) b);

  return (first > second) - (first < second);
}

static gboolean
load (Config *config, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) grammar =
      pegrat_grammar_new_from_resource ("/org/example/ConfigLoader/config.peg", NULL);
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);

  pegrat_parser_set_recover (parser, TRUE);

  g_autoptr (PegratTree) tree = pegrat_parser_parse_file (parser, file, NULL, &error);
  g_autoptr (GPtrArray) problems = pegrat_parser_list_diagnostics (parser);

  /* After recovery there is an error, and a tree of the rest as well. */
  PegratTree *usable = tree != NULL ? tree : pegrat_parser_get_recovered_tree (parser);
  if (usable != NULL)
    apply_all (config, usable, problems);
  if (error != NULL && problems->len == 0)
    g_printerr ("%s\n", error->message);
  g_ptr_array_sort (problems, compare_places);
  for (guint i = 0; i < problems->len; i++)
    {
      g_autofree char *text = pegrat_diagnostic_render (problems->pdata[i], FALSE);

      g_printerr ("%s", text);
    }
  return error == NULL && problems->len == 0;
}

int
main (int argc, char **argv)
{
  Config config = { g_strdup ("localhost"), 80, FALSE };

  (void) setlocale (LC_ALL, "");

  gboolean loaded = load (&config, argc > 1 ? argv[1] : "good.conf");
  if (loaded)
    g_print ("%s:%d%s\n", config.host, (int) config.port, config.verbose ? ", verbose" : "");
  g_free (config.host);
  return !loaded;
}
