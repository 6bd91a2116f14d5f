/* The Voronoi cells of the sites, clipped to the region. Immutable and reference-counted. */
#pragma once

#include "csp-parallel.h"
#include "csp-site-tree.h"

/* A cell has no ring if it lies outside the region or an earlier transmitter stands on the same spot, and may have
 * several where the region is not convex. Outer rings run anticlockwise and holes clockwise. */
typedef struct
{
  guint n;
  guint32 *first_ring; /* by transmitter, and one past the last */
  CspRing *rings;
  CspXY *corners;
  guint n_corners;
  CspBox *boxes; /* by transmitter; CSP_BOX_EMPTY for a cell without rings */
} CspCells;

/* Returns NULL if cancelled. */
CspCells *csp_cells_new (const CspSiteTree *tree, const CspRegion *region, const CspWorkers *workers);

/* The same for every @stride-th transmitter. The other cells are empty. */
CspCells *csp_cells_new_sample (const CspSiteTree *tree, const CspRegion *region, guint stride,
                                const CspWorkers *workers);

CspCells *csp_cells_ref (CspCells *cells);
void csp_cells_unref (CspCells *cells);

gdouble csp_cells_area (const CspCells *cells, guint32 transmitter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCells, csp_cells_unref)
