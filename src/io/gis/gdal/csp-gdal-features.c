/* Encodes sites, cells and holes as GeoJSON or GeoPackage. */
#include "csp-gdal-writer.h"

#include <gdal_alg.h>

typedef enum
{
  SITES = 1 << 0,
  CELLS = 1 << 1,
  HOLES = 1 << 2,
} Kind;

static const struct
{
  const char *name;
  OGRFieldType type;
  guint kinds;
} fields[] = {
  { "layer", OFTString, 0 },
  { "id", OFTString, SITES | CELLS | HOLES },
  { "channel", OFTInteger, SITES | CELLS | HOLES },
  { "channels", OFTString, SITES | CELLS | HOLES },
  { "power_dbm", OFTReal, SITES },
  { "height_m", OFTReal, SITES },
  { "antenna", OFTString, SITES },
  { "azimuth_deg", OFTReal, SITES },
  { "tilt_deg", OFTReal, SITES },
  { "mechanical_tilt_deg", OFTReal, SITES },
  { "area", OFTReal, CELLS | HOLES },
  { "cause", OFTString, HOLES },
};

typedef struct
{
  const CspGisFeatures *features;
  gboolean has_one_layer;
  const char *layer_name;
  CspGdalWriter file;
} Writer;

/* A channel may be called 88.1 or 11C. */
static OGRFieldType
type_of_channels (const CspNetwork *network)
{
  gdouble first = csp_channel_name (&network->numbering, 1).number,
          second = csp_channel_name (&network->numbering, 2).number;

  return isnan (first) ? OFTString : first == round (first) && second == round (second) ? OFTInteger : OFTReal;
}

static void
begin_layer (Writer *writer, const char *name, Kind kind)
{
  writer->layer_name = name;
  if (writer->has_one_layer && writer->file.layer != NULL)
    return;
  if (writer->has_one_layer)
    csp_gdal_writer_begin_layer (&writer->file, "cellspan", wkbUnknown);
  else
    csp_gdal_writer_begin_layer (&writer->file, name, kind == SITES ? wkbPoint : wkbMultiPolygon);
  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    if (writer->has_one_layer || (fields[i].kinds & kind) != 0)
      csp_gdal_writer_add_field (&writer->file, fields[i].name,
                                 g_str_equal (fields[i].name, "channel") ? type_of_channels (writer->features->network)
                                                                         : fields[i].type);
}

static void
set_text (OGRFeatureH feature, const char *name, const char *text)
{
  OGR_F_SetFieldString (feature, OGR_F_GetFieldIndex (feature, name), text);
}

static void
set_number (OGRFeatureH feature, const char *name, gdouble value)
{
  OGR_F_SetFieldDouble (feature, OGR_F_GetFieldIndex (feature, name), value);
}

static OGRFeatureH
feature_new (const Writer *writer, guint transmitter)
{
  OGRFeatureH feature = OGR_F_Create (OGR_L_GetLayerDefn (writer->file.layer));
  const char *channels = writer->features->channels[transmitter];

  if (writer->has_one_layer)
    set_text (feature, "layer", writer->layer_name);
  set_text (feature, "id", writer->features->network->transmitters[transmitter].id);
  if (*channels != '\0')
    {
      g_autofree char *first = g_strndup (channels, strcspn (channels, " "));

      set_text (feature, "channel", first);
      set_text (feature, "channels", channels);
    }
  return feature;
}

static void
add_sites (Writer *writer)
{
  const CspNetwork *network = writer->features->network;

  for (guint i = 0; !writer->file.failed && i < network->n; i++)
    {
      const CspTransmitter *transmitter = &network->transmitters[i];
      g_auto (OGRFeatureH) feature = feature_new (writer, i);
      g_auto (OGRGeometryH) point = OGR_G_CreateGeometry (wkbPoint);

      set_number (feature, "power_dbm", transmitter->power_dbm);
      set_number (feature, "height_m", transmitter->height_m);
      if (transmitter->antenna != NULL)
        {
          set_text (feature, "antenna", writer->features->antennas[i]);
          set_number (feature, "azimuth_deg", writer->features->azimuths_deg[i]);
          set_number (feature, "tilt_deg", transmitter->tilt_deg);
          set_number (feature, "mechanical_tilt_deg", transmitter->mechanical_tilt_deg);
        }
      OGR_G_SetPoint_2D (point, 0, transmitter->at.x, transmitter->at.y);
      csp_gdal_writer_add (&writer->file, feature, point);
    }
}

/* @cause is that of a hole, or NULL for a cell. */
static void
add_area (Writer *writer, guint transmitter, OGRGeometryH polygons, const char *cause)
{
  if (writer->file.failed || OGR_G_IsEmpty (polygons))
    return;

  g_auto (OGRFeatureH) feature = feature_new (writer, transmitter);
  set_number (feature, "area", OGR_G_Area (polygons));
  if (cause != NULL)
    set_text (feature, "cause", cause);
  csp_gdal_writer_add (&writer->file, feature, polygons);
}

static void
add_voronoi_cells (Writer *writer, const CspCells *cells)
{
  for (guint i = 0; i < cells->n; i++)
    {
      guint first = cells->first_ring[i];
      g_auto (OGRGeometryH) polygons =
          csp_gdal_rings_to_polygons (cells->corners, cells->rings + first, cells->first_ring[i + 1] - first);

      add_area (writer, i, polygons, NULL);
    }
}

