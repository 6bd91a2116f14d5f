/* What the models that follow the terrain share: each fills a mast's map from its rays. */
#pragma once

#include "csp-loss-maps.h"
#include "csp-skyline.h"

struct _CspMapOrder
{
  const CspRadio *radio;
  const CspGround *ground;
  const CspMesh *mesh;
  CspMastPlace mast;
  guint16 *wanted, *interfering; /* as in CspLossMap */
  GCancellable *cancellable;
};

/* Each fills the cells that csp_rays_cast() reaches. They return FALSE if they were cancelled. */
gboolean csp_bullington_fill_map (const CspMapOrder *order);
gboolean csp_p1812_fill_map (const CspMapOrder *order);

/* Writes the losses of the eight receivers of @ray from @first into @map. */
CSP_INLINE void
csp_map_store (guint16 *map, const CspRay *ray, guint first, CspFloats loss_db)
{
  CspMask steps = lanes_to_integers (lanes_clamp (loss_db * (gfloat) (1 / CSP_LOSS_STEP_DB) + 0.5f, 0, G_MAXUINT16));

  for (guint lane = 0; lane < CSP_LANES; lane++)
    map[ray->cell[first + lane]] = (guint16) steps[lane];
}
