#include "csp-controls.h"

#include "csp-error.h"
#include "csp-number.h"

#define SHORT_CHOICE_CHARS 20

void
csp_set_accessible_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

gboolean
csp_read_typed_quantity (const char *text, const char *unit, gdouble *value)
{
  g_autofree char *with_point = g_strdelimit (g_strdup (text), ",", '.');

  return csp_number_parse_with_unit (with_point, unit, value);
}

gboolean
csp_read_typed_number (const char *text, gdouble *value)
{
  return csp_read_typed_quantity (text, NULL, value);
}

static const char *
find_name (GtkWidget *widget)
{
  if (gtk_widget_get_tooltip_text (widget) != NULL)
    return gtk_widget_get_tooltip_text (widget);
  if (GTK_IS_MENU_BUTTON (widget))
    return gtk_menu_button_get_label (GTK_MENU_BUTTON (widget));
  if (GTK_IS_EXPANDER (widget))
    return gtk_expander_get_label (GTK_EXPANDER (widget));
  return GTK_IS_BUTTON (widget) && gtk_widget_has_css_class (widget, "close") ? _ ("Close") : NULL;
}

static void
name_controls_below (GtkWidget *widget, const char *inherited)
{
  gboolean is_compound = GTK_IS_MENU_BUTTON (widget) || ADW_IS_SPLIT_BUTTON (widget);
  const char *name = find_name (widget) != NULL ? find_name (widget) : inherited;

  /* Such a button is named by its label widget too, and without the underscore. */
  if (GTK_IS_BUTTON (widget) && gtk_button_get_use_underline (GTK_BUTTON (widget))
      && GTK_IS_LABEL (gtk_button_get_child (GTK_BUTTON (widget))))
    gtk_accessible_reset_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
  else if (name != NULL
           && (is_compound || GTK_IS_EXPANDER (widget)
               || (GTK_IS_BUTTON (widget) && gtk_button_get_label (GTK_BUTTON (widget)) == NULL)))
    csp_set_accessible_name (widget, name);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    name_controls_below (child, is_compound ? name : NULL);
}

void
csp_name_controls (GtkWidget *root)
{
  name_controls_below (root, NULL);
}

void
csp_set_label (GtkLabel *label, const char *text)
{
  if (!g_str_equal (gtk_label_get_text (label), text))
    gtk_label_set_text (label, text);
}

void
csp_set_inscription (GtkInscription *inscription, const char *text)
{
  if (g_strcmp0 (text, gtk_inscription_get_text (inscription)) == 0)
    return;
  gtk_inscription_set_text (inscription, text);
  csp_set_accessible_name (GTK_WIDGET (inscription), text);
}

void
csp_set_css_class (gpointer widget, const char *name, gboolean wanted)
{
  if (wanted)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

void
csp_listen (gpointer source, const char *signal, GCallback callback, gpointer listener)
{
  g_signal_connect_object (source, signal, callback, listener, G_CONNECT_SWAPPED);
}

GMenuModel *
csp_find_menu (const char *id)
{
  return G_MENU_MODEL (gtk_application_get_menu_by_id (GTK_APPLICATION (g_application_get_default ()), id));
}

void
csp_add_actions (GActionMap *actions, const CspActionEntry *commands, gpointer listener)
{
  for (const CspActionEntry *command = commands; command->name != NULL; command++)
    {
      g_action_map_add_action_entries (
          actions,
          &(GActionEntry){ .name = command->name, .parameter_type = command->parameter_type, .state = command->state },
          1, NULL);
      csp_listen (g_action_map_lookup_action (actions, command->name), "activate", command->run, listener);
    }
}

void
csp_enable_action (GActionMap *actions, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (actions, name)), enabled);
}

static void
on_choice_setup (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "halign", GTK_ALIGN_START, NULL));
}

static void
on_choice_bind (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

void
csp_combo_row_set_labels (AdwComboRow *row, GtkStringList *labels)
{
  gboolean any_long = FALSE;

  for (guint i = 0; gtk_string_list_get_string (labels, i) != NULL; i++)
    any_long |= g_utf8_strlen (gtk_string_list_get_string (labels, i), -1) > SHORT_CHOICE_CHARS;
  if (any_long)
    {
      g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

      g_signal_connect (factory, "setup", G_CALLBACK (on_choice_setup), NULL);
      g_signal_connect (factory, "bind", G_CALLBACK (on_choice_bind), NULL);
      g_object_set (row, "list-factory", factory, "use-subtitle", TRUE, "use-markup", FALSE, NULL);
    }
  adw_combo_row_set_model (row, G_LIST_MODEL (labels));
}
