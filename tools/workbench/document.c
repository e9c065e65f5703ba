#include "document.h"

#include "config.h"
#include "text-file.h"

#include <glib/gi18n-lib.h>

struct _WbDocument
{
  GObject parent;
  GtkTextView *view;
  char *name;
  TextFile *file; /* NULL until it is opened or saved */

  /* What waits for a save. The dialogs are modal, so there is only one. */
  WbContinuation next;
  gpointer next_data;
};

G_DEFINE_FINAL_TYPE (WbDocument, wb_document, G_TYPE_OBJECT)

static GtkWindow *
window_of (WbDocument *self)
{
  return GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self->view)));
}

static GtkWidget *
new_message (WbDocument *self, const char *heading, const char *detail)
{
  return g_object_new (GTK_TYPE_MESSAGE_DIALOG, "transient-for", window_of (self), "modal", TRUE,
                       "destroy-with-parent", TRUE, "text", heading, "secondary-text", detail,
                       NULL);
}

static void
complain (WbDocument *self, const char *heading, GFile *location, const GError *error)
{
  g_autofree char *name = g_file_get_parse_name (location);
  g_autofree char *detail = g_strdup_printf (
      "%s\n\n%s", name,
      g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)
          ? _ ("Another program has changed it. Use Save As to replace it or to keep both.")
          : error->message);
  GtkWidget *dialog = new_message (self, heading, detail);

  gtk_dialog_add_button (GTK_DIALOG (dialog), _ ("_Close"), GTK_RESPONSE_CLOSE);
  g_signal_connect (dialog, "response", G_CALLBACK (gtk_window_destroy), NULL);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* Takes @file, which may be NULL. */
static void
rename_to (WbDocument *self, TextFile *file, const char *name)
{
  g_autofree char *base = file != NULL ? g_file_get_basename (text_file_get_location (file)) : NULL;

  g_clear_pointer (&self->file, text_file_free);
  self->file = file;
  g_free (self->name);
  self->name = file != NULL ? g_filename_display_name (base) : g_strdup (name);
  g_signal_emit_by_name (self, "renamed");
}

void
wb_document_set_text (WbDocument *self, const char *name, const char *text)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  GtkTextIter start;

  gtk_text_buffer_begin_irreversible_action (buffer);
  gtk_text_buffer_set_text (buffer, text, -1);
  gtk_text_buffer_end_irreversible_action (buffer);
  gtk_text_buffer_set_modified (buffer, FALSE);
  gtk_text_buffer_get_start_iter (buffer, &start);
  gtk_text_buffer_place_cursor (buffer, &start);
  gtk_text_view_scroll_mark_onscreen (self->view, gtk_text_buffer_get_insert (buffer));
  rename_to (self, NULL, name);
}

void
wb_document_load (WbDocument *self, GFile *location)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  TextFile *file = text_file_read (location, &text, &error);

  if (file == NULL)
    {
      complain (self, _ ("The file cannot be opened"), location, error);
      return;
    }
  wb_document_set_text (self, "", text);
  rename_to (self, file, NULL);
}

static gboolean
write_to (WbDocument *self, TextFile *file)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  g_object_get (buffer, "text", &text, NULL);
  if (text_file_write (file, text, &error))
    gtk_text_buffer_set_modified (buffer, FALSE);
  else
    complain (self, _ ("The file cannot be saved"), text_file_get_location (file), error);
  return error == NULL;
}

static gboolean
go_on (gpointer data)
{
  WbDocument *self = data;
  WbContinuation next = self->next;

  self->next = NULL;
  next (self->next_data);
  return G_SOURCE_REMOVE;
}

/* What comes next may destroy the window, which a dialog that is still answering must not outlive.
 */
static void
conclude (WbDocument *self, gboolean is_safe)
{
  if (!is_safe)
    self->next = NULL;
  else if (self->next != NULL)
    g_idle_add_full (G_PRIORITY_HIGH, go_on, g_object_ref (self), g_object_unref);
}

