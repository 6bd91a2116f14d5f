#include "csp-load-table.h"

#include "csp-worst-points.h"

#include <math.h>

static guint16
whole_load (gdouble load)
{
  return (guint16) MIN (floor (load * CSP_FULL_LOAD), CSP_FULL_LOAD + 1);
}

static void
add_point (CspLoadTable *table, const CspPatch *patch, guint site, const CspPatchPoint *point)
{
  const gdouble *leakage = patch->graph->scene->leakage;

  for (guint server = patch->first[site]; server < patch->first[site + 1]; server++)
    {
      guint p = table->n_points[server]++;

      table->points[server][p] = point->at;
      table->noise[server][p] = whole_load (point->noise);
      for (guint node = 0; node < table->n_nodes; node++)
        {
          table->loads[node][server].same[p] = whole_load (point->loads[patch->site_of[node]]);
          table->loads[node][server].adjacent[p] = whole_load (point->loads[patch->site_of[node]] * leakage[1]);
        }
    }
}

/* A separation may come from a point that is not in the table, or from the co-site rule. It is entered as an overload
 * at the first point. */
static void
add_separations (CspLoadTable *table, const CspPatch *patch)
{
  for (guint server = 0; server < table->n_nodes; server++)
    for (guint node = 0; node < table->n_nodes; node++)
      {
        gint32 separation = node != server ? csp_patch_separation (patch, server, node) : 0;

        if (separation > 0)
          table->loads[node][server].same[0] = CSP_FULL_LOAD + 1;
        if (separation > 1)
          table->loads[node][server].adjacent[0] = CSP_FULL_LOAD + 1;
      }
}

CspLoadTable *
csp_load_table_new (const CspPatch *patch, CspBudget *budget)
{
  CspLoadTable *table = g_new0 (CspLoadTable, 1);
  guint n_sites = patch->n_nodes > CSP_TABLE_NODES ? patch->site_of[CSP_TABLE_NODES] : patch->n_sites;

  table->n_nodes = patch->first[n_sites];
  for (guint site = 0; site < n_sites && !budget->over; site++)
    {
      g_autoptr (GPtrArray) points = csp_patch_list_worst_points (patch, n_sites, site, budget);

      for (guint p = 0; p < MIN (points->len, CSP_TABLE_POINTS); p++)
        add_point (table, patch, site, points->pdata[p]);
    }
  add_separations (table, patch);
  return table;
}
