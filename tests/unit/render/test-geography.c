/* The base map, tiles, overlays and relief: that each lands on its own pixels. */
#include "csp-map-draw.h"
#include "csp-projection.h"
#include "csp-test.h"

#define SIDE 400

/* One site at @degrees, in a plane around @middle. */
static CspProject *
project_at (CspXY middle, CspXY degrees)
{
  g_autoptr (CspNetwork) network = csp_network_new ("test");
  CspXY at;

  network->plane_crs = csp_crs_choose_plane (&middle, 1, NULL);
  network->user_crs = g_strdup (CSP_WGS84);

  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);

  g_assert_true (csp_projection_to_plane (projection, degrees, &at));
  csp_network_add (network, "1", at);
  return csp_project_new (network);
}

static guint32 *
draw (const CspMap *map, const CspViewport *viewport)
{
  guint32 *pixels = g_new0 (guint32, (gsize) SIDE * SIDE);
  cairo_surface_t *image =
      cairo_image_surface_create_for_data ((guchar *) pixels, CAIRO_FORMAT_ARGB32, SIDE, SIDE, SIDE * 4);
  cairo_t *cr = cairo_create (image);
  g_autoptr (CspShade) shade = csp_shade_new_for_view (map, viewport, 1, NULL);

  csp_map_draw (map, cr, viewport, shade, FALSE);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return pixels;
}

static guint32
pixel_near (const guint32 *pixels, CspXY pixel, gdouble right, gdouble down)
{
  return pixels[(gint) (pixel.y + down) * SIDE + (gint) (pixel.x + right)];
}

/* By a projection of the test's own, so not through the code that draws. */
static CspXY
pixel_of (const CspProject *project, const CspViewport *viewport, CspXY degrees)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (project->network, NULL);
  CspXY at;

  g_assert_true (csp_projection_to_plane (projection, degrees, &at));
  return csp_viewport_to_pixel (viewport, at);
}

static gint
blueness (guint32 pixel)
{
  return (gint) (pixel & 0xff) - (gint) (pixel >> 16 & 0xff);
}

/* Poland's northern tip is 320 km from the middle of the plane. */
static void
test_coast (void)
{
  const CspXY cape = { 18.15235, 54.83832 }; /* as Natural Earth has it */
  g_autoptr (CspProject) project = project_at ((CspXY){ 19, 52 }, (CspXY){ 19, 52 });
  g_autoptr (CspGeography) geography = csp_geography_new (project, NULL);
  CspMap map = { .layers = CSP_LAYER_BASE_MAP, .network = project->network, .geography = geography };

  for (guint metres = 2000; metres >= 20; metres /= 10)
    {
      CspViewport viewport = { SIDE, SIDE, .scale = 1.0 / metres };
      CspXY pixel = pixel_of (project, &viewport, cape);

      csp_viewport_pan (&viewport, SIDE / 2.0 + 0.5 - pixel.x, SIDE / 4.0 + 0.5 - pixel.y);
      pixel = pixel_of (project, &viewport, cape);

      g_autofree guint32 *pixels = draw (&map, &viewport);
      gint bluest = 0;

      for (gint down = -6; down <= 6; down++)
        if (blueness (pixel_near (pixels, pixel, 0, down)) > blueness (pixel_near (pixels, pixel, 0, bluest)))
          bluest = down;
      g_assert_cmpint (ABS (bluest), <=, 1);
      g_assert_cmpint (blueness (pixel_near (pixels, pixel, 0, -20)), >, 20);
      g_assert_cmpint (blueness (pixel_near (pixels, pixel, -3, 7)), <, 5);
    }
}

/* Four tiles of their own colours meet at a corner whose place follows from the scheme. */
static void
assert_tiles_meet (CspXY middle, gint zoom, gint x, gint y, gdouble metres_per_pixel)
{
  static const guint32 colours[] = { 0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffff00 };
  CspXY corner = { 360.0 * x / (1 << zoom) - 180, atan (sinh (G_PI * (1 - 2.0 * y / (1 << zoom)))) * 180 / G_PI };
  g_autoptr (CspProject) project = project_at (middle, middle);
  g_autoptr (CspGeography) geography = csp_geography_new (project, NULL);
  g_autoptr (CspTiles) tiles = csp_tiles_new ("test");
  CspViewport viewport = { SIDE, SIDE, .scale = 1 / metres_per_pixel };
  CspXY pixel = pixel_of (project, &viewport, corner);

  for (gint k = 0; k < 4; k++)
    {
      guint32 *pixels = g_new (guint32, (gsize) CSP_TILE_PX * CSP_TILE_PX);
      g_autoptr (GBytes) bytes = g_bytes_new_take (pixels, sizeof (guint32) * CSP_TILE_PX * CSP_TILE_PX);

      for (guint i = 0; i < CSP_TILE_PX * CSP_TILE_PX; i++)
        pixels[i] = colours[k];
      csp_tiles_add (tiles, (CspTileId){ zoom, (x - 1 + k % 2) % (1 << zoom), y - 1 + k / 2 }, bytes);
    }
  /* The corner of a block is where the drawing is least exact. */
  csp_viewport_pan (&viewport, 64 - pixel.x, 96 - pixel.y);

  g_autofree guint32 *pixels =
      draw (&(CspMap){ .network = project->network, .geography = geography, .tiles = tiles }, &viewport);

  for (gint k = 0; k < 4; k++)
    g_assert_cmphex (pixel_near (pixels, (CspXY){ 64, 96 }, k % 2 == 0 ? -1.5 : 1.5, k / 2 == 0 ? -1.5 : 1.5), ==,
                     colours[k]);
}

