/* The parser as a GObject: sources, asynchrony, cancelling, progress and tracing. */
#include "helpers.h"

TestSuite (parser, .timeout = 120);

/* Plain backtracking would take longer on this than anyone has. */
static PegratParser *
endless_parser (GBytes **input)
{
  PegratParser *parser = parser_for ("A <- 'a' A 'b' / 'a' A 'c' / ''");

  g_object_set (parser, "memo-mode", PEGRAT_MEMO_MODE_NONE, NULL);
  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_STEPS, 0);
  *input = g_bytes_new_take (expand ("{a}{c}", 100), 200);
  return parser;
}

static GFile *
source_file (const char *relative)
{
  g_autofree char *path = source_path (relative);

  return g_file_new_for_path (path);
}

static void
keep_result (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer kept)
{
  *(GAsyncResult **) kept = g_object_ref (result);
}

static GAsyncResult *
wait_for (GAsyncResult **result)
{
  while (*result == NULL)
    g_main_context_iteration (NULL, TRUE);
  return *result;
}

Test (parser, the_shortest_program)
{
  g_autoptr (PegratGrammar) grammar = pegrat_grammar_new_from_string ("E <- E '+' 'n' / 'n'", NULL);
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, "n+n", -1, NULL);
  g_autofree char *text = pegrat_tree_to_parse_string (tree);
  g_autofree char *version = g_strdup_printf ("%d.%d.%d", PEGRAT_MAJOR_VERSION,
                                              PEGRAT_MINOR_VERSION, PEGRAT_MICRO_VERSION);

  cr_assert_str_eq (text, "E[E[n]+n]");
  cr_assert_str_eq (pegrat_get_version (), version);
  cr_assert (PEGRAT_CHECK_VERSION (1, 0, 0)
             && !PEGRAT_CHECK_VERSION (PEGRAT_MAJOR_VERSION, PEGRAT_MINOR_VERSION + 1, 0));
}

Test (parser, types_are_registered)
{
  const GType boxed[] = { PEGRAT_TYPE_ACTIONS, PEGRAT_TYPE_DIAGNOSTIC,  PEGRAT_TYPE_GRAMMAR,
                          PEGRAT_TYPE_NODE,    PEGRAT_TYPE_TRACE_EVENT, PEGRAT_TYPE_TREE };
  const GType enums[] = { PEGRAT_TYPE_FORMAT,     PEGRAT_TYPE_LIMIT,     PEGRAT_TYPE_MEMO_MODE,
                          PEGRAT_TYPE_SEVERITY,   PEGRAT_TYPE_STATISTIC, PEGRAT_TYPE_TRACE_KIND,
                          PEGRAT_TYPE_WALK_ACTION };

  FOR_EACH (type, boxed)
    cr_assert (G_TYPE_IS_BOXED (*type));
  FOR_EACH (type, enums)
    cr_assert (G_TYPE_IS_ENUM (*type));
}

Test (parser, start_rules)
{
  static const char *const cases[][2] = {
    { "Other", "Other[b]" },
    { "Othr", "undefined rule 'Othr'; did you mean 'Other'?" },
    { "M", "'M' takes parameters, so a parse cannot start from it" }
  };
  g_autoptr (PegratParser) parser = parser_for ("S <- M('a')  M(X) <- X  Other <- 'b'");

  FOR_EACH (item, cases)
    {
      g_autofree char *name = g_strdup ((*item)[0]);
      g_autofree char *kept = NULL;

      g_object_set (parser, "start-rule", name, NULL);
      *name = '\0';
      g_object_get (parser, "start-rule", &kept, NULL);

      g_autofree char *result = parse_with (parser, "b");
      g_autofree char *listing = pegrat_parser_dump (parser, NULL);
      cr_assert (g_str_equal (kept, (*item)[0]) && g_str_equal (result, (*item)[1]), "%s", result);
      cr_assert_eq (listing != NULL, item == cases);
    }
}

Test (parser, bytes_are_not_copied)
{
  static const char input[] = "abc";
  g_autoptr (PegratParser) parser = parser_for ("S <- 'a' 'b'");
  g_autoptr (GBytes) bytes = g_bytes_new_static (input, 3);
  gsize length;

  g_object_set (parser, "prefix", TRUE, "build-tree", FALSE, NULL);

  g_autoptr (PegratTree) tree = pegrat_parser_parse_bytes (parser, bytes, NULL, NULL);
  cr_assert ((const char *) pegrat_node_peek_text (pegrat_tree_get_root (tree), &length) == input
             && length == 2);
}

