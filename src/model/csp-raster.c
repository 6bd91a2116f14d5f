#include "csp-raster.h"

CspRaster *
csp_raster_new (CspBox box, guint columns, guint rows)
{
  CspRaster *raster = g_atomic_rc_box_new0 (CspRaster);

  *raster = (CspRaster){
    .box = box, .columns = columns, .rows = rows, .latitude_deg = NAN, .values = g_new0 (gfloat, (gsize) columns * rows)
  };
  return raster;
}

CspRaster *
csp_raster_ref (CspRaster *raster)
{
  return raster != NULL ? g_atomic_rc_box_acquire (raster) : NULL;
}

static void
raster_clear (gpointer data)
{
  CspRaster *raster = data;

  g_free (raster->path);
  g_free (raster->note);
  g_free (raster->values);
}

void
csp_raster_unref (CspRaster *raster)
{
  if (raster != NULL)
    g_atomic_rc_box_release_full (raster, raster_clear);
}

gdouble
csp_raster_value_at (const CspRaster *raster, CspXY at)
{
  CspBox box = raster->box;

  if (!csp_box_contains (box, at))
    return NAN;

  gsize column = (gsize) ((at.x - box.x0) / (box.x1 - box.x0) * raster->columns);
  gsize row = (gsize) ((box.y1 - at.y) / (box.y1 - box.y0) * raster->rows);
  return raster->values[MIN (row, raster->rows - 1) * raster->columns + MIN (column, raster->columns - 1)];
}
