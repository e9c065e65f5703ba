/* JSON-GLib always builds its tree. */
#include "../harness.h"

#include <json-glib/json-glib.h>

static JsonParser *parser;

void
runner_prepare (G_GNUC_UNUSED bool build_tree, G_GNUC_UNUSED char **arguments)
{
  g_type_ensure (JSON_TYPE_PARSER);
}

bool
runner_parse (char *text, size_t length)
{
  parser = json_parser_new ();
  return json_parser_load_from_data (parser, text, (gssize) length, NULL);
}

static size_t
count_nodes (JsonNode *node)
{
  gboolean is_object = JSON_NODE_HOLDS_OBJECT (node);
  g_autoptr (GList) children = NULL;
  size_t count = 1;

  if (is_object)
    children = json_object_get_values (json_node_get_object (node));
  else if (JSON_NODE_HOLDS_ARRAY (node))
    children = json_array_get_elements (json_node_get_array (node));
  for (const GList *child = children; child != NULL; child = child->next)
    count += is_object + count_nodes (child->data);
  return count;
}

size_t
runner_finish (void)
{
  size_t count = count_nodes (json_parser_get_root (parser));

  g_clear_object (&parser);
  return count;
}
