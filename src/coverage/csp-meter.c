#include "csp-meter.h"

/* Bounding each listed transmitter by itself pays only from this many points and transmitters. */
#define LEAST_POINTS_FOR_FAINT 64
#define LEAST_LISTED_FOR_FAINT 32

typedef struct
{
  gdouble group_tolerance; /* see the engine's `gather` */
  gdouble faint_share;     /* see drop_faint() */
} Fineness;

static const Fineness finenesses[] = { { 0.04, 0.3 }, { 2e-3, 4e-3 }, { 1e-4, 0 }, { 4e-6, 0 }, { 1e-7, 0 }, { 0, 0 } };

typedef struct
{
  CspInterferers interferers;
  CspRange *limits; /* by listed transmitter */
  /* The points that are still open: their places in the reading, their positions and what was last measured. */
  guint16 places[CSP_METER_POINTS];
  CspXY positions[CSP_METER_POINTS];
  CspShare measured[CSP_METER_POINTS];
} Meter;

struct _CspMeters
{
  CspEmission *emission;
  guint n_threads;
  Meter **meters; /* each is made when its thread first asks */
};

CspMeters *
csp_meters_new (const CspField *field, const CspPlan *plan, guint n_threads)
{
  CspMeters *meters = g_new (CspMeters, 1);

  *meters = (CspMeters){ csp_emission_new (field, plan), n_threads, g_new0 (Meter *, n_threads) };
  return meters;
}

void
csp_meters_free (CspMeters *meters)
{
  for (guint i = 0; i < meters->n_threads; i++)
    if (meters->meters[i] != NULL)
      {
        csp_interferers_clear (&meters->meters[i]->interferers);
        g_free (meters->meters[i]->limits);
        g_free (meters->meters[i]);
      }
  g_free (meters->meters);
  csp_emission_free (meters->emission);
  g_free (meters);
}

static Meter *
meter_of (CspMeters *meters, guint thread)
{
  if (meters->meters[thread] == NULL)
    {
      meters->meters[thread] = g_new (Meter, 1);
      meters->meters[thread]->interferers = csp_interferers_new (meters->emission);
      meters->meters[thread]->limits = g_new (CspRange, meters->emission->field->network->n);
    }
  return meters->meters[thread];
}

/* Counts the faintest listed transmitters by their limits alone, which widens the limits of the sum by at most @share
 * of the interference. */
static void
drop_faint (Meter *meter, gdouble share)
{
  CspInterferers *interferers = &meter->interferers;
  CspSources *listed = &interferers->listed;
  const CspRange *limits = meter->limits;
  gdouble least = interferers->far.low;
  gsize n_kept = 0;

  interferers->emission->field->engine->bound_listed (interferers, meter->limits);
  for (gsize s = 0; s < listed->n; s++)
    least += limits[s].low;
  for (gsize s = 0; s < listed->n; s++)
    if (isfinite (least) && (limits[s].high - limits[s].low) * (gdouble) listed->n <= share * least)
      interferers->far = (CspRange){ interferers->far.low + limits[s].low, interferers->far.high + limits[s].high };
    else
      {
        listed->transmitter[n_kept] = listed->transmitter[s];
        listed->x[n_kept] = listed->x[s];
        listed->y[n_kept] = listed->y[s];
        listed->weight[n_kept++] = listed->weight[s];
      }
  listed->n = n_kept;
}

/* Measures the first @n open points. Returns FALSE if no finer measurement could do better. */
static gboolean
measure (Meter *meter, gsize n, Fineness fineness)
{
  CspInterferers *interferers = &meter->interferers;
  const CspEngine *engine = interferers->emission->field->engine;

  interferers->box = CSP_BOX_EMPTY;
  for (gsize i = 0; i < n; i++)
    csp_box_extend (&interferers->box, meter->positions[i]);
  engine->gather (interferers, fineness.group_tolerance);
  if (engine->bound_listed != NULL && fineness.faint_share > 0 && n >= LEAST_POINTS_FOR_FAINT
      && interferers->listed.n >= LEAST_LISTED_FOR_FAINT)
    drop_faint (meter, fineness.faint_share);
  engine->sum (interferers, meter->positions, n, meter->measured);
  return interferers->far.high > 0;
}

/* @known is what the server's other carriers have shown at the point, and @peak the highest share known anywhere. */
static inline gboolean
is_open (CspShare share, gfloat known, gdouble peak, const CspMeterGoal *goal)
{
  gdouble lower = MAX (share.lower, known);

  if (share.upper <= goal->threshold && !goal->is_precise_below)
    return FALSE;
  return (goal->sorts && lower <= goal->threshold && share.upper > goal->threshold)
         || share.upper - lower > lower * goal->precision || share.upper - peak > peak * goal->peak_precision;
}

static inline void
take_share (CspReading *reading, CspShare share, guint32 carrier)
{
  if (share.lower > reading->share.lower)
    {
      reading->share.lower = share.lower;
      reading->carrier = carrier;
    }
  reading->share.upper = MAX (reading->share.upper, share.upper);
}

/* Raises @readings and @peak by what @carrier suffers. */
static void
read_carrier (Meter *meter, guint32 carrier, const CspPoint *points, gsize n, const CspMeterGoal *goal,
              CspReading *readings, gdouble *peak)
{
  gfloat strictness = (gfloat) csp_field_strictness (meter->interferers.emission->field, points->server, carrier);

  for (gsize p = 0; p < n; p++)
    {
      meter->places[p] = (guint16) p;
      meter->positions[p] = points[p].at;
    }
  for (const Fineness *fineness = finenesses + (goal->is_precise_below ? 1 : 0); n > 0; fineness++)
    {
      gboolean can_refine = measure (meter, n, *fineness);
      gsize n_open = 0;

      for (gsize i = 0; i < n; i++)
        {
          meter->measured[i].lower *= strictness;
          meter->measured[i].upper *= strictness;
          *peak = MAX (*peak, meter->measured[i].lower);
        }
      for (gsize i = 0; i < n; i++)
        {
          CspReading *reading = &readings[meter->places[i]];

          if (can_refine && is_open (meter->measured[i], reading->share.lower, *peak, goal))
            {
              meter->places[n_open] = meter->places[i];
              meter->positions[n_open++] = meter->positions[i];
            }
          else
            take_share (reading, meter->measured[i], carrier);
        }
      n = n_open;
    }
}

void
csp_meters_read (CspMeters *meters, guint thread, const CspPoint *points, gsize n, const CspMeterGoal *goal,
                 CspReading *readings)
{
  const gint32 *channels = meters->emission->plan->channels;
  const guint32 *first = meters->emission->field->first_carrier + points->server;
  Meter *meter = meter_of (meters, thread);
  CspReading start = { .carrier = first[0] };
  gdouble peak = 0;

  for (guint32 c = first[0]; c < first[1]; c++)
    if (channels[c] == 0)
      take_share (&start, (CspShare){ INFINITY, INFINITY }, c);
  for (gsize p = 0; p < n; p++)
    readings[p] = start;
  meter->interferers.server = points->server;
  for (guint32 c = first[0]; c < first[1] && start.share.lower == 0; c++)
    {
      meter->interferers.channel = channels[c];
      read_carrier (meter, c, points, n, goal, readings, &peak);
    }
}
