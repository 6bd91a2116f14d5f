#include "csp-gis-export.h"

#include "csp-antenna-file.h"
#include "csp-evaluation.h"
#include "csp-file.h"
#include "csp-gis-loader.h"
#include "csp-heatmap.h"
#include "csp-projection.h"

#include <glib/gstdio.h>

/* Holes, and cells that are not Voronoi cells, are traced on this many pixels along the region's longer side. */
#define TRACE_PIXELS 1000

/* Takes @bytes. NULL stands for a failure that has set @error. */
static gboolean
save (const char *path, GBytes *bytes, GError **error)
{
  g_autoptr (GBytes) owned = bytes;

  if (owned == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  return csp_file_write (path, g_bytes_get_data (owned, NULL), g_bytes_get_size (owned), error);
}

gboolean
csp_gis_write_geotiff (const char *path, const CspNetwork *network, const CspRaster *raster, const char *description,
                       GError **error)
{
  const CspGdal *gdal = csp_gis_load (error);

  return gdal != NULL && save (path, gdal->encode_geotiff (raster, network->plane_crs, description, error), error);
}

gboolean
csp_gis_write_png (const char *path, const CspNetwork *network, const CspGisImage *image, GError **error)
{
  gint stem = (gint) (strlen (path) - (csp_file_has_extension (path, ".png") ? strlen (".png") : 0));
  g_autofree char *world_path = g_strdup_printf ("%.*s.pgw", stem, path);
  g_autofree char *auxiliary_path = g_strconcat (path, ".aux.xml", NULL);
  const char *paths[] = { path, world_path, auxiliary_path };
  const CspGdal *gdal = csp_gis_load (error);
  CspGisPngFiles files;

  /* The three belong together, so none is replaced unless all can be. */
  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    if (gdal == NULL || !csp_file_check_writable (paths[i], error))
      return FALSE;
  if (!gdal->encode_png (image, network->plane_crs, &files, error))
    return save (path, NULL, error);

  g_autoptr (GBytes) world = files.world;
  g_autoptr (GBytes) auxiliary = files.auxiliary;
  return save (path, files.png, error) && save (world_path, g_steal_pointer (&world), error)
         && save (auxiliary_path, g_steal_pointer (&auxiliary), error);
}

gboolean
csp_gis_write_kmz (const char *path, const CspNetwork *network, const CspGisImage *image, const char *title,
                   GError **error)
{
  if (network->plane_crs == NULL)
    return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0,
                        _ ("KMZ needs sites on Earth: give them in degrees, or name their coordinate system"));

  const CspGdal *gdal = csp_gis_load (error);
  return gdal != NULL && save (path, gdal->encode_kmz (image, network->plane_crs, title, error), error);
}

gboolean
csp_gis_is_feature_path (const char *path)
{
  return csp_file_has_extension (path, ".geojson") || csp_file_has_extension (path, ".gpkg");
}

gboolean
csp_gis_check_feature_path (const char *path, GError **error)
{
  return csp_gis_is_feature_path (path)
         || csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("the name must end in one of %s"),
                         ".geojson, .gpkg");
}

static CspGisFormat
format_of (const char *path)
{
  return csp_file_has_extension (path, ".gpkg") ? CSP_GIS_GEOPACKAGE : CSP_GIS_GEOJSON;
}

/* Takes @bytes, as save() does. */
static gboolean
save_layers (const CspGdal *gdal, const CspGisFile *file, GBytes *bytes, GError **error)
{
  GStatBuf status;

  if (bytes == NULL || file->format != CSP_GIS_GEOPACKAGE || g_stat (file->path, &status) != 0
      || !S_ISREG (status.st_mode) || status.st_size == 0)
    return save (file->path, bytes, error);

  g_autoptr (GBytes) layers = bytes;
  return csp_file_check_writable (file->path, error) && gdal->add_layers (file, layers, error);
}

static GStrv
list_channels (const CspCarriers *carriers, const CspPlan *plan)
{
  GStrv lists = g_new0 (char *, carriers->network->n + 1);

  for (guint t = 0; t < carriers->network->n; t++)
    lists[t] = plan != NULL
                   ? csp_numbering_format_list (&carriers->network->numbering, plan->channels + carriers->first[t],
                                                carriers->first[t + 1] - carriers->first[t])
                   : g_strdup ("");
  return lists;
}

static GStrv
list_antennas (const CspNetwork *network)
{
  GStrv texts = g_new0 (char *, network->n + 1);

  for (guint t = 0; t < network->n; t++)
    texts[t] = csp_antenna_to_text (network->transmitters[t].antenna);
  return texts;
}

static gdouble *
list_azimuths (const CspNetwork *network, GError **error)
{
  g_autoptr (CspProjection) compass = csp_projection_new_compass (network, error);

  if (compass == NULL)
    return NULL;

  gdouble *azimuths_deg = g_new0 (gdouble, network->n);
  for (guint i = 0; i < network->n; i++)
    {
      const CspTransmitter *transmitter = &network->transmitters[i];

      if (transmitter->antenna != NULL)
        azimuths_deg[i] = csp_projection_azimuth_from_plane (compass, transmitter->at, transmitter->azimuth_deg);
    }
  return azimuths_deg;
}

