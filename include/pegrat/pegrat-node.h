/* One match of a rule in a tree. */
#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

typedef struct _PegratNode PegratNode;

/**
 * PegratWalkAction:
 * @PEGRAT_WALK_ACTION_CONTINUE: go on
 * @PEGRAT_WALK_ACTION_SKIP: on entering, leave the node without visiting its children
 * @PEGRAT_WALK_ACTION_STOP: end the walk
 *
 * What a walk does next.
 */
typedef enum
{
  PEGRAT_WALK_ACTION_CONTINUE,
  PEGRAT_WALK_ACTION_SKIP,
  PEGRAT_WALK_ACTION_STOP,
} PegratWalkAction;

/**
 * PegratWalkFunc:
 * @node: the node
 * @entering: %TRUE before its children, %FALSE after them
 * @user_data: (closure): what was given to [method@Node.walk]
 *
 * Called twice for each node of a walk.
 *
 * Returns: what to do next
 */
typedef PegratWalkAction (*PegratWalkFunc) (PegratNode *node, gboolean entering,
                                            gpointer user_data);

#define PEGRAT_TYPE_NODE (pegrat_node_get_type ())
#define PEGRAT_TYPE_WALK_ACTION (pegrat_walk_action_get_type ())

GType pegrat_node_get_type (void);
GType pegrat_walk_action_get_type (void);

PegratNode *pegrat_node_ref (PegratNode *node);
void pegrat_node_unref (PegratNode *node);

const char *pegrat_node_get_rule (PegratNode *node);
const char *pegrat_node_get_field (PegratNode *node);
guint pegrat_node_get_rule_id (PegratNode *node);
guint pegrat_node_get_field_id (PegratNode *node);
gboolean pegrat_node_is_error (PegratNode *node);
gsize pegrat_node_get_start (PegratNode *node);
gsize pegrat_node_get_end (PegratNode *node);
guint pegrat_node_get_line (PegratNode *node);
guint pegrat_node_get_column (PegratNode *node);
gsize pegrat_node_get_text_start (PegratNode *node);
gsize pegrat_node_get_text_end (PegratNode *node);
guint pegrat_node_get_end_line (PegratNode *node);
guint pegrat_node_get_end_column (PegratNode *node);

PegratNode *pegrat_node_get_parent (PegratNode *node);
PegratNode *pegrat_node_get_first_child (PegratNode *node);
PegratNode *pegrat_node_get_last_child (PegratNode *node);
PegratNode *pegrat_node_get_next_sibling (PegratNode *node);
PegratNode *pegrat_node_get_previous_sibling (PegratNode *node);
guint pegrat_node_get_n_children (PegratNode *node);
PegratNode *pegrat_node_get_child (PegratNode *node, guint number);
PegratNode *pegrat_node_get_child_by_field (PegratNode *node, const char *field);
PegratNode *pegrat_node_get_child_by_rule (PegratNode *node, const char *rule);
GPtrArray *pegrat_node_list_children (PegratNode *node);
GPtrArray *pegrat_node_list_children_by_field (PegratNode *node, const char *field);
GPtrArray *pegrat_node_list_children_by_rule (PegratNode *node, const char *rule);
gboolean pegrat_node_walk (PegratNode *node, PegratWalkFunc func, gpointer user_data);

char *pegrat_node_dup_text (PegratNode *node);
const guint8 *pegrat_node_peek_text (PegratNode *node, gsize *length);
gboolean pegrat_node_read_int64 (PegratNode *node, guint base, gint64 *value, GError **error);
gboolean pegrat_node_read_uint64 (PegratNode *node, guint base, guint64 *value, GError **error);
gboolean pegrat_node_read_int64_in_range (PegratNode *node, guint base, gint64 least, gint64 most,
                                          gint64 *value, GError **error);
gboolean pegrat_node_read_double (PegratNode *node, double *value, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratNode, pegrat_node_unref)

G_END_DECLS
