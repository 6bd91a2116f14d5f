#include "csp-map-style.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-settings.h"
#include "csp-tile-dialog.h"
#include "csp-tile-layer.h"

#define LEAST_OPACITY 0.1
#define OPACITY_STEP 0.05

struct _CspMapStyle
{
  GObject parent_instance;
  GSettings *settings;
  GActionMap *actions;
  CspMapView *view;
  GtkMenuButton *button;
  GtkRange *opacity_scale;
  CspTileLayer *tile_layer;
  gboolean shows_tiles;
  CspShading shading;
  CspLayers layers;
  gdouble opacity;
};

G_DEFINE_FINAL_TYPE (CspMapStyle, csp_map_style, G_TYPE_OBJECT)

static const struct
{
  const char *name, *label;
  CspShading shading;
} shadings[] = {
  { "sir", N_ ("Signal to Interference"), CSP_SHADING_SIR },
  { "level", N_ ("Signal Level"), CSP_SHADING_LEVEL },
  { "server", N_ ("Best Server"), CSP_SHADING_SERVER },
  { "channels", N_ ("Channels"), CSP_SHADING_CHANNELS },
  { "cost", N_ ("Cost"), CSP_SHADING_COST },
  { "none", N_ ("No Shading"), CSP_SHADING_NONE },
};

/* In the order of the bits of CspLayers. Each is a key of the settings, and an action. */
static const char *const layer_names[] = { "show-transmitters", "show-labels",     "show-cells",       "show-reception",
                                           "show-grid",         "show-violations", "show-constraints", "show-witness",
                                           "show-background",   "show-legend",     "show-base-map",    "show-graticule",
                                           "show-relief",       "show-overlays" };

static void
announce (CspMapStyle *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
load (CspMapStyle *self)
{
  g_autofree char *name = g_settings_get_string (self->settings, "shading");
  g_autofree char *source = g_settings_get_string (self->settings, "tile-source");
  g_autofree char *attribution = g_settings_get_string (self->settings, "tile-attribution");
  gsize chosen = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (shadings); i++)
    if (g_str_equal (shadings[i].name, name))
      chosen = i;
  self->shading = shadings[chosen].shading;
  gtk_menu_button_set_label (self->button, _ (shadings[chosen].label));
  self->layers = 0;
  for (guint i = 0; i < G_N_ELEMENTS (layer_names); i++)
    self->layers |= (guint) g_settings_get_boolean (self->settings, layer_names[i]) << i;
  self->opacity = g_settings_get_double (self->settings, "opacity");
  csp_tile_layer_set_source (self->tile_layer, self->shows_tiles ? source : NULL, attribution);
  announce (self);
}

static void
on_view_moved (CspMapStyle *self)
{
  const CspMap *map = csp_map_view_get_map (self->view);

  if (map->network != NULL)
    csp_tile_layer_look (self->tile_layer, csp_map_geography (map), csp_map_view_get_viewport (self->view));
}

static void
on_tiles_switched (CspMapStyle *self, GVariant *state, GSimpleAction *action)
{
  self->shows_tiles = g_variant_get_boolean (state);
  g_simple_action_set_state (action, state);
  load (self);
}

/* A source that is chosen in one window is no consent for another's network. */
static void
on_source_changed (CspMapStyle *self)
{
  g_action_change_state (g_action_map_lookup_action (self->actions, "tiles"), g_variant_new_boolean (FALSE));
}

static void
on_tiles_failed (CspMapStyle *self, const GError *error)
{
  csp_show_toast (GTK_WIDGET (self->view), _ ("No street map: %s"), error->message);
}

static void
choose_tiles (CspMapStyle *self)
{
  csp_tile_dialog_present (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self->view))), self->settings);
}

static gboolean
on_opacity_chosen (CspMapStyle *self, G_GNUC_UNUSED GtkScrollType scroll, gdouble value)
{
  g_settings_set_double (self->settings, "opacity", CLAMP (value, LEAST_OPACITY, 1));
  return GDK_EVENT_PROPAGATE;
}

void
csp_map_style_apply (CspMapStyle *self, CspMap *map)
{
  map->shading = self->shading;
  map->layers = self->layers;
  map->opacity = self->opacity;
  map->tiles = csp_tile_layer_get_tiles (self->tile_layer);
  gtk_range_set_value (self->opacity_scale, csp_map_opacity (map));
  csp_enable_action (self->actions, "tiles", map->network->plane_crs != NULL);
  csp_enable_action (self->actions, "choose-tiles", map->network->plane_crs != NULL);
}

CspLayers
csp_map_style_get_layers (CspMapStyle *self)
{
  return self->layers;
}

static void
csp_map_style_finalize (GObject *object)
{
  g_object_unref (CSP_MAP_STYLE (object)->tile_layer);
  g_object_unref (CSP_MAP_STYLE (object)->settings);
  G_OBJECT_CLASS (csp_map_style_parent_class)->finalize (object);
}

static void
csp_map_style_class_init (CspMapStyleClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_map_style_finalize;
  g_signal_new ("changed", CSP_TYPE_MAP_STYLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
csp_map_style_init (CspMapStyle *self)
{
  self->settings = csp_settings_new ();
  self->tile_layer = csp_tile_layer_new ();
}

static void
add_menu (CspMapStyle *self)
{
  GtkWidget *scale = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, LEAST_OPACITY, 1, OPACITY_STEP);

  self->opacity_scale = GTK_RANGE (scale);
  csp_set_accessible_name (scale, _ ("Opacity of the Shading"));
  csp_listen (scale, "change-value", G_CALLBACK (on_opacity_chosen), self);
  gtk_menu_button_set_menu_model (self->button, csp_find_menu ("layers-menu"));
  gtk_popover_menu_add_child (GTK_POPOVER_MENU (gtk_menu_button_get_popover (self->button)), scale, "opacity");
}

CspMapStyle *
csp_map_style_new (GActionMap *actions, CspMapView *view, GtkMenuButton *button)
{
  CspMapStyle *self = g_object_new (CSP_TYPE_MAP_STYLE, NULL);
  g_autoptr (GSimpleAction) tiles = g_simple_action_new_stateful ("tiles", NULL, g_variant_new_boolean (FALSE));

  self->actions = actions;
  self->view = view;
  self->button = button;
  g_action_map_add_action (actions, G_ACTION (tiles));
  csp_add_actions (actions, (CspActionEntry[]){ { "choose-tiles", .run = G_CALLBACK (choose_tiles) }, { 0 } }, self);
  csp_settings_add_action (self->settings, "shading", actions);
  for (guint i = 0; i < G_N_ELEMENTS (layer_names); i++)
    csp_settings_add_action (self->settings, layer_names[i], actions);
  add_menu (self);
  csp_listen (tiles, "change-state", G_CALLBACK (on_tiles_switched), self);
  csp_listen (self->settings, "changed::tile-source", G_CALLBACK (on_source_changed), self);
  csp_listen (self->settings, "changed", G_CALLBACK (load), self);
  csp_listen (self->tile_layer, "changed", G_CALLBACK (announce), self);
  csp_listen (self->tile_layer, "failed", G_CALLBACK (on_tiles_failed), self);
  csp_listen (view, "refreshed", G_CALLBACK (on_view_moved), self);
  load (self);
  return self;
}
