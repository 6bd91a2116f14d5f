#include "csp-site-table.h"

#include "csp-breakdown-list.h"
#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-selection.h"

#define NARROW_CHARS 5
#define WIDE_CHARS 11
#define MAX_OWN_COLUMNS 24 /* each costs some 200 widgets; Find looks in all */

/* The columns are the name, the channels, the coverage, the other attributes, and those of the site list. */
#define COVERAGE_COLUMN (CSP_ATTRIBUTE_CHANNELS + 1)
#define FIRST_OWN_COLUMN (CSP_N_ATTRIBUTES + 1)

struct _CspSiteTable
{
  AdwBin parent_instance;
  CspInquiry *inquiry;
  CspWorkspace *workspace;
  CspGrid *grid;
  /* What the rows were last arranged for. */
  CspNetwork *network;
  CspPlan *plan;
  CspBreakdown *breakdown;

  GtkWidget *editor, *entry;
  CspAttribute edited;
  GArray *edited_transmitters;
};

G_DEFINE_FINAL_TYPE (CspSiteTable, csp_site_table, ADW_TYPE_BIN)

/* CSP_N_ATTRIBUTES for a column that shows none. */
static CspAttribute
attribute_of (guint column)
{
  if (column == COVERAGE_COLUMN || column >= FIRST_OWN_COLUMN)
    return CSP_N_ATTRIBUTES;
  return column > COVERAGE_COLUMN ? column - 1 : column;
}

static const CspRoster *
roster_of (CspSiteTable *self)
{
  return csp_workspace_get_roster (self->workspace);
}

static guint
count_transmitters (gpointer owner)
{
  return roster_of (owner)->project->network->n;
}

static const char *
own_text (CspSiteTable *self, guint transmitter, guint column)
{
  return csp_attributes_get (roster_of (self)->project->network->transmitters[transmitter].attributes,
                             column - FIRST_OWN_COLUMN);
}

static gdouble
number_of (gpointer owner, guint transmitter, guint column)
{
  const CspBreakdown *breakdown = csp_inquiry_get_breakdown (CSP_SITE_TABLE (owner)->inquiry);
  gdouble number;

  if (column == COVERAGE_COLUMN)
    return breakdown != NULL ? g_array_index (breakdown->cells, CspShareFigures, transmitter).coverage_percent : NAN;
  if (column >= FIRST_OWN_COLUMN)
    return csp_read_typed_number (own_text (owner, transmitter, column), &number) ? number : NAN;
  return csp_roster_number (roster_of (owner), transmitter, attribute_of (column));
}

static char *
format_cell (gpointer owner, guint transmitter, guint column)
{
  if (column == COVERAGE_COLUMN)
    return csp_format_coverage (number_of (owner, transmitter, column));
  if (column >= FIRST_OWN_COLUMN)
    return g_strdup (own_text (owner, transmitter, column));
  return csp_roster_format (roster_of (owner), transmitter, attribute_of (column));
}

static void
on_picked (CspSiteTable *self, GArray *transmitters)
{
  csp_workspace_select (self->workspace, g_array_ref (transmitters));
}

static void
on_activated (CspSiteTable *self, const CspGridCell *cell)
{
  guint column = cell->column >= 0 ? (guint) cell->column : CSP_ATTRIBUTE_CHANNELS;
  g_autofree char *text = format_cell (self, cell->record, column);
  GdkRectangle place;

  if (attribute_of (column) == CSP_N_ATTRIBUTES || !csp_grid_locate (self->grid, cell, column, &place))
    return;
  self->edited = attribute_of (column);
  g_array_index (self->edited_transmitters, guint32, 0) = cell->record;
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  csp_set_accessible_name (self->entry, csp_roster_title (roster_of (self), self->edited));
  gtk_popover_set_pointing_to (GTK_POPOVER (self->editor), &place);
  gtk_popover_popup (GTK_POPOVER (self->editor));
  gtk_widget_grab_focus (self->entry);
}

