#include "csp-mesh.h"

/* A region's edge this near a cell's edge, in cells, lies on it. */
#define EDGE_TOLERANCE 1e-6

/* Blocks of cells along one axis, in cells from the raster's edge. */
typedef struct
{
  gdouble first, n_blocks;
} Blocks;

/* Blocks of an even size are shifted by half a cell, which keeps their centres on those of cells. */
static Blocks
cover (gdouble from, gdouble to, gdouble factor)
{
  gdouble shift = fmod (factor, 2) == 0 ? 0.5 : 0;
  gdouble first = floor ((from - shift) / factor + EDGE_TOLERANCE) * factor + shift;

  return (Blocks){ first, MAX (ceil ((to - first) / factor - EDGE_TOLERANCE), 1) };
}

CspMesh
csp_mesh_covering (const CspRaster *terrain, CspBox region, gsize max_cells)
{
  CspBox box = terrain->box;
  CspXY size = csp_mesh_cell_size (&(CspMesh){ box, terrain->columns, terrain->rows });
  CspBox cells = { (region.x0 - box.x0) / size.x, (box.y1 - region.y1) / size.y, (region.x1 - box.x0) / size.x,
                   (box.y1 - region.y0) / size.y };
  gdouble width = cells.x1 - cells.x0, height = cells.y1 - cells.y0, limit = (gdouble) MAX (max_cells, 4);
  gdouble factor = floor (MAX (MAX (sqrt (width * height / limit), MAX (width, height) / CSP_MAX_MESH_SIDE), 1));

  while (TRUE)
    {
      Blocks across = cover (cells.x0, cells.x1, factor), down = cover (cells.y0, cells.y1, factor);

      if (across.n_blocks * down.n_blocks <= limit && MAX (across.n_blocks, down.n_blocks) <= CSP_MAX_MESH_SIDE)
        return (CspMesh){ { box.x0 + across.first * size.x, box.y1 - (down.first + down.n_blocks * factor) * size.y,
                            box.x0 + (across.first + across.n_blocks * factor) * size.x, box.y1 - down.first * size.y },
                          (guint) across.n_blocks,
                          (guint) down.n_blocks };
      factor = ceil (factor * 1.01);
    }
}
