/* A plain judge of plans over terrain: a separate path from every transmitter to each of some random points. It knows
 * neither antennas nor a second carrier. */
#pragma once

#include "csp-number.h"
#include "csp-path-account.h"
#include "csp-plan.h"
#include "csp-shadowing.h"

typedef struct
{
  guint points, within_reach, covered;
} CspTestTally;

static inline void
csp_test_judge_point (const CspNetwork *network, const CspRadio *radio, const CspGround *ground, const CspPlan *plan,
                      gdouble sir_db, CspXY at, CspTestTally *tally)
{
  g_autofree gdouble *interfering_dbm = g_new (gdouble, network->n);
  gdouble noise_dbm = radio->noise ? -173.975 + csp_to_db (1000 * radio->bandwidth_khz) + radio->noise_figure_db
                                         + csp_shadowing_noise_margin_db (radio)
                                   : -INFINITY;
  gdouble wanted_dbm = -INFINITY, unwanted_mw = csp_from_db (noise_dbm);
  guint server = 0;

  for (guint t = 0; t < network->n; t++)
    {
      const CspTransmitter *site = &network->transmitters[t];
      g_autoptr (CspPathAccount) path = csp_path_account_trace (radio, ground, site->at, site->height_m, at);

      interfering_dbm[t] = site->power_dbm - path->loss_db + csp_shadowing_interference_margin_db (radio);
      if (site->power_dbm - path->median_db > wanted_dbm)
        {
          wanted_dbm = site->power_dbm - path->median_db;
          server = t;
        }
    }
  for (guint t = 0; t < network->n; t++)
    if (t != server)
      unwanted_mw += csp_from_db (interfering_dbm[t])
                     * csp_radio_leakage (radio, (guint) ABS (plan->channels[t] - plan->channels[server]));

  gboolean is_within_reach = wanted_dbm >= noise_dbm + sir_db + radio->noise_margin_db;
  tally->points++;
  tally->within_reach += is_within_reach;
  tally->covered += is_within_reach && wanted_dbm >= csp_to_db (unwanted_mw) + sir_db;
}

static inline CspTestTally
csp_test_sum_over_paths (const CspNetwork *network, const CspRadio *radio, const CspPlan *plan, gdouble sir_db,
                         guint n_points)
{
  g_autoptr (CspGround) ground = csp_radio_uses_terrain (radio) ? csp_ground_new (radio) : NULL;
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  CspBox box = network->region->box;
  CspTestTally tally = { 0 };

  while (tally.points < n_points)
    {
      CspXY at;

      at.x = g_rand_double_range (random, box.x0, box.x1);
      at.y = g_rand_double_range (random, box.y0, box.y1);
      if (csp_region_contains (network->region, at))
        csp_test_judge_point (network, radio, ground, plan, sir_db, at, &tally);
    }
  return tally;
}
