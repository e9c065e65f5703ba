/* Parsing in another thread.
 *
 * Whichever thread lets go of a GTask last releases what it holds. So there are two: the
 * application's, which holds the parser and the work and stays in the caller's context, and one for
 * the thread, which holds nothing. */
#include "api/parser-private.h"

typedef struct
{
  PgrSnapshot options;
  PgrInput input;
  PgrReport report;
} Work;

typedef struct
{
  PegratParser *parser; /* the task holds it until after the last report */
  guint64 done;
  guint64 total;
} Progress;

static void
free_work (gpointer data)
{
  Work *work = data;

  pgr_snapshot_clear (&work->options);
  pgr_input_clear (&work->input);
  pgr_report_clear (&work->report);
  g_free (work);
}

static gboolean
emit_progress (gpointer data)
{
  const Progress *progress = data;

  g_signal_emit_by_name (progress->parser, "progress", progress->done, progress->total);
  return G_SOURCE_REMOVE;
}

/* At the priority of the task's own completion, so that none arrives after it. */
static void
post_progress (guint64 done, guint64 total, gpointer task)
{
  g_autoptr (GSource) idle = g_idle_source_new ();
  Progress progress = { g_task_get_source_object (task), done, total };

  g_source_set_priority (idle, g_task_get_priority (task));
  g_source_set_callback (idle, emit_progress, g_memdup2 (&progress, sizeof progress), g_free);
  g_source_attach (idle, g_task_get_context (task));
}

static void
parse_in_thread (GTask *worker, G_GNUC_UNUSED gpointer source, gpointer data,
                 G_GNUC_UNUSED GCancellable *cancellable)
{
  Work *work = data;

  pgr_parse (&work->options, work->input, &work->report);
  g_task_return_boolean (worker, TRUE);
}

static void
complete (G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED GAsyncResult *worker, gpointer task)
{
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
start (PegratParser *parser, PgrInput input, GCancellable *cancellable,
       GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (parser->options.grammar != NULL);

  GTask *task = g_task_new (parser, cancellable, callback, user_data);
  g_autoptr (GTask) worker = g_task_new (NULL, NULL, complete, task);
  Work *work = g_new (Work, 1);

  *work = (Work){ pgr_parser_snapshot (parser, cancellable), pgr_input_ref (input) };
  work->options.progress = post_progress;
  work->options.progress_data = task;
  g_task_set_task_data (task, work, free_work);
  g_task_set_task_data (worker, work, NULL);
  g_task_run_in_thread (worker, parse_in_thread);
}

static PegratTree *
finish (PegratParser *parser, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && g_task_is_valid (result, parser), NULL);

  Work *work = g_task_get_task_data (G_TASK (result));
  PgrReport *report = &work->report;
  GError *cancelled = NULL;

  /* Cancelling wins even if it came after the work. Only the counters are then kept. */
  if (!g_task_propagate_boolean (G_TASK (result), &cancelled))
    {
      g_clear_pointer (&report->tree, pegrat_tree_unref);
      g_clear_pointer (&report->diagnostics, g_ptr_array_unref);
      g_clear_error (&report->error);
      report->error = cancelled;
    }
  pgr_keep_snapshot (report, &work->options);
  return pgr_parser_conclude (parser, report, error);
}

/**
 * pegrat_parser_parse_bytes_async:
 * @parser: a parser
 * @bytes: the input
 * @cancellable: (nullable): stops the parse
 * @callback: (scope async): called with the result
 * @user_data: (closure): passed to @callback
 *
 * Does [method@Parser.parse_bytes] in another thread, with the options as they are now.
 */
void
pegrat_parser_parse_bytes_async (PegratParser *parser, GBytes *bytes, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser) && bytes != NULL);

  start (parser, (PgrInput){ .bytes = bytes }, cancellable, callback, user_data);
}

/**
 * pegrat_parser_parse_bytes_finish:
 * @parser: a parser
 * @result: what the callback was given
 * @error: return location for the first error
 *
 * Finishes [method@Parser.parse_bytes_async], and makes it the last parse of @parser.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_bytes_finish (PegratParser *parser, GAsyncResult *result, GError **error)
{
  return finish (parser, result, error);
}

/**
 * pegrat_parser_parse_file_async:
 * @parser: a parser
 * @file: the input
 * @cancellable: (nullable): stops the parse
 * @callback: (scope async): called with the result
 * @user_data: (closure): passed to @callback
 *
 * Does [method@Parser.parse_file] in another thread, with the options as they are now.
 */
void
pegrat_parser_parse_file_async (PegratParser *parser, GFile *file, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser) && G_IS_FILE (file));

  start (parser, (PgrInput){ .file = file }, cancellable, callback, user_data);
}

/**
 * pegrat_parser_parse_file_finish:
 * @parser: a parser
 * @result: what the callback was given
 * @error: return location for the first error
 *
 * Finishes [method@Parser.parse_file_async], and makes it the last parse of @parser.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_file_finish (PegratParser *parser, GAsyncResult *result, GError **error)
{
  return finish (parser, result, error);
}

/**
 * pegrat_parser_parse_stream_async:
 * @parser: a parser
 * @stream: the input
 * @cancellable: (nullable): stops the parse
 * @callback: (scope async): called with the result
 * @user_data: (closure): passed to @callback
 *
 * Does [method@Parser.parse_stream] in another thread, with the options as they are now.
 */
void
pegrat_parser_parse_stream_async (PegratParser *parser, GInputStream *stream,
                                  GCancellable *cancellable, GAsyncReadyCallback callback,
                                  gpointer user_data)
{
  g_return_if_fail (PEGRAT_IS_PARSER (parser) && G_IS_INPUT_STREAM (stream));

  start (parser, (PgrInput){ .stream = stream }, cancellable, callback, user_data);
}

/**
 * pegrat_parser_parse_stream_finish:
 * @parser: a parser
 * @result: what the callback was given
 * @error: return location for the first error
 *
 * Finishes [method@Parser.parse_stream_async], and makes it the last parse of @parser.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_parser_parse_stream_finish (PegratParser *parser, GAsyncResult *result, GError **error)
{
  return finish (parser, result, error);
}
