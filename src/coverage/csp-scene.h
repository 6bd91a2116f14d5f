/* A network, its radio model and its requirement, made ready for judging plans. Immutable and reference-counted. */
#pragma once

#include "csp-points.h"
#include "csp-requirement.h"

/* The load of a point is the required ratio divided by the ratio that it has. It is covered up to this load. */
#define CSP_COVERED_LOAD (1 + 1e-9)

typedef struct
{
  CspNetwork *network;
  CspField *field;
  CspRegion *region;
  CspCells *cells;
  CspCarriers *carriers;
  CspRequirement requirement; /* its `points` is never CSP_POINTS_AUTO */
  gdouble sigma;              /* the required ratio, linear */
  CspPoints *points;          /* for the area, the grid and the reception points: a sample of it */
  const gdouble *leakage;     /* csp_radio_leakage() by separation, up to CSP_MAX_CHANNEL */
} CspScene;

/* Fails if cancelled, without a transmitter or a point, or if the area is asked of a model that has no certificate. */
CspScene *csp_scene_new (CspNetwork *network, const CspRadio *radio, const CspRequirement *requirement,
                         const CspWorkers *workers, GError **error);

/* The same network and model under another requirement. It shares whatever has not changed. */
CspScene *csp_scene_derive (const CspScene *scene, const CspRequirement *requirement, const CspWorkers *workers,
                            GError **error);

CspScene *csp_scene_ref (CspScene *scene);
void csp_scene_unref (CspScene *scene);

/* The last points of @server's group, which decide it: under any plan, one of them has its highest load.
 *
 * In the base model the cell's corners decide the whole cell. Along a line, an interferer adds (1 + u)^(-gamma/2),
 * where u = l / q, q is the squared distance to the server and l, the interferer's less q, is linear and not negative
 * in the cell. Then (q² u')' = -2 u q <= 0: as a function of s, with ds = dx / q², every u is concave. So every term is
 * convex in the same s, and their sum is highest at an end. */
const CspPoint *csp_scene_deciding_points (const CspScene *scene, guint32 server, gsize *n);

/* Points that decide @server's group too, and may be far fewer. Where the group lacks the cell's corners, those of its
 * own convex hull serve by the same argument. They need not point into the scene's points. */
const CspPoint *csp_scene_outermost_points (const CspScene *scene, guint32 server, gsize *n);

/* The least separation at which an interferer with this co-channel @load leaves its point covered; at most
 * CSP_MAX_CHANNEL. */
guint csp_scene_separation (const CspScene *scene, gdouble load);

/* Those of @workers that are worth starting for a pass over @n_cells cells. */
CspWorkers csp_scene_limit_workers (const CspScene *scene, gsize n_cells, const CspWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspScene, csp_scene_unref)
