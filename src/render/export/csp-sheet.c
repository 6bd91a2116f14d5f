#include "csp-sheet.h"

#include "csp-file.h"
#include "csp-pen.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

cairo_status_t
csp_collect_bytes (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
collect_unless_cancelled (void *closure, const unsigned char *data, unsigned int length)
{
  const CspSheet *sheet = closure;

  return g_cancellable_is_cancelled (sheet->cancellable) ? CAIRO_STATUS_WRITE_ERROR
                                                         : csp_collect_bytes (sheet->bytes, data, length);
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
    surface = cairo_pdf_surface_create_for_stream (csp_collect_bytes, sheet.bytes, size.width, size.height);
  else if (csp_file_has_extension (path, ".svg"))
    {
      surface = cairo_svg_surface_create_for_stream (csp_collect_bytes, sheet.bytes, size.width, size.height);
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
