#include "csp-first-plan.h"

/* Pairwise constraints with this much to spare leave little for the summed interference to spoil. */
#define FIRST_MARGIN_DB 3
#define ROOM_BELOW_LOCKS 20

/* The lowest channel from @from up that @carrier may take beside those that are @packed already, or 0. */
static gint32
lowest_beside (const CspScene *scene, const GArray *packed, guint32 carrier, gint32 from)
{
  const CspCarriers *carriers = scene->carriers;
  const CspRadio *radio = csp_field_radio (scene->field);
  gint32 channel = csp_carriers_next_allowed (carriers, carrier, from);

  for (guint i = 0; i < packed->len && channel != 0 && carriers->locked[carrier] == 0;)
    {
      CspPlacement other = g_array_index (packed, CspPlacement, i++);
      gint32 separation = carriers->owner[other.carrier] == carriers->owner[carrier] ? radio->cosite_separation
                                                                                     : radio->mast_separation;

      if (ABS (channel - other.channel) < separation)
        {
          channel = csp_carriers_next_allowed (carriers, carrier, other.channel + separation);
          i = 0;
        }
    }
  return channel;
}

/* Some peers that are being packed. */
typedef struct
{
  guint32 next, end; /* those that are still to come */
  gint32 from;       /* none of them fits below this channel */
} Queue;

/* Whoever can take the lowest channel is next, and on a tie the one with the most carriers left. */
static gboolean
goes_before (const CspCarriers *carriers, const Queue *a, const Queue *b, gboolean control_first)
{
  if (control_first && csp_carriers_is_control (carriers, a->next) != csp_carriers_is_control (carriers, b->next))
    return csp_carriers_is_control (carriers, a->next);
  return a->from != b->from ? a->from < b->from : a->end - a->next > b->end - b->next;
}

/* Locked carriers go first. */
static GArray *
pack (const CspScene *scene, guint32 transmitter, CspChannelWindow window, gboolean control_first)
{
  const CspCarriers *carriers = scene->carriers;
  g_autoptr (GArray) packed = g_array_new (FALSE, FALSE, sizeof (CspPlacement));
  g_autoptr (GArray) queues = g_array_new (FALSE, FALSE, sizeof (Queue));

  for (guint32 t = transmitter; queues->len == 0 || t != transmitter; t = csp_scene_next_on_mast (scene, t))
    for (guint32 c = carriers->first[t]; c < carriers->first[t + 1]; c = csp_carriers_peers (carriers, c).end)
      {
        Queue queue = { c, csp_carriers_peers (carriers, c).end, window.lowest };

        for (; queue.next < queue.end && carriers->locked[queue.next] != 0; queue.next++)
          g_array_append_vals (packed, &(CspPlacement){ queue.next, carriers->locked[queue.next] }, 1);
        g_array_append_val (queues, queue);
      }
  for (guint i = 0; i < packed->len; i++)
    if (!csp_window_contains (window, g_array_index (packed, CspPlacement, i).channel))
      return NULL;
  for (;;)
    {
      Queue *best = NULL;

      for (Queue *queue = (gpointer) queues->data, *end = queue + queues->len; queue < end; queue++)
        if (queue->next < queue->end)
          {
            queue->from = lowest_beside (scene, packed, queue->next, queue->from);
            if (!csp_window_contains (window, queue->from))
              return NULL;
            if (best == NULL || goes_before (carriers, queue, best, control_first))
              best = queue;
          }
      if (best == NULL)
        return g_steal_pointer (&packed);
      g_array_append_vals (packed, &(CspPlacement){ best->next++, best->from }, 1);
    }
}

GArray *
csp_pack_mast (const CspScene *scene, guint32 transmitter, CspChannelWindow window)
{
  GArray *packed = pack (scene, transmitter, window, FALSE);

  return packed == NULL && scene->carriers->has_control ? pack (scene, transmitter, window, TRUE) : packed;
}

/* Whether @channel keeps its distance from the channels of the carriers that a rule ties to @carrier. */
static gboolean
keeps_separations (const CspScene *scene, const CspPlan *plan, guint32 carrier, gint32 channel)
{
  CSP_FOR_SEPARATED (other, scene, carrier)
    if (plan->channels[other.carrier] != 0 && ABS (plan->channels[other.carrier] - channel) < other.separation)
      return FALSE;
  return TRUE;
}

/* Each free carrier takes the lowest old channel that still fits, which keeps the most of one transmitter's. */
CspPlan *
csp_keep_valid_channels (const CspScene *scene, const CspPlan *start)
{
  const CspCarriers *carriers = scene->carriers;
  CspPlan *plan = csp_plan_new_from (carriers->locked, carriers->n);

  for (guint32 c = 0; c < carriers->n; c++)
    {
      CspCarrierRange peers = csp_carriers_peers (carriers, c);
      gint32 *kept = &plan->channels[c];

      for (const gint32 *old = start->channels + peers.first;
           carriers->locked[c] == 0 && old < start->channels + peers.end; old++)
        if ((*kept == 0 || *old < *kept) && csp_carriers_allow (carriers, c, *old)
            && keeps_separations (scene, plan, c, *old))
          *kept = *old;
    }
  return plan;
}

/* A plan has to reach its highest lock, so it should start near it. */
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

/* First fit can place a carrier so that it leaves no room for the next one on the same mast. */
static void
repack_crowded_masts (const CspScene *scene, CspPlan *plan)
{
  for (guint32 c = 0; c < plan->n; c++)
    if (scene->carriers->locked[c] == 0 && !keeps_separations (scene, plan, c, plan->channels[c]))
      {
        g_autoptr (GArray) packed =
            csp_pack_mast (scene, scene->carriers->owner[c], (CspChannelWindow){ 1, CSP_MAX_CHANNEL });

        for (guint i = 0; packed != NULL && i < packed->len; i++)
          plan->channels[g_array_index (packed, CspPlacement, i).carrier] =
              g_array_index (packed, CspPlacement, i).channel;
      }
}

CspPlan *
csp_make_first_plan (const CspNeighbours *neighbours, const CspPlan *start, GCancellable *cancellable)
{
  const CspScene *scene = neighbours->scene;
  g_autoptr (CspPlan) plan = start != NULL ? csp_keep_valid_channels (scene, start) : csp_plan_new (scene->carriers->n);
  gboolean has_margin = start == NULL && scene->requirement.coverage_percent >= 100 && !neighbours->is_dense;
  CspFirstFit fit = { .from = start == NULL ? first_channel (scene->carriers) : 1,
                      .margin_db = has_margin ? FIRST_MARGIN_DB : 0 };

  if (!csp_neighbours_fit_first (neighbours, fit, plan, cancellable))
    return NULL;
  repack_crowded_masts (scene, plan);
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
