/* pegrat profile */
#include "input.h"

enum
{
  POSITIONS_PER_WORD = 32
};

typedef struct
{
  char *name;
  guint64 calls; /* with hits */
  guint64 failures;
  guint64 repeats; /* calls that were worked out again at the same position */
  guint64 hits;
  guint64 growths;
  guint64 steps;         /* without those of the rules that it calls */
  GHashTable *positions; /* a sparse bit set of where it was worked out */
} Row;

typedef struct
{
  GHashTable *by_name;
  GPtrArray *rows;
  GPtrArray *open; /* the rows of the calls in progress */
  guint64 steps;   /* at the last event */
} Profile;

static void
free_row (gpointer data)
{
  Row *row = data;

  g_hash_table_unref (row->positions);
  g_free (row->name);
  g_free (row);
}

static Row *
row_of (Profile *profile, const char *name)
{
  Row *row = g_hash_table_lookup (profile->by_name, name);

  if (row == NULL)
    {
      row = g_new (Row, 1);
      *row = (Row){ .name = g_strdup (name), .positions = g_hash_table_new (NULL, NULL) };
      g_hash_table_insert (profile->by_name, row->name, row);
      g_ptr_array_add (profile->rows, row);
    }
  return row;
}

static void
count_call (Row *row, gsize position)
{
  gpointer word = GSIZE_TO_POINTER (position / POSITIONS_PER_WORD);
  guint bits = GPOINTER_TO_UINT (g_hash_table_lookup (row->positions, word));
  guint bit = 1U << position % POSITIONS_PER_WORD;

  row->calls++;
  row->repeats += (bits & bit) != 0;
  g_hash_table_insert (row->positions, word, GUINT_TO_POINTER (bits | bit));
}

static void
count_event (const PegratTraceEvent *event, gpointer data)
{
  Profile *profile = data;
  Row *row = row_of (profile, pegrat_trace_event_get_rule (event));
  PegratTraceKind kind = pegrat_trace_event_get_kind (event);

  if (profile->open->len > 0)
    ((Row *) profile->open->pdata[profile->open->len - 1])->steps +=
        pegrat_trace_event_get_steps (event) - profile->steps;
  profile->steps = pegrat_trace_event_get_steps (event);
  if (kind == PEGRAT_TRACE_KIND_CALL)
    {
      count_call (row, pegrat_trace_event_get_start (event));
      g_ptr_array_add (profile->open, row);
    }
  else if (kind == PEGRAT_TRACE_KIND_MATCH || kind == PEGRAT_TRACE_KIND_FAIL)
    g_ptr_array_remove_index (profile->open, profile->open->len - 1);
  row->calls += kind == PEGRAT_TRACE_KIND_HIT;
  row->hits += kind == PEGRAT_TRACE_KIND_HIT || kind == PEGRAT_TRACE_KIND_JUMP;
  row->failures += kind == PEGRAT_TRACE_KIND_FAIL
                   || (kind == PEGRAT_TRACE_KIND_HIT && pegrat_trace_event_get_end (event) < 0);
  row->growths += kind == PEGRAT_TRACE_KIND_GROW;
}

static int
compare_busiest_first (gconstpointer a, gconstpointer b)
{
  guint64 first = (*(Row *const *) a)->steps;
  guint64 second = (*(Row *const *) b)->steps;

  return (first < second) - (first > second);
}

Status
run_profile (const Request *request)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (free_row);
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  Profile profile = { by_name, rows, open, 0 };

  pegrat_parser_set_trace_func (request->parser, count_event, &profile, NULL);

  G_GNUC_UNUSED g_autoptr (PegratTree) tree =
      parse_input (request, request->files[0], NULL, &error);
  g_ptr_array_sort (rows, compare_busiest_first);
  if (rows->len > 0)
    output_printf ("%12s %11s %11s %11s %11s %11s  %s\n", "steps", "calls", "failures", "repeated",
                   "hits", "growths", "rule");
  for (guint i = 0; i < rows->len; i++)
    {
      const Row *row = rows->pdata[i];
      const guint64 counts[] = { row->steps,   row->calls, row->failures,
                                 row->repeats, row->hits,  row->growths };

      for (guint j = 0; j < G_N_ELEMENTS (counts); j++)
        output_printf (" %11" G_GUINT64_FORMAT, counts[j]);
      output_printf ("  %s\n", row->name);
    }
  return report_parse (request, request->files[0], error);
}
