#include "style.h"

/* Made by glib-compile-resources. */
void workbench_register_resource (void);

/* GTK by itself does not follow this setting of GNOME's. */
static void
adopt_desktop_preference (void)
{
  GSettingsSchemaSource *schemas = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchema) schema =
      schemas != NULL
          ? g_settings_schema_source_lookup (schemas, "org.gnome.desktop.interface", TRUE)
          : NULL;

  if (schema == NULL || !g_settings_schema_has_key (schema, "color-scheme"))
    return;

  g_autoptr (GSettings) desktop = g_settings_new_full (schema, NULL, NULL);
  g_autofree char *preference = g_settings_get_string (desktop, "color-scheme");
  if (g_str_equal (preference, "prefer-dark"))
    g_object_set (gtk_settings_get_default (), "gtk-application-prefer-dark-theme", TRUE, NULL);
}

void
style_install (void)
{
  g_autoptr (GtkCssProvider) css = gtk_css_provider_new ();

  workbench_register_resource ();
  gtk_source_init ();
  gtk_source_language_manager_prepend_search_path (gtk_source_language_manager_get_default (),
                                                   "resource:///org/pegrat/Workbench/languages/");
  gtk_css_provider_load_from_resource (css, "/org/pegrat/Workbench/style.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (), GTK_STYLE_PROVIDER (css),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  gtk_window_set_default_icon_name ("org.pegrat.Workbench");
  adopt_desktop_preference ();
}

GtkSourceLanguage *
style_get_notation (void)
{
  return gtk_source_language_manager_get_language (gtk_source_language_manager_get_default (),
                                                   "pegrat");
}

/* A theme can be dark in several ways, but then its text is light. */
void
style_match_theme (GtkSourceBuffer *buffer, GtkWidget *widget)
{
  GdkRGBA text;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &text);
  gtk_source_buffer_set_style_scheme (
      buffer, gtk_source_style_scheme_manager_get_scheme (
                  gtk_source_style_scheme_manager_get_default (),
                  text.red + text.green + text.blue > 1.5F ? "Adwaita-dark" : "Adwaita"));
}
