#include "cost.h"

enum
{
  TIMED_RUNS = 5,
  LONG_RUN_MICROSECONDS = 50000,
  MOST_MEMORY = 512 * 1024 * 1024,

  /* Lower than the library's, since someone is waiting. */
  MOST_STEPS = 20000000,
  MORE_STEPS_PER_BYTE = 200
};

typedef struct
{
  Cost *cost;
  PegratMemoMode mode;
  GHashTable *by_name;
  GPtrArray *open; /* the rules of the calls in progress */
  guint64 steps;   /* at the last event */
} Tally;

static void
free_rule (gpointer rule)
{
  g_free (((RuleCost *) rule)->name);
  g_free (rule);
}

static RuleCost *
rule_named (Tally *tally, const char *name)
{
  RuleCost *rule = g_hash_table_lookup (tally->by_name, name);

  if (rule == NULL)
    {
      rule = g_new0 (RuleCost, 1);
      rule->name = g_strdup (name);
      g_hash_table_insert (tally->by_name, rule->name, rule);
      g_ptr_array_add (tally->cost->rules, rule);
    }
  return rule;
}

static void
charge_innermost_rule (const PegratTraceEvent *event, gpointer data)
{
  Tally *tally = data;
  PegratTraceKind kind = pegrat_trace_event_get_kind (event);
  guint64 now = pegrat_trace_event_get_steps (event);
  guint depth = tally->open->len;

  if (depth > 0)
    ((RuleCost *) tally->open->pdata[depth - 1])->steps[tally->mode] += now - tally->steps;
  tally->steps = now;
  if (kind == PEGRAT_TRACE_KIND_CALL)
    g_ptr_array_add (tally->open, rule_named (tally, pegrat_trace_event_get_rule (event)));
  else if (kind == PEGRAT_TRACE_KIND_MATCH || kind == PEGRAT_TRACE_KIND_FAIL)
    g_ptr_array_remove_index (tally->open, depth - 1);
}

/* Returns whether a limit stopped the parse. */
static gboolean
run (PegratParser *parser, GBytes *text, GCancellable *cancellable)
{
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (PegratTree) tree =
      pegrat_parser_parse_bytes (parser, text, cancellable, &error);

  return error != NULL && error->domain == PEGRAT_LIMIT_ERROR;
}

/* The best of a few runs, or the first mode would pay for cold caches. */
static void
measure_totals (Cost *cost, PegratParser *parser, GBytes *text, GCancellable *cancellable)
{
  PegratMemoMode mode = pegrat_parser_get_memo_mode (parser);
  guint64 *totals = cost->totals[mode];
  guint64 best = G_MAXUINT64;

  for (int i = 0; i == 0 || (i < TIMED_RUNS && best < LONG_RUN_MICROSECONDS); i++)
    {
      cost->stopped[mode] = run (parser, text, cancellable);
      best = MIN (best, pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_MICROSECONDS));
    }
  totals[MEASURE_TIME] = best;
  totals[MEASURE_STEPS] = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS);
  totals[MEASURE_MEMORY] = pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_PEAK_MEMORY);
}

static int
compare_busiest_first (gconstpointer a, gconstpointer b)
{
  guint64 first = (*(RuleCost *const *) a)->steps[PEGRAT_MEMO_MODE_NONE];
  guint64 second = (*(RuleCost *const *) b)->steps[PEGRAT_MEMO_MODE_NONE];

  return (first < second) - (first > second);
}

Cost *
cost_measure (PegratGrammar *grammar, GBytes *text, GCancellable *cancellable)
{
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  gint64 most_steps = MOST_STEPS + MORE_STEPS_PER_BYTE * (gint64) g_bytes_get_size (text);
  Cost *cost = g_new0 (Cost, 1);

  cost->rules = g_ptr_array_new_with_free_func (free_rule);
  for (guint mode = 0; mode < N_MODES; mode++)
    {
      g_autoptr (GPtrArray) open = g_ptr_array_new ();
      Tally tally = { cost, mode, by_name, open };
      g_autoptr (PegratParser) parser =
          g_object_new (PEGRAT_TYPE_PARSER, "grammar", grammar, "memo-mode", mode, "max-steps",
                        most_steps, "max-memory", (gint64) MOST_MEMORY, NULL);

      measure_totals (cost, parser, text, cancellable);
      if (mode != PEGRAT_MEMO_MODE_FULL)
        {
          pegrat_parser_set_trace_func (parser, charge_innermost_rule, &tally, NULL);
          cost->rules_stopped[mode] = run (parser, text, cancellable);
        }
    }
  g_ptr_array_sort (cost->rules, compare_busiest_first);
  return cost;
}

void
cost_free (Cost *cost)
{
  g_ptr_array_unref (cost->rules);
  g_free (cost);
}
