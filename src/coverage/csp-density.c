#include "csp-density.h"

#define SAMPLED_CELLS 32
/* A corner is crowded if this share of all sites lies within this many times the distance to its own. */
#define CROWDED_SHARE 0.25
#define CROWDED_REACH 1.5

static gboolean
has_crowded_corner (const CspSiteTree *tree, const CspCells *cells, guint32 transmitter)
{
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  CspXY site = tree->sites[transmitter], farthest = site;

  for (guint32 r = cells->first_ring[transmitter]; r < cells->first_ring[transmitter + 1]; r++)
    for (guint i = 0; i < cells->rings[r].n_corners; i++)
      if (csp_xy_distance2 (site, cells->corners[cells->rings[r].first + i]) > csp_xy_distance2 (site, farthest))
        farthest = cells->corners[cells->rings[r].first + i];
  csp_site_tree_collect (tree, csp_box_of_point (farthest), CROWDED_REACH * sqrt (csp_xy_distance2 (site, farthest)),
                         near);
  return near->len > CROWDED_SHARE * tree->n;
}

gboolean
csp_density_check (const CspField *field, GError **error)
{
  const CspSiteTree *tree = csp_field_sites (field);

  /* With noise, far corners are out of reach. */
  if (tree->n <= CSP_MAX_CHANNEL || csp_field_radio (field)->noise)
    return TRUE;

  guint stride = tree->n / SAMPLED_CELLS, n_crowded = 0;
  g_autoptr (CspRegion) region = csp_network_dup_region (csp_field_network (field));
  g_autoptr (CspCells) cells = csp_cells_new_sample (tree, region, stride, NULL);
  for (guint32 t = 0; t < tree->n; t += stride)
    n_crowded += has_crowded_corner (tree, cells, t);
  return n_crowded <= SAMPLED_CELLS / 2
         || csp_fail (error, CSP_ERROR_LIMIT,
                      _ ("most of these %u transmitters disturb each other, which is past the limit of %d: choose a "
                         "region that follows the sites, such as a corridor"),
                      tree->n, CSP_MAX_CHANNEL);
}
