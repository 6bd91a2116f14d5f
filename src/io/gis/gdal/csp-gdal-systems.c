/* Coordinate systems as GDAL holds them. */
#include "csp-gdal-private.h"

#define BOX_SIDE_POINTS 64

OGRSpatialReferenceH
csp_gdal_system_new (const char *crs)
{
  g_auto (OGRSpatialReferenceH) system = OSRNewSpatialReference (NULL);

  if (crs == NULL || OSRSetFromUserInput (system, crs) != OGRERR_NONE)
    return NULL;
  OSRSetAxisMappingStrategy (system, OAMS_TRADITIONAL_GIS_ORDER);
  return g_steal_pointer (&system);
}

char *
csp_gdal_system_dup_name (OGRSpatialReferenceH system)
{
  /* A GeoPackage marks a layer without a system by one that is called "Undefined geographic SRS". */
  if (system == NULL || !(OSRIsGeographic (system) || OSRIsProjected (system))
      || g_str_has_prefix (OSRGetName (system) != NULL ? OSRGetName (system) : "", "Undefined "))
    return NULL;

  const char *authority = OSRGetAuthorityName (system, NULL), *code = OSRGetAuthorityCode (system, NULL);
  if (g_strcmp0 (authority, "EPSG") == 0 && code != NULL)
    return g_strconcat ("EPSG:", code, NULL);

  char *text = NULL;
  OSRExportToWktEx (system, &text, (const char *[]){ "FORMAT=WKT2", NULL });
  char *name = g_strdup (text);
  CPLFree (text);
  return name;
}

gboolean
csp_gdal_transform_box (const char *from_crs, const char *to_crs, CspBox box, CspBox *result)
{
  *result = box;
  if (g_str_equal (from_crs, to_crs))
    return TRUE;

  g_auto (OGRSpatialReferenceH) from = csp_gdal_system_new (from_crs);
  g_auto (OGRSpatialReferenceH) to = csp_gdal_system_new (to_crs);
  g_auto (OGRCoordinateTransformationH) change =
      from != NULL && to != NULL ? OCTNewCoordinateTransformation (from, to) : NULL;

  if (change == NULL
      || !OCTTransformBounds (change, box.x0, box.y0, box.x1, box.y1, &result->x0, &result->y0, &result->x1,
                              &result->y1, BOX_SIDE_POINTS))
    return FALSE;
  if (result->x1 < result->x0)
    result->x1 += 360;
  return isfinite (result->x1 - result->x0) && isfinite (result->y1 - result->y0);
}
