/* Places raster files on the plane, and draws them there. */
#include "csp-gdal-private.h"

#include "csp-crs.h"

#include <gdal_alg.h>
#include <gdal_utils.h>

#define MAX_PRJ_LINES 100
#define MAX_PRJ_LINE_BYTES 10000

/* Stands for both the file's system and the plane where the network is nowhere on Earth: any flat one would do. */
#define UNPLACED_CRS "EPSG:3857"

OGRSpatialReferenceH
csp_gdal_dup_own_system (GDALDatasetH dataset)
{
  if (GDALGetSpatialRef (dataset) != NULL)
    return OSRClone (GDALGetSpatialRef (dataset));

  char **lines =
      CSLLoad2 (CPLResetExtension (GDALGetDescription (dataset), "prj"), MAX_PRJ_LINES, MAX_PRJ_LINE_BYTES, NULL);
  g_auto (OGRSpatialReferenceH) system = OSRNewSpatialReference (NULL);
  gboolean found = lines != NULL && OSRImportFromESRI (system, lines) == OGRERR_NONE;

  CSLDestroy (lines);
  CPLErrorReset ();
  return found ? g_steal_pointer (&system) : NULL;
}

/* Its horizontal part, by name; or NULL. */
static char *
dup_own_crs (GDALDatasetH dataset)
{
  g_auto (OGRSpatialReferenceH) system = csp_gdal_dup_own_system (dataset);

  if (system != NULL)
    OSRStripVertical (system);
  return csp_gdal_system_dup_name (system);
}

static CspBox
transform_box (gdouble *transform, CspBox box)
{
  CspBox result = CSP_BOX_EMPTY;

  for (gint corner = 0; corner < 4; corner++)
    {
      CspXY at;

      GDALApplyGeoTransform (transform, corner & 1 ? box.x1 : box.x0, corner & 2 ? box.y1 : box.y0, &at.x, &at.y);
      csp_box_extend (&result, at);
    }
  return result;
}

/* The box of the file in its own system; empty if it does not say where it lies. */
static CspBox
own_box (GDALDatasetH dataset)
{
  gdouble transform[6];

  if (GDALGetGeoTransform (dataset, transform) != CE_None)
    return CSP_BOX_EMPTY;
  return transform_box (transform, (CspBox){ 0, 0, GDALGetRasterXSize (dataset), GDALGetRasterYSize (dataset) });
}

static gboolean
has_area (CspBox box)
{
  return box.x0 < box.x1 && box.y0 < box.y1 && isfinite (box.x1 - box.x0) && isfinite (box.y1 - box.y0);
}

static gdouble
area (CspBox box)
{
  return (box.x1 - box.x0) * (box.y1 - box.y0);
}

static GDALDatasetH
open_raster (const CspGisFile *file, GError **error)
{
  const gint max_bands = 16;
  g_auto (GDALDatasetH) dataset = csp_gdal_open (file, error);
  gint width = 0, height = 0;

  if (dataset == NULL)
    return NULL;

  gint n_bands = GDALGetRasterCount (dataset);
  if (n_bands == 0)
    {
      csp_gdal_fail_to_read (file, error);
      return NULL;
    }

  GDALRasterBandH band = GDALGetRasterBand (dataset, 1);
  GDALGetBlockSize (band, &width, &height);
  if (n_bands > max_bands)
    csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("there are more bands than the limit of %d"), max_bands);
  else if ((gdouble) width * height * n_bands * GDALGetDataTypeSizeBytes (GDALGetRasterDataType (band))
           > CSP_MAX_RASTER_BLOCK_BYTES)
    csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0,
                 _ ("the file is stored in blocks larger than the limit of %d MiB; save it with tiles"),
                 CSP_MAX_RASTER_BLOCK_BYTES >> 20);
  else if (!has_area (own_box (dataset)))
    csp_fail_at (error, CSP_ERROR_INPUT, file->path, 0,
                 _ ("the file does not say where it lies; it needs georeferencing, or a world file beside it"));
  else
    return g_steal_pointer (&dataset);
  return NULL;
}

gboolean
csp_gdal_source_open (CspGdalSource *source, const CspGisFile *file, const CspNetwork *network, GError **error)
{
  *source = (CspGdalSource){ .file = file, .dataset = open_raster (file, error) };
  if (source->dataset == NULL)
    return FALSE;
  source->plane_crs = g_strdup (network->plane_crs != NULL ? network->plane_crs : UNPLACED_CRS);
  if (network->plane_crs != NULL)
    source->crs = dup_own_crs (source->dataset);
  if (source->crs == NULL)
    source->crs = g_strdup (network->user_crs != NULL ? network->user_crs : source->plane_crs);
  return TRUE;
}

void
csp_gdal_source_clear (CspGdalSource *source)
{
  g_clear_pointer (&source->dataset, GDALClose);
  g_clear_pointer (&source->crs, g_free);
  g_clear_pointer (&source->plane_crs, g_free);
}

