/* Puts new results into the text of a file of cases. Each new line takes the place of an old one of
 * its kind, so the comments between them stay where they were. */
#include "testing/results.h"

#include <string.h>

typedef struct
{
  PgrRange range;
  const char *line; /* NULL to remove the range */
} Change;

static void
add_change (GArray *changes, PgrRange range, const char *line)
{
  Change change = { range, line };

  g_array_append_val (changes, change);
}

static void
list_changes (GArray *changes, const PgrCase *item, PgrClaimKind kind, const GPtrArray *lines)
{
  guint n_claims = item->claims[kind]->len;
  guint32 end = n_claims > 0 ? pgr_case_claim (item, kind, n_claims - 1)->range.end : item->end;

  for (guint i = 0; i < n_claims; i++)
    {
      const PgrClaim *claim = pgr_case_claim (item, kind, i);
      const char *line = i < lines->len ? lines->pdata[i] : NULL;

      if (g_strcmp0 (line, claim->text) != 0)
        add_change (changes, claim->range, line);
    }
  for (guint i = n_claims; i < lines->len; i++)
    add_change (changes, (PgrRange){ end, end }, lines->pdata[i]);
}

static int
compare_changes (gconstpointer a, gconstpointer b)
{
  PgrRange first = ((const Change *) a)->range;
  PgrRange second = ((const Change *) b)->range;

  if (first.start != second.start)
    return first.start < second.start ? -1 : 1;
  return (first.end > second.end) - (first.end < second.end);
}

/* The sort is stable. A kind that is new goes last, so as not to part a tree from its new nodes. */
static GArray *
list_all_changes (const GPtrArray *cases, PgrResult *const *results)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (Change));

  for (int is_new = FALSE; is_new <= TRUE; is_new++)
    for (guint i = 0; i < cases->len; i++)
      for (guint kind = 0; results[i] != NULL && kind < PGR_N_CLAIMS; kind++)
        {
          const PgrCase *item = cases->pdata[i];

          if (is_new == (item->claims[kind]->len == 0))
            list_changes (changes, item, kind, results[i]->lines[kind]);
        }
  g_array_sort (changes, compare_changes);
  return changes;
}

GBytes *
pgr_rewrite_cases (GBytes *text, const GPtrArray *cases, PgrResult *const *results)
{
  g_autoptr (GArray) changes = list_all_changes (cases, results);
  gsize size;
  const char *old = g_bytes_get_data (text, &size);
  const char *first_end = memchr (old, '\n', size);
  const char *line_end = first_end > old && first_end[-1] == '\r' ? "\r\n" : "\n";
  GString *out = g_string_sized_new (size);
  gsize done = 0;

  for (guint i = 0; i < changes->len; i++)
    {
      const Change *change = &g_array_index (changes, Change, i);

      g_string_append_len (out, old + done, (gssize) (change->range.start - done));
      done = change->range.end;
      if (change->line == NULL)
        continue;
      if (out->str[out->len - 1] != '\n')
        g_string_append (out, out->str[out->len - 1] == '\r' ? "\n" : line_end);
      g_string_append (g_string_append (out, change->line), line_end);
    }
  g_string_append_len (out, old + done, (gssize) (size - done));
  return g_string_free_to_bytes (out);
}
