/* Terrain, population and images, in and out. */
#include "csp-diffraction.h"
#include "csp-gis-export.h"
#include "csp-number.h"
#include "csp-polygon.h"
#include "csp-propagation.h"
#include "csp-raster-overlay.h"
#include "csp-test-gis.h"

#define SRTM_SIDE 1201
#define RED 0xffff0000U

static gdouble
height_at (const CspRaster *terrain, const CspNetwork *network, CspXY degrees)
{
  return csp_terrain_height_m (terrain, csp_test_to_plane (network, degrees));
}

static void
test_srtm (void)
{
  const CspXY places[] = { { -71.30333, 44.27083 }, { -71.4, 44.35 } };
  g_autofree char *path = csp_test_shared_path ("data/terrain/N44W072.hgt");

  if (path == NULL)
    return;

  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  g_autoptr (CspRaster) terrain = csp_gis_read_terrain (path, network, NULL);
  /* Mount Washington. Interpolation takes a little off a peak. */
  g_assert_cmpfloat_with_epsilon (height_at (terrain, network, places[0]), 1908, 15);
  g_assert_cmpfloat_with_epsilon ((terrain->box.x1 - terrain->box.x0) / terrain->columns, 78, 5);

  /* The ground does not depend on how much of it is read. */
  network->transmitters[1].at.x -= 3210;
  g_autoptr (CspRaster) wider = csp_gis_read_terrain (path, network, NULL);
  for (guint i = 0; i < 50; i++)
    {
      CspXY at = { 77.0 * i, -55.0 * i };

      g_assert_cmpfloat_with_epsilon (csp_terrain_height_m (wider, at), csp_terrain_height_m (terrain, at), 0.01);
    }
}

/* Ground that rises by a metre for each sample to the east, with a square void in the middle. */
static void
write_tile (const char *name, gint west_m)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);
  g_autofree gint16 *heights = g_new (gint16, SRTM_SIDE * SRTM_SIDE);

  for (gint i = 0; i < SRTM_SIDE * SRTM_SIDE; i++)
    {
      gboolean is_void = ABS (i / SRTM_SIDE - 600) < 8 && ABS (i % SRTM_SIDE - 60) < 8;

      heights[i] = GINT16_TO_BE (is_void ? G_MININT16 : west_m + i % SRTM_SIDE);
    }
  g_assert_true (g_file_set_contents (path, (char *) heights, sizeof *heights * SRTM_SIDE * SRTM_SIDE, NULL));
}

static void
test_tiles_and_voids (void)
{
  const CspXY places[] = { { 179.9, -16.55 }, { -179.9, -16.45 } };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  g_autofree char *folder = csp_test_scratch_file ("tiles", NULL);
  g_autofree char *west = csp_test_scratch_file ("tiles/S17E179.hgt", NULL);
  g_autoptr (GError) error = NULL;

  write_tile ("tiles/S17E179.hgt", -100);
  write_tile ("tiles/S17W180.hgt", 1100);

  g_autoptr (CspRaster) terrain = csp_gis_read_terrain (folder, network, &error);
  g_assert_no_error (error);
  g_assert_cmpfloat_with_epsilon (height_at (terrain, network, places[0]), 980, 0.7);
  g_assert_cmpfloat_with_epsilon (height_at (terrain, network, (CspXY){ 180, -16.5 }), 1100, 0.7);
  g_assert_cmpfloat_with_epsilon (height_at (terrain, network, places[1]), 1220, 0.7);
  g_assert_cmpfloat_with_epsilon (height_at (terrain, network, (CspXY){ -179.95, -16.5 }), 1160, 4);

  g_autoptr (CspRaster) half = csp_gis_read_terrain (west, network, NULL);
  g_assert_true (isnan (csp_raster_value_at (half, network->transmitters[1].at)));
}

static gdouble
sum_of (const CspRaster *raster)
{
  gdouble sum = 0;

  for (gsize i = 0; i < (gsize) raster->columns * raster->rows; i++)
    sum += raster->values[i];
  return sum;
}

