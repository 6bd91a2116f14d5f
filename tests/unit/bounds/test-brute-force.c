/* What runs claim of tiny random networks, against a plain judge and an exhaustive search.
 *
 * A sample of points can only refute. So a plan that is called covered must cover the judge's sample. A bound must
 * hold on that sample together with the points that the bound and the scene name, once the judge has confirmed each.
 * With `-m thorough` there are many more networks; `-p /brute-force/claims/N` repeats one. */
#include "csp-random.h"
#include "csp-squares-ascent.h"
#include "csp-test-judge.h"

#define SIDE_M 10000.0
#define SAMPLE_LINES 40
#define MOST_CARRIERS 6
#define HIGHEST_LISTED 10 /* of the channels in bands, locks and allowed sets */
#define STEPS 30000

static const CspBox hole = { 3000, 4000, 6000, 6500 };

typedef struct
{
  CspRandom random;
  CspNetwork *network;
  CspRadio radio;
  CspRequirement requirement;
  CspScene *scene; /* NULL if all of the region is out of reach */
} Case;

static gboolean
one_in (Case *c, guint32 n)
{
  return csp_random_below (&c->random, n) == 0;
}

static gint
draw_integer (Case *c, gint lowest, gint highest)
{
  return lowest + (gint) csp_random_below (&c->random, highest - lowest + 1);
}

static gdouble
draw_real (Case *c, gdouble lowest, gdouble highest)
{
  return lowest + (highest - lowest) * csp_random_unit (&c->random);
}

/* The channels up to @highest, with some left out. */
static CspChannelSet *
draw_channels (Case *c, gint32 highest, guint32 gap_one_in)
{
  gint32 channels[HIGHEST_LISTED] = { highest };
  guint n = 1;

  for (gint32 channel = 1; channel < highest; channel++)
    if (!one_in (c, gap_one_in))
      channels[n++] = channel;
  return csp_channel_set_new (channels, n);
}

static CspRegion *
make_region_with_hole (void)
{
  const CspXY corners[] = { { 0, 0 },
                            { SIDE_M, 0 },
                            { SIDE_M, SIDE_M },
                            { 0, SIDE_M },
                            { hole.x0, hole.y0 },
                            { hole.x1, hole.y0 },
                            { hole.x1, hole.y1 },
                            { hole.x0, hole.y1 } };

  return csp_region_new (corners, (CspRing[]){ { 0, 4, FALSE }, { 4, 4, TRUE } }, 2);
}

/* A site of its own, one a few metres from the last, or another sector of the last one's mast. */
static void
add_transmitter (Case *c, gboolean is_plain)
{
  CspNetwork *network = c->network;
  g_autofree char *id = g_strdup_printf ("T%u", network->n);
  CspXY at = { draw_real (c, -500, SIDE_M + 500), draw_real (c, -500, SIDE_M + 500) };
  CspTransmitter *added = csp_network_add (network, id, at), *last = network->n > 1 ? added - 1 : NULL;

  g_assert_nonnull (added);
  if (last != NULL && last->antenna != NULL && !one_in (c, 3))
    {
      added->at = last->at;
      added->antenna = csp_antenna_ref (last->antenna);
      added->azimuth_deg = fmod (last->azimuth_deg + 115, 360);
      return;
    }
  if (last != NULL && one_in (c, 4))
    added->at = (CspXY){ last->at.x + draw_real (c, 0.5, 4), last->at.y + draw_real (c, -4, 4) };
  if (!is_plain && one_in (c, 3))
    {
      added->antenna = csp_antenna_new_sector (65, 10, 15);
      added->azimuth_deg = draw_real (c, 0, 360);
      added->tilt_deg = draw_real (c, 0, 6);
    }
  if (!is_plain && one_in (c, 3))
    {
      added->power_dbm += draw_real (c, -10, 3);
      added->height_m += draw_real (c, 0, 25);
    }
}

