/* pegrat-workbench [GRAMMAR [INPUT]] */
#include "config.h"
#include "style.h"
#include "window.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <pegrat/pegrat.h>

static void
open_files (GtkApplication *application, GFile **files, int n_files)
{
  wb_window_new (application, n_files > 0 ? files[0] : NULL, n_files > 1 ? files[1] : NULL);
  for (int i = 2; i < n_files; i++)
    wb_window_new (application, files[0], files[i]);
}

static void
open_example (GtkApplication *application)
{
  open_files (application, NULL, 0);
}

static int
take_options (G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("pegrat-workbench %s\n", pegrat_get_version ());
  return EXIT_SUCCESS;
}

int
main (int argc, char **argv)
{
  (void) setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, PEGRAT_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");

  g_autoptr (GtkApplication) application = gtk_application_new (
      "org.pegrat.Workbench", G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  GApplication *base = G_APPLICATION (application);

  g_application_set_option_context_parameter_string (base, _ ("[GRAMMAR [INPUT…]]"));
  g_application_set_option_context_summary (
      base, _ ("Write a grammar and try it as you type. GRAMMAR is a file or a shipped grammar's "
               "name.\nEach INPUT gets a window."));
  g_application_add_main_option (base, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_signal_connect (base, "handle-local-options", G_CALLBACK (take_options), NULL);
  g_signal_connect (base, "startup", G_CALLBACK (style_install), NULL);
  g_signal_connect (base, "activate", G_CALLBACK (open_example), NULL);
  g_signal_connect (base, "open", G_CALLBACK (open_files), NULL);
  return g_application_run (base, argc, argv);
}