/* Of the people in cells that have more than @least. */
static CspXY
middle_of (const CspRaster *raster, gdouble least)
{
  CspBox box = raster->box;
  gdouble people = 0, column = 0, row = 0;

  for (guint i = 0; i < raster->rows; i++)
    for (guint j = 0; j < raster->columns; j++)
      if (raster->values[i * raster->columns + j] > least)
        {
          people += raster->values[i * raster->columns + j];
          column += raster->values[i * raster->columns + j] * (j + 0.5);
          row += raster->values[i * raster->columns + j] * (i + 0.5);
        }
  return (CspXY){ box.x0 + (box.x1 - box.x0) * column / people / raster->columns,
                  box.y1 - (box.y1 - box.y0) * row / people / raster->rows };
}

static void
test_population (void)
{
  const CspXY places[] = { { 10, 60 }, { 10.04, 60.03 } };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  g_autoptr (CspNetwork) unplaced = csp_network_new ("");
  g_autofree char *path =
      csp_test_scratch_file ("people.asc", "NCOLS 4\nNROWS 3\nXLLCORNER 10\nYLLCORNER 60\nCELLSIZE 0.01\n"
                                           "NODATA_value -9999\n900 0 0 -9999 0\n0 0 0 1 2 3 4.5\n");
  g_autoptr (CspRaster) people = csp_gis_read_population (path, network, NULL);
  g_autoptr (CspRaster) as_given = csp_gis_read_population (path, unplaced, NULL);

  g_assert_cmpfloat_with_epsilon (sum_of (people), 910.5, 1e-3);
  g_assert_cmpfloat (
      sqrt (csp_xy_distance2 (middle_of (people, 0.5), csp_test_to_plane (network, (CspXY){ 10.005, 60.025 }))), <, 15);
  g_assert_true (as_given->columns == 4 && as_given->rows == 3);
  g_assert_cmpfloat_with_epsilon (as_given->values[11], 4.5, 1e-4);
}

/* A file of the whole world is read only around the sites, which lie on both sides of the antimeridian. */
static void
test_world_population (void)
{
  const CspXY places[] = { { 176, -19 }, { -177, -14 } };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  g_autofree char *path = csp_test_scratch_file ("world.tif", NULL);

  if (!csp_test_has_gdal_tools ())
    return;
  csp_test_run_tool ("gdal_create -outsize 3600 1800 -burn 10 -a_srs EPSG:4326 -a_ullr -180 90 180 -90 -co "
                     "COMPRESS=PACKBITS world.tif");

  g_autoptr (CspRaster) people = csp_gis_read_population (path, network, NULL);
  gdouble cell_km2 =
      (people->box.x1 - people->box.x0) * (people->box.y1 - people->box.y0) / people->columns / people->rows / 1e6;
  gdouble per_cell = 10 / (10.677 * 11.066) * cell_km2; /* a tenth of a degree at 16.5° south */

  for (gint step = -30; step <= 30; step++)
    g_assert_cmpfloat_with_epsilon (
        csp_raster_value_at (people, csp_test_to_plane (network, (CspXY){ 180 + step / 20.0, -16.5 })) / per_cell, 1,
        0.05);
}

#define SMALL_GRID "ncols 4\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 300\n"
#define UTM_PLACE "<SRS>EPSG:32633</SRS><GeoTransform>500000,100,0,5500300,0,-100</GeoTransform>"

/* Makes a GeoTIFF of the 4 × 3 @cells. @place and @band are parts of a VRT file. */
static char *
make_tiff (const char *cells, const char *place, const char *type, const char *band)
{
  g_autofree char *grid = g_strconcat (SMALL_GRID, cells, "\n", NULL);
  g_autofree char *vrt = g_strdup_printf (
      "<VRTDataset rasterXSize='4' rasterYSize='3'>%s<VRTRasterBand dataType='%s' band='1'>%s<SimpleSource>"
      "<SourceFilename>cells.asc</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>",
      place, type, band);

  csp_test_write ("cells.asc", grid);
  csp_test_write ("made.vrt", vrt);
  csp_test_run_tool ("gdal_translate made.vrt made.tif");
  return csp_test_scratch_file ("made.tif", NULL);
}

