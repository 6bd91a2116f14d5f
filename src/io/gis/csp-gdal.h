/* The interface between Cellspan and its GDAL module, private to this folder.
 *
 * Only plain data crosses it. The module reads the files that it is given and returns the bytes of new ones. The only
 * file that it changes is a GeoPackage that gains layers. */
#pragma once

#include "csp-cells.h"
#include "csp-figures.h"
#include "csp-gis-limits.h"
#include "csp-gis-raster.h"
#include "csp-result-table.h"

typedef enum
{
  CSP_GIS_XLSX,
  CSP_GIS_ODS,
  CSP_GIS_GEOJSON,
  CSP_GIS_KML,
  CSP_GIS_KMZ,
  CSP_GIS_GEOPACKAGE,
  CSP_GIS_SHAPEFILE,
  CSP_GIS_ZIP, /* an archive as a whole */
  CSP_GIS_SRTM,
  CSP_GIS_ASCII_GRID,
  CSP_GIS_GEOTIFF,
  CSP_GIS_PNG,
  CSP_GIS_JPEG,
} CspGisFormat;

/* A regular file on this computer. */
typedef struct
{
  const char *path; /* as the user gave it */
  CspGisFormat format;
  const char *member;  /* of the ZIP archive at `path` that is in that format; or NULL */
  gboolean is_gzipped; /* and known to be within the limit once unpacked */
} CspGisFile;

typedef gboolean (*CspGisRowFunc) (const char *const *cells, guint n_cells, gsize line, gpointer data, GError **error);

/* What is known of a table beside its rows. The receiver frees the strings. */
typedef struct
{
  gboolean has_geometry;
  char *crs;
  GStrv sheets;
  char *note;
} CspGisTableFacts;

/* In the file's own coordinates. All of it is borrowed for the call. */
typedef struct
{
  CspFigureKind kind;
  const CspXY *corners;
  guint n_corners;        /* at least 1 */
  const char *crs, *name; /* either may be NULL */
  gboolean is_hole;       /* a ring within the last one that is none */
  guint feature;          /* its number in the file, from 1 */
} CspGisFigure;

typedef gboolean (*CspGisFigureFunc) (const CspGisFigure *figure, gpointer data, GError **error);

typedef enum
{
  CSP_GIS_HEIGHTS, /* are interpolated */
  CSP_GIS_CLASSES, /* are never mixed */
  CSP_GIS_COUNTS,  /* keep their sum */
} CspGisQuantity;

typedef struct
{
  GBytes *png, *world, *auxiliary;
} CspGisPngFiles;

/* Areas as labelled pixels, the north row first. A label is 0, or a transmitter's index plus 1. */
typedef struct
{
  CspBox box;
  guint width, height;
  gint32 *labels; /* or NULL */
} CspGisAreas;

typedef struct
{
  const CspNetwork *network;
  const CspRegion *region;
  const char *const *channels; /* by transmitter */
  const char *const *antennas; /* by transmitter */
  const gdouble *azimuths_deg; /* by transmitter, from true north; NULL to leave out the sites */
  const CspCells *cells;       /* or NULL */
  CspGisAreas servers;         /* in place of cells */
  CspGisAreas holes;           /* negative where the cause is noise alone */
} CspGisFeatures;

typedef struct
{
  /* The names of the files in a ZIP archive, once it has passed the limits; and the contents of one, with a NUL. */
  GStrv (*list_archive) (const char *path, GError **error);
  GBytes *(*unpack) (const CspGisFile *file, GError **error);

  /* @encoding, which may be NULL, overrules that of a Shapefile. */
  gboolean (*read_table) (const CspGisFile *file, const char *sheet, const char *encoding, CspGisRowFunc add_row,
                          gpointer data, CspGisTableFacts *facts, GError **error);
  gboolean (*read_figures) (const CspGisFile *file, CspGisFigureFunc add, gpointer data, GError **error);

  /* These read what lies in @wanted, or everything if that is empty. @path stands for all the tiles in messages. */
  CspRaster *(*read_raster) (const char *path, const CspGisFile *tiles, guint n_tiles, CspGisQuantity quantity,
                             const CspNetwork *network, CspBox wanted, GError **error);
  CspGisImage *(*read_image) (const CspGisFile *file, const CspNetwork *network, CspBox wanted, GError **error);

  /* The middle of a raster in degrees; NAN if it names no coordinate system. */
  gboolean (*locate_raster) (const CspGisFile *file, CspXY *degrees, GError **error);

  GBytes *(*encode_geotiff) (const CspRaster *raster, const char *crs, const char *description, GError **error);
  gboolean (*encode_png) (const CspGisImage *image, const char *crs, CspGisPngFiles *files, GError **error);
  GBytes *(*encode_kmz) (const CspGisImage *image, const char *crs, const char *title, GError **error);
  GBytes *(*encode_features) (const CspGisFeatures *features, CspGisFormat format, GError **error);
  GBytes *(*encode_table) (const CspResultTable *table, CspGisFormat format, GError **error);

  /* Copies the layers of the GeoPackage in @bytes into @file, in one transaction. They replace those that Cellspan
   * wrote under their names. Where a name belongs to another layer, theirs gets the prefix "cellspan_". */
  gboolean (*add_layers) (const CspGisFile *file, GBytes *bytes, GError **error);
} CspGdal;

/* The module's one entry point. It confines GDAL to the formats above and to local files. Call it once. */
const CspGdal *csp_gdal_start (void);
