#include "source-pane.h"

#include "config.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_PROBLEMS = 100
};

struct _WbSourcePane
{
  GtkBox parent;
  GtkLabel *title;
  GtkLabel *name;
  GtkTextView *view;
  GtkLabel *status;
  GtkWidget *problem_area;
  GtkListBox *problems; /* row i shows diagnostic i of the binding */

  GrammarBinding *binding;
  WbDocument *document;
};

G_DEFINE_FINAL_TYPE (WbSourcePane, wb_source_pane, GTK_TYPE_BOX)

GtkSourceBuffer *
wb_source_pane_get_buffer (WbSourcePane *self)
{
  return GTK_SOURCE_BUFFER (gtk_text_view_get_buffer (self->view));
}

GrammarBinding *
wb_source_pane_get_binding (WbSourcePane *self)
{
  return self->binding;
}

WbDocument *
wb_source_pane_get_document (WbSourcePane *self)
{
  return self->document;
}

void
wb_source_pane_set_title (WbSourcePane *self, const char *title)
{
  gtk_label_set_text (self->title, title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  -1);
}

gsize
wb_source_pane_get_cursor (WbSourcePane *self)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  GtkTextIter cursor;

  gtk_text_buffer_get_iter_at_mark (buffer, &cursor, gtk_text_buffer_get_insert (buffer));
  return grammar_binding_get_offset (self->binding, &cursor);
}

void
wb_source_pane_select (WbSourcePane *self, gsize start, gsize end)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  GtkTextIter from = grammar_binding_get_iter (self->binding, start);
  GtkTextIter to = grammar_binding_get_iter (self->binding, end);

  gtk_text_buffer_select_range (buffer, &from, &to);
  gtk_text_view_scroll_to_mark (self->view, gtk_text_buffer_get_insert (buffer), 0.1, FALSE, 0, 0);
}

/* NULL past the last, and while the list is of an older text. */
static PegratDiagnostic *
problem_at (WbSourcePane *self, guint index)
{
  GPtrArray *diagnostics = grammar_binding_get_diagnostics (self->binding);

  return diagnostics != NULL && index < diagnostics->len ? diagnostics->pdata[index] : NULL;
}

static void
go_to (WbSourcePane *self, PegratDiagnostic *problem)
{
  if (problem != NULL)
    wb_source_pane_select (self, pegrat_diagnostic_get_start (problem),
                           pegrat_diagnostic_get_end (problem));
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
go_to_row (WbSourcePane *self, GtkListBoxRow *row)
{
  go_to (self, problem_at (self, (guint) gtk_list_box_row_get_index (row)));
}

static void
fix (WbSourcePane *self, PegratDiagnostic *problem)
{
  go_to (self, problem);
  if (problem != NULL)
    grammar_binding_apply_fix (self->binding, problem);
}

static void
fix_row (WbSourcePane *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);

  fix (self, problem_at (self, (guint) gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row))));
}

static PegratDiagnostic *
find_next_problem (WbSourcePane *self)
{
  PegratDiagnostic *problem;

  for (guint i = 0; (problem = problem_at (self, i)) != NULL; i++)
    if (pegrat_diagnostic_get_start (problem) > wb_source_pane_get_cursor (self))
      return problem;
  return problem_at (self, 0);
}

static PegratDiagnostic *
find_nearest_fix (WbSourcePane *self)
{
  PegratDiagnostic *nearest = NULL;
  PegratDiagnostic *problem;
  gssize least = G_MAXSSIZE;

  for (guint i = 0; (problem = problem_at (self, i)) != NULL; i++)
    {
      gssize distance =
          (gssize) (pegrat_diagnostic_get_start (problem) - wb_source_pane_get_cursor (self));

      if (ABS (distance) < least && pegrat_diagnostic_get_fix_text (problem) != NULL)
        {
          least = ABS (distance);
          nearest = problem;
        }
    }
  return nearest;
}

/* NULL if the problem has no fix. */
static char *
name_fix (PegratDiagnostic *problem)
{
  gsize start = pegrat_diagnostic_get_fix_start (problem);
  gsize end = pegrat_diagnostic_get_fix_end (problem);
  const char *text = pegrat_diagnostic_get_fix_text (problem);

  if (text == NULL)
    return NULL;
  if (*text == '\0')
    return g_strdup (_ ("Delete"));

  g_autofree char *visible = g_strstrip (pegrat_escape_text (text, -1, NULL));
  return g_strdup_printf (start == end ? _ ("Insert “%s”") : _ ("Change to “%s”"), visible);
}

