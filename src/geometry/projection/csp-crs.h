/* Coordinate systems, named by anything that PROJ reads: "EPSG:2154", a PROJ string or WKT. */
#pragma once

#include "csp-error.h"
#include "csp-plane.h"

/* Degrees, with the longitude as x and the latitude as y. Positions always come east first, whatever the system. */
#define CSP_WGS84 "EPSG:4326"

/* No site may lie further than this from the middle of its plane, where distances are then 6% too long. */
#define CSP_PLANE_RADIUS_KM 3000

#define CSP_EARTH_RADIUS_KM 6371.0088
#define CSP_RADIANS_PER_DEGREE (G_PI / 180)

typedef enum
{
  CSP_CRS_DEGREES,
  CSP_CRS_METRES,     /* projected */
  CSP_CRS_OTHER_UNIT, /* projected in feet, say, or geographic in grads */
} CspCrsKind;

/* What people type, as PROJ wants it: "2154" and "epsg:2154" become "EPSG:2154", and "WGS84" CSP_WGS84. */
char *csp_crs_dup_definition (const char *crs);

/* Fails if PROJ does not know @crs, or if it is no system for positions on a map. */
gboolean csp_crs_classify (const char *crs, CspCrsKind *kind, GError **error);

/* Such as "RGF93 v1 / Lambert-93"; @crs itself if it has no name. */
char *csp_crs_dup_name (const char *crs);

/* Whether @degrees lies in or near the area that @crs is meant for, or @crs names none. */
gboolean csp_crs_suits (const char *crs, CspXY degrees);

/* Whether @crs calls its northing X, as many surveyors do. Cellspan's x is its easting all the same. */
gboolean csp_crs_calls_northing_x (const char *crs);

/* A conformal plane in metres around the middle of @n > 0 places in degrees, which may straddle the antimeridian.
 * Fails with CSP_ERROR_LIMIT if they are too far apart for one. */
char *csp_crs_choose_plane (const CspXY *degrees, gsize n, GError **error);

/* Along a great circle, between places in degrees. */
gdouble csp_degrees_distance_km (CspXY a, CspXY b);
