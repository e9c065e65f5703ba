#include "window.h"

#include "config.h"
#include "cost-pane.h"
#include "examples.h"
#include "job.h"
#include "style.h"
#include "tree-pane.h"
#include "verdict.h"

#include <glib/gi18n-lib.h>

struct _WbWindow
{
  GtkApplicationWindow parent;
  GtkMenuButton *examples;
  GtkToggleButton *dark;
  WbSourcePane *grammar_pane;
  WbSourcePane *input_pane;
  WbTreePane *tree_pane;
  WbCostPane *cost_pane;

  GCancellable *loading;

  /* What waits for both documents to be safe. */
  WbContinuation next;
  char *next_example;
};

G_DEFINE_FINAL_TYPE (WbWindow, wb_window, GTK_TYPE_APPLICATION_WINDOW)

static void
take_verdict (GObject *object, GAsyncResult *task, G_GNUC_UNUSED gpointer data)
{
  WbWindow *self = WB_WINDOW (object);
  g_autoptr (Verdict) verdict = g_task_propagate_pointer (G_TASK (task), NULL);

  if (verdict == NULL)
    return;
  for (guint i = 0; i < verdict->diagnostics->len; i++)
    grammar_binding_add_diagnostic (wb_source_pane_get_binding (self->grammar_pane),
                                    verdict->diagnostics->pdata[i]);
  wb_source_pane_report (self->grammar_pane, verdict->summary,
                         verdict->grammar == NULL ? "error"
                         : verdict->is_linear     ? "success"
                                                  : "warning");
  grammar_binding_set_grammar (wb_source_pane_get_binding (self->input_pane), verdict->grammar);
}

static void
judge_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer verdict,
                 GCancellable *cancellable)
{
  verdict_reach (verdict, cancellable);
  g_task_return_pointer (task, verdict, (GDestroyNotify) verdict_free);
}

/* The grammar's own binding has no grammar. It only tells when the text has settled. */
static void
load_grammar (WbWindow *self, GrammarBinding *binding)
{
  GFile *location = wb_document_get_location (wb_source_pane_get_document (self->grammar_pane));

  job_start (&self->loading, self, judge_in_thread,
             verdict_new (grammar_binding_get_text (binding), location), NULL, take_verdict);
}

/* What it imports is found beside its file. */
static void
reload_grammar (WbWindow *self)
{
  job_cancel (&self->loading);
  grammar_binding_set_grammar (wb_source_pane_get_binding (self->grammar_pane), NULL);
}

static void
report_parse (WbWindow *self, GrammarBinding *binding)
{
  const GError *failure = grammar_binding_get_failure (binding);
  guint n_errors = grammar_binding_get_diagnostics (binding)->len;
  g_autofree char *count =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u error", "%u errors", n_errors), n_errors);

  if (grammar_binding_get_grammar (binding) == NULL)
    wb_source_pane_report (self->input_pane, _ ("Waiting for a grammar that loads"), "dim-label");
  else if (failure != NULL)
    wb_source_pane_report (self->input_pane, failure->message, "error");
  else if (n_errors > 0)
    wb_source_pane_report (self->input_pane, count, "error");
  else
    wb_source_pane_report (self->input_pane, _ ("The input matches"), "success");
}

static void
secure_input (gpointer data)
{
  WbWindow *self = data;

  wb_document_secure (wb_source_pane_get_document (self->input_pane), self->next, self);
}

static void
secure_both (WbWindow *self, WbContinuation next)
{
  self->next = next;
  wb_document_secure (wb_source_pane_get_document (self->grammar_pane), secure_input, self);
}

static gboolean
ask_before_closing (GtkWindow *window)
{
  secure_both (WB_WINDOW (window), (WbContinuation) gtk_window_destroy);
  return GDK_EVENT_STOP;
}

static gboolean
show_example (WbWindow *self, const char *name)
{
  g_auto (Example) example = example_load (name);

  if (example.grammar == NULL)
    return FALSE;
  wb_document_set_text (wb_source_pane_get_document (self->grammar_pane), example.grammar_name,
                        example.grammar);
  wb_document_set_text (wb_source_pane_get_document (self->input_pane), example.input_name,
                        example.input);

  /* The last grammar would find the new input full of errors. */
  grammar_binding_set_grammar (wb_source_pane_get_binding (self->input_pane), NULL);
  return TRUE;
}

static void
show_next_example (gpointer self)
{
  show_example (self, WB_WINDOW (self)->next_example);
}

static void
choose_example (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *name)
{
  WbWindow *self = WB_WINDOW (widget);

  g_free (self->next_example);
  self->next_example = g_variant_dup_string (name, NULL);
  secure_both (self, show_next_example);
}

