/* Gives the network its plane, and moves the transmitters there from the list's coordinates. */
#include "csp-importer.h"
#include "csp-projection.h"

/* Holds the whole Earth, if badly: a list that is too wide can still be looked at and written out. */
#define WORLD_PLANE "+proj=eqc +datum=WGS84 +units=m +type=crs"

/* National grids stay far below this. Web maps, whose metres are true only at the equator, do not. */
#define MAX_SCALE_ERROR 0.02
#define PROBE_M 1000.0

/* Coordinates from here on are more likely those of a national grid than of a drawing. */
#define GRID_COORDINATE 1e5

static gboolean
fail_outside (const CspImporter *importer, const CspTransmitter *transmitter, GError **error)
{
  return csp_fail_at (error, CSP_ERROR_INPUT, importer->table->path, 0,
                      _ ("site “%s” lies outside the coordinate system %s"), transmitter->id, importer->crs);
}

/* Whether the list's own system is true to scale at @at, with the north up and the east to the right. Krovak's is
 * mirrored, and South Africa's upside down. @geography is between degrees and that system. */
static gboolean
is_fit_for_plane (CspProjection *geography, CspXY at)
{
  CspXY here, east, north;

  if (!csp_projection_from_plane (geography, at, &here)
      || !csp_projection_from_plane (geography, (CspXY){ at.x + PROBE_M, at.y }, &east)
      || !csp_projection_from_plane (geography, (CspXY){ at.x, at.y + PROBE_M }, &north))
    return FALSE;

  CspXY along_x = { remainder (east.x - here.x, 360), east.y - here.y },
        along_y = { remainder (north.x - here.x, 360), north.y - here.y };
  return along_x.x * along_y.y > along_x.y * along_y.x && along_y.y > 0
         && fabs (csp_degrees_distance_km (here, east) * 1000 / PROBE_M - 1) < MAX_SCALE_ERROR
         && fabs (csp_degrees_distance_km (here, north) * 1000 / PROBE_M - 1) < MAX_SCALE_ERROR;
}

static void
report_too_wide (CspImporter *importer, const GError *cause)
{
  guint n = 0;
  const char *box = importer->import->cluster = importer->in_degrees ? csp_importer_suggest_box (importer, &n) : NULL;

  if (box != NULL)
    csp_fail_at (
        &importer->import->error, CSP_ERROR_LIMIT, importer->table->path, 0,
        _ ("%s. Narrow it by a column (--filter COLUMN=VALUE), or to the %u rows of its largest cluster (--within=%s)"),
        cause->message, n, box);
  else
    csp_fail_at (&importer->import->error, CSP_ERROR_LIMIT, importer->table->path, 0,
                 _ ("%s. Narrow it by a column (--filter COLUMN=VALUE) or to a box (--within)"), cause->message);
}

/* @geography is NULL if the list is in degrees already. */
static gboolean
move_to_own_plane (CspImporter *importer, CspNetwork *network, CspProjection *geography, GError **error)
{
  g_autofree CspXY *degrees = g_new (CspXY, network->n);
  g_autoptr (GError) cause = NULL;

  for (guint t = 0; t < network->n; t++)
    {
      degrees[t] = network->transmitters[t].at;
      if (geography != NULL && !csp_projection_from_plane (geography, degrees[t], &degrees[t]))
        return fail_outside (importer, &network->transmitters[t], error);
    }
  network->user_crs = g_strdup (importer->crs);
  network->plane_crs = csp_crs_choose_plane (degrees, network->n, &cause);
  if (network->plane_crs == NULL)
    network->plane_crs = g_strdup (WORLD_PLANE);

  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, error);
  if (projection == NULL)
    return FALSE;
  for (guint t = 0; t < network->n; t++)
    if (!csp_projection_to_plane (projection, network->transmitters[t].at, &network->transmitters[t].at))
      return fail_outside (importer, &network->transmitters[t], error);
  if (cause != NULL)
    report_too_wide (importer, cause);
  return TRUE;
}

static gboolean
lies_in_area (const CspImporter *importer, CspProjection *geography, CspXY at)
{
  CspXY degrees;

  return csp_projection_from_plane (geography, at, &degrees) && csp_crs_suits (importer->crs, degrees);
}

