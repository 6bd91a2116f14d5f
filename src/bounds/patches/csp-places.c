#include "csp-places.h"

#include "csp-clique.h"

#define MAIN_NODES 1024
#define SIDE_NODES 128
#define CENTRAL_SITES 20
#define MIN_SITES_FOR_SIDES 64 /* below this, every place would be much the same as the first */
#define CLIQUE_SHARE 0.05

static void
place_clear (gpointer place)
{
  csp_patch_free (((CspPlace *) place)->patch);
}

/* Marks its central transmitters in @covered. */
static void
add_place (GArray *places, const CspGraph *graph, const GArray *core, guint max_nodes, guint8 *covered)
{
  CspPatch *patch = csp_patch_new (graph, core, max_nodes, max_nodes);

  g_array_append_vals (places, &(CspPlace){ patch, places->len, MIN (core->len, patch->n_sites) }, 1);
  for (guint site = 0; site < MIN (patch->n_sites, MAX (CENTRAL_SITES, core->len)); site++)
    covered[patch->transmitters[site]] = TRUE;
}

static void
add_to_core (GArray *core, guint32 transmitter)
{
  for (guint k = 0; k < core->len; k++)
    if (g_array_index (core, guint32, k) == transmitter)
      return;
  g_array_append_val (core, transmitter);
}

GArray *
csp_list_places (const CspGraph *graph, const GArray *witness, guint n, CspBudget *budget)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (CspPlace));
  g_autofree guint8 *covered = g_new0 (guint8, graph->n);
  CspBudget part = csp_budget_part (budget, CLIQUE_SHARE);
  g_autoptr (GArray) core = csp_graph_find_clique (graph, 1, &part);

  g_array_set_clear_func (places, place_clear);
  for (guint k = 0; k < 2 && graph->carriers->has_lists; k++)
    add_to_core (core, graph->spectrum.anchors[k]);
  add_place (places, graph, core, MAIN_NODES, covered);
  for (guint k = witness->len > 0 ? 0 : 1; graph->n >= MIN_SITES_FOR_SIDES && k <= graph->n && places->len < n; k++)
    {
      guint32 t = k == 0 ? g_array_index (witness, guint32, 0) : graph->heaviest[k - 1];

      if (covered[t] || graph->carriers->network->transmitters[t].foreign || csp_budget_is_over (budget))
        continue;

      g_autoptr (GArray) clique = csp_graph_find_clique_at (graph, 1, t, budget);
      add_place (places, graph, clique, SIDE_NODES, covered);
    }
  return places;
}
