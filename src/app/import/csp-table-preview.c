#include "csp-table-preview.h"

#include "csp-controls.h"

#define SHOWN_ROWS 5
#define SHOWN_COLUMNS 150
#define CELL_CHARACTERS 22

struct _CspTablePreview
{
  AdwBin parent_instance;
  CspTable *table;
  GPtrArray *choosers; /* by column: its GtkDropDown, or NULL if it is not shown */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (CspTablePreview, csp_table_preview, ADW_TYPE_BIN)

static void
on_role_selected (CspTablePreview *self, G_GNUC_UNUSED GParamSpec *property, GtkDropDown *chooser)
{
  guint column;

  if (!self->updating && g_ptr_array_find (self->choosers, chooser, &column))
    g_signal_emit_by_name (self, "role-chosen", column, gtk_drop_down_get_selected (chooser));
}

static GtkWidget *
chooser_new (CspTablePreview *self, const char *column_name)
{
  g_autofree char *name = g_strdup_printf (_ ("Role of column “%s”"), column_name);
  GtkStringList *roles = gtk_string_list_new (NULL);

  for (const CspChoice *role = csp_roles; role->name != NULL; role++)
    gtk_string_list_append (roles, _ (role->label));

  GtkWidget *chooser = gtk_drop_down_new (G_LIST_MODEL (roles), NULL);
  csp_set_accessible_name (chooser, name);
  gtk_widget_set_tooltip_text (chooser, name);
  g_signal_connect_object (chooser, "notify::selected", G_CALLBACK (on_role_selected), self, G_CONNECT_SWAPPED);
  return chooser;
}

static void
add_cell (GtkWidget *box, const char *text, const char *style)
{
  g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), CELL_CHARACTERS));
  g_autofree char *shown = g_strconcat (start, strlen (start) < strlen (text) ? "…" : "", NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", shown, "xalign", 0.0F, "single-line-mode", TRUE, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (box), label);
}

static GtkWidget *
column_new (CspTablePreview *self, const CspImport *import, guint column)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  self->choosers->pdata[column] = chooser_new (self, import->columns[column].name);
  gtk_box_append (GTK_BOX (box), self->choosers->pdata[column]);
  add_cell (box, import->columns[column].name, "heading");
  for (guint row = import->first_row; row < MIN (import->first_row + SHOWN_ROWS, import->table->n_rows); row++)
    add_cell (box, csp_table_cell (import->table, row, column), "numeric");
  return box;
}

static void
build (CspTablePreview *self, const CspImport *import)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  guint n = import->table->n_columns, n_shown = 0;

  g_ptr_array_set_size (self->choosers, (gint) n);
  for (gint understood = TRUE; understood >= FALSE; understood--)
    for (guint column = 0; column < n && n_shown < SHOWN_COLUMNS; column++)
      if ((import->columns[column].role != CSP_ROLE_NONE) == understood)
        {
          gtk_box_append (GTK_BOX (box), column_new (self, import, column));
          n_shown++;
        }
  adw_bin_set_child (ADW_BIN (self), box);
}

void
csp_table_preview_show (CspTablePreview *self, const CspImport *import)
{
  if (import == NULL || import->table != self->table)
    {
      adw_bin_set_child (ADW_BIN (self), NULL);
      g_ptr_array_set_size (self->choosers, 0);
      g_clear_pointer (&self->table, csp_table_unref);
      if (import == NULL)
        return;
      self->table = csp_table_ref (import->table);
      build (self, import);
    }
  self->updating = TRUE;
  for (guint column = 0; column < self->choosers->len; column++)
    {
      GtkWidget *chooser = self->choosers->pdata[column];
      gboolean used = import->columns[column].used;

      if (chooser == NULL)
        continue;
      gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), used ? import->columns[column].role : CSP_ROLE_NONE);
      csp_set_css_class (gtk_widget_get_parent (chooser), "used", used);
    }
  self->updating = FALSE;
}

static void
csp_table_preview_finalize (GObject *object)
{
  CspTablePreview *self = CSP_TABLE_PREVIEW (object);

  g_clear_pointer (&self->table, csp_table_unref);
  g_ptr_array_unref (self->choosers);
  G_OBJECT_CLASS (csp_table_preview_parent_class)->finalize (object);
}

static void
csp_table_preview_class_init (CspTablePreviewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csp_table_preview_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "tablepreview");
  g_signal_new ("role-chosen", CSP_TYPE_TABLE_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_UINT, G_TYPE_UINT);
}

static void
csp_table_preview_init (CspTablePreview *self)
{
  self->choosers = g_ptr_array_new ();
}
