#include "csp-first-plan.h"

#include "csp-first-fit.h"
#include "csp-number.h"

/* Pairwise constraints with this much to spare leave little for the summed interference to spoil. */
#define FIRST_MARGIN_DB 4.5
#define ROOM_BELOW_LOCKS 20
/* Among exclusive channels, what those on both sides add up to, in interferers that are as strong as the server. */
#define ADJACENT_INTERFERERS 2.5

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

gboolean
csp_keeps_separations (const CspScene *scene, const CspPlan *plan, guint32 carrier, gint32 channel)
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
            && csp_keeps_separations (scene, plan, c, *old))
          *kept = *old;
    }
  return plan;
}

/* First fit can leave a carrier too close to one that a rule ties to it, or no room for the next on its mast. */
static void
obey_rules (const CspScene *scene, CspPlan *plan, guint32 carrier)
{
  gint32 channel = csp_carriers_next_allowed (scene->carriers, carrier, 1);

  while (channel != 0 && !csp_keeps_separations (scene, plan, carrier, channel))
    channel = csp_carriers_next_allowed (scene->carriers, carrier, channel + 1);
  if (channel != 0)
    {
      plan->channels[carrier] = channel;
      return;
    }

  g_autoptr (GArray) packed =
      csp_pack_mast (scene, scene->carriers->owner[carrier], (CspChannelWindow){ 1, CSP_MAX_CHANNEL });
  for (guint i = 0; packed != NULL && i < packed->len; i++)
    plan->channels[g_array_index (packed, CspPlacement, i).carrier] = g_array_index (packed, CspPlacement, i).channel;
}

void
csp_complete_plan (const CspGraph *graph, CspPlan *plan, gint32 from, gdouble margin_db, gboolean is_exclusive,
                   GCancellable *cancellable)
{
  const CspScene *scene = graph->scene;
  CspBudget endless = csp_budget_new (0, G_MAXUINT64, cancellable);
  CspFirstFit fit = { .from = from, .margin = scene != NULL ? csp_from_db (margin_db) : 0 };

  if (scene != NULL && (is_exclusive || graph->is_dense))
    fit.stride = MAX ((gint32) csp_scene_separation (scene, fit.margin * ADJACENT_INTERFERERS * scene->sigma
                                                                * csp_scene_strictness (scene, 0)),
                      1);
  csp_first_fit (graph, fit, plan, &endless);
  for (guint32 c = 0; scene != NULL && c < plan->n; c++)
    if (scene->carriers->locked[c] == 0 && !csp_keeps_separations (scene, plan, c, plan->channels[c]))
      obey_rules (scene, plan, c);
}

CspPlan *
csp_make_first_plan (const CspGraph *graph, const CspPlan *start, GCancellable *cancellable)
{
  const CspScene *scene = graph->scene;
  gboolean is_afresh = start == NULL || scene == NULL;
  CspPlan *plan = is_afresh ? csp_plan_new (graph->carriers->n) : csp_keep_valid_channels (scene, start);
  gboolean has_margin = is_afresh && scene != NULL && scene->requirement.coverage_percent >= 100 && !graph->is_dense;

  /* A plan has to reach its highest lock, so it should start near it. */
  csp_complete_plan (graph, plan,
                     is_afresh && graph->carriers->band == NULL ? graph->spectrum.reach_up - ROOM_BELOW_LOCKS : 1,
                     has_margin ? FIRST_MARGIN_DB : 0, FALSE, cancellable);
  return plan;
}