/* Two sites within UTM_PLACE, in a plane of their own. */
static CspNetwork *
new_network_on_the_grid (void)
{
  return csp_test_network_on_earth ((const CspXY[]){ { 15.0015, 49.6535 }, { 15.004, 49.6545 } }, 2);
}

/* Each file is a plain 100 m high, so any other height is a void that has leaked or a unit that was missed. */
static void
test_units_and_voids (void)
{
  static const struct
  {
    const char *cell, *hole, *place, *type, *band;
  } cases[] = {
    { "328.084", "-9999", UTM_PLACE, "Float32", "<UnitType>Feet</UnitType>" },
    { "328.083", "328.083", "<SRS>EPSG:32633+6360</SRS><GeoTransform>500000,100,0,5500300,0,-100</GeoTransform>",
      "Float32", "" },
    { "10000", "-32768", UTM_PLACE, "Int16", "<UnitType>cm</UnitType>" },
    { "3000", "65535", UTM_PLACE, "UInt16", "<Scale>0.1</Scale><Offset>-200</Offset>" },
    { "100", "32767", UTM_PLACE, "Int16", "" },
    { "100.0", "-3.4e38", UTM_PLACE, "Float32", "" },
    { "100", "7", UTM_PLACE, "Int16", "<NoDataValue>7</NoDataValue>" },
  };
  g_autoptr (CspNetwork) network = new_network_on_the_grid ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases) && csp_test_has_gdal_tools (); i++)
    {
      g_autoptr (GString) cells = g_string_new (NULL);
      g_autoptr (GError) error = NULL;

      for (guint cell = 0; cell < 12; cell++)
        g_string_append_printf (cells, "%s ", cell == 5 ? cases[i].hole : cases[i].cell);

      g_autofree char *path = make_tiff (cells->str, cases[i].place, cases[i].type, cases[i].band);
      g_autoptr (CspRaster) terrain = csp_gis_read_terrain (path, network, &error);
      g_assert_no_error (error);
      g_assert_null (terrain->note);
      g_assert_false (isnan (csp_raster_value_at (terrain, network->transmitters[0].at)));
      for (guint cell = 0; cell < terrain->columns * terrain->rows; cell++)
        if (!isnan (terrain->values[cell]))
          g_assert_cmpfloat_with_epsilon (terrain->values[cell], 100, 0.01);
    }
}

static void
test_zipped_tiles (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((const CspXY[]){ { 100, 100 }, { 900, 900 } }, 2);
  g_autofree char *folder = csp_test_scratch_file ("tiles", NULL);
  g_autoptr (GError) error = NULL;

  if (!csp_test_has_gdal_tools ())
    return;
  csp_test_write ("tiles/readme.txt", "Two tiles");
  csp_test_write ("west.asc", "ncols 1\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 500\n11 11\n");
  csp_test_write ("east.asc", "ncols 1\nnrows 2\nxllcorner 500\nyllcorner 0\ncellsize 500\n22 22\n");
  csp_test_run_tool ("gdal_translate -of AAIGrid west.asc /vsizip/tiles/west.asc.zip/west.asc");
  csp_test_run_tool ("gdal_translate -of AAIGrid east.asc /vsizip/tiles/east.asc.zip/east.asc");

  g_autoptr (CspRaster) terrain = csp_gis_read_terrain (folder, network, &error);
  g_assert_no_error (error);
  g_assert_cmpfloat (csp_raster_value_at (terrain, network->transmitters[0].at), ==, 11);
  g_assert_cmpfloat (csp_raster_value_at (terrain, network->transmitters[1].at), ==, 22);
}

static void
test_palette (void)
{
  g_autoptr (CspNetwork) network = new_network_on_the_grid ();
  GError *error = NULL;

  if (!csp_test_has_gdal_tools ())
    return;

  g_autofree char *path =
      make_tiff ("1 1 1 1 1 1 1 1 1 1 1 1", UTM_PLACE, "Byte",
                 "<ColorInterp>Palette</ColorInterp><ColorTable><Entry c1='0' c2='0' c3='0'/></ColorTable>");
  g_autoptr (CspRaster) classes = csp_gis_read_land_cover (path, network, NULL);
  g_assert_cmpfloat (csp_raster_value_at (classes, network->transmitters[0].at), ==, 1);
  g_assert_null (csp_gis_read_terrain (path, network, &error));
  csp_test_expect_error (&error, CSP_ERROR_INPUT, "has a palette");
}

