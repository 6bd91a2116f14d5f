/* The area certificate against dense samples of the plain path. */
#include "csp-box-proof.h"
#include "csp-enclosure.h"
#include "csp-number.h"
#include "csp-random.h"
#include "csp-test.h"

#define SIDE_M 6000.0
#define SAMPLES_PER_SIDE 120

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
  requirement.points = CSP_POINTS_GRID;
  requirement.grid = 10;
  return csp_scene_new (network, radio, &requirement, NULL, NULL);
}

static void
test_limits_hold (void)
{
  CspRandom random = csp_random_new (1, 0);
  g_autoptr (CspNetwork) network = random_network (&random, 6);
  g_autofree gdouble *received_mw = g_new (gdouble, network->n);
  CspRadio radio = csp_radio_default ();

  for (guint trial = 0; trial < 6000; trial++)
    {
      radio.loss = trial % CSP_LOSS_TERRAIN;

      g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);
      const CspMast *mast = &propagation->masts[csp_random_below (&random, propagation->n_masts)];
      gdouble size = pow (10, 4 * csp_random_unit (&random)), spread = size * pow (30, csp_random_unit (&random));
      CspXY low = { mast->at.x + spread * (csp_random_unit (&random) - 0.5),
                    mast->at.y + spread * (csp_random_unit (&random) - 0.5) };
      CspSight sight = csp_sight_of_box (propagation, mast, (CspBox){ low.x, low.y, low.x + size, low.y + size });
      const CspEmitter *first = &propagation->emitters[mast->first];

      /* Corners and sides are where the limits are tight. */
      csp_propagation_receive (
          propagation,
          (CspXY){ low.x + size * csp_random_below (&random, 3) / 2, low.y + size * csp_random_below (&random, 3) / 2 },
          received_mw);
      for (const CspEmitter *emitter = first; emitter < propagation->emitters + mast->end; emitter++)
        {
          CspRange power = csp_sight_power_mw (propagation, &sight, emitter),
                   ratio = csp_sight_ratio (propagation, &sight, emitter, first);
          gdouble mw = received_mw[emitter->transmitter], share = mw / received_mw[first->transmitter];

          g_assert_true (mw >= power.low * (1 - 1e-11) && mw <= power.high * (1 + 1e-11));
          g_assert_true (share >= ratio.low * (1 - 1e-11) && share <= ratio.high * (1 + 1e-11));
        }
    }
}

/* By the field's plain sums; 0 out of reach. */
static gdouble
plain_load (const CspBoxProof *proof, CspXY at, guint32 *server)
{
  const CspScene *scene = proof->scene;
  CspProbe probe = csp_field_probe (scene->field, proof->plan, at);
  gdouble load = scene->sigma * csp_from_db (-probe.sir_db);

  *server = probe.server;
  return load * probe.noise_share * csp_from_db (csp_field_radio (scene->field)->noise_margin_db) > 1 + 1e-6 ? 0 : load;
}

/* Returns the worst load. */
static gdouble
check_against_samples (const CspBoxProof *proof)
{
  g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  g_autofree gdouble *reported = g_new0 (gdouble, proof->scene->network->n);
  gdouble worst_load, lower, upper, in_reach = 0, covered = 0;
  CspPoint worst;
  guint32 server;

  g_assert_true (csp_box_proof_find_violations (proof, NULL, 0, violations));
  g_assert_true (csp_box_proof_find_worst (proof, &worst, &worst_load));
  g_assert_true (csp_box_proof_measure (proof, &lower, &upper));
  g_assert_cmpfloat_with_epsilon (plain_load (proof, worst.at, &server) / worst_load, 1, 1e-9);
  for (guint i = 0; i < violations->len; i++)
    {
      CspViolation violation = g_array_index (violations, CspViolation, i);

      g_assert_cmpfloat_with_epsilon (plain_load (proof, violation.point.at, &server) / violation.load, 1, 1e-5);
      g_assert_cmpuint (server, ==, violation.point.server);
      reported[server] = violation.load;
    }
  for (guint i = 0; i < SAMPLES_PER_SIDE * SAMPLES_PER_SIDE; i++)
    {
      guint row = i / SAMPLES_PER_SIDE, column = i % SAMPLES_PER_SIDE;
      CspXY at = { (column + 0.5) * SIDE_M / SAMPLES_PER_SIDE, (row + 0.5) * SIDE_M / SAMPLES_PER_SIDE };
      gdouble load = csp_region_contains (proof->scene->region, at) ? plain_load (proof, at, &server) : 0;

      if (load == 0)
        continue;
      g_assert_cmpfloat (load, <=, MAX (reported[server] * 1.11, CSP_COVERED_LOAD));
      g_assert_cmpfloat (load, <=, worst_load * csp_from_db (0.001));
      in_reach++;
      covered += load <= CSP_COVERED_LOAD;
    }
  g_assert_cmpfloat (lower - 0.5, <=, 100 * covered / in_reach);
  g_assert_cmpfloat (upper + 0.5, >=, 100 * covered / in_reach);
  g_assert_cmpfloat (upper - lower, <, 6);
  return worst_load;
}