static void
draw_network (Case *c, gboolean is_plain)
{
  gboolean has_lists = one_in (c, 2);
  guint n = draw_integer (c, 2, JUDGE_TRANSMITTERS), n_carriers = n;

  c->network = csp_network_new ("tiny");
  c->network->region = one_in (c, 3) ? make_region_with_hole () : csp_region_new_box ((CspBox){ 0, 0, SIDE_M, SIDE_M });
  for (guint t = 0; t < n; t++)
    {
      add_transmitter (c, is_plain);

      CspTransmitter *added = &c->network->transmitters[t];
      for (; n_carriers < MOST_CARRIERS && one_in (c, 4); n_carriers++)
        added->demand++;
      if (has_lists && one_in (c, 4))
        added->allowed = draw_channels (c, draw_integer (c, 4, HIGHEST_LISTED), 3);
      if (has_lists && one_in (c, 5))
        added->locked = csp_channel_set_new ((gint32[]){ draw_integer (c, 1, HIGHEST_LISTED) }, 1);
    }
}

static void
draw_radio (Case *c, gboolean is_plain)
{
  c->radio = csp_radio_default ();
  c->radio.loss = is_plain ? CSP_LOSS_POWER_LAW : (CspLossKind) draw_integer (c, CSP_LOSS_POWER_LAW, CSP_LOSS_RMA_NLOS);
  c->radio.gamma = draw_real (c, 2.5, 4.5);
  c->radio.alpha_db = draw_real (c, 10, 20);
  c->radio.leakage = one_in (c, 3) ? CSP_LEAKAGE_GSM : CSP_LEAKAGE_SLOPE;
  c->radio.cosite_separation = draw_integer (c, 1, 5);
  c->radio.noise = c->radio.loss != CSP_LOSS_POWER_LAW && one_in (c, 3);
  c->radio.noise_margin_db = draw_real (c, 2, 6);
  c->radio.mast_separation = one_in (c, 2) ? draw_integer (c, 1, 4) : 0;
}

static CspScene *
make_scene (const Case *c)
{
  return csp_scene_new (c->network, &c->radio, &c->requirement, NULL, NULL);
}

static void
make_foreign (Case *c, CspTransmitter *transmitter)
{
  transmitter->foreign = TRUE;
  transmitter->demand = 1;
  csp_channel_set_unref (transmitter->locked);
  transmitter->locked = csp_channel_set_new ((gint32[]){ draw_integer (c, 1, HIGHEST_LISTED) }, 1);
}

static void
add_pair (CspRequirement *requirement, const char *a, const char *b, gint32 separation)
{
  if (requirement->separations == NULL)
    requirement->separations = csp_named_pairs_new ();
  g_array_append_vals (requirement->separations, &(CspNamedPair){ { g_strdup (a), g_strdup (b) }, separation }, 1);
}

static void
draw_equipment_rules (Case *c)
{
  const CspTransmitter *transmitters = c->network->transmitters;

  if (one_in (c, 3))
    c->radio.control_margin_db = draw_real (c, 1, 6);
  if (one_in (c, 4))
    c->requirement.control_band = draw_channels (c, draw_integer (c, 6, HIGHEST_LISTED), 3);
  while (one_in (c, 3))
    {
      const char *a = transmitters[csp_random_below (&c->random, c->network->n)].id;
      const char *b = transmitters[csp_random_below (&c->random, c->network->n)].id;

      add_pair (&c->requirement, a, b, draw_integer (c, 1, 5));
    }
}

static Case
draw_case (guint seed, gboolean needs_band)
{
  Case c = { .random = csp_random_new (seed, needs_band), .requirement = csp_requirement_default () };
  gboolean is_plain = one_in (&c, 4);

  draw_network (&c, is_plain);
  draw_radio (&c, is_plain);
  c.requirement.sir_db = draw_real (&c, 5, 15);
  c.requirement.points = one_in (&c, 5) ? CSP_POINTS_BOTH : CSP_POINTS_AREA;
  c.requirement.grid = 12;
  if (needs_band || one_in (&c, 2))
    c.requirement.band = draw_channels (&c, draw_integer (&c, needs_band ? 7 : 3, HIGHEST_LISTED), 8);
  if (one_in (&c, 4))
    make_foreign (&c, &c.network->transmitters[draw_integer (&c, 0, (gint) c.network->n - 1)]);
  draw_equipment_rules (&c);
  c.scene = make_scene (&c);
  return c;
}

