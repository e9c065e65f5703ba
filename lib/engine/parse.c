#include "engine/parse.h"

#include "diagnostics/errors.h"
#include "engine/parsing.h"
#include "engine/refusals.h"
#include "native/native.h"
#include "recovery/graft.h"
#include "support/i18n.h"
#include "text/decode.h"
#include "text/load.h"
#include "tree/assembly.h"
#include "tree/finish.h"
#include "tree/gaps.h"
#include "tree/tree.h"

#include <string.h>

enum
{
  PROGRESS_INTERVAL = 100 * G_TIME_SPAN_MILLISECOND
};

static gboolean
watch (guint32 position, gpointer data)
{
  PgrParse *parse = data;
  const PgrOptions *options = parse->options;

  parse->farthest = CLAMP (position, parse->farthest, parse->source->length);
  if (options->progress != NULL && g_get_monotonic_time () >= parse->next_progress)
    {
      options->progress (parse->farthest, parse->source->length, options->progress_data);
      parse->next_progress = g_get_monotonic_time () + PROGRESS_INTERVAL;
    }
  return !g_cancellable_is_cancelled (options->cancellable);
}

static GBytes *
load (const PgrOptions *options, PgrInput input, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) bytes = NULL;
  guint64 limit = pgr_options_limit (options, PEGRAT_LIMIT_INPUT_SIZE, 0);

  if (input.bytes != NULL)
    bytes = g_bytes_ref (input.bytes);
  else if (input.file != NULL)
    bytes = pgr_load_file (input.file, limit, options->cancellable, &failure);
  else
    bytes = pgr_load_stream (input.stream, limit, options->cancellable, &failure);
  if (bytes != NULL && g_bytes_get_size (bytes) <= limit)
    return g_steal_pointer (&bytes);
  if (bytes != NULL || g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE))
    pgr_refuse_input_size (error, limit);
  else if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NO_SPACE))
    pgr_refuse_loading (error);
  else
    g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}

static gboolean
decode (PgrParse *parse, GBytes *bytes, GFile *file)
{
  const PgrOptions *options = parse->options;
  GError **error = &parse->report->error;
  g_auto (PgrProblem) problem = { 0 };
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) text = options->over_bytes
                                ? g_bytes_ref (bytes)
                                : pgr_decode (bytes, options->encoding, &problem, &failure);

  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NO_SPACE))
    pgr_refuse_loading (error);
  else if (text == NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else if (g_bytes_get_size (text) > PGR_MAX_TEXT_SIZE)
    pgr_refuse_input_size (error, PGR_MAX_TEXT_SIZE);
  if (*error != NULL)
    return FALSE;

  g_autofree char *file_name = file != NULL ? g_file_get_parse_name (file) : NULL;
  parse->source = pgr_source_new (options->source_name != NULL ? options->source_name : file_name,
                                  g_steal_pointer (&text), options->over_bytes);
  pgr_source_set_original (parse->source, bytes, options->encoding);

  /* A converter stops at its first fault, so only UTF-8 has any text after one. */
  if (options->recover && problem.message != NULL && problem.range.start < parse->source->length)
    return pgr_make_legible (parse, &problem);
  if (problem.message != NULL)
    pgr_set_error_at (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_ENCODING, parse->source,
                      problem.range, problem.message);
  return problem.message == NULL;
}

static PgrJob
job_of (PgrParse *parse, const PgrProgram *program)
{
  const PgrOptions *options = parse->options;
  guint32 length = parse->source->length;

  return (PgrJob){
    .program = program,
    .run = pgr_run_natively,
    .input = (const guint8 *) pgr_parse_text (parse)->text,
    .length = length,
    .memo_mode = options->memo_mode,
    .tuning = options->tuning,
    .bound = MAX (options->bound, 0),
    .max_depth = pgr_options_limit (options, PEGRAT_LIMIT_DEPTH, length),
    .max_steps = pgr_options_step_limit (options, program, length),
    .pause_at = G_MAXUINT32,
    .budget = &parse->budget,
    .watch = watch,
    .watch_data = parse,
    .trace = options->trace,
    .trace_data = options->trace_data,
  };
}

