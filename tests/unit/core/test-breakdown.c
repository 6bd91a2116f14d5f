/* A plan's breakdown against plain sums at random points. */
#include "csp-line-coverage.h"
#include "csp-number.h"
#include "csp-polygon.h"
#include "csp-random.h"
#include "csp-test.h"

#define N_SITES 9
#define N_POINTS 40000

typedef struct
{
  CspScene *scene;
  CspPlan *plan;
} Case;

static void
case_clear (Case *self)
{
  csp_scene_unref (self->scene);
  csp_plan_unref (self->plan);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Case, case_clear)

static CspRegion *
new_two_districts (void)
{
  const CspXY corners[] = { { 0, 0 }, { 1000, 0 }, { 0, 1000 }, { 1000, 1000 } };
  g_autoptr (CspRegion) parts = csp_region_new (NULL, NULL, 0);

  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (CspRegion) half = csp_region_new (corners, &(CspRing){ i, 3, FALSE }, 1);

      csp_region_add_district (parts, i == 0 ? "south-west" : "north-east", half);
    }
  return csp_polygon_compose_region (parts->districts, parts->routes, 0, NULL);
}

/* The base model, or sectors with two carriers under Hata, with noise and with people in the north only. */
static Case
case_new (gboolean is_physical)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (N_SITES, 3);
  g_auto (CspRadio) radio = csp_radio_default ();
  g_auto (CspRequirement) requirement = csp_requirement_default ();

  csp_region_unref (network->region);
  network->region = new_two_districts ();
  for (guint t = 0; is_physical && t < N_SITES; t++)
    {
      network->transmitters[t].antenna = csp_antenna_new_sector (120, 30, 10);
      network->transmitters[t].azimuth_deg = 100 * t;
      network->transmitters[t].power_dbm = 0;
      network->transmitters[t].demand = 1 + t % 2;
    }
  if (is_physical)
    {
      radio.loss = CSP_LOSS_HATA_CITY;
      radio.noise = TRUE;
      requirement.population = csp_raster_new (network->region->box, 2, 2);
      requirement.population->values[0] = 1000;
      requirement.population->values[1] = 3000;
    }
  requirement.sir_db = 17;
  requirement.coverage_percent = 90;

  CspScene *scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  return (Case){ scene, csp_test_random_plan (scene->carriers->n, 6, 5) };
}

/* A point by the plain path. */
typedef struct
{
  CspProbe probe;
  gboolean is_in_reach;
  gdouble noise, strengths[N_SITES];
} Plain;

static Plain
sum_plainly (const Case *self, CspXY at)
{
  Plain plain = { .probe = csp_field_probe (self->scene->field, self->plan, at) };

  plain.noise = csp_field_strengths (self->scene->field, at, plain.probe.server, plain.strengths);
  plain.is_in_reach = -csp_to_db (plain.noise)
                      >= self->scene->requirement.sir_db + csp_field_radio (self->scene->field)->noise_margin_db;
  return plain;
}

typedef struct
{
  gdouble area, uncovered_area, weight, uncovered_weight, worst_db;
} Tally;

static void
tally (Tally *sum, const Case *self, const Plain *plain, gdouble weight)
{
  gboolean is_uncovered = plain->probe.sir_db < self->scene->requirement.sir_db;

  if (weight > 0)
    sum->worst_db = sum->weight > 0 ? MIN (sum->worst_db, plain->probe.sir_db) : plain->probe.sir_db;
  sum->area += 1e6 / N_POINTS;
  sum->uncovered_area += is_uncovered * 1e6 / N_POINTS;
  sum->weight += weight;
  sum->uncovered_weight += is_uncovered * weight;
}

/* Four standard errors of a share in percent, from the random points that make up @area. */
static gdouble
tolerance_percent (gdouble area)
{
  return 4 * 50 / sqrt (area / 1e6 * N_POINTS / 4);
}

