#include "csp-box-limits.h"

#include "csp-number.h"

/* A box keeps its parent's limits for a mast whose looseness adds less than this share of the strongest signal's. Most
 * masts are far and faint, so this spares most of the work; the share falls to nothing as boxes shrink. */
#define STALE_SHARE 0.1

typedef struct
{
  CspSight *sights;   /* by mast */
  CspRange *power_mw; /* by emitter */
  CspRange strongest_mw;
} Level;

struct _CspBoxLimits
{
  const CspPropagation *propagation;
  const CspScene *scene;
  const CspPlan *plan;
  gdouble noise_mw, reach_mw; /* a weaker signal than `reach_mw` is out of reach */
  gdouble scale;
  guint n_depths;
  Level *levels;
  guint32 *masts;       /* by emitter */
  CspRange *ratios;     /* scratch, by transmitter */
  gdouble *received_mw; /* the same */
};

CspBoxLimits *
csp_box_limits_new (const CspBoxProof *proof, guint n_depths)
{
  const CspPropagation *propagation = proof->propagation;
  gdouble noise_mw = csp_propagation_noise_mw (propagation);
  guint n = propagation->n_emitters;
  CspBoxLimits *limits = g_new (CspBoxLimits, 1);

  *limits = (CspBoxLimits){ .propagation = propagation,
                            .scene = proof->scene,
                            .plan = proof->plan,
                            .noise_mw = noise_mw,
                            .reach_mw = noise_mw * proof->scene->sigma
                                        * csp_from_db (propagation->radio->noise_margin_db) / CSP_COVERED_LOAD,
                            .n_depths = n_depths,
                            .levels = g_new0 (Level, n_depths),
                            .masts = g_new (guint32, n),
                            .ratios = g_new (CspRange, n),
                            .received_mw = g_new (gdouble, n) };
  for (guint mast = 0; mast < propagation->n_masts; mast++)
    for (guint i = propagation->masts[mast].first; i < propagation->masts[mast].end; i++)
      limits->masts[i] = mast;
  return limits;
}

void
csp_box_limits_free (CspBoxLimits *limits)
{
  for (guint depth = 0; depth < limits->n_depths; depth++)
    {
      g_free (limits->levels[depth].sights);
      g_free (limits->levels[depth].power_mw);
    }
  g_free (limits->levels);
  g_free (limits->masts);
  g_free (limits->ratios);
  g_free (limits->received_mw);
  g_free (limits);
}

void
csp_box_limits_set_scale (CspBoxLimits *limits, gdouble load)
{
  limits->scale = load;
}

const CspMast *
csp_box_limits_mast (const CspBoxLimits *limits, guint32 emitter)
{
  return &limits->propagation->masts[limits->masts[emitter]];
}

/* Whether the limits of @mast in @parent are close enough for its children. A possible server's never are. */
static gboolean
is_close_enough (const Level *parent, const CspMast *mast, gdouble allowed_mw)
{
  for (guint i = mast->first; i < mast->end; i++)
    {
      CspRange power = parent->power_mw[i];

      if (power.high - power.low > allowed_mw || power.high >= parent->strongest_mw.low)
        return FALSE;
    }
  return TRUE;
}

void
csp_box_limits_update (CspBoxLimits *limits, guint depth, CspBox box, const CspMast *hub, CspRange wedge_deg)
{
  const CspPropagation *propagation = limits->propagation;
  Level *level = &limits->levels[depth];
  const Level *parent = depth > 0 ? level - 1 : NULL;
  CspRange strongest = { 0, 0 };
  gdouble allowed_mw = 0;

  if (level->sights == NULL)
    *level = (Level){ .sights = g_new (CspSight, propagation->n_masts),
                      .power_mw = g_new (CspRange, propagation->n_emitters) };
  if (parent != NULL)
    {
      CspRange above = parent->strongest_mw;

      allowed_mw = STALE_SHARE * MIN (above.high - above.low, above.low) * limits->scale / limits->scene->sigma;
      memcpy (level->power_mw, parent->power_mw, propagation->n_emitters * sizeof (CspRange));
    }
  for (guint m = 0; m < propagation->n_masts; m++)
    {
      const CspMast *mast = &propagation->masts[m];

      if (parent != NULL && is_close_enough (parent, mast, allowed_mw))
        continue;
      level->sights[m] = csp_sight_of_box (propagation, mast, box);
      if (hub != NULL && csp_xy_distance2 (hub->at, mast->at) == 0)
        level->sights[m].bearing_deg = wedge_deg;
      for (guint i = mast->first; i < mast->end; i++)
        {
          CspRange power = csp_sight_power_mw (propagation, &level->sights[m], &propagation->emitters[i]);

          strongest = (CspRange){ MAX (strongest.low, power.low), MAX (strongest.high, power.high) };
          level->power_mw[i] = power;
        }
    }
  /* A stale mast lies below the parent's lower limit, and must stay below this one: only then is its sight not needed.
   */
  level->strongest_mw =
      (CspRange){ MAX (strongest.low, parent != NULL ? parent->strongest_mw.low : 0), strongest.high };
}

