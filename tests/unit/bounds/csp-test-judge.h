/* A plain judge of plans for tiny networks, and an exhaustive search over their plans.
 *
 * It knows a list of points. A plan that leaves one of them uncovered is certainly bad; a plan that covers them all
 * may still have a hole between them. Of the product it uses only the radio model's plain double-precision formulas. */
#pragma once

#include "csp-test.h"

#define JUDGE_TRANSMITTERS 5
#define JUDGE_CHANNELS 64
/* Loads and strengths that differ by less than this share are not held against anyone. */
#define JUDGE_TOLERANCE 1e-6

typedef struct
{
  gdouble noise, interferers[JUDGE_TRANSMITTERS]; /* as loads: shares of the signal, times the required ratio */
} JudgedPoint;

typedef struct
{
  const CspScene *scene;
  gdouble required, control_ratio, leakage[JUDGE_CHANNELS];
  GArray *points[JUDGE_TRANSMITTERS]; /* by server; none is easier than another in every respect */
} Judge;

static inline Judge
judge_new (const CspScene *scene)
{
  Judge judge = { .scene = scene,
                  .required = pow (10, scene->requirement.sir_db / 10),
                  .control_ratio = pow (10, csp_field_radio (scene->field)->control_margin_db / 10) };

  g_assert_cmpuint (scene->network->n, <=, JUDGE_TRANSMITTERS);
  for (guint separation = 0; separation < JUDGE_CHANNELS; separation++)
    judge.leakage[separation] = csp_radio_leakage (csp_field_radio (scene->field), separation);
  for (guint t = 0; t < JUDGE_TRANSMITTERS; t++)
    judge.points[t] = g_array_new (FALSE, FALSE, sizeof (JudgedPoint));
  return judge;
}

