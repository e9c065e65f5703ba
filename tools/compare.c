/* pegrat compare */
#include "comparison.h"
#include "input.h"

enum
{
  TIMED_RUNS = 5
};

static const double long_run_seconds = 0.2;

static PegratWalkAction
add_node (PegratNode *node, gboolean entering, gpointer checksum)
{
  const char *field = pegrat_node_get_field (node);
  guint32 facts[] = {
    entering, entering ? pegrat_node_get_start (node) : pegrat_node_get_end (node),
    g_str_hash (entering || field == NULL ? pegrat_node_get_rule (node) : field)
  };

  g_checksum_update (checksum, (const guchar *) facts, sizeof facts);
  return PEGRAT_WALK_ACTION_CONTINUE;
}

/* Stands for the tree and the errors, which may be too large to keep for each mode. */
static char *
digest_result (PegratParser *parser, PegratTree *tree)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (parser);

  if (tree != NULL)
    pegrat_node_walk (pegrat_tree_get_root (tree), add_node, checksum);
  for (guint i = 0; i < diagnostics->len; i++)
    {
      g_autofree char *text = pegrat_diagnostic_render (diagnostics->pdata[i], FALSE);

      g_checksum_update (checksum, (const guchar *) text, -1);
    }
  return g_strdup (g_checksum_get_string (checksum));
}

static double
read_seconds (PegratParser *parser)
{
  return (double) pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_MICROSECONDS)
         / G_USEC_PER_SEC;
}

static Measurement
read_counters (PegratParser *parser, const GError *error)
{
  return (Measurement){
    error == NULL                         ? STATUS_MATCHED
    : error->domain == PEGRAT_LIMIT_ERROR ? STATUS_LIMIT
                                          : STATUS_NOT_MATCHED,
    read_seconds (parser),
    pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS),
    pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_MEMO_ENTRIES),
    pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_MEMO_HITS),
    pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_PEAK_MEMORY),
  };
}

/* A single short run would charge the first mode for cold caches and fresh pages. */
static double
best_seconds (const Request *request, const char *name, GBytes *bytes)
{
  double best = read_seconds (request->parser);

  for (int run = 1; run < TIMED_RUNS && best < long_run_seconds; run++)
    {
      PegratTree *tree = parse_input (request, name, bytes, NULL);

      best = MIN (best, read_seconds (request->parser));
      g_clear_pointer (&tree, pegrat_tree_unref);
    }
  return best;
}

/* The status is that of the first mode that finishes, or STATUS_LIMIT if none does. */
static Status
measure_file (const Request *request, const char *name, GArray *samples, gboolean *agree)
{
  g_autoptr (GError) unreadable = NULL;
  g_autoptr (GBytes) bytes = read_input (request, name, &unreadable);
  g_autofree char *first_digest = NULL;
  Status status = STATUS_LIMIT;
  Sample sample = { 0 };

  if (bytes == NULL)
    return report_parse (request, name, unreadable);
  for (guint mode = 0; mode < N_MODES; mode++)
    {
      g_autoptr (GError) error = NULL;

      g_object_set (request->parser, "memo-mode", mode, NULL);

      g_autoptr (PegratTree) tree = parse_input (request, name, bytes, &error);
      if (error != NULL && error->domain != PEGRAT_LIMIT_ERROR
          && !g_error_matches (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_SYNTAX))
        return report_parse (request, name, error);
      sample.modes[mode] = read_counters (request->parser, error);

      gboolean stopped = sample.modes[mode].status == STATUS_LIMIT;
      g_autofree char *digest = stopped ? NULL : digest_result (request->parser, tree);
      if (first_digest == NULL && (!stopped || mode == N_MODES - 1))
        {
          status = report_parse (request, name, error);
          first_digest = g_steal_pointer (&digest);
        }
      else if (!stopped && g_strcmp0 (digest, first_digest) != 0)
        {
          complain (_ ("%s: the result under --memo=%s differs; this is a bug in pegrat"),
                    display_name (name), mode_name (mode));
          *agree = FALSE;
        }
      if (!stopped)
        sample.modes[mode].seconds = best_seconds (request, name, bytes);
    }
  sample.name = pegrat_escape_text (display_name (name), -1, NULL);
  sample.size = g_bytes_get_size (bytes);
  g_array_append_val (samples, sample);
  return status;
}

static gboolean
save (const char *name, char *owned_text)
{
  g_autofree char *text = owned_text;
  g_autoptr (GError) error = NULL;

  if (names_standard_output (name))
    output_printf ("%s", text);
  else if (!save_file (name, text, strlen (text), &error))
    complain ("%s: %s", name, error->message);
  return error == NULL;
}

static void
clear_sample (gpointer sample)
{
  g_free (((Sample *) sample)->name);
}

Status
run_compare (const Request *request)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  g_autofree char *title = pegrat_escape_text (request->grammar_name, -1, NULL);
  Status worst = STATUS_MATCHED;
  gboolean agree = TRUE;
  gboolean saved = TRUE;

  g_array_set_clear_func (samples, clear_sample);
  for (char **file = request->files; *file != NULL; file++)
    {
      Status status = measure_file (request, *file, samples, &agree);

      worst = MAX (worst, status);
    }
  if (samples->len == 0)
    return worst;
  if (g_strcmp0 (request->csv_file, "-") != 0 && g_strcmp0 (request->svg_file, "-") != 0)
    {
      save ("-", format_table (samples));
      output_printf ("results: %s\n", agree ? "agree" : "differ");
    }
  if (request->csv_file != NULL)
    saved &= save (request->csv_file, format_csv (samples));
  if (request->svg_file != NULL)
    saved &= save (request->svg_file, format_plot (samples, title));
  return agree && saved ? worst : MAX (worst, STATUS_TROUBLE);
}