Test (parser, files_and_streams_now_and_later)
{
  g_autoptr (GFile) grammar_file = source_file ("examples/grammars/json.peg");
  g_autoptr (GFile) file = source_file ("examples/grammars/samples/sample.json");
  g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (GInputStream) another = g_memory_input_stream_new_from_bytes (bytes);
  GAsyncResult *results[4] = { NULL };

  pegrat_grammar_new_from_file_async (grammar_file, NULL, keep_result, &results[0]);

  g_autoptr (PegratGrammar) grammar =
      pegrat_grammar_new_from_file_finish (wait_for (&results[0]), NULL);
  g_autoptr (PegratParser) parser = pegrat_parser_new (grammar);
  pegrat_parser_parse_bytes_async (parser, bytes, NULL, keep_result, &results[1]);
  pegrat_parser_parse_file_async (parser, file, NULL, keep_result, &results[2]);
  pegrat_parser_parse_stream_async (parser, stream, NULL, keep_result, &results[3]);

  PegratTree *trees[] = {
    pegrat_parser_parse_file (parser, file, NULL, NULL),
    pegrat_parser_parse_stream (parser, another, NULL, NULL),
    pegrat_parser_parse_bytes_finish (parser, wait_for (&results[1]), NULL),
    pegrat_parser_parse_file_finish (parser, wait_for (&results[2]), NULL),
    pegrat_parser_parse_stream_finish (parser, wait_for (&results[3]), NULL),
  };
  FOR_EACH (tree, trees)
    {
      cr_assert_eq (pegrat_tree_get_n_nodes (*tree), 26);
      pegrat_tree_unref (*tree);
    }
  cr_assert_eq (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_NODES), 26);
  FOR_EACH (result, results)
    g_object_unref (*result);
}

Test (parser, files_that_cannot_be_read)
{
  static const struct
  {
    const char *name;
    int code;
  } cases[] = { { "no-such-file", G_IO_ERROR_NOT_FOUND }, { "lib", G_IO_ERROR_IS_DIRECTORY } };
  g_autoptr (PegratParser) parser = parser_for ("S <- .*");
  g_autoptr (GError) no_resource = NULL;

  FOR_EACH (item, cases)
    {
      g_autoptr (GFile) file = source_file (item->name);
      g_autoptr (GAsyncResult) result = NULL;
      g_autoptr (GError) as_input = NULL;
      g_autoptr (GError) as_grammar = NULL;

      pegrat_grammar_new_from_file_async (file, NULL, keep_result, &result);
      cr_assert_null (pegrat_parser_parse_file (parser, file, NULL, &as_input));
      cr_assert_null (pegrat_grammar_new_from_file_finish (wait_for (&result), &as_grammar));
      cr_assert (g_error_matches (as_input, G_IO_ERROR, item->code)
                 && g_error_matches (as_grammar, G_IO_ERROR, item->code));
      cr_assert_null (pegrat_diagnostic_from_error (as_input));
    }
  cr_assert_null (pegrat_grammar_new_from_resource ("/no/such.peg", &no_resource));
  cr_assert (g_error_matches (no_resource, G_RESOURCE_ERROR, G_RESOURCE_ERROR_NOT_FOUND));
}

static void
cancel_on_progress (G_GNUC_UNUSED PegratParser *parser, guint64 done, guint64 total,
                    GCancellable *cancellable)
{
  cr_assert (done > 0 && done <= total && total == 200);
  cr_assert (g_main_context_is_owner (NULL));
  g_cancellable_cancel (cancellable);
}

Test (parser, progress_and_cancelling)
{
  g_autoptr (GBytes) input = NULL;
  g_autoptr (PegratParser) parser = endless_parser (&input);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GAsyncResult) result = NULL;
  GError *errors[3] = { NULL };

  g_main_context_acquire (NULL);
  g_signal_connect (parser, "progress", G_CALLBACK (cancel_on_progress), cancellable);
  cr_assert_null (pegrat_parser_parse_bytes (parser, input, cancellable, &errors[0]));
  cr_assert_null (pegrat_parser_parse_bytes (parser, input, cancellable, &errors[1]));
  g_cancellable_reset (cancellable);
  pegrat_parser_parse_bytes_async (parser, input, cancellable, keep_result, &result);
  cr_assert_null (pegrat_parser_parse_bytes_finish (parser, wait_for (&result), &errors[2]));
  g_main_context_release (NULL);
  FOR_EACH (error, errors)
    {
      cr_assert (g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
      g_error_free (*error);
    }
  cr_assert (accepts (parser, "ac", 2));
}

