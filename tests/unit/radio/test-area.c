/* What solved plans are said to achieve on the area, against a plain judge. */
#include "csp-loss-maps.h"
#include "csp-test-area-judge.h"

#define SIDE_M 6000.0
#define JUDGED_POINTS 12000
#define STEPS 15000

typedef enum
{
  TOWN,    /* the base model */
  SECTORS, /* under Hata, with several carriers */
  NOISY,   /* the same, with a part out of reach */
  BORDER,  /* the same, with foreign masts in the east and on one of our own */
} Kind;

typedef struct
{
  const char *path;
  Kind kind;
  gdouble target_percent;
  gint32 n_channels; /* 0 for no band */
} Trial;

static const Trial trials[] = {
  { "/area/town/100", TOWN, 100, 0 },
  { "/area/town/99", TOWN, 99, 0 },
  { "/area/town/90", TOWN, 90, 0 },
  { "/area/town/narrow-band", TOWN, 100, 4 },
  { "/area/sectors/100", SECTORS, 100, 0 },
  { "/area/sectors/95", SECTORS, 95, 0 },
  { "/area/sectors/narrow-band", SECTORS, 100, 8 },
  { "/area/noise/100", NOISY, 100, 0 },
  { "/area/noise/95", NOISY, 95, 0 },
  { "/area/border/100", BORDER, 100, 40 },
  { "/area/border/narrow-band", BORDER, 100, 10 },
};

static void
add_neighbour (CspNetwork *network)
{
  g_autoptr (CspNetwork) theirs = csp_test_sector_network (4, SIDE_M, 8);

  for (guint t = 0; t < theirs->n; t++)
    {
      g_autofree char *id = g_strdup_printf ("foreign %u", t);
      CspTransmitter *added =
          csp_network_add (network, id, t < 3 ? network->transmitters[0].at : theirs->transmitters[t].at);

      added->at.x += t < 3 ? 0 : SIDE_M;
      added->antenna = csp_antenna_ref (network->transmitters[0].antenna);
      added->azimuth_deg = t == 0 ? network->transmitters[0].azimuth_deg : theirs->transmitters[t].azimuth_deg;
      added->tilt_deg = network->transmitters[0].tilt_deg;
      added->height_m = network->transmitters[0].height_m;
      added->power_dbm += 3;
      added->foreign = TRUE;
      added->locked = csp_channel_set_new ((gint32[]){ t == 11 ? 60 : 1 + (gint32) t * 5 % 13 }, 1);
    }
}

static CspScene *
make_scene (Kind kind, const CspRequirement *requirement)
{
  g_autoptr (CspNetwork) network =
      kind == TOWN ? csp_test_random_network (40, 3) : csp_test_sector_network (8, SIDE_M, 5);
  CspRadio radio = csp_radio_default ();

  if (kind != TOWN)
    {
      radio.loss = CSP_LOSS_HATA_CITY;
      radio.leakage = CSP_LEAKAGE_GSM;
    }
  radio.noise = kind == NOISY;
  for (guint t = 0; kind == NOISY && t < network->n; t++)
    network->transmitters[t].power_dbm -= 28;
  if (kind == BORDER)
    add_neighbour (network);
  return csp_scene_new (network, &radio, requirement, NULL, NULL);
}

static CspResult *
solve (CspScene *scene)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);

  return csp_solve (problem,
                    &(CspRequest){ .method = csp_methods_find ("direct", NULL), .steps = STEPS, .workers.threads = 1 },
                    NULL);
}

