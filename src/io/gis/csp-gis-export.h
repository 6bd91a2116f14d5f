/* Results for a GIS. Every file is replaced atomically. KMZ needs a network that lies on Earth. */
#pragma once

#include "csp-gis-raster.h"
#include "csp-result-table.h"
#include "csp-scene.h"

/* One band of floats in the network's plane, in which NAN means no value. @description names the quantity. */
gboolean csp_gis_write_geotiff (const char *path, const CspNetwork *network, const CspRaster *raster,
                                const char *description, GError **error);

/* Writes @image as NAME.png, its place as NAME.pgw, and its coordinate system as NAME.png.aux.xml. */
gboolean csp_gis_write_png (const char *path, const CspNetwork *network, const CspGisImage *image, GError **error);

/* An overlay called @title for Google Earth, warped to degrees. */
gboolean csp_gis_write_kmz (const char *path, const CspNetwork *network, const CspGisImage *image, const char *title,
                            GError **error);

typedef enum
{
  CSP_GIS_SITES = 1 << 0, /* a point for each transmitter, with its settings and channels */
  CSP_GIS_CELLS = 1 << 1, /* the area in which each one is the strongest */
  CSP_GIS_HOLES = 1 << 2, /* the areas that the plan leaves uncovered, or that are out of reach */
  CSP_GIS_ALL = CSP_GIS_SITES | CSP_GIS_CELLS | CSP_GIS_HOLES,
} CspGisLayers;

/* Whether @path ends in .geojson or .gpkg. */
gboolean csp_gis_is_feature_path (const char *path);

/* Fails if it does not. */
gboolean csp_gis_check_feature_path (const char *path, GError **error);

/* Writes @layers as a GeoPackage, or as one GeoJSON collection whose features name theirs in the property "layer".
 * With a NULL @plan there are no channels and no holes. A GeoPackage that exists keeps its other layers. */
gboolean csp_gis_write_features (const char *path, const CspScene *scene, const CspPlan *plan, CspGisLayers layers,
                                 const CspWorkers *workers, GError **error);

/* Writes @table as one layer, in the same formats. */
gboolean csp_gis_write_table (const char *path, const CspResultTable *table, GError **error);
