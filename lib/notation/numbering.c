#include "notation/numbering.h"

void
pgr_numbering_init (PgrNumbering *numbering)
{
  numbering->names = g_ptr_array_new ();
  numbering->ids = g_hash_table_new (g_str_hash, g_str_equal);
  g_ptr_array_add (numbering->names, NULL);
}

void
pgr_numbering_clear (PgrNumbering *numbering)
{
  g_ptr_array_unref (numbering->names);
  g_hash_table_unref (numbering->ids);
}

void
pgr_numbering_add (PgrNumbering *numbering, const char *name)
{
  guint id = numbering->names->len;

  if (name == NULL || g_hash_table_contains (numbering->ids, name))
    return;
  g_hash_table_insert (numbering->ids, (gpointer) name, GUINT_TO_POINTER (id));
  g_ptr_array_insert (numbering->names, (int) id - 1, (gpointer) name);
}

guint
pgr_numbering_find (const PgrNumbering *numbering, const char *name)
{
  return name != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (numbering->ids, name)) : 0;
}