/* Drops the reference that choose() left with the dialog. */
static GFile *
take_choice (GtkFileChooser *chooser, int response)
{
  GFile *location = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  g_object_unref (chooser);
  return location;
}

static void
open_chosen (WbDocument *self, int response, GtkFileChooser *chooser)
{
  g_autoptr (GFile) location = take_choice (chooser, response);

  if (location != NULL)
    wb_document_load (self, location);
}

static void
save_chosen (WbDocument *self, int response, GtkFileChooser *chooser)
{
  g_autoptr (GFile) location = take_choice (chooser, response);
  g_autoptr (TextFile) file = location != NULL ? text_file_new (location, self->file) : NULL;
  gboolean saved = file != NULL && write_to (self, file);

  if (saved)
    rename_to (self, g_steal_pointer (&file), NULL);
  conclude (self, saved);
}

static void
choose (WbDocument *self, GtkFileChooserAction action, GCallback chosen)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      action == GTK_FILE_CHOOSER_ACTION_SAVE ? _ ("Save As") : _ ("Open"), window_of (self), action,
      NULL, NULL);

  if (self->file != NULL)
    gtk_file_chooser_set_file (GTK_FILE_CHOOSER (dialog), wb_document_get_location (self), NULL);
  else if (action == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), self->name);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  g_signal_connect_object (dialog, "response", chosen, self, G_CONNECT_SWAPPED);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

static void
choose_to_open (gpointer self)
{
  choose (self, GTK_FILE_CHOOSER_ACTION_OPEN, G_CALLBACK (open_chosen));
}

void
wb_document_open (WbDocument *self)
{
  wb_document_secure (self, choose_to_open, self);
}

void
wb_document_save_as (WbDocument *self)
{
  choose (self, GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK (save_chosen));
}

void
wb_document_save (WbDocument *self)
{
  if (self->file == NULL)
    wb_document_save_as (self);
  else
    conclude (self, write_to (self, self->file));
}

static void
take_answer (WbDocument *self, int response, GtkWindow *dialog)
{
  gtk_window_destroy (dialog);
  if (response == GTK_RESPONSE_YES)
    wb_document_save (self);
  else
    conclude (self, response == GTK_RESPONSE_NO);
}

void
wb_document_secure (WbDocument *self, WbContinuation next, gpointer data)
{
  if (!gtk_text_buffer_get_modified (gtk_text_view_get_buffer (self->view)))
    {
      next (data);
      return;
    }
  if (self->next != NULL) /* a window manager can ask to close twice */
    return;

  g_autofree char *heading = g_strdup_printf (_ ("Save the changes to “%s”?"), self->name);
  GtkDialog *dialog = GTK_DIALOG (new_message (self, heading, _ ("Otherwise they will be lost.")));

  self->next = next;
  self->next_data = data;
  gtk_dialog_add_buttons (dialog, _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_Discard"),
                          GTK_RESPONSE_NO, _ ("_Save"), GTK_RESPONSE_YES, NULL);
  gtk_widget_add_css_class (gtk_dialog_get_widget_for_response (dialog, GTK_RESPONSE_NO),
                            "destructive-action");
  gtk_dialog_set_default_response (dialog, GTK_RESPONSE_YES);
  g_signal_connect_object (dialog, "response", G_CALLBACK (take_answer), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

const char *
wb_document_get_name (WbDocument *self)
{
  return self->name;
}

GFile *
wb_document_get_location (WbDocument *self)
{
  return self->file != NULL ? text_file_get_location (self->file) : NULL;
}

WbDocument *
wb_document_new (GtkTextView *view)
{
  WbDocument *self = g_object_new (WB_TYPE_DOCUMENT, NULL);

  self->view = view;
  return self;
}

static void
wb_document_init (WbDocument *self)
{
  self->name = g_strdup ("");
}

static void
finalize (GObject *object)
{
  WbDocument *self = WB_DOCUMENT (object);

  g_clear_pointer (&self->file, text_file_free);
  g_free (self->name);
  G_OBJECT_CLASS (wb_document_parent_class)->finalize (object);
}

static void
wb_document_class_init (WbDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  g_signal_new ("renamed", WB_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}
