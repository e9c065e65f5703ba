/* Reading from files, streams and FIFOs, in the background too, and writing to streams. */
#include "shell.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

TestSuite (streams, .init = enter_scratch_folder, .fini = leave_scratch_folder, .timeout = 60);

typedef struct
{
  gboolean done;
  PegratTree *tree;
  GError *error;
} Outcome;

/* The three functions that finish a parse are alike. */
static void
keep_outcome (GObject *parser, GAsyncResult *result, gpointer data)
{
  Outcome *outcome = data;

  outcome->tree = pegrat_parser_parse_file_finish (PEGRAT_PARSER (parser), result, &outcome->error);
  outcome->done = TRUE;
}

static void
wait_for (const Outcome *outcome)
{
  while (!outcome->done)
    g_main_context_iteration (NULL, TRUE);
}

static gboolean
cancel (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_REMOVE;
}

static void
expect_cancelled (Outcome *outcome)
{
  wait_for (outcome);
  cr_assert (outcome->tree == NULL
             && g_error_matches (outcome->error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
  g_error_free (outcome->error);
}

Test (streams, only_what_is_left_counts)
{
  g_autoptr (GFile) file = g_file_new_for_path ("input");
  g_autoptr (PegratParser) parser = parser_for ("S <- '89'");

  g_file_set_contents ("input", "0123456789", -1, NULL);
  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_INPUT_SIZE, 2);

  g_autoptr (GInputStream) stream = G_INPUT_STREAM (g_file_read (file, NULL, NULL));
  g_autoptr (GError) error = NULL;
  g_input_stream_skip (stream, 7, NULL, NULL);
  cr_assert_null (pegrat_read_stream (stream, 2, NULL, &error));
  cr_assert (g_error_matches (error, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_INPUT_SIZE));
  g_input_stream_skip (stream, 1, NULL, NULL);

  g_autoptr (PegratTree) tree = pegrat_parser_parse_stream (parser, stream, NULL, NULL);
  g_autoptr (GBytes) rest = pegrat_read_stream (stream, -1, NULL, NULL);
  cr_assert (tree != NULL && g_bytes_get_size (rest) == 0);
}

Test (streams, an_idle_fifo_can_be_cancelled)
{
  g_autoptr (GFile) file = g_file_new_for_path ("fifo");
  g_autoptr (PegratParser) parser = parser_for ("S <- .*");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Outcome outcomes[3] = { { 0 } };

  cr_assert_eq (mkfifo ("fifo", 0600), 0);
  pegrat_parser_parse_file_async (parser, file, cancellable, keep_outcome, &outcomes[0]);
  g_timeout_add (50, cancel, cancellable);
  expect_cancelled (&outcomes[0]);

  int silent_writer = open ("fifo", O_RDWR | O_CLOEXEC);
  g_autoptr (GInputStream) stream = G_INPUT_STREAM (g_file_read (file, NULL, NULL));
  g_cancellable_reset (cancellable);
  pegrat_parser_parse_file_async (parser, file, cancellable, keep_outcome, &outcomes[1]);
  pegrat_parser_parse_stream_async (parser, stream, cancellable, keep_outcome, &outcomes[2]);
  g_timeout_add (50, cancel, cancellable);
  expect_cancelled (&outcomes[1]);
  expect_cancelled (&outcomes[2]);
  close (silent_writer);
}

Test (streams, a_fifo_waits_for_its_writer)
{
  g_autoptr (GFile) file = g_file_new_for_path ("fifo");
  g_autoptr (PegratParser) parser = parser_for ("S <- 'ab'");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Outcome outcome = { 0 };
  int status;

  cr_assert_eq (mkfifo ("fifo", 0600), 0);
  pegrat_parser_parse_file_async (parser, file, cancellable, keep_outcome, &outcome);
  g_free (run_shell ("sleep 0.05; { printf a; sleep 0.05; printf b; } >fifo", &status));
  wait_for (&outcome);
  cr_assert_not_null (outcome.tree);
  pegrat_tree_unref (outcome.tree);
}

Test (streams, a_cancelled_parse_keeps_its_counters)
{
  g_autoptr (PegratParser) parser = parser_for ("A <- 'a' A 'b' / 'a' A 'c' / ''");
  g_autoptr (GBytes) input = g_bytes_new_take (expand ("{a}{c}", 100), 200);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Outcome outcome = { 0 };

  pegrat_parser_set_memo_mode (parser, PEGRAT_MEMO_MODE_NONE);
  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_STEPS, 0);
  g_signal_connect_swapped (parser, "progress", G_CALLBACK (g_cancellable_cancel), cancellable);
  pegrat_parser_parse_bytes_async (parser, input, cancellable, keep_outcome, &outcome);
  expect_cancelled (&outcome);
  cr_assert_gt (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_STEPS), 1000);
}

static void
note_thread (gpointer thread)
{
  *(GThread **) thread = g_thread_self ();
}

Test (streams, nothing_is_released_on_the_worker)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- 'a'");

  for (guint i = 0; i < 2000; i++)
    {
      PegratParser *parser = pegrat_parser_new (grammar);
      GThread *threads[2] = { NULL };
      GBytes *input = g_bytes_new_with_free_func ("a", 1, note_thread, &threads[0]);
      Outcome outcome = { 0 };

      g_object_set_data_full (G_OBJECT (parser), "thread", &threads[1], note_thread);
      pegrat_parser_parse_bytes_async (parser, input, NULL, keep_outcome, &outcome);
      g_object_unref (parser);
      g_bytes_unref (input);
      wait_for (&outcome);
      pegrat_tree_unref (outcome.tree);
      cr_assert (threads[0] == g_thread_self () && threads[1] == g_thread_self ());
    }
}

Test (streams, long_text_is_written_in_whole_characters)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- .*");
  g_autofree char *input = expand ("{aé€😀b}", 20000);
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, input, -1, NULL);

  for (PegratFormat format = PEGRAT_FORMAT_TREE; format <= PEGRAT_FORMAT_DOT; format++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      g_autofree char *written = pegrat_tree_to_string (tree, format);

      g_string_replace (g_string_append (text, written), "\" + \"", "", 0);
      cr_assert_not_null (strstr (text->str, input), "format %d", format);
    }
}

#if !defined __SANITIZE_ADDRESS__ && !defined PEGRAT_EMULATED
Test (streams, writing_takes_little_memory)
{
  int status;
  g_autofree char *output =
      run_shell ("echo 'S <- .*' >all.peg; head -c 12000000 /dev/zero >zeros; ulimit -v 70000\n"
                 "for format in tree json string dot; do\n"
                 "  { pegrat parse --format=$format all.peg zeros; echo $? >&2; } | wc -c\n"
                 "done",
                 &status);

  cr_assert_str_eq (output, "0\n48000009\n0\n72000062\n0\n12000004\n0\n60075048\n");
}
#endif

Test (streams, escaping)
{
  g_autofree char *all = pegrat_escape_text ("a\n\t\0\xFF\033é\xE2\x80\x8B\\", 12, NULL);
  g_autofree char *most = pegrat_escape_text ("\n\r\tb\n", -1, "\n\t");

  cr_assert_str_eq (all, "a\\n\\t\\x00\\xFF\\x1Bé\\u200B\\");
  cr_assert_str_eq (most, "\n\\r\tb\n");
}
