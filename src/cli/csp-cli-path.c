#include "csp-cli-path.h"

#include "csp-gis-raster.h"
#include "csp-number.h"
#include "csp-profile-file.h"
#include "csp-projection.h"

/* The range of ITU-R P.1812, beside the options' own. */
#define SHORTEST_P1812_PATH_M 250
#define LOWEST_P1812_MHZ 30
#define HIGHEST_P1812_MHZ 6000
#define LOWEST_P1812_ANTENNA_M 1
#define HIGHEST_P1812_ANTENNA_M 3000

#define N_ENDS 2

static const char *const end_names[N_ENDS] = { "from", "to" };

typedef struct
{
  gboolean are_given;
  CspXY at[N_ENDS];             /* in the plane */
  CspXY degrees[N_ENDS];        /* NAN where they are not known */
  const CspTransmitter *source; /* the input's transmitter that --from names, or NULL */
} Ends;

static gboolean
parse_pair (const char *text, CspXY *pair)
{
  g_auto (GStrv) words = g_strsplit (text, ",", 3);

  return g_strv_length (words) == 2 && csp_number_parse (words[0], &pair->x) && csp_number_parse (words[1], &pair->y);
}

static gboolean
parse_degrees (const CspCli *cli, Ends *ends, GError **error)
{
  for (guint i = 0; i < N_ENDS; i++)
    {
      const char *text = csp_cli_get (cli, end_names[i]);

      if (!parse_pair (text, &ends->degrees[i]) || fabs (ends->degrees[i].x) > 180 || fabs (ends->degrees[i].y) > 90)
        return csp_fail (
            error, CSP_ERROR_OPTION,
            _ ("--%s needs LON,LAT in degrees, not “%s”; for ids or other coordinates, give a site list too"),
            end_names[i], text);
    }
  return TRUE;
}

static const CspTransmitter *
find_transmitter (const CspNetwork *network, const char *id)
{
  for (guint i = 0; i < network->n; i++)
    if (g_str_equal (network->transmitters[i].id, id))
      return &network->transmitters[i];
  return NULL;
}

static gboolean
place_ends (const CspCli *cli, const CspNetwork *network, Ends *ends, GError **error)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, error);
  g_autoptr (CspProjection) globe =
      network->plane_crs != NULL ? csp_projection_new (CSP_WGS84, network->plane_crs, NULL) : NULL;

  if (projection == NULL)
    return FALSE;
  for (guint i = 0; i < N_ENDS; i++)
    {
      const char *text = csp_cli_get (cli, end_names[i]);
      const CspTransmitter *named = find_transmitter (network, text);
      CspXY given;

      if (named != NULL)
        ends->at[i] = named->at;
      else if (!parse_pair (text, &given))
        return csp_fail (error, CSP_ERROR_OPTION, _ ("--%s “%s” is neither the id of a transmitter nor a position X,Y"),
                         end_names[i], text);
      else if (!csp_projection_to_plane (projection, given, &ends->at[i])
               || MAX (fabs (ends->at[i].x), fabs (ends->at[i].y)) > CSP_MAX_COORDINATE)
        return csp_fail (error, CSP_ERROR_OPTION, _ ("--%s “%s” lies outside the coordinate system of the sites"),
                         end_names[i], text);
      if (globe != NULL && !csp_projection_from_plane (globe, ends->at[i], &ends->degrees[i]))
        ends->degrees[i] = (CspXY){ NAN, NAN };
    }
  ends->source = find_transmitter (network, csp_cli_get (cli, "from"));
  return TRUE;
}

/* A project of the two ends, around which rasters are read. A profile needs no plane. */
static gboolean
open_without_input (CspCli *cli, CspInput *input, Ends *ends, GError **error)
{
  gboolean has_profile = csp_cli_get (cli, "profile") != NULL;
  g_autoptr (CspNetwork) network = csp_network_new ("");

  if (ends->are_given && !parse_degrees (cli, ends, error))
    return FALSE;
  if (!has_profile)
    {
      network->user_crs = g_strdup (CSP_WGS84);
      network->plane_crs = csp_crs_choose_plane (ends->degrees, N_ENDS, error);
      if (network->plane_crs == NULL || !place_ends (cli, network, ends, error))
        return FALSE;
    }
  for (guint i = 0; i < N_ENDS; i++)
    csp_network_add (network, end_names[i], ends->at[i]);
  csp_cli_note_idle (cli, csp_cli_find_given (cli, &csp_import_group), _ ("there is no site list"));

  input->project = csp_project_new (network);
  input->project->radio.loss = has_profile ? CSP_LOSS_P1812 : CSP_LOSS_FREE_SPACE;
  return csp_cli_apply_to_project (cli, input->project, error);
}

