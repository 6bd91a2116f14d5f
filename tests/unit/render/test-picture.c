/* Maps and charts as files. */
#include "csp-gis-raster.h"
#include "csp-picture.h"
#include "csp-plan-charts.h"
#include "csp-sheet.h"
#include "csp-test.h"

#include <stdio.h>

static const CspPictureSize small = { 300, 200 };

/* Two sites on one channel, in a triangle in the south west of the usual square. */
typedef struct
{
  CspScene *scene;
  CspPlan *plan;
  CspMap map;
} Fixture;

static void
set_up (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (CspNetwork) network = csp_network_new ("<b>&\xff");

  csp_network_add (network, "a", (CspXY){ 100, 100 });
  csp_network_add (network, "b", (CspXY){ 500, 100 });
  network->region = csp_region_new ((CspXY[]){ { 0, 0 }, { 1000, 0 }, { 0, 1000 } }, &(CspRing){ 0, 3, FALSE }, 1);
  network->plane_crs = g_strdup ("EPSG:32631");
  fixture->scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, 20);
  fixture->plan = csp_plan_new_from ((gint32[]){ 1, 1 }, 2);
  fixture->map = csp_map_of_scene (fixture->scene, fixture->plan, NULL);
}

static void
tear_down (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  csp_scene_unref (fixture->scene);
  csp_plan_unref (fixture->plan);
}

static char *
write_map (Fixture *fixture, CspShading shading, const char *name, CspPictureSize size)
{
  char *path = csp_test_scratch_file (name, NULL);
  g_autoptr (GError) error = NULL;

  g_autoptr (CspEvaluation) evaluation = csp_evaluate (fixture->scene, fixture->plan, CSP_EVALUATE_FIGURES, NULL);
  CspMap map = csp_map_of_scene (fixture->scene, fixture->plan, evaluation);
  map.shading = shading;
  csp_map_write (&map, path, &(CspMapFraming){ .size = size }, NULL, &error);
  g_assert_no_error (error);
  return path;
}

static void
assert_png_size (const char *path, gint width, gint height)
{
  cairo_surface_t *image = cairo_image_surface_create_from_png (path);

  g_assert_cmpint (cairo_image_surface_get_width (image), ==, width);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, height);
  cairo_surface_destroy (image);
}

static void
test_formats (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  static const char *const formats[][2] = { { "a.svg", "<?xml" }, { "a.pdf", "%PDF" }, { "a.PNG", "\x89PNG" } };
  g_autoptr (CspChart) chart = csp_chart_new_channel_use (fixture->plan, &(CspNumbering){ 0 });

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autofree char *path = write_map (fixture, CSP_SHADING_COST, formats[i][0], small);

      csp_test_assert_starts (path, formats[i][1]);
      g_assert_cmpint (remove (path), ==, 0);
      g_assert_true (csp_chart_write (chart, path, small, NULL));
      csp_test_assert_starts (path, formats[i][1]);
    }
}

static void
test_sizes (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  static const char *const wrong[] = { "",      "x",   "big",       "0x300",     "-400", "300x",
                                       "1x2x3", "199", "16001x300", "9000x9000", "\xff" };
  g_autofree char *path = write_map (fixture, CSP_SHADING_SIR, "a.png", small);
  g_autoptr (CspChart) chart = csp_chart_new_span (NULL);
  CspPictureSize size;

  assert_png_size (path, 300, 200);
  g_assert_true (csp_picture_size_parse ("400", &size, NULL));
  g_assert_true (csp_chart_write (chart, path, size, NULL));
  assert_png_size (path, 400, 250);
  g_assert_true (csp_picture_size_parse ("1920 × 1080", &size, NULL));
  g_assert_cmpuint (size.height, ==, 1080);
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_false (csp_picture_size_parse (wrong[i], &size, NULL));
}

static void
assert_refused (const Fixture *fixture, const char *path, CspPictureSize size, const CspWorkers *workers,
                const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (csp_map_write (&fixture->map, path, &(CspMapFraming){ .size = size }, workers, &error));
  g_assert_nonnull (strstr (error->message, cause));
}

static void
test_failures_keep_the_file (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autofree char *path = csp_test_scratch_file ("old.png", "old"), *bitmap = csp_test_scratch_file ("a.bmp", NULL),
                  *astray = g_strconcat (path, ".missing/a.png", NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_cancellable_cancel (cancellable);
  assert_refused (fixture, path, (CspPictureSize){ 16000, 16000 }, NULL, "past the limit");
  assert_refused (fixture, path, small, &(CspWorkers){ 1, cancellable }, "");
  assert_refused (fixture, bitmap, small, NULL, "must end in");
  assert_refused (fixture, astray, small, NULL, astray);
  csp_test_assert_starts (path, "old");
}

static void
test_geotiff_holds_values (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autofree char *path = write_map (fixture, CSP_SHADING_SIR, "sir.tif", (CspPictureSize){ 200, 200 });
  g_autoptr (CspRaster) raster = csp_gis_read_terrain (path, fixture->scene->network, NULL);
  CspXY at = { 202.5, 302.5 };

  g_assert_cmpfloat_with_epsilon (csp_raster_value_at (raster, at),
                                  csp_field_probe (fixture->scene->field, fixture->plan, at).sir_db, 0.2);
}

/* A map that is written with its world file can lie under another. */
static void
test_backdrop (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autofree char *world = write_map (fixture, CSP_SHADING_SIR, "sir.pgw", (CspPictureSize){ 600, 600 }),
                  *path = csp_test_scratch_file ("sir.png", NULL);
  g_autoptr (CspBackdrop) backdrop = csp_backdrop_read (path, fixture->scene->network, NULL);
  CspViewport viewport = csp_viewport_fit ((CspBox){ 0, 0, 1000, 1000 }, 10, 10, 0);
  guint32 pixels[10][10] = { { 0 } };
  cairo_surface_t *image =
      cairo_image_surface_create_for_data ((guchar *) pixels, CAIRO_FORMAT_ARGB32, 10, 10, sizeof pixels[0]);
  cairo_t *cr = cairo_create (image);

  g_assert_true (g_file_test (world, G_FILE_TEST_EXISTS));
  csp_backdrop_draw (backdrop, cr, &viewport);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  g_assert_cmphex (pixels[1][8], ==, 0);                               /* outside the region */
  g_assert_cmphex (pixels[5][2] >> 16, >, 0xffc0);                     /* the red hole between the sites */
  g_assert_cmphex (pixels[8][0] >> 16 & 0xff, <, pixels[8][0] & 0xff); /* blue near one */
}

static void
test_stop_while_packing (void)
{
  g_autofree char *path = csp_test_scratch_file ("stopped.png", NULL);
  g_auto (CspSheet) sheet = csp_sheet_new (path, small, (CspXY){ 300, 200 }, (CspColour){ 0 });
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  sheet.cancellable = stop;
  g_cancellable_cancel (stop);
  g_assert_false (csp_sheet_write (&sheet, path, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add ("/picture/formats", Fixture, NULL, set_up, test_formats, tear_down);
  g_test_add ("/picture/sizes", Fixture, NULL, set_up, test_sizes, tear_down);
  g_test_add ("/picture/failures-keep-the-file", Fixture, NULL, set_up, test_failures_keep_the_file, tear_down);
  g_test_add ("/picture/geotiff-holds-values", Fixture, NULL, set_up, test_geotiff_holds_values, tear_down);
  g_test_add ("/picture/backdrop", Fixture, NULL, set_up, test_backdrop, tear_down);
  g_test_add_func ("/picture/stop-while-packing", test_stop_while_packing);
  return g_test_run ();
}