static void
on_entered (CspSiteTable *self)
{
  guint transmitter = g_array_index (self->edited_transmitters, guint32, 0);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autofree char *before = transmitter < count_transmitters (self)
                                ? csp_roster_format (roster_of (self), transmitter, self->edited)
                                : g_strdup (text);
  g_autoptr (GError) error = NULL;

  if (g_str_equal (text, before)
      || csp_workspace_edit_attribute (self->workspace, self->edited_transmitters, self->edited, text, &error))
    gtk_popover_popdown (GTK_POPOVER (self->editor));
  else
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
set_columns (CspSiteTable *self)
{
  const CspRoster *roster = roster_of (self);
  const CspNetwork *network = roster->project->network;
  guint n_columns = FIRST_OWN_COLUMN + MIN (network->n_attributes, MAX_OWN_COLUMNS);

  for (guint column = 0; column < n_columns; column++)
    {
      CspAttribute attribute = attribute_of (column);
      gboolean is_wide = attribute == CSP_ATTRIBUTE_ID || attribute == CSP_ATTRIBUTE_ANTENNA
                         || attribute == CSP_ATTRIBUTE_X || attribute == CSP_ATTRIBUTE_Y;

      if (column == COVERAGE_COLUMN)
        csp_grid_set_column (self->grid, column, _ ("Coverage"), WIDE_CHARS - 3);
      else if (column >= FIRST_OWN_COLUMN)
        csp_grid_set_column (self->grid, column, network->attribute_names[column - FIRST_OWN_COLUMN], WIDE_CHARS);
      else
        csp_grid_set_column (self->grid, column,
                             csp_roster_shows (roster, attribute) ? csp_roster_title (roster, attribute) : NULL,
                             is_wide ? WIDE_CHARS : NARROW_CHARS);
    }
  csp_grid_cut_columns (self->grid, n_columns);
}

static gboolean
is_order_outdated (CspSiteTable *self, const CspMap *map)
{
  guint column = csp_grid_get_sort_column (self->grid);
  gboolean by_plan =
      attribute_of (column) == CSP_ATTRIBUTE_CHANNELS || attribute_of (column) == CSP_ATTRIBUTE_FREQUENCIES;
  const CspBreakdown *breakdown = csp_inquiry_get_breakdown (self->inquiry);

  return self->network != map->network || (by_plan && self->plan != map->plan)
         || (column == COVERAGE_COLUMN && breakdown != NULL && breakdown != self->breakdown);
}

static void
forget (CspSiteTable *self)
{
  g_clear_pointer (&self->network, csp_network_unref);
  g_clear_pointer (&self->plan, csp_plan_unref);
  g_clear_pointer (&self->breakdown, csp_breakdown_unref);
}

static void
update (CspSiteTable *self)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  set_columns (self);
  if (is_order_outdated (self, map) && !csp_document_is_previewing (csp_workspace_get_document (self->workspace)))
    {
      forget (self);
      self->network = csp_network_ref (map->network);
      self->plan = csp_plan_ref (map->plan);
      self->breakdown = csp_breakdown_ref (csp_inquiry_get_breakdown (self->inquiry));
      csp_grid_reload (self->grid);
    }
  else
    csp_grid_refill (self->grid);
  csp_grid_select (self->grid, map->selection);
}

static void
csp_site_table_dispose (GObject *object)
{
  g_clear_pointer (&CSP_SITE_TABLE (object)->editor, gtk_widget_unparent);
  G_OBJECT_CLASS (csp_site_table_parent_class)->dispose (object);
}

static void
csp_site_table_finalize (GObject *object)
{
  CspSiteTable *self = CSP_SITE_TABLE (object);

  forget (self);
  g_object_unref (self->inquiry);
  g_array_unref (self->edited_transmitters);
  G_OBJECT_CLASS (csp_site_table_parent_class)->finalize (object);
}

static void
csp_site_table_class_init (CspSiteTableClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = csp_site_table_dispose;
  G_OBJECT_CLASS (klass)->finalize = csp_site_table_finalize;
}

static void
csp_site_table_init (CspSiteTable *self)
{
  self->edited_transmitters = csp_selection_new (0, 1);
  self->entry = gtk_entry_new ();
  self->editor = g_object_new (GTK_TYPE_POPOVER, "child", self->entry, "position", GTK_POS_TOP, NULL);
  csp_listen (self->entry, "activate", G_CALLBACK (on_entered), self);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
}

GtkWidget *
csp_site_table_new (CspInquiry *inquiry)
{
  static const CspGridSource source = { count_transmitters, format_cell, number_of };
  CspSiteTable *self = g_object_new (CSP_TYPE_SITE_TABLE, NULL);

  self->inquiry = g_object_ref (inquiry);
  self->workspace = csp_inquiry_get_workspace (inquiry);
  self->grid = csp_grid_new (_ ("Transmitters"), &source, self);
  csp_grid_set_placeholder (self->grid, _ ("There are no transmitters yet"));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
  gtk_widget_set_parent (self->editor, GTK_WIDGET (self));
  csp_listen (self->grid, "picked", G_CALLBACK (on_picked), self);
  csp_listen (self->grid, "activated", G_CALLBACK (on_activated), self);
  csp_listen (inquiry, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
