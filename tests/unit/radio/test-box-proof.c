/* The area certificate against dense samples of the plain path. */
#include "csp-field-private.h"
#include "csp-lane-levels.h"
#include "csp-lead.h"
#include "csp-number.h"
#include "csp-random.h"
#include "csp-test.h"

#define SIDE_M 6000.0
#define SAMPLES_PER_SIDE 100

static CspAntenna *
random_antenna (CspRandom *random, guint kind)
{
  if (kind == 0)
    return NULL;
  if (kind == 1)
    return csp_antenna_new_sector (65, csp_random_below (random, 2) ? 10 : 65, 17);

  CspAntenna *antenna = csp_antenna_new_table ("rough", 12);
  for (guint i = 0; i < CSP_ANTENNA_ANGLES; i++)
    {
      antenna->horizontal_db[i] = 12 * (1 - cos (i * G_PI / 180)) + csp_random_unit (random);
      antenna->vertical_db[i] = 10 * fabs (sin (i * G_PI / 60));
    }
  return antenna;
}

/* Sites with one omnidirectional antenna or three others, some at unequal heights, in a region with a hole. */
static CspNetwork *
random_network (CspRandom *random, guint n_sites)
{
  const CspXY corners[] = { { 0, 0 },       { SIDE_M, 500 }, { 5000, SIDE_M }, { 0, 5000 },
                            { 2000, 2000 }, { 3000, 2000 },  { 2500, 3500 } };
  const CspRing rings[] = { { 0, 4, FALSE }, { 4, 3, TRUE } };
  CspNetwork *network = csp_network_new ("test");

  network->region = csp_region_new (corners, rings, G_N_ELEMENTS (rings));
  for (guint site = 0; site < n_sites; site++)
    {
      CspXY at = { SIDE_M * csp_random_unit (random), SIDE_M * csp_random_unit (random) };
      g_autoptr (CspAntenna) antenna = random_antenna (random, site % 3);

      for (guint sector = 0; sector < (antenna != NULL ? 3 : 1); sector++)
        {
          g_autofree char *id = g_strdup_printf ("%u-%u", site, sector);
          CspTransmitter *transmitter = csp_network_add (network, id, at);

          transmitter->antenna = csp_antenna_ref (antenna);
          transmitter->azimuth_deg = 120 * sector + 50 * site;
          transmitter->tilt_deg = 2 * csp_random_below (random, 2);
          transmitter->mechanical_tilt_deg = csp_random_below (random, 4) == 0 ? 5 : 0;
          transmitter->height_m = csp_random_below (random, 4) > 0 ? 30 : 45;
          transmitter->power_dbm = 30 + site % 4;
          transmitter->demand = 1 + (site == 1);
        }
    }
  return network;
}

static CspScene *
scene_new (CspNetwork *network, const CspRadio *radio, gdouble sir_db)
{
  CspRequirement requirement = csp_requirement_default ();

  requirement.sir_db = sir_db;
  return csp_scene_new (network, radio, &requirement, NULL, NULL);
}

static gdouble
level_dbm (const CspPropagation *propagation, guint32 transmitter, CspXY at)
{
  CspLevel level;

  csp_propagation_receive (propagation, NULL, at, &transmitter, 1, &level);
  return level.wanted_dbm;
}

/* From a millimetre to ten kilometres wide, and on or near @mast as often as far from it. */
static CspBox
random_box (CspRandom *random, CspXY mast)
{
  gdouble size = csp_random_between_by_ratio (random, 1e-3, 1e4);
  gdouble spread = size * csp_random_between_by_ratio (random, 1, MAX (30, 1e4 / size));
  CspXY low = { mast.x + spread * (csp_random_unit (random) - 0.5),
                mast.y + spread * (csp_random_unit (random) - 0.5) };

  return (CspBox){ low.x, low.y, low.x + size, low.y + size };
}