static void
test_trial (gconstpointer data)
{
  const Trial *trial = data;
  g_auto (CspRequirement) requirement = csp_requirement_default ();

  requirement.coverage_percent = trial->target_percent;
  requirement.band = trial->n_channels > 0 ? csp_test_channel_range (1, trial->n_channels) : NULL;

  g_autoptr (CspScene) scene = make_scene (trial->kind, &requirement);
  g_autoptr (CspResult) result = solve (scene);
  const CspEvaluation *said = result->best.evaluation;
  AreaVerdict found = judge_area (scene, result->best.plan, JUDGED_POINTS);

  g_assert_cmpint (said->meets, ==, !g_str_has_suffix (trial->path, "narrow-band"));
  g_assert_cmpint (said->certified, ==, found.uncovered == 0);
  g_assert_cmpfloat_with_epsilon (said->coverage_percent, found.coverage_percent, 0.1 + 3 * found.error_percent);
  g_assert_cmpfloat_with_epsilon (said->within_reach_percent, found.within_reach_percent, 1.2);
  g_assert_cmpint (said->within_reach_percent < 95, ==, trial->kind == NOISY);
  g_assert_cmpfloat (said->area_upper_percent, <=, said->within_reach_percent + 0.2);
  g_assert_true (said->is_worst_proved);
  g_assert_cmpfloat (said->worst_sir_db, <=, found.worst_sir_db + 0.003);
  g_assert_true (!said->meets || found.coverage_percent >= trial->target_percent - 3 * found.error_percent);
  g_assert_true (trial->n_channels == 0 || said->span < trial->n_channels);
}

static gdouble
percent_of (guint part, guint whole)
{
  return 100.0 * part / MAX (whole, 1);
}

/* Four standard errors of a share near @percent, measured at @n points. */
static gdouble
tolerance_at (gdouble percent, guint n)
{
  return 0.5 + 4 * sqrt (MAX (percent, 1) * MAX (100 - percent, 1) / MAX (n, 1));
}

static void
test_cell_floor (void)
{
  CspRequirement requirement = csp_requirement_default ();

  requirement.sir_db = 17;
  requirement.coverage_percent = 90;

  g_autoptr (CspScene) free = make_scene (TOWN, &requirement);
  g_autoptr (CspResult) unfair = solve (free);
  g_assert_cmpfloat (unfair->best.evaluation->worst_cell_percent, <, 70);
  requirement.cell_coverage_percent = 85;

  g_autoptr (CspScene) scene = make_scene (TOWN, &requirement);
  g_autoptr (CspEvaluation) refused = csp_evaluate (scene, unfair->best.plan, CSP_EVALUATE_FIGURES, NULL);
  g_assert_false (refused->meets);

  g_autoptr (CspResult) fair = solve (scene);
  const CspEvaluation *said = fair->best.evaluation;
  AreaVerdict found = judge_area (scene, fair->best.plan, JUDGED_POINTS);
  g_assert_true (said->meets);
  g_assert_cmpfloat (said->worst_cell_percent, >=, 85);
  for (guint t = 0; t < scene->network->n; t++)
    g_assert_cmpfloat_with_epsilon (100 - said->cell_percent[t],
                                    percent_of (found.cell_uncovered[t], found.cell_points[t]),
                                    tolerance_at (said->cell_percent[t], found.cell_points[t]));
}

static void
assert_spoilt_shares (const CspScene *scene, const CspFinding *finding)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (CspPlan) silent = csp_plan_copy (finding->plan);
  guint points[AREA_JUDGE_TRANSMITTERS] = { 0 }, spoilt[AREA_JUDGE_TRANSMITTERS] = { 0 };

  for (guint c = 0; c < silent->n; c++)
    silent->channels[c] *= csp_carriers_is_foreign (scene->carriers, c);
  for (guint i = 0; i < JUDGED_POINTS; i++)
    {
      CspXY at = random_spot (random, csp_scene_mirror (scene, NULL)->region->box);
      Reception with_us = plain_reception (scene, finding->plan, at, TRUE);

      points[with_us.server]++;
      spoilt[with_us.server] += with_us.sir_db < 9 && plain_reception (scene, silent, at, TRUE).sir_db >= 9;
    }
  for (guint t = 0; t < scene->network->n; t++)
    if (points[t] > 0)
      g_assert_cmpfloat_with_epsilon (finding->evaluation->spoilt_percent[t], percent_of (spoilt[t], points[t]),
                                      tolerance_at (finding->evaluation->spoilt_percent[t], points[t]));
}

