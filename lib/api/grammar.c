#include "analysis/cycles.h"
#include "analysis/lint.h"
#include "diagnostics/diagnostic.h"
#include "engine/parse.h"
#include "engine/verdict.h"

/**
 * PegratGrammar:
 *
 * A parsing expression grammar, loaded at run time.
 *
 * A grammar never changes, so any number of threads can parse with one at the same time. An error
 * from loading it has a position, which [func@Diagnostic.from_error] gives in C, and
 * [class@Loader] in every language. A loader also gives a name to a grammar from a string, and a
 * search path to its imports.
 */
G_DEFINE_BOXED_TYPE (PegratGrammar, pegrat_grammar, pegrat_grammar_ref, pegrat_grammar_unref)

/**
 * pegrat_grammar_new_from_bytes:
 * @bytes: the text of the grammar
 * @name: (nullable): what messages call it
 * @encoding: (nullable): its character set, if it has no byte-order mark and is not UTF-8
 * @error: return location for an error
 *
 * Loads a grammar from memory. It can import shipped grammars, but no file.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 */
PegratGrammar *
pegrat_grammar_new_from_bytes (GBytes *bytes, const char *name, const char *encoding,
                               GError **error)
{
  g_return_val_if_fail (bytes != NULL, NULL);

  return pgr_grammar_load (&(PgrLoadRequest){ .bytes = bytes, .name = name, .encoding = encoding },
                           error);
}

/**
 * pegrat_grammar_new_from_string:
 * @text: the text of the grammar
 * @error: return location for an error
 *
 * Loads a grammar from a string. It can import shipped grammars, but no file.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 */
PegratGrammar *
pegrat_grammar_new_from_string (const char *text, GError **error)
{
  g_return_val_if_fail (text != NULL, NULL);

  g_autoptr (GBytes) bytes = pgr_bytes_from_string (text, -1);
  return pegrat_grammar_new_from_bytes (bytes, NULL, NULL, error);
}

/**
 * pegrat_grammar_new_from_resource:
 * @path: the path of a registered resource
 * @error: return location for an error
 *
 * Loads a grammar from a `GResource`. It can import the resources around it.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 */
PegratGrammar *
pegrat_grammar_new_from_resource (const char *path, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  return pegrat_loader_load_resource (loader, path, error);
}

/**
 * pegrat_grammar_new_from_file:
 * @file: the file
 * @cancellable: (nullable): stops the reading
 * @error: return location for an error
 *
 * Loads a grammar from a file in UTF-8, or with a byte-order mark. It can import the files around
 * it.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 */
PegratGrammar *
pegrat_grammar_new_from_file (GFile *file, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (G_IS_FILE (file), NULL);

  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  return pegrat_loader_load_file (loader, file, cancellable, error);
}

static void
load_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer file,
                GCancellable *cancellable)
{
  GError *error = NULL;
  PegratGrammar *grammar = pegrat_grammar_new_from_file (file, cancellable, &error);

  if (grammar != NULL)
    g_task_return_pointer (task, grammar, (GDestroyNotify) pegrat_grammar_unref);
  else
    g_task_return_error (task, error);
}

/**
 * pegrat_grammar_new_from_file_async:
 * @file: the file
 * @cancellable: (nullable): stops the reading
 * @callback: (scope async): called with the result
 * @user_data: (closure): passed to @callback
 *
 * Does [ctor@Grammar.new_from_file] in another thread.
 */
void
pegrat_grammar_new_from_file_async (GFile *file, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (G_IS_FILE (file));

  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  g_task_set_source_tag (task, pegrat_grammar_new_from_file_async);
  g_task_set_task_data (task, g_object_ref (file), g_object_unref);
  g_task_run_in_thread (task, load_in_thread);
}

/**
 * pegrat_grammar_new_from_file_finish:
 * @result: what the callback was given
 * @error: return location for an error
 *
 * Finishes [func@Grammar.new_from_file_async].
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 */
PegratGrammar *
pegrat_grammar_new_from_file_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, NULL), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}

/**
 * pegrat_grammar_ref:
 * @grammar: a grammar
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @grammar
 */
PegratGrammar *
pegrat_grammar_ref (PegratGrammar *grammar)
{
  g_return_val_if_fail (grammar != NULL, NULL);

  return pgr_grammar_ref (grammar);
}

/**
 * pegrat_grammar_unref:
 * @grammar: (transfer full): a grammar
 *
 * Drops a reference. Parsers and trees hold their own.
 */
void
pegrat_grammar_unref (PegratGrammar *grammar)
{
  g_return_if_fail (grammar != NULL);

  pgr_grammar_unref (grammar);
}

/**
 * pegrat_grammar_parse:
 * @grammar: a grammar
 * @text: the input, which is copied
 * @length: its size in bytes, or -1 if it ends with NUL
 * @error: return location for the first error
 *
 * Parses all of @text with the default options. [class@Parser] has the others.
 *
 * Returns: (transfer full): the tree, or %NULL on error
 */
PegratTree *
pegrat_grammar_parse (PegratGrammar *grammar, const char *text, gssize length, GError **error)
{
  g_return_val_if_fail (grammar != NULL, NULL);
  g_return_val_if_fail (text != NULL || length == 0, NULL);

  g_autoptr (GBytes) bytes = pgr_bytes_from_string (text, length);
  g_auto (PgrReport) report = { 0 };
  PgrOptions options = pgr_default_options (grammar);
  pgr_parse (&options, (PgrInput){ .bytes = bytes }, &report);
  return pgr_report_take_result (&report, error);
}