static void
case_clear (Case *c)
{
  g_clear_pointer (&c->scene, csp_scene_unref);
  csp_requirement_clear (&c->requirement);
  csp_network_unref (c->network);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Case, case_clear)

static gboolean
is_in_region (const CspScene *scene, CspXY at, gdouble slack_m)
{
  gboolean is_in_hole =
      at.x > hole.x0 + slack_m && at.x < hole.x1 - slack_m && at.y > hole.y0 + slack_m && at.y < hole.y1 - slack_m;

  return MIN (at.x, at.y) >= -slack_m && MAX (at.x, at.y) <= SIDE_M + slack_m && (scene->region->is_box || !is_in_hole);
}

static JudgedPoint
confirm_point (Judge *judge, const CspPoint *point)
{
  g_assert_true (is_in_region (judge->scene, point->at, 1e-3));
  return judge_add_named (judge, point);
}

/* A grid with the region's edges, and a spiral around each site, where signals change fastest. */
static void
sample_area (Judge *judge)
{
  const CspScene *scene = judge->scene;

  for (guint i = 0; i < (SAMPLE_LINES + 1) * (SAMPLE_LINES + 1); i++)
    {
      div_t place = div ((gint) i, SAMPLE_LINES + 1);
      CspXY at = { SIDE_M * place.rem / SAMPLE_LINES, SIDE_M * place.quot / SAMPLE_LINES };

      if (is_in_region (scene, at, 0))
        judge_add_spot (judge, at);
    }
  for (guint t = 0; t < scene->network->n; t++)
    for (guint i = 0; i < 150; i++)
      {
        CspXY site = scene->network->transmitters[t].at;
        gdouble radius_m = 0.2 * pow (1.06, i);
        CspXY at = { site.x + radius_m * cos (2.4 * i), site.y + radius_m * sin (2.4 * i) };

        if (is_in_region (scene, at, 0))
          judge_add_spot (judge, at);
      }
}

static Judge
make_judge (const CspScene *scene)
{
  Judge judge = judge_new (scene);

  for (gsize i = 0; i < scene->points->n; i++)
    confirm_point (&judge, &scene->points->points[i]);
  if (scene->requirement.points == CSP_POINTS_AREA)
    sample_area (&judge);
  return judge;
}

/* Whatever is called covered is, and whatever is called uncovered is too. */
static void
check_evaluation (Judge *judge, const CspPlan *plan, const CspEvaluation *evaluation)
{
  gboolean obeys_rules = TRUE;

  for (guint i = 0; i < evaluation->violations->len; i++)
    {
      const CspPoint *named = &g_array_index (evaluation->violations, CspViolation, i).point;
      JudgedPoint point = confirm_point (judge, named);

      g_assert_cmpfloat (judge_load (judge, &point, named->server, plan->channels, plan->n), >, 1 - JUDGE_TOLERANCE);
    }
  if (evaluation->certified || evaluation->meets)
    g_assert_true (judge_covers (judge, plan->channels, plan->n, 1 + JUDGE_TOLERANCE));
  if (evaluation->meets && judge->scene->requirement.points == CSP_POINTS_AREA)
    g_assert_true (evaluation->certified);
  for (guint c = 0; c < plan->n; c++)
    obeys_rules &= judge_allows (judge, plan->channels, c);
  g_assert_cmpint (evaluation->broken == 0, ==, obeys_rules);
  g_assert_true (obeys_rules || !evaluation->meets);
}

static gboolean
take_any (G_GNUC_UNUSED const CspPlan *plan, G_GNUC_UNUSED gpointer data)
{
  return TRUE;
}