gboolean
csp_gdal_locate_raster (const CspGisFile *file, CspXY *degrees, GError **error)
{
  g_auto (GDALDatasetH) dataset = open_raster (file, error);
  g_autofree char *crs = dataset != NULL ? dup_own_crs (dataset) : NULL;
  CspBox box;

  *degrees = (CspXY){ NAN, NAN };
  if (crs == NULL)
    return dataset != NULL;
  if (!csp_gdal_transform_box (crs, CSP_WGS84, own_box (dataset), &box))
    return csp_gdal_fail_to_read (file, error);
  *degrees = (CspXY){ remainder ((box.x0 + box.x1) / 2, 360), (box.y0 + box.y1) / 2 };
  return TRUE;
}

static gboolean
is_in_plane (const CspGdalSource *source)
{
  g_auto (OGRSpatialReferenceH) own = csp_gdal_system_new (source->crs);
  g_auto (OGRSpatialReferenceH) plane = csp_gdal_system_new (source->plane_crs);

  return own != NULL && plane != NULL && OSRIsSame (own, plane);
}

/* An upright file that lies in the plane keeps its own cells. Any other gets round ones of about the size @cell, so
 * that the same ground comes back when a project is opened after its sites have moved. */
static void
refine_lattice (CspGdalCover *cover, const CspGdalSource *source, const gdouble *transform, gdouble cell)
{
  const gdouble sizes_per_octave = 4;
  gboolean in_plane = is_in_plane (source), keeps_cells = in_plane && transform[2] == 0 && transform[4] == 0;
  gdouble side = in_plane ? cell : exp2 (round (log2 (cell) * sizes_per_octave) / sizes_per_octave);
  CspXY size = keeps_cells ? (CspXY){ fabs (transform[1]), fabs (transform[5]) } : (CspXY){ side, side };

  if (size.x * size.y < cover->cell.x * cover->cell.y)
    {
      cover->cell = size;
      cover->origin = in_plane ? (CspXY){ transform[0], transform[3] } : (CspXY){ 0, 0 };
      cover->keeps_cells = keeps_cells;
    }
}

/* Adds @part of the file, which is in the file's system. */
static gboolean
cover_part (CspGdalCover *cover, const CspGdalSource *source, CspBox part, CspBox wanted)
{
  gdouble n_cells = (gdouble) GDALGetRasterXSize (source->dataset) * GDALGetRasterYSize (source->dataset), transform[6];
  CspBox in_plane;

  if (!csp_gdal_transform_box (source->crs, source->plane_crs, part, &in_plane))
    return FALSE;
  GDALGetGeoTransform (source->dataset, transform);

  gdouble n_in_part = area (part) / fabs (transform[1] * transform[5] - transform[2] * transform[4]);
  gdouble cell = sqrt (area (in_plane) / n_in_part);
  if (has_area (wanted))
    in_plane = csp_box_intersect (in_plane, wanted);
  if (!has_area (in_plane) || !(cell > 0))
    return FALSE;
  csp_box_extend (&cover->box, (CspXY){ in_plane.x0, in_plane.y0 });
  csp_box_extend (&cover->box, (CspXY){ in_plane.x1, in_plane.y1 });
  refine_lattice (cover, source, transform, cell);
  /* Only a GeoTIFF can be entered in the middle. */
  cover->n_cells += source->file->format == CSP_GIS_GEOTIFF ? MIN (n_in_part, n_cells) : n_cells;
  return TRUE;
}

/* The parts of the file that lie in @wanted, in the file's system. The wanted box goes there first, since a file of the
 * whole world has no box in the plane. Its longitudes may run from -180, from 0, or across either. */
static guint
list_parts (const CspGdalSource *source, CspBox wanted, CspBox *parts)
{
  g_auto (OGRSpatialReferenceH) system = csp_gdal_system_new (source->crs);
  CspBox whole = own_box (source->dataset), box = whole;
  guint n = 0;

  if (system == NULL || (has_area (wanted) && !csp_gdal_transform_box (source->plane_crs, source->crs, wanted, &box)))
    return 0;

  gint most_turns = has_area (wanted) && OSRIsGeographic (system);
  for (gint turns = -most_turns; turns <= most_turns; turns++)
    {
      CspBox part = csp_box_intersect ((CspBox){ box.x0 + 360 * turns, box.y0, box.x1 + 360 * turns, box.y1 }, whole);

      if (has_area (part))
        parts[n++] = part;
    }
  return n;
}

gboolean
csp_gdal_cover_add (CspGdalCover *cover, const CspGdalSource *source, CspBox wanted)
{
  CspBox parts[CSP_GDAL_MOST_WINDOWS];
  guint n_parts = list_parts (source, wanted, parts);
  gboolean found = FALSE;

  for (guint i = 0; i < n_parts; i++)
    found |= cover_part (cover, source, parts[i], wanted);
  return found;
}

