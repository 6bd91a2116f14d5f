#include "csp-grid.h"

#include "csp-controls.h"
#include "csp-error.h"
#include "csp-text-row.h"

typedef struct
{
  CspGrid *grid;
  guint index, min_chars;
  GtkColumnViewColumn *widget;
} Column;

typedef struct
{
  const Column *column;
  GtkListItem *item;
} Cell;

struct _CspGrid
{
  AdwBin parent_instance;
  const CspGridSource *source;
  gpointer owner;
  CspGridRows *rows;
  GtkColumnView *view;
  GtkLabel *placeholder;
  GPtrArray *columns;  /* of Column */
  GHashTable *cells;   /* each GtkInscription that shows a row, to its Cell */
  const Column *asked; /* see on_sorter_changed() */
  const Column *held;  /* under the pointer while its button is down, or NULL */
  CspGridOrder order;
  char *filter, *why_empty;
  GArray *followed; /* the selection that was last scrolled to */
  gboolean is_picking, wants_focus, has_lost_focus;
  guint scrolling; /* a tick callback, or 0 */
};

G_DEFINE_FINAL_TYPE (CspGrid, csp_grid, ADW_TYPE_BIN)

static void
fill_cell (gpointer inscription, gpointer value, gpointer data)
{
  CspGrid *self = data;
  const Cell *cell = value;
  gint record = csp_grid_rows_get_record (self->rows, gtk_list_item_get_position (cell->item));
  g_autofree char *text = record >= 0 ? self->source->format (self->owner, record, cell->column->index) : g_strdup ("");

  csp_set_inscription (inscription, text);
}

static void
on_setup (const Column *column, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_INSCRIPTION, "min-chars", column->min_chars, "text-overflow",
                                               GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void
on_bind (const Column *column, GtkListItem *item)
{
  Cell *cell = g_memdup2 (&(Cell){ column, item }, sizeof (Cell));

  g_hash_table_insert (column->grid->cells, gtk_list_item_get_child (item), cell);
  fill_cell (gtk_list_item_get_child (item), cell, column->grid);
}

static void
on_unbind (const Column *column, GtkListItem *item)
{
  g_hash_table_remove (column->grid->cells, gtk_list_item_get_child (item));
}

static gint
note_asked (G_GNUC_UNUSED gconstpointer a, G_GNUC_UNUSED gconstpointer b, gpointer data)
{
  const Column *column = data;

  column->grid->asked = column;
  return GTK_ORDERING_SMALLER;
}

/* Before GTK 4.10 the view does not say what it sorts by. One comparison shows which column it asks, and whether it
 * turns the answer round. The rows then sort themselves, which is far quicker than through objects. */
static void
on_sorter_changed (CspGrid *self, G_GNUC_UNUSED GtkSorterChange change, GtkSorter *sorter)
{
  GtkOrdering answer = gtk_sorter_compare (sorter, self, self->rows);

  if (answer == GTK_ORDERING_EQUAL)
    return;
  self->order.column = self->asked->index;
  self->order.descending = answer == GTK_ORDERING_LARGER;
  csp_grid_reload (self);
}

/* NULL if it is not on screen. */
static GtkWidget *
find_cell (CspGrid *self, guint position, guint column)
{
  GHashTableIter cells;
  gpointer inscription, value;

  g_hash_table_iter_init (&cells, self->cells);
  while (g_hash_table_iter_next (&cells, &inscription, &value))
    if (((Cell *) value)->column->index == column && gtk_list_item_get_position (((Cell *) value)->item) == position)
      return inscription;
  return NULL;
}

static void
on_row_activated (CspGrid *self, guint position)
{
  gint record = csp_grid_rows_get_record (self->rows, position);

  if (record >= 0)
    g_signal_emit_by_name (self, "activated",
                           &(CspGridCell){ record, self->held != NULL ? (gint) self->held->index : -1, position });
}

/* The row counts clicks by itself too, and on a busy machine either may miss a double click that the other sees. */
static void
on_pressed (CspGrid *self, gint n_presses, gdouble x, gdouble y, GtkGesture *gesture)
{
  csp_apply_typing (GTK_WIDGET (self));

  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);

  /* The padding of a cell is part of it. */
  if (picked != NULL && !GTK_IS_INSCRIPTION (picked))
    picked = gtk_widget_get_first_child (picked);

  const Cell *cell = g_hash_table_lookup (self->cells, picked);

  self->held = cell != NULL ? cell->column : NULL;
  if (n_presses == 2 && cell != NULL)
    {
      gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
      on_row_activated (self, gtk_list_item_get_position (cell->item));
    }
}