/* Cells keep their size, and people their sum and place, however the file is turned, sheared or numbered. */
static void
test_odd_places (void)
{
  static const struct
  {
    const char *place;
    CspXY marked_deg; /* the middle of the sixth cell */
    gdouble cell_m;
  } cases[] = {
    { "<SRS>EPSG:4326</SRS><GeoTransform>300,0.01,0,0.03,0,-0.01</GeoTransform>", { -59.985, 0.015 }, 1110 },
    { "<SRS>EPSG:4326</SRS><GeoTransform>10,0.01,0,0.03,-0.02,-0.01</GeoTransform>", { 10.015, -0.015 }, 1110 },
    { "<SRS>EPSG:4326</SRS><GeoTransform>10,0.006,0.008,0,0.008,-0.006</GeoTransform>", { 10.021, 0.003 }, 1110 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases) && csp_test_has_gdal_tools (); i++)
    {
      CspXY mark = cases[i].marked_deg;
      g_autoptr (CspNetwork) network = csp_test_network_on_earth (
          (const CspXY[]){ mark, { mark.x + 0.05, mark.y + 0.05 }, { mark.x - 0.05, mark.y - 0.05 } }, 3);
      g_autofree char *path = make_tiff ("0 0 0 0 0 500 0 0 0 0 0 0", cases[i].place, "Int16", "");
      g_autoptr (CspRaster) terrain = csp_gis_read_terrain (path, network, NULL);
      g_autoptr (CspRaster) people = csp_gis_read_population (path, network, NULL);

      g_assert_cmpfloat_with_epsilon ((terrain->box.y1 - terrain->box.y0) / terrain->rows, cases[i].cell_m, 150);
      g_assert_cmpfloat_with_epsilon (sum_of (people), 500, 1e-3);
      g_assert_cmpfloat (sqrt (csp_xy_distance2 (middle_of (people, 0), network->transmitters[0].at)), <, 10);
    }
}

static char *
dup_warnings (const char *cells, CspBox box)
{
  g_autofree char *grid = g_strconcat (SMALL_GRID, cells, "\n", NULL), *path = csp_test_scratch_file ("a.asc", grid);
  g_autoptr (CspNetwork) network = csp_test_network ((const CspXY[]){ { 100, 100 }, { 1100, 800 } }, 2);
  g_auto (CspRadio) radio = csp_radio_default ();

  csp_region_unref (network->region);
  network->region = csp_region_new_box (box);
  radio.loss = CSP_LOSS_TERRAIN;
  radio.terrain = csp_gis_read_terrain (path, network, NULL);
  if (radio.terrain->note != NULL)
    g_assert_cmpfloat (csp_raster_value_at (radio.terrain, (CspXY){ 450, 450 }), ==, 0);

  g_auto (GStrv) warnings = csp_propagation_list_warnings (network, &radio);
  return g_strjoinv (" ", warnings);
}

static void
test_sea_floor_and_overhang (void)
{
  const CspBox whole = { 0, 0, 1200, 900 };
  g_autofree char *ocean = dup_warnings ("5 -80 5 5 5 -2500 5 5 5 -80 5 5", whole);
  g_autofree char *basin = dup_warnings ("5 -80 5 5 5 -80 5 5 5 -80 5 5", whole);
  g_autofree char *strip = dup_warnings ("5 5 5 5 5 5 5 5 5 5 5 5", (CspBox){ 0, 0, 1200, 909 });
  g_autofree char *none = dup_warnings ("5 5 5 5 5 -3 5 5 5 5 5 5", whole);

  g_assert_nonnull (strstr (ocean, "includes the sea floor"));
  g_assert_nonnull (strstr (basin, "25% of the region lies more than 10 m below"));
  g_assert_nonnull (strstr (strip, "no heights for about 1%"));
  g_assert_null (strstr (none, "terrain"));
}

