#include "csp-places.h"

#include "csp-clique.h"
#include "csp-spectrum.h"

#define MAIN_NODES 1024
#define SIDE_NODES 128
#define CENTRAL_SITES 20
#define MIN_SITES_FOR_SIDES 64 /* below this, every place would be much the same as the first */
#define CLIQUE_SHARE 0.05

G_STATIC_ASSERT (MAIN_NODES >= CSP_MAX_DEMAND);

static void
place_free (gpointer data)
{
  CspPlace *place = data;

  csp_patch_free (place->patch);
  g_free (place);
}

CspPlaces *
csp_places_new (const CspProblem *problem, const CspGraph *graph)
{
  CspPlaces *places = g_new (CspPlaces, 1);

  *places = (CspPlaces){ problem, graph, g_ptr_array_new_with_free_func (place_free), g_new0 (guint8, graph->n) };
  return places;
}

void
csp_places_free (CspPlaces *places)
{
  g_ptr_array_unref (places->list);
  g_free (places->covered);
  g_free (places);
}

static const CspPlace *
add_place (CspPlaces *places, const GArray *core, guint max_nodes, CspBudget *budget)
{
  g_autoptr (CspNeighbourhood) around = csp_neighbourhood_new (places->graph, core, max_nodes);
  CspPatch *patch =
      csp_patch_new (places->problem, around->transmitters, around->n, MAX (max_nodes, around->demands[0]), budget);
  CspPlace *place = g_new (CspPlace, 1);

  *place = (CspPlace){ patch, places->list->len, MIN (core->len, patch->n_sites) };
  for (guint site = 0; site < MIN (patch->n_sites, MAX (CENTRAL_SITES, core->len)); site++)
    places->covered[patch->transmitters[site]] = TRUE;
  g_ptr_array_add (places->list, place);
  return place;
}

static void
add_to_core (GArray *core, guint32 transmitter)
{
  for (guint k = 0; k < core->len; k++)
    if (g_array_index (core, guint32, k) == transmitter)
      return;
  g_array_append_val (core, transmitter);
}

const CspPlace *
csp_places_add_main (CspPlaces *places, CspBudget *budget)
{
  CspBudget part = csp_budget_part (budget, CLIQUE_SHARE);
  g_autoptr (GArray) core = csp_graph_find_clique (places->graph, 1, &part);
  guint32 anchors[2] = { 0 };

  if (places->problem->carriers->restricted)
    {
      csp_find_anchors (places->problem->carriers, anchors);
      add_to_core (core, anchors[0]);
      add_to_core (core, anchors[1]);
    }
  return add_place (places, core, MAIN_NODES, budget);
}

const CspPlace *
csp_places_add_among (CspPlaces *places, const guint32 *candidates, guint n, CspBudget *budget)
{
  if (places->graph->n < MIN_SITES_FOR_SIDES || csp_budget_is_over (budget))
    return NULL;
  for (guint k = 0; k < n; k++)
    if (!places->covered[candidates[k]] && !places->problem->carriers->network->transmitters[candidates[k]].foreign)
      {
        g_autoptr (GArray) clique = csp_graph_find_clique_at (places->graph, 1, candidates[k], budget);

        places->covered[candidates[k]] = TRUE;
        return add_place (places, clique, SIDE_NODES, budget);
      }
  return NULL;
}
