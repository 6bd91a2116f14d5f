#include "csp-map-view-private.h"

#include "csp-legend.h"
#include "csp-map-draw.h"
#include "csp-margins.h"
#include "csp-mast.h"
#include "csp-pen.h"
#include "csp-probe-draw.h"
#include "csp-shown.h"

#define FIT_MARGIN 24.0
#define PART_MARGIN_SHARE 0.15
#define PIN_RADIUS 5.0
#define LEGEND_MARGIN 10.0
#define LEAST_HEIGHT_FOR_LEGEND 240
#define LEAST_SIDE 160
#define MIDDLE 0.5

G_DEFINE_FINAL_TYPE (CspMapView, csp_map_view, GTK_TYPE_WIDGET)

enum
{
  PROP_READOUT = 1,
  PROP_BUSY,
  N_PROPS,
};

static GParamSpec *properties[N_PROPS];

static gboolean
is_showing (const CspMapView *self)
{
  return self->map.network != NULL && self->viewport.width >= 1 && self->viewport.height >= 1;
}

static void
update_busy (CspMapView *self)
{
  if (self->busy != csp_frame_maker_is_busy (self->maker))
    {
      self->busy = !self->busy;
      g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_BUSY]);
    }
}

static char *
describe_difference (const CspMapView *self, CspXY at)
{
  const CspMap *map = &self->map;
  CspProbe other = csp_field_probe (map->field, map->other_plan, at);

  /* Translators: two plans, each with its signal-to-interference ratio at the pointer. */
  return g_strdup_printf (_ ("%s: %.1f dB · %s: %.1f dB"), map->plan_name != NULL ? map->plan_name : "A",
                          csp_shown_db (self->finding.sir_db), map->other_name != NULL ? map->other_name : "B",
                          csp_shown_db (other.sir_db));
}

/* Sets `finding`, and returns it in words. */
static char *
run_probe (CspMapView *self)
{
  CspMap side = csp_map_side (&self->map, self->probe_pixel.x > self->map.divider * self->viewport.width);
  CspXY at;

  self->has_finding = csp_map_view_get_probed (self, &at) && side.field != NULL && side.plan != NULL
                      && (!self->probes || csp_region_contains (self->region, at)); /* a pin may lie on the very rim */
  if (!self->has_finding)
    return g_strdup ("");
  self->finding = csp_field_probe (side.field, side.plan, at);
  if (csp_map_shading (&side) != CSP_SHADING_DIFFERENCE || self->finding.channel == 0)
    return csp_probe_describe (&self->finding, &side);
  self->has_finding = FALSE;
  return describe_difference (self, at);
}

static void
update_probe (CspMapView *self)
{
  g_autofree char *readout = run_probe (self);

  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "probed");
  if (g_str_equal (readout, self->readout))
    return;
  g_free (self->readout);
  self->readout = g_steal_pointer (&readout);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_READOUT]);
}

/* Follows any change of the map or the viewport. */
static void
refresh (CspMapView *self)
{
  if (self->maker == NULL)
    return;
  if (is_showing (self) && gtk_widget_get_mapped (GTK_WIDGET (self)))
    csp_frame_maker_request (self->maker, &self->map, &self->viewport, gtk_widget_get_scale_factor (GTK_WIDGET (self)));
  else
    csp_frame_maker_reset (self->maker);
  update_busy (self);
  update_probe (self);
  g_signal_emit_by_name (self, "refreshed");
}

/* In a low view the legend would leave no room for the map. */
static gboolean
shows_legend (const CspMapView *self)
{
  return (self->map.layers & CSP_LAYER_LEGEND) != 0 && self->viewport.height >= LEAST_HEIGHT_FOR_LEGEND;
}

/* The height that the legend and the credits take at the bottom. */
static gdouble
foot_height (const CspMapView *self)
{
  gdouble credits = self->map.network->plane_crs != NULL ? CSP_CREDITS_HEIGHT : 0;

  return shows_legend (self) ? CSP_LEGEND_HEIGHT + MAX (LEGEND_MARGIN, credits + LEGEND_MARGIN / 2) : credits;
}

static void
frame_box (CspMapView *self, CspBox box)
{
  gdouble width = self->viewport.width, height = self->viewport.height, foot = foot_height (self);

  self->viewport = csp_viewport_fit (box, width, height - foot, FIT_MARGIN);
  self->viewport.height = height;
  csp_viewport_pan (&self->viewport, 0, -foot / 2);
}

static void
fit_viewport (CspMapView *self)
{
  if (self->map.network == NULL)
    return;
  frame_box (self, self->fits_part ? self->part : csp_map_box (&self->map));
  /* This keeps a tiny part within the limits of zooming. */
  if (self->fits_part)
    csp_viewport_zoom (&self->viewport, 1, (CspXY){ self->viewport.width / 2, self->viewport.height / 2 },
                       csp_map_box (&self->map));
}

static void
on_frame_arrived (gpointer data)
{
  update_busy (data);
  gtk_widget_queue_draw (data);
  g_signal_emit_by_name (data, "frame-shown");
}

