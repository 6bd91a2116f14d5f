/* A plain judge of a plan's area, at random points of a box. It shares no formula with the product, and knows the power
 * law, Hata for a small city, parabolic sectors, both kinds of leakage, noise and foreign transmitters. */
#pragma once

#include "csp-test.h"

#define AREA_JUDGE_TRANSMITTERS 128

typedef struct
{
  gdouble coverage_percent, error_percent, within_reach_percent; /* the error is one standard error */
  gdouble worst_sir_db;
  guint uncovered;
  guint cell_points[AREA_JUDGE_TRANSMITTERS], cell_uncovered[AREA_JUDGE_TRANSMITTERS];
} AreaVerdict;

typedef struct
{
  guint server;
  gdouble sir_db, snr_db;
} Reception;

static inline gdouble
plain_loss_db (const CspRadio *radio, gdouble height_m, gdouble ground_m)
{
  gdouble lg_f = log10 (radio->frequency_mhz), lg_h = log10 (height_m), mobile_m = radio->receiver_height_m;

  if (radio->loss == CSP_LOSS_POWER_LAW)
    return 10 * radio->gamma * log10 (ground_m);
  return MAX (69.55 + 26.16 * lg_f - 13.82 * lg_h - (1.1 * lg_f - 0.7) * mobile_m + 1.56 * lg_f - 0.8
                  + (44.9 - 6.55 * lg_h) * log10 (ground_m / 1000),
              20 * log10 (4 * G_PI * radio->frequency_mhz / 299.792458 * hypot (ground_m, height_m - mobile_m)));
}

static inline gdouble
plain_level_mw (const CspRadio *radio, const CspTransmitter *transmitter, CspXY at)
{
  const CspAntenna *antenna = transmitter->antenna;
  gdouble east = at.x - transmitter->at.x, north = at.y - transmitter->at.y, ground_m = hypot (east, north);
  gdouble dbm = transmitter->power_dbm - plain_loss_db (radio, transmitter->height_m, ground_m);

  if (antenna != NULL)
    {
      gdouble turn = remainder (atan2 (east, north) * 180 / G_PI - transmitter->azimuth_deg, 360);
      gdouble dip =
          atan2 (transmitter->height_m - radio->receiver_height_m, ground_m) * 180 / G_PI - transmitter->tilt_deg;
      gdouble off_db = 12 * pow (turn / antenna->horizontal_width_deg, 2);

      if (radio->loss != CSP_LOSS_POWER_LAW)
        off_db += 12 * pow (dip / antenna->vertical_width_deg, 2);
      dbm += antenna->gain_dbi - MIN (off_db, 30);
    }
  return exp (dbm * G_LN10 / 10);
}

static inline gdouble
plain_leakage (const CspRadio *radio, gint separation)
{
  static const gdouble gsm[] = { 1, 1.5848931924611134e-2, 1e-5, 1.5848931924611134e-6 };

  if (radio->leakage == CSP_LEAKAGE_GSM)
    return separation < 4 ? gsm[separation] : 0;
  return separation == 0 ? 1 : exp (-radio->alpha_db * (1 + log2 (separation)) * G_LN10 / 10);
}

/* With @of_foreign, the foreign transmitters serve. A carrier on channel 0 is silent. */
static inline Reception
plain_reception (const CspScene *scene, const CspPlan *plan, CspXY at, gboolean of_foreign)
{
  const CspRadio *radio = csp_field_radio (scene->field);
  const CspNetwork *network = scene->network;
  const guint32 *owner = scene->carriers->owner;
  gdouble mw[AREA_JUDGE_TRANSMITTERS] = { 0 }, signal_mw = 0, worst_mw = 0;
  gdouble noise_mw = radio->noise ? 4.0039e-15 * radio->bandwidth_khz * pow (10, radio->noise_figure_db / 10) : 0;
  guint server = 0;

  g_assert_cmpuint (network->n, <=, AREA_JUDGE_TRANSMITTERS);
  for (guint t = 0; t < network->n; t++)
    {
      mw[t] = plain_level_mw (radio, &network->transmitters[t], at);
      if (network->transmitters[t].foreign == of_foreign && mw[t] > signal_mw * (1 + 1e-12))
        signal_mw = mw[server = t];
    }
  for (guint own = scene->carriers->first[server]; own < scene->carriers->first[server + 1]; own++)
    {
      gdouble sum_mw = noise_mw;

      for (guint c = 0; c < plan->n; c++)
        if (owner[c] != server && plan->channels[c] != 0)
          sum_mw += mw[owner[c]] * plain_leakage (radio, ABS (plan->channels[c] - plan->channels[own]));
      worst_mw = MAX (worst_mw, sum_mw);
    }
  return (Reception){ server, 10 * log10 (signal_mw / worst_mw), 10 * log10 (signal_mw / noise_mw) };
}

static inline CspXY
random_spot (GRand *random, CspBox box)
{
  return (CspXY){ g_rand_double_range (random, box.x0, box.x1), g_rand_double_range (random, box.y0, box.y1) };
}

static inline AreaVerdict
judge_area (const CspScene *scene, const CspPlan *plan, guint n_points)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (n_points);
  gdouble sir_db = scene->requirement.sir_db, n_reached = 0;
  AreaVerdict verdict = { .worst_sir_db = INFINITY };

  for (guint i = 0; i < n_points; i++)
    {
      Reception reception = plain_reception (scene, plan, random_spot (random, scene->region->box), FALSE);

      if (reception.snr_db < sir_db + csp_field_radio (scene->field)->noise_margin_db)
        continue;
      n_reached++;
      verdict.cell_points[reception.server]++;
      verdict.cell_uncovered[reception.server] += reception.sir_db < sir_db;
      verdict.uncovered += reception.sir_db < sir_db;
      verdict.worst_sir_db = MIN (verdict.worst_sir_db, reception.sir_db);
    }

  gdouble lost = verdict.uncovered / n_reached;
  verdict.coverage_percent = 100 * (1 - lost);
  verdict.error_percent = 100 * sqrt (lost * (1 - lost) / n_reached);
  verdict.within_reach_percent = 100 * n_reached / n_points;
  return verdict;
}
