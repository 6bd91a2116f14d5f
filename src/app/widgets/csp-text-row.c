#include "csp-text-row.h"

#include "csp-controls.h"

#define ENTRY_CHARS 13

struct _CspTextRow
{
  AdwActionRow parent_instance;
  GtkWidget *entry;
  char *value;
};

G_DEFINE_FINAL_TYPE (CspTextRow, csp_text_row, ADW_TYPE_ACTION_ROW)

static guint entered_signal;

static void
show_value (CspTextRow *self)
{
  if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->entry)), self->value))
    gtk_editable_set_text (GTK_EDITABLE (self->entry), self->value);
}

void
csp_text_row_set_value (CspTextRow *self, const char *value, const char *placeholder)
{
  if (g_strcmp0 (placeholder, gtk_entry_get_placeholder_text (GTK_ENTRY (self->entry))) != 0)
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->entry), placeholder);
  if (g_str_equal (value, self->value))
    return;
  g_free (self->value);
  self->value = g_strdup (value);
  show_value (self);
}

void
csp_text_row_apply (CspTextRow *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry)));

  if (g_str_equal (text, self->value))
    return;
  /* First, since the handler may move the focus and so lead here again. */
  show_value (self);
  g_signal_emit (self, entered_signal, 0, text);
}

void
csp_apply_typing (GtkWidget *widget)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  GtkWidget *row = focus != NULL ? gtk_widget_get_ancestor (focus, CSP_TYPE_TEXT_ROW) : NULL;
  GtkWidget *spin = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_SPIN_BUTTON) : NULL;

  if (row != NULL)
    csp_text_row_apply (CSP_TEXT_ROW (row));
  else if (spin != NULL)
    gtk_spin_button_update (GTK_SPIN_BUTTON (spin));
}

void
csp_text_row_add_button (CspTextRow *self, GtkWidget *button)
{
  gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (self->entry)), button);
}

static void
on_focus_left (CspTextRow *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    csp_text_row_apply (self);
}

static void
csp_text_row_finalize (GObject *object)
{
  g_free (CSP_TEXT_ROW (object)->value);
  G_OBJECT_CLASS (csp_text_row_parent_class)->finalize (object);
}

static void
csp_text_row_class_init (CspTextRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_text_row_finalize;
  entered_signal = g_signal_new ("entered", CSP_TYPE_TEXT_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                                 G_TYPE_STRING);
}

static void
csp_text_row_init (CspTextRow *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->value = g_strdup ("");
  self->entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", ENTRY_CHARS, "max-width-chars", ENTRY_CHARS, "valign",
                              GTK_ALIGN_CENTER, NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), self->entry);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (self), self->entry);
  gtk_widget_set_focusable (GTK_WIDGET (self), FALSE);
  gtk_widget_add_controller (self->entry, focus);
  csp_listen (focus, "leave", G_CALLBACK (on_focus_left), self);
  csp_listen (self->entry, "activate", G_CALLBACK (csp_text_row_apply), self);
}
