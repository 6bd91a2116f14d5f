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

/* The least separation at which an interferer with this co-channel @load leaves its point covered; at most
 * CSP_MAX_CHANNEL. */
guint csp_scene_separation (const CspScene *scene, gdouble load);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspScene, csp_scene_unref)
