/* A point that must be covered. */
#pragma once

#include "csp-plane.h"

#define CSP_NO_SERVER G_MAXUINT32

typedef struct
{
  CspXY at;
  guint32 server; /* the transmitter that it is tuned to */
  gfloat weight;  /* the area or the people that it stands for; on a plain grid, 1 */
  guint32 id;     /* from 1, in the order in which its set was made; 0 if it belongs to none */
} CspPoint;

static inline CspBox
csp_box_of_points (const CspPoint *points, gsize n)
{
  CspBox box = CSP_BOX_EMPTY;

  for (gsize p = 0; p < n; p++)
    csp_box_extend (&box, points[p].at);
  return box;
}