/* The log of a run that failed has the room, and its pages have been touched. */
static PgrOutcome
run_in_same_room (PgrMachine *machine, const PgrJob *job)
{
  PgrVector room = machine->log.records;

  machine->log.records = (PgrVector){ 0 };
  pgr_machine_clear (machine);

  gboolean started = pgr_machine_start (machine, job);
  machine->log.records = room;
  machine->log.records.length = 0;
  return started ? pgr_machine_resume (machine) : machine->outcome;
}

PgrOutcome
pgr_parse_match (PgrParse *parse, const PgrJob *job)
{
  PgrOutcome outcome = run_in_same_room (&parse->machine, job);

  pgr_machine_trim (&parse->machine);
  if (outcome == PGR_MATCHED || outcome == PGR_PAUSED)
    {
      PgrOutcome assembly = pgr_assemble (&parse->machine.log, job, &parse->machine.steps);

      outcome = assembly != PGR_MATCHED ? assembly : outcome;
    }
  if (outcome == PGR_NOT_MATCHED && parse->options->recover)
    parse->machine.log.records.length = 0;
  else if (outcome != PGR_MATCHED && outcome != PGR_PAUSED)
    pgr_log_clear (&parse->machine.log);
  pgr_tally_add (&parse->tally, &parse->machine);
  parse->end = outcome == PGR_MATCHED ? parse->machine.position : job->length;
  return outcome;
}

/* The type of the start rule's nodes, if it makes any. */
static guint32
type_of_start (const PgrCatalog *catalog)
{
  for (guint32 type = PGR_ROOT_TYPE + 1; type < catalog->types->len; type++)
    if (g_strcmp0 (pgr_catalog_type (catalog, type)->name,
                   pgr_catalog_type (catalog, PGR_ROOT_TYPE)->name)
            == 0
        && pgr_catalog_type (catalog, type)->site == 0)
      return type;
  return PGR_ROOT_TYPE;
}

/* Without a tree, or without a match, there is still a root, to say how much was matched. */
static gboolean
finish_records (PgrParse *parse)
{
  const PgrProgram *program = parse->machine.job.program;
  PgrLog *log = &parse->machine.log;
  gboolean builds_tree = parse->options->build_tree;

  if ((!builds_tree || parse->machine.outcome != PGR_MATCHED)
      && !pgr_log_append (
          log, (PgrRecord){ 0, parse->end, log->records.length,
                            builds_tree ? type_of_start (program->catalog) : PGR_ROOT_TYPE }))
    return FALSE;
  if (builds_tree)
    pgr_name_first_children (&log->records, program->catalog);
  if ((pgr_options_node_flags (parse->options) & PGR_LOWER_GAPS)
      && !pgr_resolve_gaps (&log->records, program->catalog, parse->options->trim, &parse->budget))
    return FALSE;
  if (builds_tree && parse->options->collapse
      && !pgr_collapse (&log->records, program->catalog, &parse->budget))
    return FALSE;

  guint32 n_nodes = log->n_special > 0 ? pgr_count_nodes (&log->records) : log->records.length;
  if (!pgr_graft (&log->records, program, &parse->patch, &n_nodes))
    return FALSE;
  parse->report->statistics[PEGRAT_STATISTIC_NODES] = builds_tree ? n_nodes : 0;
  return TRUE;
}

static void
count (PgrParse *parse)
{
  const PgrMemoCounts *memo = &parse->tally.memo;
  guint64 *statistics = parse->report->statistics;

  statistics[PEGRAT_STATISTIC_STEPS] = parse->tally.steps;
  statistics[PEGRAT_STATISTIC_MEMO_ENTRIES] = memo->entries;
  statistics[PEGRAT_STATISTIC_MEMO_HITS] = memo->hits;
  statistics[PEGRAT_STATISTIC_SCOPES] = memo->scopes;
  statistics[PEGRAT_STATISTIC_PEAK_MEMORY] = parse->budget.peak;
  statistics[PEGRAT_STATISTIC_PEAK_MEMO_MEMORY] = memo->peak_bytes;
  statistics[PEGRAT_STATISTIC_MICROSECONDS] = g_get_monotonic_time () - parse->started;
}

static gboolean
has_error_node (const PgrVector *records, const PgrCatalog *catalog)
{
  for (guint32 i = 0; catalog->sites->len > 0 && i < records->length; i++)
    if (pgr_record_site (pgr_vector_at (records, PgrRecord, i), catalog) != 0)
      return TRUE;
  return FALSE;
}