/* Against the sum of each cell's part of the region. */
static void
test_overlay (void)
{
  const CspXY corners[] = { { -3, 1 }, { 14, -2 }, { 6.3, 4.1 }, { 8, 9 }, { 2, 2 }, { 4, 2 }, { 4.5, 3.5 } };
  g_autoptr (CspRegion) region = csp_region_new (corners, (const CspRing[]){ { 0, 4, FALSE }, { 4, 3, TRUE } }, 2);
  g_autoptr (CspRaster) raster = csp_raster_new ((CspBox){ 0, 0, 10, 7 }, 10, 7);
  g_autoptr (CspClipper) clipper = csp_clipper_new (region);
  g_autoptr (GArray) rings = g_array_new (FALSE, FALSE, sizeof (CspRing)),
                     clipped = g_array_new (FALSE, FALSE, sizeof (CspXY));
  gdouble expected = 0;

  for (guint row = 0; row < 7; row++)
    for (guint x = 0; x < 10; x++)
      {
        const CspXY cell[] = { { x, 6 - row }, { x + 1, 6 - row }, { x + 1, 7 - row }, { x, 7 - row } };

        raster->values[row * 10 + x] = (x * x + row) % 3 == 0 ? NAN : (gfloat) ((x + row * 3) % 4);
        if (raster->values[row * 10 + x] >= 1)
          csp_clipper_clip (clipper, cell, 4, rings, clipped);
      }
  for (guint i = 0; i < rings->len; i++)
    expected += csp_ring_signed_area (&g_array_index (clipped, CspXY, g_array_index (rings, CspRing, i).first),
                                      g_array_index (rings, CspRing, i).n_corners);
  g_assert_cmpfloat_with_epsilon (csp_raster_area_from (raster, region, 1), expected, 1e-9);
}

/* A square of 100 with holes that cross its edge, overlap each other, and lie outside it. */
static void
test_odd_holes (void)
{
  const CspBox boxes[] = { { 0, 0, 10, 10 }, { 8, 0, 14, 1 }, { 1, 1, 4, 4 }, { 2, 2, 5, 5 }, { 20, 20, 21, 21 } };
  CspXY corners[G_N_ELEMENTS (boxes)][4];
  CspRing rings[G_N_ELEMENTS (boxes)];

  for (guint i = 0; i < G_N_ELEMENTS (boxes); i++)
    {
      rings[i] = (CspRing){ 4 * i, 4, i > 0 };
      for (guint j = 0; j < 4; j++)
        corners[i][j] = (CspXY){ j == 1 || j == 2 ? boxes[i].x1 : boxes[i].x0, j >= 2 ? boxes[i].y1 : boxes[i].y0 };
    }

  g_autoptr (CspRegion) region = csp_polygon_make_region (corners[0], rings, G_N_ELEMENTS (rings), NULL);
  g_assert_cmpfloat_with_epsilon (csp_region_area (region), 100 - 2 - (9 + 9 - 4), 1e-9);
}

static void
test_faults (void)
{
  static const char *const cases[][3] = {
    { "short.asc", "ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 300\n1 2 3 4\n", "short.asc: cannot be read" },
    { "far.asc", "ncols 1\nnrows 1\nxllcorner 90000\nyllcorner 0\ncellsize 1\n1\n",
      "nothing in it lies near the sites" },
    { "hills.hgt", "12345678", "a name such as N44W072.hgt" },
    { "a.tif", "not a picture", "not in the GeoTIFF format" },
  };
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = csp_test_scratch_file (cases[i][0], cases[i][1]);
      GError *error = NULL;

      g_assert_null (csp_gis_read_terrain (path, network, &error));
      csp_test_expect_error (&error, CSP_ERROR_INPUT, cases[i][2]);
    }
}

/* The first band of @name at a place in degrees, as GDAL's own program finds it. */
static gdouble
look_up (const char *name, CspXY degrees)
{
  g_autofree char *command = g_strdup_printf ("gdallocationinfo -valonly -b 1 -wgs84 %s %s %s", name,
                                              csp_number_format (degrees.x).text, csp_number_format (degrees.y).text);
  g_autofree char *output = csp_test_try_tool (command);

  g_assert_nonnull (output);
  return g_ascii_strtod (output, NULL);
}