static CspHeatmap *
sample (const CspScene *scene, const CspPlan *plan, const CspWorkers *workers)
{
  CspBox box = scene->region->box;
  gdouble pixel = MAX (box.x1 - box.x0, box.y1 - box.y0) / TRACE_PIXELS;

  return csp_heatmap_new (scene->field, plan, box, (guint) MAX (round ((box.x1 - box.x0) / pixel), 1),
                          (guint) MAX (round ((box.y1 - box.y0) / pixel), 1), workers);
}

static CspGisAreas
label_servers (const CspHeatmap *heatmap)
{
  gsize n = (gsize) heatmap->width * heatmap->height;
  CspGisAreas areas = { heatmap->box, heatmap->width, heatmap->height, g_new (gint32, n) };

  for (gsize i = 0; i < n; i++)
    areas.labels[i] = (gint32) heatmap->server[i] + 1;
  return areas;
}

static CspGisAreas
label_holes (const CspScene *scene, const CspHeatmap *heatmap, const GArray *violations)
{
  gdouble required_db = scene->requirement.sir_db;
  gdouble reach_db = required_db + csp_field_radio (scene->field)->noise_margin_db;
  CspGisAreas areas = label_servers (heatmap);
  CspBox box = areas.box;

  for (gsize i = 0; i < (gsize) areas.width * areas.height; i++)
    if (heatmap->snr_db != NULL && heatmap->snr_db[i] < reach_db)
      areas.labels[i] = -areas.labels[i];
    else if (heatmap->sir_db[i] >= required_db)
      areas.labels[i] = 0;

  /* A hole that the evaluator found is shown even if it is smaller than a pixel. */
  for (guint i = 0; i < violations->len; i++)
    {
      CspPoint point = g_array_index (violations, CspViolation, i).point;
      gsize column = (gsize) CLAMP ((point.at.x - box.x0) / (box.x1 - box.x0) * areas.width, 0, areas.width - 1);
      gsize row = (gsize) CLAMP ((box.y1 - point.at.y) / (box.y1 - box.y0) * areas.height, 0, areas.height - 1);

      if (areas.labels[row * areas.width + column] == 0)
        areas.labels[row * areas.width + column] = (gint32) point.server + 1;
    }
  return areas;
}

/* Adds the cells and holes that @layers asks for. Returns FALSE if cancelled. */
static gboolean
add_areas (CspGisFeatures *features, const CspScene *scene, const CspPlan *plan, CspGisLayers layers,
           const CspWorkers *workers)
{
  gboolean holes = (layers & CSP_GIS_HOLES) != 0 && plan != NULL;
  gboolean servers = (layers & CSP_GIS_CELLS) != 0 && !csp_field_has_voronoi_cells (scene->field);

  if ((layers & CSP_GIS_CELLS) != 0 && !servers)
    features->cells = scene->cells;
  if (!holes && !servers)
    return TRUE;

  g_autoptr (CspHeatmap) heatmap = sample (scene, plan, workers);
  g_autoptr (CspEvaluation) evaluation = holes ? csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, workers) : NULL;

  if (heatmap == NULL || (holes && evaluation == NULL))
    return FALSE;
  if (servers)
    features->servers = label_servers (heatmap);
  if (holes)
    features->holes = label_holes (scene, heatmap, evaluation->violations);
  return TRUE;
}

gboolean
csp_gis_write_features (const char *path, const CspScene *scene, const CspPlan *plan, CspGisLayers layers,
                        const CspWorkers *workers, GError **error)
{
  if (!csp_gis_check_feature_path (path, error))
    return FALSE;

  const CspGdal *gdal = csp_gis_load (error);
  g_autofree gdouble *azimuths_deg = gdal != NULL ? list_azimuths (scene->network, error) : NULL;

  if (azimuths_deg == NULL)
    return FALSE;

  g_auto (GStrv) channels = list_channels (scene->carriers, plan);
  g_auto (GStrv) antennas = list_antennas (scene->network);
  CspGisFormat format = format_of (path);
  CspGisFeatures features = { .network = scene->network,
                              .region = scene->region,
                              .channels = (const char *const *) channels,
                              .antennas = (const char *const *) antennas,
                              .azimuths_deg = (layers & CSP_GIS_SITES) != 0 ? azimuths_deg : NULL };

  if (!add_areas (&features, scene, plan, layers, workers))
    return !g_cancellable_set_error_if_cancelled (csp_workers_cancellable (workers), error);

  GBytes *bytes = gdal->encode_features (&features, format, error);
  g_free (features.servers.labels);
  g_free (features.holes.labels);
  return save_layers (gdal, &(CspGisFile){ .path = path, .format = format }, bytes, error);
}

gboolean
csp_gis_write_table (const char *path, const CspResultTable *table, GError **error)
{
  const CspGdal *gdal = csp_gis_check_feature_path (path, error) ? csp_gis_load (error) : NULL;
  CspGisFile file = { .path = path, .format = format_of (path) };

  return gdal != NULL && save_layers (gdal, &file, gdal->encode_table (table, file.format, error), error);
}
