#include "csp-districts.h"

#include "csp-graph.h"

/* At one span, before the threads go back to searching the whole network. */
#define ATTEMPTS 4

typedef struct
{
  CspAssignment *current;
  CspWeighted *weighted;
  gboolean covered;
} District;

typedef struct
{
  CspWeighted *whole;
  District *districts;
  guint n_districts;
  const guint32 *district_of;
  const CspPlan *start;
  CspChannelWindow window;
  guint64 patience;
} Round;

/* Sorts @members along the longer side of their box. */
static void
sort_lengthwise (const CspNetwork *network, guint32 *members, guint n)
{
  CspBox box = CSP_BOX_EMPTY;
  g_autofree gfloat *distances = g_new (gfloat, n);
  g_autofree guint32 *unsorted = g_memdup2 (members, n * sizeof (guint32));

  for (guint i = 0; i < n; i++)
    csp_box_extend (&box, network->transmitters[members[i]].at);
  for (guint i = 0; i < n; i++)
    {
      CspXY at = network->transmitters[members[i]].at;

      distances[i] = (gfloat) (box.x1 - box.x0 >= box.y1 - box.y0 ? at.x - box.x0 : at.y - box.y0);
    }

  g_autofree guint32 *order = csp_order_by_weight (distances, n);
  for (guint i = 0; i < n; i++)
    members[i] = unsorted[order[i]];
}

static void
bisect (const CspNetwork *network, guint32 *members, guint n, guint first, guint n_districts, guint32 *district_of)
{
  guint half = n_districts / 2, n_before = (guint) ((guint64) n * half / n_districts);

  if (n_districts == 1)
    {
      for (guint i = 0; i < n; i++)
        district_of[members[i]] = first;
      return;
    }
  sort_lengthwise (network, members, n);
  bisect (network, members, n_before, first, half, district_of);
  bisect (network, members + n_before, n - n_before, first + half, n_districts - half, district_of);
}

guint32 *
csp_districts_divide (const CspNetwork *network, guint n_districts)
{
  g_autofree guint32 *members = g_new0 (guint32, network->n);
  guint32 *district_of = g_new (guint32, network->n);

  for (guint32 t = 0; t < network->n; t++)
    members[t] = t;
  bisect (network, members, network->n, 0, n_districts, district_of);
  return district_of;
}

static void
begin_district (CspRun *run, guint index, gconstpointer data)
{
  const Round *round = data;
  CspWeighted *weighted = round->districts[index].weighted;

  csp_weighted_adopt (weighted, round->start);
  csp_weighted_inherit (weighted, round->whole, &run->budget);
  csp_weighted_set_window (weighted, round->window, run);
  round->districts[index].covered = FALSE;
}

static void
cover_district (CspRun *run, guint index, gconstpointer data)
{
  const Round *round = data;
  District *district = &round->districts[index];

  district->covered = district->covered || csp_weighted_cover (district->weighted, run, round->patience);
}

/* Returns the districts that are left uncovered. Once most are done, their threads are better spent on the rest. */
static guint
cover_districts (const Round *round, CspRun *run)
{
  guint n_uncovered = round->n_districts;

  csp_run_branch (run, round->n_districts, begin_district, round);
  for (guint attempt = 0; attempt < ATTEMPTS && 2 * n_uncovered > round->n_districts; attempt++)
    {
      csp_run_branch (run, round->n_districts, cover_district, round);
      n_uncovered = 0;
      for (guint i = 0; i < round->n_districts; i++)
        n_uncovered += !round->districts[i].covered;
    }
  return n_uncovered;
}

/* Gives the whole search each carrier as its own district has left it, and all that the districts have learnt. */
static void
join (const Round *round, CspRun *run)
{
  const CspCarriers *carriers = round->districts->current->carriers;
  g_autoptr (CspPlan) plan = csp_plan_new (carriers->n);

  for (guint32 c = 0; c < carriers->n; c++)
    plan->channels[c] = round->districts[round->district_of[carriers->owner[c]]].current->plan->channels[c];
  csp_weighted_adopt (round->whole, plan);
  for (guint i = 0; i < round->n_districts; i++)
    csp_weighted_inherit (round->whole, round->districts[i].weighted, &run->budget);
}

static gboolean
narrow (Round round, const CspAssignment *current, CspRun *run)
{
  g_autoptr (CspPlan) best = csp_run_dup_best (run);

  round.start = best;
  csp_weighted_adopt (round.whole, best);
  if (!csp_assignment_choose_window (current, csp_own_span (current->scene->network, best) - 1, 0, &run->random,
                                     &round.window))
    return FALSE;

  guint n_uncovered = cover_districts (&round, run);
  if (run->budget.over)
    return FALSE;
  join (&round, run);
  return n_uncovered == 0 && csp_weighted_cover (round.whole, run, round.patience)
         && csp_run_best_span (run) < csp_own_span (current->scene->network, best);
}

void
csp_districts_descend (CspWeighted *whole, const CspAssignment *current, guint64 patience, CspRun *run)
{
  guint n = MIN (csp_workers_count (&run->workers), current->scene->network->n / CSP_LEAST_DISTRICT);

  if (!current->settings.districts || n < 2 || csp_budget_is_over (&run->budget))
    return;

  g_autofree guint32 *district_of = csp_districts_divide (current->scene->network, n);
  g_autofree District *districts = g_new0 (District, n);
  for (guint i = 0; i < n; i++)
    {
      districts[i].current = csp_assignment_new (current->neighbours, current->plan);
      districts[i].current->settings = current->settings;
      districts[i].weighted = csp_weighted_new (districts[i].current);
      csp_weighted_confine (districts[i].weighted, district_of, i);
    }
  while (narrow ((Round){ whole, districts, n, district_of, .patience = patience }, current, run))
    continue;
  for (guint i = 0; i < n; i++)
    {
      csp_weighted_free (districts[i].weighted);
      csp_assignment_free (districts[i].current);
    }
}
