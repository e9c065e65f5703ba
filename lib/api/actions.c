#include "diagnostics/errors.h"
#include "support/i18n.h"
#include "tree/tree.h"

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
  const Action **by_type;
  GArray *values; /* of GValue: those that no action has taken yet */
  GArray *bases;  /* for each open node with an action, where its values begin */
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
free_action (gpointer data)
{
  Action *action = data;

  if (action->destroy != NULL)
    action->destroy (action->user_data);
  g_free (action);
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
      (PegratActions){ 1, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_action) };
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
 * Sets the action for the nodes of a rule, in place of any other.
 */
void
pegrat_actions_add (PegratActions *actions, const char *rule, PegratActionFunc func,
                    gpointer user_data, GDestroyNotify destroy)
{
  g_return_if_fail (actions != NULL && rule != NULL && func != NULL);

  g_hash_table_insert (actions->by_rule, g_strdup (rule),
                       g_memdup2 (&(Action){ func, user_data, destroy }, sizeof (Action)));
}

static void
add_place (GError **error, PegratNode *node)
{
  if (error == NULL)
    return;

  /* An action in a binding may have no way to set one. */
  if (*error == NULL)
    g_set_error (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_VALUE,
                 _ ("the action for %s failed"), pegrat_node_get_rule (node));

  g_autoptr (PegratDiagnostic) own = pegrat_diagnostic_from_error (*error);
  if (own != NULL)
    return;

  g_autoptr (PegratDiagnostic) here =
      pegrat_diagnostic_new (node, PEGRAT_SEVERITY_ERROR, (*error)->message);
  pgr_place_error (error, here);
}

static PegratWalkAction
visit (PegratNode *node, gboolean entering, gpointer data)
{
  Run *run = data;
  const Action *action = run->by_type[PGR_KIND_TYPE (pgr_node_record (node)->kind)];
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
    add_place (run->error, node);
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
 * gets %PEGRAT_PARSE_ERROR_VALUE.
 *
 * Returns: %TRUE if no action failed
 */
gboolean
pegrat_actions_run (PegratActions *actions, PegratNode *node, GValue *result, GError **error)
{
  g_return_val_if_fail (actions != NULL && node != NULL, FALSE);

  const GArray *types = pgr_node_tree (node)->catalog->types;
  g_autofree const Action **by_type = g_new (const Action *, types->len);
  g_autoptr (GArray) values = g_array_sized_new (FALSE, FALSE, sizeof (GValue), 1);
  g_autoptr (GArray) bases = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < types->len; i++)
    by_type[i] = g_hash_table_lookup (actions->by_rule, g_array_index (types, PgrNodeType, i).name);
  g_array_set_clear_func (values, (GDestroyNotify) g_value_unset);
  if (!pgr_walk (node, visit, &(Run){ by_type, values, bases, error }))
    return FALSE;
  if (result != NULL && values->len > 0)
    {
      *result = g_array_index (values, GValue, values->len - 1);
      g_array_index (values, GValue, values->len - 1) = (GValue) G_VALUE_INIT;
    }
  return TRUE;
}
