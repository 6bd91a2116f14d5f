/* What surrounds a network on its map: the base map, the relief and the user's overlays, all in the network's plane.
 * Immutable and reference-counted, and any thread may use it. It never touches the network. */
#pragma once

#include "csp-backdrop.h"
#include "csp-base-map.h"
#include "csp-project.h"

typedef struct
{
  char *plane_crs;     /* NULL if the plane is nowhere on Earth */
  CspBaseMap *base;    /* or NULL */
  CspRaster *terrain;  /* or NULL */
  CspBackdrop *relief; /* its light and shade; NULL without terrain */
  GPtrArray *overlays; /* of CspFigures */

  /* Private. */
  CspProjection *degrees;
  GMutex lock; /* for that */
} CspGeography;

/* Never NULL: whatever cannot be read is left out, and @error is set to the first cause. It may take a second. */
CspGeography *csp_geography_new (const CspProject *project, GError **error);

/* Both accept NULL. */
CspGeography *csp_geography_ref (CspGeography *geography);
void csp_geography_unref (CspGeography *geography);

/* Whether one geography serves both projects. */
gboolean csp_geography_is_shared (const CspProject *a, const CspProject *b);

/* Between the plane and degrees of longitude and latitude. Both fail if the plane is nowhere on Earth. */
gboolean csp_geography_to_degrees (CspGeography *geography, CspXY at, CspXY *degrees);
gboolean csp_geography_to_plane (CspGeography *geography, CspXY degrees, CspXY *at);

/* The degrees that @box takes up, whose longitudes pass 180 if it crosses the antimeridian. */
gboolean csp_geography_box_to_degrees (CspGeography *geography, CspBox box, CspBox *degrees);

/* Where true north points at @at, in degrees clockwise from the plane's north. */
gdouble csp_geography_north_deg (CspGeography *geography, CspXY at);

/* Where @box lies, such as "12 km north of Ely, England, United Kingdom"; NULL if no town is known. */
char *csp_geography_name_place (CspGeography *geography, CspBox box);

/* Such as "52.20531° N, 0.12184° E", with as many decimals as @resolution_deg calls for. */
char *csp_degrees_format (CspXY degrees, gdouble resolution_deg);

/* One of the two, such as "52.2° N". */
char *csp_degree_format (gdouble value, gboolean is_latitude, gdouble resolution_deg);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGeography, csp_geography_unref)
