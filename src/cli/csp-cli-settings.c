/* The options that override a project's settings. */
#include "csp-cli-input.h"

#include "csp-antenna-file.h"
#include "csp-cli-files.h"
#include "csp-clutter-file.h"
#include "csp-gis-raster.h"
#include "csp-gis-region.h"
#include "csp-leakage.h"
#include "csp-polygon.h"
#include "csp-projection.h"
#include "csp-separations-file.h"

#define MAX_STEPS 1e18

static const CspFlag requirement_flags[] = {
  { "channels", CSP_FLAG_TEXT, "LIST", .help = N_ ("Find the best coverage within these channels, such as 1-12,15") },
  { "control-channels", CSP_FLAG_TEXT, "LIST",
    .help = N_ ("The channels for the first carrier of each transmitter, in place of --channels") },
  { "separations", CSP_FLAG_INPUT, "FILE",
    .help = N_ ("Least separations between named transmitters, in lines such as “A B > 1”") },
  { "region", CSP_FLAG_INPUT, "BOX|FILE",
    .help = N_ ("The region: X0,Y0,X1,Y1 in the input's coordinates, with the longitude first, or a GIS file of "
                "polygons or lines; by default the box of the sites with a margin") },
  { "corridor", CSP_FLAG_TEXT, "METRES",
    .help = N_ ("Take the lines of --region as a corridor of this whole width, such as a railway") },
  { "population", CSP_FLAG_INPUT, "FILE", .help = N_ ("Weight the points by this raster of people") },
  { 0 },
};

static const CspFlag radio_flags[] = {
  { "rejections", CSP_FLAG_TEXT, "LIST",
    .help = N_ ("Leakage from a table: the rejection in dB at 1, 2, … channels apart, such as 18,50,58") },
  { "terrain", CSP_FLAG_INPUT, "FILE",
    .help = N_ ("Ground heights as a raster or a folder of tiles; chooses the terrain model, unless that is p1812") },
  { "clutter", CSP_FLAG_INPUT, "FILE",
    .help = N_ ("Land cover as a raster or a folder of tiles; chooses the p1812 model") },
  { "clutter-table", CSP_FLAG_INPUT, "TABLE",
    .help = N_ ("The heights of its classes: worldcover, corine, or a table of class, height_m and surface; by default "
                "the built-in one that fits") },
  { 0 },
};

#define FIELD(member) G_STRUCT_OFFSET (CspTransmitter, member)

static const CspOption transmitter_options[] = {
  { "power", N_ ("Power (dBm)"), N_ ("Power into the antenna, in dBm"), CSP_OPTION_REAL, FIELD (power_dbm),
    .initial = CSP_DEFAULT_POWER_DBM, .min = -50, .max = 120 },
  { "mast-height", N_ ("Height (m)"), N_ ("Height of the antenna above the ground, in metres"), CSP_OPTION_REAL,
    FIELD (height_m), .initial = CSP_DEFAULT_HEIGHT_M, .min = 0.1, .max = 10000 },
  { "carriers", N_ ("Carriers"), N_ ("Carriers, each of which needs a channel"), CSP_OPTION_INTEGER, FIELD (demand),
    .initial = 1, .min = 1, .max = CSP_MAX_DEMAND },
  { 0 },
};

static const CspFlag transmitter_flags[] = {
  { "antenna", CSP_FLAG_INPUT, "ANTENNA",
    .help = N_ (
        "The pattern: omni, sector, sector:WIDTH:VERTICAL_WIDTH:GAIN_DBI, or a file (.msi, .pln, .ant, .adf, .az)") },
  { 0 },
};

static const CspFlag effort_flags[] = {
  { "steps", CSP_FLAG_TEXT, "N", .help = N_ ("A repeatable budget for each thread, in place of the time limit") },
  { 0 },
};

const CspFlagGroup csp_requirement_group = { N_ ("Requirement"), csp_requirement_options, requirement_flags };
const CspFlagGroup csp_radio_group = { N_ ("Radio model"), csp_radio_options, radio_flags };
const CspFlagGroup csp_transmitter_group = { N_ ("Every transmitter, whatever the input says"), transmitter_options,
                                             transmitter_flags };
const CspFlagGroup csp_effort_group = { N_ ("Effort"), csp_effort_options, effort_flags };

