#include "diagnostics/errors.h"
#include "support/i18n.h"
#include "testing/results.h"
#include "text/decode.h"

/**
 * PegratTestFile:
 *
 * The cases of a file for `pegrat test`: named inputs, each with its tree or its errors.
 *
 * It remembers what each case gave when it was last run, so use it from one thread at a time.
 *
 * Since: 1.1
 */
struct _PegratTestFile
{
  GObject parent;
  GBytes *bytes;
  GPtrArray *cases;
  PgrResult **results; /* by case; NULL unless its last run gave a different one */
};

G_DEFINE_FINAL_TYPE (PegratTestFile, pegrat_test_file, G_TYPE_OBJECT)

/**
 * pegrat_test_error_quark:
 *
 * Gets the domain of [error@TestError].
 *
 * Returns: the domain
 *
 * Since: 1.1
 */
GQuark
pegrat_test_error_quark (void)
{
  return g_quark_from_static_string ("pegrat-test-error-quark");
}

static void
finalize (GObject *object)
{
  PegratTestFile *file = PEGRAT_TEST_FILE (object);

  for (guint i = 0; i < file->cases->len; i++)
    g_clear_pointer (&file->results[i], pgr_result_free);
  g_free (file->results);
  g_ptr_array_unref (file->cases);
  g_bytes_unref (file->bytes);
  G_OBJECT_CLASS (pegrat_test_file_parent_class)->finalize (object);
}

static void
pegrat_test_file_class_init (PegratTestFileClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
pegrat_test_file_init (PegratTestFile *file)
{
  file->bytes = g_bytes_new (NULL, 0);
  file->cases = g_ptr_array_new ();
}

/**
 * pegrat_test_file_new:
 * @bytes: the text of the file
 * @name: (nullable): what messages call it
 * @error: return location for an error
 *
 * Reads a file of cases. A mistake in it is a [error@ParseError] with its place.
 *
 * Returns: (transfer full): the cases, or %NULL on error
 *
 * Since: 1.1
 */
PegratTestFile *
pegrat_test_file_new (GBytes *bytes, const char *name, GError **error)
{
  g_return_val_if_fail (bytes != NULL, NULL);

  if (g_bytes_get_size (bytes) > PGR_MAX_TEXT_SIZE)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                           _ ("the file is too large to load"));
      return NULL;
    }

  g_autoptr (PgrSource) source = pgr_source_new (name, g_bytes_ref (bytes), FALSE);
  g_auto (PgrProblem) problem = { 0 };
  GPtrArray *cases = pgr_read_cases (source->text, source->length, &problem);
  if (cases == NULL)
    {
      pgr_set_error_at (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_SYNTAX, source, problem.range,
                        problem.message);
      return NULL;
    }

  PegratTestFile *file = g_object_new (PEGRAT_TYPE_TEST_FILE, NULL);
  g_bytes_unref (file->bytes);
  g_ptr_array_unref (file->cases);
  file->bytes = g_bytes_ref (bytes);
  file->cases = cases;
  file->results = g_new0 (PgrResult *, cases->len);
  return file;
}

/**
 * pegrat_test_file_get_n_cases:
 * @file: a file of cases
 *
 * Counts the cases.
 *
 * Returns: how many there are
 *
 * Since: 1.1
 */
guint
pegrat_test_file_get_n_cases (PegratTestFile *file)
{
  g_return_val_if_fail (PEGRAT_IS_TEST_FILE (file), 0);

  return file->cases->len;
}

/**
 * pegrat_test_file_get_case_name:
 * @file: a file of cases
 * @index: which one, from 0
 *
 * Gets the name of a case, as it was written.
 *
 * Returns: the name
 *
 * Since: 1.1
 */
const char *
pegrat_test_file_get_case_name (PegratTestFile *file, guint index)
{
  g_return_val_if_fail (PEGRAT_IS_TEST_FILE (file) && index < file->cases->len, NULL);

  return ((const PgrCase *) file->cases->pdata[index])->name;
}

/**
 * pegrat_test_file_get_case_line:
 * @file: a file of cases
 * @index: which one, from 0
 *
 * Gets where a case starts.
 *
 * Returns: the line, from 1
 *
 * Since: 1.1
 */
guint
pegrat_test_file_get_case_line (PegratTestFile *file, guint index)
{
  g_return_val_if_fail (PEGRAT_IS_TEST_FILE (file) && index < file->cases->len, 0);

  return ((const PgrCase *) file->cases->pdata[index])->line;
}

static PegratParser *
new_parser_for (const PgrCase *item, PegratParser *model)
{
  GObject *parser = G_OBJECT (pegrat_parser_new (pegrat_parser_get_grammar (model)));
  guint n_properties;
  g_autofree GParamSpec **properties =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (model), &n_properties);

  for (guint i = 0; i < n_properties; i++)
    if ((properties[i]->flags & (G_PARAM_READWRITE | G_PARAM_CONSTRUCT_ONLY)) == G_PARAM_READWRITE)
      {
        g_auto (GValue) value = G_VALUE_INIT;

        g_object_get_property (G_OBJECT (model), properties[i]->name, &value);
        g_object_set_property (parser, properties[i]->name, &value);
      }
  g_object_set (parser, "build-tree", TRUE, "encoding", NULL, "source-name", "input", NULL);
  if (item->start_rule != NULL)
    g_object_set (parser, "start-rule", item->start_rule, NULL);
  for (guint i = 0; i < item->switches->len; i++)
    g_object_set (parser, item->switches->pdata[i], TRUE, NULL);
  return PEGRAT_PARSER (parser);
}