static void
check_limits (const CspField *field, CspRandom *random)
{
  const CspPropagation *propagation = field->propagation;
  guint32 t = csp_random_below (random, propagation->n), other = csp_random_below (random, 2)
                                                                     ? csp_random_below (random, propagation->n)
                                                                     : (t + propagation->n / 2) % propagation->n;
  CspBox box = random_box (random, field->sites->sites[t]);
  CspXY centre = csp_box_centre (box);
  /* Corners and sides are where the limits are tight. */
  CspXY at = { box.x0 + (box.x1 - box.x0) * csp_random_below (random, 3) / 2,
               box.y0 + (box.y1 - box.y0) * csp_random_below (random, 3) / 2 };
  CspDiscs discs = csp_discs_around (&box, 1);
  gdouble level = level_dbm (propagation, t, at), lead = level - level_dbm (propagation, other, at);
  gfloat fast_dbm[CSP_LANES];
  CspLevelLimits limits;
  CspSpots spots;

  csp_levels_in (propagation, t, &discs, &limits);
  g_assert_cmpfloat (level, >=, limits.low_dbm[0] - field->error_db);
  g_assert_cmpfloat (level, <=, limits.high_dbm[0] + field->error_db);
  g_assert_cmpfloat_with_epsilon (limits.middle_dbm[0], level_dbm (propagation, t, centre), field->error_db);

  csp_spots_set (&spots, propagation, NULL, &at, sizeof at, 1);
  csp_levels_at (&spots, t, fast_dbm);
  g_assert_cmpfloat_with_epsilon (fast_dbm[0], level, field->error_db);

  CspLead bounded = csp_lead_in (propagation, t, other, centre, discs.radius[0]);
  g_assert_true (lead >= bounded.low_db && lead <= bounded.high_db);

  gdouble distance2 = csp_xy_distance2 (at, field->sites->sites[t]);
  g_assert_cmpfloat (csp_from_db (level), <=, csp_envelope_peak_mw (field->envelope, 0, distance2));
}

static void
test_limits_hold (void)
{
  CspRandom random = csp_random_new (1, 0);
  g_autoptr (CspNetwork) network = random_network (&random, 6);
  CspRadio radio = csp_radio_default ();

  /* Each also has a double a few metres away. */
  for (guint t = 0, n = network->n; t < n; t++)
    {
      CspTransmitter moved = network->transmitters[t];

      moved.at.x += csp_random_between_by_ratio (&random, 0.01, 30);
      csp_network_insert (network, network->n, &moved);
    }
  for (radio.loss = 0; radio.loss < CSP_LOSS_TERRAIN; radio.loss++)
    {
      g_autoptr (CspField) field = csp_field_new (network, &radio, NULL);

      for (guint trial = 0; trial < (g_test_thorough () ? 300000 : 3000); trial++)
        check_limits (field, &random);
    }
}

/* By the field's plain sums; 0 out of reach. */
static gdouble
plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 *server)
{
  CspProbe probe = csp_field_probe (scene->field, plan, at);
  gdouble load = scene->sigma * csp_from_db (-probe.sir_db);

  *server = probe.server;
  return load * probe.noise_share * csp_from_db (csp_field_radio (scene->field)->noise_margin_db) > 1 + 1e-6 ? 0 : load;
}

/* Every point that @evaluation names must be a true one. Returns, by transmitter, whether it has a hole. */
static gboolean *
check_named_points (const CspScene *scene, const CspPlan *plan, const CspEvaluation *evaluation)
{
  gboolean *has_hole = g_new0 (gboolean, scene->network->n);
  guint32 server;

  g_assert_true (evaluation->is_worst_proved);
  g_assert_cmpuint (evaluation->undecided->len, ==, 0);
  g_assert_cmpfloat_with_epsilon (csp_to_db (scene->sigma / plain_load (scene, plan, evaluation->worst.at, &server)),
                                  evaluation->worst_sir_db, 1e-9);
  for (guint i = 0; i < evaluation->violations->len; i++)
    {
      CspViolation violation = g_array_index (evaluation->violations, CspViolation, i);
      gdouble load = plain_load (scene, plan, violation.point.at, &server);

      g_assert_true (csp_region_contains (scene->region, violation.point.at));
      g_assert_cmpfloat (load, >, CSP_COVERED_LOAD);
      g_assert_cmpfloat (load, >=, violation.load * (1 - 1e-6));
      g_assert_cmpuint (server, ==, violation.point.server);
      has_hole[server] = TRUE;
    }
  return has_hole;
}