CspReach
csp_box_limits_reach (const CspBoxLimits *limits, guint depth)
{
  CspRange strongest = limits->levels[depth].strongest_mw;

  return strongest.high < limits->reach_mw  ? CSP_REACH_NONE
         : strongest.low < limits->reach_mw ? CSP_REACH_UNKNOWN
                                            : CSP_REACH_ALL;
}

static CspRange
sibling_ratio (const CspBoxLimits *limits, const Level *level, guint32 sibling, guint32 emitter)
{
  const CspEmitter *emitters = limits->propagation->emitters;

  return csp_sight_ratio (limits->propagation, &level->sights[limits->masts[emitter]], &emitters[sibling],
                          &emitters[emitter]);
}

gboolean
csp_box_limits_may_serve (const CspBoxLimits *limits, guint depth, guint32 emitter)
{
  const Level *level = &limits->levels[depth];
  const CspMast *mast = csp_box_limits_mast (limits, emitter);

  if (level->power_mw[emitter].high < MAX (level->strongest_mw.low, limits->reach_mw))
    return FALSE;
  /* A mast's emitters are in the order of the network, and a tie goes to the first. */
  for (guint32 sibling = mast->first; sibling < mast->end; sibling++)
    if (sibling != emitter && level->power_mw[sibling].high >= level->power_mw[emitter].low)
      {
        gdouble ratio = sibling_ratio (limits, level, sibling, emitter).low;

        if (ratio > 1 || (ratio == 1 && sibling < emitter))
          return FALSE;
      }
  return TRUE;
}

/* The load on the worst @carrier of @server, from the scratch `ratios` and the share @noise of its signal. */
static CspRange
sum_loads (const CspBoxLimits *limits, guint32 server, CspRange noise, guint32 *carrier)
{
  const CspCarriers *carriers = limits->scene->carriers;
  const gint32 *channels = limits->plan->channels;
  CspRange worst = { 0, 0 };

  *carrier = carriers->first[server];
  for (guint32 own = carriers->first[server]; own < carriers->first[server + 1]; own++)
    {
      CspRange sum = channels[own] > 0 ? noise : (CspRange){ INFINITY, INFINITY };

      for (guint other = 0; other < carriers->n; other++)
        {
          gdouble leakage = channels[other] > 0 ? limits->scene->leakage[ABS (channels[own] - channels[other])] : 0;
          CspRange ratio = limits->ratios[carriers->owner[other]];

          sum = (CspRange){ sum.low + ratio.low * leakage, sum.high + ratio.high * leakage };
        }
      if (sum.high > worst.high)
        *carrier = own;
      worst = (CspRange){ MAX (worst.low, sum.low), MAX (worst.high, sum.high) };
    }
  return (CspRange){ worst.low * limits->scene->sigma, worst.high * limits->scene->sigma };
}

/* Where a transmitter serves, it is at least as strong as any other and within reach, which narrows every ratio. */
CspRange
csp_box_limits_load (CspBoxLimits *limits, guint depth, guint32 emitter)
{
  const Level *level = &limits->levels[depth];
  const CspEmitter *emitters = limits->propagation->emitters;
  const CspMast *mast = csp_box_limits_mast (limits, emitter);
  CspRange per_mw = { 1 / level->power_mw[emitter].high, 1 / MAX (level->strongest_mw.low, limits->reach_mw) };
  guint32 server = emitters[emitter].transmitter, carrier;

  for (guint i = 0; i < limits->propagation->n_emitters; i++)
    {
      CspRange ratio = { level->power_mw[i].low * per_mw.low, level->power_mw[i].high * per_mw.high };

      if (i >= mast->first && i < mast->end && i != emitter)
        {
          CspRange cancelled = sibling_ratio (limits, level, i, emitter);

          ratio = (CspRange){ MAX (ratio.low, cancelled.low), MIN (ratio.high, cancelled.high) };
        }
      limits->ratios[emitters[i].transmitter] = (CspRange){ ratio.low, MIN (ratio.high, 1) };
    }
  limits->ratios[server] = (CspRange){ 0, 0 };
  return sum_loads (limits, server, (CspRange){ limits->noise_mw * per_mw.low, limits->noise_mw * per_mw.high },
                    &carrier);
}

CspWitness
csp_box_limits_probe (CspBoxLimits *limits, CspXY at, guint32 transmitter)
{
  gdouble *received_mw = limits->received_mw;
  guint32 strongest = 0, n = limits->propagation->n_emitters;

  csp_propagation_receive (limits->propagation, at, received_mw);
  for (guint32 i = 1; i < n; i++)
    if (received_mw[i] > received_mw[strongest])
      strongest = i;

  CspWitness witness = { .point = { at, transmitter != CSP_STRONGEST_SERVER ? transmitter : strongest, 1 } };
  gdouble per_mw = 1 / received_mw[witness.point.server], noise = limits->noise_mw * per_mw;

  for (guint32 i = 0; i < n; i++)
    limits->ratios[i] = (CspRange){ 0, i != witness.point.server ? received_mw[i] * per_mw : 0 };
  witness.load = sum_loads (limits, witness.point.server, (CspRange){ 0, noise }, &witness.carrier).high;
  if (received_mw[strongest] < limits->reach_mw)
    witness.load = 0;
  return witness;
}
