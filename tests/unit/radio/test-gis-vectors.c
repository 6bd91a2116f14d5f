/* Tables and regions from GIS files and workbooks. */
#include "csp-gis-raster.h"
#include "csp-gis-region.h"
#include "csp-gis-table.h"
#include "csp-test-gis.h"

#define FEATURE(properties, type, coordinates)                                                                         \
  "{\"type\":\"Feature\",\"properties\":{" properties "},\"geometry\":{\"type\":\"" type                               \
  "\",\"coordinates\":" coordinates "}}"
#define COLLECTION(features) "{\"type\":\"FeatureCollection\",\"features\":[" features "]}"

static const char sites[] =
    COLLECTION (FEATURE ("\"Name\":\"Łódź\",\"watts\":0.1", "Point",
                         "[19.5,51.75]") "," FEATURE ("\"Name\":\"007\",\"watts\":20", "Point", "[-3.25,40]"));

static CspTable *
read_table (const char *name, const char *sheet, GError **error)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);

  return csp_table_read (path, &(CspTableOptions){ .sheet = (char *) sheet }, error);
}

static const char *
cell_under (const CspTable *table, guint row, const char *heading)
{
  for (guint column = 0; column < table->n_columns; column++)
    if (g_str_equal (csp_table_cell (table, 0, column), heading))
      return csp_table_cell (table, row, column);
  return NULL;
}

static void
test_layers (void)
{
  static const char *const files[][2] = {
    { "a.geojson", NULL },
    { "a.kml", "ogr2ogr -f LIBKML a.kml a.geojson" },
    { "a.kmz", "ogr2ogr -f LIBKML a.kmz a.geojson" },
    { "a.gpkg", "ogr2ogr -nlt MULTIPOINT a.gpkg a.geojson" },
    { "a.shp", "ogr2ogr -lco ENCODING=UTF-8 a.shp a.geojson" },
    { "a.shp.zip", "ogr2ogr -lco ENCODING=UTF-8 a.shp.zip a.geojson" },
  };

  if (!csp_test_has_gdal_tools ())
    return;
  csp_test_write ("a.geojson", sites);
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (GError) error = NULL;

      if (files[i][1] != NULL)
        csp_test_run_tool (files[i][1]);

      g_autoptr (CspTable) table = read_table (files[i][0], NULL, &error);
      g_assert_no_error (error);
      g_assert_true (table->has_geometry);
      g_assert_cmpstr (table->crs, ==, CSP_WGS84);
      g_assert_cmpuint (table->n_rows, ==, 3);
      g_assert_cmpstr (csp_table_cell (table, 1, 0), ==, "19.5");
      g_assert_cmpstr (csp_table_cell (table, 2, 1), ==, "40");
      g_assert_cmpstr (cell_under (table, 1, "Name"), ==, "Łódź");
      g_assert_cmpstr (cell_under (table, 2, "Name"), ==, "007");
      g_assert_cmpstr (cell_under (table, 1, "watts"), ==, "0.1");
    }
}

static void
test_workbooks (void)
{
  static const char *const names[] = { "a.xlsx", "a.ods" };

  if (!csp_test_has_gdal_tools ())
    return;
  csp_test_write ("first.geojson", sites);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *create = g_strdup_printf ("ogr2ogr %s first.geojson", names[i]);
      g_autofree char *append = g_strdup_printf ("ogr2ogr -update -nln second -fid 1 %s first.geojson", names[i]);
      GError *error = NULL;

      csp_test_run_tool (create);
      csp_test_run_tool (append);

      g_autoptr (CspTable) first = read_table (names[i], NULL, &error);
      g_assert_no_error (error);
      g_assert_false (first->has_geometry);
      g_assert_cmpuint (first->n_rows, ==, 3);
      g_assert_cmpuint (csp_table_line (first, 2), ==, 3);
      g_assert_cmpstr (cell_under (first, 1, "watts"), ==, "0.1");
      g_assert_cmpstr (cell_under (first, 2, "Name"), ==, "007");
      g_assert_cmpuint (first->notes->len, ==, 1);

      g_autoptr (CspTable) second = read_table (names[i], "second", NULL);
      g_assert_cmpuint (second->n_rows, ==, 2);
      g_assert_null (read_table (names[i], "third", &error));
      csp_test_expect_error (&error, CSP_ERROR_INPUT, "only: first, second");
    }
}

