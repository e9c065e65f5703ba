/* A tree as a flat list of rows that can be folded. GtkTreeListModel recurses, and makes a widget
 * for each level, which a left-recursive tree of 100,000 levels would not survive. */
#pragma once

#include <pegrat/pegrat.h>

typedef struct
{
  PegratNode *node;
  guint depth;
  guint parent; /* the root is its own */
  guint past;   /* the first row that is not below this one */
  gboolean folded;
} WbRow;

/* A GListModel of the rows that are not hidden by a fold. */
#define WB_TYPE_OUTLINE (wb_outline_get_type ())
G_DECLARE_FINAL_TYPE (WbOutline, wb_outline, WB, OUTLINE, GObject)

/* May be called on any thread. It stops early once @cancellable is cancelled. */
WbOutline *wb_outline_new (PegratTree *tree, GCancellable *cancellable);

const WbRow *wb_outline_get_row (WbOutline *self, guint position);
void wb_outline_set_folded (WbOutline *self, guint position, gboolean folded);

/* The position of the innermost node at @offset, which is unfolded if need be. */
guint wb_outline_reveal (WbOutline *self, gsize offset);