static GtkWidget *
new_row (WbSourcePane *self, PegratDiagnostic *problem)
{
  static const char *const icons[] = { "dialog-error-symbolic", "dialog-warning-symbolic",
                                       "dialog-information-symbolic" };
  static const char *const styles[] = { "error", "warning", "dim-label" };
  PegratSeverity severity = MIN (pegrat_diagnostic_get_severity (problem), PEGRAT_SEVERITY_NOTE);
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *icon = gtk_image_new_from_icon_name (icons[severity]);
  g_autofree char *text = grammar_binding_explain (problem);
  g_autofree char *fix_name = name_fix (problem);

  gtk_widget_add_css_class (icon, styles[severity]);
  gtk_box_append (row, icon);
  gtk_box_append (row, g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                     "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  if (fix_name != NULL)
    {
      GtkWidget *button =
          g_object_new (GTK_TYPE_BUTTON, "label", fix_name, "valign", GTK_ALIGN_CENTER, NULL);

      g_signal_connect_swapped (button, "clicked", G_CALLBACK (fix_row), self);
      gtk_box_append (row, button);
    }
  return GTK_WIDGET (row);
}

void
wb_source_pane_report (WbSourcePane *self, const char *status, const char *style)
{
  const char *classes[] = { "status", style, NULL };
  GtkListBoxRow *old;

  gtk_label_set_text (self->status, status);
  gtk_widget_set_css_classes (GTK_WIDGET (self->status), classes);
  while ((old = gtk_list_box_get_row_at_index (self->problems, 0)) != NULL)
    gtk_list_box_remove (self->problems, GTK_WIDGET (old));
  for (guint i = 0; i < MOST_PROBLEMS && problem_at (self, i) != NULL; i++)
    gtk_list_box_append (self->problems, new_row (self, problem_at (self, i)));
  gtk_widget_set_visible (self->problem_area, problem_at (self, 0) != NULL);
}

static void
show_name (WbSourcePane *self)
{
  gboolean modified = gtk_text_buffer_get_modified (gtk_text_view_get_buffer (self->view));
  g_autofree char *name =
      g_strconcat (modified ? "• " : "", wb_document_get_name (self->document), NULL);

  gtk_label_set_text (self->name, name);
}

static void
act (GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  WbSourcePane *self = WB_SOURCE_PANE (widget);

  if (g_str_equal (action, "pane.open"))
    wb_document_open (self->document);
  else if (g_str_equal (action, "pane.save"))
    wb_document_save (self->document);
  else if (g_str_equal (action, "pane.save-as"))
    wb_document_save_as (self->document);
  else if (g_str_equal (action, "pane.next-problem"))
    go_to (self, find_next_problem (self));
  else
    fix (self, find_nearest_fix (self));
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (WB_SOURCE_PANE (widget)->view));
}

static void
wb_source_pane_init (WbSourcePane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = grammar_binding_attach (GTK_SOURCE_VIEW (self->view), NULL);
  self->document = wb_document_new (self->view);

  g_signal_connect_swapped (self->problems, "row-activated", G_CALLBACK (go_to_row), self);
  g_signal_connect_swapped (self->document, "renamed", G_CALLBACK (show_name), self);
  g_signal_connect_object (gtk_text_view_get_buffer (self->view), "modified-changed",
                           G_CALLBACK (show_name), self, G_CONNECT_SWAPPED);
}

static void
dispose (GObject *object)
{
  g_clear_object (&WB_SOURCE_PANE (object)->document);
  gtk_widget_dispose_template (GTK_WIDGET (object), WB_TYPE_SOURCE_PANE);
  G_OBJECT_CLASS (wb_source_pane_parent_class)->dispose (object);
}

static void
wb_source_pane_class_init (WbSourcePaneClass *class)
{
  static const struct
  {
    const char *name;
    guint key;
    GdkModifierType modifiers;
  } actions[] = {
    { "pane.open", GDK_KEY_o, GDK_CONTROL_MASK },
    { "pane.save", GDK_KEY_s, GDK_CONTROL_MASK },
    { "pane.save-as", GDK_KEY_s, GDK_CONTROL_MASK | GDK_SHIFT_MASK },
    { "pane.next-problem", GDK_KEY_F8, 0 },
    { "pane.fix", GDK_KEY_F8, GDK_CONTROL_MASK },
  };
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  widget->grab_focus = grab_focus;
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      gtk_widget_class_install_action (widget, actions[i].name, NULL, act);
      gtk_widget_class_add_binding_action (widget, actions[i].key, actions[i].modifiers,
                                           actions[i].name, NULL);
    }

  g_type_ensure (GTK_SOURCE_TYPE_VIEW);
  gtk_widget_class_set_template_from_resource (widget, "/org/pegrat/Workbench/source-pane.ui");
  gtk_widget_class_bind_template_child (widget, WbSourcePane, title);
  gtk_widget_class_bind_template_child (widget, WbSourcePane, name);
  gtk_widget_class_bind_template_child (widget, WbSourcePane, view);
  gtk_widget_class_bind_template_child (widget, WbSourcePane, status);
  gtk_widget_class_bind_template_child (widget, WbSourcePane, problem_area);
  gtk_widget_class_bind_template_child (widget, WbSourcePane, problems);
}
