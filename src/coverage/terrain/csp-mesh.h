/* The cells on which losses over terrain are computed and coverage is judged. They are numbered like a raster's: the
 * north row first, west to east. */
#pragma once

#include "csp-raster.h"

#define CSP_MAX_MESH_SIDE 8192

typedef struct
{
  CspBox box; /* the outer edges of the cells */
  guint columns, rows;
} CspMesh;

/* The cells of @terrain that cover @region; past the raster's edge they go on at the same size. If they are more than
 * @max_cells, or than CSP_MAX_MESH_SIDE along a side, blocks of 2 × 2, 3 × 3, … are taken as one until they fit. The
 * centre of a block is always that of one of the raster's cells. There is at least one cell. */
CspMesh csp_mesh_covering (const CspRaster *terrain, CspBox region, gsize max_cells);

static inline CspMesh
csp_mesh_of_raster (const CspRaster *raster)
{
  return (CspMesh){ raster->box, raster->columns, raster->rows };
}

static inline gsize
csp_mesh_count (const CspMesh *mesh)
{
  return (gsize) mesh->columns * mesh->rows;
}

/* The width and the height of a cell. */
static inline CspXY
csp_mesh_cell_size (const CspMesh *mesh)
{
  return (CspXY){ (mesh->box.x1 - mesh->box.x0) / mesh->columns, (mesh->box.y1 - mesh->box.y0) / mesh->rows };
}

static inline CspXY
csp_mesh_centre (const CspMesh *mesh, gsize cell)
{
  CspXY size = csp_mesh_cell_size (mesh);
  gsize column = cell % mesh->columns, row = cell / mesh->columns;

  return (CspXY){ mesh->box.x0 + ((gdouble) column + 0.5) * size.x, mesh->box.y1 - ((gdouble) row + 0.5) * size.y };
}

/* The cell that holds @at or, outside the mesh, the nearest. */
static inline gsize
csp_mesh_cell_at (const CspMesh *mesh, CspXY at)
{
  CspXY size = csp_mesh_cell_size (mesh);
  gdouble column = (at.x - mesh->box.x0) / size.x, row = (mesh->box.y1 - at.y) / size.y;

  return (gsize) CLAMP (row, 0, mesh->rows - 1) * mesh->columns + (gsize) CLAMP (column, 0, mesh->columns - 1);
}

static inline gboolean
csp_mesh_equal (const CspMesh *a, const CspMesh *b)
{
  return csp_box_equal (a->box, b->box) && a->columns == b->columns && a->rows == b->rows;
}
