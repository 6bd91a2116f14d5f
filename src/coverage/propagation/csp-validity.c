/* Where a network lies outside the range for which its model was published. */
#include "csp-propagation.h"
#include "csp-raster-overlay.h"
#include "csp-xy-hash.h"

static gboolean
is_within (CspRange range, gdouble value)
{
  return range.high == 0 || (value >= range.low && value <= range.high);
}

#define warn(warnings, ...) g_ptr_array_add (warnings, g_strdup_printf (__VA_ARGS__))

static void
check_masts (GPtrArray *warnings, const CspNetwork *network, CspRange valid)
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

/* Some points are always too near, so only the typical cell is judged: a disc with a site's share of the region, or
 * that share of a corridor. */
static void
check_distances (GPtrArray *warnings, const CspNetwork *network, const CspRegion *region, CspRange valid)
{
  gdouble share_m2 = csp_region_area (region) / count_sites (network);
  gdouble radius_m = MAX (sqrt (share_m2 / G_PI), region->corridor_m > 0 ? share_m2 / region->corridor_m / 2 : 0);
  gdouble across_m = hypot (region->box.x1 - region->box.x0, region->box.y1 - region->box.y0);

  if (radius_m < valid.low)
    warn (warnings, _ ("The model is valid from %g m, but a typical cell reaches only %.3g m."), valid.low, radius_m);
  if (valid.high > 0 && across_m > valid.high)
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
check_settings (GPtrArray *warnings, const CspRadio *radio, const CspLossModel *model)
{
  const CspValidity *valid = &model->valid;
  const char *own = model->own_warning != NULL ? model->own_warning (radio) : NULL;

  if (!is_within (valid->mhz, radio->frequency_mhz))
    warn (warnings, _ ("The model is valid from %g to %g MHz, but the frequency is %g MHz."), valid->mhz.low,
          valid->mhz.high, radio->frequency_mhz);
  if (!is_within (valid->receiver_m, radio->receiver_height_m))
    warn (warnings, _ ("The model is valid for receivers %g to %g m high, but they are at %g m."),
          valid->receiver_m.low, valid->receiver_m.high, radio->receiver_height_m);
  if (radio->terrain != NULL && model->law != NULL)
    warn (warnings, "%s", _ ("Ground heights are given, but only the terrain model uses them."));
  if (radio->noise && radio->noise_margin_db == 0 && !model->is_flat)
    warn (warnings, "%s",
          _ ("With a noise margin of 0, points at the edge of reach tolerate almost no interference, which can widen "
             "the span; 3 dB is usual."));
  if (own != NULL)
    warn (warnings, "%s", own);
}

GStrv
csp_propagation_list_warnings (const CspNetwork *network, const CspRadio *radio)
{
  GPtrArray *warnings = g_ptr_array_new ();
  const CspLossModel *model = csp_loss_model_of (radio->loss);

  check_settings (warnings, radio, model);
  if (network->n > 0 && !model->is_flat)
    {
      g_autoptr (CspRegion) region = csp_network_dup_region (network);

      check_masts (warnings, network, model->valid.mast_m);
      check_distances (warnings, network, region, model->valid.distance_m);
      if (model->law == NULL && radio->terrain != NULL)
        check_terrain (warnings, network, region, radio->terrain);
    }
  g_ptr_array_add (warnings, NULL);
  return (GStrv) g_ptr_array_free (warnings, FALSE);
}
