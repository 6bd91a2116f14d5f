/* The area to cover: polygons with holes that do not overlap. Immutable and reference-counted. */
#pragma once

#include "csp-plane.h"

typedef struct
{
  guint first, n_corners; /* in the corners of its owner; the first corner is not repeated at the end */
  gboolean is_hole;       /* in the last outer ring before it */
} CspRing;

typedef struct _CspRegion CspRegion;

/* A named part of a region. Districts may overlap. */
typedef struct
{
  char *name;
  CspRegion *region;
} CspDistrict;

/* A line that a corridor follows, such as a railway. */
typedef struct
{
  char *name;
  guint n_corners; /* at least 2 */
  CspXY *corners;
} CspRoute;

#define CSP_MIN_CORRIDOR_M 1.0
#define CSP_MAX_CORRIDOR_M 100000.0

struct _CspRegion
{
  CspBox box;
  gboolean is_box; /* the region is all of its box */
  guint n_rings, n_corners;
  CspRing *rings;
  CspXY *corners; /* outer rings run anticlockwise and holes clockwise */

  /* What it was made of, if it came from a file. Neither array is NULL. */
  GArray *districts;  /* of CspDistrict */
  GArray *routes;     /* of CspRoute */
  gdouble corridor_m; /* the whole width around each route */
};

CspRegion *csp_region_new_box (CspBox box);

/* Copies the rings, which may run either way round. They must not cross: csp_polygon_make_region() repairs any. */
CspRegion *csp_region_new (const CspXY *corners, const CspRing *rings, guint n_rings);

/* Both are for a region that is not shared yet, and keep a reference or a copy. Its outline does not change. */
void csp_region_add_district (CspRegion *region, const char *name, CspRegion *district);
void csp_region_add_route (CspRegion *region, const char *name, const CspXY *corners, guint n_corners);

gdouble csp_route_length (const CspRoute *route);

CspRegion *csp_region_ref (CspRegion *region);
void csp_region_unref (CspRegion *region);
gboolean csp_region_contains (const CspRegion *region, CspXY at);
gdouble csp_region_area (const CspRegion *region);

/* Whether a ray from @at to the east crosses the side from @a to @b. */
static inline gboolean
csp_side_lies_east (CspXY a, CspXY b, CspXY at)
{
  return (a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y);
}

/* Positive if the corners run anticlockwise. */
gdouble csp_ring_signed_area (const CspXY *corners, guint n_corners);

/* Reads "X0,Y0,X1,Y1". The box may be empty. */
gboolean csp_box_parse (const char *text, CspBox *box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRegion, csp_region_unref)
