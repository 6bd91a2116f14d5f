#include "csp-town-editor.h"

#include "csp-controls.h"
#include "csp-map-view.h"
#include "csp-option-rows.h"
#include "csp-pen.h"
#include "csp-variable.h"

#define PREVIEW_CELLS 200
#define MOST_TOWNS 100
#define RIM_REACH_PX 7
#define HANDLE_RADIUS_PX 6
#define LEAST_WIDTH_SHARE 0.01
#define ADDED_TOWN_SIZE 0.5 /* as a share of the usual width */

typedef struct
{
  gint number; /* from 1 */
  CspTown town;
} Choice;

#define FIELD(member) G_STRUCT_OFFSET (Choice, member)

static const CspOption choice_options[] = {
  { "number", N_ ("Town"), N_ ("The town that the rows below describe"), CSP_OPTION_INTEGER, FIELD (number),
    .initial = 1, .min = 1, .max = CSP_MAX_TOWNS },
  { "height", N_ ("Height"), N_ ("The town's peak, as a multiple of the background"), CSP_OPTION_REAL,
    FIELD (town.height), .max = CSP_MAX_TOWN_HEIGHT },
  { "width", N_ ("Width"), N_ ("The distance from its middle at which the town ends"), CSP_OPTION_REAL,
    FIELD (town.width), .initial = 1, .min = 0.001, .max = CSP_MAX_COORDINATE },
  { "x", N_ ("East"), N_ ("The x of the town's middle"), CSP_OPTION_REAL, FIELD (town.at.x), .min = -CSP_MAX_COORDINATE,
    .max = CSP_MAX_COORDINATE },
  { "y", N_ ("North"), N_ ("The y of the town's middle"), CSP_OPTION_REAL, FIELD (town.at.y),
    .min = -CSP_MAX_COORDINATE, .max = CSP_MAX_COORDINATE },
  { 0 },
};

struct _CspTownEditor
{
  AdwBin parent_instance;
  CspMapView *map;
  GtkWidget *tools;
  CspOptionRows *rows;

  CspRegion *region;
  CspRaster *population, *picture;
  gdouble background;
  CspNetwork *sites;
  GArray *towns; /* never empty */
  gboolean has_towns;
  guint chosen;
  CspTown before_drag;
  gboolean resizing;
};

G_DEFINE_FINAL_TYPE (CspTownEditor, csp_town_editor, ADW_TYPE_BIN)

static guint changed_signal;

static CspTown *
chosen_town (CspTownEditor *self)
{
  return &g_array_index (self->towns, CspTown, self->chosen);
}

static gdouble
mean_side (CspBox box)
{
  return sqrt ((box.x1 - box.x0) * (box.y1 - box.y0));
}

static void
show_map (CspTownEditor *self)
{
  g_autoptr (CspNetwork) no_sites = csp_network_new (NULL);

  no_sites->region = csp_region_ref (self->region);
  csp_map_view_set_map (self->map, &(CspMap){ .shading = CSP_SHADING_DENSITY,
                                              .layers = CSP_LAYER_TRANSMITTERS,
                                              .network = self->sites != NULL ? self->sites : no_sites,
                                              .density = self->picture });
}

static void
show_choice (CspTownEditor *self)
{
  csp_option_rows_load (self->rows, &(Choice){ (gint) self->chosen + 1, *chosen_town (self) });
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "towns.add", self->towns->len < MOST_TOWNS);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "towns.remove", self->towns->len > 1);
  gtk_widget_queue_draw (GTK_WIDGET (self->map));
}

/* The map cuts the picture to the region, which is cheaper than asking a long border about each cell. */
static void
refresh (CspTownEditor *self)
{
  CspDensity density = csp_town_editor_get_density (self);
  g_autoptr (CspRegion) box = density.region = csp_region_new_box (self->region->box);

  csp_raster_unref (self->picture);
  self->picture = csp_raster_new (box->box, PREVIEW_CELLS, PREVIEW_CELLS);
  for (gsize cell = 0; cell < (gsize) PREVIEW_CELLS * PREVIEW_CELLS; cell++)
    self->picture->values[cell] =
        (gfloat) csp_density_at (&density, csp_box_centre (csp_raster_cell_box (self->picture, cell)));
  show_map (self);
  show_choice (self);
}

static void
commit (CspTownEditor *self)
{
  refresh (self);
  g_signal_emit (self, changed_signal, 0);
}

/* To a thousandth of the region or so, which keeps the numbers short. */
static gdouble
snap (CspTownEditor *self, gdouble length)
{
  gdouble scale = pow (10, 3 - round (log10 (mean_side (self->region->box))));

  return round (length * scale) / scale;
}

