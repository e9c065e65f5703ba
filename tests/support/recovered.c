#include "recovered.h"

#include <string.h>

typedef struct
{
  const char *fault;
  guint n_errors;
} Inspection;

static const char *
fault_of (PegratNode *node)
{
  PegratNode *parent = pegrat_node_get_parent (node);
  PegratNode *previous = parent != NULL ? pegrat_node_get_previous_sibling (node) : NULL;
  gsize start = pegrat_node_get_start (node);
  gsize end = pegrat_node_get_end (node);
  gsize text_length;

  pegrat_node_peek_text (node, &text_length);
  if (start > end || text_length > end - start)
    return "a node ends before it starts, or has more text than it covers";
  if (parent != NULL
      && (start < pegrat_node_get_start (parent) || end > pegrat_node_get_end (parent)))
    return "a node is not within its parent";
  if (previous != NULL && pegrat_node_get_end (previous) > start)
    return "a node starts before its sibling ends";
  if (g_str_equal (pegrat_node_get_rule (node), "MISSING") && start < end)
    return "a MISSING node has text";
  if (g_str_equal (pegrat_node_get_rule (node), "ERROR") && start == end)
    return "an ERROR node has no text";
  return NULL;
}

static PegratWalkAction
inspect (PegratNode *node, gboolean entering, gpointer data)
{
  Inspection *inspection = data;

  if (!entering)
    return PEGRAT_WALK_ACTION_CONTINUE;
  inspection->n_errors += pegrat_node_is_error (node);
  inspection->fault = fault_of (node);
  return inspection->fault != NULL ? PEGRAT_WALK_ACTION_STOP : PEGRAT_WALK_ACTION_CONTINUE;
}

GString *
apply_fixes (const GPtrArray *diagnostics, const char *input, gsize length)
{
  g_autoptr (GString) text = g_string_new_len (input, (gssize) length);

  for (guint i = diagnostics->len; i-- > 0;)
    {
      PegratDiagnostic *diagnostic = diagnostics->pdata[i];
      gssize start = (gssize) pegrat_diagnostic_get_fix_start (diagnostic);

      if (pegrat_diagnostic_get_fix_text (diagnostic) == NULL)
        return NULL;
      g_string_erase (text, start, (gssize) pegrat_diagnostic_get_fix_end (diagnostic) - start);
      g_string_insert (text, start, pegrat_diagnostic_get_fix_text (diagnostic));
    }
  return g_steal_pointer (&text);
}

/* Returns FALSE if a limit was reached. */
static gboolean
parse (const PgrOptions *options, const char *input, gsize length, PgrReport *report)
{
  g_autoptr (GBytes) bytes = g_bytes_new (input, length);

  pgr_parse (options, (PgrInput){ .bytes = bytes }, report);
  return report->error == NULL || report->error->domain != PEGRAT_LIMIT_ERROR;
}

static const char *
fault_of_tree (const PgrOptions *options, const PgrReport *report, gsize length)
{
  Inspection inspection = { 0 };

  if (report->tree == NULL)
    return report->error->message;

  PegratNode *root = pegrat_tree_get_root (report->tree);
  pegrat_node_walk (root, inspect, &inspection);
  if (inspection.fault != NULL)
    return inspection.fault;
  if (!options->prefix && pegrat_node_get_end (root) != length)
    return "the tree does not cover the input";
  if (inspection.n_errors == 0
      && g_error_matches (report->error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_SYNTAX))
    return "the tree does not show the error";
  return NULL;
}

/* Labels may recover in other places once the text before them is repaired. */
static const char *
fault_of_errors (const PgrOptions *plain, const PgrReport *report, const PgrReport *alone,
                 const char *input, gsize length)
{
  if ((report->error == NULL) != (alone->error == NULL))
    return "recovery changes whether the input is valid";
  if (report->error == NULL || pgr_options_program (plain, FALSE, NULL)->catalog->sites->len > 0
      || alone->error->code != PEGRAT_PARSE_ERROR_SYNTAX)
    return NULL;
  if (g_strcmp0 (report->error->message, alone->error->message) != 0)
    return "the first error is not the one that is given without recovery";

  g_autoptr (GString) fixed = apply_fixes (report->diagnostics, input, length);
  g_auto (PgrReport) after = { 0 };
  if (fixed != NULL && parse (plain, fixed->str, fixed->len, &after) && after.error != NULL)
    return "the fixes do not make the input valid";
  return NULL;
}

char *
check_recovery (PgrOptions options, const char *input, gsize length, gboolean *repaired)
{
  g_auto (PgrReport) report = { 0 };
  g_auto (PgrReport) alone = { 0 };
  PgrOptions plain = options;

  plain.recover = FALSE;
  options.recover = TRUE;
  *repaired = FALSE;
  if (!parse (&options, input, length, &report) || !parse (&plain, input, length, &alone))
    return NULL;
  *repaired = report.error != NULL;

  const char *fault = fault_of_tree (&options, &report, length);
  return g_strdup (fault != NULL ? fault
                                 : fault_of_errors (&plain, &report, &alone, input, length));
}
