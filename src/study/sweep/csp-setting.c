#include "csp-setting.h"

#include "csp-random.h"

#define VILLAGE_STREAM 1
#define LEAST_VILLAGE_SHARE 0.25

static gdouble
draw_share (CspRandom *random)
{
  return LEAST_VILLAGE_SHARE + (1 - LEAST_VILLAGE_SHARE) * csp_random_unit (random);
}

GArray *
csp_landscape_list_towns (const CspLandscape *landscape, gdouble height, gdouble width)
{
  GArray *towns = g_array_new (FALSE, FALSE, sizeof (CspTown));
  CspTown main_town = { { CSP_DEFAULT_SIDE / 2, CSP_DEFAULT_SIDE / 2 }, height, width };

  if (landscape->towns != NULL && landscape->towns->len > 0)
    {
      main_town.at = g_array_index (landscape->towns, CspTown, 0).at;
      g_array_append_vals (towns, &g_array_index (landscape->towns, CspTown, 1), landscape->towns->len - 1);
    }
  return g_array_prepend_val (towns, main_town);
}

static GArray *
place_towns (const CspValues *setting, const CspLandscape *landscape, gint seed, gdouble stretch)
{
  GArray *towns =
      csp_landscape_list_towns (landscape, setting->of[CSP_VARIABLE_HEIGHT], setting->of[CSP_VARIABLE_WIDTH]);
  CspRandom random = csp_random_new (seed, VILLAGE_STREAM);

  for (guint v = 0; v < setting->of[CSP_VARIABLE_VILLAGES]; v++)
    {
      CspTown village = g_array_index (towns, CspTown, 0);

      village.at.x = CSP_DEFAULT_SIDE * csp_random_unit (&random);
      village.at.y = CSP_DEFAULT_SIDE * csp_random_unit (&random);
      village.height *= draw_share (&random);
      village.width *= draw_share (&random);
      g_array_append_val (towns, village);
    }
  for (guint t = 0; t < towns->len; t++)
    {
      CspXY *at = &g_array_index (towns, CspTown, t).at;

      *at = (CspXY){ at->x * stretch, at->y / stretch };
    }
  return towns;
}

CspGenerator
csp_setting_get_generator (const CspValues *setting, gint seed)
{
  const gdouble *of = setting->of;

  return (CspGenerator){
    .pattern = (CspPattern) of[CSP_VARIABLE_PATTERN],
    .transmitters = (gint) of[CSP_VARIABLE_TRANSMITTERS],
    .least_spacing = of[CSP_VARIABLE_EVENNESS] * CSP_DEFAULT_SIDE / sqrt (of[CSP_VARIABLE_TRANSMITTERS]),
    .seed = seed,
  };
}

CspScene *
csp_setting_make_scene (const CspValues *setting, const CspLandscape *landscape, gint seed, GCancellable *cancellable,
                        GError **error)
{
  const gdouble *of = setting->of;
  gdouble stretch = sqrt (of[CSP_VARIABLE_ASPECT]);
  g_autoptr (CspRegion) region =
      csp_region_new_box ((CspBox){ 0, 0, CSP_DEFAULT_SIDE * stretch, CSP_DEFAULT_SIDE / stretch });
  g_autoptr (GArray) towns = place_towns (setting, landscape, seed, stretch);
  const CspDensity density = { region, 1, NULL, &g_array_index (towns, CspTown, 0), towns->len };
  const CspGenerator generator = csp_setting_get_generator (setting, seed);
  const CspRequirement requirement = {
    .sir_db = of[CSP_VARIABLE_SIR],
    .coverage_percent = of[CSP_VARIABLE_COVERAGE],
    .points = (CspPointsKind) of[CSP_VARIABLE_POINTS],
    .grid = landscape->grid,
  };
  g_autoptr (CspNetwork) network = csp_generate (&generator, &density, cancellable, error);
  g_auto (CspRadio) radio = csp_radio_default ();

  if (network == NULL)
    return NULL;
  radio.alpha_db = of[CSP_VARIABLE_ALPHA];
  radio.gamma = of[CSP_VARIABLE_GAMMA];
  return csp_scene_new (network, &radio, &requirement, &(CspWorkers){ 1, cancellable }, error);
}
