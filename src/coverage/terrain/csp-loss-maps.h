/* The basic transmission loss from a mast to every cell of a mesh, under the models that follow the terrain.
 *
 * Maps are immutable and reference-counted. While anyone holds a map, a request for the same one gets it at no cost, so
 * after an edit only the masts that moved are computed again, provided that the old maps are released afterwards. */
#pragma once

#include "csp-mesh.h"
#include "csp-parallel.h"
#include "csp-radio.h"

/* The unit of a stored loss. */
#define CSP_LOSS_STEP_DB 0.01

/* Where an antenna stands. Sectors on one mast share a map, because it holds no antenna gains. */
typedef struct
{
  CspXY at;
  gdouble height_m; /* above the ground */
} CspMastPlace;

typedef struct
{
  CspMesh mesh;
  CspMastPlace mast;
  /* For each cell, in steps of CSP_LOSS_STEP_DB: the loss of a wanted signal and of an interfering one. They are the
   * same array unless the model has a time percentage, and then `interfering` is never the larger. */
  const guint16 *wanted, *interfering;
} CspLossMap;

/* The mesh for the maps of @n_masts over @region: the cells of @radio's terrain, which it must have, made coarser only
 * if the maps would take more than about 1.2 GB. */
CspMesh csp_loss_maps_choose_mesh (const CspRadio *radio, CspBox region, guint n_masts);

/* A model's sweep over the terrain: see csp-map-order.h. */
typedef struct _CspMapOrder CspMapOrder;
typedef gboolean (*CspFillMapFunc) (const CspMapOrder *order);

/* The maps of @masts on @mesh, as an array of CspLossMap in their order, which holds a reference to each. Masts may
 * lie outside the mesh and the raster, and may repeat. Returns NULL if it was cancelled. */
GPtrArray *csp_loss_maps_compute (const CspRadio *radio, CspFillMapFunc fill, const CspMesh *mesh,
                                  const CspMastPlace *masts, guint n_masts, const CspWorkers *workers);

void csp_loss_map_unref (CspLossMap *map);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspLossMap, csp_loss_map_unref)