static guint
count_violations (CspNetwork *network, const CspRadio *radio, const CspBoxProof *like, gdouble sir_db)
{
  g_autoptr (CspScene) scene = scene_new (network, radio, sir_db);
  g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  CspBoxProof proof = { like->propagation, scene, like->plan, NULL };

  csp_box_proof_find_violations (&proof, NULL, 0, violations);
  return violations->len;
}

static void
test_random_plans (void)
{
  static const CspLossKind models[] = { CSP_LOSS_POWER_LAW, CSP_LOSS_HATA_CITY, CSP_LOSS_FREE_SPACE, CSP_LOSS_UMA_NLOS,
                                        CSP_LOSS_RMA_LOS };

  for (guint trial = 0; trial < G_N_ELEMENTS (models); trial++)
    {
      CspRandom random = csp_random_new (trial, 0);
      g_autoptr (CspNetwork) network = random_network (&random, 6);
      CspRadio radio = csp_radio_default ();

      radio.loss = models[trial];
      radio.noise = trial % 2;
      radio.noise_margin_db = 3;

      g_autoptr (CspScene) scene = scene_new (network, &radio, 9);
      g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 30, trial);
      CspBoxProof proof = { propagation, scene, plan, NULL };
      gdouble worst_sir_db = 9 - csp_to_db (check_against_samples (&proof));

      /* Without noise, the worst ratio is exactly where a proof begins to fail. */
      if (radio.noise)
        continue;
      g_assert_cmpuint (count_violations (network, &radio, &proof, worst_sir_db - 0.02), ==, 0);
      g_assert_cmpuint (count_violations (network, &radio, &proof, worst_sir_db + 0.02), >, 0);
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
  gdouble sir_db = -csp_to_db (1 + csp_from_db (12 * pow (60.0 / 65, 2) - 30));
  CspRadio radio = csp_radio_default ();

  for (guint i = 0; i < 3; i++)
    {
      network->transmitters[i].antenna = csp_antenna_new_sector (65, 10, 17);
      network->transmitters[i].azimuth_deg = 120 * i + 7;
    }

  g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);
  CspBoxProof proof = { .propagation = propagation, .plan = plan };
  g_assert_cmpuint (count_violations (network, &radio, &proof, sir_db - 0.02), ==, 0);
  g_assert_cmpuint (count_violations (network, &radio, &proof, sir_db + 0.02), ==, 3);
}

static void
test_threads_and_subsets (void)
{
  CspRandom random = csp_random_new (7, 0);
  g_autoptr (CspNetwork) network = random_network (&random, 5);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GArray) alone = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  g_autoptr (GArray) together = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  CspRadio radio = csp_radio_default ();

  radio.loss = CSP_LOSS_HATA_OPEN;

  g_autoptr (CspScene) scene = scene_new (network, &radio, 9);
  g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);
  g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 6, 1);
  CspBoxProof proof = { propagation, scene, plan, NULL };

  plan->channels[0] = 0;
  csp_box_proof_find_violations (&proof, NULL, 0, alone);
  proof.workers = &(CspWorkers){ 3, cancellable };
  csp_box_proof_find_violations (&proof, NULL, 0, together);
  g_assert_cmpuint (alone->len, ==, together->len);
  for (guint i = 0; i < alone->len; i++)
    g_assert_cmpfloat (g_array_index (alone, CspViolation, i).load, ==, g_array_index (together, CspViolation, i).load);

  g_array_set_size (together, 0);
  csp_box_proof_find_violations (&proof, (const guint32[]){ 0 }, 1, together);
  g_assert_cmpuint (together->len, ==, 1);
  g_assert_true (isinf (g_array_index (together, CspViolation, 0).load));

  g_cancellable_cancel (cancellable);
  g_assert_false (csp_box_proof_find_violations (&proof, NULL, 0, together));
  g_assert_true (csp_box_proof_is_practical (network, &radio));
  radio.loss = CSP_LOSS_TERRAIN;
  g_assert_false (csp_box_proof_is_practical (network, &radio));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/box-proof/limits-hold", test_limits_hold);
  g_test_add_func ("/box-proof/random-plans", test_random_plans);
  g_test_add_func ("/box-proof/lone-site", test_lone_site);
  g_test_add_func ("/box-proof/threads-and-subsets", test_threads_and_subsets);
  return g_test_run ();
}
