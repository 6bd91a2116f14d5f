#include "csp-patch.h"

/* Takes from @frontier the transmitter with the strongest tie, or else the heaviest one that is no site yet. */
static guint32
take_next (const CspPatch *patch, GArray *frontier, const gfloat *ties)
{
  const guint32 *waiting = (gconstpointer) frontier->data, *heaviest = patch->graph->heaviest;
  guint best = 0;

  if (frontier->len == 0)
    {
      while (patch->sites[heaviest[best]] >= 0)
        best++;
      return heaviest[best];
    }
  for (guint k = 1; k < frontier->len; k++)
    if (ties[waiting[k]] > ties[waiting[best]])
      best = k;

  guint32 next = waiting[best];
  g_array_remove_index_fast (frontier, best);
  return next;
}

static void
choose_sites (CspPatch *patch, const GArray *core, guint max_sites, guint max_nodes)
{
  const CspGraph *graph = patch->graph;
  g_autofree gfloat *ties = g_new0 (gfloat, graph->n);
  g_autoptr (GArray) frontier = g_array_new (FALSE, FALSE, sizeof (guint32));

  /* These never join the frontier. */
  for (guint i = 0; i < core->len; i++)
    ties[g_array_index (core, guint32, i)] = 1;
  for (guint k = 0; patch->n_sites < max_sites; k++)
    {
      guint32 t = k < core->len ? g_array_index (core, guint32, k) : take_next (patch, frontier, ties);
      guint site = patch->n_sites, demand = csp_graph_demand (graph, t);

      if (graph->carriers->network->transmitters[t].foreign)
        continue;
      if (site > 0 && patch->n_nodes + demand > max_nodes)
        return;
      patch->sites[t] = (gint32) site;
      patch->transmitters[site] = t;
      patch->first[++patch->n_sites] = patch->n_nodes += demand;
      CSP_FOR_ARCS (arc, graph, t)
        if (patch->sites[arc->to] < 0 && arc->separation > 0)
          {
            if (ties[arc->to] == 0)
              g_array_append_val (frontier, arc->to);
            /* Late members pull less, or the patch would drift away from its core. */
            ties[arc->to] += (gfloat) demand * (gfloat) arc->separation / (gfloat) MAX (site + 1, core->len);
          }
    }
}

CspPatch *
csp_patch_new (const CspGraph *graph, const GArray *core, guint max_sites, guint max_nodes)
{
  CspPatch *patch = g_new (CspPatch, 1);
  guint n = MIN (max_sites, csp_network_count_own (graph->carriers->network));

  *patch = (CspPatch){ graph, .transmitters = g_new (guint32, n), .first = g_new0 (guint, n + 1),
                       .sites = memset (g_new (gint32, graph->n + 1), -1, graph->n * sizeof (gint32)) };
  choose_sites (patch, core, n, max_nodes);
  n = patch->n_sites;
  patch->site_of = g_new (guint, patch->n_nodes);
  patch->separations = g_new0 (gint32, (gsize) n * n);
  for (guint site = 0; site < n; site++)
    {
      for (guint node = patch->first[site]; node < patch->first[site + 1]; node++)
        patch->site_of[node] = site;
      patch->separations[site * n + site] = graph->cosite[patch->transmitters[site]];
      CSP_FOR_ARCS (arc, graph, patch->transmitters[site])
        if (patch->sites[arc->to] >= 0)
          patch->separations[site * n + patch->sites[arc->to]] = arc->separation;
    }
  return patch;
}

void
csp_patch_free (CspPatch *patch)
{
  g_free (patch->transmitters);
  g_free (patch->first);
  g_free (patch->site_of);
  g_free (patch->separations);
  g_free (patch->sites);
  g_free (patch);
}

CspConstraint
csp_patch_edge (const CspPatch *patch, guint a, guint b)
{
  guint32 s = patch->transmitters[a], t = patch->transmitters[b];

  return (CspConstraint){ MIN (s, t), MAX (s, t), csp_patch_site_separation (patch, a, b), FALSE };
}
