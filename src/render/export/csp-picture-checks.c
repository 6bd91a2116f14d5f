/* The names and sizes of pictures, which a program can check without linking Cairo. */
#include "csp-file.h"
#include "csp-sheet.h"

gboolean
csp_sheet_knows (const char *path)
{
  return csp_file_has_extension (path, ".png") || csp_file_has_extension (path, ".svg")
         || csp_file_has_extension (path, ".pdf");
}

gboolean
csp_chart_check_path (const char *path, GError **error)
{
  if (!csp_sheet_knows (path))
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0, _ ("The name of a chart must end in .png, .svg or .pdf"));
  return csp_file_check_writable (path, error);
}

gboolean
csp_map_check_path (const char *path, GError **error)
{
  if (!csp_sheet_knows (path) && !csp_file_has_any_extension (path, ".tif .tiff .kmz .pgw"))
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0,
                        _ ("The name of a map must end in .png, .svg or .pdf, or for a GIS in .tif, .kmz or .pgw"));
  return csp_file_check_writable (path, error);
}

static gboolean
side_is_allowed (guint side)
{
  return side == 0 || (side >= CSP_MIN_PICTURE_SIDE && side <= CSP_MAX_PICTURE_SIDE);
}

gboolean
csp_picture_size_check (CspPictureSize size, GError **error)
{
  if (!side_is_allowed (size.width) || !side_is_allowed (size.height))
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("Each side of a picture must have %d to %d pixels"),
                     CSP_MIN_PICTURE_SIDE, CSP_MAX_PICTURE_SIDE);
  if ((guint64) size.width * size.height > CSP_MAX_PICTURE_PIXELS)
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("A picture of %u × %u pixels is past the limit of %d million pixels"),
                     size.width, size.height, CSP_MAX_PICTURE_PIXELS / 1000000);
  return TRUE;
}

gboolean
csp_picture_size_parse (const char *text, CspPictureSize *size, GError **error)
{
  g_auto (GStrv) parts =
      g_utf8_validate (text, -1, NULL) ? g_regex_split_simple ("[x×]", text, G_REGEX_CASELESS, 0) : g_new0 (char *, 1);
  guint n = g_strv_length (parts);
  guint64 sides[2] = { 0, 0 };
  gboolean is_size = n == 1 || n == 2;

  for (guint i = 0; is_size && i < n; i++)
    is_size = g_ascii_string_to_unsigned (g_strstrip (parts[i]), 10, 1, G_MAXUINT, &sides[i], NULL);
  if (!is_size)
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("“%s” is no picture size: write one such as 1920x1080, or a width alone"), text);
  *size = (CspPictureSize){ (guint) sides[0], (guint) sides[1] };
  return csp_picture_size_check (*size, error);
}

static guint
side_in_proportion (guint other_side, gdouble proportion)
{
  gdouble largest = MIN (CSP_MAX_PICTURE_SIDE, floor ((gdouble) CSP_MAX_PICTURE_PIXELS / other_side));

  return (guint) CLAMP (round (other_side * proportion), CSP_MIN_PICTURE_SIDE, largest);
}

CspPictureSize
csp_picture_size_complete (CspPictureSize size, CspPictureSize usual)
{
  if (size.width == 0 && size.height == 0)
    return usual;
  if (size.width == 0)
    size.width = side_in_proportion (size.height, (gdouble) usual.width / usual.height);
  if (size.height == 0)
    size.height = side_in_proportion (size.width, (gdouble) usual.height / usual.width);
  return size;
}