/* Each site's pixel, and no other, is marked; GDAL must find the mark at the site's latitude and longitude. */
static void
check_exports (const CspXY *places, guint n)
{
  const guint side = 500;
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, n);
  g_autoptr (CspRegion) region = csp_network_dup_region (network);
  g_autofree char *tiff = csp_test_scratch_file ("a.tif", NULL);
  g_autofree char *png = csp_test_scratch_file ("a.png", NULL);
  g_autofree char *kmz = csp_test_scratch_file ("a.kmz", NULL);
  g_autoptr (CspRaster) raster = csp_raster_new (region->box, side, side);
  g_autofree guint32 *pixels = g_new0 (guint32, side * side);
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);
  CspGisImage image = { region->box, side, side, pixels };
  CspXY step = { (image.box.x1 - image.box.x0) / side, (image.box.y1 - image.box.y0) / side }, centres[4];
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < n; i++)
    {
      CspXY at = network->transmitters[i].at;
      guint column = (guint) ((at.x - image.box.x0) / step.x), row = (guint) ((image.box.y1 - at.y) / step.y);

      raster->values[row * side + column] = 17.5F;
      pixels[row * side + column] = RED;
      csp_projection_from_plane (projection,
                                 (CspXY){ image.box.x0 + (column + 0.5) * step.x, image.box.y1 - (row + 0.5) * step.y },
                                 &centres[i]);
    }
  csp_gis_write_geotiff (tiff, network, raster, "SIR (dB)", &error);
  g_assert_no_error (error);
  csp_gis_write_png (png, network, &image, &error);
  g_assert_no_error (error);
  csp_gis_write_kmz (kmz, network, &image, "<A & B>", &error);
  g_assert_no_error (error);
  for (guint i = 0; i < n; i++)
    {
      g_assert_cmpfloat (look_up ("a.tif", places[i]), ==, 17.5);
      g_assert_cmpfloat (look_up ("a.png", places[i]), ==, 255);
      /* An overlay across the antimeridian runs on past 180. */
      g_assert_cmpfloat (look_up ("a.kmz", (CspXY){ fmod (centres[i].x + 360, 360), centres[i].y }), ==, 255);
    }

  g_autoptr (CspGisImage) back = csp_gis_read_image (png, network, &error);
  g_assert_no_error (error);
  g_assert_cmpfloat_with_epsilon (back->box.x0, image.box.x0, 0.01);
  g_assert_cmpfloat_with_epsilon (back->box.y1, image.box.y1, 0.01);
}

static void
test_exports (void)
{
  const CspXY poland[] = { { 14.44, 53.43 }, { 23.78, 50.81 }, { 19.02, 54.6 } };
  const CspXY fiji[] = { { 178.44, -18.14 }, { -179.87, -16.69 } };

  if (!csp_test_has_gdal_tools ())
    return;
  check_exports (poland, G_N_ELEMENTS (poland));
  check_exports (fiji, G_N_ELEMENTS (fiji));
}

static guint32
pixel_at (const CspGisImage *image, CspXY at)
{
  CspBox box = image->box;

  return image->pixels[(gsize) ((box.y1 - at.y) / (box.y1 - box.y0) * image->height) * image->width
                       + (gsize) ((at.x - box.x0) / (box.x1 - box.x0) * image->width)];
}

