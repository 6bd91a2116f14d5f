/* Chooses how the coordinates of a vector file get into a network's plane. Private to this folder. */
#pragma once

#include "csp-projection.h"

/* A side that is straight in degrees bends in the plane; pieces of this length stray by under a metre. */
#define CSP_MAX_SIDE_DEG 0.05

typedef struct
{
  const CspNetwork *network;
  CspProjection *own;   /* from the network's coordinates */
  CspProjection *named; /* from `crs` */
  char *crs;
} CspPlacer;

/* The projection, borrowed, for a figure that starts at @first in @crs, which may be NULL. */
CspProjection *csp_placer_choose (CspPlacer *placer, const char *crs, CspXY first, GError **error);
void csp_placer_clear (CspPlacer *placer);

static inline gboolean
csp_could_be_degrees (CspXY at)
{
  return fabs (at.x) <= 360 && fabs (at.y) <= 90;
}