static void
on_press_ended (CspGrid *self)
{
  self->held = NULL;
}

static void
on_picked (CspGrid *self, GArray *records)
{
  self->is_picking = TRUE;
  g_signal_emit_by_name (self, "picked", records);
  self->is_picking = FALSE;
}

/* Rows have their places only after a layout, so this waits for one. */
static gboolean
scroll_to_selection (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  CspGrid *self = CSP_GRID (widget);
  GtkWidget *list = gtk_widget_get_last_child (GTK_WIDGET (self->view));
  gint position = csp_grid_rows_find_selected (self->rows);

  if (gtk_widget_get_height (list) == 0)
    return G_SOURCE_CONTINUE;
  if (position >= 0)
    gtk_widget_activate_action (list, "list.scroll-to-item", "u", position);

  GtkWidget *cell = self->wants_focus ? find_cell (self, MAX (position, 0), 0) : NULL;

  if (cell != NULL)
    gtk_widget_grab_focus (gtk_widget_get_parent (gtk_widget_get_parent (cell)));
  self->wants_focus = FALSE;
  self->scrolling = 0;
  return G_SOURCE_REMOVE;
}

static void
scroll_soon (CspGrid *self)
{
  if (self->scrolling == 0)
    self->scrolling = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_selection, NULL, NULL);
}

static gboolean
csp_grid_grab_focus (GtkWidget *widget)
{
  CSP_GRID (widget)->wants_focus = TRUE;
  scroll_soon (CSP_GRID (widget));
  return TRUE;
}

static void
show_placeholder (CspGrid *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->placeholder), g_list_model_get_n_items (G_LIST_MODEL (self->rows)) == 0);
  csp_set_label (self->placeholder,
                 self->source->count (self->owner) > 0 ? _ ("Nothing matches the filter") : self->why_empty);
}

void
csp_grid_set_column (CspGrid *self, guint column, const char *title, guint min_chars)
{
  if (column == self->columns->len)
    {
      Column *added = g_new (Column, 1);
      GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
      g_autoptr (GtkColumnViewColumn) widget = gtk_column_view_column_new (NULL, factory);
      g_autoptr (GtkSorter) sorter = GTK_SORTER (gtk_custom_sorter_new (note_asked, added, NULL));

      *added = (Column){ self, column, min_chars, widget };
      g_ptr_array_add (self->columns, added);
      g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), added);
      g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), added);
      g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), added);
      g_object_set (widget, "sorter", sorter, "resizable", TRUE, "expand", TRUE, NULL);
      gtk_column_view_append_column (self->view, widget);
    }
  gtk_column_view_column_set_title (((Column *) self->columns->pdata[column])->widget, title);
  gtk_column_view_column_set_visible (((Column *) self->columns->pdata[column])->widget, title != NULL);
}

void
csp_grid_cut_columns (CspGrid *self, guint n)
{
  for (guint column = n; column < self->columns->len; column++)
    csp_grid_set_column (self, column, NULL, 0);
}

void
csp_grid_refill (CspGrid *self)
{
  g_hash_table_foreach (self->cells, fill_cell, self);
}

/* GTK 4.8 leaves the focus on a row that is gone, where keys reach nothing. It comes back with the next rows. */
static void
mind_focus (CspGrid *self, GtkRoot *root, GtkWidget *focused_row)
{
  if (focused_row != NULL && !gtk_widget_is_ancestor (focused_row, GTK_WIDGET (self)))
    {
      gtk_root_set_focus (root, NULL);
      self->has_lost_focus = TRUE;
    }
  if (self->has_lost_focus && g_list_model_get_n_items (G_LIST_MODEL (self->rows)) > 0)
    {
      self->has_lost_focus = FALSE;
      if (gtk_root_get_focus (root) == NULL)
        gtk_widget_grab_focus (GTK_WIDGET (self));
    }
}

