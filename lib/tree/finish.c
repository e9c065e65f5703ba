#include "tree/finish.h"

void
pgr_name_first_children (PgrVector *records, const PgrCatalog *catalog)
{
  for (guint32 i = 0; catalog->has_first_fields && i < records->length; i++)
    {
      const PgrRecord *node = pgr_vector_at (records, PgrRecord, i);
      guint32 field =
          pgr_record_extent (node) > 0 ? pgr_catalog_type (catalog, node->kind)->first_field : 0;
      const PgrRecord *first = field != 0 ? pgr_record_first_child (node) : NULL;

      if (first != NULL)
        pgr_vector_at (records, PgrRecord, i - (node - first))->kind =
            pgr_kind_with_field (first->kind, field);
    }
}

/* @child is the record before @node, and both have their final sizes. */
static gboolean
only_holds (const PgrCatalog *catalog, const PgrRecord *node, const PgrRecord *child)
{
  return pgr_record_extent (node) == pgr_record_extent (child) + 1 && !pgr_record_is_text (child)
         && child->start == node->start && child->end == node->end
         && !pgr_catalog_type (catalog, node->kind)->no_collapse;
}

gboolean
pgr_collapse (PgrVector *records, const PgrCatalog *catalog, PgrBudget *budget)
{
  PgrVector new_indices = { 0 };
  PgrRecord *all = records->data;
  guint32 kept = 0;

  if (!pgr_vector_reserve (&new_indices, budget, sizeof (guint32), records->length))
    return FALSE;
  for (guint32 i = 0; i < records->length; i++)
    {
      PgrRecord node = all[i];
      guint32 extent = pgr_record_extent (&node);

      *pgr_vector_at (&new_indices, guint32, i) = kept;
      if (extent > 0)
        {
          PgrRecord *first = &all[*pgr_vector_at (&new_indices, guint32, i - extent)];

          node.size = (guint32) (&all[kept] - first);
          if (only_holds (catalog, &node, &all[kept - 1]))
            {
              all[kept - 1].kind = pgr_kind_with_field (PGR_KIND_TYPE (all[kept - 1].kind)
                                                            | (node.kind & ~PGR_TYPE_MASK),
                                                        PGR_KIND_FIELD (all[kept - 1].kind));
              continue;
            }
          if (pgr_record_is_text (first) && first->size == pgr_size_of_distance (extent))
            first->size = pgr_size_of_distance (node.size);
        }
      all[kept++] = node;
    }
  records->length = kept;
  pgr_vector_clear (&new_indices, budget, sizeof (guint32));
  return TRUE;
}

guint32
pgr_count_nodes (const PgrVector *records)
{
  guint32 count = 0;

  for (guint32 i = 0; i < records->length; i++)
    count += !pgr_record_is_text (pgr_vector_at (records, PgrRecord, i));
  return count;
}
