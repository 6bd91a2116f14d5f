#include "csp-leakage.h"
#include "csp-number.h"
#include "csp-test.h"

static void
test_channel_sets (void)
{
  const char *const refused[] = { "", "0", "5-3", "1-", "a", "1-99999", "-4", "1.5" };
  g_autoptr (CspChannelSet) set = csp_channel_set_parse ("15; 1 - 3,4 9–10, 2", NULL);
  g_autofree char *text = csp_channel_set_format (set);

  g_assert_cmpstr (text, ==, "1-4,9-10,15");
  g_assert_true (csp_channel_set_contains (set, 9));
  g_assert_false (csp_channel_set_contains (set, 8));
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_null (csp_channel_set_parse (refused[i], NULL));
}

static void
test_leakage (void)
{
  CspRadio radio = csp_radio_default ();

  g_assert_cmpfloat (csp_radio_leakage (&radio, 0), ==, 1);
  g_assert_cmpfloat_with_epsilon (csp_to_db (csp_radio_leakage (&radio, 1)), -15, 1e-9);
  g_assert_cmpfloat_with_epsilon (csp_to_db (csp_radio_leakage (&radio, 4)), -45, 1e-9);
  g_assert_false (csp_radio_parse_rejections (&radio, "30,20", NULL));
  g_assert_true (csp_radio_parse_rejections (&radio, "20,30", NULL));
  g_assert_cmpfloat_with_epsilon (csp_radio_leakage (&radio, 2), 0.001, 1e-15);
  g_assert_cmpfloat (csp_radio_leakage (&radio, 3), ==, 0);
}

static void
test_leakage_presets (void)
{
  static const struct
  {
    CspLeakageKind kind;
    gdouble spacing_khz;
    guint separation;
    gdouble rejection_db;
  } cases[] = {
    { CSP_LEAKAGE_GSM, 0, 1, 18 },         { CSP_LEAKAGE_GSM, 600, 1, 58 },     { CSP_LEAKAGE_GSM, 100, 3, 34 },
    { CSP_LEAKAGE_FM_MONO, 300, 1, 43 },   { CSP_LEAKAGE_FM_MONO, 50, 3, 28 },  { CSP_LEAKAGE_FM_STEREO, 0, 2, 38 },
    { CSP_LEAKAGE_FM_STEREO, 200, 2, 65 }, { CSP_LEAKAGE_FM_STEREO, 50, 1, 0 },
  };
  CspRadio radio = csp_radio_default ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      radio.leakage = cases[i].kind;
      radio.channel_spacing_khz = cases[i].spacing_khz;
      g_assert_cmpfloat_with_epsilon (csp_to_db (csp_radio_leakage (&radio, cases[i].separation)),
                                      -cases[i].rejection_db, 1e-9);
      for (guint separation = 0; separation < 20; separation++)
        g_assert_cmpfloat (csp_radio_leakage (&radio, separation + 1), <=, csp_radio_leakage (&radio, separation));
      g_assert_cmpfloat (csp_radio_leakage (&radio, 20), ==, 0);
    }
  g_assert_cmpfloat (csp_leakage_required_sir_db (CSP_LEAKAGE_SLOPE, CSP_LEAKAGE_FM_MONO, 9), ==, 36);
  g_assert_cmpfloat (csp_leakage_required_sir_db (CSP_LEAKAGE_FM_MONO, CSP_LEAKAGE_FM_MONO, 30), ==, 30);
  g_assert_cmpfloat (csp_leakage_required_sir_db (CSP_LEAKAGE_GSM, CSP_LEAKAGE_TABLE, 12), ==, 12);
}

static void
test_leakage_table (void)
{
  static const gdouble slopes_db[] = { 1, 15, 1000 };
  g_autofree gdouble *table = g_new (gdouble, CSP_MAX_CHANNEL + 1);
  CspRadio radio = csp_radio_default ();

  for (gsize i = 0; i < G_N_ELEMENTS (slopes_db); i++)
    {
      radio.alpha_db = slopes_db[i];
      csp_radio_tabulate_leakage (&radio, CSP_MAX_CHANNEL + 1, table);
      for (guint separation = 1; separation <= CSP_MAX_CHANNEL; separation++)
        {
          gdouble plain = csp_radio_leakage (&radio, separation);

          g_assert_cmpfloat (fabs (table[separation] - plain), <=, 1e-12 * plain);
          g_assert_cmpfloat (table[separation], <=, table[separation - 1]);
        }
    }
}