/* Returns the worst ratio. */
static gdouble
check_against_samples (const CspScene *scene, const CspPlan *plan)
{
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, NULL);
  g_autofree gboolean *has_hole = check_named_points (scene, plan, evaluation);
  gdouble in_region = 0, in_reach = 0, covered = 0;
  guint32 server;

  for (guint i = 0; i < SAMPLES_PER_SIDE * SAMPLES_PER_SIDE; i++)
    {
      guint row = i / SAMPLES_PER_SIDE, column = i % SAMPLES_PER_SIDE;
      CspXY at = { (column + 0.5) * SIDE_M / SAMPLES_PER_SIDE, (row + 0.5) * SIDE_M / SAMPLES_PER_SIDE };

      if (!csp_region_contains (scene->region, at))
        continue;

      gdouble load = plain_load (scene, plan, at, &server);
      in_region++;
      if (load == 0)
        continue;
      g_assert_true (load <= CSP_COVERED_LOAD || has_hole[server]);
      g_assert_cmpfloat (csp_to_db (scene->sigma / load), >=, evaluation->worst_sir_db - 0.002);
      in_reach++;
      covered += load <= CSP_COVERED_LOAD;
    }
  g_assert_cmpfloat_with_epsilon (evaluation->coverage_percent, 100 * covered / in_reach, 0.6);
  g_assert_cmpfloat_with_epsilon (evaluation->within_reach_percent, 100 * in_reach / in_region, 0.6);
  return evaluation->worst_sir_db;
}

static gboolean
is_certified (CspNetwork *network, const CspRadio *radio, const CspPlan *plan, gdouble sir_db)
{
  g_autoptr (CspScene) scene = scene_new (network, radio, sir_db);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);

  g_assert_cmpuint (evaluation->undecided->len, ==, 0);
  g_assert_cmpint (evaluation->certified, ==, evaluation->violations->len == 0);
  return evaluation->certified;
}

/* Without noise, the worst ratio is exactly where the proof begins to fail. */
static void
assert_turns_at (CspNetwork *network, const CspRadio *radio, const CspPlan *plan, gdouble worst_sir_db)
{
  g_assert_true (is_certified (network, radio, plan, worst_sir_db - 0.01));
  g_assert_false (is_certified (network, radio, plan, worst_sir_db + 0.01));
}

static void
test_random_plans (void)
{
  static const CspLossKind models[] = { CSP_LOSS_POWER_LAW, CSP_LOSS_HATA_CITY, CSP_LOSS_FREE_SPACE, CSP_LOSS_UMA_NLOS,
                                        CSP_LOSS_RMA_LOS };

  for (guint trial = 0; trial < (g_test_thorough () ? 200 : G_N_ELEMENTS (models)); trial++)
    {
      CspRandom random = csp_random_new (trial, 0);
      g_autoptr (CspNetwork) network = random_network (&random, 6 + trial % 4);
      CspRadio radio = csp_radio_default ();

      g_test_message ("trial %u", trial);
      radio.loss = models[trial % G_N_ELEMENTS (models)];
      radio.noise = trial % 2;

      g_autoptr (CspScene) scene = scene_new (network, &radio, 9);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 30, trial);
      gdouble worst_sir_db = check_against_samples (scene, plan);

      if (!radio.noise)
        assert_turns_at (network, &radio, plan, worst_sir_db);
    }
}

/* Three sectors alone, under the power law: the load depends on the bearing only, right up to the mast. Where two
 * meet, the third is 30 dB down against their 12 (60/65)² dB. */
static void
test_lone_site (void)
{
  const CspXY sites[] = { { 500, 500 }, { 500, 500 }, { 500, 500 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, 3);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 1, 1, 1 }, 3);
  CspRadio radio = csp_radio_default ();

  for (guint i = 0; i < 3; i++)
    {
      network->transmitters[i].antenna = csp_antenna_new_sector (65, 10, 17);
      network->transmitters[i].azimuth_deg = 120 * i + 7;
    }
  assert_turns_at (network, &radio, plan, -csp_to_db (1 + csp_from_db (12 * pow (60.0 / 65, 2) - 30)));

  /* At the foot of a mast all three tie, and the first is served against two as strong as itself. */
  radio.loss = CSP_LOSS_HATA_CITY;
  assert_turns_at (network, &radio, plan, -csp_to_db (2));
}

/* The first two are @apart_m from each other. The second shares a channel with the third, which serves nothing.
 * Only on the first one's side, which it does not serve, would the second be drowned. */
static void
check_close_pair (gdouble apart_m, gboolean has_sectors, gdouble taller_m)
{
  const CspXY sites[] = { { 450 + apart_m, 500 }, { 450, 500 }, { 1900, 500 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, 3);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 9, 1, 1 }, 3);
  CspRadio radio = csp_radio_default ();

  radio.loss = CSP_LOSS_HATA_CITY;
  network->transmitters[0].height_m += taller_m;
  for (guint t = 0; t < 3 && has_sectors; t++)
    network->transmitters[t].antenna = csp_antenna_new_sector (120, 30, 10);

  g_autoptr (CspScene) scene = scene_new (network, &radio, 9);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, NULL);
  g_autofree gboolean *has_hole = check_named_points (scene, plan, evaluation);
  assert_turns_at (network, &radio, plan, evaluation->worst_sir_db);
}