/**
 * pegrat_grammar_check:
 * @grammar: a grammar
 *
 * Looks for what is legal but probably not meant, such as an alternative that can never match.
 *
 * Returns: (transfer container) (element-type PegratDiagnostic): warnings and notes, in the order
 * of the text
 */
GPtrArray *
pegrat_grammar_check (PegratGrammar *grammar)
{
  return pegrat_grammar_check_from (grammar, NULL);
}

/**
 * pegrat_grammar_check_from:
 * @grammar: a grammar
 * @start_rule: (nullable): a rule from which parses start, beside the first
 *
 * Does [method@Grammar.check], and counts the rules that @start_rule reaches as used.
 *
 * Returns: (transfer container) (element-type PegratDiagnostic): warnings and notes, in the order
 * of the text
 *
 * Since: 1.1
 */
GPtrArray *
pegrat_grammar_check_from (PegratGrammar *grammar, const char *start_rule)
{
  g_return_val_if_fail (grammar != NULL, NULL);

  const PgrDefinition *start =
      start_rule != NULL ? g_hash_table_lookup (grammar->notation->by_name, start_rule) : NULL;
  g_autoptr (PgrCore) core = pgr_grammar_analyse (grammar);
  g_autoptr (GArray) findings = pgr_lint (grammar->notation, start, core);
  GPtrArray *diagnostics =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pegrat_diagnostic_unref);
  for (guint i = 0; i < findings->len; i++)
    {
      const PgrProblem *finding = &g_array_index (findings, PgrProblem, i);

      g_ptr_array_add (diagnostics, pgr_texts_diagnose (grammar->texts, finding, finding->code));
    }
  return diagnostics;
}

/**
 * pegrat_grammar_list_cycles:
 * @grammar: a grammar
 *
 * Lists the sets of rules that are left-recursive through each other, for people to read.
 *
 * Returns: (transfer full) (array zero-terminated=1): the names in each, with commas
 */
char **
pegrat_grammar_list_cycles (PegratGrammar *grammar)
{
  g_return_val_if_fail (grammar != NULL, NULL);

  g_autoptr (PgrCore) core = pgr_grammar_analyse (grammar);
  g_autoptr (GPtrArray) cycles = pgr_list_cycles (core);
  char **names = g_new0 (char *, cycles->len + 1);
  for (guint i = 0; i < cycles->len; i++)
    names[i] = pgr_name_cycle (cycles->pdata[i]);
  return names;
}

/**
 * pegrat_grammar_is_linear:
 * @grammar: a grammar
 * @reason: (out) (optional) (nullable): return location for why not, with the rules concerned
 *
 * Tells whether a parse from the first rule is proven to take time in proportion to its input. For
 * another start rule, see [method@Parser.is_linear].
 *
 * Returns: %TRUE if it is proven
 */
gboolean
pegrat_grammar_is_linear (PegratGrammar *grammar, char **reason)
{
  g_return_val_if_fail (grammar != NULL, FALSE);

  PgrOptions options = pgr_default_options (grammar);

  return pgr_is_linear (&options, reason, NULL);
}

/**
 * pegrat_grammar_get_rules:
 * @grammar: a grammar
 *
 * Lists the names that its nodes can have: those of rules, of named alternatives and `Token`, in
 * the order in which they first appear, with imported ones first. A name's id is its index plus 1,
 * in every kind of parse, so an `enum` in this order serves to `switch` on.
 *
 * Returns: (transfer none) (array zero-terminated=1): the names
 *
 * Since: 1.1
 */
const char *const *
pegrat_grammar_get_rules (PegratGrammar *grammar)
{
  g_return_val_if_fail (grammar != NULL, NULL);

  return (const char *const *) grammar->notation->node_names.names->pdata;
}

/**
 * pegrat_grammar_get_fields:
 * @grammar: a grammar
 *
 * Lists its fields, in the order in which they first appear. A field's id is its index plus 1.
 *
 * Returns: (transfer none) (array zero-terminated=1): the names
 *
 * Since: 1.1
 */
const char *const *
pegrat_grammar_get_fields (PegratGrammar *grammar)
{
  g_return_val_if_fail (grammar != NULL, NULL);

  return (const char *const *) grammar->notation->field_names.names->pdata;
}

/**
 * pegrat_grammar_get_rule_id:
 * @grammar: a grammar
 * @name: the name of a node
 *
 * Looks up a name of [method@Grammar.get_rules].
 *
 * Returns: its id, or 0 if the grammar makes no such node
 *
 * Since: 1.1
 */
guint
pegrat_grammar_get_rule_id (PegratGrammar *grammar, const char *name)
{
  g_return_val_if_fail (grammar != NULL, 0);
  g_return_val_if_fail (name != NULL, 0);

  return pgr_numbering_find (&grammar->notation->node_names, name);
}

/**
 * pegrat_grammar_get_field_id:
 * @grammar: a grammar
 * @name: the name of a field
 *
 * Looks up a name of [method@Grammar.get_fields].
 *
 * Returns: its id, or 0 if the grammar has no such field
 *
 * Since: 1.1
 */
guint
pegrat_grammar_get_field_id (PegratGrammar *grammar, const char *name)
{
  g_return_val_if_fail (grammar != NULL, 0);
  g_return_val_if_fail (name != NULL, 0);

  return pgr_numbering_find (&grammar->notation->field_names, name);
}