/* The latitude half of @length_m along the great circle from the transmitter towards the receiver. */
static gdouble
find_middle_latitude (const Ends *ends, gdouble length_m)
{
  gdouble from = ends->degrees[0].y * CSP_RADIANS_PER_DEGREE, to = ends->degrees[1].y * CSP_RADIANS_PER_DEGREE;
  gdouble east = (ends->degrees[1].x - ends->degrees[0].x) * CSP_RADIANS_PER_DEGREE;
  gdouble bearing = atan2 (sin (east) * cos (to), cos (from) * sin (to) - sin (from) * cos (to) * cos (east));
  gdouble angle = length_m / 2000 / CSP_EARTH_RADIUS_KM;

  return asin (sin (from) * cos (angle) + cos (from) * sin (angle) * cos (bearing)) / CSP_RADIANS_PER_DEGREE;
}

static CspPathProfile *
read_profile (const CspCli *cli, const CspRadio *radio, GError **error)
{
  const char *to_coast = csp_cli_get (cli, "to-coast");
  CspXY km = { 0, 0 };

  if (!csp_radio_uses_terrain (radio))
    csp_fail (error, CSP_ERROR_OPTION, _ ("only the models “terrain” and “p1812” can use --%s"), "profile");
  else if (to_coast != NULL && (!parse_pair (to_coast, &km) || km.x < 0 || km.y < 0))
    csp_fail (error, CSP_ERROR_OPTION, _ ("--to-coast needs two distances in km, such as 0.5,500, not “%s”"), to_coast);
  else
    {
      CspPathProfile *profile = csp_profile_read (csp_cli_get (cli, "profile"), error);

      if (profile != NULL && to_coast != NULL)
        {
          profile->to_coast_m[0] = 1000 * km.x;
          profile->to_coast_m[1] = 1000 * km.y;
        }
      return profile;
    }
  return NULL;
}

/* Rasters are read only around the network, so a path that leaves it needs them again. */
static gboolean
extend_rasters (CspProject *project, const Ends *ends, GError **error)
{
  CspRadio *radio = &project->radio;

  if (csp_box_contains (radio->terrain->box, ends->at[0]) && csp_box_contains (radio->terrain->box, ends->at[1]))
    return TRUE;

  g_autoptr (CspNetwork) wider = csp_network_copy (project->network);
  g_autoptr (CspRaster) terrain = radio->terrain;
  g_autoptr (CspRaster) land_cover = g_steal_pointer (&radio->land_cover);
  for (guint i = 0; i < N_ENDS; i++)
    csp_network_add (wider, end_names[i], ends->at[i]);
  radio->terrain = csp_gis_read_terrain (terrain->path, wider, error);
  if (radio->terrain == NULL || land_cover == NULL)
    return radio->terrain != NULL;
  radio->land_cover = csp_gis_read_land_cover (land_cover->path, wider, error);
  return radio->land_cover != NULL && csp_radio_check_clutter (radio, error);
}

static void
note_gaps (CspCli *cli, const CspPathProfile *profile, const CspRaster *terrain, const Ends *ends)
{
  gdouble length_m = csp_path_profile_length_m (profile);
  guint n_missing = 0;

  for (guint i = 0; i < profile->n && length_m > 0; i++)
    n_missing += isnan (csp_raster_value_at (
                     terrain, csp_xy_between (ends->at[0], ends->at[1], profile->points[i].distance_m / length_m)))
                 != 0;
  if (n_missing > 0)
    csp_cli_note (cli, _ ("The terrain has no heights for about %.0f%% of the path."),
                  ceil (100.0 * n_missing / profile->n));
}

static CspPathProfile *
trace_profile (CspCli *cli, CspProject *project, const Ends *ends, GError **error)
{
  if (project->radio.terrain == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("this model needs the ground: give --terrain or --profile"));
      return NULL;
    }
  if (!extend_rasters (project, ends, error))
    return NULL;

  g_autoptr (CspGround) ground = csp_ground_new (&project->radio);
  CspPathProfile *profile = csp_path_profile_trace (ground, ends->at[0], ends->at[1]);
  note_gaps (cli, profile, ground->terrain, ends);
  return profile;
}

