/* Parsing in another thread. The work has its own copy of the options and its own report, and the
 * parser is only touched in the caller's context. */
#include "api/parser-private.h"

typedef struct
{
  GValue values[N_PROPERTIES];
  PgrInput input;
  PgrReport report;
} Work;

typedef struct
{
  GTask *task;
  guint64 done;
  guint64 total;
} Progress;

static void
free_work (gpointer data)
{
  Work *work = data;

  for (guint i = 0; i < N_PROPERTIES; i++)
    g_value_unset (&work->values[i]);
  g_clear_pointer (&work->input.bytes, g_bytes_unref);
  g_clear_object (&work->input.file);
  g_clear_object (&work->input.stream);
  pgr_report_clear (&work->report);
  g_free (work);
}

static void
free_progress (gpointer data)
{
  g_object_unref (((Progress *) data)->task);
  g_free (data);
}

static gboolean
emit_progress (gpointer data)
{
  const Progress *progress = data;

  g_signal_emit_by_name (g_task_get_source_object (progress->task), "progress", progress->done,
                         progress->total);
  return G_SOURCE_REMOVE;
}

/* At the priority of the task's own completion, so that none arrives after it. */
static void
post_progress (guint64 done, guint64 total, gpointer task)
{
  g_autoptr (GSource) idle = g_idle_source_new ();

  g_source_set_priority (idle, g_task_get_priority (task));
  g_source_set_callback (
      idle, emit_progress,
      g_memdup2 (&(Progress){ g_object_ref (task), done, total }, sizeof (Progress)),
      free_progress);
  g_source_attach (idle, g_task_get_context (task));
}

static void
parse_in_thread (GTask *task, G_GNUC_UNUSED gpointer parser, gpointer data,
                 GCancellable *cancellable)
{
  Work *work = data;
  PgrOptions options = pgr_options_from_values (work->values);

  options.cancellable = cancellable;
  options.progress = post_progress;
  options.progress_data = task;
  pgr_parse (&options, work->input, &work->report);
  g_task_return_boolean (task, TRUE);
}

/* Takes @input over. */
static void
start (PegratParser *parser, PgrInput input, GCancellable *cancellable,
       GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (g_value_get_boxed (&parser->values[PROP_GRAMMAR]) != NULL);

  g_autoptr (GTask) task = g_task_new (parser, cancellable, callback, user_data);
  Work *work = g_new0 (Work, 1);
  work->input = input;
  for (guint i = PROP_GRAMMAR; i < N_PROPERTIES; i++)
    g_value_copy (&parser->values[i],
                  g_value_init (&work->values[i], G_VALUE_TYPE (&parser->values[i])));
  g_task_set_task_data (task, work, free_work);
  g_task_run_in_thread (task, parse_in_thread);
}

static PegratTree *
finish (PegratParser *parser, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && g_task_is_valid (result, parser), NULL);

  Work *work = g_task_get_task_data (G_TASK (result));
  pgr_report_clear (&parser->report);
  if (!g_task_propagate_boolean (G_TASK (result), error))
    return NULL;
  parser->report = work->report;
  work->report = (PgrReport){ 0 };
  return pgr_report_take_result (&parser->report, error);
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

  start (parser, (PgrInput){ .bytes = g_bytes_ref (bytes) }, cancellable, callback, user_data);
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

  start (parser, (PgrInput){ .file = g_object_ref (file) }, cancellable, callback, user_data);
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

  start (parser, (PgrInput){ .stream = g_object_ref (stream) }, cancellable, callback, user_data);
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
