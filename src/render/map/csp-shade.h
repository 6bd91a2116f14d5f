/* The slow part of a map: its shading and its cells, computed for one box at one resolution. It can be drawn again and
 * again while the layers above it change. Reference-counted. */
#pragma once

#include "csp-map.h"

#define CSP_OUT_OF_REACH_GREY 0x8d939c

typedef struct
{
  CspBox box;
  guint width, height;  /* 0 if there are no samples */
  gfloat *values;       /* on the map's scale, the north row first; NAN where there is none. NULL without shading */
  guint32 *server;      /* in the same order; NULL if the field was not sampled */
  guint8 *out_of_reach; /* in the same order; NULL unless the shading depends on noise */
  CspCells *cells;      /* NULL if borders must be found from `server` */
} CspShade;

/* Samples @box at @width by @height places. Returns NULL if cancelled. */
CspShade *csp_shade_new (const CspMap *map, CspBox box, guint width, guint height, const CspWorkers *workers);

/* Samples what @viewport shows of the region, every @step_px pixels. */
CspShade *csp_shade_new_for_view (const CspMap *map, const CspViewport *viewport, gdouble step_px,
                                  const CspWorkers *workers);

CspShade *csp_shade_ref (CspShade *shade);
void csp_shade_unref (CspShade *shade);

/* Whether the shade of one map serves the other too. */
gboolean csp_shade_is_shared (const CspMap *a, const CspMap *b);

/* The values in the map's colours, as an ARGB32 image that is clear where there is none. The caller destroys it. */
cairo_surface_t *csp_shade_colour (const CspShade *shade, const CspMap *map, gdouble opacity);

/* An A8 image that is set where the server changes. The caller destroys it. */
cairo_surface_t *csp_shade_borders (const CspShade *shade);

/* Where a sample lies in the plane. */
static inline CspXY
csp_shade_place (const CspShade *shade, guint column, guint row)
{
  CspBox box = shade->box;

  return (CspXY){ box.x0 + (column + 0.5) / shade->width * (box.x1 - box.x0),
                  box.y1 - (row + 0.5) / shade->height * (box.y1 - box.y0) };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspShade, csp_shade_unref)