/* Through a stream, since the input in it may have NULs. The final newline is left out. */
static GString *
write_parse_string (PegratTree *tree)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM (stream);

  if (!pegrat_tree_write (tree, PEGRAT_FORMAT_STRING, stream, NULL, NULL))
    return g_string_new (NULL);
  return g_string_new_len (g_memory_output_stream_get_data (memory),
                           (gssize) g_memory_output_stream_get_data_size (memory) - 1);
}

static PgrResult *
state_result (const PgrCase *item, PegratTree *tree, const GPtrArray *diagnostics)
{
  g_autoptr (GArray) errors = g_array_new (FALSE, FALSE, sizeof (PgrFoundError));
  g_autofree char *outline = tree != NULL ? pegrat_tree_to_string (tree, PEGRAT_FORMAT_TREE) : NULL;
  g_autoptr (GString) parse_string = tree != NULL ? write_parse_string (tree) : NULL;

  for (guint i = 0; i < diagnostics->len; i++)
    {
      PegratDiagnostic *diagnostic = diagnostics->pdata[i];
      PgrFoundError found = { pegrat_diagnostic_get_line (diagnostic),
                              pegrat_diagnostic_get_column (diagnostic),
                              pegrat_diagnostic_get_message (diagnostic) };

      if (pegrat_diagnostic_get_severity (diagnostic) == PEGRAT_SEVERITY_ERROR)
        g_array_append_val (errors, found);
    }
  return pgr_result_new (item, errors, outline, parse_string);
}

static gboolean
refuse_result (const char *differences, const GPtrArray *diagnostics, GError **error)
{
  g_autoptr (GString) message = g_string_new (_ ("the result (+) is not what the case states (-)"));

  g_string_append (g_string_append_c (message, '\n'), differences);
  for (guint i = 0; i < diagnostics->len; i++)
    {
      g_autofree char *rendered = pegrat_diagnostic_render (diagnostics->pdata[i], FALSE);

      g_string_append (message, rendered);
    }
  g_set_error_literal (error, PEGRAT_TEST_ERROR, PEGRAT_TEST_ERROR_DIFFERENT,
                       g_strchomp (message->str));
  return FALSE;
}

/**
 * pegrat_test_file_run_case:
 * @file: a file of cases
 * @index: which one, from 0
 * @parser: has the grammar, and the options that those of the case are added to; it is not changed
 * @cancellable: (nullable): stops the parse
 * @error: return location for why it fails
 *
 * Parses the input of a case, and holds the result to what the case states.
 *
 * The message of a [error@TestError] shows the differences, on several lines. Any other error means
 * that there was no result, as when a limit is reached or the start rule does not exist.
 *
 * Returns: %TRUE if the case passes
 *
 * Since: 1.1
 */
gboolean
pegrat_test_file_run_case (PegratTestFile *file, guint index, PegratParser *parser,
                           GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_TEST_FILE (file) && index < file->cases->len, FALSE);
  g_return_val_if_fail (PEGRAT_IS_PARSER (parser) && pegrat_parser_get_grammar (parser) != NULL,
                        FALSE);

  const PgrCase *item = file->cases->pdata[index];
  g_autoptr (PegratParser) own = new_parser_for (item, parser);
  g_autoptr (GBytes) input = g_bytes_new (item->input->str, item->input->len);
  g_autoptr (GError) failure = NULL;
  g_autoptr (PegratTree) tree = pegrat_parser_parse_bytes (own, input, cancellable, &failure);
  g_clear_pointer (&file->results[index], pgr_result_free);
  if (failure != NULL && failure->domain != PEGRAT_PARSE_ERROR)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }

  g_autoptr (GPtrArray) diagnostics = pegrat_parser_list_diagnostics (own);
  file->results[index] = state_result (
      item, tree != NULL ? tree : pegrat_parser_get_recovered_tree (own), diagnostics);

  g_autofree char *differences = pgr_result_compare (file->results[index], item);
  if (differences != NULL)
    return refuse_result (differences, diagnostics, error);
  g_clear_pointer (&file->results[index], pgr_result_free);
  return TRUE;
}

/**
 * pegrat_test_file_dup_updated:
 * @file: a file of cases
 *
 * Gets the text of the file with the new result of each case whose last run gave a
 * [error@TestError]. Everything else stays byte for byte.
 *
 * Returns: (transfer full): the text
 *
 * Since: 1.1
 */
GBytes *
pegrat_test_file_dup_updated (PegratTestFile *file)
{
  g_return_val_if_fail (PEGRAT_IS_TEST_FILE (file), NULL);

  return file->cases->len > 0 ? pgr_rewrite_cases (file->bytes, file->cases, file->results)
                              : g_bytes_ref (file->bytes);
}