static void
assert_spot (const Case *self, const CspSpot *spot)
{
  CspProbe probe = csp_field_probe (self->scene->field, self->plan, spot->at);
  gdouble strengths[N_SITES];

  /* On the border of a cell, the probe may take the other side. */
  csp_field_strengths (self->scene->field, spot->at, spot->server, strengths);
  g_assert_cmpfloat (strengths[probe.server], <, 1.001);
  if (probe.server != spot->server)
    return;
  g_assert_cmpfloat_with_epsilon (spot->sir_db, probe.sir_db, 0.01);
  if (probe.n_interferers > 1 && probe.interferers[0].share > MAX (1.01 * probe.interferers[1].share, 0.05))
    g_assert_cmpuint (spot->interferer, ==, probe.interferers[0].transmitter);
}

static void
assert_shares (const Case *self, const CspShareFigures *figures, const Tally *sum)
{
  g_assert_cmpfloat_with_epsilon (figures->area, sum->area, 1e4);
  g_assert_cmpfloat_with_epsilon (figures->uncovered_area, sum->uncovered_area, 1e4);
  if (self->scene->requirement.population != NULL)
    g_assert_cmpfloat_with_epsilon (figures->people, sum->weight, 80);
  if (sum->weight == 0)
    return;
  g_assert_cmpfloat_with_epsilon (figures->coverage_percent, 100 * (1 - sum->uncovered_weight / sum->weight),
                                  tolerance_percent (sum->area));
  g_assert_cmpfloat (figures->worst.sir_db, <, sum->worst_db + 0.1);
  assert_spot (self, &figures->worst);
}

static void
assert_holes (const Case *self, const GArray *holes, const Tally *all)
{
  gdouble area = 0, people = 0;

  for (guint i = 0; i < holes->len; i++)
    {
      const CspHole *hole = &g_array_index (holes, CspHole, i);

      g_assert_true (i == 0 || hole->area <= hole[-1].area);
      g_assert_cmpfloat (hole->deepest.sir_db, <, self->scene->requirement.sir_db);
      assert_spot (self, &hole->deepest);
      area += hole->area;
      people += hole->people;
    }
  g_assert_cmpfloat (all->uncovered_area, >, 1e5);
  g_assert_cmpfloat_with_epsilon (area, all->uncovered_area, 1e4);
  if (self->scene->requirement.population != NULL)
    g_assert_cmpfloat_with_epsilon (people, all->uncovered_weight, 80);
}

static void
test_against_plain_sums (gconstpointer is_physical)
{
  g_auto (Case) self = case_new (GPOINTER_TO_INT (is_physical));
  const CspScene *scene = self.scene;
  g_autoptr (CspBreakdown) breakdown =
      csp_breakdown_new (self.scene, self.plan, NULL, ~0U, &(CspWorkers){ .threads = 2 });
  Tally cells[N_SITES] = { 0 }, districts[2] = { 0 }, all = { 0 };
  gdouble spoiled[N_SITES][N_SITES][2] = { 0 }, found[N_SITES][N_SITES][2] = { 0 };
  CspRandom random = csp_random_new (1, 0);

  for (guint p = 0; p < N_POINTS; p++)
    {
      CspXY at = { csp_random_below (&random, 1000000) / 1000.0, csp_random_below (&random, 1000000) / 1000.0 };
      Plain plain = sum_plainly (&self, at);
      gdouble weight = is_physical ? csp_raster_value_at (scene->requirement.population, at) * 4.0 / N_POINTS : 1;

      if (!plain.is_in_reach)
        continue;
      tally (&cells[plain.probe.server], &self, &plain, weight);
      tally (&districts[at.x + at.y > 1000], &self, &plain, weight);
      tally (&all, &self, &plain, weight);
      for (guint t = 0; t < N_SITES; t++)
        for (guint apart = 0; apart < 2; apart++)
          spoiled[plain.probe.server][t][apart] +=
              weight * (scene->sigma * (plain.noise + plain.strengths[t] * scene->leakage[apart]) > 1);
    }
  g_assert_true (is_physical ? all.area < 0.99e6 : all.area > 0.999e6);
  for (guint t = 0; t < N_SITES; t++)
    assert_shares (&self, &g_array_index (breakdown->cells, CspShareFigures, t), &cells[t]);
  for (guint i = 0; i < 2; i++)
    assert_shares (&self, &g_array_index (breakdown->districts, CspShareFigures, i), &districts[i]);
  assert_holes (&self, breakdown->holes, &all);

  for (guint i = 0; i < breakdown->matrix->len; i++)
    {
      const CspPairFigures *pair = &g_array_index (breakdown->matrix, CspPairFigures, i);

      found[pair->victim][pair->interferer][0] = pair->co_channel_percent;
      found[pair->victim][pair->interferer][1] = pair->adjacent_percent;
    }
  for (guint victim = 0; victim < N_SITES; victim++)
    for (guint i = 0; i < 2 * N_SITES && cells[victim].weight > 0; i++)
      g_assert_cmpfloat_with_epsilon (found[victim][i / 2][i % 2],
                                      100 * spoiled[victim][i / 2][i % 2] / cells[victim].weight,
                                      tolerance_percent (cells[victim].area));
}

