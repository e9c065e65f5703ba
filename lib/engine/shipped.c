#include "engine/shipped.h"

static const struct
{
  const char *name;
  const guint8 *text;
  gsize size;
} shipped[] = {
#include "shipped-grammars.inc"
};

GBytes *
pgr_shipped_grammar (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (shipped); i++)
    if (g_str_equal (shipped[i].name, name))
      return g_bytes_new_static (shipped[i].text, shipped[i].size);
  return NULL;
}

char **
pgr_list_shipped_grammars (void)
{
  char **names = g_new0 (char *, G_N_ELEMENTS (shipped) + 1);

  for (guint i = 0; i < G_N_ELEMENTS (shipped); i++)
    names[i] = g_strdup (shipped[i].name);
  return names;
}
