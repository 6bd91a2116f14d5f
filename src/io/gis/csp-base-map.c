#include "csp-base-map.h"

#include "csp-module.h"

#define REACH_DEG 30.0
#define HIGHEST_LATITUDE 89.9
#define WIDEST_HALF_DEG 179.0
#define RIM_STEP_DEG 0.25 /* between the corners along the rim of what is read */
#define SEAM_DEG 179.999  /* the land is cut open at the antimeridian, which is no coast */

typedef struct
{
  CspProjection *projection;
  CspBox window; /* in degrees; its longitudes may pass 180 */
  CspBaseMap *map;
} Reader;

static CspXY
from_steps (gint32 east, gint32 north)
{
  return (CspXY){ (gdouble) east / CSP_BASE_MAP_STEPS_PER_DEGREE, (gdouble) north / CSP_BASE_MAP_STEPS_PER_DEGREE };
}

static gboolean
add_corner (const Reader *reader, CspBaseLayer layer, CspXY degrees)
{
  CspXY at;

  if (!csp_projection_to_plane (reader->projection, degrees, &at))
    return FALSE;
  g_array_append_val (reader->map->layers[layer]->corners, at);
  return TRUE;
}

/* It falls into pieces where it leaves the window. */
static void
add_line (const Reader *reader, CspBaseLayer layer, guint rank, const CspXY *corners, gsize n, gdouble shift_deg)
{
  for (gsize i = 0; i < n; i++)
    {
      CspXY degrees = { corners[i].x + shift_deg, corners[i].y };

      if (fabs (corners[i].x) > SEAM_DEG || !csp_box_contains (reader->window, degrees)
          || !add_corner (reader, layer, degrees))
        csp_figures_finish (reader->map->layers[layer], CSP_FIGURE_LINE, rank, NULL);
    }
  csp_figures_finish (reader->map->layers[layer], CSP_FIGURE_LINE, rank, NULL);
}

/* Corners outside the window are pressed onto its rim, which leaves the inside as it is. */
static void
add_ring (const Reader *reader, CspBaseLayer layer, const CspXY *corners, gsize n, gdouble shift_deg)
{
  CspBox window = reader->window;
  CspXY last = { INFINITY, INFINITY };

  for (gsize i = 0; i < n; i++)
    {
      CspXY degrees = { corners[i].x + shift_deg, corners[i].y };
      CspXY pressed = { CLAMP (degrees.x, window.x0, window.x1), CLAMP (degrees.y, window.y0, window.y1) };

      if (csp_box_contains (window, degrees) || csp_xy_distance2 (pressed, last) > RIM_STEP_DEG * RIM_STEP_DEG)
        {
          add_corner (reader, layer, pressed);
          last = pressed;
        }
    }
  csp_figures_finish (reader->map->layers[layer], CSP_FIGURE_RING, 0, NULL);
}

static void
read_line (const Reader *reader, GVariant *line)
{
  g_autoptr (GVariant) step_list = NULL;
  guint8 layer, rank;
  gint32 west, south, east, north, x, y;
  gsize n_steps;

  g_variant_get (line, "(yy(iiii)(ii)@a(nn))", &layer, &rank, &west, &south, &east, &north, &x, &y, &step_list);
  for (gint turns = -1; turns <= 1 && layer < CSP_BASE_COAST; turns++)
    {
      CspXY low = from_steps (west, south), high = from_steps (east, north);

      if (csp_box_distance2 ((CspBox){ low.x + 360 * turns, low.y, high.x + 360 * turns, high.y }, reader->window) > 0)
        continue;

      const gint16 *steps = g_variant_get_fixed_array (step_list, &n_steps, 2 * sizeof (gint16));
      g_autofree CspXY *corners = g_new (CspXY, n_steps + 1);

      corners[0] = from_steps (x, y);
      for (gsize i = 0; i < n_steps; i++)
        {
          CspXY step = from_steps (steps[2 * i], steps[2 * i + 1]);

          corners[i + 1] = (CspXY){ corners[i].x + step.x, corners[i].y + step.y };
        }
      if (layer == CSP_BASE_LAND)
        add_ring (reader, layer, corners, n_steps + 1, 360 * turns);
      add_line (reader, layer == CSP_BASE_LAND ? CSP_BASE_COAST : layer, rank, corners, n_steps + 1, 360 * turns);
    }
}

