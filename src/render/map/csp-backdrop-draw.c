#include "csp-backdrop-private.h"
#include "csp-pen.h"

void
csp_backdrop_draw (const CspBackdrop *backdrop, cairo_t *cr, const CspViewport *viewport)
{
  const CspGisImage *level = backdrop->levels;
  gdouble wanted_width = (level->box.x1 - level->box.x0) * viewport->scale, unused = 0;

  if (csp_box_distance2 (level->box, csp_viewport_box (viewport, 0)) > 0)
    return;
  cairo_user_to_device_distance (cr, &wanted_width, &unused);
  while (level + 1 < backdrop->levels + backdrop->n_levels && level[1].width >= wanted_width)
    level++;

  /* A surface of its own, since several threads may draw these pixels at once. */
  cairo_surface_t *image = cairo_image_surface_create_for_data (
      (guchar *) level->pixels, CAIRO_FORMAT_ARGB32, level->width, level->height, level->width * sizeof (guint32));

  csp_paint_stretched (cr, image, csp_viewport_box_to_pixels (viewport, level->box), CAIRO_FILTER_BILINEAR);
  cairo_surface_destroy (image);
}
