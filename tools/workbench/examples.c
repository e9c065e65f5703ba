#include "examples.h"

#include "config.h"

#include <glib/gi18n-lib.h>

/* Each example is a folder of resources, with the grammar NAME.peg and one input. */
#define FOLDER "/org/pegrat/Workbench/examples/"

static const struct
{
  const char *name;
  const char *title;
} lessons[] = {
  { "left-recursion", N_ ("Left Recursion") },
  { "associativity", N_ ("Mixed Associativity") },
  { "mutual-recursion", N_ ("Mutual Left Recursion") },
  { "levels", N_ ("Precedence Levels") },
  { "exponential", N_ ("Exponential Backtracking") },
};

static void
add_item (GMenu *menu, const char *action, const char *name, const char *title)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (title, NULL);

  g_menu_item_set_action_and_target (item, action, "s", name);
  g_menu_append_item (menu, item);
}

static gboolean
is_lesson (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (lessons); i++)
    if (g_str_equal (name, lessons[i].name))
      return TRUE;
  return FALSE;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

GMenuModel *
examples_new_menu (const char *action)
{
  g_auto (GStrv) names = g_resources_enumerate_children (FOLDER, 0, NULL);
  g_autoptr (GMenu) shipped = g_menu_new ();
  g_autoptr (GMenu) theory = g_menu_new ();
  GMenu *menu = g_menu_new ();

  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  for (char **name = names; *name != NULL; name++)
    {
      *strchr (*name, '/') = '\0';
      if (!is_lesson (*name))
        add_item (shipped, action, *name, *name);
    }
  for (guint i = 0; i < G_N_ELEMENTS (lessons); i++)
    add_item (theory, action, lessons[i].name, _ (lessons[i].title));
  g_menu_append_section (menu, _ ("Shipped Grammars"), G_MENU_MODEL (shipped));
  g_menu_append_section (menu, _ ("Theory"), G_MENU_MODEL (theory));
  return G_MENU_MODEL (menu);
}

static char *
read_text (const char *folder, const char *file)
{
  g_autofree char *path = g_strconcat (folder, file, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, 0, NULL);

  return g_strdup (g_bytes_get_data (bytes, NULL)); /* a resource ends with NUL */
}

Example
example_load (const char *name)
{
  g_autofree char *folder = g_strconcat (FOLDER, name, "/", NULL);
  g_auto (GStrv) files = g_resources_enumerate_children (folder, 0, NULL);
  Example example = { 0 };

  if (files == NULL || g_strv_length (files) != 2)
    return example;
  example.grammar_name = g_strconcat (name, ".peg", NULL);
  example.grammar = read_text (folder, example.grammar_name);
  example.input_name = g_strdup (files[g_str_equal (files[0], example.grammar_name) ? 1 : 0]);
  example.input = read_text (folder, example.input_name);
  return example;
}

void
example_clear (Example *example)
{
  g_free (example->grammar_name);
  g_free (example->grammar);
  g_free (example->input_name);
  g_free (example->input);
}
