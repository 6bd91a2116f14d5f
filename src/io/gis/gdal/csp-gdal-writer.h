/* Writes layers of features that lie in a network's plane, as a GeoJSON or GeoPackage file in memory.
 *
 * After a failure the calls do nothing, so a caller writes straight through and asks once, at the end. */
#pragma once

#include "csp-gdal-private.h"

typedef struct
{
  OGRLayerH layer; /* the last that was begun */
  gboolean failed;

  /* Private. */
  CspGisFormat format;
  char *path;
  GDALDatasetH dataset;
  OGRSpatialReferenceH system;    /* of the file, or NULL */
  OGRGeomTransformerH from_plane; /* or NULL */
  gboolean in_transaction;
} CspGdalWriter;

void csp_gdal_writer_open (CspGdalWriter *writer, const CspNetwork *network, CspGisFormat format);
void csp_gdal_writer_begin_layer (CspGdalWriter *writer, const char *name, OGRwkbGeometryType type);
void csp_gdal_writer_add_field (CspGdalWriter *writer, const char *name, OGRFieldType type);

/* @geometry is in the plane, or NULL. */
void csp_gdal_writer_add (CspGdalWriter *writer, OGRFeatureH feature, OGRGeometryH geometry);

/* Releases all that @writer holds, and returns the file. */
GBytes *csp_gdal_writer_finish (CspGdalWriter *writer, GError **error);

/* A multi-polygon. */
OGRGeometryH csp_gdal_rings_to_polygons (const CspXY *corners, const CspRing *rings, guint n_rings);
