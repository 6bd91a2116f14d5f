#include "csp-dialogs.h"

#include "csp-controls.h"
#include "csp-error.h"
#include "csp-file.h"

#define SHOWN_TOAST "csp-shown-toast"

typedef struct
{
  GtkWidget *origin; /* weak */
  GtkFileChooserNative *chooser;
  const CspFileType *types;
  CspFileChosen chosen;
  gconstpointer data;
} FileRequest;

const CspFileType csp_table_types[] = { { N_ ("CSV Table"), "csv" }, { 0 } };
const CspFileType csp_picture_types[] = {
  { N_ ("PNG Picture"), "png" }, { N_ ("SVG Drawing"), "svg" }, { N_ ("PDF Document"), "pdf" }, { 0 }
};
const CspFileType csp_region_types[] = { { N_ ("Polygons"), "geojson json kml kmz gpkg shp zip" }, { 0 } };
const CspFileType csp_population_types[] = { { N_ ("Rasters"), "tif tiff asc" }, { 0 } };

static GtkWindow *
window_of (GtkWidget *widget)
{
  return GTK_WINDOW (gtk_widget_get_root (widget));
}

static GtkWidget *
find_toast_overlay (GtkWidget *origin)
{
  GtkWidget *overlay = gtk_widget_get_ancestor (origin, ADW_TYPE_TOAST_OVERLAY);

  if (overlay == NULL && ADW_IS_APPLICATION_WINDOW (window_of (origin)))
    return adw_application_window_get_content (ADW_APPLICATION_WINDOW (window_of (origin)));
  return overlay;
}

static void
forget_toast (GObject *overlay)
{
  g_object_set_data (overlay, SHOWN_TOAST, NULL);
}

/* Toasts would otherwise queue up, and the answer to a mistake would come many seconds late. */
static void
replace_toast (GtkWidget *overlay, AdwToast *toast)
{
  AdwToast *shown = g_object_get_data (G_OBJECT (overlay), SHOWN_TOAST);

  if (shown != NULL)
    adw_toast_dismiss (shown);
  g_object_set_data (G_OBJECT (overlay), SHOWN_TOAST, toast);
  csp_listen (toast, "dismissed", G_CALLBACK (forget_toast), overlay);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
}

void
csp_show_toast (GtkWidget *origin, const char *format, ...)
{
  GtkWidget *overlay = find_toast_overlay (origin);
  g_autofree char *text = NULL;
  g_autofree char *markup = NULL;
  va_list arguments;

  /* A job may finish after its window has closed. */
  if (overlay == NULL)
    return;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  markup = g_markup_escape_text (text, -1);
  replace_toast (overlay, adw_toast_new (markup));
}

void
csp_show_error (GtkWidget *origin, const char *heading, const GError *error)
{
  g_autofree char *cause = g_utf8_make_valid (error->message, -1);
  GtkWidget *dialog;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  dialog = adw_message_dialog_new (window_of (origin), heading, cause);
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

static char *
add_extension (const char *stem, const CspFileType *type)
{
  return g_strdup_printf ("%s.%.*s", stem, (gint) strcspn (type->extensions, " "), type->extensions);
}

static gboolean
has_known_extension (const char *path, const CspFileType *types)
{
  for (const CspFileType *type = types; type->label != NULL; type++)
    {
      g_auto (GStrv) extensions = g_strsplit (type->extensions, " ", -1);

      for (char **extension = extensions; *extension != NULL; extension++)
        {
          g_autofree char *dotted = g_strconcat (".", *extension, NULL);

          if (csp_file_has_extension (path, dotted))
            return TRUE;
        }
    }
  return FALSE;
}

static char *
dup_chosen_path (const FileRequest *request, GError **error)
{
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (request->chooser);
  g_autoptr (GFile) file = gtk_file_chooser_get_file (chooser);
  g_autofree char *path = file != NULL ? g_file_get_path (file) : NULL;
  GtkFileFilter *filter = gtk_file_chooser_get_filter (chooser);
  g_autofree char *completed = NULL;

  if (path == NULL)
    {
      csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("Only files on this computer can be used."));
      return NULL;
    }
  if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_OPEN
      || has_known_extension (path, request->types))
    return g_steal_pointer (&path);
  completed = add_extension (path, filter != NULL ? g_object_get_data (G_OBJECT (filter), "type") : request->types);
  /* The chooser has asked only about replacing the name as it was typed. */
  if (g_file_test (completed, G_FILE_TEST_EXISTS))
    {
      csp_fail_at (error, CSP_ERROR_OUTPUT, completed, 0,
                   _ ("this file exists; to replace it, choose it by its full name"));
      return NULL;
    }
  return g_steal_pointer (&completed);
}

static void
on_file_response (FileRequest *request, gint response)
{
  if (response == GTK_RESPONSE_ACCEPT && request->origin != NULL)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *path = dup_chosen_path (request, &error);

      if (path != NULL)
        request->chosen (request->origin, path, request->data);
      else if (error != NULL)
        csp_show_error (request->origin, _ ("Could Not Use This File"), error);
    }
  g_clear_weak_pointer (&request->origin);
  g_object_unref (request->chooser);
  g_free (request);
}

static GtkFileChooser *
file_chooser_new (GtkWidget *origin, const char *title, GtkFileChooserAction action, FileRequest wanted)
{
  FileRequest *request = g_memdup2 (&wanted, sizeof wanted);

  g_set_weak_pointer (&request->origin, origin);
  request->chooser = gtk_file_chooser_native_new (title, window_of (origin), action, NULL, NULL);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (request->chooser), TRUE);
  g_signal_connect_swapped (request->chooser, "response", G_CALLBACK (on_file_response), request);
  for (const CspFileType *type = request->types; type->label != NULL; type++)
    {
      g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
      g_auto (GStrv) extensions = g_strsplit (type->extensions, " ", -1);

      gtk_file_filter_set_name (filter, _ (type->label));
      for (char **extension = extensions; *extension != NULL; extension++)
        gtk_file_filter_add_suffix (filter, *extension);
      g_object_set_data (G_OBJECT (filter), "type", (gpointer) type);
      gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (request->chooser), filter);
    }
  return GTK_FILE_CHOOSER (request->chooser);
}

void
csp_choose_file_to_open (GtkWidget *origin, const char *title, const CspFileType *types, CspFileChosen chosen,
                         gconstpointer data)
{
  GtkFileChooser *chooser = file_chooser_new (origin, title, GTK_FILE_CHOOSER_ACTION_OPEN,
                                              (FileRequest){ .types = types, .chosen = chosen, .data = data });
  g_autoptr (GtkFileFilter) everything = gtk_file_filter_new ();

  gtk_file_filter_set_name (everything, _ ("All Files"));
  gtk_file_filter_add_pattern (everything, "*");
  gtk_file_chooser_add_filter (chooser, everything);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
csp_choose_file_to_save (GtkWidget *origin, const char *title, const CspFileType *types, const char *stem,
                         CspFileChosen chosen, gconstpointer data)
{
  GtkFileChooser *chooser = file_chooser_new (origin, title, GTK_FILE_CHOOSER_ACTION_SAVE,
                                              (FileRequest){ .types = types, .chosen = chosen, .data = data });
  g_autofree char *name = g_strdelimit (add_extension (stem, types), "/", '-');

  gtk_file_chooser_set_current_name (chooser, name);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
