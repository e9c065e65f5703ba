#include "diagnostics/errors.h"
#include "tree/tree.h"

/**
 * PegratDiagnostic:
 *
 * A message about a place in a grammar or an input.
 *
 * It never changes, and needs neither the text nor the tree to stay alive. Its message, what was
 * found and its rendering are safe to show: control characters are written as escapes. The name of
 * its source, its label, what was expected and the text of its fix are data, and may need
 * [func@escape_text].
 */
G_DEFINE_BOXED_TYPE (PegratDiagnostic, pegrat_diagnostic, pegrat_diagnostic_ref,
                     pegrat_diagnostic_unref)

/**
 * pegrat_diagnostic_new:
 * @node: the place
 * @severity: how much it matters
 * @message: what to say
 *
 * Makes a diagnostic of the application's own, such as for a value that is out of range.
 *
 * Returns: (transfer full): the diagnostic
 */
PegratDiagnostic *
pegrat_diagnostic_new (PegratNode *node, PegratSeverity severity, const char *message)
{
  g_return_val_if_fail (node != NULL && message != NULL && severity <= PEGRAT_SEVERITY_NOTE, NULL);

  PgrRange text;
  pgr_record_text (pgr_node_record (node), &text);
  return pgr_diagnostic_new (pgr_node_tree (node)->source, text, severity, message);
}

/**
 * pegrat_diagnostic_from_error:
 * @error: any error
 *
 * Gets the diagnostic that an error of this library carries.
 *
 * Returns: (transfer full) (nullable): the diagnostic, or %NULL if @error is about no place
 */
PegratDiagnostic *
pegrat_diagnostic_from_error (const GError *error)
{
  g_return_val_if_fail (error != NULL, NULL);

  PegratDiagnostic *diagnostic = pgr_error_diagnostic (error);
  return diagnostic != NULL ? pegrat_diagnostic_ref (diagnostic) : NULL;
}

/**
 * pegrat_diagnostic_ref:
 * @diagnostic: a diagnostic
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @diagnostic
 */
PegratDiagnostic *
pegrat_diagnostic_ref (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return pgr_diagnostic_ref (diagnostic);
}

/**
 * pegrat_diagnostic_unref:
 * @diagnostic: (transfer full): a diagnostic
 *
 * Drops a reference.
 */
void
pegrat_diagnostic_unref (PegratDiagnostic *diagnostic)
{
  g_return_if_fail (diagnostic != NULL);

  pgr_diagnostic_unref (diagnostic);
}

/**
 * pegrat_diagnostic_get_severity:
 * @diagnostic: a diagnostic
 *
 * Gets how much it matters.
 *
 * Returns: the severity
 */
PegratSeverity
pegrat_diagnostic_get_severity (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, PEGRAT_SEVERITY_ERROR);

  return diagnostic->severity;
}

/**
 * pegrat_diagnostic_get_source_name:
 * @diagnostic: a diagnostic
 *
 * Gets the name of the file or other text, as it was given.
 *
 * Returns: (nullable): the name
 */
const char *
pegrat_diagnostic_get_source_name (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return diagnostic->source_name;
}

/**
 * pegrat_diagnostic_get_start:
 * @diagnostic: a diagnostic
 *
 * Gets where the place starts.
 *
 * Returns: the offset of its first byte
 */
gsize
pegrat_diagnostic_get_start (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->range.start;
}

/**
 * pegrat_diagnostic_get_end:
 * @diagnostic: a diagnostic
 *
 * Gets where the place ends.
 *
 * Returns: the offset after its last byte
 */
gsize
pegrat_diagnostic_get_end (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->range.end;
}

/**
 * pegrat_diagnostic_get_line:
 * @diagnostic: a diagnostic
 *
 * Gets the line of the start.
 *
 * Returns: the line, from 1
 */
guint
pegrat_diagnostic_get_line (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->location.line;
}

/**
 * pegrat_diagnostic_get_column:
 * @diagnostic: a diagnostic
 *
 * Gets the column of the start.
 *
 * Returns: the column in characters, from 1
 */
guint
pegrat_diagnostic_get_column (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->location.column;
}