static void
test_close_pairs (void)
{
  check_close_pair (1, FALSE, 0);
  check_close_pair (0.05, FALSE, 0);
  check_close_pair (1, FALSE, 0.1);
  check_close_pair (1, TRUE, 0);
}

/* Rows of a list often repeat a sector for each of its bands. The stronger serves, and the ratio is the same
 * everywhere. */
static void
test_twins (void)
{
  const CspXY sites[] = { { 400, 500 }, { 400, 500 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, 2);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 1, 2 }, 2);
  CspRadio radio = csp_radio_default ();

  radio.loss = CSP_LOSS_UMA_NLOS;
  for (guint t = 0; t < 2; t++)
    network->transmitters[t].antenna = csp_antenna_new_sector (65, 10, 17);
  g_assert_true (is_certified (network, &radio, plan, 15));
  network->transmitters[1].power_dbm += 2;
  assert_turns_at (network, &radio, plan, 17);
}

static void
assert_same_holes (const CspEvaluation *first, const CspEvaluation *second)
{
  g_assert_cmpuint (first->violations->len, ==, second->violations->len);
  for (guint i = 0; i < first->violations->len; i++)
    g_assert_cmpuint (g_array_index (first->violations, CspViolation, i).point.server, ==,
                      g_array_index (second->violations, CspViolation, i).point.server);
  g_assert_cmpfloat (first->coverage_percent, ==, second->coverage_percent);
}

/* Large enough for groups, and with a plan that has few holes. */
static void
test_cache_agrees (void)
{
  CspRandom random = csp_random_new (3, 0);
  g_autoptr (CspNetwork) network = csp_test_sector_network (40, SIDE_M, 3);
  g_autoptr (CspProofCache) cache = csp_proof_cache_new ();
  CspRadio radio = csp_radio_default ();
  guint64 fresh_cuts = 0, cached_cuts = 0;

  radio.loss = CSP_LOSS_HATA_CITY;

  g_autoptr (CspScene) scene = scene_new (network, &radio, 9);
  g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 150, 1);
  check_against_samples (scene, plan);
  for (guint round = 0; round < 12; round++)
    {
      g_autoptr (CspEvaluation) fresh = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);
      g_autoptr (CspEvaluation) cached =
          csp_evaluate_cached (scene, plan, CSP_EVALUATE_COUNTS, cache, &(CspWorkers){ .threads = 3 });

      assert_same_holes (fresh, cached);
      fresh_cuts += fresh->boxes_cut;
      cached_cuts += cached->boxes_cut;
      for (guint i = 0; i < 4; i++)
        plan->channels[csp_random_below (&random, plan->n)] = 1 + (gint32) csp_random_below (&random, 150);
    }
  g_assert_cmpuint (cached_cuts, <, fresh_cuts / 2);
}

static void
test_subsets_and_stopping (void)
{
  CspRandom random = csp_random_new (7, 0);
  g_autoptr (CspNetwork) network = random_network (&random, 5);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  CspRadio radio = csp_radio_default ();

  radio.loss = CSP_LOSS_HATA_OPEN;

  g_autoptr (CspScene) scene = scene_new (network, &radio, 9);
  g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 6, 1);
  plan->channels[0] = 0;
  csp_find_violations (scene, plan, (const guint32[]){ 0 }, 1, NULL, violations);
  g_assert_cmpuint (violations->len, ==, 1);
  g_assert_true (isinf (g_array_index (violations, CspViolation, 0).load));

  g_cancellable_cancel (cancellable);
  g_assert_null (csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, &(CspWorkers){ 3, cancellable }));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/box-proof/limits-hold", test_limits_hold);
  g_test_add_func ("/box-proof/random-plans", test_random_plans);
  g_test_add_func ("/box-proof/lone-site", test_lone_site);
  g_test_add_func ("/box-proof/close-pairs", test_close_pairs);
  g_test_add_func ("/box-proof/twins", test_twins);
  g_test_add_func ("/box-proof/cache-agrees", test_cache_agrees);
  g_test_add_func ("/box-proof/subsets-and-stopping", test_subsets_and_stopping);
  return g_test_run ();
}
