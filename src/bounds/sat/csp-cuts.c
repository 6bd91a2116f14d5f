#include "csp-cuts.h"

#include "csp-worst-points.h"

#define LOADS_PER_STEP 1024
#define ROUNDED_DOWN (1 - 1e-7) /* so that a product in single precision is never too high */

struct _CspCutter
{
  const CspPatch *patch;
  const CspScene *scene;
  GPtrArray **rows; /* by site: the points of its cell that matter, or NULL until they are needed */
  CspPlan *plan;    /* for the evaluator; silent between calls */
};

CspCutter *
csp_cutter_new (const CspPatch *patch)
{
  CspCutter *cutter = g_new (CspCutter, 1);

  *cutter = (CspCutter){ patch, patch->graph->scene, g_new0 (GPtrArray *, patch->n_sites),
                         csp_plan_new (patch->graph->carriers->n) };
  return cutter;
}

void
csp_cutter_free (CspCutter *cutter)
{
  for (guint site = 0; site < cutter->patch->n_sites; site++)
    g_clear_pointer (&cutter->rows[site], g_ptr_array_unref);
  g_free (cutter->rows);
  csp_plan_unref (cutter->plan);
  g_free (cutter);
}

static GPtrArray *
rows_of (CspCutter *cutter, guint site, CspBudget *budget)
{
  if (cutter->rows[site] == NULL)
    cutter->rows[site] = csp_patch_list_worst_points (cutter->patch, cutter->patch->n_sites, site, budget);
  return cutter->rows[site];
}

/* Returns the load at @point of @server, and fills @shares, by node, with its parts. */
static gdouble
share_load (const CspCutter *cutter, const CspPatchPoint *point, guint n_nodes, guint server, const gint32 *channels,
            gfloat *shares)
{
  gdouble load = point->noise;

  for (guint node = 0; node < n_nodes; node++)
    load += shares[node] = (gfloat) (ROUNDED_DOWN * point->loads[cutter->patch->site_of[node]]
                                     * cutter->scene->leakage[ABS (channels[node] - channels[server])]);
  return load;
}

/* Cuts off @channels at the worst of the known points of @server, with its fewest interferers. Every cut is made here,
 * so proofs by formula rest on this sum and on the separations of the graph. */
static void
check_rows (CspCutter *cutter, guint n_sites, guint server, const gint32 *channels, GPtrArray *cuts, CspBudget *budget)
{
  const GPtrArray *rows = rows_of (cutter, cutter->patch->site_of[server], budget);
  guint n_nodes = cutter->patch->first[n_sites];
  g_autofree gfloat *shares = g_new0 (gfloat, n_nodes);
  const CspPatchPoint *worst = NULL;
  gdouble worst_load = CSP_COVERED_LOAD;

  for (guint r = 0; r < rows->len; r++)
    {
      gdouble load = share_load (cutter, rows->pdata[r], n_nodes, server, channels, shares);

      worst = load > worst_load ? rows->pdata[r] : worst;
      worst_load = MAX (worst_load, load);
    }
  csp_budget_spend (budget, 1 + rows->len * n_nodes / LOADS_PER_STEP);
  if (worst == NULL)
    return;
  share_load (cutter, worst, n_nodes, server, channels, shares);

  g_autofree guint32 *order = csp_order_by_weight (shares, n_nodes);
  guint n = 0;
  for (gdouble load = worst->noise; n < n_nodes && load <= CSP_COVERED_LOAD; n++)
    load += shares[order[n]];

  CspCut *cut = g_atomic_rc_box_alloc (sizeof (CspCut) + n * sizeof (CspCutTerm));
  *cut = (CspCut){ worst->at, server, n };
  for (guint k = 0; k < n; k++)
    cut->terms[k] = (CspCutTerm){ order[k], ABS (channels[order[k]] - channels[server]) };
  g_ptr_array_add (cuts, cut);
}

static void
check_all_rows (CspCutter *cutter, guint n_sites, const gint32 *channels, GPtrArray *cuts, CspBudget *budget)
{
  for (guint server = 0; server < cutter->patch->first[n_sites] && !budget->over; server++)
    check_rows (cutter, n_sites, server, channels, cuts, budget);
}

/* Has the evaluator look at all points, and adds a row for each one that it finds uncovered. */
static gboolean
find_new_rows (CspCutter *cutter, guint n_sites, const gint32 *channels, CspBudget *budget)
{
  const CspPatch *patch = cutter->patch;
  g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  CspWorkers one_thread = { 1, budget->cancellable };

  for (guint node = 0; node < patch->first[n_sites]; node++)
    cutter->plan->channels[csp_patch_carrier (patch, node)] = channels[node];
  csp_find_violations (cutter->scene, cutter->plan, patch->transmitters, n_sites, &one_thread, violations);
  for (guint node = 0; node < patch->first[n_sites]; node++)
    cutter->plan->channels[csp_patch_carrier (patch, node)] = 0;
  csp_budget_spend (budget, n_sites + cutter->scene->points->n / LOADS_PER_STEP);

  for (guint k = 0; k < violations->len; k++)
    {
      const CspPoint *point = &g_array_index (violations, CspViolation, k).point;

      g_ptr_array_add (rows_of (cutter, patch->sites[point->server], budget), csp_patch_hear (patch, point, budget));
    }
  return violations->len > 0;
}

gboolean
csp_cutter_check (CspCutter *cutter, guint n_sites, const gint32 *channels, GPtrArray *cuts, CspBudget *budget)
{
  guint n_cuts = cuts->len;

  check_all_rows (cutter, n_sites, channels, cuts, budget);
  if (cuts->len > n_cuts || budget->over)
    return FALSE;
  if (!find_new_rows (cutter, n_sites, channels, budget))
    return TRUE;
  check_all_rows (cutter, n_sites, channels, cuts, budget);
  return FALSE;
}
