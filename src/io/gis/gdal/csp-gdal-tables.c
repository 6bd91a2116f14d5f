/* Encodes a table of results as one layer of GeoJSON or GeoPackage. */
#include "csp-gdal-writer.h"

static OGRGeometryH
shape_to_geometry (const CspResultShape *shape, CspResultShapes kind)
{
  if (shape->area != NULL)
    return csp_gdal_rings_to_polygons (shape->area->corners, shape->area->rings, shape->area->n_rings);
  if (shape->corners == NULL)
    return NULL;

  OGRGeometryH geometry = OGR_G_CreateGeometry (kind == CSP_RESULT_POINTS ? wkbPoint : wkbLineString);
  for (guint i = 0; i < shape->corners->len; i++)
    OGR_G_AddPoint_2D (geometry, g_array_index (shape->corners, CspXY, i).x,
                       g_array_index (shape->corners, CspXY, i).y);
  return geometry;
}

static void
add_row (CspGdalWriter *writer, const CspResultTable *table, guint row)
{
  g_auto (OGRFeatureH) feature = OGR_F_Create (OGR_L_GetLayerDefn (writer->layer));
  g_auto (OGRGeometryH) geometry = shape_to_geometry (&g_array_index (table->shapes, CspResultShape, row), table->kind);

  for (guint i = 0; i < table->columns->len; i++)
    {
      const CspResultCell *cell = &g_array_index (table->cells, CspResultCell, row * table->columns->len + i);

      if (cell->text != NULL)
        OGR_F_SetFieldString (feature, (gint) i, cell->text);
      else if (isfinite (cell->number))
        OGR_F_SetFieldDouble (feature, (gint) i, cell->number);
    }
  csp_gdal_writer_add (writer, feature, geometry);
}

GBytes *
csp_gdal_encode_table (const CspResultTable *table, CspGisFormat format, GError **error)
{
  static const OGRwkbGeometryType types[] = {
    [CSP_RESULT_POINTS] = wkbPoint, [CSP_RESULT_LINES] = wkbLineString, [CSP_RESULT_AREAS] = wkbMultiPolygon
  };
  CspGdalWriter writer;

  csp_gdal_writer_open (&writer, table->network, format);
  csp_gdal_writer_begin_layer (&writer, table->name, types[table->kind]);
  for (guint i = 0; i < table->columns->len; i++)
    {
      const CspResultColumn *column = &g_array_index (table->columns, CspResultColumn, i);

      csp_gdal_writer_add_field (&writer, column->name,
                                 column->decimals == CSP_RESULT_TEXT ? OFTString
                                 : column->decimals == 0             ? OFTInteger
                                                                     : OFTReal);
    }
  for (guint row = 0; !writer.failed && row < table->shapes->len; row++)
    add_row (&writer, table, row);
  return csp_gdal_writer_finish (&writer, error);
}
