#include "csp-radio.h"

#include "csp-number.h"

static const CspChoice losses[] = {
  { "power-law", N_ ("Inverse power law") },
  { "free-space", N_ ("Free space") },
  { "hata", N_ ("Okumura-Hata, small or medium city") },
  { "hata-large-city", N_ ("Okumura-Hata, large city") },
  { "hata-suburban", N_ ("Okumura-Hata, suburban") },
  { "hata-open", N_ ("Okumura-Hata, open country") },
  { "cost231", N_ ("COST-231 Hata") },
  { "cost231-metropolis", N_ ("COST-231 Hata, metropolis") },
  { "uma-los", N_ ("3GPP urban macro, line of sight") },
  { "uma", N_ ("3GPP urban macro") },
  { "rma-los", N_ ("3GPP rural macro, line of sight") },
  { "rma", N_ ("3GPP rural macro") },
  { "terrain", N_ ("Terrain diffraction") },
  { "p1812", N_ ("ITU-R P.1812") },
  { 0 },
};

static const CspChoice polarizations[] = {
  { "vertical", N_ ("Vertical") },
  { "horizontal", N_ ("Horizontal") },
  { 0 },
};

static const CspChoice leakages[] = {
  { "slope", N_ ("Slope per octave") }, { "gsm", N_ ("GSM") },         { "fm-mono", N_ ("FM mono") },
  { "fm-stereo", N_ ("FM stereo") },    { "table", N_ ("Own table") }, { 0 },
};

#define FIELD(member) G_STRUCT_OFFSET (CspRadio, member)

const CspOption csp_radio_options[] = {
  { "model", N_ ("Path loss"), N_ ("The propagation model"), CSP_OPTION_CHOICE, FIELD (loss), .choices = losses },
  { "gamma", N_ ("Path-loss exponent"), N_ ("Signals fall with distance to this power"), CSP_OPTION_REAL, FIELD (gamma),
    .initial = 4, .min = 1, .max = 10 },
  { "leakage", N_ ("Leakage"), N_ ("How interference falls with channel separation"), CSP_OPTION_CHOICE,
    FIELD (leakage), .choices = leakages },
  { "alpha", N_ ("Leakage slope (dB)"), N_ ("Attenuation for each octave of channel separation, in dB"),
    CSP_OPTION_REAL, FIELD (alpha_db), .initial = 15, .min = 1, .max = 1000 },
  { "cosite", N_ ("Co-site separation"), N_ ("Least separation between the carriers of one transmitter"),
    CSP_OPTION_INTEGER, FIELD (cosite_separation), .initial = 2, .min = 1, .max = 1000 },
  { "mast-separation", N_ ("Mast separation"),
    N_ ("Least separation between the carriers of different transmitters on one spot, such as a mast’s sectors"),
    CSP_OPTION_INTEGER, FIELD (mast_separation), .max = 1000 },
  { "control-margin", N_ ("Control carrier margin (dB)"),
    N_ ("The first carrier of each transmitter needs this much more than the required ratio, in dB"), CSP_OPTION_REAL,
    FIELD (control_margin_db), .max = 30 },
  { "frequency", N_ ("Frequency (MHz)"), N_ ("Frequency for path loss, and of channel 1, in MHz"), CSP_OPTION_REAL,
    FIELD (frequency_mhz), .initial = 900, .min = 1, .max = 100000 },
  { "channel-spacing", N_ ("Channel spacing (kHz)"),
    N_ ("Distance between channels, in kHz; 0 shows numbers only, and a leakage preset then takes its own"),
    CSP_OPTION_REAL, FIELD (channel_spacing_khz), .max = 1e6 },
  { "receiver-height", N_ ("Receiver height (m)"), N_ ("Height of receivers above the ground, in metres"),
    CSP_OPTION_REAL, FIELD (receiver_height_m), .initial = 1.5, .min = 0.1, .max = 1000 },
  { "noise", N_ ("Thermal noise"), N_ ("Adds thermal noise to the interference"), CSP_OPTION_SWITCH, FIELD (noise),
    .initial = FALSE },
  { "bandwidth", N_ ("Bandwidth (kHz)"), N_ ("Noise bandwidth of receivers, in kHz"), CSP_OPTION_REAL,
    FIELD (bandwidth_khz), .initial = 200, .min = 0.001, .max = 1e6 },
  { "noise-figure", N_ ("Noise figure (dB)"), N_ ("Noise figure of receivers, in dB"), CSP_OPTION_REAL,
    FIELD (noise_figure_db), .initial = 7, .max = 60 },
  { "noise-margin", N_ ("Noise margin (dB)"),
    N_ ("Points with less than this to spare over noise alone count as out of reach, in dB"), CSP_OPTION_REAL,
    FIELD (noise_margin_db), .initial = 3, .max = 30 },
  { "location-percent", N_ ("Locations (%)"),
    N_ ("A point is covered if this share of the places around it are, despite shadowing"), CSP_OPTION_REAL,
    FIELD (location_percent), .initial = 50, .min = 50, .max = 99.9 },
  { "shadowing", N_ ("Shadowing (dB)"), N_ ("Standard deviation of signals from place to place, in dB"),
    CSP_OPTION_REAL, FIELD (shadowing_db), .initial = 5.5, .max = 20 },
  { "time-percent", N_ ("Time (%)"),
    N_ ("P.1812 takes interference at the level that it exceeds for this share of the time"), CSP_OPTION_REAL,
    FIELD (time_percent), .initial = 50, .min = 1, .max = 50 },
  { "polarization", N_ ("Polarization"), N_ ("The polarization of all antennas, for P.1812"), CSP_OPTION_CHOICE,
    FIELD (polarization), .choices = polarizations },
  { "delta-n", N_ ("Refractivity lapse ΔN"),
    N_ ("How far refractivity falls through the lowest kilometre of air, in N-units, for P.1812"), CSP_OPTION_REAL,
    FIELD (delta_n), .initial = 45, .min = 1, .max = 104 },
  { "n0", N_ ("Surface refractivity N₀"), N_ ("Refractivity at sea level, in N-units, for P.1812"), CSP_OPTION_REAL,
    FIELD (n0), .initial = 325, .min = 200, .max = 500 },
  { 0 },
};