/* Adds the polygons of @geometry to @polygons, and leaves out the lines and points that clipping can leave. */
static void
gather_polygons (OGRGeometryH polygons, OGRGeometryH geometry)
{
  if (geometry == NULL || OGR_G_IsEmpty (geometry))
    return;
  if (wkbFlatten (OGR_G_GetGeometryType (geometry)) == wkbPolygon)
    OGR_G_AddGeometry (polygons, geometry);
  else
    for (gint i = 0; i < OGR_G_GetGeometryCount (geometry); i++)
      gather_polygons (polygons, OGR_G_GetGeometryRef (geometry, i));
}

static void
gather_within (OGRGeometryH polygons, OGRGeometryH piece, OGRGeometryH region, OGRPreparedGeometryH prepared)
{
  if (OGRPreparedGeometryContains (prepared, piece))
    gather_polygons (polygons, piece);
  else if (OGRPreparedGeometryIntersects (prepared, piece))
    {
      g_auto (OGRGeometryH) valid = OGR_G_MakeValid (piece);
      g_auto (OGRGeometryH) inside = valid != NULL ? OGR_G_Intersection (valid, region) : NULL;

      gather_polygons (polygons, inside);
    }
}

/* A dataset whose one layer has a polygon for each patch of @areas, with its label as the one field. */
static GDALDatasetH
trace (const CspGisAreas *areas)
{
  CspGdalMesh mesh = { areas->box, areas->width, areas->height };
  g_auto (GDALDatasetH) canvas = csp_gdal_canvas_new (&mesh, NULL, 1, GDT_Int32);
  GDALRasterBandH band = GDALGetRasterBand (canvas, 1);
  GDALDatasetH traced = GDALCreate (GDALGetDriverByName ("Memory"), "", 0, 0, 0, GDT_Unknown, NULL);
  OGRLayerH patches = GDALDatasetCreateLayer (traced, "patches", NULL, wkbPolygon, NULL);
  OGRFieldDefnH label = OGR_Fld_Create ("label", OFTInteger);

  OGR_L_CreateField (patches, label, TRUE);
  OGR_Fld_Destroy (label);
  csp_gdal_canvas_copy (canvas, GF_Write, areas->labels, GDT_Int32);
  GDALSetRasterNoDataValue (band, 0);
  GDALPolygonize (band, GDALGetMaskBand (band), patches, 0, NULL, NULL, NULL);
  return traced;
}

/* Adds a feature for each label of @areas, cut to the region. */
static void
add_traced_areas (Writer *writer, const CspGisAreas *areas, Kind kind)
{
  const CspRegion *region = writer->features->region;
  gint n = (gint) writer->features->network->n;
  g_auto (OGRGeometryH) outline = csp_gdal_rings_to_polygons (region->corners, region->rings, region->n_rings);
  OGRPreparedGeometryH prepared = OGRCreatePreparedGeometry (outline);
  g_auto (GDALDatasetH) traced = trace (areas);
  g_autofree OGRGeometryH *slots = g_new0 (OGRGeometryH, 2 * n + 1);
  OGRGeometryH *by_label = slots + n;

  for (OGRFeatureH patch; (patch = OGR_L_GetNextFeature (GDALDatasetGetLayer (traced, 0))) != NULL;
       OGR_F_Destroy (patch))
    {
      OGRGeometryH *polygons = &by_label[OGR_F_GetFieldAsInteger (patch, 0)];

      if (*polygons == NULL)
        *polygons = OGR_G_CreateGeometry (wkbMultiPolygon);
      if (region->is_box)
        gather_polygons (*polygons, OGR_F_GetGeometryRef (patch));
      else
        gather_within (*polygons, OGR_F_GetGeometryRef (patch), outline, prepared);
    }
  OGRDestroyPreparedGeometry (prepared);
  for (gint label = -n; label <= n; label++)
    {
      g_auto (OGRGeometryH) polygons = by_label[label];

      if (polygons != NULL)
        add_area (writer, ABS (label) - 1, polygons,
                  kind != HOLES ? NULL
                  : label > 0   ? "interference"
                                : "out of reach");
    }
}

static void
add_layers (Writer *writer)
{
  const CspGisFeatures *features = writer->features;

  if (features->azimuths_deg != NULL)
    {
      begin_layer (writer, "sites", SITES);
      add_sites (writer);
    }
  if (features->cells != NULL || features->servers.labels != NULL)
    begin_layer (writer, "cells", CELLS);
  if (features->cells != NULL)
    add_voronoi_cells (writer, features->cells);
  if (features->servers.labels != NULL)
    add_traced_areas (writer, &features->servers, CELLS);
  /* A file needs a layer, even if that is an empty one of holes. */
  if (features->holes.labels != NULL || writer->file.layer == NULL)
    begin_layer (writer, "holes", HOLES);
  if (features->holes.labels != NULL)
    add_traced_areas (writer, &features->holes, HOLES);
}

GBytes *
csp_gdal_encode_features (const CspGisFeatures *features, CspGisFormat format, GError **error)
{
  Writer writer = { .features = features, .has_one_layer = format == CSP_GIS_GEOJSON };

  csp_gdal_writer_open (&writer.file, features->network, format);
  add_layers (&writer);
  return csp_gdal_writer_finish (&writer.file, error);
}