/* Surveyors' lists have the northing under "X" in such systems, and those from a GIS the easting. */
static void
settle_axes (CspImporter *importer, CspNetwork *network, CspProjection *geography, const char *name)
{
  const char *x_name = csp_importer_column_name (importer, importer->east),
             *y_name = csp_importer_column_name (importer, importer->north);
  g_autofree char *words = csp_vocabulary_fold (x_name);
  CspXY middle = csp_box_centre (csp_network_box (network));

  if (importer->east != CSP_ROLE_X || importer->table->has_geometry || importer->sources[CSP_ROLE_X].by_hand
      || (strchr (words, 'x') == NULL && importer->header_row >= 0) || !csp_crs_calls_northing_x (importer->crs))
    return;
  if (lies_in_area (importer, geography, middle) || !lies_in_area (importer, geography, (CspXY){ middle.y, middle.x }))
    {
      csp_importer_warn (
          importer,
          _ ("In %s, X is the northing. Column “%s” is read as the easting and “%s” as the northing, as a GIS writes "
             "them. If they are the other way round, say so (--column x=%s --column y=%s)."),
          name, x_name, y_name, y_name, x_name);
      return;
    }
  for (CspTransmitter *site = network->transmitters; site < network->transmitters + network->n; site++)
    site->at = (CspXY){ site->at.y, site->at.x };
  csp_importer_note (importer,
                     _ ("In %s, X is the northing, and only so do the sites lie in its area. Column “%s” is read as "
                        "the northing and “%s” as the easting. Cellspan itself gives and takes the easting first."),
                     name, x_name, y_name);
}

static gboolean
place_projected (CspImporter *importer, CspNetwork *network, GError **error)
{
  g_autoptr (CspProjection) geography = csp_projection_new (CSP_WGS84, importer->crs, error);
  CspCrsKind kind;

  if (geography == NULL || !csp_crs_classify (importer->crs, &kind, error))
    return FALSE;

  g_autofree char *name = csp_crs_dup_name (importer->crs);
  settle_axes (importer, network, geography, name);

  CspXY middle = csp_box_centre (csp_network_box (network)), degrees;
  if (csp_projection_from_plane (geography, middle, &degrees) && !csp_crs_suits (importer->crs, degrees))
    csp_importer_warn (importer,
                       _ ("The sites lie around latitude %.1f, longitude %.1f, outside the area of %s. Either that is "
                          "not their system, or x and y are swapped."),
                       degrees.y, degrees.x, name);
  if (kind == CSP_CRS_METRES && is_fit_for_plane (geography, middle))
    {
      network->plane_crs = g_strdup (importer->crs);
      return TRUE;
    }
  csp_importer_note (
      importer,
      _ ("Distances in %s are not true metres here, or its axes are turned, so the sites get a plane of their own."),
      name);
  return move_to_own_plane (importer, network, geography, error);
}

/* Lists give azimuths from true north. */
static gboolean
turn_to_plane_north (CspNetwork *network, GError **error)
{
  g_autoptr (CspProjection) compass = NULL;

  for (guint t = 0; t < network->n; t++)
    {
      CspTransmitter *transmitter = &network->transmitters[t];

      if (transmitter->antenna == NULL)
        continue;
      if (compass == NULL && (compass = csp_projection_new_compass (network, error)) == NULL)
        return FALSE;
      transmitter->azimuth_deg = csp_projection_azimuth_to_plane (compass, transmitter->at, transmitter->azimuth_deg);
    }
  return TRUE;
}

/* The number that starts a zone such as "32U", or 0. */
static guint64
zone_of (const CspImporter *importer, guint site, guint column)
{
  guint row = g_array_index (importer->sites, CspSite, site).row;

  return g_ascii_strtoull (csp_table_cell (importer->table, row, column), NULL, 10);
}

/* Each UTM zone counts its eastings anew, so neighbours across a border would lie hundreds of kilometres apart. */
static gboolean
check_zones (CspImporter *importer, GError **error)
{
  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const char *name = importer->import->columns[column].name;

      if (!csp_heading_equal (name, "zone") && !csp_heading_equal (name, "UTM zone"))
        continue;
      for (guint site = 1; site < importer->sites->len; site++)
        if (zone_of (importer, site, column) != zone_of (importer, 0, column))
          return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, importer->table->path, 0,
                              _ ("column “%s” has several zones, but a list has one coordinate system: keep one zone "
                                 "(--filter), or give the positions in degrees. If they are no UTM zones, choose the "
                                 "columns of the position (--column x=NAME)"),
                              name);
    }
  return TRUE;
}

gboolean
csp_importer_place (CspImporter *importer, GError **error)
{
  CspNetwork *network = importer->import->project->network;
  CspBox box = csp_network_box (network);
  gboolean on_grid = MIN (box.x0, box.y0) >= GRID_COORDINATE;

  /* UTM eastings stay below 1,000 km. */
  if (on_grid && box.x1 < 10 * GRID_COORDINATE && !importer->sources[CSP_ROLE_X].by_hand
      && !importer->table->has_geometry && !check_zones (importer, error))
    return FALSE;
  if (importer->crs == NULL)
    {
      if (on_grid)
        csp_importer_note (importer, _ ("The file names no coordinate system, so x and y are taken as metres in a "
                                        "plane. To place the sites on Earth, name it (--crs)."));
      return TRUE;
    }
  return (importer->in_degrees ? move_to_own_plane (importer, network, NULL, error)
                               : place_projected (importer, network, error))
         && turn_to_plane_north (network, error);
}
