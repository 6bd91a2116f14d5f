/* Offers the work that a crash has left, each project by itself. */
#include "csp-window-private.h"

#define LIST_WIDTH 440
#define MAX_LIST_HEIGHT 280

static void
answer (GtkButton *button, gpointer recovers)
{
  GtkWidget *row = gtk_widget_get_ancestor (GTK_WIDGET (button), ADW_TYPE_ACTION_ROW);
  GtkWindow *dialog = GTK_WINDOW (gtk_widget_get_root (row));
  const char *orphan = g_object_get_data (G_OBJECT (row), "orphan");
  gboolean any_left = FALSE;

  if (GPOINTER_TO_INT (recovers))
    csp_window_open_draft (CSP_WINDOW (gtk_window_get_transient_for (dialog)), orphan);
  else
    csp_drafts_remove_orphan (orphan);
  /* The row stays, so that the next one does not slide under a second click. */
  gtk_widget_set_sensitive (row, FALSE);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (row), GPOINTER_TO_INT (recovers) ? _ ("Recovered") : _ ("Discarded"));
  for (GtkWidget *other = gtk_widget_get_first_child (gtk_widget_get_parent (row)); other != NULL;
       other = gtk_widget_get_next_sibling (other))
    any_left |= gtk_widget_get_sensitive (other);
  if (any_left)
    gtk_widget_child_focus (gtk_widget_get_parent (row), GTK_DIR_TAB_FORWARD);
  else
    gtk_window_close (dialog);
}

static GtkWidget *
add_button (GtkWidget *row, const char *label, const char *style, gboolean recovers)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (button, style);
  g_signal_connect (button, "clicked", G_CALLBACK (answer), GINT_TO_POINTER (recovers));
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  return button;
}

/* Returns the button that recovers it. */
static GtkWidget *
add_row (GtkListBox *list, const char *orphan)
{
  g_auto (CspOrphanFacts) facts = csp_drafts_describe_orphan (orphan);
  /* Translators: when a draft was written; see g_date_time_format(). */
  g_autofree char *time = g_date_time_format (facts.written, _ ("%-d %B %Y, %H:%M"));
  g_autofree char *file = facts.origin != NULL ? g_filename_display_basename (facts.origin) : NULL;
  g_autofree char *subtitle = g_strdup_printf ("%s\n%s", time, file != NULL ? file : _ ("Never saved"));
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title-lines", 1, "focusable", FALSE, NULL);

  g_object_set (row, "title", facts.name, "subtitle", subtitle, NULL);
  g_object_set_data_full (G_OBJECT (row), "orphan", g_strdup (orphan), g_free);
  gtk_list_box_append (list, row);
  add_button (row, _ ("_Discard"), "flat", FALSE);
  return add_button (row, _ ("_Recover"), "suggested-action", TRUE);
}

void
csp_window_offer_recovery (CspWindow *self)
{
  g_auto (GStrv) orphans = csp_drafts_list_orphans ();
  guint n = g_strv_length (orphans);

  if (n == 0)
    return;

  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Recover Unsaved Work?"), NULL));
  GtkListBox *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  GtkWidget *first = add_row (list, orphans[0]);

  for (guint i = 1; i < n; i++)
    add_row (list, orphans[i]);
  gtk_widget_add_css_class (GTK_WIDGET (list), "boxed-list");
  adw_message_dialog_format_body (dialog,
                                  ngettext ("Cellspan ended while %u project had unsaved changes.",
                                            "Cellspan ended while %u projects had unsaved changes.", n),
                                  n);
  adw_message_dialog_set_extra_child (dialog, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "width-request",
                                                            LIST_WIDTH, "hscrollbar-policy", GTK_POLICY_NEVER,
                                                            "propagate-natural-height", TRUE, "max-content-height",
                                                            MAX_LIST_HEIGHT, NULL));
  adw_message_dialog_add_response (dialog, "close", _ ("_Not Now"));
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (first);
}
