#include "csp-gis-placer.h"

CspProjection *
csp_placer_choose (CspPlacer *placer, const char *crs, CspXY first, GError **error)
{
  if (crs == NULL || placer->network->plane_crs == NULL)
    return placer->own;
  if (g_strcmp0 (crs, placer->crs) != 0)
    {
      g_clear_pointer (&placer->named, csp_projection_free);
      g_free (placer->crs);
      placer->crs = g_strdup (crs);
      placer->named = csp_projection_new (crs, placer->network->plane_crs, error);
    }
  /* GeoJSON that names no system counts as degrees, but is often written in the metres of a national grid. */
  if (placer->named != NULL && csp_projection_is_in_degrees (placer->named) && !csp_could_be_degrees (first))
    return placer->own;
  return placer->named;
}

void
csp_placer_clear (CspPlacer *placer)
{
  g_clear_pointer (&placer->own, csp_projection_free);
  g_clear_pointer (&placer->named, csp_projection_free);
  g_free (placer->crs);
}
