#include "csp-value-picker.h"

#include "csp-controls.h"

/* A column with more values than this is no way to choose rows by hand. */
#define MAX_VALUES 200
#define LABEL_CHARACTERS 32
#define MAX_LIST_HEIGHT 260

struct _CspValuePicker
{
  AdwBin parent_instance;
  GtkEditable *entry;
  GtkDropDown *chooser;
  GtkWidget *list, *remark;

  CspTable *table; /* or NULL */
  guint first_row;
};

G_DEFINE_FINAL_TYPE (CspValuePicker, csp_value_picker, ADW_TYPE_BIN)

/* A backslash keeps the next character from separating. */
static GStrv
split_unescaped (const char *text, char separator)
{
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();

  for (const char *start = text, *c = text;; c++)
    if (*c == '\\' && c[1] != '\0')
      c++;
    else if (*c == separator || *c == '\0')
      {
        g_autofree char *part = g_strstrip (g_strndup (start, c - start));

        if (*part != '\0' || separator == '|')
          g_strv_builder_add (parts, part);
        if (*c == '\0')
          return g_strv_builder_end (parts);
        start = c + 1;
      }
}

GStrv
csp_filters_split (const char *text)
{
  g_auto (GStrv) filters = split_unescaped (text, ';');

  return filters[0] != NULL ? g_steal_pointer (&filters) : NULL;
}

static char *
escape (const char *value)
{
  GString *escaped = g_string_new (NULL);

  for (const char *c = value; *c != '\0'; c++)
    g_string_append_printf (escaped, strchr ("\\|;", *c) != NULL ? "\\%c" : "%c", *c);
  return g_string_free (escaped, FALSE);
}

/* What a filter on the chosen column starts with. A heading that would be misread gives way to the column's number. */
static char *
dup_filter_start (CspValuePicker *self)
{
  const char *name = gtk_string_object_get_string (gtk_drop_down_get_selected_item (self->chooser));

  if (strpbrk (name, "!<>=~;\\") != NULL)
    return g_strdup_printf ("#%u=", gtk_drop_down_get_selected (self->chooser) + 1);
  return g_strconcat (name, "=", NULL);
}

static void
on_toggled (CspValuePicker *self)
{
  g_autofree char *start = dup_filter_start (self);
  g_auto (GStrv) filters = split_unescaped (gtk_editable_get_text (self->entry), ';');
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean has_value = FALSE;

  for (GStrv filter = filters; *filter != NULL; filter++)
    if (!g_str_has_prefix (*filter, start))
      g_string_append_printf (text, "%s%s", text->len > 0 ? "; " : "", *filter);
  for (GtkWidget *box = gtk_widget_get_first_child (self->list); box != NULL; box = gtk_widget_get_next_sibling (box))
    if (gtk_check_button_get_active (GTK_CHECK_BUTTON (box)))
      {
        g_string_append (text, has_value ? "|" : text->len > 0 ? "; " : "");
        g_string_append (text, has_value ? "" : start);
        g_string_append (text, g_object_get_data (G_OBJECT (box), "value"));
        has_value = TRUE;
      }
  gtk_editable_set_text (self->entry, text->str);
}

/* The values that the entry has for the chosen column, as they are written there. */
static GStrv
list_ticked (CspValuePicker *self)
{
  g_autofree char *start = dup_filter_start (self);
  g_auto (GStrv) filters = split_unescaped (gtk_editable_get_text (self->entry), ';');

  for (GStrv filter = filters; *filter != NULL; filter++)
    if (g_str_has_prefix (*filter, start))
      return split_unescaped (*filter + strlen (start), '|');
  return g_new0 (char *, 1);
}

/* From a value of @column to its number of rows. NULL if there are more than @max_values. */
static GHashTable *
count_values (const CspValuePicker *self, guint column, guint max_values)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint row = self->first_row; row < self->table->n_rows; row++)
    {
      gpointer value = (gpointer) csp_table_cell (self->table, row, column);

      g_hash_table_insert (counts, value,
                           GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (counts, value)) + 1));
      if (g_hash_table_size (counts) > max_values)
        return NULL;
    }
  return g_steal_pointer (&counts);
}

/* The commonest first. */
static gint
compare_values (gconstpointer a, gconstpointer b, gpointer counts)
{
  gint difference =
      GPOINTER_TO_INT (g_hash_table_lookup (counts, b)) - GPOINTER_TO_INT (g_hash_table_lookup (counts, a));

  return difference != 0 ? difference : g_utf8_collate (a, b);
}

static void
add_value (CspValuePicker *self, const char *value, guint n_rows, GStrv ticked)
{
  g_autofree char *start = g_utf8_substring (value, 0, MIN (g_utf8_strlen (value, -1), LABEL_CHARACTERS));
  g_autofree char *shown =
      g_strconcat (*value != '\0' ? start : _ ("Empty"), strlen (start) < strlen (value) ? "…" : "", NULL);
  g_autofree char *label = g_strdup_printf (ngettext ("%s (%u row)", "%s (%u rows)", n_rows), shown, n_rows);
  GtkWidget *box = gtk_check_button_new_with_label (label);
  char *escaped = escape (value);

  g_object_set_data_full (G_OBJECT (box), "value", escaped, g_free);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (box), g_strv_contains ((const char *const *) ticked, escaped));
  g_signal_connect_object (box, "toggled", G_CALLBACK (on_toggled), self, G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (self->list), box);
}