static void
add_town (CspTownEditor *self, CspXY at, gdouble size)
{
  CspValues usual = csp_values_default ();
  CspTown town = { { snap (self, at.x), snap (self, at.y) },
                   usual.of[CSP_VARIABLE_HEIGHT],
                   snap (self,
                         size * usual.of[CSP_VARIABLE_WIDTH] * mean_side (self->region->box) / CSP_DEFAULT_SIDE) };

  self->chosen = g_array_append_val (self->towns, town)->len - 1;
}

/* Each new town goes a golden angle further round the middle, so that none hides another. */
static void
on_add (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  CspTownEditor *self = CSP_TOWN_EDITOR (widget);
  CspBox box = self->region->box;
  CspXY middle = csp_box_centre (box);
  gdouble angle = (self->towns->len - 1) * G_PI * (3 - sqrt (5));

  add_town (self,
            (CspXY){ middle.x + cos (angle) * (box.x1 - box.x0) / 3, middle.y + sin (angle) * (box.y1 - box.y0) / 3 },
            ADDED_TOWN_SIZE);
  commit (self);
}

static void
on_remove (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  CspTownEditor *self = CSP_TOWN_EDITOR (widget);

  g_array_remove_index (self->towns, self->chosen);
  self->chosen = MIN (self->chosen, self->towns->len - 1);
  commit (self);
}

static void
on_row_changed (CspTownEditor *self, const CspOption *option)
{
  Choice choice;

  csp_option_rows_store (self->rows, &choice);
  if (option->offset == FIELD (number))
    {
      self->chosen = MIN ((guint) choice.number, self->towns->len) - 1;
      show_choice (self);
      return;
    }
  *chosen_town (self) = choice.town;
  commit (self);
}

/* Chooses the smallest town under the pointer, so that a large one does not hide those inside it. */
static gboolean
choose_town_at (CspTownEditor *self, CspXY at)
{
  gdouble reach = RIM_REACH_PX / csp_map_view_get_viewport (self->map)->scale, smallest = INFINITY;

  for (guint t = 0; t < self->towns->len; t++)
    {
      const CspTown *town = &g_array_index (self->towns, CspTown, t);
      gdouble distance = sqrt (csp_xy_distance2 (town->at, at));

      if (distance <= town->width + reach && town->width <= smallest)
        {
          smallest = town->width;
          self->chosen = t;
          self->resizing = distance > MAX (town->width - reach, reach);
        }
    }
  return isfinite (smallest);
}

static gboolean
on_pressed (CspTownEditor *self, const CspMapPointer *pointer)
{
  if (!self->has_towns)
    return FALSE;
  if (pointer->n_presses == 2 && self->towns->len < MOST_TOWNS)
    {
      add_town (self, pointer->at, ADDED_TOWN_SIZE);
      self->resizing = FALSE;
      commit (self);
    }
  else if (!choose_town_at (self, pointer->at))
    return FALSE;
  self->before_drag = *chosen_town (self);
  show_choice (self);
  return TRUE;
}

static void
on_dragged (CspTownEditor *self, const CspMapPointer *pointer)
{
  CspTown *town = chosen_town (self);
  CspBox box = self->region->box;
  CspXY at = { self->before_drag.at.x + pointer->at.x - pointer->start_at.x,
               self->before_drag.at.y + pointer->at.y - pointer->start_at.y };
  gdouble least_width = LEAST_WIDTH_SHARE * mean_side (box);

  if (!pointer->moved)
    return;
  if (self->resizing)
    town->width = snap (self, MAX (sqrt (csp_xy_distance2 (town->at, pointer->at)), least_width));
  else
    town->at = (CspXY){ snap (self, CLAMP (at.x, box.x0, box.x1)), snap (self, CLAMP (at.y, box.y0, box.y1)) };
  commit (self);
}

static void
on_cancelled (CspTownEditor *self)
{
  *chosen_town (self) = self->before_drag;
  commit (self);
}

static void
on_draw_overlay (CspTownEditor *self, cairo_t *cr)
{
  const CspViewport *viewport = csp_map_view_get_viewport (self->map);
  const CspTheme *theme = csp_map_view_get_theme (self->map);

  for (guint t = 0; self->has_towns && t < self->towns->len; t++)
    {
      const CspTown *town = &g_array_index (self->towns, CspTown, t);
      CspXY middle = csp_viewport_to_pixel (viewport, town->at);

      cairo_new_path (cr);
      cairo_arc (cr, middle.x, middle.y, town->width * viewport->scale, 0, 2 * G_PI);
      cairo_new_sub_path (cr);
      cairo_arc (cr, middle.x, middle.y, HANDLE_RADIUS_PX, 0, 2 * G_PI);
      csp_colour_use (cr, theme->paper, 0.8);
      cairo_set_line_width (cr, 4);
      cairo_stroke_preserve (cr);
      csp_colour_use (cr, t == self->chosen ? theme->accent : theme->ink, 1);
      cairo_set_line_width (cr, t == self->chosen ? 2 : 1);
      cairo_stroke (cr);
    }
}

