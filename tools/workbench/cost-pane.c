#include "cost-pane.h"

#include "config.h"
#include "cost.h"
#include "job.h"
#include "subject.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_RULES = 12
};

struct _WbCostPane
{
  GtkBox parent;
  GtkScrolledWindow *scroller;
  GrammarBinding *input;
  GCancellable *measuring;
};

G_DEFINE_FINAL_TYPE (WbCostPane, wb_cost_pane, GTK_TYPE_BOX)

static const char *const mode_names[N_MODES] = { N_ ("Packrat"), N_ ("Full memo"),
                                                 N_ ("Backtracking") };
static const char *const measure_names[N_MEASURES] = { N_ ("Steps"), N_ ("Time"),
                                                       N_ ("Peak Memory") };

typedef struct
{
  GtkGrid *grid;
  int row;
} Sheet;

static void
put_label (Sheet *sheet, int column, const char *text, const char *style)
{
  GtkWidget *label = gtk_label_new (text);

  gtk_label_set_xalign (GTK_LABEL (label), column == 0 ? 0 : 1);
  if (column == 0)
    gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_grid_attach (sheet->grid, label, column, sheet->row, 1, 1);
}

static void
put_figure (Sheet *sheet, int column, Measure measure, guint64 value, gboolean stopped)
{
  g_autofree char *figure = measure == MEASURE_MEMORY ? g_format_size (value)
                            : measure == MEASURE_TIME
                                ? g_strdup_printf (_ ("%.3f ms"), (double) value / 1000)
                                : g_strdup_printf ("%'" G_GUINT64_FORMAT, value);
  g_autofree char *text = g_strconcat (stopped ? "> " : "", figure, NULL);

  put_label (sheet, column, text, stopped ? "error" : NULL);
}

static void
put_heading (Sheet *sheet, const char *text)
{
  put_label (sheet, 0, text, "heading");
  gtk_widget_set_margin_top (gtk_grid_get_child_at (sheet->grid, 0, sheet->row),
                             sheet->row > 0 ? 12 : 0);
  sheet->row++;
}

static void
put_measure (Sheet *sheet, const Cost *cost, Measure measure)
{
  guint64 most = 1;

  for (guint mode = 0; mode < N_MODES; mode++)
    most = MAX (most, cost->totals[mode][measure]);
  put_heading (sheet, _ (measure_names[measure]));
  for (guint mode = 0; mode < N_MODES; mode++, sheet->row++)
    {
      guint64 value = cost->totals[mode][measure];
      GtkWidget *bar =
          g_object_new (GTK_TYPE_PROGRESS_BAR, "fraction", (double) value / (double) most, "valign",
                        GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);

      put_label (sheet, 0, _ (mode_names[mode]), NULL);
      gtk_grid_attach (sheet->grid, bar, 1, sheet->row, 1, 1);
      put_figure (sheet, 2, measure, value, cost->stopped[mode]);
    }
}

static void
put_rules (Sheet *sheet, const Cost *cost)
{
  static const PegratMemoMode modes[] = { PEGRAT_MEMO_MODE_AUTO, PEGRAT_MEMO_MODE_NONE };

  put_heading (sheet, _ ("Busiest Rules"));
  for (guint i = 0; i <= MIN (cost->rules->len, MOST_RULES); i++, sheet->row++)
    {
      const RuleCost *rule = i > 0 ? cost->rules->pdata[i - 1] : NULL;

      put_label (sheet, 0, rule != NULL ? rule->name : _ ("Own steps"),
                 rule != NULL ? "monospace" : "dim-label");
      for (int j = 0; j < (int) G_N_ELEMENTS (modes); j++)
        if (rule == NULL)
          put_label (sheet, j + 1, _ (mode_names[modes[j]]), "dim-label");
        else
          put_figure (sheet, j + 1, MEASURE_STEPS, rule->steps[modes[j]],
                      cost->rules_stopped[modes[j]]);
    }
}

static void
show_cost (GObject *object, GAsyncResult *task, G_GNUC_UNUSED gpointer data)
{
  g_autoptr (Cost) cost = g_task_propagate_pointer (G_TASK (task), NULL);

  if (cost == NULL)
    return;

  Sheet sheet = { g_object_new (GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 3, NULL) };
  gboolean stopped = FALSE;
  gtk_widget_add_css_class (GTK_WIDGET (sheet.grid), "cost");
  for (guint measure = 0; measure < N_MEASURES; measure++)
    put_measure (&sheet, cost, measure);
  put_rules (&sheet, cost);

  for (guint mode = 0; mode < N_MODES; mode++)
    stopped |= cost->stopped[mode] || cost->rules_stopped[mode];
  if (stopped)
    gtk_grid_attach (sheet.grid,
                     g_object_new (GTK_TYPE_LABEL, "label", _ ("“>” marks a run that hit a limit."),
                                   "xalign", 0.0, "margin-top", 12, "wrap", TRUE, NULL),
                     0, sheet.row, 3, 1);
  gtk_scrolled_window_set_child (WB_COST_PANE (object)->scroller, GTK_WIDGET (sheet.grid));
  gtk_widget_set_opacity (GTK_WIDGET (object), 1);
}

static void
measure_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                   GCancellable *cancellable)
{
  const Subject *subject = data;

  g_task_return_pointer (task, cost_measure (subject->grammar, subject->text, cancellable),
                         (GDestroyNotify) cost_free);
}

/* The old figures stay, dimmed, until the new ones are in. */
static void
refresh (WbCostPane *self)
{
  Subject *subject = gtk_widget_get_mapped (GTK_WIDGET (self)) ? subject_new (self->input) : NULL;

  job_cancel (&self->measuring);
  gtk_widget_set_opacity (GTK_WIDGET (self), 0.6);
  if (subject == NULL)
    gtk_scrolled_window_set_child (self->scroller, NULL);
  else
    job_start (&self->measuring, self, measure_in_thread, subject, subject_free, show_cost);
}

void
wb_cost_pane_follow (WbCostPane *self, GrammarBinding *input)
{
  self->input = input;
  g_signal_connect_object (input, "parsed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (refresh), NULL);
}

static void
wb_cost_pane_init (WbCostPane *self)
{
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hexpand", TRUE, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->scroller));
  g_signal_connect_swapped (self, "unmap", G_CALLBACK (job_cancel), &self->measuring);
}

static void
wb_cost_pane_class_init (G_GNUC_UNUSED WbCostPaneClass *class)
{
}
