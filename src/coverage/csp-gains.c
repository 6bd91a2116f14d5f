#include "csp-gains.h"

#define MOST_GAINS (32 << 20)
#define LEAST_GAINS_EACH 8

struct _CspGains
{
  gsize n_points;
  guint each; /* the most that one point keeps */
  CspPointGains *points;
  CspGain *gains;
};

CspGains *
csp_gains_new (gsize n_points, guint n_transmitters)
{
  CspGains *gains = g_new (CspGains, 1);
  guint each = MIN (MAX (MOST_GAINS / MAX (n_points, 1), LEAST_GAINS_EACH), n_transmitters);

  *gains = (CspGains){ n_points, each, g_new0 (CspPointGains, n_points), g_new (CspGain, n_points * each) };
  return gains;
}

void
csp_gains_free (CspGains *gains)
{
  g_free (gains->points);
  g_free (gains->gains);
  g_free (gains);
}

static int
compare_strengths (const void *a, const void *b)
{
  const CspGain *first = a, *second = b;

  if (first->strength != second->strength)
    return first->strength < second->strength ? 1 : -1;
  return first->transmitter < second->transmitter ? -1 : 1;
}

gdouble
csp_gains_tune (CspGains *gains, const CspField *field, CspPoint *point)
{
  guint n = field->network->n, n_others = 0;
  g_autofree gdouble *strengths = g_new (gdouble, n);
  g_autofree CspGain *others = g_new (CspGain, n);
  CspSignal signal = csp_field_receive (field, NULL, point->at, CSP_STRONGEST, strengths);
  CspGain *kept = gains->gains + (gsize) (point->id - 1) * gains->each;
  gdouble rest = 0;

  for (guint32 t = 0; t < n; t++)
    if (t != signal.server)
      others[n_others++] = (CspGain){ t, (gfloat) strengths[t] };
  if (n_others > gains->each)
    qsort (others, n_others, sizeof (CspGain), compare_strengths);
  for (guint i = gains->each; i < n_others; i++)
    rest += (gdouble) others[i].strength * field->network->transmitters[others[i].transmitter].demand;
  memcpy (kept, others, MIN (n_others, gains->each) * sizeof (CspGain));
  gains->points[point->id - 1] = (CspPointGains){
    .at = point->at,
    .server = signal.server,
    .n = MIN (n_others, gains->each),
    .kept = kept,
    .noise = (gfloat) signal.noise,
    .rest = (gfloat) rest,
    .most_of_rest = n_others > gains->each ? others[gains->each].strength : 0,
  };
  point->server = signal.server;
  return signal.level_dbm;
}

const CspPointGains *
csp_gains_find (const CspGains *gains, const CspPoint *point)
{
  if (gains == NULL || point->id == 0 || point->id > gains->n_points)
    return NULL;

  const CspPointGains *found = &gains->points[point->id - 1];
  return found->server == point->server && csp_xy_distance2 (found->at, point->at) == 0 ? found : NULL;
}

CspReading
csp_point_gains_read (const CspPointGains *gains, const CspField *field, const CspPlan *plan)
{
  gdouble worst = -1;
  guint32 worst_carrier = 0;

  for (guint32 c = field->first_carrier[gains->server]; c < field->first_carrier[gains->server + 1]; c++)
    {
      gdouble sum = plan->channels[c] != 0 ? gains->noise : INFINITY;

      for (const CspGain *gain = gains->kept; gain < gains->kept + gains->n; gain++)
        sum += gain->strength * csp_field_leakage_into (field, plan, gain->transmitter, plan->channels[c]);
      sum *= csp_field_strictness (field, gains->server, c);
      if (sum > worst)
        {
          worst = sum;
          worst_carrier = c;
        }
    }
  return (CspReading){
    { (gfloat) (worst * (1 - CSP_KERNEL_ERROR)),
      (gfloat) ((worst + gains->rest * field->control_ratio) * (1 + CSP_KERNEL_ERROR)) },
    worst_carrier,
  };
}