/* Has the evaluator look at a plan that the judge cannot fault. The judge learns any hole that it finds. */
static gboolean
take_if_confirmed (const CspPlan *plan, gpointer data)
{
  Judge *judge = data;
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (judge->scene, plan, CSP_EVALUATE_COUNTS, NULL);

  check_evaluation (judge, plan, evaluation);
  return evaluation->meets;
}

static gboolean
has_plan_within (Judge *judge, gint32 span, PlanVisitor take)
{
  const CspCarriers *carriers = judge->scene->carriers;
  g_autoptr (CspPlan) plan = csp_plan_new (carriers->n);

  for (gint32 lowest = 1; lowest <= (carriers->restricted ? HIGHEST_LISTED : 1); lowest++)
    if (judge_visit_plans (judge, plan, 0, lowest, lowest + span, take, judge))
      return TRUE;
  return FALSE;
}

static CspResult *
solve (CspScene *scene, const char *method, CspRequest request)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);

  request.method = csp_methods_find (method, NULL);
  request.steps = MAX (request.steps, STEPS);
  request.workers.threads = 1;
  return csp_solve (problem, &request, NULL);
}

static void
check_bound (Judge *judge, const CspResult *result)
{
  const CspBound *bound = result->bound;

  for (guint i = 0; i < bound->points->len; i++)
    confirm_point (judge, &g_array_index (bound->points, CspPoint, i));
  g_assert_false (has_plan_within (judge, MIN (bound->span - 1, 2 * HIGHEST_LISTED), take_any));
  if (result->best.evaluation->meets)
    g_assert_cmpint (result->best.evaluation->span, >=, bound->span);
  if (result->impossible)
    g_assert_false (has_plan_within (judge, 2 * HIGHEST_LISTED, take_any));
}

static void
test_claims (gconstpointer data)
{
  guint seed = GPOINTER_TO_UINT (data);
  g_auto (Case) c = draw_case (seed, FALSE);

  if (c.scene == NULL || !csp_carriers_check (c.scene->carriers, NULL))
    return;

  g_auto (Judge) judge = make_judge (c.scene);
  g_autoptr (CspResult) result = solve (c.scene, seed % 2 == 0 ? "auto" : "exact", (CspRequest){ .seed = seed });
  const CspEvaluation *best = result->best.evaluation;

  check_evaluation (&judge, result->best.plan, best);
  if (result->bound != NULL)
    check_bound (&judge, result);
  g_assert_cmpint (result->optimal, ==, best->meets && result->bound != NULL && result->bound->span == best->span);
  g_assert_true (result->bound != NULL || !result->impossible);

  /* On so small a network, the search must not miss a better plan either. */
  g_assert_false (has_plan_within (&judge, best->meets ? best->span - 1 : HIGHEST_LISTED, take_if_confirmed));
}

/* Any multipliers must give a true bound, and a short ascent brings them near to the best. */
static void
test_squares (gconstpointer data)
{
  const guint n_steps = 200;
  g_auto (Case) c = draw_case (GPOINTER_TO_UINT (data), FALSE);

  if (c.scene == NULL)
    return;

  CspBudget budget = csp_budget_new (0, G_MAXUINT32, NULL);
  g_auto (Judge) judge = make_judge (c.scene);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (c.scene);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, NULL);
  g_autoptr (GArray) no_core = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (CspPatch) patch = csp_patch_new (graph, no_core, graph->n, MOST_CARRIERS);
  CspSquares *squares = csp_squares_new (patch, patch->n_sites, &budget);
  CspAscent *ascent = csp_ascent_new (squares, NULL);
  gint32 span = 0;

  for (guint step = 0; step < n_steps; step++)
    if (csp_ascent_step (ascent, span, (gdouble) step / n_steps, &budget) > 1)
      span = MAX (span, csp_squares_least_span (squares, csp_ascent_multipliers (ascent)));
  g_assert_true (span == 0 || !has_plan_within (&judge, span - 1, take_any));
  csp_ascent_free (ascent);
  csp_squares_unref (squares);
}

