#include "diagnostics/errors.h"
#include "engine/grammar.h"
#include "notation/names.h"
#include "support/escape.h"
#include "support/i18n.h"
#include "tree/tree.h"

/* Counted, so that an action outlives a run in which it is replaced. */
typedef struct
{
  PegratActionFunc func;
  gpointer user_data;
  GDestroyNotify destroy;
} Action;

struct _PegratActions
{
  int references;
  GHashTable *by_rule;
};

typedef struct
{
  GPtrArray *by_type; /* of Action, or NULL */
  GArray *values;     /* of GValue: those that no action has taken yet */
  GArray *bases;      /* for each open node with an action, where its values begin */
  GError **error;
} Run;

/**
 * PegratActions:
 *
 * Callbacks by rule name, which turn a tree into a value.
 *
 * They run on the finished tree, children first and once for each node, so backtracking never
 * shows. A node with no action hands the values of its children on to its parent. Threads can run
 * one set at the same time, once nothing more is added to it.
 */
G_DEFINE_BOXED_TYPE (PegratActions, pegrat_actions, pegrat_actions_ref, pegrat_actions_unref)

static void
clear_action (gpointer data)
{
  const Action *action = data;

  if (action->destroy != NULL)
    action->destroy (action->user_data);
}

static void
release_action (gpointer action)
{
  if (action != NULL)
    g_atomic_rc_box_release_full (action, clear_action);
}

static void
free_actions (PegratActions *actions)
{
  g_hash_table_unref (actions->by_rule);
  g_free (actions);
}

/**
 * pegrat_actions_new:
 *
 * Makes an empty set.
 *
 * Returns: (transfer full): the set
 */
PegratActions *
pegrat_actions_new (void)
{
  PegratActions *actions = g_new (PegratActions, 1);

  *actions =
      (PegratActions){ 1, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, release_action) };
  return actions;
}

/**
 * pegrat_actions_ref:
 * @actions: a set of actions
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @actions
 */
PegratActions *
pegrat_actions_ref (PegratActions *actions)
{
  g_return_val_if_fail (actions != NULL, NULL);

  g_atomic_int_inc (&actions->references);
  return actions;
}

/**
 * pegrat_actions_unref:
 * @actions: (transfer full): a set of actions
 *
 * Drops a reference.
 */
void
pegrat_actions_unref (PegratActions *actions)
{
  g_return_if_fail (actions != NULL);

  if (g_atomic_int_dec_and_test (&actions->references))
    free_actions (actions);
}

/**
 * pegrat_actions_add:
 * @actions: a set of actions
 * @rule: the name that [method@Node.get_rule] gives
 * @func: (scope notified): the action
 * @user_data: (closure): passed to @func
 * @destroy: (nullable): releases @user_data
 *
 * Sets the action for the nodes of a rule, in place of any other. A run that has begun keeps the
 * actions that it began with.
 */
void
pegrat_actions_add (PegratActions *actions, const char *rule, PegratActionFunc func,
                    gpointer user_data, GDestroyNotify destroy)
{
  g_return_if_fail (actions != NULL && rule != NULL && func != NULL);

  Action action = { func, user_data, destroy };

  g_hash_table_insert (actions->by_rule, g_strdup (rule),
                       g_atomic_rc_box_dup (sizeof action, &action));
}

/* An error of ours that has been through Python has lost its diagnostic, but not its place. */
static gboolean
starts_with_place (const GError *error, const char *source_name)
{
  g_autofree char *name = pegrat_escape_text (source_name != NULL ? source_name : "", -1, NULL);

  return error->domain == PEGRAT_PARSE_ERROR && g_str_has_prefix (error->message, name)
         && g_regex_match_simple ("^:?[0-9]+:[0-9]+: ", error->message + strlen (name), G_REGEX_RAW,
                                  0);
}

static void
explain_failure (GError **error, PegratNode *node, const GValue *result)
{
  if (error == NULL)
    return;

  /* An action in a binding may have no way to set an error. */
  if (*error == NULL && G_VALUE_HOLDS_STRING (result) && g_value_get_string (result) != NULL)
    g_set_error_literal (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_VALUE,
                         g_value_get_string (result));
  else if (*error == NULL)
    g_set_error (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_VALUE,
                 _ ("the action for %s failed"), pegrat_node_get_rule (node));

  g_autoptr (PegratDiagnostic) own = pegrat_diagnostic_from_error (*error);
  if (own != NULL || starts_with_place (*error, pgr_node_tree (node)->source->name))
    return;

  g_autoptr (PegratDiagnostic) here =
      pegrat_diagnostic_new (node, PEGRAT_SEVERITY_ERROR, (*error)->message);
  pgr_place_error (error, here);
}

static PegratWalkAction
visit (PegratNode *node, gboolean entering, gpointer data)
{
  Run *run = data;
  const Action *action = run->by_type->pdata[PGR_KIND_TYPE (pgr_node_record (node)->kind)];
  GValue result = G_VALUE_INIT;

  if (action != NULL && entering)
    g_array_append_val (run->bases, run->values->len);
  if (action == NULL || entering)
    return PEGRAT_WALK_ACTION_CONTINUE;

  guint base = g_array_index (run->bases, guint, run->bases->len - 1);
  gboolean done = action->func (node, &g_array_index (run->values, GValue, base),
                                run->values->len - base, &result, action->user_data, run->error);
  g_array_set_size (run->bases, run->bases->len - 1);
  g_array_set_size (run->values, base);
  if (G_IS_VALUE (&result))
    g_array_append_val (run->values, result);
  if (!done)
    explain_failure (run->error, node, &result);
  return done ? PEGRAT_WALK_ACTION_CONTINUE : PEGRAT_WALK_ACTION_STOP;
}

