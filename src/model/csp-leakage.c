#include "csp-leakage.h"

#include "csp-number.h"

/* Up to here leakage can decide a tie with the threshold, so its table repeats the formula to the last bit. */
#define NEAR_SEPARATIONS 256

/* 3GPP TS 45.005, section 6.3. */
static const gdouble gsm_db[] = { 9, -9, -41, -49 };

/* ITU-R BS.412, table 3: steady interference, with a deviation of 75 kHz. */
static const gdouble fm_mono_db[] = { 36, 31, 24, 16, 12, 9.5, 8, 7, 6, 4.5, 2, -2, -7, -11.5, -15, -17.5, -20 };
static const gdouble fm_stereo_db[] = { 45, 51, 51, 45, 33, 24.5, 18, 11, 7, 4.5, 2, -2, -7, -11.5, -15, -17.5, -20 };

static const CspLeakagePreset presets[] = {
  [CSP_LEAKAGE_GSM] = { 200, 200, G_N_ELEMENTS (gsm_db), gsm_db },
  [CSP_LEAKAGE_FM_MONO] = { 100, 25, G_N_ELEMENTS (fm_mono_db), fm_mono_db },
  [CSP_LEAKAGE_FM_STEREO] = { 100, 25, G_N_ELEMENTS (fm_stereo_db), fm_stereo_db },
};

/* A spacing that was worked out from frequencies in MHz may be off by this share of a step. */
#define STEP_TOLERANCE 1e-6

const CspLeakagePreset *
csp_leakage_preset (CspLeakageKind kind)
{
  return kind < G_N_ELEMENTS (presets) && presets[kind].n_ratios > 0 ? &presets[kind] : NULL;
}

gdouble
csp_leakage_required_sir_db (CspLeakageKind before, CspLeakageKind after, gdouble sir_db)
{
  const CspLeakagePreset *preset = csp_leakage_preset (after);

  return preset != NULL && after != before ? preset->ratios_db[0] : sir_db;
}

/* Linear in decibels between the preset's offsets. Solvers and proofs rely on no channel leaking more than the wanted
 * one, so a ratio above the co-channel one counts as that. */
static gdouble
preset_leakage (const CspLeakagePreset *preset, gdouble offset_khz)
{
  gdouble steps = offset_khz / preset->step_khz;

  if (steps > preset->n_ratios - 1 + STEP_TOLERANCE)
    return 0;

  guint below = MIN ((guint) steps, preset->n_ratios - 2);
  const gdouble *ratios_db = preset->ratios_db;
  gdouble ratio_db = ratios_db[below] + (steps - below) * (ratios_db[below + 1] - ratios_db[below]);
  return csp_from_db (MIN (ratio_db - ratios_db[0], 0));
}

gdouble
csp_radio_leakage (const CspRadio *radio, guint separation)
{
  const CspLeakagePreset *preset = csp_leakage_preset (radio->leakage);

  if (separation == 0)
    return 1;
  if (preset != NULL)
    return preset_leakage (
        preset, separation * (radio->channel_spacing_khz > 0 ? radio->channel_spacing_khz : preset->spacing_khz));
  if (radio->leakage == CSP_LEAKAGE_TABLE)
    return separation <= radio->n_rejections ? csp_from_db (-radio->rejection_db[separation - 1]) : 0;
  return csp_from_db (-radio->alpha_db * (1 + log2 (separation)));
}

/* A slope is a power of the separation, so multiplying the separation by a factor scales it by a constant. */
void
csp_radio_tabulate_leakage (const CspRadio *radio, guint n, gdouble *leakage)
{
  for (guint separation = 0; separation < n; separation++)
    {
      guint factor = separation % 2 == 0 ? 2 : separation % 3 == 0 ? 3 : separation % 5 == 0 ? 5 : 1;

      if (radio->leakage == CSP_LEAKAGE_SLOPE && separation > NEAR_SEPARATIONS && factor > 1)
        leakage[separation] = leakage[separation / factor] * (leakage[factor] / leakage[1]);
      else
        leakage[separation] = csp_radio_leakage (radio, separation);
    }
}