typedef struct
{
  Judge *judge;
  const CspPlan *start;
  guint changes;
} Rival;

static gboolean
take_if_fewer_changes (const CspPlan *plan, gpointer data)
{
  const Rival *rival = data;

  return csp_carriers_count_changes (rival->judge->scene->carriers, rival->start, plan) < rival->changes
         && take_if_confirmed (plan, rival->judge);
}

/* The old plan is random, so it may lack channels and break any rule. */
static void
test_fewest_changes (gconstpointer data)
{
  guint seed = GPOINTER_TO_UINT (data);
  g_auto (Case) c = draw_case (seed, TRUE);

  if (c.scene == NULL || !csp_carriers_check (c.scene->carriers, NULL))
    return;

  g_auto (Judge) judge = make_judge (c.scene);
  g_autoptr (CspPlan) start = csp_plan_new (c.scene->carriers->n), plan = csp_plan_copy (start);
  for (guint i = 0; i < start->n; i++)
    start->channels[i] = draw_integer (&c, 0, HIGHEST_LISTED);

  g_autoptr (CspResult) result = solve (c.scene, "auto", (CspRequest){ .start = start, .fewest_changes = TRUE });
  guint changes = csp_carriers_count_changes (c.scene->carriers, start, result->best.plan);
  check_evaluation (&judge, result->best.plan, result->best.evaluation);
  g_assert_false (judge_visit_plans (&judge, plan, 0, 1, HIGHEST_LISTED, take_if_fewer_changes,
                                     &(Rival){ &judge, start, result->best.evaluation->meets ? changes : G_MAXUINT }));
}

static Case
make_case (const CspXY *sites, guint n)
{
  return (Case){ .network = csp_test_network (sites, n),
                 .radio = csp_radio_default (),
                 .requirement = csp_requirement_default () };
}

/* The two carriers of one transmitter fit only on the two ends of the band. */
static void
test_narrow_band (void)
{
  g_auto (Case) c = make_case ((CspXY[]){ { 138, 812 }, { 834, 96 }, { 368, 705 } }, 3);

  c.network->transmitters[1].allowed = csp_test_channel_range (2, 5);
  c.network->transmitters[2].demand = 2;
  c.radio.cosite_separation = 5;
  c.requirement.band = csp_test_channel_range (1, 6);
  c.scene = make_scene (&c);

  g_autoptr (CspResult) result = solve (c.scene, "auto", (CspRequest){ 0 });
  g_assert_true (result->optimal);
  g_assert_cmpint (result->best.evaluation->span, ==, 5);
}

/* Channels 5 and 7 of the first transmitter are too close. Moving 5 mends everything, and moving 7 does not. A method
 * that cannot replan hands the work to one that can. */
static void
test_one_change (void)
{
  g_auto (Case) c = make_case ((CspXY[]){ { 8.5, 514.7 }, { 495.9, 186.8 }, { 562.5, 890.8 }, { 1066.6, 1091.1 } }, 4);
  g_autoptr (CspPlan) start = csp_plan_new_from ((gint32[]){ 1, 5, 7, 3, 5, 2, 6 }, 7);

  c.network->transmitters[0].demand = 3;
  c.network->transmitters[0].allowed = csp_channel_set_parse ("1 3-5 7-9 12 14 16-18", NULL);
  c.network->transmitters[2].allowed = csp_channel_set_parse ("4 5 7 9 10 13 14 17 18", NULL);
  c.network->transmitters[3].demand = 2;
  c.radio.cosite_separation = 3;
  c.radio.gamma = 2;
  csp_radio_parse_rejections (&c.radio, "30", NULL);
  c.requirement.sir_db = 20;
  c.scene = make_scene (&c);

  g_autoptr (CspResult) result = solve (c.scene, "anneal", (CspRequest){ .start = start, .fewest_changes = TRUE });
  g_assert_cmpstr (result->method->name, ==, "auto");
  g_assert_true (result->best.evaluation->meets);
  g_assert_cmpuint (csp_carriers_count_changes (c.scene->carriers, start, result->best.plan), ==, 1);
}

