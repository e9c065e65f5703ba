/* What a user can do to a window and see in it. Keys and clicks are real X events, from xdotool. */
#pragma once

#include <gtk/gtk.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

/* Runs the main loop until @condition holds. */
#define AWAIT(condition)                                                                           \
  for (gint64 deadline = g_get_monotonic_time () + PATIENCE; !(condition); run_for (5))            \
    if (g_get_monotonic_time () > deadline)                                                        \
  g_error ("%s: gave up waiting for %s", G_STRLOC, #condition)

void run_for (guint milliseconds);

void type (const char *text);
void press (const char *key); /* as in "ctrl+s" */
void click_now (GtkWidget *widget);

/* @widget is looked for anew after each wait, since rows come and go. */
#define CLICK(widget)                                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    run_for (50);                                                                                  \
    AWAIT ((widget) != NULL && gtk_widget_get_width (widget) > 0);                                 \
    click_now (widget);                                                                            \
  }                                                                                                \
  G_STMT_END

/* These look at what is on the screen, at or below @top, and give NULL if it is not there. */
GtkWidget *find_widget (gpointer top, GType type, guint n_skipped);
GtkWidget *find_label (gpointer top, const char *part);

/* The window that is over @parent. */
GtkWidget *find_dialog (gpointer parent);