CspRadio
csp_radio_default (void)
{
  CspRadio radio = { 0 };

  csp_options_reset (csp_radio_options, &radio);
  return radio;
}

CspRadio
csp_radio_copy (const CspRadio *radio)
{
  csp_raster_ref (radio->terrain);
  csp_raster_ref (radio->land_cover);
  csp_clutter_table_ref (radio->clutter_table);
  return *radio;
}

void
csp_radio_clear (CspRadio *radio)
{
  g_clear_pointer (&radio->terrain, csp_raster_unref);
  g_clear_pointer (&radio->land_cover, csp_raster_unref);
  g_clear_pointer (&radio->clutter_table, csp_clutter_table_unref);
}

gboolean
csp_radio_uses_terrain (const CspRadio *radio)
{
  return radio->loss == CSP_LOSS_TERRAIN || radio->loss == CSP_LOSS_P1812;
}

gboolean
csp_radio_has_time_percent (const CspRadio *radio)
{
  return radio->loss == CSP_LOSS_P1812 && radio->time_percent < 50;
}

gboolean
csp_radio_check_clutter (const CspRadio *radio, GError **error)
{
  g_autoptr (CspClutterTable) table =
      radio->land_cover != NULL ? csp_clutter_table_for (radio->land_cover, radio->clutter_table, error) : NULL;

  return radio->land_cover == NULL || table != NULL;
}

gboolean
csp_radio_uses_option (const CspRadio *radio, const char *name)
{
  gboolean is_physical = radio->loss != CSP_LOSS_POWER_LAW, is_p1812 = radio->loss == CSP_LOSS_P1812;
  const struct
  {
    const char *name;
    gboolean is_used;
  } conditions[] = {
    { "gamma", !is_physical },
    { "frequency", is_physical || radio->channel_spacing_khz > 0 },
    { "receiver-height", is_physical },
    { "alpha", radio->leakage == CSP_LEAKAGE_SLOPE },
    { "bandwidth", radio->noise },
    { "noise-figure", radio->noise },
    { "noise-margin", radio->noise },
    { "shadowing", radio->location_percent > 50 },
    { "time-percent", is_p1812 },
    { "polarization", is_p1812 },
    { "delta-n", is_p1812 },
    { "n0", is_p1812 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (conditions); i++)
    if (g_str_equal (conditions[i].name, name))
      return conditions[i].is_used;
  return TRUE;
}

gboolean
csp_radio_parse_rejections (CspRadio *radio, const char *text, GError **error)
{
  g_auto (GStrv) words = g_strsplit (text, ",", CSP_MAX_REJECTIONS);
  gdouble values[CSP_MAX_REJECTIONS] = { 0 };
  guint n = 0;

  while (words[n] != NULL && csp_number_parse (words[n], &values[n]) && values[n] >= (n > 0 ? values[n - 1] : 0))
    n++;
  if (n == 0 || words[n] != NULL)
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("“%s” is not a list of up to %d rejections in dB that never fall, such as 18,50,58"), text,
                     CSP_MAX_REJECTIONS);
  memcpy (radio->rejection_db, values, sizeof values);
  radio->n_rejections = n;
  radio->leakage = CSP_LEAKAGE_TABLE;
  return TRUE;
}

gdouble
csp_radio_channel_mhz (const CspRadio *radio, gint32 channel)
{
  return radio->channel_spacing_khz > 0 ? radio->frequency_mhz + (channel - 1) * radio->channel_spacing_khz / 1000
                                        : NAN;
}
