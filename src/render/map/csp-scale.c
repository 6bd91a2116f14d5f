#include "csp-scale.h"

#include "csp-number.h"

#define SIR_RANGE_BELOW_DB 10
#define SIR_RANGE_ABOVE_DB 40
#define DIFFERENCE_RANGE_DB 20
#define WEAKEST_DBM (-120)
#define STRONGEST_DBM (-30)
#define DBUV_PER_M_AT_0_DBM_1_MHZ 77.2 /* for an isotropic antenna */
#define COVERED_COST_ROOM 0.4          /* for the one colour of covered points in the legend */

/* Two plans side by side share one scale. */
static CspScale
channel_scale (const CspMap *map)
{
  const CspPlan *other = map->other_plan != NULL ? map->other_plan : map->plan;
  gdouble low = MIN (csp_plan_lowest (map->plan), csp_plan_lowest (other)) - 0.5;
  gdouble high = MAX (csp_plan_highest (map->plan), csp_plan_highest (other)) + 0.5;

  return (CspScale){ low, low, high, CSP_RAMP_CHANNELS, CSP_RAMP_CHANNELS };
}

gdouble
csp_scale_field_strength_db (const CspMap *map)
{
  return DBUV_PER_M_AT_0_DBM_1_MHZ + 20 * log10 (csp_field_radio (map->field)->frequency_mhz);
}

static CspScale
level_scale (gdouble offset_db)
{
  return (CspScale){ WEAKEST_DBM + offset_db, WEAKEST_DBM + offset_db, STRONGEST_DBM + offset_db, CSP_RAMP_LEVEL,
                     CSP_RAMP_LEVEL };
}

CspScale
csp_scale_of_map (const CspMap *map)
{
  gdouble required = map->required_sir_db;

  switch (map->shading)
    {
    case CSP_SHADING_SIR:
      return (CspScale){ required - SIR_RANGE_BELOW_DB, required, required + SIR_RANGE_ABOVE_DB, CSP_RAMP_UNCOVERED,
                         CSP_RAMP_COVERED };
    case CSP_SHADING_COST:
      return (CspScale){ -COVERED_COST_ROOM, 0, 1, CSP_RAMP_NEUTRAL, CSP_RAMP_COST };
    case CSP_SHADING_DIFFERENCE:
      return (CspScale){ -DIFFERENCE_RANGE_DB, 0, DIFFERENCE_RANGE_DB, CSP_RAMP_LOSS, CSP_RAMP_GAIN };
    case CSP_SHADING_CHANNELS:
      return channel_scale (map);
    case CSP_SHADING_LEVEL:
      return level_scale (0);
    case CSP_SHADING_FIELD_STRENGTH:
      return level_scale (csp_scale_field_strength_db (map));
    case CSP_SHADING_SERVER:
      return (CspScale){ 0, 0, 1, CSP_RAMP_HUES, CSP_RAMP_HUES };
    default:
      return (CspScale){ 0, 0, 1, CSP_RAMP_DENSITY, CSP_RAMP_DENSITY };
    }
}

CspColour
csp_scale_colour (const CspScale *scale, gdouble value, const CspTheme *theme)
{
  if (value < scale->pivot && scale->low < scale->pivot)
    return csp_palette_ramp (scale->below, (value - scale->low) / (scale->pivot - scale->low), theme);
  return csp_palette_ramp (scale->above, (value - scale->pivot) / (scale->high - scale->pivot), theme);
}

gdouble
csp_scale_cost (gdouble missing_share, gdouble required_sir_db)
{
  return missing_share < 0 ? 0 : pow (missing_share * csp_from_db (required_sir_db), 2);
}

const char *
csp_shading_label (CspShading shading)
{
  static const char *const labels[] = {
    [CSP_SHADING_NONE] = N_ ("Transmitters"),
    [CSP_SHADING_SIR] = N_ ("Signal-to-interference ratio (dB)"),
    [CSP_SHADING_COST] = N_ ("Cost of a point"),
    [CSP_SHADING_CHANNELS] = N_ ("Channel of the server"),
    [CSP_SHADING_DIFFERENCE] = N_ ("Difference in SIR (dB)"),
    [CSP_SHADING_DENSITY] = N_ ("Density, in percent of the highest"),
    [CSP_SHADING_SERVER] = N_ ("Best server"),
    [CSP_SHADING_LEVEL] = N_ ("Level of the best server (dBm)"),
    [CSP_SHADING_FIELD_STRENGTH] = N_ ("Field strength of the best server (dBµV/m)"),
  };

  return _ (labels[shading]);
}
