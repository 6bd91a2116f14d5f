#include "csp-first-plan.h"

/* Pairwise constraints with this much to spare leave little for the summed interference to spoil. */
#define FIRST_MARGIN_DB 3
#define ROOM_BELOW_LOCKS 20

gboolean
csp_pack_carriers (const CspScene *scene, guint32 transmitter, CspChannelWindow window, gint32 *channels)
{
  const CspCarriers *carriers = scene->carriers;
  gint32 separation = csp_field_radio (scene->field)->cosite_separation;
  guint32 first = carriers->first[transmitter], demand = carriers->first[transmitter + 1] - first;

  for (guint32 k = 0; k < demand; k++)
    {
      channels[k] = csp_carriers_next_allowed (carriers, first + k, window.lowest);
      for (guint32 before = 0; before < k && channels[k] != 0 && carriers->locked[first + k] == 0;)
        if (ABS (channels[k] - channels[before]) < separation)
          {
            channels[k] = csp_carriers_next_allowed (carriers, first + k, channels[before] + separation);
            before = 0;
          }
        else
          before++;
      if (channels[k] == 0 || channels[k] > window.highest)
        return FALSE;
    }
  return TRUE;
}

/* Whether @channel keeps the co-site separation from the channels that the other carriers of its transmitter have. */
static gboolean
is_clear_of_siblings (const CspScene *scene, const CspPlan *plan, guint32 carrier, gint32 channel)
{
  const guint32 *first = scene->carriers->first + scene->carriers->owner[carrier];
  gint32 separation = csp_field_radio (scene->field)->cosite_separation;

  for (guint32 c = first[0]; c < first[1]; c++)
    if (c != carrier && plan->channels[c] != 0 && ABS (plan->channels[c] - channel) < separation)
      return FALSE;
  return TRUE;
}

/* Each free carrier takes the lowest old channel that still fits, which keeps the most of them. */
CspPlan *
csp_keep_valid_channels (const CspScene *scene, const CspPlan *start)
{
  const CspCarriers *carriers = scene->carriers;
  CspPlan *plan = csp_plan_new_from (carriers->locked, carriers->n);

  for (guint32 c = 0; c < carriers->n; c++)
    {
      const guint32 *first = carriers->first + carriers->owner[c];
      gint32 *kept = &plan->channels[c];

      for (const gint32 *old = start->channels + first[0]; carriers->locked[c] == 0 && old < start->channels + first[1];
           old++)
        if ((*kept == 0 || *old < *kept) && csp_carriers_allow (carriers, c, *old)
            && is_clear_of_siblings (scene, plan, c, *old))
          *kept = *old;
    }
  return plan;
}

/* A plan has to reach its highest lock, so it had better start near it. */
static gint32
first_channel (const CspCarriers *carriers)
{
  gint32 unavoidable = 1;

  for (guint32 c = 0; carriers->band == NULL && c < carriers->n; c++)
    {
      gint32 lowest = csp_carriers_next_allowed (carriers, c, 1);

      if (!csp_carriers_is_foreign (carriers, c))
        unavoidable = MAX (unavoidable, lowest);
    }
  return MAX (unavoidable - ROOM_BELOW_LOCKS, 1);
}

/* First fit can place a carrier so that it leaves no room for the next one of the same transmitter. */
static void
repack_crowded_transmitters (const CspScene *scene, CspPlan *plan)
{
  const CspCarriers *carriers = scene->carriers;
  gint32 packed[CSP_MAX_DEMAND];

  for (guint32 c = 0; c < carriers->n; c++)
    {
      guint32 t = carriers->owner[c];

      if (carriers->locked[c] == 0 && !is_clear_of_siblings (scene, plan, c, plan->channels[c])
          && csp_pack_carriers (scene, t, (CspChannelWindow){ 1, CSP_MAX_CHANNEL }, packed))
        memcpy (plan->channels + carriers->first[t], packed,
                carriers->network->transmitters[t].demand * sizeof (gint32));
    }
}

CspPlan *
csp_make_first_plan (const CspNeighbours *neighbours, const CspPlan *start, GCancellable *cancellable)
{
  const CspScene *scene = neighbours->scene;
  g_autoptr (CspPlan) plan = start != NULL ? csp_keep_valid_channels (scene, start) : csp_plan_new (scene->carriers->n);
  gdouble margin_db = start == NULL && scene->requirement.coverage_percent >= 100 ? FIRST_MARGIN_DB : 0;

  if (!csp_neighbours_fit_first (neighbours, margin_db, start == NULL ? first_channel (scene->carriers) : 1, plan,
                                 cancellable))
    return NULL;
  repack_crowded_transmitters (scene, plan);
  return g_steal_pointer (&plan);
}

CspPlan *
csp_make_any_plan (const CspProblem *problem, const CspPlan *start, const CspWorkers *workers)
{
  if (problem->scene != NULL)
    {
      g_autoptr (CspNeighbours) neighbours = csp_neighbours_new (problem->scene, workers);

      return neighbours != NULL ? csp_make_first_plan (neighbours, start, workers->cancellable) : NULL;
    }

  CspPlan *plan = csp_plan_new (problem->carriers->n);
  for (guint c = 0; c < plan->n; c++)
    plan->channels[c] = csp_carriers_next_allowed (problem->carriers, c, 1);
  return plan;
}
