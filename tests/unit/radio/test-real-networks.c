/* Every heuristic method solves a sectored network and one over real terrain. The plans are confirmed by a plain sum
 * that is written out here from the published formulas, and shares nothing with the product but the ground heights. */
#include "csp-diffraction.h"
#include "csp-gis-raster.h"
#include "csp-random.h"
#include "csp-test-gis.h"

#define SIR_DB 9
#define MHZ 900
#define MOBILE_M 1.5
#define NOISE_MARGIN_DB 3
#define GRID 24
#define MAX_TRANSMITTERS 15
#define STEPS 30000
#define LOCKED_CHANNEL 5
/* Terrain profiles are in single precision, which can also tip a near tie between two servers. */
#define ROUNDING_DB 0.01
#define DEGREES (180 / G_PI)

static gdouble
free_space_db (gdouble km)
{
  return 32.447783 + 20 * log10 (MHZ) + 20 * log10 (km);
}

static gdouble
sectored_hata_dbm (const CspTransmitter *t, CspXY at)
{
  gdouble east = at.x - t->at.x, north = at.y - t->at.y, km = hypot (east, north) / 1000,
          drop_m = t->height_m - MOBILE_M;
  gdouble a = (1.1 * log10 (MHZ) - 0.7) * MOBILE_M - (1.56 * log10 (MHZ) - 0.8);
  gdouble hata_db =
      69.55 + 26.16 * log10 (MHZ) - 13.82 * log10 (t->height_m) - a + (44.9 - 6.55 * log10 (t->height_m)) * log10 (km);
  gdouble horizontal_db = fmin (12 * pow (remainder (atan2 (east, north) * DEGREES - t->azimuth_deg, 360) / 65, 2), 30);
  gdouble vertical_db = fmin (12 * pow ((atan2 (drop_m, km * 1000) * DEGREES - t->tilt_deg) / 10, 2), 30);

  return t->power_dbm + 17 - fmin (horizontal_db + vertical_db, 30)
         - fmax (hata_db, free_space_db (hypot (km, drop_m / 1000)));
}

static gdouble
edge_v (gdouble x, gdouble z, gdouble km, gdouble ht, gdouble hr)
{
  return (z - (ht * (km - x) + hr * x) / km) * sqrt (0.002 * km / (299.8 / MHZ * x * (km - x)));
}

static gdouble
terrain_dbm (const CspRaster *terrain, const CspTransmitter *t, CspXY at)
{
  CspBox box = terrain->box;
  gdouble km = sqrt (csp_xy_distance2 (t->at, at)) / 1000;
  gdouble ht = csp_terrain_height_m (terrain, t->at) + t->height_m, hr = csp_terrain_height_m (terrain, at) + MOBILE_M;
  gint n = (gint) hypot ((at.x - t->at.x) / (box.x1 - box.x0) * terrain->columns,
                         (at.y - t->at.y) / (box.y1 - box.y0) * terrain->rows);
  gdouble st = -INFINITY, sr = -INFINITY, v = -INFINITY;

  for (gint i = 1; i <= n; i++)
    {
      gdouble x = km * i / (n + 1);
      gdouble z =
          csp_terrain_height_m (terrain, csp_xy_between (t->at, at, x / km)) + 500 * x * (km - x) / (6371.0 * 4 / 3);

      st = fmax (st, (z - ht) / x);
      sr = fmax (sr, (z - hr) / (km - x));
      v = fmax (v, edge_v (x, z, km, ht, hr));
    }
  if (st > (hr - ht) / km)
    {
      gdouble xb = (hr - ht + sr * km) / (st + sr);

      v = edge_v (xb, ht + st * xb, km, ht, hr);
    }

  gdouble j = v > -0.78 ? 6.9 + 20 * log10 (sqrt (pow (v - 0.1, 2) + 1) + v - 0.1) : 0;
  return t->power_dbm - free_space_db (hypot (km, (t->height_m - MOBILE_M) / 1000)) - j
         - (1 - exp (-j / 6)) * (10 + 0.02 * km);
}