/* Three sectors with two carriers each, 3 apart on the mast and 4 within a sector, need 6 channels that are 3 apart. */
static void
test_mast_separation (void)
{
  g_auto (Case) c = make_case ((CspXY[]){ { 500, 500 }, { 500, 500 }, { 500, 500 } }, 3);

  for (guint t = 0; t < 3; t++)
    {
      c.network->transmitters[t].demand = 2;
      c.network->transmitters[t].antenna = csp_antenna_new_sector (65, 10, 15);
      c.network->transmitters[t].azimuth_deg = 120 * t;
    }
  c.radio.cosite_separation = 4;
  c.radio.mast_separation = 3;
  c.requirement.points = CSP_POINTS_GRID;
  c.requirement.grid = 8;
  c.scene = make_scene (&c);
  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    {
      g_autoptr (CspResult) result = solve (c.scene, (*method)->name, (CspRequest){ 0 });

      g_assert_true (result->best.evaluation->meets);
      g_assert_cmpint (result->best.evaluation->span, >=, 15);
      g_assert_true (result->optimal || *method != csp_methods_find ("auto", NULL));
    }

  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 4, 6, 10, 13, 17 }, 6);
  g_auto (GStrv) sentences = csp_describe_broken_rules (c.scene, plan, 10);
  g_assert_cmpuint (g_strv_length (sentences), ==, 2);
  g_assert_nonnull (strstr (sentences[0], "Channels 1 and 4 of “1” break the co-site separation of 4"));
  g_assert_nonnull (strstr (sentences[1], "Channel 4 of “1” and channel 6 of “2” break the mast separation of 3"));
}

static void
check_every_method (const Case *c, gint32 least_span)
{
  g_auto (Judge) judge = judge_new (c->scene);

  for (gsize i = 0; i < c->scene->points->n; i++)
    judge_add_named (&judge, &c->scene->points->points[i]);
  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    {
      g_autoptr (CspResult) result = solve (c->scene, (*method)->name, (CspRequest){ .steps = 10 * (guint64) STEPS });
      const CspPlan *plan = result->best.plan;

      g_test_message ("%s", (*method)->name);
      g_assert_true (result->best.evaluation->meets);
      g_assert_true (judge_covers (&judge, plan->channels, plan->n, 1 + JUDGE_TOLERANCE));
      for (guint carrier = 0; carrier < plan->n; carrier++)
        g_assert_true (judge_allows (&judge, plan->channels, carrier));
      g_assert_cmpint (result->best.evaluation->span, >=, least_span);
      g_assert_true (result->best.evaluation->span == least_span || *method != csp_methods_find ("auto", NULL));
    }
}

/* On the border, both sites are equally loud. Next channels give 15 dB, which is enough for 9 dB but not with a margin
 * of 7 dB. The control carriers must keep to 6 and 8, and a traffic carrier is then 2 below, on 4. */
static void
test_control_carriers (void)
{
  g_auto (Case) c = make_case ((CspXY[]){ { 300, 500 }, { 700, 500 } }, 2);

  c.network->transmitters[0].demand = 2;
  c.radio.control_margin_db = 7;
  c.requirement.points = CSP_POINTS_RECEPTION;
  c.requirement.band = csp_test_channel_range (1, 5);
  c.requirement.control_band = csp_test_channel_range (6, 8);
  c.scene = make_scene (&c);

  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 5, 1, 6 }, 3);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (c.scene, plan, CSP_EVALUATE_FIGURES, NULL);
  g_auto (GStrv) sentences = csp_describe_broken_rules (c.scene, plan, 10);
  g_assert_cmpfloat_with_epsilon (evaluation->worst_sir_db, 15 - 7, 0.01);
  g_assert_cmpstrv (sentences, ((const char *[]){ "Channel 5, the first of “1”, is not a control channel.", NULL }));
  check_every_method (&c, 4);
}

