#include "engine/refusals.h"

#include "diagnostics/errors.h"
#include "support/i18n.h"

void
pgr_refuse_input_size (GError **error, guint64 limit)
{
  g_set_error (error, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_INPUT_SIZE,
               _ ("input size limit reached: there are more than %llu bytes (max-input-size)"),
               (unsigned long long) limit);
}

void
pgr_refuse_loading (GError **error)
{
  g_set_error_literal (error, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_MEMORY,
                       _ ("memory limit reached: the system has no room for the input"));
}

static void G_GNUC_PRINTF (5, 6) refuse (GError **error, PegratLimitError code, PgrSource *source,
                                         guint32 position, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  pgr_set_error_at (error, PEGRAT_LIMIT_ERROR, code, source, (PgrRange){ position, position },
                    message);
}

void
pgr_refuse_errors (GError **error, PgrSource *source, guint32 position, guint64 limit)
{
  refuse (error, PEGRAT_LIMIT_ERROR_ERRORS, source, position,
          _ ("error limit reached: there are more errors than %llu (max-errors)"),
          (unsigned long long) limit);
}

void
pgr_refuse_outcome (GError **error, PgrOutcome outcome, const PgrJob *job, PgrSource *source,
                    const PgrTally *tally)
{
  guint32 position = MIN (tally->stopped_at, source->length);

  if (outcome == PGR_CANCELLED)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("the parse was cancelled"));
  else if (outcome == PGR_DISAGREED)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED,
                         _ ("internal error: two programs made from this grammar disagree about "
                            "the input; please report it, with both, as a fault in pegrat"));
  else if (outcome == PGR_OUT_OF_DEPTH)
    refuse (error, PEGRAT_LIMIT_ERROR_DEPTH, source, position,
            _ ("depth limit reached: more than %llu rule calls are nested (max-depth)"),
            (unsigned long long) job->max_depth);
  else if (outcome == PGR_OUT_OF_STEPS)
    refuse (error, PEGRAT_LIMIT_ERROR_STEPS, source, position,
            _ ("step limit reached after %llu steps (max-steps); the busiest rule is '%s'"),
            (unsigned long long) tally->max_steps, tally->busiest_rule);
  else if (job->budget->system_refused)
    refuse (error, PEGRAT_LIMIT_ERROR_MEMORY, source, position,
            _ ("memory limit reached: the system would not give more than %llu bytes"),
            (unsigned long long) job->budget->peak);
  else
    refuse (error, PEGRAT_LIMIT_ERROR_MEMORY, source, position,
            _ ("memory limit reached: the parse needs more than %llu bytes (max-memory)"),
            (unsigned long long) job->budget->limit);
}