static void
on_dark_changed (CspMapView *self)
{
  self->map.dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  refresh (self);
}

static void
snapshot_frames (CspMapView *self, GtkSnapshot *snapshot)
{
  GskRenderer *renderer = gtk_native_get_renderer (gtk_widget_get_native (GTK_WIDGET (self)));
  gfloat width = (gfloat) self->viewport.width, height = (gfloat) self->viewport.height;
  gfloat divider = csp_map_is_split (&self->map) ? (gfloat) round (self->map.divider * width) : width;
  const graphene_rect_t sides[] = { GRAPHENE_RECT_INIT (0, 0, divider, height),
                                    GRAPHENE_RECT_INIT (divider, 0, width - divider, height) };

  for (guint side = 0; side < G_N_ELEMENTS (sides); side++)
    if (sides[side].size.width > 0)
      {
        gtk_snapshot_push_clip (snapshot, &sides[side]);
        csp_frame_maker_snapshot (self->maker, side, snapshot, renderer, &self->viewport);
        gtk_snapshot_pop (snapshot);
      }
}

static void
draw_probe (CspMapView *self, cairo_t *cr)
{
  CspXY at;

  if (self->has_finding && (self->shows_probe_lines || !self->probes) && csp_map_view_get_probed (self, &at))
    csp_probe_draw (&self->finding, at, &self->map, cr, &self->viewport);
  if (self->is_pinned)
    {
      CspPen pen = { .cr = cr };

      csp_path_shape (cr, CSP_SHAPE_CIRCLE, csp_viewport_to_pixel (&self->viewport, self->pin), PIN_RADIUS / 2);
      csp_pen_stroke_cased (&pen, csp_theme_get (FALSE)->accent, PIN_RADIUS);
    }
}

static void
csp_map_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CspMapView *self = CSP_MAP_VIEW (widget);
  const CspViewport *viewport = &self->viewport;
  CspColour ground = csp_map_view_get_theme (self)->ground;
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, (gfloat) viewport->width, (gfloat) viewport->height);

  gtk_snapshot_append_color (
      snapshot, &(GdkRGBA){ (gfloat) ground.red, (gfloat) ground.green, (gfloat) ground.blue, 1 }, &bounds);
  if (!is_showing (self))
    return;
  snapshot_frames (self, snapshot);

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);

  draw_probe (self, cr);
  if (csp_map_is_split (&self->map))
    csp_map_draw_divider (&self->map, cr, viewport, TRUE);
  cairo_save (cr);
  g_signal_emit_by_name (self, "draw-overlay", cr);
  cairo_restore (cr);
  if (shows_legend (self))
    {
      csp_legend_draw (&self->map, cr, viewport, viewport->height - foot_height (self), LEGEND_MARGIN);
      csp_margins_draw_north (&self->map, cr, viewport);
    }
  csp_margins_draw_credits (&self->map, cr, (CspXY){ viewport->width, viewport->height });
  cairo_destroy (cr);
}

static void
csp_map_view_size_allocate (GtkWidget *widget, gint width, gint height, G_GNUC_UNUSED gint baseline)
{
  CspMapView *self = CSP_MAP_VIEW (widget);

  if (width == self->viewport.width && height == self->viewport.height)
    return;
  self->viewport.width = width;
  self->viewport.height = height;
  self->probes = FALSE; /* a new readout would resize other widgets in the middle of a layout */
  if (self->keeps_fitting)
    fit_viewport (self);
  refresh (self);
}

static void
csp_map_view_get_property (GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *pspec)
{
  CspMapView *self = CSP_MAP_VIEW (object);

  if (id == PROP_READOUT)
    g_value_set_string (value, self->readout);
  else
    g_value_set_boolean (value, self->busy);
}

static void
csp_map_view_dispose (GObject *object)
{
  CspMapView *self = CSP_MAP_VIEW (object);

  g_clear_pointer (&self->maker, csp_frame_maker_free);
  g_clear_object (&self->tool_cursor);
  G_OBJECT_CLASS (csp_map_view_parent_class)->dispose (object);
}

static void
csp_map_view_finalize (GObject *object)
{
  CspMapView *self = CSP_MAP_VIEW (object);

  csp_map_clear (&self->map);
  g_clear_pointer (&self->region, csp_region_unref);
  g_free (self->readout);
  G_OBJECT_CLASS (csp_map_view_parent_class)->finalize (object);
}

