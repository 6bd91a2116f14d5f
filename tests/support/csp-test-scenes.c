#include "csp-random.h"
#include "csp-test.h"

CspNetwork *
csp_test_network (const CspXY *sites, guint n)
{
  CspNetwork *network = csp_network_new ("test");

  for (guint i = 0; i < n; i++)
    {
      g_autofree char *id = g_strdup_printf ("%u", i + 1);

      csp_network_add (network, id, sites[i]);
    }
  network->region = csp_region_new_box ((CspBox){ 0, 0, 1000, 1000 });
  return network;
}

CspNetwork *
csp_test_random_network (guint n, guint64 seed)
{
  CspRandom random = csp_random_new (seed, 0);
  g_autofree CspXY *sites = g_new (CspXY, n);

  for (guint i = 0; i < n; i++)
    {
      gdouble x = 1000 * csp_random_unit (&random), y = 1000 * csp_random_unit (&random);

      sites[i] = csp_xy_between ((CspXY){ 400, 600 }, (CspXY){ x, y }, i % 2 == 0 ? 1 : 0.35);
    }
  return csp_test_network (sites, n);
}

CspNetwork *
csp_test_sector_network (guint n_masts, gdouble side_m, guint64 seed)
{
  g_autoptr (CspNetwork) masts = csp_test_random_network (n_masts, seed);
  g_autoptr (CspAntenna) antenna = csp_antenna_new_sector (65, 10, 17);
  CspNetwork *network = csp_network_new ("sectors");
  CspRandom random = csp_random_new (seed, 1);
  gdouble scale = side_m / masts->region->box.x1;

  network->region = csp_region_new_box ((CspBox){ 0, 0, side_m, side_m });
  for (guint m = 0; m < n_masts; m++)
    {
      CspXY at = { masts->transmitters[m].at.x * scale, masts->transmitters[m].at.y * scale };
      gdouble height_m = 25 + csp_random_below (&random, 20), azimuth_deg = csp_random_below (&random, 120);

      for (guint sector = 0; sector < 3; sector++)
        {
          g_autofree char *id = g_strdup_printf ("%u%c", m + 1, 'A' + sector);
          CspTransmitter *transmitter = csp_network_add (network, id, at);

          transmitter->antenna = csp_antenna_ref (antenna);
          transmitter->height_m = height_m;
          transmitter->azimuth_deg = azimuth_deg + 120 * sector;
          transmitter->tilt_deg = 2 + m % 5;
          transmitter->demand = 1 + csp_random_below (&random, 3);
        }
    }
  return network;
}

CspScene *
csp_test_scene (CspNetwork *network, gdouble sir_db, gdouble coverage_percent, CspPointsKind points, gint grid)
{
  g_autoptr (GError) error = NULL;
  CspRadio radio = csp_radio_default ();
  CspRequirement requirement = {
    .sir_db = sir_db, .coverage_percent = coverage_percent, .points = points, .grid = grid
  };
  CspScene *scene = csp_scene_new (network, &radio, &requirement, NULL, &error);

  g_assert_no_error (error);
  return scene;
}

CspChannelSet *
csp_test_channel_range (gint32 lowest, gint32 highest)
{
  g_autofree char *text = g_strdup_printf ("%d-%d", lowest, highest);

  return csp_channel_set_parse (text, NULL);
}

CspPlan *
csp_test_random_plan (guint n_carriers, guint n_channels, guint64 seed)
{
  CspRandom random = csp_random_new (seed, 1);
  CspPlan *plan = csp_plan_new (n_carriers);

  for (guint c = 0; c < n_carriers; c++)
    plan->channels[c] = 1 + (gint32) csp_random_below (&random, n_channels);
  return plan;
}

/* Whether the first @n_placed transmitters leave each other's points covered. */
static gboolean
placed_are_covered (const CspScene *scene, const gdouble *strengths, const gint32 *channels, guint n_placed)
{
  for (gsize p = 0; p < scene->points->first[n_placed]; p++)
    {
      gint32 own = channels[scene->points->points[p].server];
      gdouble sum = 0;

      for (guint t = 0; t < n_placed; t++)
        sum += strengths[p * scene->network->n + t] * scene->leakage[ABS (own - channels[t])];
      if (scene->sigma * sum > CSP_COVERED_LOAD)
        return FALSE;
    }
  return TRUE;
}

static gboolean
can_complete (const CspScene *scene, const gdouble *strengths, gint32 *channels, guint n_placed, gint32 span)
{
  if (n_placed == scene->network->n)
    return TRUE;
  for (channels[n_placed] = 0; channels[n_placed] <= span; channels[n_placed]++)
    if (placed_are_covered (scene, strengths, channels, n_placed + 1)
        && can_complete (scene, strengths, channels, n_placed + 1, span))
      return TRUE;
  return FALSE;
}

gint32
csp_test_brute_force_span (const CspScene *scene)
{
  guint n = scene->network->n;
  g_autofree gdouble *strengths = g_new (gdouble, scene->points->n * n);
  g_autofree gint32 *channels = g_new0 (gint32, n);
  gint32 span = 0;

  for (gsize p = 0; p < scene->points->n; p++)
    csp_field_strengths (scene->field, scene->points->points[p].at, scene->points->points[p].server, strengths + p * n);
  while (!can_complete (scene, strengths, channels, 0, span))
    span++;
  return span;
}