guint
csp_gdal_list_windows (const CspGdalSource *source, CspBox wanted, CspGdalWindow *windows)
{
  const gdouble rim_cells = 2;
  CspBox parts[CSP_GDAL_MOST_WINDOWS];
  CspBox whole = { 0, 0, GDALGetRasterXSize (source->dataset), GDALGetRasterYSize (source->dataset) };
  guint n_parts = list_parts (source, wanted, parts), n = 0;
  gdouble transform[6], inverse[6];

  if (GDALGetGeoTransform (source->dataset, transform) != CE_None || !GDALInvGeoTransform (transform, inverse))
    return 0;
  for (guint i = 0; i < n_parts; i++)
    {
      CspBox cells = csp_box_intersect (csp_box_grow (transform_box (inverse, parts[i]), rim_cells), whole);

      if (has_area (cells))
        windows[n++] = (CspGdalWindow){ (gint) cells.x0, (gint) cells.y0, (gint) ceil (cells.x1) - (gint) cells.x0,
                                        (gint) ceil (cells.y1) - (gint) cells.y0 };
    }
  return n;
}

gpointer
csp_gdal_transformer_new (const CspGdalSource *source, GDALDatasetH canvas, gdouble error_cells)
{
  g_autofree char *option = g_strconcat ("SRC_SRS=", source->crs, NULL);
  gpointer exact = GDALCreateGenImgProjTransformer2 (source->dataset, canvas, CSP_GDAL_OPTIONS (option));
  gpointer quick = exact != NULL ? GDALCreateApproxTransformer (GDALGenImgProjTransform, exact, error_cells) : NULL;

  if (quick != NULL)
    GDALApproxTransformerOwnsSubtransformer (quick, TRUE);
  return quick;
}

/* Widens @low to @high to whole cells from @origin, which are doubled until they are few enough, and counts them. */
static guint
snap (gdouble *low, gdouble *high, gdouble origin, gdouble cell)
{
  const gdouble rounding = 1e-4;

  cell *= exp2 (MAX (ceil (log2 ((*high - *low) / cell / (CSP_MAX_RASTER_SIDE - 2))), 0));

  gdouble first = floor ((*low - origin) / cell + rounding);
  gdouble n = fmin (fmax (ceil ((*high - origin) / cell - rounding) - first, 1), CSP_MAX_RASTER_SIDE);
  *low = origin + first * cell;
  *high = *low + n * cell;
  return (guint) n;
}

gboolean
csp_gdal_cover_to_mesh (const CspGdalCover *cover, const char *path, const CspNetwork *network, CspGdalMesh *mesh,
                        GError **error)
{
  CspBox box = cover->box;

  if (network->n == 0 && network->region == NULL && network->plane_crs != NULL
      && !(has_area (box) && MAX (box.x1 - box.x0, box.y1 - box.y0) <= 2000.0 * CSP_PLANE_RADIUS_KM))
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0,
                        _ ("it covers too much of the Earth for one network; choose a region in it"));
  if (!has_area (box) && network->plane_crs == NULL)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0,
                        _ ("nothing in it lies near the sites, which have no coordinate system; give them one"));
  if (!has_area (box))
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("nothing in it lies near the sites"));
  if (cover->n_cells > CSP_MAX_SOURCE_CELLS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0,
                        _ ("covering the region takes more cells than the limit of %d million; use a coarser file"),
                        CSP_MAX_SOURCE_CELLS / 1000000);

  mesh->columns = snap (&box.x0, &box.x1, cover->origin.x, cover->cell.x);
  mesh->rows = snap (&box.y0, &box.y1, cover->origin.y, cover->cell.y);
  mesh->box = box;
  return TRUE;
}

GDALDatasetH
csp_gdal_canvas_new (const CspGdalMesh *mesh, const char *crs, gint n_bands, GDALDataType type)
{
  CspBox box = mesh->box;
  gdouble transform[] = { box.x0, (box.x1 - box.x0) / mesh->columns, 0, box.y1, 0, (box.y0 - box.y1) / mesh->rows };
  GDALDatasetH canvas =
      GDALCreate (GDALGetDriverByName ("MEM"), "", (gint) mesh->columns, (gint) mesh->rows, n_bands, type, NULL);
  g_auto (OGRSpatialReferenceH) system = csp_gdal_system_new (crs);

  GDALSetGeoTransform (canvas, transform);
  GDALSetSpatialRef (canvas, system);
  return canvas;
}

void
csp_gdal_canvas_copy (GDALDatasetH canvas, GDALRWFlag direction, gpointer cells, GDALDataType type)
{
  gint columns = GDALGetRasterXSize (canvas), rows = GDALGetRasterYSize (canvas);
  CPLErr result =
      GDALRasterIO (GDALGetRasterBand (canvas, 1), direction, 0, 0, columns, rows, cells, columns, rows, type, 0, 0);

  g_warn_if_fail (result == CE_None);
}

gboolean
csp_gdal_warp (const CspGdalSource *source, GDALDatasetH canvas, const char *options)
{
  char **words = CSLAddString (CSLAddString (CSLTokenizeString (options), "-s_srs"), source->crs);
  GDALWarpAppOptions *parsed = GDALWarpAppOptionsNew (words, NULL);
  GDALDatasetH dataset = source->dataset;

  CPLErrorReset ();

  gboolean drawn = parsed != NULL && GDALWarp (NULL, canvas, 1, &dataset, parsed, NULL) != NULL;
  GDALWarpAppOptionsFree (parsed);
  CSLDestroy (words);
  return drawn;
}
