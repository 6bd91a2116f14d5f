/* The area to cover: polygons with holes that do not overlap. Immutable and reference-counted. */
#pragma once

#include "csp-plane.h"

typedef struct
{
  guint first, n_corners; /* in the corners of its owner; the first corner is not repeated at the end */
  gboolean is_hole;       /* in the last outer ring before it */
} CspRing;

typedef struct
{
  CspBox box;
  gboolean is_box; /* the region is all of its box */
  guint n_rings, n_corners;
  CspRing *rings;
  CspXY *corners; /* outer rings run anticlockwise and holes clockwise */
} CspRegion;

CspRegion *csp_region_new_box (CspBox box);

/* Copies the rings, which may run either way round. They must not cross: csp_polygon_make_region() repairs any. */
CspRegion *csp_region_new (const CspXY *corners, const CspRing *rings, guint n_rings);

CspRegion *csp_region_ref (CspRegion *region);
void csp_region_unref (CspRegion *region);
gboolean csp_region_contains (const CspRegion *region, CspXY at);
gdouble csp_region_area (const CspRegion *region);

/* Positive if the corners run anticlockwise. */
gdouble csp_ring_signed_area (const CspXY *corners, guint n_corners);

/* Reads "X0,Y0,X1,Y1". The box may be empty. */
gboolean csp_box_parse (const char *text, CspBox *box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRegion, csp_region_unref)