/* Of the worst carrier of @server, from what each transmitter delivers. */
static gdouble
ratio_db (const CspScene *scene, const CspPlan *plan, const gdouble *dbm, gdouble noise_dbm, guint server)
{
  const guint32 *owner = scene->carriers->owner;
  gdouble worst_db = INFINITY;

  for (guint own = scene->carriers->first[server]; own < scene->carriers->first[server + 1]; own++)
    {
      gdouble sum_mw = pow (10, noise_dbm / 10);

      for (guint other = 0; other < plan->n; other++)
        {
          gint apart = ABS (plan->channels[own] - plan->channels[other]);

          if (owner[other] != server)
            sum_mw += pow (10, (dbm[owner[other]] - (apart > 0 ? 15 * (1 + log2 (apart)) : 0)) / 10);
        }
      worst_db = fmin (worst_db, dbm[server] - 10 * log10 (sum_mw));
    }
  return worst_db;
}

/* The ratio of the strongest transmitter at @at; NAN if noise alone leaves less than the margin. */
static gdouble
plain_sir_db (const CspScene *scene, const CspPlan *plan, CspXY at)
{
  const CspNetwork *network = scene->network;
  const CspRaster *terrain = csp_field_radio (scene->field)->terrain;
  gdouble noise_dbm = -173.975 + 10 * log10 (200e3) + 7, dbm[MAX_TRANSMITTERS] = { 0 };
  guint server = 0;

  for (guint t = 0; t < network->n; t++)
    {
      dbm[t] = terrain != NULL ? terrain_dbm (terrain, &network->transmitters[t], at)
                               : sectored_hata_dbm (&network->transmitters[t], at);
      server = dbm[t] > dbm[server] ? t : server;
    }

  gdouble sir_db = ratio_db (scene, plan, dbm, noise_dbm, server);
  for (guint t = 0; terrain != NULL && t < network->n; t++)
    if (dbm[t] > dbm[server] - ROUNDING_DB)
      sir_db = fmax (sir_db, ratio_db (scene, plan, dbm, noise_dbm, t));
  return dbm[server] - noise_dbm >= SIR_DB + NOISE_MARGIN_DB ? sir_db : NAN;
}

/* Checks @plan on a grid of @side × @side points, and returns how many are out of reach. */
static guint
confirm (const CspScene *scene, const CspPlan *plan, guint side)
{
  CspBox box = scene->region->box;
  guint out_of_reach = 0;

  for (guint row = 0; row < side; row++)
    for (guint column = 0; column < side; column++)
      {
        CspXY at = { box.x0 + (column + 0.5) * (box.x1 - box.x0) / side,
                     box.y0 + (row + 0.5) * (box.y1 - box.y0) / side };
        gdouble sir_db = plain_sir_db (scene, plan, at);

        if (isnan (sir_db))
          out_of_reach++;
        else
          g_assert_cmpfloat (sir_db, >=, SIR_DB - ROUNDING_DB);
      }
  for (guint t = 0; t < scene->network->n; t++)
    {
      const CspTransmitter *transmitter = &scene->network->transmitters[t];
      const gint32 *channels = &plan->channels[scene->carriers->first[t]];

      g_assert_true (transmitter->locked == NULL || channels[0] == transmitter->locked->channels[0]);
      g_assert_true (transmitter->demand == 1 || ABS (channels[0] - channels[1]) >= 2);
    }
  return out_of_reach;
}

static CspScene *
noisy_scene (CspNetwork *network, CspRaster *terrain, CspPointsKind points)
{
  CspRadio radio = csp_radio_default ();
  CspRequirement requirement = csp_requirement_default ();

  radio.loss = terrain != NULL ? CSP_LOSS_TERRAIN : CSP_LOSS_HATA_CITY;
  radio.terrain = terrain;
  radio.noise = TRUE;
  radio.noise_margin_db = NOISE_MARGIN_DB;
  requirement.points = points;
  requirement.grid = GRID;
  return csp_scene_new (network, &radio, &requirement, NULL, NULL);
}

