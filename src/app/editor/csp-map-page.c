#include "csp-map-page.h"

#include "csp-controls.h"
#include "csp-drawer.h"
#include "csp-edit-actions.h"
#include "csp-finder.h"
#include "csp-map-style.h"
#include "csp-profile-strip.h"
#include "csp-selection.h"

#define ZOOM_STEP 1.5
#define DRAWER_HEIGHT_PX 215
#define NAMING_MS 200

struct _CspMapPage
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  GActionMap *actions;
  CspMapStyle *style;
  guint naming_source;
  CspTools *tools;
  CspEditActions *edit_actions;
  gint revealed; /* the selected transmitter that was last brought into view, or -1 */

  CspMapView *view;
  GtkWidget *profile; /* NULL until it is first wanted */
  GtkPaned *paned;
  GtkInscription *readout, *position, *place;
  GtkLabel *count;
  GtkMenuButton *layers_button, *find_button;
  GtkPopover *context_menu;
};

G_DEFINE_FINAL_TYPE (CspMapPage, csp_map_page, ADW_TYPE_BIN)

static const char *const tool_names[CSP_N_TOOLS] = { "move", "select", "add", "mast", "erase", "region" };

static void
update_readout (CspMapPage *self)
{
  const char *readout = csp_map_view_get_readout (self->view);
  const char *text = *readout != '\0' ? readout : csp_tools_get_hint (self->tools);

  csp_set_inscription (self->readout, text);
}

/* As finely as a pixel allows: in the user's own coordinates, in degrees, and the height of the ground. */
static char *
describe_position (CspMapPage *self, CspXY at)
{
  CspGeography *geography = csp_map_geography (csp_map_view_get_map (self->view));
  CspProjection *own = csp_workspace_get_roster (self->workspace)->projection;
  gdouble pixel = 1 / csp_map_view_get_viewport (self->view)->scale;
  gdouble height_m =
      geography != NULL && geography->terrain != NULL ? csp_raster_value_at (geography->terrain, at) : NAN;
  gint decimals = (gint) MAX (ceil (-log10 (pixel)), 0);
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  CspXY shown;

  if (!csp_projection_is_in_degrees (own) && csp_projection_from_plane (own, at, &shown))
    g_ptr_array_add (parts, g_strdup_printf ("x %.*f  y %.*f", decimals, shown.x, decimals, shown.y));
  if (geography != NULL && csp_geography_to_degrees (geography, at, &shown))
    g_ptr_array_add (parts, csp_degrees_format (shown, pixel / (CSP_EARTH_RADIUS_KM * 1000 * CSP_RADIANS_PER_DEGREE)));
  if (isfinite (height_m))
    g_ptr_array_add (parts, g_strdup_printf (_ ("ground %.0f m"), height_m));
  return parts->len > 0 ? g_strjoinv (" · ", (GStrv) parts->pdata) : g_strdup ("");
}

static void
update_position (CspMapPage *self)
{
  CspXY at;
  g_autofree char *text = csp_map_view_get_probed (self->view, &at) ? describe_position (self, at) : g_strdup ("");

  csp_set_inscription (self->position, text);
}

static void
name_place (gpointer data)
{
  CspMapPage *self = data;
  CspGeography *geography = csp_map_geography (csp_map_view_get_map (self->view));
  g_autofree char *name =
      geography != NULL
          ? csp_geography_name_place (geography, csp_viewport_box (csp_map_view_get_viewport (self->view), 0))
          : NULL;

  self->naming_source = 0;
  csp_set_inscription (self->place, name != NULL ? name : "");
}

static void
on_view_refreshed (CspMapPage *self)
{
  if (self->naming_source == 0 && csp_map_view_get_map (self->view)->network != NULL)
    self->naming_source = g_timeout_add_once (NAMING_MS, name_place, self);
}

static void
on_reset (CspMapPage *self)
{
  g_action_change_state (g_action_map_lookup_action (self->actions, "tiles"), g_variant_new_boolean (FALSE));
  csp_map_view_pin (self->view, NULL);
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

  csp_map_style_apply (self->style, &map);
  csp_map_view_set_map (self->view, &map);
  if (has_new_region)
    csp_map_view_fit (self->view);
  update_count (self, &map);
  if (single >= 0 && single != self->revealed && !gtk_widget_has_focus (GTK_WIDGET (self->view)))
    csp_map_view_reveal (self->view, map.network->transmitters[single].at);
  if (single != self->revealed)
    csp_map_view_pin (self->view, NULL);
  self->revealed = single;
}

