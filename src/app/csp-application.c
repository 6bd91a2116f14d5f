#include "csp-application.h"

#include "csp-config.h"
#include "csp-controls.h"
#include "csp-examples.h"
#include "csp-help-window.h"
#include "csp-settings.h"
#include "csp-window.h"

struct _CspApplication
{
  AdwApplication parent_instance;
  GSettings *settings;
  gboolean offered_recovery;
};

G_DEFINE_FINAL_TYPE (CspApplication, csp_application, ADW_TYPE_APPLICATION)

/* The keys that an entry needs for itself are bound by the window. */
static const struct
{
  const char *action, *keys[3];
} accelerators[] = {
  { "win.new", { "<Control>n" } },
  { "app.new-window", { "<Control><Shift>n" } },
  { "win.open", { "<Control>o" } },
  { "win.import", { "<Control>i" } },
  { "win.generate", { "<Control>g" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export-plan::", { "<Control>e" } },
  { "win.export-sir-map::", { "<Control><Shift>e" } },
  { "window.close", { "<Control>w" } },
  { "app.quit", { "<Control>q" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.duplicate", { "<Control>d" } },
  { "win.lock", { "<Control>l" } },
  { "win.solve", { "<Control>Return", "F5" } },
  { "win.stop", { "<Shift>F5" } },
  { "win.replan", { "<Control>r" } },
  { "win.keep-solved", { "<Control>k" } },
  { "win.table", { "<Control>t" } },
  { "win.list::holes", { "<Control>h" } },
  { "win.find", { "<Control>f" } },
  { "win.try-channels", { "<Control>j" } },
  { "win.profile", { "<Control>p" } },
  { "win.zoom-in", { "<Control>plus", "<Control>equal" } },
  { "win.zoom-out", { "<Control>minus" } },
  { "win.zoom-fit", { "<Control>0" } },
  { "win.view::map", { "<Alt>1" } },
  { "win.view::compare", { "<Alt>2" } },
  { "win.view::study", { "<Alt>3" } },
  { "app.help", { "F1" } },
};

static CspWindow *
present_new_window (CspApplication *self)
{
  CspWindow *window = csp_window_new (GTK_APPLICATION (self));

  gtk_window_present (GTK_WINDOW (window));
  if (!self->offered_recovery)
    csp_window_offer_recovery (window);
  self->offered_recovery = TRUE;
  return window;
}

static void
new_window (CspApplication *self)
{
  csp_window_open_example (present_new_window (self), CSP_FIRST_EXAMPLE);
}

/* Each window may still ask about its unsaved work. The program ends with the last of them. */
static void
quit (CspApplication *self)
{
  g_autolist (GtkWindow) windows = g_list_copy_deep (gtk_application_get_windows (GTK_APPLICATION (self)),
                                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *item = windows; item != NULL; item = item->next)
    gtk_window_close (item->data);
}

static void
show_about (CspApplication *self)
{
  adw_show_about_window (
      gtk_application_get_active_window (GTK_APPLICATION (self)), "application-name", "Cellspan", "application-icon",
      CSP_APPLICATION_ID, "version", CSP_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
      _ ("Gives radio transmitters their channels, so that an area is covered with as little spectrum as possible."),
      "translator-credits", _ ("translator-credits"), NULL);
}

static void
show_help (CspApplication *self)
{
  csp_help_window_present (GTK_APPLICATION (self));
}

static void
apply_color_scheme (CspApplication *self)
{
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_settings_get_enum (self->settings, "color-scheme"));
}

static void
list_recent_files (CspApplication *self)
{
  csp_settings_fill_recent_menu (self->settings, G_MENU (csp_find_menu ("recent-files")));
}

static void
csp_application_startup (GApplication *application)
{
  static const CspActionEntry commands[] = { { "new-window", .run = G_CALLBACK (new_window) },
                                             { "quit", .run = G_CALLBACK (quit) },
                                             { "about", .run = G_CALLBACK (show_about) },
                                             { "help", .run = G_CALLBACK (show_help) },
                                             { 0 } };
  CspApplication *self = CSP_APPLICATION (application);

  G_APPLICATION_CLASS (csp_application_parent_class)->startup (application);
  g_set_application_name ("Cellspan");
  gtk_window_set_default_icon_name (CSP_APPLICATION_ID);
  csp_add_actions (G_ACTION_MAP (self), commands, self);
  for (gsize i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (self), accelerators[i].action, accelerators[i].keys);

  self->settings = csp_settings_new ();
  csp_settings_add_action (self->settings, "color-scheme", G_ACTION_MAP (self));
  csp_listen (self->settings, "changed::color-scheme", G_CALLBACK (apply_color_scheme), self);
  csp_listen (self->settings, "changed::recent-files", G_CALLBACK (list_recent_files), self);
  apply_color_scheme (self);
  list_recent_files (self);
  csp_examples_fill_menu (G_MENU (csp_find_menu ("examples")));
}

static void
csp_application_activate (GApplication *application)
{
  new_window (CSP_APPLICATION (application));
}

static void
csp_application_open (GApplication *application, GFile **files, gint n_files, G_GNUC_UNUSED const char *hint)
{
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (application));

  if (!CSP_IS_WINDOW (window))
    window = GTK_WINDOW (present_new_window (CSP_APPLICATION (application)));
  for (gint i = 0; i < n_files; i++)
    {
      g_autofree char *uri = g_file_get_uri (files[i]);

      g_action_group_activate_action (G_ACTION_GROUP (window), "open-uri", g_variant_new_string (uri));
    }
}

static gint
csp_application_handle_local_options (G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("cellspan %s\n", CSP_VERSION);
  return EXIT_SUCCESS;
}

static void
csp_application_finalize (GObject *object)
{
  g_clear_object (&CSP_APPLICATION (object)->settings);
  G_OBJECT_CLASS (csp_application_parent_class)->finalize (object);
}

static void
csp_application_class_init (CspApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_application_finalize;
  application_class->startup = csp_application_startup;
  application_class->activate = csp_application_activate;
  application_class->open = csp_application_open;
  application_class->handle_local_options = csp_application_handle_local_options;
}

static void
csp_application_init (CspApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[FILE…]"));
}

CspApplication *
csp_application_new (void)
{
  return g_object_new (CSP_TYPE_APPLICATION, "application-id", CSP_APPLICATION_ID, "flags", G_APPLICATION_HANDLES_OPEN,
                       NULL);
}