static void
csp_map_view_class_init (CspMapViewClass *klass)
{
  static const char *const with_pointer[] = { "dragged", "released", "clicked", "hovered", "draw-overlay" };
  static const char *const bare[] = { "cancelled", "frame-shown", "refreshed", "probed" };
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = csp_map_view_get_property;
  object_class->dispose = csp_map_view_dispose;
  object_class->finalize = csp_map_view_finalize;
  widget_class->snapshot = csp_map_view_snapshot;
  widget_class->size_allocate = csp_map_view_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "mapview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  properties[PROP_READOUT] = g_param_spec_string ("readout", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_BUSY] = g_param_spec_boolean ("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  g_signal_new ("pressed", CSP_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled, NULL, NULL,
                G_TYPE_BOOLEAN, 1, G_TYPE_POINTER);
  for (guint i = 0; i < G_N_ELEMENTS (with_pointer); i++)
    g_signal_new (with_pointer[i], CSP_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                  G_TYPE_POINTER);
  for (guint i = 0; i < G_N_ELEMENTS (bare); i++)
    g_signal_new (bare[i], CSP_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
csp_map_view_init (CspMapView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->maker = csp_frame_maker_new (on_frame_arrived, self);
  self->readout = g_strdup ("");
  self->map.divider = MIDDLE;
  self->viewport.scale = 1;
  self->keeps_fitting = self->shows_probe_lines = TRUE;
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_size_request (widget, LEAST_SIDE, LEAST_SIDE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Map"), -1);
  csp_map_input_attach (self);

  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (refresh), NULL);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (on_dark_changed), self,
                           G_CONNECT_SWAPPED);
  on_dark_changed (self);
}

void
csp_map_view_set_map (CspMapView *self, const CspMap *map)
{
  g_auto (CspMap) old = self->map; /* released last, since @map may borrow from it */

  self->map = map != NULL ? csp_map_copy (map) : (CspMap){ 0 };
  self->map.dark = old.dark;
  self->map.divider = old.divider;
  if (self->map.network != old.network)
    {
      g_clear_pointer (&self->region, csp_region_unref);
      self->region = self->map.network != NULL ? csp_network_dup_region (self->map.network) : NULL;
    }
  if (old.network == NULL)
    csp_map_view_fit (self);
  else
    refresh (self);
}

const CspMap *
csp_map_view_get_map (CspMapView *self)
{
  return &self->map;
}

const CspViewport *
csp_map_view_get_viewport (CspMapView *self)
{
  return &self->viewport;
}

const CspTheme *
csp_map_view_get_theme (CspMapView *self)
{
  return csp_theme_get (self->map.dark);
}

const char *
csp_map_view_get_readout (CspMapView *self)
{
  return self->readout;
}

gboolean
csp_map_view_is_busy (CspMapView *self)
{
  return self->busy;
}

void
csp_map_view_fit (CspMapView *self)
{
  self->keeps_fitting = TRUE;
  self->fits_part = FALSE;
  fit_viewport (self);
  refresh (self);
}

void
csp_map_view_pan (CspMapView *self, gdouble dx, gdouble dy)
{
  self->keeps_fitting = FALSE;
  csp_viewport_pan (&self->viewport, dx, dy);
  refresh (self);
}

void
csp_map_view_zoom_at (CspMapView *self, gdouble factor, CspXY pixel)
{
  if (!is_showing (self))
    return;
  self->keeps_fitting = FALSE;
  csp_viewport_zoom (&self->viewport, factor, pixel, csp_map_box (&self->map));
  refresh (self);
}

void
csp_map_view_zoom (CspMapView *self, gdouble factor)
{
  csp_map_view_zoom_at (self, factor, (CspXY){ self->viewport.width / 2, self->viewport.height / 2 });
}

void
csp_map_view_reveal (CspMapView *self, CspXY at)
{
  CspXY pixel = csp_viewport_to_pixel (&self->viewport, at);

  if (is_showing (self) && !csp_box_contains (csp_viewport_box (&self->viewport, 0), at))
    csp_map_view_pan (self, self->viewport.width / 2 - pixel.x, self->viewport.height / 2 - pixel.y);
}

void
csp_map_view_show_box (CspMapView *self, CspBox box)
{
  if (!is_showing (self))
    return;
  self->keeps_fitting = self->fits_part = TRUE;
  self->part = csp_box_grow (box, PART_MARGIN_SHARE * MAX (box.x1 - box.x0, box.y1 - box.y0));
  fit_viewport (self);
  refresh (self);
}

void
csp_map_view_pin (CspMapView *self, const CspXY *at)
{
  self->is_pinned = at != NULL;
  if (at != NULL)
    {
      self->pin = *at;
      self->probes = FALSE;
    }
  update_probe (self);
}

gboolean
csp_map_view_get_probed (CspMapView *self, CspXY *at)
{
  *at = self->probes ? csp_viewport_to_plane (&self->viewport, self->probe_pixel) : self->pin;
  return is_showing (self) && (self->probes || self->is_pinned);
}

void
csp_map_view_set_probe_lines (CspMapView *self, gboolean shown)
{
  self->shows_probe_lines = shown;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
csp_map_view_probe_at (CspMapView *self, const CspXY *pixel)
{
  self->probes = pixel != NULL;
  if (pixel != NULL)
    self->probe_pixel = *pixel;
  update_probe (self);
}

gint
csp_map_view_pick (CspMapView *self, CspXY pixel)
{
  return is_showing (self) ? csp_map_pick (&self->map, &self->viewport, pixel) : -1;
}
