#include "csp-diffraction.h"
#include "csp-number.h"
#include "csp-pattern.h"
#include "csp-propagation-private.h"

static gint
compare_reals (gdouble a, gdouble b)
{
  return (a > b) - (a < b);
}

static gint
compare_masts (gconstpointer a, gconstpointer b, gpointer data)
{
  const CspTransmitter *transmitters = data;
  const CspTransmitter *s = &transmitters[((const CspEmitter *) a)->transmitter];
  const CspTransmitter *t = &transmitters[((const CspEmitter *) b)->transmitter];

  if (s->at.x != t->at.x)
    return compare_reals (s->at.x, t->at.x);
  return s->at.y != t->at.y ? compare_reals (s->at.y, t->at.y) : compare_reals (s->height_m, t->height_m);
}

static gdouble
ground_m (const CspPropagation *propagation, CspXY at)
{
  return propagation->terrain != NULL ? csp_terrain_height_m (propagation->terrain, at) : 0;
}

static void
group_by_mast (CspPropagation *propagation, CspTransmitter *transmitters)
{
  CspEmitter *emitters = propagation->emitters;
  GArray *masts = g_array_new (FALSE, FALSE, sizeof (CspMast));

  g_qsort_with_data (emitters, (gint) propagation->n_emitters, sizeof (CspEmitter), compare_masts, transmitters);
  for (guint i = 0; i < propagation->n_emitters;)
    {
      const CspTransmitter *site = &transmitters[emitters[i].transmitter];
      CspMast mast = { .at = site->at,
                       .top_m = ground_m (propagation, site->at) + site->height_m,
                       .law = csp_path_loss_for (propagation->radio, site->height_m),
                       .first = i };

      for (; i < propagation->n_emitters && compare_masts (&emitters[mast.first], &emitters[i], transmitters) == 0; i++)
        mast.has_antennas |= emitters[i].antenna != NULL;
      mast.end = i;
      g_array_append_val (masts, mast);
    }
  propagation->n_masts = masts->len;
  propagation->masts = (gpointer) g_array_free (masts, FALSE);
}

CspPropagation *
csp_propagation_new (const CspNetwork *network, const CspRadio *radio, GError **error)
{
  if (radio->loss == CSP_LOSS_TERRAIN && radio->terrain == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("The terrain model needs a file of ground heights"));
      return NULL;
    }

  CspPropagation *propagation = g_new (CspPropagation, 1);

  *propagation = (CspPropagation){ .radio = radio,
                                   .terrain = radio->loss == CSP_LOSS_TERRAIN ? radio->terrain : NULL,
                                   .is_flat = radio->loss == CSP_LOSS_POWER_LAW,
                                   .n_emitters = network->n,
                                   .emitters = g_new (CspEmitter, network->n) };
  for (guint i = 0; i < network->n; i++)
    {
      const CspTransmitter *transmitter = &network->transmitters[i];

      propagation->emitters[i] = (CspEmitter){ i, transmitter->power_dbm, remainder (transmitter->azimuth_deg, 360),
                                               remainder (transmitter->tilt_deg, 360), transmitter->antenna };
    }
  group_by_mast (propagation, network->transmitters);
  return propagation;
}

void
csp_propagation_free (CspPropagation *propagation)
{
  g_free (propagation->masts);
  g_free (propagation->emitters);
  g_free (propagation);
}

static gdouble
diffraction_db (const CspPropagation *propagation, const CspMast *mast, CspXY at, gdouble receiver_m)
{
  CspPath path = { sqrt (csp_xy_distance2 (mast->at, at)), mast->top_m, receiver_m, propagation->radio->frequency_mhz,
                   CSP_STANDARD_K_FACTOR };

  return csp_terrain_diffraction_db (propagation->terrain, mast->at, at, &path);
}

static inline gdouble
gain_dbi (const CspPropagation *propagation, const CspEmitter *emitter, gdouble bearing_deg, gdouble depression_deg)
{
  if (emitter->antenna == NULL)
    return 0;

  gdouble attenuation_db = csp_pattern_horizontal_db (emitter->antenna, bearing_deg - emitter->azimuth_deg);

  if (!propagation->is_flat)
    attenuation_db += csp_pattern_vertical_db (emitter->antenna, depression_deg - emitter->tilt_deg);
  return csp_pattern_gain_dbi (emitter->antenna, attenuation_db);
}

void
csp_propagation_receive (const CspPropagation *propagation, CspXY at, gdouble *received_mw)
{
  gdouble receiver_m = ground_m (propagation, at) + propagation->radio->receiver_height_m;

  for (const CspMast *mast = propagation->masts; mast < propagation->masts + propagation->n_masts; mast++)
    {
      gdouble ground2 = csp_xy_distance2 (mast->at, at);
      gdouble loss_db = csp_path_loss_db (&mast->law, ground2);
      gdouble bearing_deg = 0, depression_deg = 0;

      if (propagation->terrain != NULL)
        loss_db += diffraction_db (propagation, mast, at, receiver_m);
      if (mast->has_antennas)
        {
          bearing_deg = atan2 (at.x - mast->at.x, at.y - mast->at.y) * CSP_DEGREES_PER_RADIAN;
          depression_deg = atan2 (mast->top_m - receiver_m, sqrt (ground2)) * CSP_DEGREES_PER_RADIAN;
        }
      for (guint i = mast->first; i < mast->end; i++)
        {
          const CspEmitter *emitter = &propagation->emitters[i];
          gdouble level_dbm =
              emitter->power_dbm + gain_dbi (propagation, emitter, bearing_deg, depression_deg) - loss_db;

          received_mw[emitter->transmitter] = csp_level_to_linear (level_dbm);
        }
    }
}

gdouble
csp_propagation_noise_mw (const CspPropagation *propagation)
{
  const CspRadio *radio = propagation->radio;

  return radio->noise ? csp_from_db (csp_thermal_noise_dbm (radio->bandwidth_khz * 1000, radio->noise_figure_db)) : 0;
}