static void
test_kml_folders (void)
{
  csp_test_write ("a.kml",
                  "<kml xmlns='http://www.opengis.net/kml/2.2'><Document>"
                  "<Folder><name>North</name><Placemark><name>a</name><Point><coordinates>1,2</coordinates></Point></"
                  "Placemark></Folder>"
                  "<Folder><name>South</name><Placemark><name>b</name><Point><coordinates>3,4</coordinates></Point>"
                  "<ExtendedData><Data name='height'><value>25</value></Data></ExtendedData></Placemark></Folder>"
                  "</Document></kml>");

  g_autoptr (CspTable) table = read_table ("a.kml", NULL, NULL);
  g_assert_cmpuint (table->n_rows, ==, 3);
  g_assert_cmpstr (cell_under (table, 2, "folder"), ==, "South");
  g_assert_cmpstr (cell_under (table, 2, "height"), ==, "25");
  g_assert_null (cell_under (table, 1, "tessellate"));
}

static void
test_feature_numbers (void)
{
  csp_test_write (
      "a.geojson",
      COLLECTION (
          "{\"type\":\"Feature\",\"id\":41,\"properties\":{},\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}},"
          "{\"type\":\"Feature\",\"id\":7,\"properties\":{},\"geometry\":null}"));

  g_autoptr (CspTable) table = read_table ("a.geojson", NULL, NULL);
  g_assert_cmpstr (cell_under (table, 1, "id"), ==, "41");
  g_assert_cmpstr (cell_under (table, 2, "id"), ==, "7");
  g_assert_cmpstr (csp_table_cell (table, 2, 0), ==, "");
}

static void
test_damaged_files (void)
{
  static const char *const names[] = { "a.geojson", "a.kml", "a.kmz", "a.gpkg", "a.shp", "a.zip", "a.xlsx", "a.ods" };
  g_autofree char *cut_short = g_strndup (sites, sizeof sites - 40);
  GError *error = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_assert_null (read_table (names[i], NULL, &error));
      csp_test_expect_error (&error, CSP_ERROR_INPUT, "No such file");
      csp_test_write (names[i], cut_short);
      g_assert_null (read_table (names[i], NULL, &error));
      csp_test_expect_error (&error, CSP_ERROR_INPUT, names[i]);
    }
}

static CspRegion *
read_region (const char *name, const CspNetwork *network, GError **error)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);

  return csp_gis_read_region (path, network, error);
}

static void
test_region_union (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);
  GError *error = NULL;

  /* A square with a hole, a square that overlaps it by 100, an island, and a point. */
  csp_test_write ("a.geojson", COLLECTION (FEATURE (
                                   "", "Polygon",
                                   "[[[0,0],[100,0],[100,100],[0,100],[0,0]],[[10,10],[30,10],[30,30],[10,30],[10,10]]"
                                   "]") "," FEATURE ("", "MultiPolygon",
                                                     "[[[[90,90],[90,190],[190,190],[190,90],[90,90]]],[[[500,500],["
                                                     "510,500],[510,510]]]]") "," FEATURE ("", "Point", "[900,900]")));

  g_autoptr (CspRegion) region = read_region ("a.geojson", network, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (region->n_rings, ==, 3);
  g_assert_cmpfloat_with_epsilon (csp_region_area (region), 10000 - 400 + 10000 - 100 + 50, 1e-6);

  csp_test_write ("b.geojson", sites);
  g_assert_null (read_region ("b.geojson", network, &error));
  csp_test_expect_error (&error, CSP_ERROR_INPUT, "no polygon");
}

