#include "outline.h"

struct _WbOutline
{
  GObject parent;
  PegratTree *tree;
  GArray *rows;  /* WbRow: all nodes, in preorder, so that their starts never go down */
  GArray *shown; /* guint: for each position in the list, its index in rows */
};

static GType
get_item_type (G_GNUC_UNUSED GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return WB_OUTLINE (model)->shown->len;
}

/* A view finds the row by its position, so an item needs no content. */
static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
implement_list (GListModelInterface *list)
{
  list->get_item_type = get_item_type;
  list->get_n_items = get_n_items;
  list->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (WbOutline, wb_outline, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, implement_list))

static WbRow *
row_at (WbOutline *self, guint index)
{
  return &g_array_index (self->rows, WbRow, index);
}

static guint
index_at (WbOutline *self, guint position)
{
  return g_array_index (self->shown, guint, position);
}

typedef struct
{
  WbOutline *outline;
  GCancellable *cancellable;
  guint open; /* the innermost row that has been entered and not left */
  guint depth;
} Listing;

static PegratWalkAction
list_node (PegratNode *node, gboolean entering, gpointer data)
{
  Listing *listing = data;
  WbOutline *self = listing->outline;

  if (entering)
    {
      WbRow row = { node, listing->depth++, listing->open };

      listing->open = self->rows->len;
      g_array_append_val (self->shown, listing->open);
      g_array_append_val (self->rows, row);
    }
  else
    {
      row_at (self, listing->open)->past = self->rows->len;
      listing->open = row_at (self, listing->open)->parent;
      listing->depth--;
    }
  return g_cancellable_is_cancelled (listing->cancellable) ? PEGRAT_WALK_ACTION_STOP
                                                           : PEGRAT_WALK_ACTION_CONTINUE;
}

WbOutline *
wb_outline_new (PegratTree *tree, GCancellable *cancellable)
{
  Listing listing = { g_object_new (WB_TYPE_OUTLINE, NULL), cancellable };

  listing.outline->tree = pegrat_tree_ref (tree);
  pegrat_node_walk (pegrat_tree_get_root (tree), list_node, &listing);
  return listing.outline;
}

const WbRow *
wb_outline_get_row (WbOutline *self, guint position)
{
  return row_at (self, index_at (self, position));
}

/* The position of the last row in the list whose index is at most @index. */
static guint
position_of (WbOutline *self, guint index)
{
  guint low = 0;

  for (guint high = self->shown->len; high - low > 1;)
    {
      guint middle = low + (high - low) / 2;

      *(index_at (self, middle) <= index ? &low : &high) = middle;
    }
  return low;
}

/* Lists again what is below the row at @position. */
static void
relist (WbOutline *self, guint position)
{
  guint top = index_at (self, position);
  guint past = row_at (self, top)->past;
  guint n_old = position_of (self, past - 1) - position;
  g_autoptr (GArray) below = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = top; i < past; i = row_at (self, i)->folded ? row_at (self, i)->past : i + 1)
    if (i > top)
      g_array_append_val (below, i);
  g_array_remove_range (self->shown, position + 1, n_old);
  g_array_insert_vals (self->shown, position + 1, below->data, below->len);
  g_list_model_items_changed (G_LIST_MODEL (self), position + 1, n_old, below->len);
}

void
wb_outline_set_folded (WbOutline *self, guint position, gboolean folded)
{
  WbRow *row = row_at (self, index_at (self, position));

  if (row->folded != folded)
    {
      row->folded = folded;
      relist (self, position);
    }
}

/* A cursor just after a leaf counts as in it, unless another node starts there. */
static guint
find_innermost (WbOutline *self, gsize offset)
{
  guint low = 0;

  for (guint high = self->rows->len; high - low > 1;)
    {
      guint middle = low + (high - low) / 2;

      *(pegrat_node_get_start (row_at (self, middle)->node) <= offset ? &low : &high) = middle;
    }
  while (low > 0 && pegrat_node_get_end (row_at (self, low)->node) < offset)
    low = row_at (self, low)->parent;
  return low;
}

guint
wb_outline_reveal (WbOutline *self, gsize offset)
{
  guint index = find_innermost (self, offset);
  guint position = position_of (self, index);

  if (index_at (self, position) == index)
    return position;

  /* What is at that position is the outermost fold over the node. */
  for (guint i = index; i != index_at (self, position);)
    {
      i = row_at (self, i)->parent;
      row_at (self, i)->folded = FALSE;
    }
  relist (self, position);
  return position_of (self, index);
}

static void
wb_outline_init (WbOutline *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (WbRow));
  self->shown = g_array_new (FALSE, FALSE, sizeof (guint));
}

static void
finalize (GObject *object)
{
  WbOutline *self = WB_OUTLINE (object);

  g_array_unref (self->rows);
  g_array_unref (self->shown);
  pegrat_tree_unref (self->tree);
  G_OBJECT_CLASS (wb_outline_parent_class)->finalize (object);
}

static void
wb_outline_class_init (WbOutlineClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}
