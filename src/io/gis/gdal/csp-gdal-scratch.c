/* Files in GDAL's memory, by which the module returns bytes and writes nothing. */
#include "csp-gdal-private.h"

char *
csp_gdal_scratch_path (const char *extension)
{
  g_autofree char *name = g_uuid_string_random ();

  return g_strconcat ("/vsimem/", name, extension, NULL);
}

GBytes *
csp_gdal_take_scratch (const char *path)
{
  vsi_l_offset size = 0;
  GByte *data = VSIGetMemFileBuffer (path, &size, TRUE);

  return data != NULL ? g_bytes_new_with_free_func (data, size, VSIFree, data) : NULL;
}

GBytes *
csp_gdal_finish_scratch (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = csp_gdal_take_scratch (path);

  if (bytes != NULL && !csp_gdal_has_failed ())
    return g_steal_pointer (&bytes);
  csp_gdal_fail_to_write (error);
  return NULL;
}