/**
 * pegrat_actions_run:
 * @actions: a set of actions
 * @node: the top of what to evaluate, usually the root
 * @result: (out caller-allocates) (optional): an unset value, which gets the last one that is left,
 * if any is
 * @error: return location for an error
 *
 * Runs the actions on @node and all below it, without recursion.
 *
 * If one fails, every value made so far is released. Its error keeps its domain and code, and its
 * message gets the position of the node, unless it has a position already. One that sets no error
 * gets %PEGRAT_PARSE_ERROR_VALUE, with its result as the message if that is a string.
 *
 * Returns: %TRUE if no action failed
 */
gboolean
pegrat_actions_run (PegratActions *actions, PegratNode *node, GValue *result, GError **error)
{
  g_return_val_if_fail (actions != NULL && node != NULL, FALSE);

  const GArray *types = pgr_node_tree (node)->catalog->types;
  g_autoptr (PegratNode) held = pegrat_node_ref (node);
  g_autoptr (GPtrArray) by_type = g_ptr_array_new_full (types->len, release_action);
  g_autoptr (GArray) values = g_array_sized_new (FALSE, FALSE, sizeof (GValue), 1);
  g_autoptr (GArray) bases = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < types->len; i++)
    {
      Action *action =
          g_hash_table_lookup (actions->by_rule, g_array_index (types, PgrNodeType, i).name);

      g_ptr_array_add (by_type, action != NULL ? g_atomic_rc_box_acquire (action) : NULL);
    }
  g_array_set_clear_func (values, (GDestroyNotify) g_value_unset);
  if (!pgr_walk (held, visit, &(Run){ by_type, values, bases, error }))
    return FALSE;
  if (result != NULL && values->len > 0)
    {
      *result = g_array_index (values, GValue, values->len - 1);
      g_array_index (values, GValue, values->len - 1) = (GValue) G_VALUE_INIT;
    }
  return TRUE;
}

/**
 * pegrat_actions_evaluate: (rename-to pegrat_actions_run)
 * @actions: a set of actions
 * @node: the top of what to evaluate, usually the root
 * @result: (out caller-allocates) (optional): an unset value, which gets the last one that is left
 * @error: return location for an error
 *
 * Runs the actions on @node and all below it, as pegrat_actions_run() does in C, but never leaves
 * @result unset. If no value is made, or an action fails, it is a string that is %NULL. Bindings
 * have this function under the name `run`.
 *
 * Returns: %TRUE if no action failed
 *
 * Since: 1.1
 */
gboolean
pegrat_actions_evaluate (PegratActions *actions, PegratNode *node, GValue *result, GError **error)
{
  gboolean done = pegrat_actions_run (actions, node, result, error);

  if (result != NULL && !G_IS_VALUE (result))
    g_value_init (result, G_TYPE_STRING);
  return done;
}

/* Besides those that it lists, a tree may have the root of a hidden start rule, and error nodes. */
static gboolean
can_be_in_a_tree (PegratGrammar *grammar, const char *name)
{
  const PgrNotation *notation = grammar->notation;

  if (pgr_numbering_find (&notation->node_names, name) != 0 || g_str_equal (name, "ERROR")
      || g_str_equal (name, "MISSING")
      || g_str_equal (name, pgr_notation_default_start (notation)->name))
    return TRUE;
  if (!notation->recovers)
    return FALSE;

  g_autoptr (PgrCore) core = pgr_grammar_analyse (grammar);
  for (guint i = 0; i < core->catalog->types->len; i++)
    if (pgr_catalog_type (core->catalog, i)->site != 0
        && g_str_equal (pgr_catalog_type (core->catalog, i)->name, name))
      return TRUE;
  return FALSE;
}

static gboolean
refuse_name (const PgrNumbering *known, const char *name, GError **error)
{
  const char *nearest =
      pgr_nearest_name (name, (const char *const *) known->names->pdata, known->names->len - 1);
  g_autofree char *quoted = pgr_quote (name, strlen (name), FALSE);

  if (nearest != NULL)
    g_set_error (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_UNDEFINED,
                 _ ("no node is called %s; did you mean '%s'?"), quoted, nearest);
  else
    g_set_error (error, PEGRAT_GRAMMAR_ERROR, PEGRAT_GRAMMAR_ERROR_UNDEFINED,
                 _ ("no node is called %s"), quoted);
  return FALSE;
}

/**
 * pegrat_actions_check:
 * @actions: a set of actions
 * @grammar: the grammar whose trees they are for
 * @error: return location for an error
 *
 * Looks for an action that would never run, because no node of @grammar has its name. The error is
 * %PEGRAT_GRAMMAR_ERROR_UNDEFINED, and suggests the nearest name.
 *
 * Returns: %TRUE if there is none
 *
 * Since: 1.1
 */
gboolean
pegrat_actions_check (PegratActions *actions, PegratGrammar *grammar, GError **error)
{
  g_return_val_if_fail (actions != NULL && grammar != NULL, FALSE);

  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (actions->by_rule), (GCompareFunc) g_strcmp0);
  for (const GList *name = names; name != NULL; name = name->next)
    if (!can_be_in_a_tree (grammar, name->data))
      return refuse_name (&grammar->notation->node_names, name->data, error);
  return TRUE;
}