gboolean
csp_cli_get_steps (const CspCli *cli, guint64 *steps, GError **error)
{
  static const CspOption option = { "steps", .kind = CSP_OPTION_INTEGER, .min = 1, .max = MAX_STEPS };
  const char *text = csp_cli_get (cli, option.name);
  gdouble value = 0;

  if (text != NULL && !csp_option_parse (&option, text, &value, error))
    return FALSE;
  *steps = (guint64) value;
  return TRUE;
}

static CspRegion *
read_region (const char *text, const CspNetwork *network, gdouble corridor_m, GError **error)
{
  const CspRegion *own = network->region;
  CspBox box = CSP_BOX_EMPTY;

  if (text == NULL && own != NULL && own->routes->len > 0)
    return csp_polygon_compose_region (own->districts, own->routes, corridor_m, error);
  if (text == NULL || (corridor_m > 0 && csp_box_parse (text, &box)))
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("--corridor needs a --region from a file of lines"));
      return NULL;
    }
  if (csp_box_parse (text, &box))
    {
      g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, error);

      return projection != NULL ? csp_projection_box_to_region (projection, box, error) : NULL;
    }
  if (g_file_test (text, G_FILE_TEST_EXISTS))
    return csp_gis_read_corridor (text, network, corridor_m, error);
  csp_fail (error, CSP_ERROR_OPTION, _ ("the region “%s” is neither four numbers X0,Y0,X1,Y1 nor a file"), text);
  return NULL;
}

static gboolean
holds_a_site (const CspNetwork *network)
{
  for (guint t = 0; t < network->n; t++)
    if (csp_region_contains (network->region, network->transmitters[t].at))
      return TRUE;
  return FALSE;
}

static gboolean
apply_region (CspCli *cli, CspProject *project, GError **error)
{
  const char *text = csp_cli_get (cli, "region"), *width = csp_cli_get (cli, "corridor");
  gdouble corridor_m = 0;

  if (text == NULL && width == NULL)
    return TRUE;
  if (width != NULL && !csp_option_parse (&csp_corridor_option, width, &corridor_m, error))
    return FALSE;

  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  g_clear_pointer (&network->region, csp_region_unref);
  network->region = read_region (text, project->network, corridor_m, error);
  if (network->region == NULL)
    return FALSE;
  if (network->n > 0 && corridor_m == 0 && !holds_a_site (network))
    csp_cli_note (cli, "%s",
                  _ ("No site lies within the region. A box is given as west,south,east,north, in the "
                     "coordinates of the sites."));
  csp_project_set_network (project, network);
  return TRUE;
}

static gboolean
apply_band (const CspCli *cli, const char *name, const CspNumbering *numbering, CspChannelSet **band, GError **error)
{
  if (csp_cli_get (cli, name) == NULL)
    return TRUE;
  csp_channel_set_unref (*band);
  *band = csp_numbering_parse_set (numbering, csp_cli_get (cli, name), error);
  return *band != NULL;
}

static gboolean
apply_separations (const CspCli *cli, CspProject *project, GError **error)
{
  const char *path = csp_cli_get (cli, "separations");

  if (path == NULL)
    return TRUE;
  g_clear_pointer (&project->requirement.separations, g_array_unref);
  project->requirement.separations = csp_separations_read (path, project->network, error);
  return project->requirement.separations != NULL;
}

static gboolean
apply_requirement (const CspCli *cli, CspProject *project, GError **error)
{
  CspRequirement *requirement = &project->requirement;
  const CspNumbering *numbering = &project->network->numbering;
  const char *population = csp_cli_get (cli, "population");

  csp_cli_apply (cli, csp_requirement_options, requirement);
  if (!apply_band (cli, "channels", numbering, &requirement->band, error)
      || !apply_band (cli, "control-channels", numbering, &requirement->control_band, error)
      || !apply_separations (cli, project, error))
    return FALSE;
  if (population == NULL)
    return TRUE;
  csp_raster_unref (requirement->population);
  requirement->population = csp_gis_read_population (population, project->network, error);
  return requirement->population != NULL;
}