static void
assert_default_region (const CspXY *sites, guint n, CspBox expected)
{
  g_autoptr (CspNetwork) network = csp_test_network (sites, n);

  g_clear_pointer (&network->region, csp_region_unref);

  g_autoptr (CspRegion) region = csp_network_dup_region (network);
  g_assert_cmpmem (&region->box, sizeof expected, &expected, sizeof expected);
}

static void
test_default_region (void)
{
  assert_default_region ((CspXY[]){ { 0, 0 }, { 10, 0 }, { 0, 10 }, { 10, 10 } }, 4,
                         (CspBox){ -2.5, -2.5, 12.5, 12.5 });
  assert_default_region ((CspXY[]){ { 0, 5 }, { 10, 5 }, { 20, 5 } }, 3, (CspBox){ -5, 0, 25, 10 });
  assert_default_region ((CspXY[]){ { 0, 0 } }, 1, (CspBox){ -500, -500, 500, 500 });
}

static void
test_carriers (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (2, 1);
  g_autoptr (CspChannelSet) band = csp_test_channel_range (1, 6);

  network->transmitters[0].demand = 2;
  network->transmitters[0].locked = csp_test_channel_range (9, 9);
  network->transmitters[1].allowed = csp_test_channel_range (5, 8);

  g_autoptr (CspCarriers) carriers = csp_carriers_new (network, band);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 9, 2, 5 }, 3);
  g_autoptr (CspPlan) swapped = csp_plan_new_from ((gint32[]){ 2, 9, 5 }, 3);
  g_autoptr (CspPlan) wrong = csp_plan_new_from ((gint32[]){ 2, 4, 7 }, 3);

  g_assert_cmpint (csp_carriers_next_allowed (carriers, 0, 1), ==, 9);
  g_assert_cmpint (csp_carriers_next_allowed (carriers, 2, 1), ==, 5);
  g_assert_cmpint (csp_carriers_next_allowed (carriers, 2, 7), ==, 0);
  g_assert_cmpuint (csp_carriers_count_misplaced (carriers, swapped), ==, 0);
  g_assert_cmpuint (csp_carriers_count_misplaced (carriers, wrong), ==, 2);
  g_assert_cmpuint (csp_carriers_count_changes (carriers, plan, swapped), ==, 0);
  g_assert_cmpuint (csp_carriers_count_changes (carriers, plan, wrong), ==, 2);
}

static void
test_plans_follow_ids (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);
  g_autoptr (CspNetwork) edited = csp_network_copy (network);
  g_autoptr (CspProject) project = csp_project_new (network);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 4, 5, 6 }, 3);
  g_autoptr (CspPlan) expected = csp_plan_new_from ((gint32[]){ 5, 0, 6, 0 }, 4);

  csp_project_set_plan (project, "first", NULL, plan, NULL);
  csp_network_remove (edited, 0);
  edited->transmitters[0].demand = 2;
  csp_network_add (edited, "new", (CspXY){ 1, 1 });
  csp_project_set_network (project, edited);
  g_assert_true (csp_plan_equal (csp_project_current_plan (project), expected));
  g_assert_true (g_array_index (project->plans, CspNamedPlan, 0).outdated);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/model/channel-sets", test_channel_sets);
  g_test_add_func ("/model/leakage", test_leakage);
  g_test_add_func ("/model/leakage-presets", test_leakage_presets);
  g_test_add_func ("/model/leakage-table", test_leakage_table);
  g_test_add_func ("/model/default-region", test_default_region);
  g_test_add_func ("/model/carriers", test_carriers);
  g_test_add_func ("/model/plans-follow-ids", test_plans_follow_ids);
  return g_test_run ();
}
