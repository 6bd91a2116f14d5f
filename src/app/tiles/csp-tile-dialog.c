#include "csp-tile-dialog.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-tile-source.h"

#define LIST_WIDTH 460

static void
on_file_chosen (GtkWidget *row, const char *path, G_GNUC_UNUSED gconstpointer data)
{
  gtk_editable_set_text (GTK_EDITABLE (row), path);
}

static void
choose_file (GtkWidget *row)
{
  static const CspFileType types[] = { { N_ ("MBTiles Files"), "mbtiles" }, { 0 } };

  csp_choose_file_to_open (row, _ ("Choose Tiles"), types, on_file_chosen, NULL);
}

static void
use_openstreetmap (GtkEditable *row)
{
  gtk_editable_set_text (row, CSP_OPENSTREETMAP_TILES);
}

static void
on_show (GSettings *settings, G_GNUC_UNUSED const char *response, AdwMessageDialog *dialog)
{
  GtkWidget *source_row = gtk_widget_get_first_child (adw_message_dialog_get_extra_child (dialog));
  g_autofree char *source = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (source_row))));

  g_settings_set_string (settings, "tile-source", source);
  g_settings_set_string (settings, "tile-attribution",
                         gtk_editable_get_text (GTK_EDITABLE (gtk_widget_get_next_sibling (source_row))));
  g_action_group_change_action_state (G_ACTION_GROUP (gtk_window_get_transient_for (GTK_WINDOW (dialog))), "tiles",
                                      g_variant_new_boolean (TRUE));
}

static AdwEntryRow *
add_row (GtkListBox *list, const char *title, GSettings *settings, const char *key)
{
  g_autofree char *text = g_settings_get_string (settings, key);
  GtkWidget *row = g_object_new (ADW_TYPE_ENTRY_ROW, "title", title, "text", text, "activates-default", TRUE, NULL);

  gtk_list_box_append (list, row);
  return ADW_ENTRY_ROW (row);
}

static void
add_button (AdwEntryRow *row, const char *icon, const char *tooltip, GCallback callback)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", tooltip, "has-frame", FALSE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  csp_listen (button, "clicked", callback, row);
  adw_entry_row_add_suffix (row, button);
}

void
csp_tile_dialog_present (GtkWindow *window, GSettings *settings)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      window, _ ("Street Map"),
      _ ("Tiles come from a web address with {z}, {x} and {y}, or from an MBTiles file. A server learns which area you "
         "look at; a file tells nobody.")));
  GtkListBox *list =
      g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "width-request", LIST_WIDTH, NULL);
  AdwEntryRow *source_row = add_row (list, _ ("Address or file"), settings, "tile-source");

  add_button (source_row, "document-open-symbolic", _ ("Choose an MBTiles File"), G_CALLBACK (choose_file));
  add_button (source_row, "edit-undo-symbolic", _ ("Use OpenStreetMap"), G_CALLBACK (use_openstreetmap));
  add_row (list, _ ("Credit, if the provider asks for its own words"), settings, "tile-attribution");
  gtk_widget_add_css_class (GTK_WIDGET (list), "boxed-list");
  csp_name_controls (GTK_WIDGET (list));
  adw_message_dialog_set_extra_child (dialog, GTK_WIDGET (list));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "show", _ ("_Show Tiles"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "show", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "show");
  csp_listen (dialog, "response::show", G_CALLBACK (on_show), settings);
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (GTK_WIDGET (source_row));
}
