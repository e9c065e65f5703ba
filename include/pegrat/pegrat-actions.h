/* Callbacks that turn a tree into a value. */
#pragma once

#include <pegrat/pegrat-grammar.h>

G_BEGIN_DECLS

typedef struct _PegratActions PegratActions;

/**
 * PegratActionFunc:
 * @node: the node
 * @values: (array length=n_values): what the nodes below it gave, in order; they are released after
 * the call
 * @n_values: how many there are
 * @result: (out caller-allocates): an unset value to initialise, or to leave unset for no value
 * @user_data: (closure): what was given to [method@Actions.add]
 * @error: return location for an error
 *
 * Works out the value of a node.
 *
 * Returns: %FALSE, with @error set, to stop
 */
typedef gboolean (*PegratActionFunc) (PegratNode *node, GValue *values, guint n_values,
                                      GValue *result, gpointer user_data, GError **error);

#define PEGRAT_TYPE_ACTIONS (pegrat_actions_get_type ())

GType pegrat_actions_get_type (void);

PegratActions *pegrat_actions_new (void);
PegratActions *pegrat_actions_ref (PegratActions *actions);
void pegrat_actions_unref (PegratActions *actions);

void pegrat_actions_add (PegratActions *actions, const char *rule, PegratActionFunc func,
                         gpointer user_data, GDestroyNotify destroy);
gboolean pegrat_actions_check (PegratActions *actions, PegratGrammar *grammar, GError **error);
gboolean pegrat_actions_run (PegratActions *actions, PegratNode *node, GValue *result,
                             GError **error);
gboolean pegrat_actions_evaluate (PegratActions *actions, PegratNode *node, GValue *result,
                                  GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratActions, pegrat_actions_unref)

G_END_DECLS
