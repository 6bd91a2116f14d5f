#include "csp-batch-math.h"
#include "csp-diffraction.h"
#include "csp-number.h"
#include "csp-pattern.h"
#include "csp-propagation-private.h"

#define BATCH_MASTS 64

/* Consecutive masts as one point sees them. */
typedef struct
{
  const CspMast *masts;
  guint n;
  gdouble ground2[BATCH_MASTS], loss_db[BATCH_MASTS], bearing_deg[BATCH_MASTS], depression_deg[BATCH_MASTS];
} Batch;

static gint
compare_masts (gconstpointer a, gconstpointer b, gpointer data)
{
  const CspTransmitter *transmitters = data;
  const CspTransmitter *s = &transmitters[((const CspEmitter *) a)->transmitter];
  const CspTransmitter *t = &transmitters[((const CspEmitter *) b)->transmitter];

  if (s->at.x != t->at.x)
    return csp_number_compare (&s->at.x, &t->at.x);
  return s->at.y != t->at.y ? csp_number_compare (&s->at.y, &t->at.y) : csp_number_compare (&s->height_m, &t->height_m);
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
      propagation->has_antennas |= mast.has_antennas;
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
      csp_fail (error, CSP_ERROR_OPTION, _ ("the terrain model needs a file of ground heights"));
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

static void
find_losses (Batch *batch, CspXY at)
{
  gdouble slant2[BATCH_MASTS], log_slant2[BATCH_MASTS], log_ground2[BATCH_MASTS];

  for (guint i = 0; i < batch->n; i++)
    {
      gdouble ground2 = batch->ground2[i] = csp_xy_distance2 (batch->masts[i].at, at);

      log_slant2[i] = slant2[i] = csp_path_loss_slant2 (&batch->masts[i].law, ground2);
      log_ground2[i] = MAX (ground2, CSP_MIN_GROUND2);
    }
  csp_batch_log (log_slant2, batch->n);
  csp_batch_log (log_ground2, batch->n);
  for (guint i = 0; i < batch->n; i++)
    batch->loss_db[i] = csp_path_loss_from_logs_db (&batch->masts[i].law, slant2[i], log_slant2[i], log_ground2[i]);
}

static void
find_angles (Batch *batch, CspXY at, gdouble receiver_m)
{
  gdouble north_m[BATCH_MASTS], away_m[BATCH_MASTS];

  for (guint i = 0; i < batch->n; i++)
    {
      batch->bearing_deg[i] = at.x - batch->masts[i].at.x;
      north_m[i] = at.y - batch->masts[i].at.y;
      batch->depression_deg[i] = batch->masts[i].top_m - receiver_m;
      away_m[i] = sqrt (batch->ground2[i]);
    }
  csp_batch_atan2_deg (batch->bearing_deg, north_m, batch->n);
  csp_batch_atan2_deg (batch->depression_deg, away_m, batch->n);
}

static inline gdouble
gain_dbi (const CspPropagation *propagation, const CspEmitter *emitter, const Batch *batch, guint mast)
{
  if (emitter->antenna == NULL)
    return 0;

  gdouble attenuation_db =
      csp_pattern_horizontal_db (emitter->antenna, batch->bearing_deg[mast] - emitter->azimuth_deg);

  if (!propagation->is_flat)
    attenuation_db += csp_pattern_vertical_db (emitter->antenna, batch->depression_deg[mast] - emitter->tilt_deg);
  return csp_pattern_gain_dbi (emitter->antenna, attenuation_db);
}

void
csp_propagation_receive (const CspPropagation *propagation, CspXY at, gdouble *received_mw)
{
  gdouble receiver_m = ground_m (propagation, at) + propagation->radio->receiver_height_m;
  Batch batch = { 0 };

  for (guint first = 0; first < propagation->n_masts; first += BATCH_MASTS)
    {
      batch.masts = propagation->masts + first;
      batch.n = MIN (propagation->n_masts - first, BATCH_MASTS);
      find_losses (&batch, at);
      if (propagation->has_antennas)
        find_angles (&batch, at, receiver_m);
      for (guint m = 0; propagation->terrain != NULL && m < batch.n; m++)
        batch.loss_db[m] += diffraction_db (propagation, &batch.masts[m], at, receiver_m);
      for (guint m = 0; m < batch.n; m++)
        for (guint i = batch.masts[m].first; i < batch.masts[m].end; i++)
          {
            const CspEmitter *emitter = &propagation->emitters[i];

            received_mw[emitter->transmitter] = csp_level_to_exponent (
                emitter->power_dbm + gain_dbi (propagation, emitter, &batch, m) - batch.loss_db[m]);
          }
    }
  csp_batch_exp (received_mw, propagation->n_emitters);
}

gdouble
csp_propagation_noise_mw (const CspPropagation *propagation)
{
  const CspRadio *radio = propagation->radio;

  return radio->noise ? csp_from_db (csp_thermal_noise_dbm (radio->bandwidth_khz * 1000, radio->noise_figure_db)) : 0;
}
