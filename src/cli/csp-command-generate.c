/* `generate`: a network with towns, or in a plain pattern. */
#include "csp-cli-input.h"
#include "csp-file.h"
#include "csp-generator.h"
#include "csp-gis-raster.h"
#include "csp-gis-region.h"
#include "csp-number.h"
#include "csp-project-file.h"
#include "csp-projection.h"
#include "csp-site-list.h"

/* What is 0 was not given. */
typedef struct
{
  gdouble people, area_km2, people_per_site;
} Census;

static const CspOption census_options[] = {
  { "people", NULL, N_ ("The people of the whole region, those of its settlements included"), CSP_OPTION_REAL,
    G_STRUCT_OFFSET (Census, people), .max = CSP_MAX_PEOPLE },
  { "area", NULL, N_ ("Make the region a square of this many km², in metres from 0,0"), CSP_OPTION_REAL,
    G_STRUCT_OFFSET (Census, area_km2), .max = 1e9 },
  { "people-per-site", NULL, N_ ("The people whom one transmitter serves, which sets their number"), CSP_OPTION_REAL,
    G_STRUCT_OFFSET (Census, people_per_site), .max = CSP_MAX_PEOPLE },
  { 0 },
};

static const CspFlag census_flags[] = {
  { "settlement", CSP_FLAG_TEXT, "X,Y,PEOPLE,KM2", N_ ("A town by its people and its area (repeated)"), NULL },
  { "population", CSP_FLAG_INPUT, "FILE", N_ ("A raster of people, from which the transmitters are drawn"), NULL },
  { 0 },
};

static const CspFlag flags[] = {
  { "town", CSP_FLAG_TEXT, "X,Y,HEIGHT,WIDTH",
    N_ ("A town: its peak as a multiple of the background, and its radius (repeated)"), NULL },
  { "region", CSP_FLAG_INPUT, "BOX|FILE", N_ ("X0,Y0,X1,Y1 or a GIS file of polygons; by default 0,0,1000,1000"),
    NULL },
  { "crs", CSP_FLAG_TEXT, "CODE", N_ ("The coordinate system of the region, the towns and the output"), NULL },
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the site list, or a project, which keeps the region too"),
    ".csv .cellspan" },
  { 0 },
};

static const CspFlagGroup network_group = { N_ ("Network"), csp_generator_options, flags };
static const CspFlagGroup census_group = { N_ ("Real-world figures"), census_options, census_flags };

static gboolean
check_usage (const CspCli *cli, const CspGenerator *generator, GError **error)
{
  static const char *const rivals[][2] = {
    { "area", "region" },
    { "area", "population" },
    { "area", "crs" },
    { "people", "population" },
    { "people-per-site", "transmitters" },
    { "town", "settlement" },
    { "town", "population" },
  };

  for (gsize r = 0; r < G_N_ELEMENTS (rivals); r++)
    if (csp_cli_get (cli, rivals[r][0]) != NULL && csp_cli_get (cli, rivals[r][1]) != NULL)
      return csp_fail (error, CSP_ERROR_OPTION, _ ("give --%s or --%s, not both"), rivals[r][0], rivals[r][1]);
  if (generator->pattern != CSP_PATTERN_TOWNS
      && (csp_cli_get (cli, "town") != NULL || csp_cli_get (cli, "settlement") != NULL))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("a uniform or hexagonal pattern has no towns"));
  if (csp_cli_get (cli, "people") == NULL
      && (csp_cli_get (cli, "settlement") != NULL
          || (csp_cli_get (cli, "people-per-site") != NULL && csp_cli_get (cli, "population") == NULL)))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("give the people of the whole region with --people"));
  if (csp_cli_get (cli, "output") == NULL && !cli->json)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("name a file for the network with -o"));
  return TRUE;
}