static void
note_p1812_range (CspCli *cli, const CspCliPath *path, gdouble latitude_deg)
{
  const CspRadio *radio = &path->input.project->radio;
  gdouble mast_m = path->transmitter.height_m;

  if (isnan (latitude_deg) && radio->time_percent < 50)
    csp_cli_note (cli, "%s", _ ("The path’s latitude is not known, and is taken as 45°."));
  if (csp_path_profile_length_m (path->account->profile) < SHORTEST_P1812_PATH_M
      || radio->frequency_mhz < LOWEST_P1812_MHZ || radio->frequency_mhz > HIGHEST_P1812_MHZ
      || MIN (mast_m, radio->receiver_height_m) < LOWEST_P1812_ANTENNA_M || mast_m > HIGHEST_P1812_ANTENNA_M)
    csp_cli_note (cli, "%s",
                  _ ("P.1812 is valid from 250 m, from 30 to 6000 MHz, and for antennas 1 to 3000 m high; this path is "
                     "outside that range."));
}

static gboolean
follow (CspCli *cli, CspCliPath *path, const Ends *ends, GError **error)
{
  CspProject *project = path->input.project;
  gboolean has_profile = csp_cli_get (cli, "profile") != NULL;

  if (!has_profile)
    csp_cli_note_idle (cli, "to-coast", _ ("it is for --profile; a raster of land cover shows the coast"));
  if (!has_profile && !csp_radio_uses_terrain (&project->radio))
    {
      path->account =
          csp_path_account_trace (&project->radio, NULL, ends->at[0], path->transmitter.height_m, ends->at[1]);
      return TRUE;
    }

  CspPathProfile *profile =
      has_profile ? read_profile (cli, &project->radio, error) : trace_profile (cli, project, ends, error);
  if (profile == NULL)
    return FALSE;

  gdouble latitude_deg = find_middle_latitude (ends, csp_path_profile_length_m (profile));
  path->account = csp_path_account_new (&project->radio, profile, path->transmitter.height_m, latitude_deg);
  if (project->radio.loss == CSP_LOSS_P1812)
    note_p1812_range (cli, path, latitude_deg);
  return TRUE;
}

/* The input's own transmitter, or else one with the defaults and the options. */
static gboolean
choose_transmitter (const CspCli *cli, CspCliPath *path, const Ends *ends, GError **error)
{
  path->bearing_deg = atan2 (ends->at[1].x - ends->at[0].x, ends->at[1].y - ends->at[0].y) / CSP_RADIANS_PER_DEGREE;
  if (ends->source != NULL)
    {
      path->transmitter = csp_transmitter_copy (ends->source);
      return TRUE;
    }

  g_autoptr (CspNetwork) network = csp_network_new ("");
  csp_network_add (network, end_names[0], ends->at[0])->azimuth_deg = path->bearing_deg;

  g_autoptr (CspProject) project = csp_project_new (network);
  if (!csp_cli_apply_to_transmitters (cli, project, error))
    return FALSE;
  path->transmitter = csp_transmitter_copy (&project->network->transmitters[0]);
  return TRUE;
}

gboolean
csp_cli_open_path (CspCli *cli, CspCliPath *path, GError **error)
{
  gboolean has_profile = csp_cli_get (cli, "profile") != NULL;
  guint n_given = (csp_cli_get (cli, "from") != NULL) + (csp_cli_get (cli, "to") != NULL);
  Ends ends = { .are_given = n_given == N_ENDS, .degrees = { { NAN, NAN }, { NAN, NAN } } };

  if (!ends.are_given && (n_given > 0 || !has_profile))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("a path needs both --from and --to, or --profile"));
  if (has_profile && (csp_cli_get (cli, "terrain") != NULL || csp_cli_get (cli, "clutter") != NULL))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("--profile takes the place of --terrain and --clutter"));

  if (cli->operands->len == 0)
    {
      if (!open_without_input (cli, &path->input, &ends, error))
        return FALSE;
      csp_cli_note_idle_radio (cli, &path->input.project->radio);
    }
  else if (!csp_cli_open (cli, &path->input, error) || !csp_input_require_sites (&path->input, "path", error)
           || (ends.are_given && !place_ends (cli, path->input.project->network, &ends, error)))
    return FALSE;
  return choose_transmitter (cli, path, &ends, error) && follow (cli, path, &ends, error);
}

void
csp_cli_path_clear (CspCliPath *path)
{
  g_clear_pointer (&path->account, csp_path_account_free);
  csp_transmitter_clear (&path->transmitter);
  csp_input_clear (&path->input);
}