static void
add_sea (const Reader *reader)
{
  CspBox box = reader->window;
  const CspXY ends[] = { { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 } };
  guint n_pieces = (guint) ((box.x1 - box.x0) / RIM_STEP_DEG);

  for (guint side = 0; side < G_N_ELEMENTS (ends); side++)
    for (guint i = 0; i < n_pieces; i++)
      add_corner (reader, CSP_BASE_SEA,
                  csp_xy_between (ends[side], ends[(side + 1) % G_N_ELEMENTS (ends)], (gdouble) i / n_pieces));
  csp_figures_finish (reader->map->layers[CSP_BASE_SEA], CSP_FIGURE_RING, 0, NULL);
}

static void
read_places (const Reader *reader, GVariantIter *towns)
{
  gdouble middle_deg = csp_box_centre (reader->window).x;
  CspPlace place;
  gint32 x, y;

  while (g_variant_iter_next (towns, "((ii)u&s&s)", &x, &y, &place.people, &place.name, &place.land))
    {
      CspXY degrees = from_steps (x, y);

      degrees.x = middle_deg + remainder (degrees.x - middle_deg, 360);
      if (csp_box_contains (reader->window, degrees)
          && csp_projection_to_plane (reader->projection, degrees, &place.at))
        g_array_append_val (reader->map->places, place);
    }
}

static CspBox
window_around (CspXY degrees)
{
  gdouble half_width = MIN (REACH_DEG / cos (degrees.y * CSP_RADIANS_PER_DEGREE), WIDEST_HALF_DEG);

  return (CspBox){ degrees.x - half_width, MAX (degrees.y - REACH_DEG, -HIGHEST_LATITUDE), degrees.x + half_width,
                   MIN (degrees.y + REACH_DEG, HIGHEST_LATITUDE) };
}

CspBaseMap *
csp_base_map_read (CspProjection *projection, CspXY middle, GError **error)
{
  g_autofree char *path = csp_find_built_data (CSP_BASE_MAP_FILE);
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, error);
  CspXY degrees;

  if (file == NULL)
    return NULL;
  if (!csp_projection_from_plane (projection, middle, &degrees))
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("the region lies outside the coordinate system"));
      return NULL;
    }

  g_autoptr (GBytes) bytes = g_mapped_file_get_bytes (file);
  g_autoptr (GVariantIter) lines = NULL, towns = NULL;
  Reader reader = { projection, window_around (degrees), g_new (CspBaseMap, 1) };

  reader.map->file = g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (CSP_BASE_MAP_TYPE), bytes, TRUE));
  reader.map->places = g_array_new (FALSE, FALSE, sizeof (CspPlace));
  for (CspBaseLayer layer = 0; layer < CSP_N_BASE_LAYERS; layer++)
    reader.map->layers[layer] = csp_figures_new ();
  g_variant_get (reader.map->file, CSP_BASE_MAP_TYPE, &lines, &towns);
  for (GVariant *line; (line = g_variant_iter_next_value (lines)) != NULL; g_variant_unref (line))
    read_line (&reader, line);
  add_sea (&reader);
  read_places (&reader, towns);
  return reader.map;
}

void
csp_base_map_free (CspBaseMap *map)
{
  for (CspBaseLayer layer = 0; layer < CSP_N_BASE_LAYERS; layer++)
    csp_figures_free (map->layers[layer]);
  g_array_unref (map->places);
  g_variant_unref (map->file);
  g_free (map);
}
