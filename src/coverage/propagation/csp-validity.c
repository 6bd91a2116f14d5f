/* Where a network lies outside the range for which its model was published. */
#include "csp-propagation.h"
#include "csp-raster-overlay.h"
#include "csp-xy-hash.h"

typedef struct
{
  gdouble low, high;
} Range;

typedef struct
{
  Range mhz, base_m, mobile_m, distance_m;
} Validity;

static Validity
validity_of (CspLossKind kind)
{
  const Range any = { 0, INFINITY };

  switch (kind)
    {
    case CSP_LOSS_HATA_CITY:
    case CSP_LOSS_HATA_LARGE_CITY:
    case CSP_LOSS_HATA_SUBURBAN:
    case CSP_LOSS_HATA_OPEN:
      return (Validity){ { 150, 1500 }, { 30, 200 }, { 1, 10 }, { 1000, 20000 } };
    case CSP_LOSS_COST231:
    case CSP_LOSS_COST231_METROPOLIS:
      return (Validity){ { 1500, 2000 }, { 30, 200 }, { 1, 10 }, { 1000, 20000 } };
    case CSP_LOSS_UMA_LOS:
    case CSP_LOSS_UMA_NLOS:
      return (Validity){ { 500, 100000 }, { 25, 25 }, { 1.5, 13 }, { 10, 5000 } };
    case CSP_LOSS_RMA_LOS:
      return (Validity){ { 500, 30000 }, { 10, 150 }, { 1, 10 }, { 10, 10000 } };
    case CSP_LOSS_RMA_NLOS:
      return (Validity){ { 500, 30000 }, { 10, 150 }, { 1, 10 }, { 10, 5000 } };
    case CSP_LOSS_TERRAIN:
      return (Validity){ { 30, 6000 }, any, any, { 250, 3e6 } };
    case CSP_LOSS_POWER_LAW:
    case CSP_LOSS_FREE_SPACE:
    default:
      return (Validity){ any, any, any, any };
    }
}

static gboolean
is_within (Range range, gdouble value)
{
  return value >= range.low && value <= range.high;
}

#define warn(warnings, ...) g_ptr_array_add (warnings, g_strdup_printf (__VA_ARGS__))

static void
check_masts (GPtrArray *warnings, const CspNetwork *network, Range valid)
{
  const CspTransmitter *first = NULL;
  guint n = 0;

  for (guint i = 0; i < network->n; i++)
    if (!is_within (valid, network->transmitters[i].height_m) && n++ == 0)
      first = &network->transmitters[i];
  if (first == NULL)
    return;
  if (valid.low == valid.high)
    warn (warnings,
          ngettext ("The model is made for antennas %g m high, but %u is not: “%s”, at %g m.",
                    "The model is made for antennas %g m high, but %u are not, such as “%s” at %g m.", n),
          valid.low, n, first->id, first->height_m);
  else
    warn (warnings,
          ngettext ("The model is valid for antennas %g to %g m high, but %u is not: “%s”, at %g m.",
                    "The model is valid for antennas %g to %g m high, but %u are not, such as “%s” at %g m.", n),
          valid.low, valid.high, n, first->id, first->height_m);
}

static guint
count_sites (const CspNetwork *network)
{
  g_autoptr (GHashTable) positions = g_hash_table_new (csp_xy_hash, csp_xy_equal);

  for (guint i = 0; i < network->n; i++)
    g_hash_table_add (positions, &network->transmitters[i].at);
  return g_hash_table_size (positions);
}

/* Some points are always too near, so only the typical cell is judged: a disc with a site's share of the region. */
static void
check_distances (GPtrArray *warnings, const CspNetwork *network, const CspRegion *region, Range valid)
{
  gdouble radius_m = sqrt (csp_region_area (region) / count_sites (network) / G_PI);
  gdouble across_m = hypot (region->box.x1 - region->box.x0, region->box.y1 - region->box.y0);

  if (radius_m < valid.low)
    warn (warnings, _ ("The model is valid from %g m, but a typical cell reaches only %.3g m."), valid.low, radius_m);
  if (across_m > valid.high)
    warn (warnings,
          _ ("The model is valid up to %g km, but the region is %.0f km across, so distant signals are extrapolated."),
          valid.high / 1000, across_m / 1000);
}