static void
test_region_in_other_system (void)
{
  const CspXY places[] = { { 2, 48 }, { 3, 49 } };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  g_autofree char *path = csp_test_scratch_file ("a.shp", NULL);
  g_autofree char *plane_crs = NULL;

  if (!csp_test_has_gdal_tools ())
    return;
  csp_test_write ("a.geojson", COLLECTION (FEATURE ("", "Polygon", "[[[2,48],[3,48],[3,49],[2,49],[2,48]]]")));
  csp_test_run_tool ("ogr2ogr -segmentize 0.01 -t_srs EPSG:2154 a.shp a.geojson");

  g_autoptr (CspRegion) degrees = read_region ("a.geojson", network, NULL);
  g_autoptr (CspRegion) lambert = read_region ("a.shp", network, NULL);
  g_assert_cmpfloat_with_epsilon (csp_region_area (lambert) / csp_region_area (degrees), 1, 1e-5);
  /* The parallel bends 120 m away from its chord. */
  g_assert_true (csp_region_contains (degrees, csp_test_to_plane (network, (CspXY){ 2.5, 48.0001 })));
  g_assert_false (csp_region_contains (degrees, csp_test_to_plane (network, (CspXY){ 2.5, 48.9999 + 0.0002 })));

  g_assert_true (csp_gis_choose_plane (path, &plane_crs, NULL));
  g_assert_nonnull (strstr (plane_crs, "lon_0=2."));
}

static void
test_region_across_antimeridian (void)
{
  const CspXY places[] = { { 179.5, -17 }, { -179.5, -16 } };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  GError *error = NULL;

  csp_test_write ("whole.geojson",
                  COLLECTION (FEATURE ("", "Polygon", "[[[179,-17],[-179,-17],[-179,-16],[179,-16],[179,-17]]]")));
  csp_test_write ("cut.geojson", COLLECTION (FEATURE ("", "MultiPolygon",
                                                      "[[[[179,-17],[180,-17],[180,-16],[179,-16],[179,-17]]],[[[-180,-"
                                                      "17],[-179,-17],[-179,-16],[-180,-16],[-180,-17]]]]")));
  csp_test_write ("far.geojson", COLLECTION (FEATURE ("", "Polygon", "[[[2,48],[3,48],[3,49],[2,48]]]")));

  g_autoptr (CspRegion) whole = read_region ("whole.geojson", network, NULL);
  g_autoptr (CspRegion) cut = read_region ("cut.geojson", network, NULL);
  g_assert_cmpfloat_with_epsilon (csp_region_area (whole) / 1e6, 2 * 106.77 * 110.66, 30);
  g_assert_cmpfloat_with_epsilon (csp_region_area (cut) / csp_region_area (whole), 1, 1e-5);
  g_assert_null (read_region ("far.geojson", network, &error));
  csp_test_expect_error (&error, CSP_ERROR_INPUT, "too far from the sites");
}

static void
test_tartu (void)
{
  g_autofree char *cells = csp_test_shared_path ("data/sites/tartu-cells.geojson");
  g_autofree char *districts = csp_test_shared_path ("data/sites/tartu-districts.geojson");

  if (cells == NULL || districts == NULL)
    return;

  const CspXY middle = { 26.73, 58.37 };
  g_autoptr (CspNetwork) network = csp_test_network_on_earth (&middle, 1);
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);
  g_autoptr (CspTable) table = csp_gis_read_table (cells, NULL, NULL, NULL);
  g_autoptr (CspRegion) city = csp_gis_read_region (districts, network, NULL);

  g_assert_cmpuint (table->n_rows, ==, 1 + 1996);
  g_assert_cmpfloat_with_epsilon (csp_region_area (city) / 1e6, 38.9, 0.3);
  for (guint row = 1; row < table->n_rows; row++)
    {
      CspXY at = { g_ascii_strtod (csp_table_cell (table, row, 0), NULL),
                   g_ascii_strtod (csp_table_cell (table, row, 1), NULL) };

      g_assert_true (csp_projection_to_plane (projection, at, &at) && csp_region_contains (city, at));
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/gis/table/layers", test_layers);
  g_test_add_func ("/gis/table/workbooks", test_workbooks);
  g_test_add_func ("/gis/table/kml-folders", test_kml_folders);
  g_test_add_func ("/gis/table/feature-numbers", test_feature_numbers);
  g_test_add_func ("/gis/table/damaged", test_damaged_files);
  g_test_add_func ("/gis/region/union", test_region_union);
  g_test_add_func ("/gis/region/other-system", test_region_in_other_system);
  g_test_add_func ("/gis/region/antimeridian", test_region_across_antimeridian);
  g_test_add_func ("/gis/region/tartu", test_tartu);
  return g_test_run ();
}
