#include "csp-gzip.h"

#include "csp-file.h"

#include <stdio.h>

#define MAGIC "\x1f\x8b"
#define BLOCK_BYTES (1 << 16)

static gboolean
is_compressed (const char *data, gsize size)
{
  return size >= strlen (MAGIC) && memcmp (data, MAGIC, strlen (MAGIC)) == 0;
}

/* Unpacks until there is more than @max_bytes, and counts them in @total. @text, which may be NULL, receives them.
 * Files that were joined are unpacked one after the other. */
static gboolean
unpack (const char *data, gsize size, gsize max_bytes, GString *text, gsize *total, GError **error)
{
  g_autoptr (GZlibDecompressor) decompressor = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  char block[BLOCK_BYTES];

  for (*total = 0; *total <= max_bytes;)
    {
      gsize n_read = 0, n_written = 0;
      GConverterResult result = g_converter_convert (G_CONVERTER (decompressor), data, size, block, sizeof block,
                                                     G_CONVERTER_INPUT_AT_END, &n_read, &n_written, error);

      if (result == G_CONVERTER_ERROR)
        return FALSE;
      data += n_read;
      size -= n_read;
      *total += n_written;
      if (text != NULL)
        g_string_append_len (text, block, (gssize) n_written);
      if (result == G_CONVERTER_FINISHED && !is_compressed (data, size))
        break;
      if (result == G_CONVERTER_FINISHED)
        g_converter_reset (G_CONVERTER (decompressor));
    }
  return TRUE;
}

/* A first pass only counts, so that a file which is too large costs no memory. */
static GBytes *
read_within (const char *path, gsize max_bytes, gboolean unpacks, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, max_bytes, error);
  gsize size = 0, total = 0;
  const char *data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;
  g_autoptr (GError) cause = NULL;

  if (!is_compressed (data, size))
    return g_steal_pointer (&bytes);
  if (!unpack (data, size, max_bytes, NULL, &total, &cause))
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the compressed file is damaged or cut off: %s"),
                   cause->message);
      return NULL;
    }
  if (total > max_bytes)
    {
      g_autofree char *limit = g_format_size_full (max_bytes, G_FORMAT_SIZE_IEC_UNITS);

      csp_fail_at (error, CSP_ERROR_LIMIT, path, 0, _ ("the file unpacks to more than the limit of %s"), limit);
      return NULL;
    }
  if (!unpacks)
    return g_steal_pointer (&bytes);

  GString *text = g_string_sized_new (total);
  unpack (data, size, max_bytes, text, &total, NULL);
  return g_string_free_to_bytes (text);
}

GBytes *
csp_gzip_read (const char *path, gsize max_bytes, GError **error)
{
  return read_within (path, max_bytes, TRUE, error);
}

gboolean
csp_gzip_check (const char *path, gsize max_bytes, GError **error)
{
  g_autoptr (GBytes) bytes = read_within (path, max_bytes, FALSE, error);

  return bytes != NULL;
}

GBytes *
csp_gzip_read_start (const char *path, gsize max_bytes)
{
  /* A pipe can be read only once, so it is left alone. */
  FILE *stream = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? fopen (path, "rbe") : NULL;
  g_autofree char *data = g_malloc (max_bytes);
  gsize size = stream != NULL ? fread (data, 1, max_bytes, stream) : 0, total;
  GString *text = g_string_new (NULL);

  if (stream != NULL)
    fclose (stream);
  if (is_compressed (data, size))
    unpack (data, size, max_bytes, text, &total, NULL);
  else
    g_string_append_len (text, data, (gssize) size);
  return g_string_free_to_bytes (g_string_truncate (text, max_bytes));
}

char *
csp_gzip_dup_inner_name (const char *path)
{
  return g_strndup (path, strlen (path)
                              - (csp_file_has_extension (path, CSP_GZIP_EXTENSION) ? strlen (CSP_GZIP_EXTENSION) : 0));
}
