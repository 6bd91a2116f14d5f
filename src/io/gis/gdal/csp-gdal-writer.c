#include "csp-gdal-writer.h"

#include "csp-crs.h"

/* A side that is straight in the plane bends in degrees; pieces of this length stray by under a metre. */
#define MAX_SIDE_M 4000
#define POLAR_DEG 89

/* GeoJSON is in degrees by definition; a GeoPackage is in the user's own system. */
static const char *
choose_crs (const CspNetwork *network, CspGisFormat format)
{
  if (network->plane_crs == NULL)
    return NULL;
  if (format == CSP_GIS_GEOJSON)
    return CSP_WGS84;
  return network->user_crs != NULL ? network->user_crs : network->plane_crs;
}

void
csp_gdal_writer_open (CspGdalWriter *writer, const CspNetwork *network, CspGisFormat format)
{
  g_auto (OGRSpatialReferenceH) plane = csp_gdal_system_new (network->plane_crs);

  *writer = (CspGdalWriter){ .format = format,
                             .path = csp_gdal_scratch_path (format == CSP_GIS_GEOJSON ? ".geojson" : ".gpkg"),
                             .system = csp_gdal_system_new (choose_crs (network, format)) };

  g_auto (OGRCoordinateTransformationH) change =
      plane != NULL && writer->system != NULL ? OCTNewCoordinateTransformation (plane, writer->system) : NULL;
  if (change != NULL)
    writer->from_plane = OGR_GeomTransformer_Create (
        change, OSRIsGeographic (writer->system) ? CSP_GDAL_OPTIONS ("WRAPDATELINE=YES") : NULL);
  if (change != NULL || network->plane_crs == NULL)
    writer->dataset = GDALCreate (csp_gdal_driver (format), writer->path, 0, 0, 0, GDT_Unknown, NULL);
  writer->failed = writer->dataset == NULL;
  writer->in_transaction = !writer->failed && GDALDatasetStartTransaction (writer->dataset, FALSE) == OGRERR_NONE;
}

void
csp_gdal_writer_begin_layer (CspGdalWriter *writer, const char *name, OGRwkbGeometryType type)
{
  /* RFC 7946 is for degrees only. Its default of 7 decimals would merge sites that are a centimetre apart. */
  char **of_geojson = writer->system != NULL ? CSP_GDAL_OPTIONS ("RFC7946=YES", "COORDINATE_PRECISION=9") : NULL;
  char **options =
      writer->format == CSP_GIS_GEOJSON ? of_geojson : CSP_GDAL_OPTIONS ("DESCRIPTION=" CSP_GDAL_OUR_LAYER);

  if (!writer->failed)
    writer->layer = GDALDatasetCreateLayer (writer->dataset, name, writer->system, type, options);
  writer->failed |= writer->layer == NULL;
}

void
csp_gdal_writer_add_field (CspGdalWriter *writer, const char *name, OGRFieldType type)
{
  OGRFieldDefnH field = OGR_Fld_Create (name, type);

  writer->failed = writer->failed || OGR_L_CreateField (writer->layer, field, TRUE) != OGRERR_NONE;
  OGR_Fld_Destroy (field);
}

static void
unwrap (OGRGeometryH geometry)
{
  for (gint i = 0; i < OGR_G_GetGeometryCount (geometry); i++)
    unwrap (OGR_G_GetGeometryRef (geometry, i));
  for (gint i = 0; OGR_G_GetDimension (geometry) == 1 && i < OGR_G_GetPointCount (geometry); i++)
    if (OGR_G_GetX (geometry, i) < 0)
      OGR_G_SetPoint_2D (geometry, i, OGR_G_GetX (geometry, i) + 360, OGR_G_GetY (geometry, i));
}

/* GDAL leaves some areas that cross the antimeridian with sides all round the Earth. It does cut those whose longitudes
 * run on past 180. Takes @area, which is in degrees. */
static OGRGeometryH
cut_at_antimeridian (OGRGeometryH area)
{
  OGREnvelope box;

  OGR_G_GetEnvelope (area, &box);
  if (box.MaxX - box.MinX < 180 || MAX (-box.MinY, box.MaxY) > POLAR_DEG)
    return area;
  unwrap (area);

  OGRGeomTransformerH cutter = OGR_GeomTransformer_Create (NULL, CSP_GDAL_OPTIONS ("WRAPDATELINE=YES"));
  OGRGeometryH parts = OGR_GeomTransformer_Transform (cutter, area);
  OGR_GeomTransformer_Destroy (cutter);
  OGR_G_DestroyGeometry (area);
  return parts;
}

/* A copy of @geometry in the file's system; NULL if it has no place there. */
static OGRGeometryH
place (const CspGdalWriter *writer, OGRGeometryH geometry)
{
  gboolean is_area = OGR_G_GetDimension (geometry) == 2;

  if (writer->from_plane != NULL)
    OGR_G_Segmentize (geometry, MAX_SIDE_M);

  OGRGeometryH placed = writer->from_plane != NULL ? OGR_GeomTransformer_Transform (writer->from_plane, geometry)
                                                   : OGR_G_Clone (geometry);
  if (placed != NULL && is_area && writer->from_plane != NULL && OSRIsGeographic (writer->system))
    placed = cut_at_antimeridian (placed);
  return placed != NULL && is_area ? OGR_G_ForceToMultiPolygon (placed) : placed;
}

void
csp_gdal_writer_add (CspGdalWriter *writer, OGRFeatureH feature, OGRGeometryH geometry)
{
  OGRGeometryH placed = geometry != NULL ? place (writer, geometry) : NULL;

  OGR_F_SetGeometryDirectly (feature, placed);
  writer->failed = writer->failed || (geometry != NULL && placed == NULL)
                   || OGR_L_CreateFeature (writer->layer, feature) != OGRERR_NONE;
}

GBytes *
csp_gdal_writer_finish (CspGdalWriter *writer, GError **error)
{
  g_autofree char *path = writer->path;

  if (writer->in_transaction && !writer->failed)
    writer->failed = GDALDatasetCommitTransaction (writer->dataset) != OGRERR_NONE;
  if (writer->failed)
    csp_gdal_fail_to_write (error);
  g_clear_pointer (&writer->from_plane, OGR_GeomTransformer_Destroy);
  CPLErrorReset ();
  g_clear_pointer (&writer->dataset, GDALClose);
  g_clear_pointer (&writer->system, OSRRelease);
  if (!writer->failed)
    return csp_gdal_finish_scratch (path, error);
  VSIUnlink (path);
  return NULL;
}

OGRGeometryH
csp_gdal_rings_to_polygons (const CspXY *corners, const CspRing *rings, guint n_rings)
{
  OGRGeometryH polygons = OGR_G_CreateGeometry (wkbMultiPolygon), polygon = NULL;

  for (guint i = 0; i < n_rings; i++)
    {
      const CspXY *first = &corners[rings[i].first];
      OGRGeometryH ring = OGR_G_CreateGeometry (wkbLinearRing);

      OGR_G_SetPoints (ring, (gint) rings[i].n_corners, &first->x, sizeof *first, &first->y, sizeof *first, NULL, 0);
      OGR_G_AddPoint_2D (ring, first->x, first->y);
      if (!rings[i].is_hole)
        OGR_G_AddGeometryDirectly (polygons, polygon = OGR_G_CreateGeometry (wkbPolygon));
      OGR_G_AddGeometryDirectly (polygon, ring);
    }
  return polygons;
}