static inline void
judge_clear (Judge *judge)
{
  for (guint t = 0; t < JUDGE_TRANSMITTERS; t++)
    g_array_unref (judge->points[t]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Judge, judge_clear)

static inline JudgedPoint
judge_listen (const Judge *judge, CspXY at, guint32 server)
{
  JudgedPoint point = { 0 };

  point.noise = judge->required * csp_field_strengths (judge->scene->field, at, server, point.interferers);
  for (guint t = 0; t < JUDGE_TRANSMITTERS; t++)
    point.interferers[t] *= judge->required;
  return point;
}

/* The share by which the loudest other transmitter of ours outdoes the server of @point; negative if none does. */
static inline gdouble
judge_rivalry (const Judge *judge, const JudgedPoint *point)
{
  gdouble loudest = 0;

  for (guint t = 0; t < judge->scene->network->n; t++)
    if (!judge->scene->network->transmitters[t].foreign)
      loudest = MAX (loudest, point->interferers[t]);
  return loudest / judge->required - 1;
}

/* The load of noise alone, with its margin. Above 1, the point is out of reach. */
static inline gdouble
judge_remoteness (const Judge *judge, const JudgedPoint *point)
{
  return point->noise * judge->control_ratio * pow (10, csp_field_radio (judge->scene->field)->noise_margin_db / 10);
}

static inline gboolean
is_no_easier (const JudgedPoint *a, const JudgedPoint *b)
{
  for (guint t = 0; t < JUDGE_TRANSMITTERS; t++)
    if (a->interferers[t] < b->interferers[t])
      return FALSE;
  return a->noise >= b->noise;
}

static inline void
judge_keep (Judge *judge, guint32 server, const JudgedPoint *point)
{
  GArray *kept = judge->points[server];

  for (guint i = kept->len; i-- > 0;)
    if (is_no_easier (&g_array_index (kept, JudgedPoint, i), point))
      return;
    else if (is_no_easier (point, &g_array_index (kept, JudgedPoint, i)))
      g_array_remove_index_fast (kept, i);
  g_array_append_val (kept, *point);
}

/* Adds @at for its strongest transmitter, unless it is out of reach. */
static inline void
judge_add_spot (Judge *judge, CspXY at)
{
  for (guint32 server = 0; server < judge->scene->network->n; server++)
    {
      JudgedPoint point = judge_listen (judge, at, server);

      if (!judge->scene->network->transmitters[server].foreign && judge_rivalry (judge, &point) < 0
          && judge_remoteness (judge, &point) < 1 - JUDGE_TOLERANCE)
        judge_keep (judge, server, &point);
    }
}

/* Adds a point that the product has named, and asserts that its server really serves it. */
static inline JudgedPoint
judge_add_named (Judge *judge, const CspPoint *named)
{
  JudgedPoint point = judge_listen (judge, named->at, named->server);

  g_assert_false (judge->scene->network->transmitters[named->server].foreign);
  g_assert_cmpfloat (judge_rivalry (judge, &point), <=, JUDGE_TOLERANCE);
  g_assert_cmpfloat (judge_remoteness (judge, &point), <=, 1 + JUDGE_TOLERANCE);
  judge_keep (judge, named->server, &point);
  return point;
}

/* The load of @point on its server's worst carrier, counting only the first @n_placed carriers. */
static inline gdouble
judge_load (const Judge *judge, const JudgedPoint *point, guint32 server, const gint32 *channels, guint n_placed)
{
  const CspCarriers *carriers = judge->scene->carriers;
  gdouble worst = 0;

  for (guint own = carriers->first[server]; own < MIN (carriers->first[server + 1], n_placed); own++)
    {
      gdouble load = point->noise;

      for (guint c = 0; c < n_placed; c++)
        load += point->interferers[carriers->owner[c]]
                * judge->leakage[MIN (ABS (channels[c] - channels[own]), JUDGE_CHANNELS - 1)];
      worst = MAX (worst, own == carriers->first[server] ? load * judge->control_ratio : load);
    }
  return worst;
}

static inline gboolean
judge_covers (const Judge *judge, const gint32 *channels, guint n_placed, gdouble most_load)
{
  for (guint32 server = 0; server < judge->scene->network->n; server++)
    for (guint i = 0; i < judge->points[server]->len; i++)
      if (judge_load (judge, &g_array_index (judge->points[server], JudgedPoint, i), server, channels, n_placed)
          > most_load)
        return FALSE;
  return TRUE;
}

static inline gboolean
is_listed (const CspChannelSet *set, gint32 channel)
{
  for (guint i = 0; set != NULL && i < set->n; i++)
    if (set->channels[i] == channel)
      return TRUE;
  return FALSE;
}

/* With an earlier carrier. */
static inline gboolean
breaks_named_pair (const Judge *judge, const gint32 *channels, guint carrier)
{
  const CspCarriers *carriers = judge->scene->carriers;
  const GArray *pairs = judge->scene->requirement.separations;
  const CspTransmitter *own = &carriers->network->transmitters[carriers->owner[carrier]];

  for (guint i = 0; pairs != NULL && i < 2 * pairs->len; i++)
    for (guint c = 0; c < carrier; c++)
      {
        const CspNamedPair *pair = &g_array_index (pairs, CspNamedPair, i / 2);
        const CspTransmitter *other = &carriers->network->transmitters[carriers->owner[c]];

        if (g_str_equal (pair->ids[i % 2], own->id) && g_str_equal (pair->ids[1 - i % 2], other->id)
            && !(own->foreign && other->foreign) && ABS (channels[c] - channels[carrier]) < pair->separation)
          return TRUE;
      }
  return FALSE;
}

/* Whether @carrier's channel obeys the band, its transmitter's lists, and the separations from earlier carriers.
 * With the last carrier of a transmitter, all its locks must be in use. */
static inline gboolean
judge_allows (const Judge *judge, const gint32 *channels, guint carrier)
{
  const CspCarriers *carriers = judge->scene->carriers;
  guint32 t = carriers->owner[carrier];
  const CspTransmitter *transmitter = &carriers->network->transmitters[t];
  guint n_locks_used = is_listed (transmitter->locked, channels[carrier]);
  const CspRequirement *requirement = &judge->scene->requirement;
  const CspChannelSet *band = carrier == carriers->first[t] && requirement->control_band != NULL
                                  ? requirement->control_band
                                  : requirement->band;
  gboolean is_open = (band == NULL || is_listed (band, channels[carrier]))
                     && (transmitter->allowed == NULL || is_listed (transmitter->allowed, channels[carrier]));

  if (channels[carrier] < 1 || (!is_open && n_locks_used == 0) || breaks_named_pair (judge, channels, carrier))
    return FALSE;
  for (guint c = 0; c < carriers->first[t]; c++)
    if (!transmitter->foreign && !csp_carriers_is_foreign (carriers, c)
        && csp_xy_distance2 (carriers->network->transmitters[carriers->owner[c]].at, transmitter->at) == 0
        && ABS (channels[c] - channels[carrier]) < csp_field_radio (judge->scene->field)->mast_separation)
      return FALSE;
  for (guint c = carriers->first[t]; c < carrier; c++)
    {
      if (ABS (channels[c] - channels[carrier]) < csp_field_radio (judge->scene->field)->cosite_separation)
        return FALSE;
      n_locks_used += is_listed (transmitter->locked, channels[c]);
    }
  return carrier + 1 < carriers->first[t + 1] || transmitter->locked == NULL || n_locks_used == transmitter->locked->n;
}

/* Returns TRUE to end the search. */
typedef gboolean (*PlanVisitor) (const CspPlan *plan, gpointer data);

/* Shows @visit every way of completing @plan from @carrier on, with our channels from @lowest to @highest, that obeys
 * the rules and clearly covers the judge's points. Returns TRUE if a visit did. */
static inline gboolean
judge_visit_plans (const Judge *judge, CspPlan *plan, guint carrier, gint32 lowest, gint32 highest, PlanVisitor visit,
                   gpointer data)
{
  const CspCarriers *carriers = judge->scene->carriers;

  if (carrier == plan->n)
    return visit (plan, data);

  /* The carriers of a transmitter take rising channels, except that a control carrier is free, or takes the lock. */
  guint place = carrier - carriers->first[carriers->owner[carrier]];
  gint32 *channel = &plan->channels[carrier];
  gboolean is_foreign = csp_carriers_is_foreign (carriers, carrier);
  gint32 first = is_foreign ? 1 : lowest, last = is_foreign ? JUDGE_CHANNELS : highest;
  for (*channel = place > (carriers->has_control ? 1 : 0) ? channel[-1] + 1 : first; *channel <= last; (*channel)++)
    if ((!carriers->has_control || carriers->locked[carrier] == 0 || *channel == carriers->locked[carrier])
        && judge_allows (judge, plan->channels, carrier)
        && judge_covers (judge, plan->channels, carrier + 1, 1 - JUDGE_TOLERANCE)
        && judge_visit_plans (judge, plan, carrier + 1, lowest, highest, visit, data))
      return TRUE;
  return FALSE;
}