static void
warn_of_tabs (PgrParse *parse)
{
  GPtrArray *diagnostics = parse->report->diagnostics;
  guint index = 0;

  if (parse->machine.columns.tab_dependent == 0)
    return;

  guint32 offset =
      pgr_patch_to_original (&parse->patch, parse->machine.columns.tab_dependent - 1, FALSE);
  while (index < diagnostics->len
         && ((const PegratDiagnostic *) diagnostics->pdata[index])->range.start <= offset)
    index++;
  g_ptr_array_insert (diagnostics, (int) index,
                      pgr_diagnostic_new (parse->source, (PgrRange){ offset, offset },
                                          PEGRAT_SEVERITY_WARNING,
                                          _ ("the meaning of this indentation depends on the width "
                                             "of a tab; indent with tabs or with spaces alone")));
}

static PgrOutcome
make_tree (PgrParse *parse)
{
  PgrReport *report = parse->report;

  if (!finish_records (parse))
    return PGR_OUT_OF_MEMORY;
  report->tree =
      pgr_tree_new (parse->machine.job.program->catalog, parse->source, &parse->machine.log.records,
                    MAX (report->statistics[PEGRAT_STATISTIC_NODES], 1));
  if (report->tree == NULL)
    {
      parse->budget.system_refused = TRUE;
      return PGR_OUT_OF_MEMORY;
    }
  pgr_tree_hold_grammar (report->tree, pgr_grammar_ref (parse->options->grammar),
                         (GDestroyNotify) pgr_grammar_unref);
  parse->source = NULL;
  return PGR_MATCHED;
}

/* Each stage hands on one outcome. PGR_MATCHED: there is a tree to be made. PGR_NOT_MATCHED: there
 * is none, and once explained the error says why. Anything else has stopped the parse, and matters
 * more than a mistake that was found on the way. */
static void
parse_source (PgrParse *parse, const PgrProgram *program)
{
  parse->budget.limit =
      pgr_options_limit (parse->options, PEGRAT_LIMIT_MEMORY, parse->source->length);
  parse->patch = (PgrPatch){ .source = pgr_parse_text (parse), .budget = &parse->budget };
  parse->job = job_of (parse, program);

  PgrOutcome outcome = pgr_parse_match (parse, &parse->job);
  if (outcome == PGR_NOT_MATCHED || (outcome == PGR_MATCHED && parse->legible != NULL)
      || has_error_node (&parse->machine.log.records, program->catalog))
    outcome = pgr_report_mistakes (parse, outcome == PGR_MATCHED);
  if (outcome <= PGR_NOT_MATCHED)
    warn_of_tabs (parse);
  if (outcome == PGR_MATCHED)
    outcome = make_tree (parse);
  if (outcome > PGR_NOT_MATCHED)
    {
      g_clear_error (&parse->report->error);
      pgr_refuse_outcome (&parse->report->error, outcome, &parse->job, parse->source,
                          &parse->tally);
    }
  count (parse);
  pgr_patch_clear (&parse->patch);
}

void
pgr_parse (const PgrOptions *options, PgrInput input, PgrReport *report)
{
  PgrParse parse = { .options = options, .report = report };
  const PgrProgram *program = pgr_options_program (options, FALSE, &report->error);
  g_autoptr (GBytes) bytes = NULL;

  report->diagnostics = g_ptr_array_new_with_free_func ((GDestroyNotify) pgr_diagnostic_unref);
  if (program != NULL
      && !g_cancellable_set_error_if_cancelled (options->cancellable, &report->error))
    bytes = load (options, input, &report->error);
  parse.started = g_get_monotonic_time ();
  parse.next_progress = parse.started + PROGRESS_INTERVAL;
  if (bytes != NULL && decode (&parse, bytes, input.file))
    parse_source (&parse, program);
  pgr_machine_clear (&parse.machine);
  g_clear_pointer (&parse.legible, pgr_source_free);
  g_clear_pointer (&parse.source, pgr_source_free);

  /* Whatever ended the parse is its last diagnostic. */
  PegratDiagnostic *last = report->error != NULL ? pgr_error_diagnostic (report->error) : NULL;
  if (last != NULL && !g_ptr_array_find (report->diagnostics, last, NULL))
    g_ptr_array_add (report->diagnostics, pgr_diagnostic_ref (last));
}

GBytes *
pgr_bytes_from_string (const char *text, gssize length)
{
  return g_bytes_new (text, length < 0 ? strlen (text) : (gsize) length);
}
