#include "csp-file-row.h"

#include "csp-error.h"

struct _CspFileRow
{
  AdwActionRow parent_instance;
  GtkWidget *choose, *remove;
};

G_DEFINE_FINAL_TYPE (CspFileRow, csp_file_row, ADW_TYPE_ACTION_ROW)

void
csp_file_row_set_attachment (CspFileRow *self, const char *attachment)
{
  g_object_set (self->choose, "action-target", g_variant_new_string (attachment), "action-name", "win.attach", NULL);
  g_object_set (self->remove, "action-target", g_variant_new_string (attachment), "action-name", "win.detach", NULL);
}

void
csp_file_row_set_contents (CspFileRow *self, const char *description)
{
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), description != NULL ? description : "");
  gtk_widget_set_visible (self->remove, description != NULL);
}

void
csp_file_row_set_path (CspFileRow *self, const char *path)
{
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;

  csp_file_row_set_contents (self, name);
}

static GtkWidget *
add_button (CspFileRow *self, const char *icon, const char *tooltip)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", tooltip, "has-frame", FALSE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (self), button);
  return button;
}

static void
csp_file_row_class_init (G_GNUC_UNUSED CspFileRowClass *klass)
{
}

static void
csp_file_row_init (CspFileRow *self)
{
  self->remove = add_button (self, "edit-clear-symbolic", _ ("Remove File"));
  self->choose = add_button (self, "document-open-symbolic", _ ("Choose File"));
  g_object_set (self, "use-markup", FALSE, "activatable-widget", self->choose, "focusable", FALSE, NULL);
}
