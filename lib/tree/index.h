/* Finds nodes without a search. Each table is made on first use, in linear time; where the system
 * has no room for it, the answers are the same but slow. Threads can share them. */
#pragma once

#include "tree/tree.h"

guint32 pgr_node_count_children (PegratNode *node);

/* NULL if there are too few. */
PegratNode *pgr_node_child (PegratNode *node, guint32 number);

/* The deepest node that has the byte at @offset, or NULL. */
PegratNode *pgr_tree_node_at (PegratTree *tree, guint32 offset);
