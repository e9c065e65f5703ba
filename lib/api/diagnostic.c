#include "diagnostics/errors.h"
#include "tree/tree.h"

/**
 * PegratDiagnostic:
 *
 * A message about a place in a grammar or an input.
 *
 * It never changes, and needs neither the text nor the tree to stay alive. All of its strings are
 * safe to show: control characters are written as escapes.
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

  g_atomic_int_inc (&diagnostic->references);
  return diagnostic;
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

  if (g_atomic_int_dec_and_test (&diagnostic->references))
    pgr_diagnostic_free (diagnostic);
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
 * For a syntax error in an input, gets the tokens that could have been there.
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
 * pegrat_diagnostic_render:
 * @diagnostic: a diagnostic
 * @color: whether to add escape sequences for a terminal
 *
 * Lays out `NAME:LINE:COLUMN: error: message`, the line of text and a caret, each with a newline.
 *
 * Returns: (transfer full): the three lines
 */
char *
pegrat_diagnostic_render (PegratDiagnostic *diagnostic, gboolean color)
{
  g_return_val_if_fail (diagnostic != NULL, NULL);

  return pgr_diagnostic_render (diagnostic, color);
}