void
csp_town_editor_place_rows (CspTownEditor *self, GtkWidget *list)
{
  csp_option_rows_place (self->rows, list);
}

void
csp_town_editor_set_ground (CspTownEditor *self, CspRegion *region, CspRaster *population)
{
  g_autoptr (CspRegion) old_region = self->region;
  g_autoptr (CspRaster) old_population = self->population;
  CspBox from = old_region->box, to = region->box;

  self->region = csp_region_ref (region);
  self->population = csp_raster_ref (population);
  if (population != old_population)
    self->background = population != NULL ? 1 / MAX (csp_population_mean (population), G_MINFLOAT) : 1;
  g_clear_pointer (&self->sites, csp_network_unref);
  for (guint t = 0; t < self->towns->len; t++)
    {
      CspTown *town = &g_array_index (self->towns, CspTown, t);

      town->at.x = snap (self, to.x0 + (town->at.x - from.x0) / (from.x1 - from.x0) * (to.x1 - to.x0));
      town->at.y = snap (self, to.y0 + (town->at.y - from.y0) / (from.y1 - from.y0) * (to.y1 - to.y0));
      town->width = MAX (snap (self, town->width * mean_side (to) / mean_side (from)), G_MINFLOAT);
    }
  refresh (self);
  csp_map_view_fit (self->map);
}

const GArray *
csp_town_editor_get_towns (CspTownEditor *self)
{
  return self->towns;
}

void
csp_town_editor_set_towns (CspTownEditor *self, const GArray *towns)
{
  g_array_set_size (self->towns, 0);
  if (towns != NULL && towns->len > 0)
    g_array_append_vals (self->towns, towns->data, towns->len);
  else
    add_town (self, csp_box_centre (self->region->box), 1);
  self->chosen = 0;
  refresh (self);
}

CspDensity
csp_town_editor_get_density (CspTownEditor *self)
{
  return (CspDensity){ self->region, self->background, self->population, &g_array_index (self->towns, CspTown, 0),
                       self->has_towns ? self->towns->len : 0 };
}

void
csp_town_editor_show_sites (CspTownEditor *self, CspNetwork *network)
{
  g_clear_pointer (&self->sites, csp_network_unref);
  self->sites = network != NULL ? csp_network_ref (network) : NULL;
  show_map (self);
}

void
csp_town_editor_set_has_towns (CspTownEditor *self, gboolean has_towns)
{
  if (self->has_towns == has_towns)
    return;
  self->has_towns = has_towns;
  gtk_widget_set_visible (self->tools, has_towns);
  refresh (self);
}

static void
csp_town_editor_finalize (GObject *object)
{
  CspTownEditor *self = CSP_TOWN_EDITOR (object);

  g_object_unref (self->rows);
  csp_region_unref (self->region);
  csp_raster_unref (self->population);
  csp_raster_unref (self->picture);
  g_clear_pointer (&self->sites, csp_network_unref);
  g_array_unref (self->towns);
  G_OBJECT_CLASS (csp_town_editor_parent_class)->finalize (object);
}

static void
csp_town_editor_class_init (CspTownEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_town_editor_finalize;
  changed_signal =
      g_signal_new ("changed", CSP_TYPE_TOWN_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (CSP_TYPE_MAP_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("town-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspTownEditor, map);
  gtk_widget_class_bind_template_child (widget_class, CspTownEditor, tools);
  gtk_widget_class_bind_template_callback (widget_class, on_pressed);
  gtk_widget_class_bind_template_callback (widget_class, on_dragged);
  gtk_widget_class_bind_template_callback (widget_class, on_cancelled);
  gtk_widget_class_bind_template_callback (widget_class, on_draw_overlay);
  gtk_widget_class_install_action (widget_class, "towns.add", NULL, on_add);
  gtk_widget_class_install_action (widget_class, "towns.remove", NULL, on_remove);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "towns.remove", NULL);
}

static void
csp_town_editor_init (CspTownEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = csp_option_rows_new (choice_options);
  self->region = csp_region_new_box ((CspBox){ 0, 0, CSP_DEFAULT_SIDE, CSP_DEFAULT_SIDE });
  self->background = 1;
  self->towns = g_array_new (FALSE, FALSE, sizeof (CspTown));
  self->has_towns = TRUE;
  g_signal_connect_object (self->rows, "changed", G_CALLBACK (on_row_changed), self, G_CONNECT_SWAPPED);
  csp_town_editor_set_towns (self, NULL);
}
