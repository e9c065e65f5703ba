/* The tree of an input. It follows the cursor, and a row that is selected selects its text. */
#pragma once

#include "source-pane.h"

#define WB_TYPE_TREE_PANE (wb_tree_pane_get_type ())
G_DECLARE_FINAL_TYPE (WbTreePane, wb_tree_pane, WB, TREE_PANE, GtkBox)

void wb_tree_pane_follow (WbTreePane *self, WbSourcePane *input);