static void
check_terrain (GPtrArray *warnings, const CspNetwork *network, const CspRegion *region, const CspRaster *terrain)
{
  /* Polders and the noise of a survey lie less deep. */
  const gfloat deep_m = -10;
  const gdouble rounding = 1e-6;
  gdouble area = csp_region_area (region), known = csp_raster_area_from (terrain, region, -INFINITY) / area;
  gdouble deep = known - csp_raster_area_from (terrain, region, deep_m) / area;
  guint sites = 0;

  for (guint i = 0; i < network->n; i++)
    sites += isnan (csp_raster_value_at (terrain, network->transmitters[i].at)) != 0;
  if (terrain->note != NULL)
    warn (warnings, "%s", terrain->note);
  if (deep > rounding)
    warn (warnings,
          _ ("About %.0f%% of the region lies more than %g m below sea level. If that is the sea floor, "
             "set it to 0 in the terrain, since receivers are placed on it."),
          MAX (100 * deep, 1), -deep_m);
  if (sites > 0)
    warn (warnings,
          ngettext ("The terrain has no height for %u transmitter.", "The terrain has no height for %u transmitters.",
                    sites),
          sites);
  if (known < 1 - rounding)
    warn (warnings, _ ("The terrain has no heights for about %.0f%% of the region."), MAX (100 * (1 - known), 1));
}

static void
check_settings (GPtrArray *warnings, const CspRadio *radio, const Validity *valid)
{
  const Range large_city_gap_mhz = { 200, 400 };

  if (!is_within (valid->mhz, radio->frequency_mhz))
    warn (warnings, _ ("The model is valid from %g to %g MHz, but the frequency is %g MHz."), valid->mhz.low,
          valid->mhz.high, radio->frequency_mhz);
  if (radio->loss == CSP_LOSS_HATA_LARGE_CITY && radio->frequency_mhz > large_city_gap_mhz.low
      && radio->frequency_mhz < large_city_gap_mhz.high)
    warn (warnings, _ ("The model for large cities is not defined between %g and %g MHz."), large_city_gap_mhz.low,
          large_city_gap_mhz.high);
  if (!is_within (valid->mobile_m, radio->receiver_height_m))
    warn (warnings, _ ("The model is valid for receivers %g to %g m high, but they are at %g m."), valid->mobile_m.low,
          valid->mobile_m.high, radio->receiver_height_m);
  if (radio->terrain != NULL && radio->loss != CSP_LOSS_TERRAIN)
    warn (warnings, "%s", _ ("Ground heights are given, but only the terrain model uses them."));
  if (radio->noise && radio->noise_margin_db == 0 && radio->loss != CSP_LOSS_POWER_LAW)
    warn (warnings, "%s",
          _ ("With a noise margin of 0, points at the edge of reach tolerate almost no interference, which can widen "
             "the span; 3 dB is usual."));
  if (radio->noise && radio->loss == CSP_LOSS_POWER_LAW)
    warn (warnings, "%s",
          _ ("The power law loses nothing over the first metre, so it overstates signals against noise."));
}

GStrv
csp_propagation_list_warnings (const CspNetwork *network, const CspRadio *radio)
{
  GPtrArray *warnings = g_ptr_array_new ();
  Validity valid = validity_of (radio->loss);

  check_settings (warnings, radio, &valid);
  if (network->n > 0 && radio->loss != CSP_LOSS_POWER_LAW)
    {
      g_autoptr (CspRegion) region = csp_network_dup_region (network);

      check_masts (warnings, network, valid.base_m);
      check_distances (warnings, network, region, valid.distance_m);
      if (radio->loss == CSP_LOSS_TERRAIN && radio->terrain != NULL)
        check_terrain (warnings, network, region, radio->terrain);
    }
  g_ptr_array_add (warnings, NULL);
  return (GStrv) g_ptr_array_free (warnings, FALSE);
}
