/* `evaluate` against check-plan, a plain second implementation of the base model. */
#include "csp-test-cli.h"

#define SIR "--sir 17"

static void
write_random_plan (guint n_sites)
{
  g_autoptr (CspPlan) plan = csp_test_random_plan (n_sites, 12, n_sites);
  g_autoptr (GString) text = g_string_new ("id,channel\n");

  for (guint i = 0; i < n_sites; i++)
    g_string_append_printf (text, "%u,%d\n", i + 1, plan->channels[i]);
  csp_test_write ("random.csv", text->str);
}

static void
assert_agreement (const char *judge, const char *network, const char *plan, const char *options)
{
  static const char *const counts[] = { "span", "points", "uncovered" };
  g_autoptr (CspOutcome) ours =
      csp_test_cli (CSP_TEST_ANY_RESULT, "evaluate %s --plan %s " TOWN_REGION " %s --json", network, plan, options);
  g_autoptr (CspOutcome) theirs = csp_test_command ("python3 %s %s %s %s", judge, network, plan, options);
  gdouble cost = csp_outcome_number (theirs, "cost");

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    g_assert_cmpfloat (csp_outcome_number (ours, counts[i]), ==, csp_outcome_number (theirs, counts[i]));
  g_assert_cmpfloat (fabs (csp_outcome_number (ours, "cost") - cost), <=, cost * 1e-6);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (ours, "worst_sir_db"),
                                  csp_outcome_number (theirs, "worst_sir_db"), 1e-3);
  g_assert_cmpint (ours->status, ==, csp_outcome_number (theirs, "uncovered") > 0);
}

/* The judge is slow, so the larger networks get a coarser grid unless the tests are run with "-m slow". */
static void
test_network (gconstpointer data)
{
  guint n_sites = GPOINTER_TO_UINT (data), grid = n_sites <= 27 || g_test_slow () ? 100 : 30;
  g_autofree char *path = csp_test_shared_path ("tools/check-plan");

  if (path == NULL)
    return;

  g_autofree char *judge = g_shell_quote (path);
  g_autofree char *network = g_strdup_printf ("town-%u.csv", n_sites);
  g_autofree char *on_grid = g_strdup_printf (SIR " --points grid --grid %u", grid);
  write_random_plan (n_sites);
  csp_test_cli_step (0, "solve %s " TOWN_REGION " %s --method direct --steps 10000 --threads 1 -o good.csv", network,
                     on_grid);
  assert_agreement (judge, network, "good.csv", on_grid);
  assert_agreement (judge, network, "random.csv", on_grid);
  assert_agreement (judge, network, "good.csv", SIR " --points reception");
  assert_agreement (judge, network, "random.csv", SIR " --points reception --alpha 11 --gamma 3.5");
}

int
main (int argc, char **argv)
{
  static const guint sizes[] = { 15, 27, 45, 95, 458 };

  csp_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autofree char *name = g_strdup_printf ("/cli/judge/town-%u", sizes[i]);

      g_test_add_data_func (name, GUINT_TO_POINTER (sizes[i]), test_network);
    }
  return g_test_run ();
}