static void
keep_event (const PegratTraceEvent *event, gpointer events)
{
  g_ptr_array_add (events, g_boxed_copy (PEGRAT_TYPE_TRACE_EVENT, event));
}

Test (parser, each_growth_step_has_a_fresh_scope)
{
  g_autoptr (PegratParser) parser = parser_for ("E <- E:2 '+' 'n' / 'n'");
  g_autoptr (GPtrArray) events = g_ptr_array_new ();
  g_autoptr (GString) steps = g_string_new (NULL);

  pegrat_parser_set_trace_func (parser, keep_event, g_ptr_array_ref (events),
                                (GDestroyNotify) g_ptr_array_unref);
  cr_assert (accepts (parser, "n+n", 3));
  cr_assert_eq (pegrat_parser_get_statistic (parser, PEGRAT_STATISTIC_SCOPES), 3);
  g_clear_object (&parser);
  for (guint i = 0; i < events->len; i++)
    {
      PegratTraceEvent *event = events->pdata[i];

      if (pegrat_trace_event_get_kind (event) == PEGRAT_TRACE_KIND_GROW)
        g_string_append_printf (steps, "%s^%d to %d in %u, ", pegrat_trace_event_get_rule (event),
                                (int) pegrat_trace_event_get_bound (event),
                                (int) pegrat_trace_event_get_end (event),
                                pegrat_trace_event_get_scope (event));
      g_boxed_free (PEGRAT_TYPE_TRACE_EVENT, event);
    }
  cr_assert_str_eq (steps->str, "E^1 to -1 in 1, E^2 to 1 in 2, E^3 to 3 in 3, ");
}

Test (parser, accessors_and_properties_agree)
{
  static const struct
  {
    const char *name;
    gboolean (*get) (PegratParser *parser);
    void (*set) (PegratParser *parser, gboolean value);
  } flags[] = {
    { "prefix", pegrat_parser_get_prefix, pegrat_parser_set_prefix },
    { "build-tree", pegrat_parser_get_build_tree, pegrat_parser_set_build_tree },
    { "collapse", pegrat_parser_get_collapse, pegrat_parser_set_collapse },
    { "recover", pegrat_parser_get_recover, pegrat_parser_set_recover },
    { "trim", pegrat_parser_get_trim, pegrat_parser_set_trim },
    { "comments", pegrat_parser_get_comments, pegrat_parser_set_comments },
    { "match-bytes", pegrat_parser_get_match_bytes, pegrat_parser_set_match_bytes },
  };
  g_autoptr (PegratParser) parser = parser_for ("S <- 'a'");

  pegrat_parser_set_build_tree (parser, FALSE);
  FOR_EACH (flag, flags)
    {
      flag->set (parser, 2);
      FOR_EACH (other, flags)
        {
          gboolean value;

          g_object_get (parser, other->name, &value, NULL);
          cr_assert (value == (other <= flag) && other->get (parser) == value, "%s", other->name);
        }
    }

  pegrat_parser_set_start_rule (parser, "1");
  pegrat_parser_set_encoding (parser, "2");
  pegrat_parser_set_source_name (parser, "3");
  pegrat_parser_set_source_name (parser, pegrat_parser_get_source_name (parser));
  pegrat_parser_set_disabled_passes (parser, "4");
  pegrat_parser_set_bound (parser, 5);
  pegrat_parser_set_memo_mode (parser, PEGRAT_MEMO_MODE_FULL);
  pegrat_parser_set_limit (parser, PEGRAT_LIMIT_DEPTH, 6);

  g_autofree char *all =
      g_strdup_printf ("%s %s %s %s %d %d %d %d", pegrat_parser_get_start_rule (parser),
                       pegrat_parser_get_encoding (parser), pegrat_parser_get_source_name (parser),
                       pegrat_parser_get_disabled_passes (parser), pegrat_parser_get_bound (parser),
                       pegrat_parser_get_memo_mode (parser),
                       (int) pegrat_parser_get_limit (parser, PEGRAT_LIMIT_DEPTH),
                       (int) pegrat_parser_get_limit (parser, PEGRAT_LIMIT_STEPS));
  cr_assert_str_eq (all, "1 2 3 4 5 1 6 -1");
  cr_assert_not_null (pegrat_parser_get_grammar (parser));
}