/* Five sites some 5 km apart, each with three sectors of two carriers. */
static CspNetwork *
sectored_network (void)
{
  const CspXY sites[] = { { 0, 0 }, { 5200, 400 }, { 2300, 4500 }, { 7900, 5100 }, { 4800, 9000 } };
  CspNetwork *network = csp_network_new ("sectors");

  for (guint i = 0; i < 3 * G_N_ELEMENTS (sites); i++)
    {
      guint site = i / 3;
      g_autofree char *id = g_strdup_printf ("%u%c", site, 'A' + i % 3);
      CspTransmitter *transmitter = csp_network_add (network, id, sites[site]);

      transmitter->antenna = csp_antenna_new_sector (65, 10, 17);
      transmitter->azimuth_deg = 120 * (i % 3) + 20 * site;
      transmitter->tilt_deg = 3;
      transmitter->height_m = 30 + 5 * site;
      transmitter->power_dbm = 33;
      transmitter->demand = 2;
      if (i % 7 == 0)
        transmitter->locked = csp_test_channel_range (LOCKED_CHANNEL + (gint32) i, LOCKED_CHANNEL + (gint32) i);
    }
  return network;
}

static CspPlan *
solve (CspScene *scene, const CspMethod *method)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  CspRequest request = { .method = method, .steps = STEPS, .seed = 1, .workers.threads = 1 };
  g_autoptr (GError) error = NULL;
  g_autoptr (CspResult) result = csp_solve (problem, &request, &error);

  g_assert_no_error (error);
  g_test_message ("%s: span %d", method->name, result->best.evaluation->span);
  g_assert_true (result->best.evaluation->meets);
  return csp_plan_ref (result->best.plan);
}

static void
test_sectors (gconstpointer method)
{
  g_autoptr (CspNetwork) network = sectored_network ();
  g_autoptr (CspScene) scene = noisy_scene (network, NULL, CSP_POINTS_GRID);
  g_autoptr (CspPlan) plan = solve (scene, method);

  g_assert_cmpuint (confirm (scene, plan, GRID), ==, scene->points->out_of_reach->len);
}

/* A certified plan holds on a far finer grid than the one that it was made on. */
static void
test_whole_area (gconstpointer method)
{
  g_autoptr (CspNetwork) network = sectored_network ();
  g_autoptr (CspScene) scene = noisy_scene (network, NULL, CSP_POINTS_AUTO);
  g_autoptr (CspPlan) plan = solve (scene, method);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, NULL);

  g_assert_true (evaluation->certified);
  g_assert_cmpfloat (evaluation->worst_sir_db, >=, SIR_DB);
  confirm (scene, plan, 4 * GRID);
}

static void
test_terrain (gconstpointer method)
{
  g_autofree char *path = csp_test_shared_path ("data/terrain/N44W072.hgt");
  CspRandom random = csp_random_new (1, 0);
  CspXY places[12];

  if (path == NULL)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    places[i] = (CspXY){ -71.45 + 0.25 * csp_random_unit (&random), 44.2 + 0.18 * csp_random_unit (&random) };

  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, G_N_ELEMENTS (places));
  g_autoptr (CspRaster) terrain = csp_gis_read_terrain (path, network, NULL);
  g_assert_nonnull (terrain);

  g_autoptr (CspScene) scene = noisy_scene (network, terrain, CSP_POINTS_GRID);
  g_autoptr (CspPlan) plan = solve (scene, method);

  g_assert_cmpuint (scene->points->out_of_reach->len, >, 0);
  g_assert_cmpuint (confirm (scene, plan, GRID), ==, scene->points->out_of_reach->len);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    {
      g_autofree char *sectors = g_strconcat ("/real-networks/sectors/", (*method)->name, NULL);
      g_autofree char *area = g_strconcat ("/real-networks/whole-area/", (*method)->name, NULL);
      g_autofree char *terrain = g_strconcat ("/real-networks/terrain/", (*method)->name, NULL);

      /* The exact method is no heuristic, and may end without a plan. */
      if (g_str_equal ((*method)->name, "exact"))
        continue;
      g_test_add_data_func (sectors, *method, test_sectors);
      g_test_add_data_func (area, *method, test_whole_area);
      g_test_add_data_func (terrain, *method, test_terrain);
    }
  return g_test_run ();
}
