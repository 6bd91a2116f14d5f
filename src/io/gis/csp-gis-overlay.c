#include "csp-gis-overlay.h"

#include "csp-gis-loader.h"
#include "csp-gis-placer.h"

#define REACH_M (2 * CSP_PLANE_RADIUS_KM * 1000.0)

typedef struct
{
  const char *path;
  CspFigures *figures;
  CspBox reach;
  CspPlacer placer;
} Overlay;

static void
overlay_clear (Overlay *overlay)
{
  g_clear_pointer (&overlay->figures, csp_figures_free);
  csp_placer_clear (&overlay->placer);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Overlay, overlay_clear)

static gboolean
add_figure (const CspGisFigure *figure, gpointer data, GError **error)
{
  Overlay *overlay = data;
  CspProjection *projection = csp_placer_choose (&overlay->placer, figure->crs, figure->corners[0], error);
  CspFigureKind kind = figure->kind;

  if (projection == NULL)
    return FALSE;
  for (guint i = 0; i < figure->n_corners; i++)
    {
      CspXY from = figure->corners[i], to = figure->corners[MIN (i + 1, figure->n_corners - 1)], at;
      guint n_pieces = 1;

      if (csp_projection_is_in_degrees (projection) && csp_could_be_degrees (from) && csp_could_be_degrees (to))
        {
          to.x = from.x + remainder (to.x - from.x, 360);
          n_pieces += (guint) (sqrt (csp_xy_distance2 (from, to)) / CSP_MAX_SIDE_DEG);
        }
      for (guint piece = 0; piece < n_pieces; piece++)
        if (csp_projection_to_plane (projection, csp_xy_between (from, to, (gdouble) piece / n_pieces), &at)
            && csp_box_contains (overlay->reach, at))
          g_array_append_val (overlay->figures->corners, at);
        else
          {
            /* What leaves the plane falls into open pieces. */
            kind = kind == CSP_FIGURE_RING ? CSP_FIGURE_LINE : kind;
            csp_figures_finish (overlay->figures, kind, 0, NULL);
          }
      if (overlay->figures->corners->len > CSP_MAX_GIS_CORNERS)
        return csp_fail_at (error, CSP_ERROR_LIMIT, overlay->path, 0, _ ("there are more corners than the limit of %d"),
                            CSP_MAX_GIS_CORNERS);
    }
  csp_figures_finish (overlay->figures, kind, 0, figure->name);
  return TRUE;
}

CspFigures *
csp_gis_read_overlay (const char *path, const CspNetwork *network, GError **error)
{
  CspGisFile file;
  const CspGdal *gdal = csp_gis_identify (path, CSP_GIS_HOLDS_POLYGONS, &file, error) ? csp_gis_load (error) : NULL;

  if (gdal == NULL)
    return NULL;

  g_autoptr (CspRegion) region = csp_network_dup_region (network);
  g_auto (Overlay) overlay = { .path = path,
                               .figures = csp_figures_new (),
                               .reach = csp_box_grow (region->box,
                                                      network->plane_crs != NULL ? REACH_M : CSP_MAX_COORDINATE),
                               .placer = { network, .own = csp_projection_new_for_network (network, error) } };

  if (overlay.placer.own == NULL || !gdal->read_figures (&file, add_figure, &overlay, error))
    return NULL;
  if (overlay.figures->figures->len > 0)
    return g_steal_pointer (&overlay.figures);
  csp_fail_at (error, CSP_ERROR_INPUT, path, 0,
               _ ("the file has nothing to draw near the sites; check its coordinate system"));
  return NULL;
}
