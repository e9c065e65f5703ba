/* The file behind a buffer, and the dialogs that open it, save it and guard unsaved text. */
#pragma once

#include <gtk/gtk.h>

/* Its signal "renamed" says that it has another name or location. */
#define WB_TYPE_DOCUMENT (wb_document_get_type ())
G_DECLARE_FINAL_TYPE (WbDocument, wb_document, WB, DOCUMENT, GObject)

typedef void (*WbContinuation) (gpointer data);

/* It holds no reference to @view. */
WbDocument *wb_document_new (GtkTextView *view);

const char *wb_document_get_name (WbDocument *self);
GFile *wb_document_get_location (WbDocument *self); /* or NULL */

/* These two replace the text without a question. */
void wb_document_set_text (WbDocument *self, const char *name, const char *text);
void wb_document_load (WbDocument *self, GFile *location);

void wb_document_open (WbDocument *self);
void wb_document_save (WbDocument *self);
void wb_document_save_as (WbDocument *self);

/* Calls @next once the text is saved or the user has given it up, and else not at all. */
void wb_document_secure (WbDocument *self, WbContinuation next, gpointer data);
