#include "core/catalog.h"

#include "tokens/inventory.h"

PgrCatalog *
pgr_catalog_new (void)
{
  PgrCatalog *catalog = g_new0 (PgrCatalog, 1);

  catalog->pool = pgr_pool_new ();
  catalog->types = g_array_new (FALSE, TRUE, sizeof (PgrNodeType));
  catalog->fields = g_ptr_array_new ();
  catalog->expectations = g_array_new (FALSE, TRUE, sizeof (PgrExpectation));
  catalog->sites = g_array_new (FALSE, TRUE, sizeof (PgrExpectation));
  catalog->spots = g_array_new (FALSE, TRUE, sizeof (PgrSpot));
  g_ptr_array_add (catalog->fields, NULL);
  g_array_set_size (catalog->expectations, 1);
  return catalog;
}

void
pgr_catalog_free (PgrCatalog *catalog)
{
  g_array_unref (catalog->types);
  g_ptr_array_unref (catalog->fields);
  g_array_unref (catalog->expectations);
  g_array_unref (catalog->sites);
  g_array_unref (catalog->spots);
  g_clear_pointer (&catalog->inventory, pgr_inventory_free);
  pgr_pool_free (catalog->pool);
  g_free (catalog);
}

guint32
pgr_catalog_add_type (PgrCatalog *catalog, PgrNodeType type)
{
  g_array_append_val (catalog->types, type);
  return catalog->types->len - 1;
}

guint32
pgr_catalog_add_spot (PgrCatalog *catalog, PgrSpot spot)
{
  g_array_append_val (catalog->spots, spot);
  return catalog->spots->len - 1;
}