WbWindow *
wb_window_new (GtkApplication *application, GFile *grammar, GFile *input)
{
  WbWindow *self = g_object_new (WB_TYPE_WINDOW, "application", application, NULL);
  g_autofree char *name = grammar != NULL ? g_file_get_basename (grammar) : g_strdup ("calc");
  gboolean is_file =
      grammar != NULL
      && g_file_query_file_type (grammar, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR;

  gtk_window_present (GTK_WINDOW (self));
  if (is_file || !show_example (self, name))
    wb_document_load (wb_source_pane_get_document (self->grammar_pane), grammar);
  if (input != NULL)
    wb_document_load (wb_source_pane_get_document (self->input_pane), input);
  gtk_widget_grab_focus (GTK_WIDGET (self->input_pane));
  return self;
}

static void
follow_theme (GtkWidget *widget, GtkCssStyleChange *change)
{
  WbWindow *self = WB_WINDOW (widget);

  GTK_WIDGET_CLASS (wb_window_parent_class)->css_changed (widget, change);
  if (self->grammar_pane != NULL)
    {
      style_match_theme (wb_source_pane_get_buffer (self->grammar_pane), widget);
      style_match_theme (wb_source_pane_get_buffer (self->input_pane), widget);
    }
}

static void
wb_window_init (WbWindow *self)
{
  g_autoptr (GMenuModel) examples = examples_new_menu ("win.example");

  gtk_widget_init_template (GTK_WIDGET (self));
  if (!gdk_display_is_composited (gtk_widget_get_display (GTK_WIDGET (self))))
    gtk_widget_add_css_class (GTK_WIDGET (self), "opaque");
  gtk_menu_button_set_menu_model (self->examples, examples);
  g_object_bind_property (gtk_settings_get_default (), "gtk-application-prefer-dark-theme",
                          self->dark, "active", G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);

  WbDocument *grammar = wb_source_pane_get_document (self->grammar_pane);
  GtkSourceBuffer *buffer = wb_source_pane_get_buffer (self->grammar_pane);
  wb_source_pane_set_title (self->grammar_pane, _ ("Grammar"));
  wb_document_set_text (grammar, "grammar.peg", "");
  gtk_source_buffer_set_language (buffer, style_get_notation ());
  g_signal_connect_object (grammar, "renamed", G_CALLBACK (reload_grammar), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (buffer, "changed", G_CALLBACK (reload_grammar), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (wb_source_pane_get_binding (self->grammar_pane), "parsed",
                           G_CALLBACK (load_grammar), self, G_CONNECT_SWAPPED);

  wb_source_pane_set_title (self->input_pane, _ ("Input"));
  wb_document_set_text (wb_source_pane_get_document (self->input_pane), "input.txt", "");
  g_signal_connect_object (wb_source_pane_get_binding (self->input_pane), "parsed",
                           G_CALLBACK (report_parse), self, G_CONNECT_SWAPPED);
  wb_tree_pane_follow (self->tree_pane, self->input_pane);
  wb_cost_pane_follow (self->cost_pane, wb_source_pane_get_binding (self->input_pane));
}

static void
dispose (GObject *object)
{
  WbWindow *self = WB_WINDOW (object);

  job_cancel (&self->loading);
  g_clear_pointer (&self->next_example, g_free);
  gtk_widget_dispose_template (GTK_WIDGET (self), WB_TYPE_WINDOW);
  G_OBJECT_CLASS (wb_window_parent_class)->dispose (object);
}

static void
wb_window_class_init (WbWindowClass *class)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  GTK_WINDOW_CLASS (class)->close_request = ask_before_closing;
  widget->css_changed = follow_theme;
  gtk_widget_class_install_action (widget, "win.example", "s", choose_example);
  gtk_widget_class_add_binding_action (widget, GDK_KEY_q, GDK_CONTROL_MASK, "window.close", NULL);

  g_type_ensure (WB_TYPE_SOURCE_PANE);
  g_type_ensure (WB_TYPE_TREE_PANE);
  g_type_ensure (WB_TYPE_COST_PANE);
  gtk_widget_class_set_template_from_resource (widget, "/org/pegrat/Workbench/window.ui");
  gtk_widget_class_bind_template_child (widget, WbWindow, examples);
  gtk_widget_class_bind_template_child (widget, WbWindow, dark);
  gtk_widget_class_bind_template_child (widget, WbWindow, grammar_pane);
  gtk_widget_class_bind_template_child (widget, WbWindow, input_pane);
  gtk_widget_class_bind_template_child (widget, WbWindow, tree_pane);
  gtk_widget_class_bind_template_child (widget, WbWindow, cost_pane);
}
