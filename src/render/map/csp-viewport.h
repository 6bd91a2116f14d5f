/* The part of the plane that a map shows. It alone converts between the plane and the picture, whose y grows downwards.
 * A plain value. */
#pragma once

#include "csp-plane.h"

typedef struct
{
  gdouble width, height; /* of the picture, in logical pixels */
  CspXY centre;
  gdouble scale; /* pixels for each unit of the plane */
} CspViewport;

/* Shows all of @box as large as @margin_px on each side allows. An empty box or a single point is given some room. */
CspViewport csp_viewport_fit (CspBox box, gdouble width, gdouble height, gdouble margin_px);

/* Magnifies by @factor and holds what lies under @pixel still. It stops where @world would be too small to see or too
 * large for Cairo's coordinates. */
void csp_viewport_zoom (CspViewport *viewport, gdouble factor, CspXY pixel, CspBox world);

/* Moves the content by so many pixels. */
void csp_viewport_pan (CspViewport *viewport, gdouble dx, gdouble dy);

/* What is shown, and @margin_px around it. */
CspBox csp_viewport_box (const CspViewport *viewport, gdouble margin_px);

/* The pixels that @box takes up; `y0` is their top. */
CspBox csp_viewport_box_to_pixels (const CspViewport *viewport, CspBox box);

gboolean csp_viewport_equal (const CspViewport *a, const CspViewport *b);

static inline CspXY
csp_viewport_to_pixel (const CspViewport *viewport, CspXY at)
{
  return (CspXY){ viewport->width / 2 + (at.x - viewport->centre.x) * viewport->scale,
                  viewport->height / 2 - (at.y - viewport->centre.y) * viewport->scale };
}

static inline CspXY
csp_viewport_to_plane (const CspViewport *viewport, CspXY pixel)
{
  return (CspXY){ viewport->centre.x + (pixel.x - viewport->width / 2) / viewport->scale,
                  viewport->centre.y - (pixel.y - viewport->height / 2) / viewport->scale };
}
