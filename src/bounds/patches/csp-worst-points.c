#include "csp-worst-points.h"

#include "csp-links.h"

#define MOST_SCANNED_POINTS 64
#define MIN_LINK_LOAD 1e-4 /* on networks too large to list every link */
#define ALL_LINKS_BELOW 1024
#define LINKS_PER_STEP 32

CspPatchPoint *
csp_patch_hear (const CspPatch *patch, const CspPoint *point, CspBudget *budget)
{
  const CspGraph *graph = patch->graph;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  CspPatchPoint *heard = g_malloc0 (sizeof (CspPatchPoint) + patch->n_sites * sizeof (gfloat));

  heard->at = point->at;
  heard->noise =
      csp_links_of_point_unsorted (graph->scene, point, graph->n < ALL_LINKS_BELOW ? 0 : MIN_LINK_LOAD, links).noise;
  for (const CspLink *link = (gconstpointer) links->data, *end = link + links->len; link < end; link++)
    if (patch->sites[link->transmitter] >= 0)
      heard->loads[patch->sites[link->transmitter]] = link->load;
  csp_budget_spend (budget, 1 + links->len / LINKS_PER_STEP);
  return heard;
}

GPtrArray *
csp_patch_list_worst_points (const CspPatch *patch, guint n_sites, guint site, CspBudget *budget)
{
  gsize n_all;
  const CspPoint *points = csp_scene_outermost_points (patch->graph->scene, patch->transmitters[site], &n_all);
  guint n = MIN (n_all, MOST_SCANNED_POINTS);
  CspPatchPoint *scanned[MOST_SCANNED_POINTS] = { 0 };
  g_autofree gfloat *worst_load = g_new0 (gfloat, n_sites);
  g_autofree guint *worst_point = g_new0 (guint, n_sites);
  GPtrArray *worst = g_ptr_array_new_with_free_func (g_free);

  for (guint p = 0; p < n; p++)
    {
      scanned[p] = csp_patch_hear (patch, &points[p * n_all / n], budget);
      for (guint other = 0; other < n_sites; other++)
        if (scanned[p]->loads[other] > worst_load[other])
          {
            worst_load[other] = scanned[p]->loads[other];
            worst_point[other] = p;
          }
    }

  g_autofree guint32 *order = csp_order_by_weight (worst_load, n_sites);
  for (guint k = 0; k < n_sites; k++)
    if (scanned[worst_point[order[k]]] != NULL)
      g_ptr_array_add (worst, g_steal_pointer (&scanned[worst_point[order[k]]]));
  for (guint p = 0; p < n; p++)
    g_free (scanned[p]);
  return worst;
}
