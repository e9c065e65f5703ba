/* An editor for one document, with its problems listed below it. It has the actions pane.open,
 * pane.save, pane.save-as, pane.next-problem and pane.fix. */
#pragma once

#include "document.h"
#include "grammar-binding.h"

#define WB_TYPE_SOURCE_PANE (wb_source_pane_get_type ())
G_DECLARE_FINAL_TYPE (WbSourcePane, wb_source_pane, WB, SOURCE_PANE, GtkBox)

GtkSourceBuffer *wb_source_pane_get_buffer (WbSourcePane *self);
GrammarBinding *wb_source_pane_get_binding (WbSourcePane *self);
WbDocument *wb_source_pane_get_document (WbSourcePane *self);

void wb_source_pane_set_title (WbSourcePane *self, const char *title);

/* Lists the binding's diagnostics, under a status line with the CSS class @style. */
void wb_source_pane_report (WbSourcePane *self, const char *status, const char *style);

/* In bytes. These need the binding to have a text. */
gsize wb_source_pane_get_cursor (WbSourcePane *self);
void wb_source_pane_select (WbSourcePane *self, gsize start, gsize end);