/* Three sites in a row along a line that comes in two pieces, the second of them backwards. The first two share a
 * channel and the third is far off, so the one gap is where the nearer is less than 10^(9/40) times nearer. */
static void
test_corridor (void)
{
  const CspXY sites[] = { { 0, 0 }, { 1000, 0 }, { 2000, 0 } },
              pieces[] = { { 0, 0 }, { 500, 0 }, { 2000, 0 }, { 500, 0 } };
  const gdouble edge_m = 1000 / (1 + pow (10, 9 / 40.0));
  g_autoptr (CspNetwork) network = csp_test_network (sites, 3);
  g_autoptr (CspRegion) parts = csp_region_new (NULL, NULL, 0);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 1, 1, 500 }, 3);

  csp_region_add_route (parts, "line", pieces, 2);
  csp_region_add_route (parts, "line", pieces + 2, 2);
  csp_region_unref (network->region);
  network->region = csp_polygon_compose_region (parts->districts, parts->routes, 20, NULL);
  g_assert_cmpuint (network->region->routes->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (csp_region_area (network->region), 2000 * 20 + G_PI * 100, 5);

  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 90, CSP_POINTS_AREA, 10);
  g_autoptr (CspLineCoverage) line = csp_line_coverage_new (scene, plan, NULL);
  const CspGap *gap = &g_array_index (line->gaps, CspGap, 0);
  g_assert_cmpuint (line->gaps->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (MIN (gap->from.x, gap->to.x), edge_m, 1);
  g_assert_cmpfloat_with_epsilon (gap->to_m - gap->from_m, 1000 - 2 * edge_m, 1);
  g_assert_cmpfloat_with_epsilon (gap->worst.at.x, 500, 1);
  g_assert_cmpfloat_with_epsilon (line->coverage_percent, 100 * (1000 + 2 * edge_m) / 2000, 0.1);

  /* The hole lies in two cells, and is one. */
  g_autoptr (CspBreakdown) breakdown = csp_breakdown_new (scene, plan, NULL, CSP_BREAKDOWN_HOLES, NULL);
  const CspHole *hole = &g_array_index (breakdown->holes, CspHole, 0);
  g_autoptr (CspRegion) outline = csp_hole_dup_outline (hole);
  g_assert_cmpuint (breakdown->holes->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (hole->area, 20 * (1000 - 2 * edge_m), 100);
  g_assert_cmpfloat_with_epsilon (csp_region_area (outline), hole->area, 1e-3);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_data_func ("/breakdown/base-model", GINT_TO_POINTER (FALSE), test_against_plain_sums);
  g_test_add_data_func ("/breakdown/sectors-noise-and-people", GINT_TO_POINTER (TRUE), test_against_plain_sums);
  g_test_add_func ("/breakdown/corridor", test_corridor);
  return g_test_run ();
}
