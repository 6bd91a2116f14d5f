#include "csp-load-table.h"

#include <math.h>

#define MAX_CANDIDATES 128 /* points of one cell */
#define MIN_AUDIBLE_LOAD 0.02
#define TRIALS_PER_STEP 1024

/* The points of one cell, from which the table's are chosen. */
typedef struct
{
  guint n_points, n_audible;
  const CspPoint *points[MAX_CANDIDATES];
  gfloat loads[MAX_CANDIDATES]
              [CSP_TABLE_NODES]; /* of the audible sites, each on the nearest channel that it may take */
  gfloat worst[CSP_TABLE_NODES][CSP_TABLE_NODES]; /* by two of those: their load at the worst point chosen so far */
} Choice;

static void
list_candidates (Choice *choice, const CspPatch *patch, guint n_sites, guint site, CspBudget *budget)
{
  const CspScene *scene = patch->problem->scene;
  g_autofree gfloat *loads = g_new (gfloat, patch->n_sites);
  gint place_of[CSP_TABLE_NODES];
  gsize n;
  const CspPoint *points = csp_scene_outermost_points (scene, patch->transmitters[site], &n);

  memset (place_of, -1, sizeof place_of);
  choice->n_points = MIN (n, MAX_CANDIDATES);
  for (guint p = 0; p < choice->n_points; p++)
    {
      choice->points[p] = &points[p * n / choice->n_points];
      csp_patch_hear (patch, choice->points[p], MIN_AUDIBLE_LOAD, loads, budget);
      for (guint other = 0; other < n_sites; other++)
        {
          gint32 nearest = MIN (patch->separations[site * patch->n_sites + other], CSP_MAX_CHANNEL - 1);

          if (loads[other] > 0 && place_of[other] < 0)
            place_of[other] = (gint) choice->n_audible++;
          if (loads[other] > 0)
            choice->loads[p][place_of[other]] = (gfloat) (loads[other] * scene->leakage[nearest]);
        }
    }
}

/* How much worse @point is than those chosen so far, over all pairs of interferers. Strong pairs count most. */
static gfloat
excess_of (const Choice *choice, guint point)
{
  const gfloat *loads = choice->loads[point];
  gfloat excess = 0;

  for (guint a = 0; a < choice->n_audible; a++)
    for (guint b = 0; b <= a; b++)
      excess += MAX (loads[a] + loads[b] - choice->worst[a][b], 0) * (loads[a] + loads[b]);
  return excess;
}

/* NULL once no point is worse than those chosen before. */
static const CspPoint *
choose_point (Choice *choice, CspBudget *budget)
{
  guint best = 0;
  gfloat most = 0;

  for (guint p = 0; p < choice->n_points; p++)
    {
      gfloat excess = excess_of (choice, p);

      best = excess > most ? p : best;
      most = MAX (most, excess);
    }
  for (guint a = 0; a < choice->n_audible; a++)
    for (guint b = 0; b <= a; b++)
      choice->worst[a][b] = MAX (choice->worst[a][b], choice->loads[best][a] + choice->loads[best][b]);
  csp_budget_spend (budget, 1 + choice->n_points * choice->n_audible * choice->n_audible / TRIALS_PER_STEP);
  return most > 0 ? choice->points[best] : NULL;
}

static guint16
whole_load (gdouble load)
{
  return (guint16) MIN (floor (load * CSP_FULL_LOAD), CSP_FULL_LOAD + 1);
}

static void
add_point (CspLoadTable *table, const CspPatch *patch, guint site, const CspPoint *point, CspBudget *budget)
{
  const gdouble *leakage = patch->problem->scene->leakage;
  g_autofree gfloat *loads = g_new (gfloat, patch->n_sites);
  gfloat noise = csp_patch_hear (patch, point, 0, loads, budget);

  for (guint server = patch->first[site]; server < patch->first[site + 1]; server++)
    {
      guint p = table->n_points[server]++;

      table->points[server][p] = point->at;
      table->noise[server][p] = whole_load (noise);
      for (guint node = 0; node < table->n_nodes; node++)
        {
          table->loads[node][server].same[p] = whole_load (loads[patch->site_of[node]]);
          table->loads[node][server].adjacent[p] = whole_load (loads[patch->site_of[node]] * leakage[1]);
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
      g_autofree Choice *choice = g_new0 (Choice, 1);
      const CspPoint *point;

      list_candidates (choice, patch, n_sites, site, budget);
      for (guint n = 0; n < CSP_TABLE_POINTS && (point = choose_point (choice, budget)) != NULL; n++)
        add_point (table, patch, site, point, budget);
    }
  add_separations (table, patch);
  return table;
}
