#include "csp-ui-test.h"

#include "csp-application.h"

#include <gdk/x11/gdkx.h>

/* With this flag GLib uses posix_spawn(). A forked child would allocate, and under ASan hang on a lock that a searching
 * thread held at the fork. */
#define SPAWN_FLAGS G_SUBPROCESS_FLAGS_INHERIT_FDS
#define PATIENCE_S 30
#define POLL_MS 10
#define SETTLE_MS 40
#define SCREENSHOT_MS 1000
#define DRAG_STEPS 4

typedef gboolean (*Matcher) (GtkWidget *widget, const char *text);

/* On a busy machine GTK can lose count of presses around a popover. It warns, and carries on unharmed. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer data)
{
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") && g_str_has_prefix (fields[i].value, "Broken accounting of active"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, n_fields, data);
}

void
csp_ui_init (int *argc, char ***argv)
{
  /* The test's private folders would hide the icons and the MIME types. */
  g_auto (GStrv) data_dirs = g_strdupv ((GStrv) g_get_system_data_dirs ());
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) mime_dirs = NULL;
  g_autoptr (GError) error = NULL;

  /* GTK's list of recent files outlives the folders of any one test. */
  gtk_recent_manager_get_default ();
  g_setenv ("GSETTINGS_SCHEMA_DIR", CSP_SCHEMA_DIR, TRUE);
  csp_test_init (argc, argv);
  g_log_set_writer_func (write_log, NULL, NULL);
  g_application_register (G_APPLICATION (csp_application_new ()), NULL, &error);
  g_assert_no_error (error);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-font-name", "Cantarell 11", NULL);
  for (char **dir = data_dirs; *dir != NULL; dir++)
    {
      g_autofree char *icons = g_build_filename (*dir, "icons", NULL);
      g_autofree char *mime = g_build_filename (*dir, "mime", NULL);

      gtk_icon_theme_add_search_path (gtk_icon_theme_get_for_display (gdk_display_get_default ()), icons);
      g_strv_builder_add (builder, mime);
    }
  mime_dirs = g_strv_builder_end (builder);
  g_content_type_set_mime_dirs ((const char *const *) mime_dirs);
}

int
csp_ui_run (void)
{
  int status = g_test_run ();

  csp_ui_close_all ();
  g_object_unref (g_application_get_default ());
  return status;
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

void
csp_ui_pause (guint ms)
{
  gboolean over = FALSE;

  g_timeout_add_once (ms, set_flag, &over);
  while (!over)
    g_main_context_iteration (NULL, TRUE);
}

void
csp_ui_keep_waiting (gint64 since_us, const char *what)
{
  if (g_get_monotonic_time () - since_us > PATIENCE_S * G_TIME_SPAN_SECOND)
    {
      csp_ui_screenshot ("failure");
      g_error ("waited in vain for %s", what);
    }
  csp_ui_pause (POLL_MS);
}

/* Lets the window act on what it has been sent. */
static void
settle (void)
{
  gdk_display_sync (gdk_display_get_default ());
  csp_ui_pause (SETTLE_MS);
  while (g_main_context_pending (NULL))
    g_main_context_iteration (NULL, FALSE);
}

/* Runs @argv with the main loop going. */
static void
run_program (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv (argv, SPAWN_FLAGS, &error);

  g_assert_no_error (error);
  csp_ui_wait_until (g_subprocess_get_identifier (process) == NULL);
  g_assert_true (g_subprocess_wait_check (process, NULL, NULL));
  settle ();
}

/* The main loop rests meanwhile. If it drew a frame between the press and the release, GTK would ask for the pointer's
 * state, could find the button up already, and would then drop the click. */
void
csp_ui_click_here (guint button, guint times)
{
  g_autofree char *command =
      g_strdup_printf ("timeout %d xdotool click --repeat %u --delay 30 %u", PATIENCE_S, times, button);
  g_auto (GStrv) argv = g_strsplit (command, " ", -1);
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv ((const char *const *) argv, SPAWN_FLAGS, &error);

  g_assert_no_error (error);
  g_assert_true (g_subprocess_wait_check (process, NULL, NULL));
  settle ();
}

void
csp_ui_xdotool (const char *format, ...)
{
  g_autoptr (GString) command = g_string_new ("xdotool ");
  g_auto (GStrv) argv = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (command, format, arguments);
  va_end (arguments);
  argv = g_strsplit (command->str, " ", -1);
  run_program ((const char *const *) argv);
}

static gulong
x_window_of (gpointer widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

void
csp_ui_show (GtkWindow *window)
{
  gtk_window_present (window);
  csp_ui_wait_until (gtk_widget_get_mapped (GTK_WIDGET (window)) && gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  gdk_display_sync (gdk_display_get_default ());
  csp_ui_xdotool ("windowfocus --sync %lu", x_window_of (window));
}

CspWindow *
csp_ui_open (CspProject *project)
{
  CspWindow *window = csp_window_new (GTK_APPLICATION (g_application_get_default ()));

  if (project != NULL)
    csp_document_reset (csp_window_get_document (window), project, NULL);
  csp_ui_show (GTK_WINDOW (window));
  return window;
}

void
csp_ui_close_all (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  while (g_list_model_get_n_items (windows) > 0)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, g_list_model_get_n_items (windows) - 1);

      gtk_window_destroy (window);
    }
  csp_ui_pause (SETTLE_MS);
}

static gboolean
is_called (GtkWidget *widget, const char *name)
{
  static const char *const properties[] = { "label", "title", "heading", "text", "tooltip-text" };

  if (name == NULL || g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), name) == 0)
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS (properties); i++)
    if (g_object_class_find_property (G_OBJECT_GET_CLASS (widget), properties[i]) != NULL)
      {
        g_autofree char *text = NULL;

        g_object_get (widget, properties[i], &text, NULL);
        if (g_strcmp0 (text, name) == 0)
          return TRUE;
      }
  return FALSE;
}

