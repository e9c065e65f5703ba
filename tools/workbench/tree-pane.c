#include "tree-pane.h"

#include "job.h"
#include "outline.h"
#include "subject.h"

enum
{
  PIXELS_PER_LEVEL = 12,
  MOST_LEVELS = 16, /* deeper rows show their depth as a number */
  MOST_TEXT_BYTES = 80
};

struct _WbTreePane
{
  GtkBox parent;
  GtkWidget *list;
  GtkSingleSelection *selection;

  WbSourcePane *input;
  GCancellable *parsing;
  WbOutline *outline;
  gboolean is_current; /* the outline is of the last parse */
  gboolean is_syncing; /* one side is being made to match the other */
};

G_DEFINE_FINAL_TYPE (WbTreePane, wb_tree_pane, GTK_TYPE_BOX)

static char *
describe (const WbRow *row)
{
  const char *field = pegrat_node_get_field (row->node);
  GString *markup = g_string_new (NULL);

  if (row->depth > MOST_LEVELS)
    g_string_append_printf (markup, "<span alpha='60%%' size='small'>%u</span> ", row->depth);
  if (field != NULL)
    g_string_append_printf (markup, "<span alpha='60%%'>%s:</span> ", field);

  g_autofree char *rule = g_markup_escape_text (pegrat_node_get_rule (row->node), -1);
  g_string_append (markup, rule);
  if (pegrat_node_get_first_child (row->node) != NULL)
    return g_string_free (markup, FALSE);

  gsize length;
  const char *text = (const char *) pegrat_node_peek_text (row->node, &length);
  const char *end = text;
  g_utf8_validate_len (text, MIN (length, MOST_TEXT_BYTES), &end);

  g_autofree char *visible = pegrat_escape_text (text, end - text, NULL);
  g_autofree char *leaf = g_markup_printf_escaped ("  <span alpha='75%%'><tt>%s%s</tt></span>",
                                                   visible, end < text + length ? "…" : "");
  return g_string_free (g_string_append (markup, leaf), FALSE);
}

static void
show_row (WbTreePane *self, GtkListItem *item)
{
  const WbRow *row = wb_outline_get_row (self->outline, gtk_list_item_get_position (item));
  GtkWidget *arrow = gtk_widget_get_first_child (gtk_list_item_get_child (item));
  GtkWidget *label = gtk_widget_get_next_sibling (arrow);
  g_autofree char *markup = describe (row);
  const char *classes[] = { pegrat_node_is_error (row->node) ? "error" : NULL, NULL };

  gtk_image_set_from_icon_name (GTK_IMAGE (arrow), pegrat_node_get_first_child (row->node) == NULL
                                                       ? NULL
                                                   : row->folded ? "pan-end-symbolic"
                                                                 : "pan-down-symbolic");
  gtk_widget_set_margin_start (arrow, (int) MIN (row->depth, MOST_LEVELS) * PIXELS_PER_LEVEL);
  gtk_label_set_markup (GTK_LABEL (label), markup);
  gtk_widget_set_css_classes (label, classes);
}

