/* Adds layers to a GeoPackage that exists. It is changed in place, since another program may have it open and keep part
 * of it in a journal. SQLite's transaction leaves it whole on any failure. */
#include "csp-gdal-private.h"

/* Sites, cells and holes are also known by their first fields, since files may lack the description. */
static gboolean
is_ours (OGRLayerH layer)
{
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn (layer);

  return g_strcmp0 (GDALGetMetadataItem (layer, "DESCRIPTION", NULL), CSP_GDAL_OUR_LAYER) == 0
         || (OGR_FD_GetFieldIndex (fields, "id") == 0 && OGR_FD_GetFieldIndex (fields, "channel") == 1
             && OGR_FD_GetFieldIndex (fields, "channels") == 2);
}

/* Names of tables are alike in any case. Returns -1 if there is none. */
static gint
find_layer (GDALDatasetH dataset, const char *name)
{
  for (gint i = 0; i < GDALDatasetGetLayerCount (dataset); i++)
    if (g_ascii_strcasecmp (OGR_L_GetName (GDALDatasetGetLayer (dataset, i)), name) == 0)
      return i;
  return -1;
}

/* GDALDatasetCopyLayer() would start transactions of its own. */
static gboolean
copy_layer (GDALDatasetH dataset, OGRLayerH layer, const char *name)
{
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn (layer);
  OGRLayerH copy = GDALDatasetCreateLayer (dataset, name, OGR_L_GetSpatialRef (layer), OGR_L_GetGeomType (layer),
                                           CSP_GDAL_OPTIONS ("DESCRIPTION=" CSP_GDAL_OUR_LAYER));
  gboolean copied = copy != NULL;

  for (gint i = 0; copied && i < OGR_FD_GetFieldCount (fields); i++)
    copied = OGR_L_CreateField (copy, OGR_FD_GetFieldDefn (fields, i), TRUE) == OGRERR_NONE;
  for (OGRFeatureH feature; copied && (feature = OGR_L_GetNextFeature (layer)) != NULL; OGR_F_Destroy (feature))
    {
      g_auto (OGRFeatureH) twin = OGR_F_Create (OGR_L_GetLayerDefn (copy));

      copied = OGR_F_SetFrom (twin, feature, FALSE) == OGRERR_NONE && OGR_L_CreateFeature (copy, twin) == OGRERR_NONE;
    }
  return copied && OGR_L_SyncToDisk (copy) == OGRERR_NONE;
}

static gboolean
add_layer (GDALDatasetH dataset, OGRLayerH layer)
{
  g_autoptr (GString) name = g_string_new (OGR_L_GetName (layer));
  gint holder;

  while ((holder = find_layer (dataset, name->str)) >= 0 && !is_ours (GDALDatasetGetLayer (dataset, holder)))
    g_string_prepend (name, "cellspan_");
  return (holder < 0 || GDALDatasetDeleteLayer (dataset, holder) == OGRERR_NONE)
         && copy_layer (dataset, layer, name->str);
}

static gboolean
add_all (GDALDatasetH dataset, GDALDatasetH source, GError **error)
{
  gboolean added = source != NULL && GDALDatasetStartTransaction (dataset, FALSE) == OGRERR_NONE;

  for (gint i = 0; added && i < GDALDatasetGetLayerCount (source); i++)
    added = add_layer (dataset, GDALDatasetGetLayer (source, i));
  if (added && GDALDatasetCommitTransaction (dataset) == OGRERR_NONE)
    return TRUE;
  csp_gdal_fail_to_write (error);
  GDALDatasetRollbackTransaction (dataset);
  return FALSE;
}

gboolean
csp_gdal_add_layers (const CspGisFile *file, GBytes *bytes, GError **error)
{
  g_auto (GDALDatasetH) dataset = csp_gdal_open_to_change (file, error);

  if (dataset == NULL)
    return FALSE;

  g_autofree char *path = csp_gdal_scratch_path (".gpkg");
  VSIFCloseL (VSIFileFromMemBuffer (path, (GByte *) g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), FALSE));

  GDALDatasetH source = GDALOpenEx (path, GDAL_OF_READONLY | GDAL_OF_VECTOR, NULL, NULL, NULL);
  gboolean added = add_all (dataset, source, error);
  g_clear_pointer (&source, GDALClose);
  VSIUnlink (path);
  if (!added)
    g_prefix_error (error, "%s: ", file->path);
  return added;
}