static void
test_background (void)
{
  static const char *const files[][2] = {
    { "a.png", NULL },
    { "mercator.tif", "gdalwarp -t_srs EPSG:3857 a.png mercator.tif" },
    { "deep.tif", "gdal_translate -ot UInt16 -b 1 -b 2 -b 3 -scale 0 255 0 4000 a.png deep.tif" },
    { "palette.png", "gdal_translate palette.vrt palette.png" },
  };
  const CspXY places[] = { { 19, 50 }, { 19.3, 50.2 } };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  g_autoptr (CspRegion) region = csp_network_dup_region (network);
  g_autofree char *png = csp_test_scratch_file ("a.png", NULL);
  guint32 pixels[40 * 40];
  CspGisImage image = { region->box, 40, 40, pixels };

  if (!csp_test_has_gdal_tools ())
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (pixels); i++)
    pixels[i] = i < G_N_ELEMENTS (pixels) / 2 ? RED : 0xff0000ffU;
  g_assert_true (csp_gis_write_png (png, network, &image, NULL));
  csp_test_write ("palette.vrt",
                  "<VRTDataset rasterXSize='40' rasterYSize='40'><SRS>EPSG:4326</SRS>"
                  "<GeoTransform>18.95,0.01,0,50.3,0,-0.01</GeoTransform><VRTRasterBand dataType='Byte' band='1'>"
                  "<ColorInterp>Palette</ColorInterp><ColorTable><Entry c1='0' c2='0' c3='255'/><Entry c1='255' c2='0' "
                  "c3='0'/></ColorTable>"
                  "<ComplexSource><SourceFilename>a.png</SourceFilename><LUT>0:0,255:1</LUT></ComplexSource></"
                  "VRTRasterBand></VRTDataset>");
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path = csp_test_scratch_file (files[i][0], NULL);
      g_autoptr (GError) error = NULL;

      if (files[i][1] != NULL)
        csp_test_run_tool (files[i][1]);

      g_autoptr (CspGisImage) read = csp_gis_read_image (path, network, &error);
      g_assert_no_error (error);
      g_assert_cmphex (pixel_at (read, network->transmitters[0].at), ==, 0xff0000ffU);
      g_assert_cmphex (pixel_at (read, network->transmitters[1].at), ==, RED);
    }
}

static void
test_network_that_is_nowhere (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);
  g_autofree char *png = csp_test_scratch_file ("a.png", NULL);
  g_autofree char *blocked = csp_test_scratch_file ("b.png", "old");
  g_autofree char *kept = NULL;
  guint32 pixels[] = { RED, 0, 0x80008000U, RED };
  CspGisImage image = { { 0, 0, 1000, 1000 }, 2, 2, pixels };
  GError *error = NULL;

  g_assert_true (csp_gis_write_png (png, network, &image, NULL));

  g_autoptr (CspGisImage) back = csp_gis_read_image (png, network, NULL);
  g_assert_cmpmem (back->pixels, sizeof pixels, pixels, sizeof pixels);
  g_assert_false (csp_gis_write_kmz (png, network, &image, "", &error));
  csp_test_expect_error (&error, CSP_ERROR_UNSUPPORTED, "KMZ needs sites on Earth");

  csp_test_write ("b.pgw/in-the-way", "");
  g_assert_false (csp_gis_write_png (blocked, network, &image, &error));
  csp_test_expect_error (&error, CSP_ERROR_OUTPUT, "b.pgw");
  kept = csp_test_read (blocked);
  g_assert_cmpstr (kept, ==, "old");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/gis/raster/srtm", test_srtm);
  g_test_add_func ("/gis/raster/tiles-and-voids", test_tiles_and_voids);
  g_test_add_func ("/gis/raster/population", test_population);
  g_test_add_func ("/gis/raster/world-population", test_world_population);
  g_test_add_func ("/gis/raster/units-and-voids", test_units_and_voids);
  g_test_add_func ("/gis/raster/zipped-tiles", test_zipped_tiles);
  g_test_add_func ("/gis/raster/palette", test_palette);
  g_test_add_func ("/gis/raster/odd-places", test_odd_places);
  g_test_add_func ("/gis/raster/sea-floor-and-overhang", test_sea_floor_and_overhang);
  g_test_add_func ("/gis/raster/overlay", test_overlay);
  g_test_add_func ("/gis/region/odd-holes", test_odd_holes);
  g_test_add_func ("/gis/raster/faults", test_faults);
  g_test_add_func ("/gis/image/exports", test_exports);
  g_test_add_func ("/gis/image/background", test_background);
  g_test_add_func ("/gis/image/nowhere", test_network_that_is_nowhere);
  return g_test_run ();
}
