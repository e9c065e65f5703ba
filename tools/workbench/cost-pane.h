/* Packrat beside backtracking. It measures only while it is shown. */
#pragma once

#include "grammar-binding.h"

#define WB_TYPE_COST_PANE (wb_cost_pane_get_type ())
G_DECLARE_FINAL_TYPE (WbCostPane, wb_cost_pane, WB, COST_PANE, GtkBox)

void wb_cost_pane_follow (WbCostPane *self, GrammarBinding *input);
