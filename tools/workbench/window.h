/* The window: a grammar, an input, and what the one makes of the other. It has the action
 * win.example, which takes a name. */
#pragma once

#include <gtk/gtk.h>

#define WB_TYPE_WINDOW (wb_window_get_type ())
G_DECLARE_FINAL_TYPE (WbWindow, wb_window, WB, WINDOW, GtkApplicationWindow)

/* With no @grammar it shows an example. A shipped grammar's name may stand for its file. @input
 * may be NULL too. */
WbWindow *wb_window_new (GtkApplication *application, GFile *grammar, GFile *input);
