#include "engine/extents.h"

#include "diagnostics/errors.h"
#include "engine/parse.h"
#include "tree/tree.h"

#include <stdlib.h>
#include <string.h>

typedef struct
{
  const char *name; /* the grammar owns it */
  PgrRange range;
} Extent;

/* The trimmed nodes, by start, name and end. */
struct PgrExtents
{
  gsize count;
  Extent sorted[];
};

static int
compare_extents (gconstpointer first, gconstpointer second)
{
  const Extent *a = first;
  const Extent *b = second;

  if (a->range.start != b->range.start)
    return a->range.start < b->range.start ? -1 : 1;

  int order = strcmp (a->name, b->name);
  return order != 0 ? order : (a->range.end > b->range.end) - (a->range.end < b->range.end);
}

static Extent
extent_of (const PegratTree *tree, const PgrRecord *record)
{
  return (Extent){ pgr_catalog_type (tree->catalog, record->kind)->name,
                   { record->start, record->end } };
}

PgrExtents *
pgr_extents_new (const PegratTree *tree, const PgrOptions *options, GError **error)
{
  PgrOptions again = *options;
  g_auto (PgrReport) report = { 0 };

  again.trim = TRUE;
  again.collapse = FALSE;
  pgr_parse (&again, (PgrInput){ .bytes = tree->source->original }, &report);
  if (report.tree == NULL)
    {
      g_propagate_error (error, g_steal_pointer (&report.error));
      return NULL;
    }

  const PegratTree *trimmed = report.tree;
  PgrExtents *extents = g_try_malloc (sizeof *extents + trimmed->n_records * sizeof (Extent));
  if (extents == NULL)
    {
      pgr_set_error_no_room (error);
      return NULL;
    }
  extents->count = 0;
  for (guint32 i = 0; i < trimmed->n_records; i++)
    if (!pgr_record_is_text (&trimmed->records[i]))
      extents->sorted[extents->count++] = extent_of (trimmed, &trimmed->records[i]);
  qsort (extents->sorted, extents->count, sizeof (Extent), compare_extents);
  return extents;
}

void
pgr_extents_free (PgrExtents *extents)
{
  g_free (extents);
}

/* The node's twin is the longest with its start and name that is no longer than it. An ancestor can
 * be that one only by ending with the same token. */
guint32
pgr_extents_find_end (const PgrExtents *extents, const PegratNode *node)
{
  Extent own = extent_of (pgr_node_tree (node), pgr_node_record (node));
  gsize low = 0;

  for (gsize high = extents->count; low < high;)
    {
      gsize middle = low + (high - low) / 2;

      if (compare_extents (&extents->sorted[middle], &own) <= 0)
        low = middle + 1;
      else
        high = middle;
    }

  const Extent *twin = low > 0 ? &extents->sorted[low - 1] : &own;
  return twin->range.start == own.range.start && g_str_equal (twin->name, own.name)
             ? twin->range.end
             : own.range.end;
}
