#include "csp-settings.h"

#include "csp-config.h"

#define MAX_RECENT_FILES 8

/* @relative, taken from the folder of the running program. */
static char *
dup_path_by_program (const char *relative)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : "/");

  return g_canonicalize_filename (relative, folder);
}

static GSettingsSchema *
find_schema_in (const char *relative)
{
  g_autofree char *folder = dup_path_by_program (relative);
  g_autoptr (GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup (source, CSP_APPLICATION_ID, FALSE) : NULL;
}

GSettings *
csp_settings_new (void)
{
  g_autoptr (GSettingsSchema) schema = find_schema_in (".");

  /* The system does not search every prefix that a user may install to. */
  if (schema == NULL)
    schema = find_schema_in ("../share/glib-2.0/schemas");
  return schema != NULL ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (CSP_APPLICATION_ID);
}

void
csp_settings_add_action (GSettings *settings, const char *key, GActionMap *actions)
{
  g_autoptr (GAction) action = g_settings_create_action (settings, key);

  g_action_map_add_action (actions, action);
}

void
csp_settings_restore_window (GSettings *settings, GtkWindow *window)
{
  g_autoptr (GdkMonitor) monitor =
      g_list_model_get_item (gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (window))), 0);
  GdkRectangle screen = { .width = G_MAXINT, .height = G_MAXINT };
  gint width, height;

  if (monitor != NULL)
    gdk_monitor_get_geometry (monitor, &screen);
  g_settings_get (settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (window, MIN (width, screen.width), MIN (height, screen.height));
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (window);
}

void
csp_settings_store_window (GSettings *settings, GtkWindow *window)
{
  gint width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_settings_set (settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (settings, "window-maximized", gtk_window_is_maximized (window));
}

CspPictureSize
csp_settings_get_picture_size (GSettings *settings)
{
  g_autofree char *text = g_settings_get_string (settings, "picture-size");
  CspPictureSize size;

  return csp_picture_size_parse (text, &size, NULL) ? size : CSP_PICTURE_SIZE_AUTO;
}

void
csp_settings_add_recent (GSettings *settings, const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_auto (GStrv) before = g_settings_get_strv (settings, "recent-files");
  const char *recent[MAX_RECENT_FILES + 1] = { uri };

  for (guint i = 0, n = 1; before[i] != NULL && n < MAX_RECENT_FILES; i++)
    if (g_strcmp0 (before[i], uri) != 0)
      recent[n++] = before[i];
  if (uri != NULL)
    g_settings_set_strv (settings, "recent-files", recent);
}

void
csp_settings_fill_recent_menu (GSettings *settings, GMenu *menu)
{
  g_auto (GStrv) recent = g_settings_get_strv (settings, "recent-files");

  g_menu_remove_all (menu);
  for (char **uri = recent; *uri != NULL; uri++)
    {
      g_autofree char *path = g_filename_from_uri (*uri, NULL, NULL);
      g_autofree char *name = g_filename_display_basename (path != NULL ? path : *uri);
      g_autoptr (GString) label = g_string_new (name);
      g_autofree char *action = g_strconcat ("win.open-uri::", *uri, NULL);

      /* A single underscore would mark a mnemonic. */
      g_string_replace (label, "_", "__", 0);
      g_menu_append (menu, label->str, action);
    }
}