/**
 * pegrat_diagnostic_get_message:
 * @diagnostic: a diagnostic
 *
 * Gets the message, without the place.
 *
 * Returns: the message
 */
const char *
pegrat_diagnostic_get_message (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return diagnostic->message;
}

/**
 * pegrat_diagnostic_get_found:
 * @diagnostic: a diagnostic
 *
 * For a syntax error in an input, gets what was there, such as `'else'` or `end of input`.
 *
 * Returns: (nullable): the description
 */
const char *
pegrat_diagnostic_get_found (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return diagnostic->found;
}

/**
 * pegrat_diagnostic_get_expected:
 * @diagnostic: a diagnostic
 *
 * For a syntax error in an input, gets the tokens that could have been there. The message names
 * only those that matter most.
 *
 * Returns: (array zero-terminated=1) (transfer none): their names, each once; may be empty
 */
const char *const *
pegrat_diagnostic_get_expected (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return (const char *const *) diagnostic->expected;
}

/**
 * pegrat_diagnostic_get_label:
 * @diagnostic: a diagnostic
 *
 * Gets the label of the `e^label` that failed.
 *
 * Returns: (nullable): the label
 */
const char *
pegrat_diagnostic_get_label (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return diagnostic->label;
}

/**
 * pegrat_diagnostic_get_n_notes:
 * @diagnostic: a diagnostic
 *
 * Counts the other places that help to understand it, such as that of a bracket which is open.
 *
 * Returns: the number of notes
 * Since: 1.1
 */
guint
pegrat_diagnostic_get_n_notes (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->notes != NULL ? diagnostic->notes->len : 0;
}

/**
 * pegrat_diagnostic_get_note:
 * @diagnostic: a diagnostic
 * @index: below [method@Diagnostic.get_n_notes]
 *
 * Gets a note, which is a diagnostic of severity %PEGRAT_SEVERITY_NOTE.
 *
 * Returns: (transfer none): the note
 * Since: 1.1
 */
PegratDiagnostic *
pegrat_diagnostic_get_note (PegratDiagnostic *diagnostic, guint index)
{
  g_return_val_if_fail (diagnostic != NULL && index < pegrat_diagnostic_get_n_notes (diagnostic),
                        NULL);

  return diagnostic->notes->pdata[index];
}

/**
 * pegrat_diagnostic_get_fix_text:
 * @diagnostic: a diagnostic
 *
 * Gets the text of the likely repair, for a quick fix. It takes the place of the input from
 * [method@Diagnostic.get_fix_start] to [method@Diagnostic.get_fix_end], and is empty for a
 * deletion.
 *
 * Returns: (nullable): the text, or %NULL if no repair is known
 * Since: 1.1
 */
const char *
pegrat_diagnostic_get_fix_text (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return diagnostic->fix_text;
}

/**
 * pegrat_diagnostic_get_fix_start:
 * @diagnostic: a diagnostic
 *
 * Gets where the input that the repair replaces starts.
 *
 * Returns: the offset of its first byte; 0 if no repair is known
 * Since: 1.1
 */
gsize
pegrat_diagnostic_get_fix_start (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->fix_range.start;
}

/**
 * pegrat_diagnostic_get_fix_end:
 * @diagnostic: a diagnostic
 *
 * Gets where the input that the repair replaces ends. For an insertion, that is where it starts.
 *
 * Returns: the offset after its last byte; 0 if no repair is known
 * Since: 1.1
 */
gsize
pegrat_diagnostic_get_fix_end (PegratDiagnostic *diagnostic)
{
  g_return_val_if_fail (diagnostic != NULL, 0);

  return diagnostic->fix_range.end;
}

/**
 * pegrat_diagnostic_render:
 * @diagnostic: a diagnostic
 * @color: whether to add escape sequences for a terminal
 *
 * Lays out `NAME:LINE:COLUMN: error: message`, the line of text and a caret, each with a newline;
 * then the same for each of its notes.
 *
 * Returns: (transfer full): the lines
 */
char *
pegrat_diagnostic_render (PegratDiagnostic *diagnostic, gboolean color)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return pgr_diagnostic_render (diagnostic, color);
}
