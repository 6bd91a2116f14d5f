#include "csp-sheet.h"

#include "csp-file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

gboolean
csp_sheet_knows (const char *path)
{
  return csp_file_has_extension (path, ".png") || csp_file_has_extension (path, ".svg")
         || csp_file_has_extension (path, ".pdf");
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

static cairo_status_t
collect_bytes (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
collect_unless_cancelled (void *closure, const unsigned char *data, unsigned int length)
{
  const CspSheet *sheet = closure;

  return g_cancellable_is_cancelled (sheet->cancellable) ? CAIRO_STATUS_WRITE_ERROR
                                                         : collect_bytes (sheet->bytes, data, length);
}

CspSheet
csp_sheet_new (const char *path, CspPictureSize size, CspXY least_size, CspColour paper)
{
  gdouble zoom = MIN (size.width / least_size.x, size.height / least_size.y);
  CspSheet sheet = {
    .width = size.width / zoom, .height = size.height / zoom, .zoom = zoom, .bytes = g_byte_array_new ()
  };
  cairo_surface_t *surface;

  if (csp_file_has_extension (path, ".pdf"))
    surface = cairo_pdf_surface_create_for_stream (collect_bytes, sheet.bytes, size.width, size.height);
  else if (csp_file_has_extension (path, ".svg"))
    {
      surface = cairo_svg_surface_create_for_stream (collect_bytes, sheet.bytes, size.width, size.height);
      cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PX);
    }
  else
    surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, size.width, size.height);
  sheet.cr = cairo_create (surface);
  cairo_surface_destroy (surface);
  csp_colour_use (sheet.cr, paper, 1);
  cairo_paint (sheet.cr);
  cairo_scale (sheet.cr, zoom, zoom);
  return sheet;
}

gboolean
csp_sheet_write (CspSheet *sheet, const char *path, GError **error)
{
  cairo_surface_t *surface = cairo_get_target (sheet->cr);
  cairo_status_t status = cairo_status (sheet->cr);

  if (status == CAIRO_STATUS_SUCCESS && cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    status = cairo_surface_write_to_png_stream (surface, collect_unless_cancelled, sheet);
  cairo_surface_finish (surface);
  if (g_cancellable_is_cancelled (sheet->cancellable))
    return csp_fail_cancelled (error);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0, _ ("The picture cannot be drawn: %s"),
                        cairo_status_to_string (status));
  return csp_file_write (path, sheet->bytes->data, sheet->bytes->len, error);
}

void
csp_sheet_clear (CspSheet *sheet)
{
  /* In this order: a vector surface writes its last bytes as it goes. */
  g_clear_pointer (&sheet->cr, cairo_destroy);
  g_clear_pointer (&sheet->bytes, g_byte_array_unref);
}
