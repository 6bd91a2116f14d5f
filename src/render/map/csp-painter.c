/* What the layers share: the room for labels. */
#include "csp-layers.h"

#define SPOT_STEP_PX 9.0
#define NAME_RINGS 4

gboolean
csp_painter_claim (CspPainter *painter, CspBox pixels)
{
  return pixels.x0 >= 0 && pixels.y0 >= 0 && pixels.x1 <= painter->viewport->width
         && pixels.y1 <= painter->viewport->height && csp_crowd_claim (&painter->claimed, pixels);
}

gboolean
csp_painter_find_spot (CspPainter *painter, CspXY pixel, CspXY half, gdouble gap_px, guint n_rings, CspXY *centre)
{
  static const CspXY sides[] = { { 1, 0 }, { -1, 0 }, { 0, -1 }, { 0, 1 }, { 1, -1 }, { -1, -1 }, { 1, 1 }, { -1, 1 } };

  *centre = pixel;
  if (gap_px == 0 && csp_painter_claim (painter, csp_box_around (pixel, half.x, half.y)))
    return TRUE;
  for (guint ring = 0; ring < n_rings; ring++)
    for (gsize k = 0; k < G_N_ELEMENTS (sides); k++)
      {
        gdouble gap = gap_px + ring * SPOT_STEP_PX;

        *centre = (CspXY){ pixel.x + sides[k].x * (half.x + gap), pixel.y + sides[k].y * (half.y + gap) };
        if (csp_painter_claim (painter, csp_box_around (*centre, half.x, half.y)))
          return TRUE;
      }
  return FALSE;
}

gboolean
csp_painter_name (CspPainter *painter, const char *text, CspTextStyle style, CspXY pixel, gdouble gap_px)
{
  CspXY size = csp_pen_measure (&painter->pen, text, style), centre;

  if (!csp_painter_find_spot (painter, pixel, (CspXY){ size.x / 2, size.y / 2 }, gap_px, style.bold ? NAME_RINGS : 2,
                              &centre))
    return FALSE;
  style.anchor = (CspXY){ 0.5, 0.5 };
  g_array_append_vals (painter->names, &(CspPlacedName){ text, style, centre }, 1);
  return TRUE;
}
