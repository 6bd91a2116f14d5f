/* The urban and rural macro cells of 3GPP TR 38.901, table 7.4.1-1. In line of sight, one line holds up to a
 * breakpoint and a steeper one beyond. Out of sight, a third holds wherever it is the larger. */
#include "csp-loss-model.h"

#define LIGHT_M_PER_S 3e8
#define LEAST_EFFECTIVE_HEIGHT_M 0.1
#define RURAL_BUILDING_M 5.0
#define RURAL_STREET_M 20.0

static CspPathLoss
join_at_breakpoint (CspLossLine near, gdouble breakpoint2, gdouble drop_m)
{
  CspLossLine far =
      csp_loss_line_by_slant (sqrt (breakpoint2), csp_loss_line_db (&near, breakpoint2, log (breakpoint2)), 40, drop_m);

  near.to2 = far.from2 = breakpoint2;
  return (CspPathLoss){ 2, { near, far } };
}

/* With an environment 1 m high. */
static CspPathLoss
urban_law (const CspRadio *radio, gdouble mast_height_m)
{
  gdouble ghz = radio->frequency_mhz / 1000, mobile_m = radio->receiver_height_m, drop_m = mast_height_m - mobile_m;
  gdouble breakpoint_m = 4 * MAX (mast_height_m - 1, LEAST_EFFECTIVE_HEIGHT_M)
                         * MAX (mobile_m - 1, LEAST_EFFECTIVE_HEIGHT_M) * ghz * 1e9 / LIGHT_M_PER_S;
  CspPathLoss law = join_at_breakpoint (csp_loss_line_by_slant (1, 28 + 20 * log10 (ghz), 22, drop_m),
                                        breakpoint_m * breakpoint_m + drop_m * drop_m, drop_m);

  if (radio->loss == CSP_LOSS_UMA_NLOS)
    law.lines[law.n_lines++] =
        csp_loss_line_by_slant (1, 13.54 + 20 * log10 (ghz) - 0.6 * (mobile_m - 1.5), 39.08, drop_m);
  return law;
}

/* The table compares the breakpoint with the ground distance, which leaves a step of some thousandths of a decibel.
 * The slant distance closes that. */
static CspPathLoss
rural_law (const CspRadio *radio, gdouble mast_height_m)
{
  gdouble ghz = radio->frequency_mhz / 1000, mobile_m = radio->receiver_height_m, drop_m = mast_height_m - mobile_m;
  gdouble base_m = MAX (mast_height_m, CSP_LEAST_MAST_M), buildings = pow (RURAL_BUILDING_M, 1.72);
  gdouble breakpoint_m = 2 * G_PI * base_m * mobile_m * ghz * 1e9 / LIGHT_M_PER_S;
  CspLossLine near =
      csp_loss_line_by_slant (1, 20 * log10 (40 * G_PI * ghz / 3) - 0.044 * buildings, 20 + 0.03 * buildings, drop_m);

  near.per_m_db = 0.002 * log10 (RURAL_BUILDING_M);

  CspPathLoss law = join_at_breakpoint (near, breakpoint_m * breakpoint_m, drop_m);
  gdouble at_1km_db = 161.04 - 7.1 * log10 (RURAL_STREET_M) + 7.5 * log10 (RURAL_BUILDING_M)
                      - (24.37 - 3.7 * pow (RURAL_BUILDING_M / base_m, 2)) * log10 (base_m) + 20 * log10 (ghz)
                      - 3.2 * pow (log10 (11.75 * mobile_m), 2) + 4.97;
  if (radio->loss == CSP_LOSS_RMA_NLOS)
    law.lines[law.n_lines++] = csp_loss_line_by_slant (1000, at_1km_db, 43.42 - 3.1 * log10 (base_m), drop_m);
  return law;
}

const CspLossModel csp_loss_uma = {
  .law = urban_law,
  .valid = { .mhz = { 500, 100000 }, .mast_m = { 25, 25 }, .receiver_m = { 1.5, 13 }, .distance_m = { 10, 5000 } },
};

const CspLossModel csp_loss_rma_los = {
  .law = rural_law,
  .valid = { .mhz = { 500, 30000 }, .mast_m = { 10, 150 }, .receiver_m = { 1, 10 }, .distance_m = { 10, 10000 } },
};

const CspLossModel csp_loss_rma_nlos = {
  .law = rural_law,
  .valid = { .mhz = { 500, 30000 }, .mast_m = { 10, 150 }, .receiver_m = { 1, 10 }, .distance_m = { 10, 5000 } },
};
