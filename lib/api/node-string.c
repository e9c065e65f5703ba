/* The string that the text of a node spells. */
#include "diagnostics/errors.h"
#include "support/i18n.h"
#include "text/quoted.h"
#include "tree/tree.h"

/* The value, with a NUL after it; or NULL, with @problem set unless memory is lacking. */
static char *
unquote (PegratNode *node, PegratQuoting quoting, gboolean as_bytes, gsize *length,
         PgrProblem *problem)
{
  const PgrRecord *record = pgr_node_record (node);
  PgrQuoted quoted = { .input = pgr_node_tree (node)->source->text,
                       .around = { record->start, record->end },
                       .quoting = quoting,
                       .allows_nul = as_bytes };

  pgr_record_text (record, &quoted.text);

  g_autofree char *value = g_try_malloc ((gsize) (quoted.text.end - quoted.text.start) + 1);
  if (value == NULL)
    return NULL;
  *length = pgr_read_quoted (&quoted, value, problem);
  value[*length] = '\0';
  if (!as_bytes && !g_utf8_validate_len (value, *length, NULL))
    pgr_problem_set (problem, PEGRAT_PARSE_ERROR_VALUE, quoted.text,
                     _ ("this string is not valid UTF-8"));
  return problem->message == NULL ? g_steal_pointer (&value) : NULL;
}

static char *
read_value (PegratNode *node, PegratQuoting quoting, gboolean as_bytes, gsize *length,
            GError **error)
{
  g_auto (PgrProblem) problem = { 0 };
  char *value = unquote (node, quoting, as_bytes, length, &problem);

  if (problem.message != NULL)
    pgr_set_error_at (error, PEGRAT_PARSE_ERROR, problem.code, pgr_node_tree (node)->source,
                      problem.range, problem.message);
  else if (value == NULL)
    pgr_set_error_no_room (error);
  return value;
}

/**
 * pegrat_node_read_string:
 * @node: a node
 * @quoting: how the string is written
 * @error: return location for an error
 *
 * Reads the text of @node as a string: without its quotes, and with its escapes replaced. The
 * quotes may be in the text, just outside its `< token >`, or absent, as from a bare key.
 *
 * A bad escape is an error with its own position. So is NUL, and bytes that are not UTF-8 are an
 * error too; [method@Node.read_bytes] takes both.
 *
 * Returns: (transfer full): the string in UTF-8, or %NULL on error
 *
 * Since: 1.1
 */
char *
pegrat_node_read_string (PegratNode *node, PegratQuoting quoting, GError **error)
{
  g_return_val_if_fail (node != NULL && quoting <= PEGRAT_QUOTING_CSV, NULL);

  gsize length;
  return read_value (node, quoting, FALSE, &length, error);
}

/**
 * pegrat_node_read_bytes:
 * @node: a node
 * @quoting: how the string is written
 * @error: return location for an error
 *
 * Does [method@Node.read_string] for a value that may have any bytes, such as `"\u0000"`.
 *
 * Returns: (transfer full): the value, or %NULL on error
 *
 * Since: 1.1
 */
GBytes *
pegrat_node_read_bytes (PegratNode *node, PegratQuoting quoting, GError **error)
{
  g_return_val_if_fail (node != NULL && quoting <= PEGRAT_QUOTING_CSV, NULL);

  gsize length = 0;
  char *value = read_value (node, quoting, TRUE, &length, error);
  return value != NULL ? g_bytes_new_take (value, length) : NULL;
}

/**
 * pegrat_node_check_string:
 * @node: a node
 * @quoting: how the string is written
 *
 * Tells what [method@Node.read_string] would find wrong. This is for Python, whose exceptions do
 * not carry a diagnostic.
 *
 * Returns: (transfer full) (nullable): the diagnostic, or %NULL if the string is good
 *
 * Since: 1.1
 */
PegratDiagnostic *
pegrat_node_check_string (PegratNode *node, PegratQuoting quoting)
{
  g_return_val_if_fail (node != NULL && quoting <= PEGRAT_QUOTING_CSV, NULL);

  g_autoptr (GError) error = NULL;
  g_free (pegrat_node_read_string (node, quoting, &error));
  return error != NULL ? pegrat_diagnostic_from_error (error) : NULL;
}

/**
 * pegrat_quote_string:
 * @text: a string in UTF-8
 * @quoting: how to write it
 *
 * Puts @text in quotes, with the escapes that it needs, so that [method@Node.read_string] would
 * give it back.
 *
 * Returns: (transfer full): the quoted string
 *
 * Since: 1.1
 */
char *
pegrat_quote_string (const char *text, PegratQuoting quoting)
{
  g_return_val_if_fail (text != NULL && quoting <= PEGRAT_QUOTING_CSV, NULL);

  return pgr_quote_as (text, quoting);
}
