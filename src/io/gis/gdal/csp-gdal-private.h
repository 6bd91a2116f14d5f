/* What the files of the GDAL module share. */
#pragma once

#include "csp-gdal.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (GDALDatasetH, GDALClose, NULL)
G_DEFINE_AUTO_CLEANUP_FREE_FUNC (OGRFeatureH, OGR_F_Destroy, NULL)
G_DEFINE_AUTO_CLEANUP_FREE_FUNC (OGRGeometryH, OGR_G_DestroyGeometry, NULL)
G_DEFINE_AUTO_CLEANUP_FREE_FUNC (OGRSpatialReferenceH, OSRRelease, NULL)
G_DEFINE_AUTO_CLEANUP_FREE_FUNC (OGRCoordinateTransformationH, OCTDestroyCoordinateTransformation, NULL)

/* GDAL's lists of options, some of which it declares as not constant. */
#define CSP_GDAL_OPTIONS(...) ((char **) (const char *[]){ __VA_ARGS__, NULL })

/* The description by which a layer of a GeoPackage is known as ours. It is data, and so is not translated. */
#define CSP_GDAL_OUR_LAYER "Written by Cellspan"

/* csp-gdal-module.c */

/* Opens @file with the one driver of its format, once it has passed csp_gdal_check_file(). */
GDALDatasetH csp_gdal_open (const CspGisFile *file, GError **error);
GDALDatasetH csp_gdal_open_to_change (const CspGisFile *file, GError **error);
GDALDriverH csp_gdal_driver (CspGisFormat format);

/* Both set @error from GDAL's last one on this thread and return FALSE. */
gboolean csp_gdal_fail_to_read (const CspGisFile *file, GError **error);
gboolean csp_gdal_fail_to_write (GError **error);

/* Whether GDAL has reported a failure on this thread since CPLErrorReset(). */
gboolean csp_gdal_has_failed (void);

/* csp-gdal-figures.c */

gboolean csp_gdal_read_figures (const CspGisFile *file, CspGisFigureFunc add, gpointer data, GError **error);

/* csp-gdal-systems.c */

/* With the east first. NULL for a NULL @crs, or one that cannot be read. */
OGRSpatialReferenceH csp_gdal_system_new (const char *crs);

/* A code such as "EPSG:2154", or else WKT. NULL if @system is NULL or is not tied to the Earth. */
char *csp_gdal_system_dup_name (OGRSpatialReferenceH system);

/* The box around @box in another system. In degrees, x1 is above 180 if it crosses the antimeridian. */
gboolean csp_gdal_transform_box (const char *from_crs, const char *to_crs, CspBox box, CspBox *result);

/* csp-gdal-scratch.c */

/* A path in GDAL's memory that no other call gives. */
char *csp_gdal_scratch_path (const char *extension);

/* Removes such a file and returns its contents, or NULL if there is none. */
GBytes *csp_gdal_take_scratch (const char *path);

/* The same for a file that should be whole: it fails if GDAL has. */
GBytes *csp_gdal_finish_scratch (const char *path, GError **error);

/* csp-gdal-archives.c */

/* The name by which GDAL finds @file. */
char *csp_gdal_dup_source (const CspGisFile *file);

/* The size of such a source as its archive states it; 0 if it is no file. */
gsize csp_gdal_stated_size (const char *source);

/* Its real size, or some number above @max_bytes. It keeps nothing in memory. */
gsize csp_gdal_measure (const char *source, gsize max_bytes);

/* Its contents, followed by a NUL; NULL past @max_bytes. What cannot be read is empty: its driver will say why. */
GBytes *csp_gdal_read_within (const char *source, gsize max_bytes);

/* csp-gdal-limits.c */

/* Refuses a file that is past a limit, before GDAL spends time and memory on it. */
gboolean csp_gdal_check_file (const CspGisFile *file, const char *source, GError **error);

/* Says that @file is too large, as it is or once @unpacked. Returns FALSE. */
gboolean csp_gdal_fail_for_size (const CspGisFile *file, gboolean unpacked, GError **error);

/* Refuses an open file whose layers are past a limit. */
gboolean csp_gdal_check_layers (const CspGisFile *file, GDALDatasetH dataset, GError **error);

/* csp-gdal-warp.c */

/* Where the cells of a raster lie. */
typedef struct
{
  CspBox box;
  guint columns, rows;
} CspGdalMesh;

/* A raster file and its place. */
typedef struct
{
  const CspGisFile *file;
  GDALDatasetH dataset;
  char *crs;       /* of the file */
  char *plane_crs; /* to which it is warped */
} CspGdalSource;

/* Fails for a file without a position. @source must be cleared either way. */
gboolean csp_gdal_source_open (CspGdalSource *source, const CspGisFile *file, const CspNetwork *network,
                               GError **error);
void csp_gdal_source_clear (CspGdalSource *source);

/* The system that the file names, or that a .prj file beside it does, with any vertical part; or NULL. */
OGRSpatialReferenceH csp_gdal_dup_own_system (GDALDatasetH dataset);

/* Cells of a file. */
typedef struct
{
  gint column, row, columns, rows;
} CspGdalWindow;

/* The same longitude may lie a turn further west or east in a file. */
#define CSP_GDAL_MOST_WINDOWS 3

/* Fills @windows with the cells under @wanted and a rim, or with all if that is empty, and returns their number. */
guint csp_gdal_list_windows (const CspGdalSource *source, CspBox wanted, CspGdalWindow *windows);