static void
show_values (CspValuePicker *self)
{
  for (GtkWidget *box; (box = gtk_widget_get_first_child (self->list)) != NULL;)
    gtk_box_remove (GTK_BOX (self->list), box);
  if (self->table == NULL || gtk_drop_down_get_selected_item (self->chooser) == NULL)
    return;

  g_autoptr (GHashTable) counts = count_values (self, gtk_drop_down_get_selected (self->chooser), MAX_VALUES);
  g_autoptr (GList) values =
      counts != NULL ? g_list_sort_with_data (g_hash_table_get_keys (counts), compare_values, counts) : NULL;
  g_auto (GStrv) ticked = list_ticked (self);
  gtk_widget_set_visible (self->remark, counts == NULL);
  for (GList *value = values; value != NULL; value = value->next)
    add_value (self, value->data, GPOINTER_TO_UINT (g_hash_table_lookup (counts, value->data)), ticked);
}

/* The first column without a role that sorts the rows into a few groups, such as that of the operators. */
static guint
suggest_column (const CspValuePicker *self, const CspImport *import)
{
  const guint few = 12;

  for (guint column = 0; column < self->table->n_columns; column++)
    {
      g_autoptr (GHashTable) counts = import->columns[column].used ? NULL : count_values (self, column, few);

      if (counts != NULL && g_hash_table_size (counts) > 1)
        return column;
    }
  return 0;
}

void
csp_value_picker_show (CspValuePicker *self, const CspImport *import)
{
  gboolean has_columns = import != NULL && import->table->n_columns > 0 && import->columns[0].name != NULL;

  gtk_widget_set_sensitive (GTK_WIDGET (self), has_columns);
  if (has_columns && import->table == self->table)
    return;
  g_clear_pointer (&self->table, csp_table_unref);
  if (!has_columns)
    return;

  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  for (guint column = 0; column < import->table->n_columns; column++)
    gtk_string_list_append (names, import->columns[column].name);
  gtk_drop_down_set_model (self->chooser, G_LIST_MODEL (names));
  self->table = csp_table_ref (import->table);
  self->first_row = import->first_row;
  gtk_drop_down_set_selected (self->chooser, suggest_column (self, import));
}

CspValuePicker *
csp_value_picker_attach (AdwEntryRow *entry, const char *label)
{
  CspValuePicker *self = g_object_new (CSP_TYPE_VALUE_PICKER, "valign", GTK_ALIGN_CENTER, "sensitive", FALSE, NULL);
  GtkWidget *button = adw_bin_get_child (ADW_BIN (self));

  self->entry = GTK_EDITABLE (entry);
  gtk_widget_set_tooltip_text (button, label);
  csp_set_accessible_name (button, label);
  adw_entry_row_add_suffix (entry, GTK_WIDGET (self));
  return self;
}

static void
csp_value_picker_dispose (GObject *object)
{
  CspValuePicker *self = CSP_VALUE_PICKER (object);

  if (self->chooser != NULL)
    g_signal_handlers_disconnect_by_data (g_steal_pointer (&self->chooser), self);
  g_clear_pointer (&self->table, csp_table_unref);
  G_OBJECT_CLASS (csp_value_picker_parent_class)->dispose (object);
}

static void
csp_value_picker_class_init (CspValuePickerClass *class)
{
  G_OBJECT_CLASS (class)->dispose = csp_value_picker_dispose;
}

static void
csp_value_picker_init (CspValuePicker *self)
{
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", content, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "view-list-symbolic", "popover", popover, NULL);

  self->chooser = GTK_DROP_DOWN (gtk_drop_down_new (NULL, NULL));
  self->list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  self->remark =
      g_object_new (GTK_TYPE_LABEL, "label", _ ("This column has too many values to list. Type a filter instead."),
                    "wrap", TRUE, "max-width-chars", LABEL_CHARACTERS, "visible", FALSE, NULL);
  csp_set_accessible_name (GTK_WIDGET (self->chooser), _ ("Column"));
  gtk_box_append (GTK_BOX (content), GTK_WIDGET (self->chooser));
  gtk_box_append (GTK_BOX (content), self->remark);
  gtk_box_append (GTK_BOX (content),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy", GTK_POLICY_NEVER,
                                "propagate-natural-height", TRUE, "max-content-height", MAX_LIST_HEIGHT, NULL));
  gtk_widget_add_css_class (button, "flat");
  adw_bin_set_child (ADW_BIN (self), button);
  g_signal_connect_swapped (self->chooser, "notify::selected", G_CALLBACK (show_values), self);
  g_signal_connect_swapped (popover, "show", G_CALLBACK (show_values), self);
}
