/* Reads the points, lines and polygons of a vector file, with their names. */
#include "csp-gdal-private.h"

typedef struct
{
  CspGisFigureFunc add;
  gpointer data;
  CspGisFigure figure; /* with the system and the name of the feature at hand */
} FigureReader;

static gboolean
read_corners (FigureReader *reader, OGRGeometryH geometry, CspFigureKind kind, GError **error)
{
  gint n = OGR_G_GetPointCount (geometry);
  g_autofree CspXY *corners = g_new (CspXY, n + 1);

  if (n == 0)
    return TRUE;
  OGR_G_GetPoints (geometry, &corners->x, sizeof *corners, &corners->y, sizeof *corners, NULL, 0);
  reader->figure.kind = kind;
  reader->figure.corners = corners;
  reader->figure.n_corners = n;
  return reader->add (&reader->figure, reader->data, error);
}

/* GDAL bounds how deep collections nest. */
static gboolean
read_geometry (FigureReader *reader, OGRGeometryH geometry, GError **error)
{
  OGRwkbGeometryType type = wkbFlatten (OGR_G_GetGeometryType (geometry));
  const char *name = reader->figure.name;
  gboolean going = TRUE;

  if (OGR_G_HasCurveGeometry (geometry, FALSE))
    {
      g_auto (OGRGeometryH) linear = OGR_G_GetLinearGeometry (geometry, 0, NULL);

      return linear == NULL || read_geometry (reader, linear, error);
    }
  if (type == wkbPoint || type == wkbLineString)
    return read_corners (reader, geometry, type == wkbPoint ? CSP_FIGURE_POINT : CSP_FIGURE_LINE, error);
  OGR_G_CloseRings (geometry);
  for (gint i = 0; going && i < OGR_G_GetGeometryCount (geometry); i++)
    {
      OGRGeometryH part = OGR_G_GetGeometryRef (geometry, i);

      /* A hole does not bear its polygon's name. */
      reader->figure.is_hole = type == wkbPolygon && i > 0;
      reader->figure.name = type == wkbPolygon && i > 0 ? NULL : name;
      going = type == wkbPolygon ? read_corners (reader, part, CSP_FIGURE_RING, error)
                                 : read_geometry (reader, part, error);
    }
  return going;
}

/* A field with "name" in its own name, or else the first that holds text; -1 if there is none. */
static gint
find_name_field (OGRLayerH layer)
{
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn (layer);
  gint found = OGR_FD_GetFieldIndex (fields, "name"), first_text = -1;

  for (gint i = 0; found < 0 && i < OGR_FD_GetFieldCount (fields); i++)
    {
      OGRFieldDefnH field = OGR_FD_GetFieldDefn (fields, i);

      if (OGR_Fld_GetType (field) == OFTString && strcasestr (OGR_Fld_GetNameRef (field), "name") != NULL)
        found = i;
      else if (OGR_Fld_GetType (field) == OFTString && first_text < 0)
        first_text = i;
    }
  return found >= 0 ? found : first_text;
}

gboolean
csp_gdal_read_figures (const CspGisFile *file, CspGisFigureFunc add, gpointer data, GError **error)
{
  g_auto (GDALDatasetH) dataset = csp_gdal_open_layers (file, NULL, error);
  gboolean going = dataset != NULL;
  guint n_features = 0;

  for (gint i = 0; going && i < GDALDatasetGetLayerCount (dataset); i++)
    {
      OGRLayerH layer = GDALDatasetGetLayer (dataset, i);
      g_autofree char *crs = csp_gdal_system_dup_name (OGR_L_GetSpatialRef (layer));
      FigureReader reader = { add, data, { .crs = crs } };
      gint name_field = find_name_field (layer);

      OGR_L_ResetReading (layer);
      for (OGRFeatureH feature; going && (feature = OGR_L_GetNextFeature (layer)) != NULL; OGR_F_Destroy (feature))
        {
          reader.figure.feature = ++n_features;
          reader.figure.name = name_field >= 0 ? OGR_F_GetFieldAsString (feature, name_field) : NULL;
          going =
              OGR_F_GetGeometryRef (feature) == NULL || read_geometry (&reader, OGR_F_GetGeometryRef (feature), error);
        }
    }
  return going && (!csp_gdal_has_failed () || csp_gdal_fail_to_read (file, error));
}
