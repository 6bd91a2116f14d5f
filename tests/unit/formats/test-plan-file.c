#include "csp-plan-file.h"
#include "csp-result-tables.h"
#include "csp-test.h"

/* "007" with one carrier, and "=1+1" with two, of which one is locked to channel 9. */
static CspNetwork *
network_new (void)
{
  CspNetwork *network = csp_network_new (NULL);

  csp_network_add (network, "007", (CspXY){ 0, 0 });

  CspTransmitter *second = csp_network_add (network, "=1+1", (CspXY){ 10, 0 });
  second->demand = 2;
  second->locked = csp_test_channel_range (9, 9);
  return network;
}

static CspPlan *
read_text (const char *text, CspPlanExtent extent, GError **error)
{
  g_autoptr (CspNetwork) network = network_new ();
  g_autofree char *path = csp_test_scratch_file ("plan.csv", text);

  g_test_message ("%s", text);
  return csp_plan_read (path, network, extent, error);
}

static void
assert_file (const char *path, const char *expected)
{
  g_autofree char *text = csp_test_read (path);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_write_and_read (void)
{
  static const char *const texts[] = {
    "id,channel,frequency_mhz\n007,1,900\n'=1+1,9,901.6\n'=1+1,4,900.6\n",
    "Plan of May\nKanal;Standort\n4,0;=1+1\n1;7\n9;=1+1\n\nChecked by us\n",
    "007 1\n=1+1 4\n=1+1 9\n",
    "x,y,id,channel\n0,0,007,1\n10,0,=1+1,4 9\n",
  };
  g_autoptr (CspNetwork) network = network_new ();
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 1, 9, 4 }, 3);
  g_autofree char *path = csp_test_scratch_file ("written.csv", NULL);
  CspRadio radio = csp_radio_default ();

  radio.channel_spacing_khz = 200;
  g_assert_true (csp_plan_write (path, network, plan, &radio, NULL));
  assert_file (path, texts[0]);
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (CspPlan) read = read_text (texts[i], CSP_PLAN_WHOLE, &error);

      g_assert_no_error (error);
      g_assert_true (csp_plan_equal (read, plan));
    }
}

static void
test_bad_plans (void)
{
  static const char *const cases[][2] = {
    { "id,x,y\n007,1,2\n", ":1: a plan needs the columns" },
    { "id,channel\n007,1\n=1+1,9\n", "misses a channel for 1 transmitter: “=1+1”" },
    { "id,channel\n007,1\nnew,2\n", ":3: the network has no transmitter “new”" },
    { "id,channel\n007,1\n007,2\n", ":3: the id “007” is repeated" },
    { "id,channel\n007,0\n", ":2: “0” is not a channel" },
    { "id,channel\n007,1.5\n", ":2: “1.5” is not a channel" },
    { "id,channel\n007,NaN\n", ":2: “NaN” is not a channel" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (read_text (cases[i][0], CSP_PLAN_WHOLE, &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_partial_plan (void)
{
  g_autoptr (CspPlan) plan = read_text ("id,channel\ngone,3\n=1+1,4\n", CSP_PLAN_PARTIAL, NULL);
  g_autoptr (CspPlan) expected = csp_plan_new_from ((const gint32[]){ 0, 0, 4 }, 3);

  g_assert_true (csp_plan_equal (plan, expected));
  g_assert_null (read_text ("id,channel\ngone,3\n", CSP_PLAN_PARTIAL, NULL));
}

static void
test_changes_and_progress (void)
{
  g_autoptr (CspNetwork) network = network_new ();
  g_autoptr (CspPlan) before = csp_plan_new_from ((const gint32[]){ 0, 4, 9 }, 3);
  g_autoptr (CspPlan) after = csp_plan_new_from ((const gint32[]){ 2, 9, 6 }, 3);
  g_autoptr (GArray) history = g_array_new (FALSE, FALSE, sizeof (CspSample));
  g_autofree char *path = csp_test_scratch_file ("table.csv", NULL);

  g_assert_true (csp_changes_write (path, network, before, after, NULL));
  assert_file (path, "id,old_channel,new_channel\n007,,2\n'=1+1,4,6\n");
  g_array_append_vals (history, &(CspSample){ 0.25, 7, 99.5, -1, 5 }, 1);
  g_assert_true (csp_progress_write (path, history, NULL));
  assert_file (path, "seconds,span,coverage,best_span,lower_bound\n0.250,7,99.5,,5\n");
}

/* The one point is twice as far from the interferer, which makes 2⁴, or 12.041 dB. */
static void
test_points (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((const CspXY[]){ { 400, 500 }, { 700, 500 } }, 2);
  g_autoptr (CspScene) scene = csp_test_scene (network, 17, 100, CSP_POINTS_GRID, 1);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((const gint32[]){ 3, 3 }, 2);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_LOADS, NULL);
  g_autofree char *path = csp_test_scratch_file ("points.csv", NULL);

  g_assert_true (csp_points_write (path, scene, plan, evaluation, NULL));
  assert_file (path, "x,y,server,channel,sir_db,covered,weight\n500,500,1,3,12.041,0,1\n");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/plan-file/write-and-read", test_write_and_read);
  g_test_add_func ("/plan-file/bad-plans", test_bad_plans);
  g_test_add_func ("/plan-file/partial-plan", test_partial_plan);
  g_test_add_func ("/plan-file/changes-and-progress", test_changes_and_progress);
  g_test_add_func ("/plan-file/points", test_points);
  return g_test_run ();
}