/* An empty network with the region that was given, and the population raster. */
static CspProject *
read_ground (CspCli *cli, const char *plane_crs, const char *user_crs, GError **error)
{
  g_autoptr (CspNetwork) network = csp_network_new (NULL);

  network->plane_crs = g_strdup (plane_crs);
  network->user_crs = g_strdup (user_crs);

  g_autoptr (CspProject) project = csp_project_new (network);
  return csp_cli_apply_to_project (cli, project, error) ? g_steal_pointer (&project) : NULL;
}

/* @box is in degrees, and may cross the antimeridian. */
static char *
choose_plane_around_box (CspBox box, GError **error)
{
  const CspXY corners[] = { { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 } };

  return csp_crs_choose_plane (corners, G_N_ELEMENTS (corners), error);
}

/* For a region that names no coordinate system of its own. */
static char *
choose_plane_around_region (CspCli *cli, GError **error)
{
  const char *text = csp_cli_get (cli, "region");
  g_autoptr (CspNetwork) in_degrees = csp_network_new (NULL);
  CspBox box;

  if (text == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("give --region with a coordinate system in degrees"));
      return NULL;
    }
  if (csp_box_parse (text, &box))
    return choose_plane_around_box (box, error);

  g_autoptr (CspRegion) region = csp_gis_read_region (text, in_degrees, error);
  return region != NULL ? csp_crs_choose_plane (region->corners, region->n_corners, error) : NULL;
}

/* The plane is that of --crs if it is in metres, and else one around the region, or failing that the raster. */
static CspProject *
find_ground (CspCli *cli, GError **error)
{
  const char *crs = csp_cli_get (cli, "crs"), *region = csp_cli_get (cli, "region");
  const char *file = csp_cli_get (cli, "population");
  g_autofree char *plane = NULL;
  CspCrsKind kind = CSP_CRS_DEGREES;

  if (crs != NULL && !csp_crs_classify (crs, &kind, error))
    return NULL;
  if (kind == CSP_CRS_METRES)
    return read_ground (cli, crs, NULL, error);
  if (region != NULL && g_file_test (region, G_FILE_TEST_EXISTS))
    file = region;
  if (file != NULL && !csp_gis_choose_plane (file, &plane, error))
    return NULL;
  if (plane == NULL && kind == CSP_CRS_OTHER_UNIT)
    {
      csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("networks are generated in metres or in degrees, unlike %s"), crs);
      return NULL;
    }
  if (region != NULL && file != region && kind == CSP_CRS_DEGREES && plane != NULL)
    {
      g_clear_pointer (&plane, g_free);
      crs = crs != NULL ? crs : CSP_WGS84;
    }
  if (plane == NULL && crs != NULL && (plane = choose_plane_around_region (cli, error)) == NULL)
    return NULL;
  return read_ground (cli, plane, crs == NULL && plane != NULL ? CSP_WGS84 : crs, error);
}

static CspRegion *
dup_region (const CspProject *ground, const Census *census)
{
  gdouble side = census->area_km2 > 0 ? sqrt (census->area_km2 * CSP_M2_PER_KM2) : CSP_DEFAULT_SIDE;

  if (ground->network->region != NULL)
    return csp_region_ref (ground->network->region);
  if (ground->requirement.population != NULL)
    return csp_region_new_box (ground->requirement.population->box);
  return csp_region_new_box ((CspBox){ 0, 0, side, side });
}

/* Reads the values of the option @name as towns, and moves them into the plane. */
static gboolean
read_towns (CspCli *cli, const char *name, const CspNetwork *ground, const CspRegion *region, GArray *towns,
            GError **error)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (ground, error);

  for (const char *const *text = csp_cli_get_all (cli, name); projection != NULL && text != NULL && *text != NULL;
       text++)
    {
      CspTown town;

      if (!csp_town_parse (*text, &town, error))
        return FALSE;
      if (!csp_projection_to_plane (projection, town.at, &town.at))
        return csp_fail (error, CSP_ERROR_OPTION, _ ("the town “%s” is not on the map"), *text);
      if (!csp_region_contains (region, town.at))
        csp_cli_note (cli, _ ("The centre of the town “%s” lies outside the region."), *text);
      g_array_append_val (towns, town);
    }
  return projection != NULL;
}

