/* Takes input that has mistakes on to its diagnostics and, if it can, to the log of a tree. */
#include "engine/parsing.h"

#include "diagnostics/errors.h"
#include "engine/refusals.h"
#include "recovery/hurry.h"
#include "recovery/recover.h"

static gboolean
prepare (PgrParse *parse, PgrRecovery *recovery, gboolean matched)
{
  const PgrOptions *options = parse->options;
  PgrJob *job = &recovery->explanation.job;
  GError **error = &parse->report->error;

  *recovery = (PgrRecovery){
    .explanation = { .job = parse->job,
                     .source = parse->source,
                     .max_errors = pgr_options_limit (options, PEGRAT_LIMIT_ERRORS, 0),
                     .diagnostics =
                         g_ptr_array_new_with_free_func ((GDestroyNotify) pgr_diagnostic_unref),
                     .tally = &parse->tally },
    .patch = &parse->patch,
  };
  job->program = pgr_options_program (options, TRUE, error);
  if (job->program == NULL)
    return FALSE;
  job->memo_mode = PEGRAT_MEMO_MODE_AUTO;
  job->tuning = PGR_DEFAULT_TUNING;
  job->trace = NULL;
  job->max_depth = G_MAXUINT64;
  job->max_steps = pgr_options_explaining_step_limit (options, job->program, job->length);
  if (!matched && job->length >= options->shortcuts_from)
    recovery->shortcuts = pgr_options_explainer_with (options, PGR_LOWER_SHORTCUTS, error);
  if (recovery->shortcuts != NULL)
    pgr_expect_shortcuts (recovery->shortcuts, parse->tally.steps);
  return *error == NULL;
}

/* Where the repairs could not make a text that matches, the tree has the nodes that were complete
 * when the parse got to its end. Only a program that takes notes can stop there. */
static PgrOutcome
match_repaired (PgrParse *parse, const PgrRecovery *recovery)
{
  const PgrJob *explaining = &recovery->explanation.job;
  PgrJob job = recovery->matches ? parse->job : *explaining;

  job.input = explaining->input;
  job.length = explaining->length;
  job.trace = NULL;
  if (recovery->matches)
    {
      job.max_steps = pgr_options_step_limit (parse->options, job.program, job.length);

      PgrOutcome outcome = pgr_parse_match (parse, &job);
      return outcome == PGR_NOT_MATCHED ? PGR_DISAGREED : outcome;
    }
  job.length = job.pause_at = pgr_vector_last (&parse->patch.edits, PgrEdit)->at;
  job.program =
      pgr_options_explainer_with (parse->options, pgr_options_node_flags (parse->options), NULL);
  if (job.program == NULL)
    return PGR_DISAGREED;

  PgrOutcome outcome = pgr_parse_match (parse, &job);
  PgrVector *records = &parse->machine.log.records;

  /* A leaf is logged as it begins. */
  if (outcome == PGR_PAUSED && records->length > 0)
    {
      const PgrRecord *last = pgr_vector_last (records, PgrRecord);

      records->length -= last->start == last->end && last->size == 0
                         && pgr_record_site (last, job.program->catalog) == 0;
    }
  return outcome <= PGR_PAUSED ? PGR_MATCHED : outcome;
}

static void
take_diagnostics (PgrParse *parse, PgrExplanation *explanation)
{
  for (guint i = 0; i < explanation->diagnostics->len; i++)
    g_ptr_array_add (parse->report->diagnostics,
                     pgr_diagnostic_ref (explanation->diagnostics->pdata[i]));
  g_ptr_array_set_size (explanation->diagnostics, 0);
}

static PgrOutcome
find_mistakes (PgrParse *parse, PgrRecovery *recovery, gboolean matched)
{
  PgrOutcome outcome = PGR_MATCHED;

  if (!matched && !parse->options->recover)
    return pgr_explain_failure (recovery);
  if (!matched && (outcome = pgr_recover (recovery)) == PGR_MATCHED)
    outcome = match_repaired (parse, recovery);
  if (outcome != PGR_MATCHED)
    return outcome;

  /* The labels' errors may come before the others, so the limit starts anew. */
  take_diagnostics (parse, &recovery->explanation);
  return pgr_explain_recoveries (&recovery->explanation, &parse->machine.log.records,
                                 parse->machine.job.program->catalog);
}

/* Errors of each kind were found up to the limit, which is on all together. */
static void
keep_within_limit (GPtrArray *diagnostics, PgrExplanation *explanation)
{
  if (diagnostics->len <= explanation->max_errors)
    return;

  const PegratDiagnostic *next = diagnostics->pdata[explanation->max_errors];
  explanation->too_many_errors = TRUE;
  explanation->first_untold = next->range.start;
  g_ptr_array_set_size (diagnostics, (int) explanation->max_errors);
}

/* With recovery, too many errors are still errors of the input, and the limit is only told of. */
static void
set_error (PgrParse *parse, const PgrExplanation *explanation, PegratParseError code)
{
  PgrReport *report = parse->report;
  g_autoptr (GError) refusal = NULL;

  if (explanation->too_many_errors)
    pgr_refuse_errors (&refusal, parse->source, explanation->first_untold, explanation->max_errors);
  if (refusal != NULL && !parse->options->recover)
    {
      report->error = g_steal_pointer (&refusal);
      return;
    }
  pgr_set_error (&report->error, PEGRAT_PARSE_ERROR, (int) code, report->diagnostics->pdata[0]);
  if (refusal != NULL)
    g_ptr_array_add (report->diagnostics, pgr_diagnostic_ref (pgr_error_diagnostic (refusal)));
}

PgrOutcome
pgr_report_mistakes (PgrParse *parse, gboolean matched)
{
  GPtrArray *diagnostics = parse->report->diagnostics;
  gconstpointer bad_encoding = diagnostics->len > 0 ? diagnostics->pdata[0] : NULL;
  PgrRecovery recovery;
  PgrOutcome outcome = prepare (parse, &recovery, matched)
                           ? find_mistakes (parse, &recovery, matched)
                           : PGR_NOT_MATCHED;

  take_diagnostics (parse, &recovery.explanation);
  g_ptr_array_unref (recovery.explanation.diagnostics);
  pgr_put_in_order (diagnostics);
  if (outcome != PGR_MATCHED)
    return outcome;
  if (diagnostics->len == 0)
    return PGR_DISAGREED;
  if (parse->options->recover)
    keep_within_limit (diagnostics, &recovery.explanation);
  set_error (parse, &recovery.explanation,
             diagnostics->pdata[0] == bad_encoding ? PEGRAT_PARSE_ERROR_ENCODING
                                                   : PEGRAT_PARSE_ERROR_SYNTAX);
  return parse->options->recover || (matched && !recovery.explanation.too_many_errors)
             ? PGR_MATCHED
             : PGR_NOT_MATCHED;
}
