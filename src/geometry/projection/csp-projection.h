/* Positions between some coordinate system and a network's plane, on PROJ with its network access off.
 * A projection belongs to one thread at a time. Making one takes milliseconds, so keep it. */
#pragma once

#include "csp-crs.h"
#include "csp-network.h"

typedef struct _CspProjection CspProjection;

/* With a NULL @crs it changes nothing, cannot fail and does not load PROJ. Otherwise it fails for a NULL @plane_crs,
 * which is nowhere on Earth. */
CspProjection *csp_projection_new (const char *crs, const char *plane_crs, GError **error);

/* Between the coordinates that the user of @network gives and reads, and its plane. */
CspProjection *csp_projection_new_for_network (const CspNetwork *network, GError **error);

void csp_projection_free (CspProjection *projection);

/* Whether the side that is not the plane has the longitude as x and the latitude as y. */
gboolean csp_projection_is_in_degrees (const CspProjection *projection);

/* Both fail for a position that the other system cannot express. Positions from the plane are rounded to well below a
 * millimetre, so that what a user typed comes back as it was typed. */
gboolean csp_projection_to_plane (CspProjection *projection, CspXY at, CspXY *in_plane);
gboolean csp_projection_from_plane (CspProjection *projection, CspXY in_plane, CspXY *at);

/* A position for people to read, such as "52.20531° N, 0.12184° E" or "x 1200, y 350". The caller frees it. */
char *csp_projection_describe (CspProjection *projection, CspXY in_plane);

/* The region that @box covers, with its sides bent as they are in the plane. In degrees, x0 > x1 crosses the
 * antimeridian. Fails if the box is empty or leaves the plane. */
CspRegion *csp_projection_box_to_region (CspProjection *projection, CspBox box, GError **error);

/* For a projection from degrees: where true north points at @in_plane, in degrees clockwise from the plane's north.
 * Add it to a compass azimuth to get the plane's. For any other projection, 0. */
gdouble csp_projection_true_north_deg (CspProjection *projection, CspXY in_plane);

/* The projection that knows true north in the plane of @network, whatever coordinates its user has. */
CspProjection *csp_projection_new_compass (const CspNetwork *network, GError **error);

/* Turn an azimuth at @in_plane from true north to the plane's north, and back. Both give 0 up to 360 degrees. The way
 * back is rounded, so that what a user typed comes back as it was typed. */
gdouble csp_projection_azimuth_to_plane (CspProjection *compass, CspXY in_plane, gdouble true_deg);
gdouble csp_projection_azimuth_from_plane (CspProjection *compass, CspXY in_plane, gdouble plane_deg);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProjection, csp_projection_free)
