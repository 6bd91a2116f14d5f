/* Files in archives, which GDAL unpacks as it reads them. */
#include "csp-gdal-private.h"

#define BLOCK_BYTES (1 << 20)

char *
csp_gdal_dup_source (const CspGisFile *file)
{
  /* An absolute path cannot be taken for a connection string. */
  g_autofree char *folder = g_get_current_dir ();
  g_autofree char *absolute = g_build_filename (g_path_is_absolute (file->path) ? "" : folder, file->path, NULL);

  if (file->member != NULL)
    return g_strconcat ("/vsizip/{", absolute, "}/", file->member, NULL);
  return g_strconcat (file->is_gzipped ? "/vsigzip/" : "", absolute, NULL);
}

/* Reads to the real end, whatever size an archive states. @text may be NULL. Stops past @max_bytes. */
static gsize
read_blocks (const char *source, gsize max_bytes, GString *text)
{
  VSILFILE *stream = VSIFOpenL (source, "rb");
  g_autofree char *block = g_malloc (BLOCK_BYTES);
  gsize total = 0;

  for (gsize n = BLOCK_BYTES; stream != NULL && n == BLOCK_BYTES && total <= max_bytes; total += n)
    {
      n = VSIFReadL (block, 1, BLOCK_BYTES, stream);
      if (text != NULL)
        g_string_append_len (text, block, (gssize) n);
    }
  if (stream != NULL)
    VSIFCloseL (stream);
  return total;
}

gsize
csp_gdal_stated_size (const char *source)
{
  VSIStatBufL status;

  return VSIStatL (source, &status) == 0 && !VSI_ISDIR (status.st_mode) ? (gsize) status.st_size : 0;
}

gsize
csp_gdal_measure (const char *source, gsize max_bytes)
{
  gsize stated = csp_gdal_stated_size (source);

  return stated > max_bytes || !g_str_has_prefix (source, "/vsizip/") ? stated : read_blocks (source, max_bytes, NULL);
}

GBytes *
csp_gdal_read_within (const char *source, gsize max_bytes)
{
  g_autoptr (GString) text = g_string_new (NULL);

  return csp_gdal_measure (source, max_bytes) <= max_bytes && read_blocks (source, max_bytes, text) <= max_bytes
             ? g_string_free_to_bytes (g_steal_pointer (&text))
             : NULL;
}

/* macOS adds a shadow of each file. */
static gboolean
is_hidden (const char *member)
{
  return g_str_has_suffix (member, "/") || *member == '.' || strstr (member, "/.") != NULL
         || strstr (member, "__MACOSX/") != NULL;
}

GStrv
csp_gdal_list_archive (const char *path, GError **error)
{
  CspGisFile file = { .path = path, .format = CSP_GIS_ZIP };
  g_autofree char *source = csp_gdal_dup_source (&file);
  g_autofree char *root = g_strconcat ("/vsizip/{", source, "}", NULL);
  g_autoptr (GStrvBuilder) members = g_strv_builder_new ();

  if (!csp_gdal_check_file (&file, source, error))
    return NULL;

  char **entries = VSIReadDirRecursive (root);
  for (char **entry = entries; entry != NULL && *entry != NULL; entry++)
    if (!is_hidden (*entry) && g_utf8_validate (*entry, -1, NULL))
      g_strv_builder_add (members, *entry);
  CSLDestroy (entries);
  return g_strv_builder_end (members);
}

GBytes *
csp_gdal_unpack (const CspGisFile *file, GError **error)
{
  g_autofree char *source = csp_gdal_dup_source (file);

  CPLErrorReset ();

  g_autoptr (GBytes) bytes = csp_gdal_read_within (source, CSP_MAX_GIS_BYTES);
  if (bytes == NULL)
    csp_gdal_fail_for_size (file, TRUE, error);
  else if (csp_gdal_has_failed ())
    csp_gdal_fail_to_read (file, error);
  else
    return g_steal_pointer (&bytes);
  return NULL;
}
