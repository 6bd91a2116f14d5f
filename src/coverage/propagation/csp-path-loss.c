/* The coefficients are those of the sources named above each function. */
#include "csp-path-loss.h"

#include "csp-number.h"

#define LIGHT_M_PER_S 299792458.0
#define LIGHT_3GPP_M_PER_S 3e8
#define BOLTZMANN_J_PER_K 1.380649e-23
#define NOISE_TEMPERATURE_K 290

/* Site lists hold masts of height 0, whose logarithm the empirical laws cannot take. */
#define MIN_HEIGHT_M 1.0
#define MIN_EFFECTIVE_HEIGHT_M 0.1

#define RMA_BUILDING_M 5.0
#define RMA_STREET_M 20.0

static const CspLossLine no_line = { -INFINITY, 0 };

/* The line @loss_db + @per_decade_db · lg (d / @distance_m). */
static CspLossLine
line_through (gdouble distance_m, gdouble loss_db, gdouble per_decade_db)
{
  return (CspLossLine){ loss_db - per_decade_db * log10 (distance_m), per_decade_db / (2 * G_LN10) };
}

/* ITU-R P.525. */
static CspLossLine
free_space (gdouble mhz)
{
  return line_through (1, 20 * log10 (4 * G_PI * mhz * 1e6 / LIGHT_M_PER_S), 20);
}

/* Hata's gain for the height of the mobile. It leaves 200 to 400 MHz open in large cities; we switch halfway. */
static gdouble
hata_mobile_gain_db (gboolean large_city, gdouble mhz, gdouble mobile_m)
{
  if (!large_city)
    return (1.1 * log10 (mhz) - 0.7) * mobile_m - (1.56 * log10 (mhz) - 0.8);
  if (mhz < 300)
    return 8.29 * pow (log10 (1.54 * mobile_m), 2) - 1.1;
  return 3.2 * pow (log10 (11.75 * mobile_m), 2) - 4.97;
}

/* Okumura-Hata and COST-231, as in GSM 03.30, annex B. */
static CspLossLine
hata (CspLossKind kind, gdouble mhz, gdouble base_m, gdouble mobile_m)
{
  gdouble lg_f = log10 (mhz);
  gboolean cost231 = kind == CSP_LOSS_COST231 || kind == CSP_LOSS_COST231_METROPOLIS;
  gdouble at_1km_db = cost231 ? 46.3 + 33.9 * lg_f : 69.55 + 26.16 * lg_f;

  at_1km_db -= 13.82 * log10 (base_m) + hata_mobile_gain_db (kind == CSP_LOSS_HATA_LARGE_CITY, mhz, mobile_m);
  if (kind == CSP_LOSS_HATA_SUBURBAN)
    at_1km_db -= 2 * pow (log10 (mhz / 28), 2) + 5.4;
  else if (kind == CSP_LOSS_HATA_OPEN)
    at_1km_db -= 4.78 * lg_f * lg_f - 18.33 * lg_f + 40.94;
  else if (kind == CSP_LOSS_COST231_METROPOLIS)
    at_1km_db += 3;
  return line_through (1000, at_1km_db, 44.9 - 6.55 * log10 (base_m));
}

/* 3GPP TR 38.901, table 7.4.1-1, urban macro, with an environment 1 m high. */
static void
set_urban_macro (CspPathLoss *law, gboolean shadowed, gdouble ghz, gdouble base_m, gdouble mobile_m)
{
  gdouble breakpoint_m = 4 * MAX (base_m - 1, MIN_EFFECTIVE_HEIGHT_M) * MAX (mobile_m - 1, MIN_EFFECTIVE_HEIGHT_M) * ghz
                         * 1e9 / LIGHT_3GPP_M_PER_S;

  law->breakpoint2 = breakpoint_m * breakpoint_m + law->drop2;
  law->near = line_through (1, 28 + 20 * log10 (ghz), 22);
  law->far = line_through (1, 28 + 20 * log10 (ghz) - 9 * log10 (law->breakpoint2), 40);
  if (shadowed)
    law->shadowed = line_through (1, 13.54 + 20 * log10 (ghz) - 0.6 * (mobile_m - 1.5), 39.08);
}

