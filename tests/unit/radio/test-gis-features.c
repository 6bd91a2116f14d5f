/* Sites, cells and holes, as ogrinfo finds them. */
#include "csp-evaluation.h"
#include "csp-gis-export.h"
#include "csp-gis-region.h"
#include "csp-gis-table.h"
#include "csp-number.h"
#include "csp-test-gis.h"

static const CspXY poland[] = { { 14.44, 53.43 }, { 23.78, 50.81 }, { 19.02, 54.6 }, { 19.94, 50.06 } };
static const CspXY fiji[] = { { 178.44, -18.14 }, { -179.87, -16.69 }, { 179.37, -16.43 }, { -178.8, -18.2 } };

/* The one value, called v, that @sql gives. */
static gdouble
query (const char *name, const char *sql)
{
  g_autofree char *command = g_strdup_printf ("ogrinfo -q -dialect SQLite -sql \"%s\" %s", sql, name);
  g_autofree char *output = csp_test_try_tool (command);
  const char *value = output != NULL ? strstr (output, ") = ") : NULL;

  g_assert_nonnull (value);
  return g_ascii_strtod (value + strlen (") = "), NULL);
}

static void
write_features (const char *name, const CspScene *scene, const CspPlan *plan, CspGisLayers layers)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);
  g_autoptr (GError) error = NULL;

  csp_gis_write_features (path, scene, plan, layers, NULL, &error);
  g_assert_no_error (error);
}

static void
test_base_model (gconstpointer data)
{
  const CspXY *places = data;

  if (!csp_test_has_gdal_tools ())
    return;

  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 4);
  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, 200);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 1, 3, 1, 3 }, 4);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);
  g_autofree char *path = csp_test_scratch_file ("a.geojson", NULL);
  g_autofree char *at_site =
      g_strdup_printf ("SELECT count(*) AS v FROM cellspan WHERE id = '2' AND channel = 3 AND ST_Distance(geometry, "
                       "MakePoint(%s, %s, 4326)) < 1e-8",
                       csp_number_format (places[1].x).text, csp_number_format (places[1].y).text);
  gdouble area = csp_region_area (scene->region);

  write_features ("a.gpkg", scene, plan, CSP_GIS_ALL);
  write_features ("a.geojson", scene, plan, CSP_GIS_ALL);
  g_assert_cmpfloat (query ("a.geojson", at_site), ==, 2); /* the site and its cell */
  g_assert_cmpfloat (
      query ("a.gpkg", "SELECT count(*) AS v FROM sites s, cells c WHERE s.id = c.id AND ST_Within(s.geom, c.geom)"),
      ==, 4);
  g_assert_cmpfloat (query ("a.gpkg", "SELECT sum(ST_Area(geom)) AS v FROM cells"), <,
                     200); /* square degrees: no band round the Earth */
  g_assert_cmpfloat_with_epsilon (query ("a.gpkg", "SELECT sum(area) AS v FROM holes") / area * 100,
                                  100 - evaluation->coverage_percent, 0.3);

  g_autoptr (CspRegion) cells = csp_gis_read_region (path, network, NULL);
  g_assert_cmpfloat_with_epsilon (csp_region_area (cells) / area, 1, 1e-4);
}

static void
test_sectors (void)
{
  const CspXY sites[] = { { 0, 0 }, { 0, 0 } },
              corners[] = { { -20000, 0 }, { 0, -20000 }, { 20000, 0 }, { 0, 20000 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, 2);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 1, 5, 9 }, 3);
  g_autofree char *path = csp_test_scratch_file ("sites.geojson", NULL);
  CspRequirement requirement = csp_requirement_default ();
  CspRadio radio = csp_radio_default ();

  if (!csp_test_has_gdal_tools ())
    return;
  csp_region_unref (network->region);
  network->region = csp_region_new (corners, &(CspRing){ 0, 4, FALSE }, 1);
  for (guint i = 0; i < 2; i++)
    {
      network->transmitters[i].antenna = csp_antenna_new_sector (120, 180, 10);
      network->transmitters[i].azimuth_deg = i == 0 ? 90 : -90;
    }
  network->transmitters[1].demand = 2;
  radio.loss = CSP_LOSS_HATA_CITY;
  radio.noise = TRUE;
  requirement.points = CSP_POINTS_GRID;

  g_autoptr (CspScene) scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  gdouble lost = scene->points->out_of_reach->len / (gdouble) (scene->points->out_of_reach->len + scene->points->n);

  write_features ("a.gpkg", scene, plan, CSP_GIS_ALL);
  g_assert_cmpfloat_with_epsilon (
      query ("a.gpkg", "SELECT ST_Area(geom) AS v FROM cells WHERE channels = '5 9' AND ST_MaxX(geom) <= 0"), 4e8, 1e3);
  g_assert_cmpfloat (query ("a.gpkg", "SELECT azimuth_deg AS v FROM sites WHERE id = '2'"), ==, 270);
  g_assert_cmpfloat (lost, >, 0.1);
  g_assert_cmpfloat_with_epsilon (
      query ("a.gpkg", "SELECT sum(area) AS v FROM holes WHERE cause = 'out of reach'") / 8e8, lost, 0.02);

  write_features ("sites.geojson", scene, NULL, CSP_GIS_SITES);

  g_autoptr (CspTable) table = csp_gis_read_table (path, NULL, NULL, NULL);
  g_assert_cmpuint (table->n_rows, ==, 3);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_data_func ("/gis/features/country", poland, test_base_model);
  g_test_add_data_func ("/gis/features/antimeridian", fiji, test_base_model);
  g_test_add_func ("/gis/features/sectors", test_sectors);
  return g_test_run ();
}
