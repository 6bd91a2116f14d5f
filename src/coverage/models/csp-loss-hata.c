/* Okumura-Hata and COST-231 Hata, as in GSM 03.30, annex B. They never lose less than free space. */
#include "csp-loss-model.h"

/* Hata gives no term for large cities between these frequencies. We switch from one to the other halfway. */
#define GAP_FROM_MHZ 200
#define GAP_TO_MHZ 400

static gdouble
mobile_gain_db (gboolean is_large_city, gdouble mhz, gdouble mobile_m)
{
  if (!is_large_city)
    return (1.1 * log10 (mhz) - 0.7) * mobile_m - (1.56 * log10 (mhz) - 0.8);
  if (mhz < (GAP_FROM_MHZ + GAP_TO_MHZ) / 2.0)
    return 8.29 * pow (log10 (1.54 * mobile_m), 2) - 1.1;
  return 3.2 * pow (log10 (11.75 * mobile_m), 2) - 4.97;
}

static CspPathLoss
law (const CspRadio *radio, gdouble mast_height_m)
{
  CspLossKind kind = radio->loss;
  gdouble mhz = radio->frequency_mhz, lg_f = log10 (mhz), lg_h = log10 (MAX (mast_height_m, CSP_LEAST_MAST_M));
  gboolean is_cost231 = kind == CSP_LOSS_COST231 || kind == CSP_LOSS_COST231_METROPOLIS;
  gdouble at_1km_db = is_cost231 ? 46.3 + 33.9 * lg_f : 69.55 + 26.16 * lg_f;

  at_1km_db -= 13.82 * lg_h + mobile_gain_db (kind == CSP_LOSS_HATA_LARGE_CITY, mhz, radio->receiver_height_m);
  if (kind == CSP_LOSS_HATA_SUBURBAN)
    at_1km_db -= 2 * pow (log10 (mhz / 28), 2) + 5.4;
  else if (kind == CSP_LOSS_HATA_OPEN)
    at_1km_db -= 4.78 * lg_f * lg_f - 18.33 * lg_f + 40.94;
  else if (kind == CSP_LOSS_COST231_METROPOLIS)
    at_1km_db += 3;
  return (CspPathLoss){ 2,
                        { csp_loss_line_of_free_space (mhz, mast_height_m - radio->receiver_height_m),
                          csp_loss_line_by_ground (1000, at_1km_db, 44.9 - 6.55 * lg_h) } };
}

static const char *
own_warning (const CspRadio *radio)
{
  gboolean is_in_gap = radio->frequency_mhz > GAP_FROM_MHZ && radio->frequency_mhz < GAP_TO_MHZ;

  return radio->loss == CSP_LOSS_HATA_LARGE_CITY && is_in_gap
             ? _ ("The model for large cities is not defined between 200 and 400 MHz.")
             : NULL;
}

const CspLossModel csp_loss_hata = {
  .law = law,
  .valid = { .mhz = { 150, 1500 }, .mast_m = { 30, 200 }, .receiver_m = { 1, 10 }, .distance_m = { 1000, 20000 } },
  .own_warning = own_warning,
};

const CspLossModel csp_loss_cost231 = {
  .law = law,
  .valid = { .mhz = { 1500, 2000 }, .mast_m = { 30, 200 }, .receiver_m = { 1, 10 }, .distance_m = { 1000, 20000 } },
};