/* Full coverage and a partial target are searched in different ways. */
static void
test_spoil_limit (gconstpointer data)
{
  g_auto (CspRequirement) requirement = csp_requirement_default ();

  requirement.coverage_percent = GPOINTER_TO_UINT (data);
  requirement.band = csp_test_channel_range (1, 24);

  g_autoptr (CspScene) free = make_scene (BORDER, &requirement);
  g_autoptr (CspResult) careless = solve (free);
  g_assert_cmpfloat (careless->best.evaluation->worst_spoilt_percent, >, 2);
  assert_spoilt_shares (free, &careless->best);
  requirement.spoil_limit_percent = 2;

  g_autoptr (CspScene) scene = make_scene (BORDER, &requirement);
  g_autoptr (CspEvaluation) refused = csp_evaluate (scene, careless->best.plan, CSP_EVALUATE_COUNTS, NULL);
  g_autoptr (CspResult) careful = solve (scene);
  g_assert_false (refused->meets);
  g_assert_true (careful->best.evaluation->meets);
  g_assert_cmpfloat (careful->best.evaluation->worst_spoilt_percent, <=, 2);
}

static void
test_unlocked_foreign (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);
  g_autoptr (GError) error = NULL;
  CspRadio radio = csp_radio_default ();
  CspRequirement requirement = csp_requirement_default ();

  network->transmitters[1].foreign = TRUE;
  g_assert_null (csp_scene_new (network, &radio, &requirement, NULL, &error));
  g_assert_nonnull (strstr (error->message, "“2” has no channel"));
}

/* Over terrain the area is every cell, so the share must be that of a plain sum in each. */
static void
test_terrain_cells (void)
{
  g_autoptr (CspNetwork) network = csp_test_sector_network (5, SIDE_M, 2);
  g_auto (CspRadio) radio = csp_radio_default ();
  CspRequirement requirement = csp_requirement_default ();

  radio.loss = CSP_LOSS_TERRAIN;
  radio.terrain = csp_raster_new (network->region->box, 70, 50);

  CspMesh mesh = csp_mesh_of_raster (radio.terrain);
  for (gsize i = 0; i < csp_mesh_count (&mesh); i++)
    radio.terrain->values[i] =
        (gfloat) (200 + 90 * sin (csp_mesh_centre (&mesh, i).x / 700) * cos (csp_mesh_centre (&mesh, i).y / 500));

  g_autoptr (CspScene) scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 30, 1);
  g_autoptr (CspEvaluation) said = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, NULL);
  gdouble worst_db = INFINITY;
  guint covered = 0;

  for (gsize i = 0; i < csp_mesh_count (&mesh); i++)
    {
      gdouble sir_db = csp_field_probe (scene->field, plan, csp_mesh_centre (&mesh, i)).sir_db;

      covered += sir_db >= requirement.sir_db;
      worst_db = MIN (worst_db, sir_db);
    }
  g_assert_cmpuint (covered, <, csp_mesh_count (&mesh));
  g_assert_cmpfloat_with_epsilon (said->coverage_percent, percent_of (covered, csp_mesh_count (&mesh)), 1e-4);
  g_assert_cmpfloat_with_epsilon (said->worst_sir_db, worst_db, 0.003);
  g_assert_cmpfloat_with_epsilon (csp_scene_resolution_m (scene).y, SIDE_M / 50, 1e-6);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (trials); i++)
    g_test_add_data_func (trials[i].path, &trials[i], test_trial);
  g_test_add_func ("/area/cell-floor", test_cell_floor);
  g_test_add_data_func ("/area/spoil-limit/100", GUINT_TO_POINTER (100), test_spoil_limit);
  g_test_add_data_func ("/area/spoil-limit/95", GUINT_TO_POINTER (95), test_spoil_limit);
  g_test_add_func ("/area/unlocked-foreign", test_unlocked_foreign);
  g_test_add_func ("/area/terrain-cells", test_terrain_cells);
  return g_test_run ();
}