static gboolean
apply_clutter (CspCli *cli, CspProject *project, GError **error)
{
  CspRadio *radio = &project->radio;
  const char *clutter = csp_cli_get (cli, "clutter"), *table = csp_cli_get (cli, "clutter-table");

  if (table != NULL)
    {
      csp_clutter_table_unref (radio->clutter_table);
      radio->clutter_table = csp_clutter_table_from_text (table, error);
      if (radio->clutter_table == NULL)
        return FALSE;
    }
  if (clutter == NULL)
    return table == NULL || csp_radio_check_clutter (radio, error);
  if (radio->loss != CSP_LOSS_P1812)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("only “--model p1812” can use --clutter"));
  csp_raster_unref (radio->land_cover);
  radio->land_cover = csp_gis_read_land_cover (clutter, project->network, error);

  g_autoptr (CspClutterTable) found =
      radio->land_cover != NULL ? csp_clutter_table_for (radio->land_cover, radio->clutter_table, error) : NULL;
  if (found != NULL && radio->clutter_table == NULL)
    csp_cli_note (cli, _ ("The land cover is read with the clutter table “%s”."), found->name);
  return found != NULL;
}

static gboolean
apply_radio (CspCli *cli, CspProject *project, GError **error)
{
  CspRadio *radio = &project->radio;
  const char *rejections = csp_cli_get (cli, "rejections"), *terrain = csp_cli_get (cli, "terrain");
  CspLeakageKind leakage_before = radio->leakage;

  if (rejections != NULL && !csp_radio_parse_rejections (radio, rejections, error))
    return FALSE;
  if (csp_cli_get (cli, "clutter") != NULL)
    radio->loss = CSP_LOSS_P1812;
  else if (terrain != NULL && !csp_radio_uses_terrain (radio))
    radio->loss = CSP_LOSS_TERRAIN;
  csp_cli_apply (cli, csp_radio_options, radio);
  if (csp_cli_get (cli, "sir") == NULL)
    project->requirement.sir_db =
        csp_leakage_required_sir_db (leakage_before, radio->leakage, project->requirement.sir_db);
  if (radio->leakage == CSP_LEAKAGE_TABLE && radio->n_rejections == 0)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“--leakage table” needs --rejections"));
  if (terrain == NULL)
    return TRUE;
  if (!csp_radio_uses_terrain (radio))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("only the models “terrain” and “p1812” can use --%s"), "terrain");
  csp_raster_unref (radio->terrain);
  radio->terrain = csp_gis_read_terrain (terrain, project->network, error);
  return radio->terrain != NULL;
}

const char *
csp_cli_find_given (const CspCli *cli, const CspFlagGroup *group)
{
  for (const CspOption *option = group->options; option != NULL && option->name != NULL; option++)
    if (csp_cli_get (cli, option->name) != NULL)
      return option->name;
  for (const CspFlag *flag = group->flags; flag != NULL && flag->name != NULL; flag++)
    if (csp_cli_get (cli, flag->name) != NULL)
      return flag->name;
  return NULL;
}

gboolean
csp_cli_apply_to_transmitters (const CspCli *cli, CspProject *project, GError **error)
{
  const char *pattern = csp_cli_get (cli, "antenna");
  g_autoptr (CspAntenna) antenna = NULL;

  if (csp_cli_find_given (cli, &csp_transmitter_group) == NULL)
    return TRUE;
  if (pattern != NULL && !csp_antenna_from_text (pattern, NULL, &antenna, error))
    return FALSE;

  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  for (guint t = 0; t < network->n; t++)
    {
      CspTransmitter *transmitter = &network->transmitters[t];

      csp_cli_apply (cli, transmitter_options, transmitter);
      if (transmitter->locked != NULL)
        transmitter->demand = MAX (transmitter->demand, transmitter->locked->n);
      if (pattern != NULL)
        {
          csp_antenna_unref (transmitter->antenna);
          transmitter->antenna = csp_antenna_ref (antenna);
        }
    }
  csp_project_set_network (project, network);
  return TRUE;
}

gboolean
csp_cli_apply_to_project (CspCli *cli, CspProject *project, GError **error)
{
  if (csp_cli_find_given (cli, &csp_requirement_group) != NULL || csp_cli_find_given (cli, &csp_radio_group) != NULL)
    for (guint i = 0; i < project->plans->len; i++)
      g_array_index (project->plans, CspNamedPlan, i).outdated = TRUE;
  csp_cli_apply (cli, csp_effort_options, &project->effort);
  /* The region comes first, because rasters are read around it. */
  return csp_cli_check_files (cli, project, error) && csp_cli_apply_to_transmitters (cli, project, error)
         && apply_region (cli, project, error) && apply_requirement (cli, project, error)
         && apply_radio (cli, project, error) && apply_clutter (cli, project, error);
}
