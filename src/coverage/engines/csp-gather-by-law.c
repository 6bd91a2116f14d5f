/* Finds the interferers of a box under a model with a law, through the trees of the channels. A far group counts by
 * what it would add at its antennas' full gain. A nearer pack is bounded transmitter by transmitter, and only those
 * whose limits lie far apart are listed. */
#include "csp-engine.h"

#include "csp-number.h"

/* Of the tolerance: the part of one faint transmitter, and then that of one far group. Groups have no lower limit. */
#define FAINT_SHARE 0.05
#define GROUP_SHARE 0.25

typedef struct
{
  CspInterferers *interferers;
  const CspField *field;
  const CspChannelTrees *trees;
  CspDiscs discs;
  gdouble faint_share, least_mw;
  gdouble heard_mw; /* the least that noise and the interferers so far deliver */
  gdouble leakage;  /* of the present channel */
  gfloat unit_dbm;  /* keeps powers in the range of a float */
  gdouble unit_mw;
} Gathering;

static inline gdouble
faint_mw (const Gathering *gathering)
{
  return MAX (gathering->least_mw, gathering->faint_share * gathering->heard_mw);
}

/* A transmitter may have carriers on several of the channels. */
static inline void
list_source (CspInterferers *interferers, guint32 transmitter, gdouble leakage)
{
  CspSources *listed = &interferers->listed;
  guint32 *place = &interferers->places[transmitter];

  if (*place >= listed->n || listed->transmitter[*place] != transmitter)
    {
      *place = listed->n++;
      listed->transmitter[*place] = transmitter;
      listed->weight[*place] = 0;
    }
  listed->weight[*place] += (gfloat) leakage;
}

CSP_VECTORISED static void
take_pack (Gathering *gathering, const CspEmitterPack *pack)
{
  CspInterferers *interferers = gathering->interferers;
  const CspEmitter *emitters = gathering->field->propagation->emitters;
  gdouble unit_mw = gathering->leakage * gathering->unit_mw;
  gfloat allowed = (gfloat) MIN (faint_mw (gathering) / unit_mw, 1e30);
  CspLevelLimits limits;

  csp_levels_of_pack (gathering->field->propagation, pack, &gathering->discs, &limits);

  CspFloats low = csp_lanes_from_db (limits.low_dbm - gathering->unit_dbm);
  CspFloats high = csp_lanes_from_db (limits.high_dbm - gathering->unit_dbm);
  CspMask counts =
      (CSP_LANE_NUMBERS < (gint32) pack->n) & (*(const CspMask *) pack->transmitters != (gint32) interferers->server);
  CspMask is_faint = counts & (high - low < allowed) & (high < 1e30F);

  if (interferers->has_twins_apart && emitters[interferers->server].next_twin != CSP_NO_TWIN)
    for (guint lane = 0; lane < pack->n; lane++)
      if (emitters[pack->transmitters[lane]].strongest_twin == interferers->server)
        counts[lane] = is_faint[lane] = 0;
  interferers->far.low += unit_mw * csp_floats_sum (csp_floats_where (is_faint, low));
  interferers->far.high += unit_mw * csp_floats_sum (csp_floats_where (is_faint, high));
  gathering->heard_mw += unit_mw * csp_floats_sum (csp_floats_where (counts, lanes_min (low, lanes_of (1e30F))));
  for (guint lane = 0; lane < pack->n && lanes_any (counts & ~is_faint); lane++)
    if (counts[lane] && !is_faint[lane])
      list_source (interferers, pack->transmitters[lane], gathering->leakage);
}

static void
take_group (Gathering *gathering, guint32 index, gdouble distance2)
{
  const CspChannelGroup *groups = gathering->trees->groups, *group = &groups[index];
  gdouble most_mw = gathering->leakage * group->peak_mw * csp_envelope_gain (gathering->field->envelope, distance2);

  if (most_mw <= GROUP_SHARE * faint_mw (gathering))
    gathering->interferers->far.high += most_mw;
  else if (group->right == 0)
    take_pack (gathering, &gathering->trees->packs[group->pack]);
  else
    {
      guint32 children[] = { index + 1, group->right };
      gdouble distances2[] = { csp_box_distance2 (gathering->interferers->box, groups[children[0]].box),
                               csp_box_distance2 (gathering->interferers->box, groups[children[1]].box) };
      guint nearer = distances2[1] < distances2[0];

      take_group (gathering, children[nearer], distances2[nearer]);
      take_group (gathering, children[!nearer], distances2[!nearer]);
    }
}

/* Returns FALSE if the channel at @slot, and so any beyond it, leaks nothing. */
static gboolean
take_channel (Gathering *gathering, guint slot)
{
  const CspChannelTrees *trees = gathering->trees;
  guint32 root = trees->roots[slot];

  gathering->leakage =
      gathering->field->leakage[MIN (ABS (trees->channels[slot] - gathering->interferers->channel), CSP_MAX_CHANNEL)];
  if (gathering->leakage > 0)
    take_group (gathering, root, csp_box_distance2 (gathering->interferers->box, trees->groups[root].box));
  return gathering->leakage > 0;
}

static int
compare_channels (const void *a, const void *b)
{
  return *(const gint32 *) a - *(const gint32 *) b;
}

/* The nearest channels come first, as do the nearest groups, so that what is faint beside them is soon known. */
void
csp_gather_by_law (CspInterferers *interferers, gdouble tolerance, gdouble least_mw)
{
  const CspField *field = interferers->emission->field;
  const CspChannelTrees *trees = interferers->emission->trees;
  const CspEmitter *server = &field->propagation->emitters[interferers->server];
  gdouble farthest2 = csp_box_farthest2 (interferers->box, csp_box_of_point (server->mast->place.at));
  Gathering gathering = { .interferers = interferers,
                          .field = field,
                          .trees = trees,
                          .discs = csp_discs_around (&interferers->box, 1),
                          .faint_share = FAINT_SHARE * tolerance,
                          .least_mw = least_mw,
                          .heard_mw = csp_from_db (field->propagation->noise_dbm),
                          .unit_dbm = (gfloat) (server->peak_dbm - csp_path_loss_db (&server->mast->law, farthest2)) };
  const gint32 *own =
      bsearch (&interferers->channel, trees->channels, trees->n_channels, sizeof (gint32), compare_channels);
  guint slot = own - trees->channels;
  gboolean goes_down = TRUE, goes_up = TRUE;

  gathering.unit_mw = csp_from_db (gathering.unit_dbm);
  interferers->listed.n = 0;
  interferers->far = (CspRange){ 0, 0 };
  take_channel (&gathering, slot);
  for (guint step = 1; goes_down || goes_up; step++)
    {
      goes_down = goes_down && step <= slot && take_channel (&gathering, slot - step);
      goes_up = goes_up && slot + step < trees->n_channels && take_channel (&gathering, slot + step);
    }
}