/* Turns the people and km² that @towns hold into heights and widths, and spreads the other people over the region. */
static gboolean
settle (const Census *census, GArray *towns, CspDensity *density, GError **error)
{
  gdouble countryfolk = census->people;

  for (guint t = 0; t < towns->len; t++)
    {
      CspTown *town = &g_array_index (towns, CspTown, t);

      countryfolk -= town->height;
      *town = csp_town_of_people (density->region, town->at, town->height, town->width);
    }
  if (countryfolk < 0)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("the settlements have more people than the whole region"));
  density->background = countryfolk / (csp_region_area (density->region) / CSP_M2_PER_KM2);
  return TRUE;
}

static CspNetwork *
generate (CspCli *cli, CspGenerator *generator, Census *census, const CspProject *ground, GError **error)
{
  g_autoptr (CspRegion) region = dup_region (ground, census);
  g_autoptr (GArray) towns = g_array_new (FALSE, FALSE, sizeof (CspTown));
  CspDensity density = { .region = region, .background = 1, .population = ground->requirement.population };
  gboolean by_people = csp_cli_get (cli, "settlement") != NULL;

  if (!read_towns (cli, by_people ? "settlement" : "town", ground->network, region, towns, error)
      || (by_people && !settle (census, towns, &density, error)))
    return NULL;
  if (density.population != NULL)
    census->people = csp_population_count (density.population, region);
  if (census->people_per_site > 0
      && !csp_generator_serve_people (generator, census->people, census->people_per_site, error))
    return NULL;
  density.towns = &g_array_index (towns, CspTown, 0);
  density.n_towns = towns->len;

  CspNetwork *network = csp_generate (generator, &density, cli->workers.cancellable, error);
  if (network != NULL)
    {
      network->plane_crs = g_strdup (ground->network->plane_crs);
      network->user_crs = g_strdup (ground->network->user_crs);
    }
  return network;
}

static gboolean
write_network (const char *path, CspNetwork *network, GError **error)
{
  g_autoptr (CspProject) project = csp_project_new (network);

  if (csp_file_has_extension (path, CSP_PROJECT_EXTENSION))
    return csp_project_write (path, project, error);
  return csp_site_list_write (path, network, NULL, error);
}

static CspExit
run (CspCli *cli, GError **error)
{
  const char *output = csp_cli_get (cli, "output");
  CspGenerator generator;
  Census census = { 0 };

  csp_options_reset (csp_generator_options, &generator);
  csp_cli_apply (cli, csp_generator_options, &generator);
  csp_cli_apply (cli, census_options, &census);
  if (!check_usage (cli, &generator, error))
    return CSP_EXIT_FAILED;

  g_autoptr (CspProject) ground = find_ground (cli, error);
  g_autoptr (CspNetwork) network = ground != NULL ? generate (cli, &generator, &census, ground, error) : NULL;
  if (network == NULL || (output != NULL && !write_network (output, network, error)))
    return CSP_EXIT_FAILED;

  csp_json_add_integer (cli->report, "transmitters", network->n);
  csp_json_add_integer (cli->report, "seed", generator.seed);
  csp_json_add_number (cli->report, "area", csp_region_area (network->region));
  if (output != NULL)
    csp_cli_say (
        cli, g_dngettext (GETTEXT_PACKAGE, "Wrote %u transmitter to %s.", "Wrote %u transmitters to %s.", network->n),
        network->n, output);
  return CSP_EXIT_DONE;
}

const CspCommand csp_generate_command = {
  .name = "generate",
  .summary = N_ ("Makes a network with towns, or in a plain pattern."),
  .groups = (const CspFlagGroup *const[]){ &network_group, &census_group, NULL },
  .run = run,
};