static gboolean
contains_text (GtkWidget *label, const char *text)
{
  return strstr (gtk_label_get_text (GTK_LABEL (label)), text) != NULL;
}

static GtkWidget *
find_below (GtkWidget *widget, GType type, Matcher matches, const char *text)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type) && matches (widget, text))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_below (child, type, matches, text);
  return found;
}

/* The newest window comes first. */
static GtkWidget *
find_on_screen (GType type, Matcher matches, const char *text)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *found = NULL;

  for (guint i = g_list_model_get_n_items (windows); i > 0 && found == NULL; i--)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i - 1);

      found = find_below (window, type, matches, text);
    }
  return found;
}

gpointer
csp_ui_find (GType type, const char *name)
{
  return find_on_screen (type, is_called, name);
}

gpointer
csp_ui_find_in (gpointer root, GType type, const char *name)
{
  return find_below (root, type, is_called, name);
}

gpointer
csp_ui_get (GType type, const char *name)
{
  GtkWidget *found;

  for (gint64 since_us = g_get_monotonic_time ();
       (found = csp_ui_find (type, name)) == NULL || gtk_widget_get_width (found) == 0;)
    csp_ui_keep_waiting (since_us, name != NULL ? name : g_type_name (type));
  return found;
}

gboolean
csp_ui_shows_text (const char *text)
{
  return find_on_screen (GTK_TYPE_LABEL, contains_text, text) != NULL;
}

void
csp_ui_point (gpointer widget, gdouble x, gdouble y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  gdouble left, top;

  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  gtk_native_get_surface_transform (native, &left, &top);
  csp_ui_xdotool ("mousemove --window %lu %.0f %.0f", x_window_of (widget), x + left, y + top);
}

void
csp_ui_click_at (gpointer widget, gdouble x, gdouble y)
{
  csp_ui_point (widget, x, y);
  csp_ui_click_here (GDK_BUTTON_PRIMARY, 1);
}

/* Where @widget lies in its window, once any layout that is due has been done. */
static graphene_rect_t
find_bounds (GtkWidget *widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);
  graphene_rect_t bounds;

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
  csp_ui_wait_until (gdk_frame_clock_get_frame_counter (clock) > frame);
  g_assert_true (gtk_widget_compute_bounds (widget, GTK_WIDGET (gtk_widget_get_native (widget)), &bounds));
  return bounds;
}

static void
scroll_to (GtkWidget *widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  gdouble x, y;

  if (viewport != NULL && gtk_widget_get_native (viewport) == gtk_widget_get_native (widget)
      && gtk_widget_translate_coordinates (widget, gtk_viewport_get_child (GTK_VIEWPORT (viewport)), 0, 0, &x, &y))
    gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)), y,
                               y + gtk_widget_get_height (widget));
}

/* Results that come in can move the widget, so the pointer follows it until it rests. */
void
csp_ui_click (gpointer widget)
{
  graphene_rect_t aim, now = find_bounds (widget);

  do
    {
      aim = now;
      scroll_to (widget);
      csp_ui_point (widget, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0);
      now = find_bounds (widget);
    }
  while (!graphene_rect_equal (&now, &aim));
  csp_ui_click_here (GDK_BUTTON_PRIMARY, 1);
}

void
csp_ui_drag (gpointer widget, gdouble x0, gdouble y0, gdouble x1, gdouble y1)
{
  csp_ui_point (widget, x0, y0);
  csp_ui_xdotool ("mousedown 1");
  for (guint step = 1; step <= DRAG_STEPS; step++)
    csp_ui_point (widget, x0 + (x1 - x0) * step / DRAG_STEPS, y0 + (y1 - y0) * step / DRAG_STEPS);
  csp_ui_xdotool ("mouseup 1");
}

void
csp_ui_key (const char *keys)
{
  csp_ui_xdotool ("key %s", keys);
}

void
csp_ui_type (const char *text)
{
  run_program ((const char *[]){ "xdotool", "type", "--", text, NULL });
}

void
csp_ui_screenshot (const char *name)
{
  const char *folder = g_getenv ("CSP_SCREENSHOTS");
  g_autofree char *path = NULL;

  if (folder == NULL)
    return;
  path = g_strdup_printf ("%s/%s.png", folder, name);
  csp_ui_pause (SCREENSHOT_MS);
  run_program ((const char *[]){ "import", "-window", "root", path, NULL });
}