/* The same table, rural macro. It compares the breakpoint with the ground distance, which leaves a step of some
 * thousandths of a decibel; the slant distance closes that. */
static void
set_rural_macro (CspPathLoss *law, gboolean shadowed, gdouble ghz, gdouble base_m, gdouble mobile_m)
{
  gdouble breakpoint_m = 2 * G_PI * base_m * mobile_m * ghz * 1e9 / LIGHT_3GPP_M_PER_S;
  gdouble buildings = pow (RMA_BUILDING_M, 1.72);

  law->breakpoint2 = breakpoint_m * breakpoint_m;
  law->near = line_through (1, 20 * log10 (40 * G_PI * ghz / 3) - 0.044 * buildings, 20 + 0.03 * buildings);
  law->near_per_m_db = 0.002 * log10 (RMA_BUILDING_M);
  law->far = line_through (
      breakpoint_m, csp_loss_line_at (law->near, log (law->breakpoint2)) + law->near_per_m_db * breakpoint_m, 40);
  if (shadowed)
    law->shadowed = line_through (1000,
                                  161.04 - 7.1 * log10 (RMA_STREET_M) + 7.5 * log10 (RMA_BUILDING_M)
                                      - (24.37 - 3.7 * pow (RMA_BUILDING_M / base_m, 2)) * log10 (base_m)
                                      + 20 * log10 (ghz) - 3.2 * pow (log10 (11.75 * mobile_m), 2) + 4.97,
                                  43.42 - 3.1 * log10 (base_m));
}

CspPathLoss
csp_path_loss_for (const CspRadio *radio, gdouble height_m)
{
  gdouble mhz = radio->frequency_mhz, base_m = MAX (height_m, MIN_HEIGHT_M), mobile_m = radio->receiver_height_m;
  CspPathLoss law = { .drop2 = pow (height_m - mobile_m, 2),
                      .breakpoint2 = INFINITY,
                      .near = free_space (mhz),
                      .shadowed = no_line,
                      .ground = no_line };

  switch (radio->loss)
    {
    case CSP_LOSS_POWER_LAW:
      law.near = no_line;
      law.ground = line_through (1, 0, 10 * radio->gamma);
      break;
    case CSP_LOSS_HATA_CITY:
    case CSP_LOSS_HATA_LARGE_CITY:
    case CSP_LOSS_HATA_SUBURBAN:
    case CSP_LOSS_HATA_OPEN:
    case CSP_LOSS_COST231:
    case CSP_LOSS_COST231_METROPOLIS:
      law.ground = hata (radio->loss, mhz, base_m, mobile_m);

      break;
    case CSP_LOSS_UMA_LOS:
    case CSP_LOSS_UMA_NLOS:
      set_urban_macro (&law, radio->loss == CSP_LOSS_UMA_NLOS, mhz / 1000, base_m, mobile_m);
      break;
    case CSP_LOSS_RMA_LOS:
    case CSP_LOSS_RMA_NLOS:
      set_rural_macro (&law, radio->loss == CSP_LOSS_RMA_NLOS, mhz / 1000, base_m, mobile_m);
      break;
    case CSP_LOSS_FREE_SPACE:
    case CSP_LOSS_TERRAIN:
    default:
      break;
    }
  return law;
}

gdouble
csp_path_loss_db (const CspPathLoss *law, gdouble ground2)
{
  gdouble slant2 = csp_path_loss_slant2 (law, ground2);

  return csp_path_loss_from_logs_db (law, slant2, log (slant2), log (MAX (ground2, CSP_MIN_GROUND2)));
}

gdouble
csp_thermal_noise_dbm (gdouble bandwidth_hz, gdouble noise_figure_db)
{
  return csp_to_db (BOLTZMANN_J_PER_K * NOISE_TEMPERATURE_K * bandwidth_hz * 1000) + noise_figure_db;
}
