#include "csp-site-table.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-selection.h"
#include "csp-site-rows.h"
#include "csp-text-row.h"

#define NARROW_CHARS 5
#define WIDE_CHARS 12

typedef struct
{
  CspSiteTable *table;
  CspAttribute attribute;
  GtkColumnViewColumn *column;
} Column;

typedef struct
{
  const Column *column;
  GtkListItem *item;
} Cell;

struct _CspSiteTable
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  CspSiteRows *rows;
  GtkColumnView *view;
  Column columns[CSP_N_ATTRIBUTES];
  GHashTable *cells;   /* each GtkInscription that shows a row, to its Cell */
  const Column *asked; /* see on_sorter_changed() */
  gint followed;       /* the selected transmitter that was last scrolled to, or -1 */
  const Column *held;  /* under the pointer while its button is down, or NULL */
  GtkWidget *editor, *entry;
  const Column *edited;
  GArray *edited_transmitters;
};

G_DEFINE_FINAL_TYPE (CspSiteTable, csp_site_table, ADW_TYPE_BIN)

static char *
format_cell (const Cell *cell)
{
  CspSiteTable *self = cell->column->table;
  gint transmitter = csp_site_rows_get_transmitter (self->rows, gtk_list_item_get_position (cell->item));

  return transmitter >= 0
             ? csp_roster_format (csp_workspace_get_roster (self->workspace), transmitter, cell->column->attribute)
             : g_strdup ("");
}

static void
fill_cell (gpointer inscription, gpointer cell, G_GNUC_UNUSED gpointer data)
{
  g_autofree char *text = format_cell (cell);

  if (g_strcmp0 (text, gtk_inscription_get_text (inscription)) != 0)
    {
      gtk_inscription_set_text (inscription, text);
      csp_set_accessible_name (inscription, text);
    }
}

static void
on_setup (const Column *column, GtkListItem *item)
{
  CspAttribute attribute = column->attribute;
  gboolean is_text = attribute == CSP_ATTRIBUTE_ID || attribute == CSP_ATTRIBUTE_ANTENNA;
  gboolean is_wide = is_text || attribute == CSP_ATTRIBUTE_X || attribute == CSP_ATTRIBUTE_Y;

  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_INSCRIPTION, "min-chars", is_wide ? WIDE_CHARS : NARROW_CHARS,
                                               "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void
on_bind (const Column *column, GtkListItem *item)
{
  Cell *cell = g_memdup2 (&(Cell){ column, item }, sizeof (Cell));

  g_hash_table_insert (column->table->cells, gtk_list_item_get_child (item), cell);
  fill_cell (gtk_list_item_get_child (item), cell, NULL);
}

static void
on_unbind (const Column *column, GtkListItem *item)
{
  g_hash_table_remove (column->table->cells, gtk_list_item_get_child (item));
}

static gint
note_asked (G_GNUC_UNUSED gconstpointer a, G_GNUC_UNUSED gconstpointer b, gpointer data)
{
  const Column *column = data;

  column->table->asked = column;
  return GTK_ORDERING_SMALLER;
}

/* Before GTK 4.10 the view does not say what it sorts by. One comparison shows which column it asks, and whether it
 * turns the answer round. The rows then sort themselves, which is far quicker than through objects. */
static void
on_sorter_changed (CspSiteTable *self, G_GNUC_UNUSED GtkSorterChange change, GtkSorter *sorter)
{
  GtkOrdering answer = gtk_sorter_compare (sorter, self, self->rows);

  if (answer == GTK_ORDERING_EQUAL)
    return;
  csp_site_rows_sort (self->rows, self->asked->attribute, answer == GTK_ORDERING_LARGER);
  g_hash_table_foreach (self->cells, fill_cell, NULL);
}

static void
edit_cell (CspSiteTable *self, GtkWidget *inscription, const Cell *cell)
{
  gint transmitter = csp_site_rows_get_transmitter (self->rows, gtk_list_item_get_position (cell->item));
  g_autofree char *text = format_cell (cell);
  graphene_rect_t bounds;

  if (transmitter < 0 || !gtk_widget_compute_bounds (inscription, GTK_WIDGET (self), &bounds))
    return;
  self->edited = cell->column;
  g_array_index (self->edited_transmitters, guint32, 0) = transmitter;
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  csp_set_accessible_name (self->entry, gtk_column_view_column_get_title (cell->column->column));
  gtk_popover_set_pointing_to (GTK_POPOVER (self->editor),
                               &(GdkRectangle){ (gint) bounds.origin.x, (gint) bounds.origin.y,
                                                (gint) bounds.size.width, (gint) bounds.size.height });
  gtk_popover_popup (GTK_POPOVER (self->editor));
  gtk_widget_grab_focus (self->entry);
}

static void
on_pressed (CspSiteTable *self, gint n_presses, gdouble x, gdouble y, GtkGesture *gesture)
{
  GtkWidget *picked;
  const Cell *cell;

  csp_apply_typing (GTK_WIDGET (self));
  picked = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  /* The padding of a cell is part of it. */
  if (picked != NULL && !GTK_IS_INSCRIPTION (picked))
    picked = gtk_widget_get_first_child (picked);
  cell = g_hash_table_lookup (self->cells, picked);
  self->held = cell != NULL ? cell->column : NULL;
  if (n_presses == 2 && cell != NULL)
    {
      gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
      edit_cell (self, picked, cell);
    }
}

static void
on_press_ended (CspSiteTable *self)
{
  self->held = NULL;
}

/* The row counts clicks by itself, and on a busy machine can see a double click where on_pressed() saw none. */
static void
on_row_activated (CspSiteTable *self, guint position)
{
  CspAttribute attribute = self->held != NULL ? self->held->attribute : CSP_ATTRIBUTE_CHANNELS;
  GHashTableIter cells;
  gpointer inscription, value;

  g_hash_table_iter_init (&cells, self->cells);
  while (g_hash_table_iter_next (&cells, &inscription, &value))
    {
      const Cell *cell = value;

      if (cell->column->attribute == attribute && gtk_list_item_get_position (cell->item) == position)
        {
          edit_cell (self, inscription, cell);
          return;
        }
    }
}

static void
on_entered (CspSiteTable *self)
{
  guint transmitter = g_array_index (self->edited_transmitters, guint32, 0);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  const CspRoster *roster = csp_workspace_get_roster (self->workspace);
  g_autofree char *before = transmitter < roster->project->network->n
                                ? csp_roster_format (roster, transmitter, self->edited->attribute)
                                : g_strdup (text);
  g_autoptr (GError) error = NULL;

  if (g_str_equal (text, before)
      || csp_workspace_edit_attribute (self->workspace, self->edited_transmitters, self->edited->attribute, text,
                                       &error))
    gtk_popover_popdown (GTK_POPOVER (self->editor));
  else
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
scroll_to_selection (CspSiteTable *self)
{
  const GArray *selection = csp_workspace_get_situation (self->workspace)->map.selection;
  gint single = selection->len == 1 ? (gint) g_array_index (selection, guint32, 0) : -1;
  gint position = single >= 0 && single != self->followed ? csp_site_rows_get_position (self->rows, single) : -1;
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view));

  self->followed = single;
  if (position >= 0)
    {
      gdouble row_height = gtk_adjustment_get_upper (scroll) / g_list_model_get_n_items (G_LIST_MODEL (self->rows));

      gtk_adjustment_clamp_page (scroll, position * row_height, (position + 1) * row_height);
    }
}

