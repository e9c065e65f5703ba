#include "user.h"

enum
{
  MOST_EVENTS = 500
};

void
run_for (guint milliseconds)
{
  gint64 end = g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND;

  while (g_get_monotonic_time () < end)
    if (!g_main_context_iteration (NULL, FALSE))
      g_usleep (1000);
}

static void
xdotool (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv (argv, G_SUBPROCESS_FLAGS_NONE, &error);

  g_assert_no_error (error);
  AWAIT (g_subprocess_get_identifier (process) == NULL);
  g_assert_true (g_subprocess_wait_check (process, NULL, NULL));
  gdk_display_sync (gdk_display_get_default ());

  /* On a busy machine, a pause alone may end before the events are handled. */
  for (int i = 0; i < MOST_EVENTS && g_main_context_iteration (NULL, FALSE); i++)
    continue;
  run_for (20);
}

void
type (const char *text)
{
  xdotool ((const char *[]){ "xdotool", "type", "--", text, NULL });
}

void
press (const char *key)
{
  xdotool ((const char *[]){ "xdotool", "key", key, NULL });
}

/* With no window manager a main window is at the origin, and the keys go where the pointer is. */
void
click_now (GtkWidget *widget)
{
  GtkNative *native = gtk_widget_get_native (widget);
  graphene_rect_t box;
  double left;
  double top;

  gtk_native_get_surface_transform (native, &left, &top);
  g_assert_true (gtk_widget_compute_bounds (widget, GTK_WIDGET (native), &box));

  g_autofree char *x = g_strdup_printf ("%.0f", left + box.origin.x + box.size.width / 2);
  g_autofree char *y = g_strdup_printf ("%.0f", top + box.origin.y + box.size.height / 2);
  xdotool ((const char *[]){ "xdotool", "mousemove", x, y, "click", "1", NULL });
}

static GtkWidget *
search (GtkWidget *widget, GType type, const char *part, guint *n_skipped)
{
  GtkWidget *found = NULL;

  if (widget == NULL || !gtk_widget_get_mapped (widget))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type)
      && (part == NULL || strstr (gtk_label_get_text (GTK_LABEL (widget)), part) != NULL)
      && (*n_skipped)-- == 0)
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = search (child, type, part, n_skipped);
  return found;
}

GtkWidget *
find_widget (gpointer top, GType type, guint n_skipped)
{
  return search (top, type, NULL, &n_skipped);
}

GtkWidget *
find_label (gpointer top, const char *part)
{
  return search (top, GTK_TYPE_LABEL, part, &(guint){ 0 });
}

GtkWidget *
find_dialog (gpointer parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (gtk_window_get_transient_for (link->data) == parent && gtk_widget_get_mapped (link->data))
      return link->data;
  return NULL;
}
