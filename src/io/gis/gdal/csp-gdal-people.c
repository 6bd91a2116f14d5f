/* Brings people into the plane. Each cell of the file is shared out among the cells that it overlaps there, so that
 * everybody counts once, in the right place. */
#include "csp-gdal-private.h"

#include <gdal_alg.h>

#define PLACE_ERROR_CELLS 0.01
#define M2_PER_KM2 1e6

/* A cell is cut into at most this many pieces a side. */
#define MOST_PIECES 16

/* A row of corners of the file's cells, in columns and rows of the raster. */
typedef struct
{
  gdouble *x, *y, *z;
  gint *valid;
} Corners;

static Corners
corners_new (gint n)
{
  return (Corners){ g_new (gdouble, n), g_new (gdouble, n), g_new0 (gdouble, n), g_new0 (gint, n) };
}

static void
corners_clear (Corners *corners)
{
  g_free (corners->x);
  g_free (corners->y);
  g_free (corners->z);
  g_free (corners->valid);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Corners, corners_clear)

static void
place_corners (Corners *corners, gpointer transformer, CspGdalWindow window, gint row)
{
  for (gint i = 0; i <= window.columns; i++)
    {
      corners->x[i] = window.column + i;
      corners->y[i] = row;
    }
  GDALApproxTransform (transformer, FALSE, window.columns + 1, corners->x, corners->y, corners->z, corners->valid);
}

/* Spreads @people evenly over @box. Those beyond the raster are left out. */
static void
spread (CspRaster *raster, CspBox box, gdouble people)
{
  const gdouble rounding = 1e-6;
  gdouble density = people / ((box.x1 - box.x0) * (box.y1 - box.y0));

  box = csp_box_intersect (box, (CspBox){ 0, 0, raster->columns, raster->rows });
  if (!(box.x0 < box.x1 && box.y0 < box.y1 && isfinite (density)))
    return;
  for (guint row = (guint) (box.y0 + rounding); row < box.y1 - rounding; row++)
    for (guint column = (guint) (box.x0 + rounding); column < box.x1 - rounding; column++)
      raster->values[(gsize) row * raster->columns + column] +=
          (gfloat) (density * (MIN (box.x1, column + 1) - MAX (box.x0, column))
                    * (MIN (box.y1, row + 1) - MAX (box.y0, row)));
}

/* @corners go round the cell. It may be turned or sheared, so each piece stands in as the upright box that has its
 * middle and its spread. */
static void
add_cell (CspRaster *raster, const CspXY corners[4], gdouble people)
{
  CspXY along = { (corners[1].x - corners[0].x + corners[2].x - corners[3].x) / 2,
                  (corners[1].y - corners[0].y + corners[2].y - corners[3].y) / 2 };
  CspXY down = { (corners[3].x - corners[0].x + corners[2].x - corners[1].x) / 2,
                 (corners[3].y - corners[0].y + corners[2].y - corners[1].y) / 2 };
  CspXY size = { sqrt (along.x * along.x + down.x * down.x), sqrt (along.y * along.y + down.y * down.y) };
  gint n = (gint) fmin (fmax (round (MAX (size.x, size.y)), 1), MOST_PIECES);

  for (gint i = 0; i < n; i++)
    for (gint j = 0; j < n; j++)
      {
        CspXY middle = csp_xy_between (csp_xy_between (corners[0], corners[1], (j + 0.5) / n),
                                       csp_xy_between (corners[3], corners[2], (j + 0.5) / n), (i + 0.5) / n);
        CspXY half = { size.x / n / 2, size.y / n / 2 };

        spread (raster, (CspBox){ middle.x - half.x, middle.y - half.y, middle.x + half.x, middle.y + half.y },
                people / (n * n));
      }
}

static void
add_row (CspRaster *raster, const CspGdalBand *band, const gfloat *values, gint n, const Corners *top,
         const Corners *bottom)
{
  CspBox box = raster->box;
  gdouble cell_km2 = (box.x1 - box.x0) * (box.y1 - box.y0) / raster->columns / raster->rows / M2_PER_KM2;

  for (gint i = 0; i < n; i++)
    if (values[i] > 0 && top->valid[i] && top->valid[i + 1] && bottom->valid[i] && bottom->valid[i + 1])
      {
        const CspXY corners[] = { { top->x[i], top->y[i] },
                                  { top->x[i + 1], top->y[i + 1] },
                                  { bottom->x[i + 1], bottom->y[i + 1] },
                                  { bottom->x[i], bottom->y[i] } };

        add_cell (raster, corners,
                  values[i] * (band->is_per_km2 ? fabs (csp_ring_signed_area (corners, 4)) * cell_km2 : 1));
      }
}

static gboolean
add_rows (CspRaster *raster, const CspGdalBand *band, CspGdalWindow window, gpointer transformer, GError **error)
{
  g_autofree gfloat *values = g_new (gfloat, window.columns);
  g_auto (Corners) even = corners_new (window.columns + 1);
  g_auto (Corners) odd = corners_new (window.columns + 1);

  place_corners (&even, transformer, window, window.row);
  for (gint i = 0; i < window.rows; i++)
    {
      Corners *top = i % 2 == 0 ? &even : &odd, *bottom = i % 2 == 0 ? &odd : &even;

      if (!csp_gdal_band_read (band, (CspGdalWindow){ window.column, window.row + i, window.columns, 1 },
                               window.columns, 1, values, error))
        return FALSE;
      place_corners (bottom, transformer, window, window.row + i + 1);
      add_row (raster, band, values, window.columns, top, bottom);
    }
  return TRUE;
}

/* The window is taken in upright strips, so that the blocks under a row of each fit into GDAL's cache. */
gboolean
csp_gdal_add_people (CspRaster *raster, const CspGdalBand *band, CspGdalWindow window, GError **error)
{
  const gint strip_columns = 8192;
  CspGdalMesh mesh = { raster->box, raster->columns, raster->rows };
  g_auto (GDALDatasetH) canvas = csp_gdal_canvas_new (&mesh, band->source->plane_crs, 0, GDT_Byte);
  gpointer transformer = csp_gdal_transformer_new (band->source, canvas, PLACE_ERROR_CELLS);
  gboolean added = transformer != NULL || csp_gdal_fail_to_read (band->source->file, error);

  for (gint first = 0; added && first < window.columns; first += strip_columns)
    {
      CspGdalWindow strip = { window.column + first, window.row, MIN (strip_columns, window.columns - first),
                              window.rows };

      added = add_rows (raster, band, strip, transformer, error);
    }
  g_clear_pointer (&transformer, GDALDestroyApproxTransformer);
  return added;
}
