#include "support/charset.h"

GArray *
pgr_charset_builder_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (PgrCharRange));
}

void
pgr_charset_builder_add (GArray *builder, gunichar first, gunichar last)
{
  PgrCharRange range = { first, last };

  g_array_append_val (builder, range);
}

void
pgr_charset_builder_add_set (GArray *builder, PgrCharset set)
{
  g_array_append_vals (builder, set.ranges, set.length);
}

static int
compare_ranges (gconstpointer a, gconstpointer b)
{
  return (int) ((const PgrCharRange *) a)->first - (int) ((const PgrCharRange *) b)->first;
}

static gboolean
is_sorted (const GArray *builder)
{
  for (guint i = 1; i < builder->len; i++)
    if (g_array_index (builder, PgrCharRange, i - 1).first
        > g_array_index (builder, PgrCharRange, i).first)
      return FALSE;
  return TRUE;
}

/* No earlier range starts after @next. Returns the new length. */
static guint
append_range (PgrCharRange *ranges, guint length, PgrCharRange next)
{
  if (length == 0 || next.first > ranges[length - 1].last + 1)
    ranges[length++] = next;
  else
    ranges[length - 1].last = MAX (ranges[length - 1].last, next.last);
  return length;
}

PgrCharset
pgr_charset_build (PgrPool *pool, GArray *builder)
{
  guint length = 0;

  if (!is_sorted (builder))
    g_array_sort (builder, compare_ranges);
  PgrCharRange *ranges = (PgrCharRange *) (gpointer) builder->data;
  for (guint i = 0; i < builder->len; i++)
    length = append_range (ranges, length, ranges[i]);
  return (PgrCharset){ pgr_pool_copy (pool, ranges, length * sizeof *ranges), length };
}

PgrCharset
pgr_charset_of_range (PgrPool *pool, gunichar first, gunichar last)
{
  PgrCharRange range = { first, last };

  return (PgrCharset){ pgr_pool_copy (pool, &range, sizeof range), 1 };
}

PgrCharset
pgr_charset_union (PgrPool *pool, PgrCharset a, PgrCharset b)
{
  PgrCharRange *ranges = pgr_pool_array (pool, PgrCharRange, a.length + b.length);
  guint length = 0;

  for (guint i = 0, j = 0; i < a.length || j < b.length;)
    if (j == b.length || (i < a.length && a.ranges[i].first < b.ranges[j].first))
      length = append_range (ranges, length, a.ranges[i++]);
    else
      length = append_range (ranges, length, b.ranges[j++]);
  return (PgrCharset){ ranges, length };
}

PgrCharset
pgr_charset_invert (PgrPool *pool, PgrCharset set)
{
  PgrCharRange *gaps = pgr_pool_array (pool, PgrCharRange, set.length + 1);
  guint length = 0;
  gunichar next = 0;

  for (guint i = 0; i < set.length; i++)
    {
      if (set.ranges[i].first > next)
        gaps[length++] = (PgrCharRange){ next, set.ranges[i].first - 1 };
      next = set.ranges[i].last + 1;
    }
  if (next <= PGR_LAST_CHARACTER)
    gaps[length++] = (PgrCharRange){ next, PGR_LAST_CHARACTER };
  return (PgrCharset){ gaps, length };
}

PgrCharset
pgr_charset_minus (PgrPool *pool, PgrCharset a, PgrCharset b)
{
  return pgr_charset_invert (pool, pgr_charset_union (pool, pgr_charset_invert (pool, a), b));
}

gboolean
pgr_charset_has (PgrCharset set, gunichar character)
{
  guint low = 0;
  guint high = set.length;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (character > set.ranges[middle].last)
        low = middle + 1;
      else
        high = middle;
    }
  return low < set.length && character >= set.ranges[low].first;
}
