#include "csp-map-page.h"

#include "csp-controls.h"
#include "csp-edit-actions.h"
#include "csp-selection.h"
#include "csp-settings.h"
#include "csp-site-table.h"

#define ZOOM_STEP 1.5
#define TABLE_HEIGHT_PX 190

struct _CspMapPage
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  GSettings *settings;
  CspTools *tools;
  CspEditActions *edit_actions;
  CspShading shading;
  CspLayers layers;
  gint revealed; /* the selected transmitter that was last brought into view, or -1 */

  CspMapView *view;
  GtkPaned *paned;
  GtkInscription *readout;
  GtkLabel *count;
  GtkMenuButton *layers_button;
  GtkPopover *context_menu;
};

G_DEFINE_FINAL_TYPE (CspMapPage, csp_map_page, ADW_TYPE_BIN)

static const char *const tool_names[CSP_N_TOOLS] = { "move", "select", "add", "erase", "region" };

/* By CspShading. */
static const CspChoice shadings[] = {
  { "none", N_ ("No Shading") },
  { "sir", N_ ("Signal to Interference") },
  { "cost", N_ ("Cost") },
  { "channels", N_ ("Channels") },
};

/* In the order of the bits of CspLayers. Each is a key of the settings, and an action. */
static const char *const layer_names[] = { "show-transmitters", "show-labels",     "show-cells",       "show-reception",
                                           "show-grid",         "show-violations", "show-constraints", "show-witness",
                                           "show-background",   "show-legend" };

static void
update_readout (CspMapPage *self)
{
  const char *readout = csp_map_view_get_readout (self->view);
  const char *text = *readout != '\0' ? readout : csp_tools_get_hint (self->tools);

  gtk_inscription_set_text (self->readout, text);
  csp_set_accessible_name (GTK_WIDGET (self->readout), text);
}

static void
update_count (CspMapPage *self, const CspMap *map)
{
  guint n = map->network->n;
  g_autofree char *text =
      map->selection->len > 0 ? g_strdup_printf (
          ngettext ("%u of %u selected", "%u of %u selected", map->selection->len), map->selection->len, n)
                              : g_strdup_printf (ngettext ("%u transmitter", "%u transmitters", n), n);

  csp_set_label (self->count, text);
}

static void
update (CspMapPage *self)
{
  CspMap map = csp_workspace_get_situation (self->workspace)->map;
  gint single = map.selection->len == 1 ? (gint) g_array_index (map.selection, guint32, 0) : -1;
  const CspNetwork *before = csp_map_view_get_map (self->view)->network;
  /* A region that is being drawn must not move under the pointer. */
  gboolean has_new_region =
      before != NULL && before->region != map.network->region && !csp_tools_is_drawing_region (self->tools);

  map.shading = self->shading;
  map.layers = self->layers;
  csp_map_view_set_map (self->view, &map);
  if (has_new_region)
    csp_map_view_fit (self->view);
  update_count (self, &map);
  if (single >= 0 && single != self->revealed && !gtk_widget_has_focus (GTK_WIDGET (self->view)))
    csp_map_view_reveal (self->view, map.network->transmitters[single].at);
  self->revealed = single;
}

static void
load_style (CspMapPage *self)
{
  g_autofree char *shading = g_settings_get_string (self->settings, "shading");

  for (CspShading i = 0; i < G_N_ELEMENTS (shadings); i++)
    if (g_str_equal (shadings[i].name, shading))
      self->shading = i;
  self->layers = 0;
  for (guint i = 0; i < G_N_ELEMENTS (layer_names); i++)
    self->layers |= (guint) g_settings_get_boolean (self->settings, layer_names[i]) << i;
  gtk_menu_button_set_label (self->layers_button, _ (shadings[self->shading].label));
  csp_workspace_want_constraints (self->workspace, (self->layers & CSP_LAYER_CONSTRAINTS) != 0);
}

static void
choose_tool (CspMapPage *self, GVariant *name, GSimpleAction *action)
{
  for (CspTool tool = 0; tool < CSP_N_TOOLS; tool++)
    if (g_str_equal (tool_names[tool], g_variant_get_string (name, NULL)))
      {
        csp_tools_choose (self->tools, tool);
        g_simple_action_set_state (action, name);
      }
  update_readout (self);
}