/* For GDALApproxTransform(), from the cells of @source to those of @canvas; or NULL. Free it with
 * GDALDestroyApproxTransformer(). */
gpointer csp_gdal_transformer_new (const CspGdalSource *source, GDALDatasetH canvas, gdouble error_cells);

/* The part of the plane that some files cover. */
typedef struct
{
  CspBox box;
  CspXY cell, origin;   /* a lattice in the plane that is as fine as their finest cells */
  gdouble n_cells;      /* that must be decoded */
  gboolean keeps_cells; /* that lattice is a file's own */
} CspGdalCover;

#define CSP_GDAL_NO_COVER ((CspGdalCover){ CSP_BOX_EMPTY, { INFINITY, INFINITY }, { 0, 0 }, 0, FALSE })

/* Adds the part of @source that lies in @wanted to @cover. Returns FALSE if there is none. */
gboolean csp_gdal_cover_add (CspGdalCover *cover, const CspGdalSource *source, CspBox wanted);

/* A mesh as fine as the files, within the limit. Fails if @cover is empty or too much. */
gboolean csp_gdal_cover_to_mesh (const CspGdalCover *cover, const char *path, const CspNetwork *network,
                                 CspGdalMesh *mesh, GError **error);

/* A dataset in memory, all zeros. @crs may be NULL. */
GDALDatasetH csp_gdal_canvas_new (const CspGdalMesh *mesh, const char *crs, gint n_bands, GDALDataType type);

/* Copies all cells of the first band between a canvas and @cells, which are of @type. */
void csp_gdal_canvas_copy (GDALDatasetH canvas, GDALRWFlag direction, gpointer cells, GDALDataType type);

/* Draws @source on @canvas. @options are those of gdalwarp, split by spaces. */
gboolean csp_gdal_warp (const CspGdalSource *source, GDALDatasetH canvas, const char *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspGdalSource, csp_gdal_source_clear)

/* csp-gdal-vectors.c */

/* Opens a vector file whose layers are within the limits. @encoding, which may be NULL, overrules a Shapefile's. */
GDALDatasetH csp_gdal_open_layers (const CspGisFile *file, const char *encoding, GError **error);

/* csp-gdal-band.c */

typedef struct
{
  const CspGdalSource *source;
  GDALRasterBandH handle;
  CspGisQuantity quantity;
  gdouble scale, offset; /* from stored values to metres or people */
  gboolean may_be_feet;  /* heights name no unit, in a file whose coordinates are in feet */
  gboolean is_per_km2;   /* people are given as a density */
} CspGdalBand;

/* Fails if the file cannot hold @quantity. */
gboolean csp_gdal_band_open (CspGdalBand *band, const CspGdalSource *source, CspGisQuantity quantity, GError **error);

/* Fills @values with @columns × @rows cells, which are picked evenly if @window has more. */
gboolean csp_gdal_band_read (const CspGdalBand *band, CspGdalWindow window, gint columns, gint rows, gfloat *values,
                             GError **error);

/* csp-gdal-ground.c */

/* Draws @window on @raster. Unless @covered is NULL, it is set for the cells that the window reaches. */
gboolean csp_gdal_add_ground (CspRaster *raster, guint8 *covered, const CspGdalBand *band, CspGdalWindow window,
                              GError **error);

/* Fills the cells that are @covered and have no height. What no tile covers stays unknown. */
void csp_gdal_fill_voids (CspRaster *raster, const guint8 *covered);

/* If some ground lies lower than any land on Earth, raises all that is below sea level to it, and returns TRUE. */
gboolean csp_gdal_flood_sea (CspRaster *raster);

/* csp-gdal-people.c */

gboolean csp_gdal_add_people (CspRaster *raster, const CspGdalBand *band, CspGdalWindow window, GError **error);

/* The members of CspGdal. */

GStrv csp_gdal_list_archive (const char *path, GError **error);
GBytes *csp_gdal_unpack (const CspGisFile *file, GError **error);
gboolean csp_gdal_read_table (const CspGisFile *file, const char *sheet, const char *encoding, CspGisRowFunc add_row,
                              gpointer data, CspGisTableFacts *facts, GError **error);
CspRaster *csp_gdal_read_raster (const char *path, const CspGisFile *tiles, guint n_tiles, CspGisQuantity quantity,
                                 const CspNetwork *network, CspBox wanted, GError **error);
CspGisImage *csp_gdal_read_image (const CspGisFile *file, const CspNetwork *network, CspBox wanted, GError **error);
gboolean csp_gdal_locate_raster (const CspGisFile *file, CspXY *degrees, GError **error);
GBytes *csp_gdal_encode_geotiff (const CspRaster *raster, const char *crs, const char *description, GError **error);
gboolean csp_gdal_encode_png (const CspGisImage *image, const char *crs, CspGisPngFiles *files, GError **error);
GBytes *csp_gdal_encode_kmz (const CspGisImage *image, const char *crs, const char *title, GError **error);
GBytes *csp_gdal_encode_features (const CspGisFeatures *features, CspGisFormat format, GError **error);
gboolean csp_gdal_add_layers (const CspGisFile *file, GBytes *bytes, GError **error);
GBytes *csp_gdal_encode_table (const CspResultTable *table, CspGisFormat format, GError **error);
