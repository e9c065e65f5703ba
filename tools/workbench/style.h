/* The look of the workbench, light or dark. */
#pragma once

#include <gtksourceview/gtksource.h>

/* Call it once, after GTK has started. */
void style_install (void);

/* The highlighting of grammars. */
GtkSourceLanguage *style_get_notation (void);

/* Gives @buffer the colours that go with the theme of @widget. */
void style_match_theme (GtkSourceBuffer *buffer, GtkWidget *widget);