/* The table is made when it is first wanted, which spares the start its thousands of cells. */
static void
toggle_table (CspMapPage *self, G_GNUC_UNUSED GVariant *parameter, GSimpleAction *action)
{
  GtkWidget *table = gtk_paned_get_end_child (self->paned);
  gboolean shown = table == NULL || !gtk_widget_get_visible (table);

  if (table == NULL)
    {
      table = csp_site_table_new (self->workspace);
      gtk_widget_set_size_request (table, -1, TABLE_HEIGHT_PX);
      gtk_paned_set_end_child (self->paned, table);
    }
  gtk_widget_set_visible (table, shown);
  g_simple_action_set_state (action, g_variant_new_boolean (shown));
  gtk_widget_grab_focus (shown ? table : GTK_WIDGET (self->view));
}

static void
zoom_in (CspMapPage *self)
{
  csp_map_view_zoom (self->view, ZOOM_STEP);
}

static void
zoom_out (CspMapPage *self)
{
  csp_map_view_zoom (self->view, 1 / ZOOM_STEP);
}

static void
zoom_fit (CspMapPage *self)
{
  csp_map_view_fit (self->view);
}

static void
on_secondary_click (CspMapPage *self, G_GNUC_UNUSED gint n_presses, gdouble x, gdouble y)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;
  gint transmitter = csp_map_view_pick (self->view, (CspXY){ x, y });

  if (transmitter >= 0 && (guint) transmitter < map->network->n
      && !csp_selection_contains (map->selection, transmitter))
    csp_workspace_select (self->workspace, csp_selection_new (transmitter, 1));
  gtk_popover_set_pointing_to (self->context_menu, &(GdkRectangle){ (gint) x, (gint) y, 1, 1 });
  gtk_popover_popup (self->context_menu);
}

static void
csp_map_page_dispose (GObject *object)
{
  CspMapPage *self = CSP_MAP_PAGE (object);

  g_clear_object (&self->edit_actions);
  g_clear_object (&self->tools);
  g_clear_object (&self->settings);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (csp_map_page_parent_class)->dispose (object);
}

static void
csp_map_page_class_init (CspMapPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = csp_map_page_dispose;
  g_type_ensure (CSP_TYPE_MAP_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("map-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, view);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, paned);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, readout);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, count);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, layers_button);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, context_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_secondary_click);
  gtk_widget_class_bind_template_callback (widget_class, update_readout);
}

static void
csp_map_page_init (CspMapPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (self->context_menu), csp_find_menu ("edit-menu"));
  gtk_menu_button_set_menu_model (self->layers_button, csp_find_menu ("layers-menu"));
  self->settings = csp_settings_new ();
  self->revealed = -1;
}

CspMapPage *
csp_map_page_new (CspWorkspace *workspace, GActionMap *actions)
{
  static const CspCommand commands[] = {
    { "tool", .run = G_CALLBACK (choose_tool), .parameter_type = "s", .state = "'move'" },
    { "table", .run = G_CALLBACK (toggle_table), .state = "false" },
    { "zoom-in", .run = G_CALLBACK (zoom_in) },
    { "zoom-out", .run = G_CALLBACK (zoom_out) },
    { "zoom-fit", .run = G_CALLBACK (zoom_fit) },
    { 0 },
  };
  CspMapPage *self = g_object_new (CSP_TYPE_MAP_PAGE, NULL);

  self->workspace = g_object_ref (workspace);
  self->tools = csp_tools_new (self->view, workspace);
  self->edit_actions = csp_edit_actions_new (actions, workspace, self->view, self->tools);
  csp_add_commands (actions, commands, self);
  csp_settings_add_action (self->settings, "shading", actions);
  for (guint i = 0; i < G_N_ELEMENTS (layer_names); i++)
    csp_settings_add_action (self->settings, layer_names[i], actions);
  csp_listen (self->settings, "changed", G_CALLBACK (load_style), self);
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  load_style (self);
  update_readout (self);
  return self;
}

CspMapView *
csp_map_page_get_view (CspMapPage *self)
{
  return self->view;
}