/* The list does not bind a row again when only its fold changes, so the pane keeps the items. */
static void
show_rows_again (WbTreePane *self)
{
  for (GtkWidget *row = gtk_widget_get_first_child (self->list); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    {
      GtkWidget *box = gtk_widget_get_first_child (row);
      GtkListItem *item = box != NULL ? g_object_get_data (G_OBJECT (box), "item") : NULL;

      if (item != NULL && gtk_list_item_get_item (item) != NULL)
        show_row (self, item);
    }
}

static void
fold (WbTreePane *self, guint position, gboolean folded)
{
  self->is_syncing = TRUE;
  wb_outline_set_folded (self->outline, position, folded);
  self->is_syncing = FALSE;
  show_rows_again (self);
}

static void
toggle (WbTreePane *self, guint position)
{
  fold (self, position, !wb_outline_get_row (self->outline, position)->folded);
}

static void
click_arrow (GtkGesture *click, G_GNUC_UNUSED int n_presses, G_GNUC_UNUSED double x,
             G_GNUC_UNUSED double y, GtkListItem *item)
{
  GtkWidget *pane = gtk_widget_get_ancestor (gtk_list_item_get_child (item), WB_TYPE_TREE_PANE);

  gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
  toggle (WB_TREE_PANE (pane), gtk_list_item_get_position (item));
}

static gboolean
press_key (WbTreePane *self, guint key)
{
  guint position = gtk_single_selection_get_selected (self->selection);

  if (position == GTK_INVALID_LIST_POSITION || (key != GDK_KEY_Left && key != GDK_KEY_Right))
    return GDK_EVENT_PROPAGATE;
  fold (self, position, key == GDK_KEY_Left);
  return GDK_EVENT_STOP;
}

static void
make_row (G_GNUC_UNUSED WbTreePane *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget *arrow = gtk_image_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  g_signal_connect (click, "pressed", G_CALLBACK (click_arrow), item);
  gtk_widget_add_controller (arrow, GTK_EVENT_CONTROLLER (click));
  gtk_box_append (GTK_BOX (box), arrow);
  gtk_box_append (GTK_BOX (box), gtk_label_new (NULL));
  g_object_set_data (G_OBJECT (box), "item", item);
  gtk_list_item_set_child (item, box);
}

/* Offsets in the tree fit the buffer only from its parse until the next edit. */
static gboolean
can_sync (WbTreePane *self)
{
  return self->is_current && !self->is_syncing
         && grammar_binding_get_text (wb_source_pane_get_binding (self->input)) != NULL;
}

static void
follow_cursor (WbTreePane *self)
{
  if (!can_sync (self))
    return;

  GListModel *rows = G_LIST_MODEL (self->outline);
  guint n_rows = g_list_model_get_n_items (rows);
  self->is_syncing = TRUE;

  guint position = wb_outline_reveal (self->outline, wb_source_pane_get_cursor (self->input));
  gtk_single_selection_set_selected (self->selection, position);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", position);
  self->is_syncing = FALSE;
  if (g_list_model_get_n_items (rows) != n_rows)
    show_rows_again (self);
}

static void
select_text (WbTreePane *self)
{
  guint position = gtk_single_selection_get_selected (self->selection);

  if (position == GTK_INVALID_LIST_POSITION || !can_sync (self))
    return;

  PegratNode *node = wb_outline_get_row (self->outline, position)->node;
  self->is_syncing = TRUE;
  wb_source_pane_select (self->input, pegrat_node_get_start (node), pegrat_node_get_end (node));
  self->is_syncing = FALSE;
}

/* Takes @outline, which may be NULL. */
static void
show_outline (WbTreePane *self, WbOutline *outline)
{
  gtk_single_selection_set_model (self->selection, NULL);
  g_clear_object (&self->outline);
  self->outline = outline;
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (outline));
  self->is_current = outline != NULL;
  follow_cursor (self);
}

static void
parse_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                 GCancellable *cancellable)
{
  const Subject *subject = data;
  g_autoptr (PegratParser) parser = g_object_new (PEGRAT_TYPE_PARSER, "grammar", subject->grammar,
                                                  "recover", TRUE, "trim", TRUE, NULL);
  g_autoptr (PegratTree) clean =
      pegrat_parser_parse_bytes (parser, subject->text, cancellable, NULL);
  PegratTree *tree = clean != NULL ? clean : pegrat_parser_get_recovered_tree (parser);

  g_task_return_pointer (task, tree != NULL ? wb_outline_new (tree, cancellable) : NULL,
                         tree != NULL ? g_object_unref : NULL);
}

static void
take_outline (GObject *self, GAsyncResult *task, G_GNUC_UNUSED gpointer data)
{
  if (!g_task_had_error (G_TASK (task)))
    show_outline (WB_TREE_PANE (self), g_task_propagate_pointer (G_TASK (task), NULL));
}

static void
forget_text (WbTreePane *self)
{
  self->is_current = FALSE;
  job_cancel (&self->parsing);
}

static void
take_text (WbTreePane *self, GrammarBinding *binding)
{
  Subject *subject = subject_new (binding);

  forget_text (self);
  if (subject == NULL)
    show_outline (self, NULL);
  else
    job_start (&self->parsing, self, parse_in_thread, subject, subject_free, take_outline);
}

void
wb_tree_pane_follow (WbTreePane *self, WbSourcePane *input)
{
  self->input = input;
  g_signal_connect_object (wb_source_pane_get_binding (input), "parsed", G_CALLBACK (take_text),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (wb_source_pane_get_buffer (input), "cursor-moved",
                           G_CALLBACK (follow_cursor), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (wb_source_pane_get_buffer (input), "changed", G_CALLBACK (forget_text),
                           self, G_CONNECT_SWAPPED);
}

static void
wb_tree_pane_init (WbTreePane *self)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->selection =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  g_signal_connect_swapped (self->selection, "notify::selected", G_CALLBACK (select_text), self);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (make_row), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (show_row), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (press_key), self);

  self->list = gtk_list_view_new (GTK_SELECTION_MODEL (self->selection), factory);
  g_signal_connect_swapped (self->list, "activate", G_CALLBACK (toggle), self);
  gtk_widget_add_controller (self->list, keys);
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list,
                                                "hexpand", TRUE, NULL));
}

static void
dispose (GObject *object)
{
  WbTreePane *self = WB_TREE_PANE (object);

  forget_text (self);
  G_OBJECT_CLASS (wb_tree_pane_parent_class)->dispose (object);
  g_clear_object (&self->outline);
}

static void
wb_tree_pane_class_init (WbTreePaneClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}
