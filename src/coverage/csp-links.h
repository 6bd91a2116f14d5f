/* What a point hears, without any geometry: all that solvers and bounds know of a radio model.
 *
 * A point tuned to a carrier on channel c has the load
 *   noise + Σ link.load · leakage[|c - c'|], over the links and the channels c' of each one's transmitter,
 * and something between 0 and `tail` for the transmitters too weak to list. On a control carrier, all of that is
 * multiplied by csp_scene_strictness(). Bounds may leave that out, since it only makes plans wider. */
#pragma once

#include "csp-scene.h"

typedef struct
{
  guint32 transmitter;
  gfloat load; /* that one of its carriers causes on the same channel; rounded down, so proofs may rest on it */
} CspLink;

typedef struct
{
  gfloat noise; /* rounded down */
  gfloat tail;  /* about the load of all unlisted carriers, if they were all on the same channel */
} CspLinkRest;

/* Appends to @links (of CspLink) the transmitters that cause a load of @min_load or more at @point, the strongest
 * first. A @min_load of 0 lists all. On large networks the cost follows the links, not the sites. */
CspLinkRest csp_links_of_point (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links);

/* The same in any order, in half the time. */
CspLinkRest csp_links_of_point_unsorted (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links);

/* Appends to @links, the strongest first, each transmitter's load at the point of @server where it is worst (the
 * worst receiver of the report's Figure 3), if that is @min_load or more. With noise, a load is divided by the room
 * that the noise leaves at its point, so one above 1 still means that this interferer alone uncovers a point. */
void csp_links_of_cell (const CspScene *scene, guint32 server, gdouble min_load, GArray *links);

/* The same, but once @cancellable is cancelled it looks at no more points, so that links may be weaker or missing. */
void csp_links_of_cell_until (const CspScene *scene, guint32 server, gdouble min_load, GCancellable *cancellable,
                              GArray *links);