static void
on_style_changed (CspMapPage *self)
{
  csp_workspace_want_constraints (self->workspace,
                                  (csp_map_style_get_layers (self->style) & CSP_LAYER_CONSTRAINTS) != 0);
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

/* Shows the list called @name, or hides the lists for NULL. They are made when they are first wanted, which spares the
 * start their thousands of cells. */
static void
set_list (CspMapPage *self, const char *name)
{
  GtkWidget *drawer = gtk_paned_get_end_child (self->paned);

  if (drawer == NULL)
    {
      drawer = csp_drawer_new (self->workspace, self->view);
      gtk_widget_set_size_request (drawer, -1, DRAWER_HEIGHT_PX);
      gtk_paned_set_end_child (self->paned, drawer);
    }
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  gtk_widget_set_visible (drawer, name != NULL);
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, "table")),
                             g_variant_new_boolean (name != NULL));
  if (name != NULL)
    csp_drawer_show (CSP_DRAWER (drawer), name);
}

static void
toggle_table (CspMapPage *self)
{
  GtkWidget *drawer = gtk_paned_get_end_child (self->paned);

  set_list (self, drawer == NULL || !gtk_widget_get_visible (drawer) ? "transmitters" : NULL);
}

static void
bring_up (CspMapPage *self)
{
  g_action_group_activate_action (G_ACTION_GROUP (self->actions), "view", g_variant_new_string ("map"));
}

static void
show_list (CspMapPage *self, GVariant *name)
{
  bring_up (self);
  set_list (self, g_variant_get_string (name, NULL));
}

static void
find (CspMapPage *self)
{
  bring_up (self);
  gtk_menu_button_popup (self->find_button);
}

static void
toggle_profile (CspMapPage *self, G_GNUC_UNUSED GVariant *parameter, GSimpleAction *action)
{
  gboolean shown = self->profile == NULL || !gtk_widget_get_visible (self->profile);
  GtkWidget *map_box = gtk_widget_get_parent (GTK_WIDGET (self->view));

  if (self->profile == NULL)
    {
      self->profile = csp_profile_strip_new (self->view);
      gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (map_box)), self->profile, map_box);
    }
  gtk_widget_set_visible (self->profile, shown);
  g_simple_action_set_state (action, g_variant_new_boolean (shown));
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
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
  g_clear_object (&self->style);
  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data (self->view, self);
  g_clear_handle_id (&self->naming_source, g_source_remove);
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
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, position);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, place);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, count);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, layers_button);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, find_button);
  gtk_widget_class_bind_template_child (widget_class, CspMapPage, context_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_secondary_click);
  gtk_widget_class_bind_template_callback (widget_class, update_readout);
}

static void
csp_map_page_init (CspMapPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (self->context_menu), csp_find_menu ("edit-menu"));
  self->revealed = -1;
}

CspMapPage *
csp_map_page_new (CspWorkspace *workspace, GActionMap *actions)
{
  static const CspActionEntry commands[] = {
    { "tool", .run = G_CALLBACK (choose_tool), .parameter_type = "s", .state = "'move'" },
    { "table", .run = G_CALLBACK (toggle_table), .state = "false" },
    { "list", .run = G_CALLBACK (show_list), .parameter_type = "s" },
    { "find", .run = G_CALLBACK (find) },
    { "profile", .run = G_CALLBACK (toggle_profile), .state = "false" },
    { "zoom-in", .run = G_CALLBACK (zoom_in) },
    { "zoom-out", .run = G_CALLBACK (zoom_out) },
    { "zoom-fit", .run = G_CALLBACK (zoom_fit) },
    { 0 },
  };
  CspMapPage *self = g_object_new (CSP_TYPE_MAP_PAGE, NULL);

  self->workspace = g_object_ref (workspace);
  self->tools = csp_tools_new (self->view, workspace);
  self->edit_actions = csp_edit_actions_new (actions, workspace, self->view, self->tools);
  csp_add_actions (actions, commands, self);
  self->actions = actions;
  gtk_menu_button_set_popover (self->find_button, csp_finder_new (workspace, self->view));
  self->style = csp_map_style_new (actions, self->view, self->layers_button);
  csp_listen (self->style, "changed", G_CALLBACK (on_style_changed), self);
  csp_listen (self->view, "probed", G_CALLBACK (update_position), self);
  csp_listen (self->view, "refreshed", G_CALLBACK (on_view_refreshed), self);
  csp_listen (workspace, "reset", G_CALLBACK (on_reset), self);
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  on_style_changed (self);
  update_readout (self);
  return self;
}

CspMapView *
csp_map_page_get_view (CspMapPage *self)
{
  return self->view;
}