static void
test_tiles (void)
{
  assert_tiles_meet ((CspXY){ 19, 52 }, 6, 36, 20, 1500);
  assert_tiles_meet ((CspXY){ 0.1, 52.2 }, 16, 32790, 21590, 1.5);
  assert_tiles_meet ((CspXY){ 179.5, -17 }, 8, 256, 140, 600);
}

static void
test_places_and_degrees (void)
{
  static const struct
  {
    CspXY at;
    const char *name;
  } places[] = { { { 0.12, 52.2 }, "Around Cambridge, England, United Kingdom" },
                 /* A town in Canada is nearer. */
                 { { -71.5, 44.5 }, "108 km north of Laconia, New Hampshire, United States" } };
  g_autofree char *text = csp_degrees_format ((CspXY){ 288.25, -0.126 }, 0.03);

  g_assert_cmpstr (text, ==, "0.13° S, 71.75° W");
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autoptr (CspProject) project = project_at (places[i].at, places[i].at);
      g_autoptr (CspGeography) geography = csp_geography_new (project, NULL);
      g_autofree char *name = csp_geography_name_place (geography, (CspBox){ -9000, -9000, 9000, 9000 });

      g_assert_cmpstr (name, ==, places[i].name);
    }
}

static void
test_overlay_and_relief (void)
{
  g_autofree char *path = csp_test_scratch_file (
      "things.geojson",
      "{\"type\":\"FeatureCollection\",\"features\":["
      "{\"type\":\"Feature\",\"properties\":{\"kind\":\"rail\",\"line_name\":\"Main <line>\"},"
      "\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[0,800],[1000,800]]}},"
      "{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4]]}},"
      "{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[9,0],[0,9],["
      "0,0]]]}}]}");
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 500, 500 } }, 1);
  g_autoptr (CspProject) project = csp_project_new (network);
  g_autoptr (GError) error = NULL;
  CspViewport viewport = csp_viewport_fit ((CspBox){ 0, 0, 1000, 1000 }, SIDE, SIDE, 0);

  /* A ridge that runs from north to south. */
  project->radio.terrain = csp_raster_new ((CspBox){ 0, 0, 1000, 1000 }, 21, 21);
  for (gint i = 0; i < 21 * 21; i++)
    project->radio.terrain->values[i] = (gfloat) (200 - 20 * ABS (i % 21 - 10));
  project->overlays = g_strdupv ((char *[]){ (char *) "/absent.gpkg", path, NULL });

  g_autoptr (CspGeography) geography = csp_geography_new (project, &error);
  const GArray *figures = ((CspFigures *) geography->overlays->pdata[0])->figures;
  g_autofree guint32 *pixels =
      draw (&(CspMap){ .layers = CSP_LAYER_OVERLAYS | CSP_LAYER_RELIEF, .network = network, .geography = geography },
            &viewport);

  g_assert_nonnull (strstr (error->message, "absent.gpkg"));
  g_assert_cmpuint (figures->len, ==, 4);
  g_assert_cmpstr (g_array_index (figures, CspFigure, 0).name, ==, "Main <line>");
  g_assert_cmphex (pixels[80 * SIDE + 40], !=, pixels[76 * SIDE + 40]);
  g_assert_cmpuint (pixels[200 * SIDE + 100] & 0xff, >, (pixels[200 * SIDE + 300] & 0xff) + 30);
}

/* Whatever is drawn in a wedge without labels is still there with them. */
static void
test_labels_spare_wedges (void)
{
  g_autoptr (CspNetwork) masts = csp_test_random_network (40, 3), network = csp_test_network (NULL, 0);
  g_autoptr (CspAntenna) antenna = csp_antenna_new_sector (65, 10, 17);
  g_autoptr (CspPlan) plan = csp_test_random_plan (3 * masts->n, 30, 1);
  CspViewport viewport = csp_viewport_fit ((CspBox){ 0, 0, 1000, 1000 }, SIDE, SIDE, 0);
  guint n_differing = 0;

  for (guint t = 0; t < 3 * masts->n; t++)
    {
      g_autofree char *id = g_strdup_printf ("sector %u", t);
      CspTransmitter *sector = csp_network_add (network, id, masts->transmitters[t / 3].at);

      sector->antenna = csp_antenna_ref (antenna);
      sector->azimuth_deg = 120.0 * t + 7.0 * (gint) (t / 3);
    }

  CspMap map = { .layers = CSP_LAYER_TRANSMITTERS, .dark = TRUE, .network = network };
  g_autofree guint32 *bare = draw (&map, &viewport);

  map.plan = plan;
  for (guint pass = 0; pass < 2; pass++, map.layers |= CSP_LAYER_LABELS)
    {
      g_autofree guint32 *labelled = draw (&map, &viewport);

      for (guint i = 0; i < SIDE * SIDE; i++)
        {
          g_assert_true (bare[i] != 0xffffffff || labelled[i] == bare[i]);
          n_differing += labelled[i] != bare[i];
        }
    }
  g_assert_cmpuint (n_differing, >, 5000);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/geography/coast", test_coast);
  g_test_add_func ("/geography/tiles", test_tiles);
  g_test_add_func ("/geography/places-and-degrees", test_places_and_degrees);
  g_test_add_func ("/geography/overlay-and-relief", test_overlay_and_relief);
  g_test_add_func ("/geography/labels-spare-wedges", test_labels_spare_wedges);
  return g_test_run ();
}
