/* Polygon operations, on GEOS. */
#pragma once

#include "csp-error.h"
#include "csp-option.h"
#include "csp-region.h"

/* The union of polygons that may overlap, touch or cross themselves. Each outer ring is followed by its holes,
 * which may overlap each other and its edge. Fails if no area is left. */
CspRegion *csp_polygon_make_region (const CspXY *corners, const CspRing *rings, guint n_rings, GError **error);

/* The widths that a corridor may have. It describes no field. */
extern const CspOption csp_corridor_option;

/* The region of @districts (of CspDistrict) and of a corridor @corridor_m wide along each of @routes (of CspRoute). It
 * keeps both. Routes of one name that meet end to end become one. Fails if no area is left. */
CspRegion *csp_polygon_compose_region (const GArray *districts, const GArray *routes, gdouble corridor_m,
                                       GError **error);

/* Cuts many polygons to one region. It belongs to one thread at a time. */
typedef struct _CspClipper CspClipper;

CspClipper *csp_clipper_new (const CspRegion *region);
void csp_clipper_free (CspClipper *clipper);

/* Appends the part of the anticlockwise @polygon that lies in the region to @rings (of CspRing) and @corners (of
 * CspXY), with outer rings anticlockwise and holes clockwise. */
void csp_clipper_clip (CspClipper *clipper, const CspXY *polygon, guint n_corners, GArray *rings, GArray *corners);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspClipper, csp_clipper_free)