static void
test_named_pairs (void)
{
  g_auto (Case) c = make_case ((CspXY[]){ { 100, 500 }, { 500, 500 }, { 900, 500 } }, 3);

  c.requirement.points = CSP_POINTS_RECEPTION;
  add_pair (&c.requirement, "3", "1", 4);
  add_pair (&c.requirement, "1", "2", 3);
  add_pair (&c.requirement, "2", "3", 3);
  add_pair (&c.requirement, "2", "removed", 30);
  c.scene = make_scene (&c);

  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 9, 4 }, 3);
  g_auto (GStrv) sentences = csp_describe_broken_rules (c.scene, plan, 10);
  g_assert_cmpstrv (sentences, ((const char *[]){
                                   "Channel 1 of “1” and channel 4 of “3” break that pair’s separation of 4.", NULL }));
  check_every_method (&c, 6);
}

/* The ratio that is reported is reached, and no plan reaches the limit. */
static void
test_highest_sir (gconstpointer data)
{
  g_auto (Case) c = draw_case (GPOINTER_TO_UINT (data), TRUE);

  c.requirement.points = CSP_POINTS_BOTH;
  g_clear_pointer (&c.scene, csp_scene_unref);
  c.scene = make_scene (&c);
  if (c.scene == NULL || !csp_carriers_check (c.scene->carriers, NULL))
    return;

  g_autoptr (CspResult) result = solve (c.scene, "auto", (CspRequest){ .highest_sir = TRUE });
  g_auto (Judge) judge = make_judge (result->problem->scene);
  check_evaluation (&judge, result->best.plan, result->best.evaluation);
  if (isnan (result->sir_bound_db))
    return;
  g_assert_cmpfloat (result->sir_bound_db, >, result->problem->scene->requirement.sir_db);
  c.requirement.sir_db = result->sir_bound_db;

  g_autoptr (CspScene) at_limit = make_scene (&c);
  g_auto (Judge) stricter = make_judge (at_limit);
  g_assert_false (has_plan_within (&stricter, HIGHEST_LISTED, take_any));
}

/* Between two sites, the worst point hears both alike. Four channels apart, the slope of 15 dB gives 45 dB. */
static void
test_highest_sir_of_a_pair (void)
{
  g_auto (Case) c = make_case ((CspXY[]){ { 300, 500 }, { 700, 500 } }, 2);

  c.requirement.band = csp_test_channel_range (1, 5);
  c.scene = make_scene (&c);

  g_autoptr (CspResult) result = solve (c.scene, "auto", (CspRequest){ .highest_sir = TRUE });
  g_assert_cmpfloat_with_epsilon (result->problem->scene->requirement.sir_db, 45, 0.11);
  g_assert_cmpfloat_with_epsilon (result->sir_bound_db, 45.1, 0.11);
}

static void
add_seeds (const char *name, guint n_seeds, GTestDataFunc test)
{
  for (guint seed = 0; seed < (g_test_thorough () ? 100 * n_seeds : n_seeds); seed++)
    {
      g_autofree char *path = g_strdup_printf ("/brute-force/%s/%u", name, seed);

      g_test_add_data_func (path, GUINT_TO_POINTER (seed), test);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/brute-force/narrow-band", test_narrow_band);
  g_test_add_func ("/brute-force/one-change", test_one_change);
  g_test_add_func ("/brute-force/mast-separation", test_mast_separation);
  g_test_add_func ("/brute-force/control-carriers", test_control_carriers);
  g_test_add_func ("/brute-force/named-pairs", test_named_pairs);
  g_test_add_func ("/brute-force/highest-sir-of-a-pair", test_highest_sir_of_a_pair);
  add_seeds ("highest-sir", 8, test_highest_sir);
  add_seeds ("claims", 30, test_claims);
  add_seeds ("squares", 12, test_squares);
  add_seeds ("fewest-changes", 8, test_fewest_changes);
  return g_test_run ();
}
