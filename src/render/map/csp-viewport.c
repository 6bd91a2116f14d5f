#include "csp-viewport.h"

#define LONE_EXTENT 1000.0
#define MIN_WORLD_PX 40.0
#define MAX_WORLD_PX 4e6 /* Cairo's fixed-point coordinates end at twice this */

static gdouble
extent_of (CspBox box)
{
  gdouble extent = MAX (box.x1 - box.x0, box.y1 - box.y0);

  return extent > 0 ? extent : LONE_EXTENT;
}

CspViewport
csp_viewport_fit (CspBox box, gdouble width, gdouble height, gdouble margin_px)
{
  if (box.x0 > box.x1)
    box = (CspBox){ 0, 0, LONE_EXTENT, LONE_EXTENT };

  gdouble room_x = MAX (width - 2 * margin_px, 1), room_y = MAX (height - 2 * margin_px, 1);
  gdouble units_per_pixel = MAX ((box.x1 - box.x0) / room_x, (box.y1 - box.y0) / room_y);

  return (CspViewport){
    .width = width,
    .height = height,
    .centre = csp_box_centre (box),
    .scale = units_per_pixel > 0 ? 1 / units_per_pixel : MIN (room_x, room_y) / LONE_EXTENT,
  };
}

void
csp_viewport_zoom (CspViewport *viewport, gdouble factor, CspXY pixel, CspBox world)
{
  CspXY held = csp_viewport_to_plane (viewport, pixel);
  gdouble extent = extent_of (world);

  viewport->scale = CLAMP (viewport->scale * factor, MIN_WORLD_PX / extent, MAX_WORLD_PX / extent);

  CspXY moved = csp_viewport_to_pixel (viewport, held);

  csp_viewport_pan (viewport, pixel.x - moved.x, pixel.y - moved.y);
}

void
csp_viewport_pan (CspViewport *viewport, gdouble dx, gdouble dy)
{
  viewport->centre.x -= dx / viewport->scale;
  viewport->centre.y += dy / viewport->scale;
}

CspBox
csp_viewport_box (const CspViewport *viewport, gdouble margin_px)
{
  gdouble dx = (viewport->width / 2 + margin_px) / viewport->scale;
  gdouble dy = (viewport->height / 2 + margin_px) / viewport->scale;

  return (CspBox){ viewport->centre.x - dx, viewport->centre.y - dy, viewport->centre.x + dx, viewport->centre.y + dy };
}

CspBox
csp_viewport_box_to_pixels (const CspViewport *viewport, CspBox box)
{
  CspXY north_west = csp_viewport_to_pixel (viewport, (CspXY){ box.x0, box.y1 });
  CspXY south_east = csp_viewport_to_pixel (viewport, (CspXY){ box.x1, box.y0 });

  return (CspBox){ north_west.x, north_west.y, south_east.x, south_east.y };
}

gboolean
csp_viewport_equal (const CspViewport *a, const CspViewport *b)
{
  return a->width == b->width && a->height == b->height && a->scale == b->scale && a->centre.x == b->centre.x
         && a->centre.y == b->centre.y;
}