void
csp_grid_reload (CspGrid *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;
  g_autoptr (GtkWidget) focused_row =
      focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self)) ? g_object_ref (focus) : NULL;

  self->order.filter = self->filter;
  self->order.n_columns = self->columns->len;
  csp_grid_rows_arrange (self->rows, &self->order);
  csp_grid_refill (self);
  show_placeholder (self);
  if (root != NULL)
    mind_focus (self, root, focused_row);
}

guint
csp_grid_get_sort_column (CspGrid *self)
{
  return self->order.column;
}

void
csp_grid_set_filter (CspGrid *self, const char *filter)
{
  if (g_str_equal (filter, self->filter))
    return;
  g_free (self->filter);
  self->filter = g_strdup (filter);
  csp_grid_reload (self);
}

void
csp_grid_set_placeholder (CspGrid *self, const char *text)
{
  g_free (self->why_empty);
  self->why_empty = g_strdup (text);
  show_placeholder (self);
}

void
csp_grid_select (CspGrid *self, GArray *records)
{
  g_autoptr (GArray) before = self->followed;

  self->followed = g_array_ref (records);
  csp_grid_rows_select (self->rows, records);
  if (records != before && !self->is_picking)
    scroll_soon (self);
}

gboolean
csp_grid_locate (CspGrid *self, const CspGridCell *cell, guint column, GdkRectangle *place)
{
  GtkWidget *inscription = find_cell (self, cell->position, column);
  graphene_rect_t bounds;

  if (inscription == NULL || !gtk_widget_compute_bounds (inscription, GTK_WIDGET (self), &bounds))
    return FALSE;
  *place = (GdkRectangle){ (gint) bounds.origin.x, (gint) bounds.origin.y, (gint) bounds.size.width,
                           (gint) bounds.size.height };
  return TRUE;
}

static void
csp_grid_finalize (GObject *object)
{
  CspGrid *self = CSP_GRID (object);

  g_object_unref (self->rows);
  g_hash_table_unref (self->cells);
  g_ptr_array_unref (self->columns);
  g_clear_pointer (&self->followed, g_array_unref);
  g_free (self->filter);
  g_free (self->why_empty);
  G_OBJECT_CLASS (csp_grid_parent_class)->finalize (object);
}

static void
csp_grid_class_init (CspGridClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_grid_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = csp_grid_grab_focus;
  g_signal_new ("picked", CSP_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("activated", CSP_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
csp_grid_init (CspGrid *self)
{
  GtkGesture *click = gtk_gesture_click_new ();
  GtkWidget *overlay = gtk_overlay_new ();

  self->cells = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->columns = g_ptr_array_new_with_free_func (g_free);
  self->filter = g_strdup ("");
  self->why_empty = g_strdup ("");
  self->order.column = CSP_UNSORTED;
  self->view = GTK_COLUMN_VIEW (gtk_column_view_new (NULL));
  self->placeholder = g_object_new (GTK_TYPE_LABEL, "can-target", FALSE, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                    "margin-top", 24, "margin-start", 12, "margin-end", 12, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->placeholder), "dim-label");
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "data-table");
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "numeric");
  gtk_overlay_set_child (GTK_OVERLAY (overlay),
                         g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "vexpand", TRUE, NULL));
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), GTK_WIDGET (self->placeholder));
  adw_bin_set_child (ADW_BIN (self), overlay);

  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (click), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self->view), GTK_EVENT_CONTROLLER (click));
  csp_listen (click, "pressed", G_CALLBACK (on_pressed), self);
  csp_listen (click, "end", G_CALLBACK (on_press_ended), self);
  csp_listen (self->view, "activate", G_CALLBACK (on_row_activated), self);
  csp_listen (gtk_column_view_get_sorter (self->view), "changed", G_CALLBACK (on_sorter_changed), self);
}

CspGrid *
csp_grid_new (const char *name, const CspGridSource *source, gpointer owner)
{
  CspGrid *self = g_object_new (CSP_TYPE_GRID, NULL);

  self->source = source;
  self->owner = owner;
  self->rows = csp_grid_rows_new (source, owner);
  csp_set_accessible_name (GTK_WIDGET (self->view), name);
  gtk_column_view_set_model (self->view, GTK_SELECTION_MODEL (self->rows));
  csp_listen (self->rows, "picked", G_CALLBACK (on_picked), self);
  return self;
}