static void
update (CspSiteTable *self)
{
  const CspRoster *roster = csp_workspace_get_roster (self->workspace);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  for (CspAttribute attribute = 0; attribute < CSP_N_ATTRIBUTES; attribute++)
    {
      gtk_column_view_column_set_title (self->columns[attribute].column, csp_roster_title (roster, attribute));
      gtk_column_view_column_set_visible (self->columns[attribute].column, csp_roster_shows (roster, attribute));
    }
  csp_site_rows_update (self->rows);
  g_hash_table_foreach (self->cells, fill_cell, NULL);
  scroll_to_selection (self);
}

static void
add_column (CspSiteTable *self, CspAttribute attribute)
{
  Column *column = &self->columns[attribute];
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) widget = gtk_column_view_column_new (NULL, factory);
  g_autoptr (GtkSorter) sorter = GTK_SORTER (gtk_custom_sorter_new (note_asked, column, NULL));

  *column = (Column){ self, attribute, widget };
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), column);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), column);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), column);
  g_object_set (widget, "sorter", sorter, "resizable", TRUE, "expand", TRUE, NULL);
  gtk_column_view_append_column (self->view, widget);
}

static gboolean
csp_site_table_grab_focus (GtkWidget *widget)
{
  return gtk_widget_child_focus (gtk_widget_get_last_child (GTK_WIDGET (CSP_SITE_TABLE (widget)->view)),
                                 GTK_DIR_TAB_FORWARD);
}

static void
csp_site_table_dispose (GObject *object)
{
  CspSiteTable *self = CSP_SITE_TABLE (object);

  g_clear_pointer (&self->editor, gtk_widget_unparent);
  G_OBJECT_CLASS (csp_site_table_parent_class)->dispose (object);
}

static void
csp_site_table_finalize (GObject *object)
{
  CspSiteTable *self = CSP_SITE_TABLE (object);

  g_object_unref (self->rows);
  g_object_unref (self->workspace);
  g_hash_table_unref (self->cells);
  g_array_unref (self->edited_transmitters);
  G_OBJECT_CLASS (csp_site_table_parent_class)->finalize (object);
}

static void
csp_site_table_class_init (CspSiteTableClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = csp_site_table_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = csp_site_table_grab_focus;
  G_OBJECT_CLASS (klass)->finalize = csp_site_table_finalize;
}

static void
csp_site_table_init (CspSiteTable *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->cells = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->edited_transmitters = csp_selection_new (0, 1);
  self->followed = -1;
  self->view = GTK_COLUMN_VIEW (gtk_column_view_new (NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "data-table");
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "numeric");
  csp_set_accessible_name (GTK_WIDGET (self->view), _ ("Transmitters"));
  for (CspAttribute attribute = 0; attribute < CSP_N_ATTRIBUTES; attribute++)
    add_column (self, attribute);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));

  self->entry = gtk_entry_new ();
  self->editor = g_object_new (GTK_TYPE_POPOVER, "child", self->entry, "position", GTK_POS_TOP, NULL);
  gtk_widget_set_parent (self->editor, GTK_WIDGET (self));

  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (click), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self->view), GTK_EVENT_CONTROLLER (click));
  csp_listen (click, "pressed", G_CALLBACK (on_pressed), self);
  csp_listen (click, "end", G_CALLBACK (on_press_ended), self);
  csp_listen (self->view, "activate", G_CALLBACK (on_row_activated), self);
  csp_listen (self->entry, "activate", G_CALLBACK (on_entered), self);
  csp_listen (gtk_column_view_get_sorter (self->view), "changed", G_CALLBACK (on_sorter_changed), self);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
}

GtkWidget *
csp_site_table_new (CspWorkspace *workspace)
{
  CspSiteTable *self = g_object_new (CSP_TYPE_SITE_TABLE, NULL);

  self->workspace = g_object_ref (workspace);
  self->rows = csp_site_rows_new (workspace);
  gtk_column_view_set_model (self->view, GTK_SELECTION_MODEL (self->rows));
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
