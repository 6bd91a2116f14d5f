/* Hill shading: the ground as it looks in light from the north-west. */
#include "csp-backdrop-private.h"

#define EXAGGERATION 1.6
#define SHADOW_OPACITY 0.62
#define LIGHT_OPACITY 0.75

static gdouble
height_at (const CspRaster *terrain, gint column, gint row)
{
  return terrain->values[(gsize) CLAMP (row, 0, (gint) terrain->rows - 1) * terrain->columns
                         + CLAMP (column, 0, (gint) terrain->columns - 1)];
}

/* Black or white, and clear on level ground, so that it can lie over any colours. */
static guint32
shade_slope (gdouble rise_east, gdouble rise_north)
{
  /* The sun stands 45° high, so it is at -0.5, 0.5, √½. */
  gdouble light =
      (0.5 * rise_east - 0.5 * rise_north + M_SQRT1_2) / sqrt (1 + rise_east * rise_east + rise_north * rise_north);
  gdouble excess = isfinite (light) ? MAX (light, 0) - M_SQRT1_2 : 0;
  guint32 alpha = (guint32) lround (255 * (excess < 0 ? -excess * SHADOW_OPACITY : excess * LIGHT_OPACITY));

  return excess < 0 ? alpha << 24 : alpha * 0x01010101U;
}

CspBackdrop *
csp_backdrop_new_relief (const CspRaster *terrain)
{
  CspGisImage image = { terrain->box, terrain->columns, terrain->rows,
                        g_new (guint32, (gsize) terrain->columns * terrain->rows) };
  gdouble per_east = EXAGGERATION * terrain->columns / (2 * (terrain->box.x1 - terrain->box.x0));
  gdouble per_north = EXAGGERATION * terrain->rows / (2 * (terrain->box.y1 - terrain->box.y0));

  for (gint row = 0; row < (gint) terrain->rows; row++)
    for (gint column = 0; column < (gint) terrain->columns; column++)
      image.pixels[(gsize) row * terrain->columns + column] =
          shade_slope ((height_at (terrain, column + 1, row) - height_at (terrain, column - 1, row)) * per_east,
                       (height_at (terrain, column, row - 1) - height_at (terrain, column, row + 1)) * per_north);
  return csp_backdrop_new (image);
}
