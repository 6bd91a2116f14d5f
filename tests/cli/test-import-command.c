/* The command import, and the options for reading a site list. */
#include "csp-test-cli.h"

static const char list[] =
    "Standort;Netz;Breite;Länge;ERP\n=A;1;52,51;13,4;20\n=A;1;52,51;13,4;10\nB;1;52,5;13,47;1\nC;2;-33,87;151,21;1\n";

static void
test_report_and_clean_list (void)
{
  csp_test_write ("list.csv", list);

  g_autoptr (CspOutcome) outcome =
      csp_test_cli (0, "import list.csv --filter Netz=1 --power-unit W --same-spot carriers -o clean.csv --json");
  g_assert_cmpfloat (csp_outcome_number (outcome, "rows"), ==, 4);
  g_assert_cmpfloat (csp_outcome_number (outcome, "transmitters"), ==, 2);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (outcome->json, "notes")), ==, 3);
  csp_test_assert_starts ("clean.csv", "id,lat,lon,power_dbm,carriers\n'=A,52.51,13.4,43.0102");
}

static void
test_wide_list_is_read_but_not_solved (void)
{
  csp_test_write ("list.csv", list);

  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "import list.csv --json");
  g_assert_cmpfloat (csp_outcome_number (outcome, "transmitters"), ==, 3);
  g_assert_false (csp_outcome_is_true (outcome, "fits_plane"));
  csp_test_cli_refuses ("import list.csv -o list.cellspan", "too wide");
  csp_test_cli_refuses ("solve list.csv", "--within=13.4,52.5,13.5,52.6");
  csp_test_cli_step (0, "solve list.csv --within=13.4,52.5,13.5,52.6 " QUICKLY);
}

static void
test_project_keeps_settings_and_plan (void)
{
  csp_test_write ("list.csv", "x,y,channel\n0,0,1\n100,0,4\n");
  csp_test_cli_step (0, "import list.csv --points grid --grid 7 -o list.cellspan");

  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "evaluate list.cellspan --json");
  g_assert_cmpfloat (csp_outcome_number (outcome, "points"), ==, 49);
  g_assert_cmpfloat (csp_outcome_number (outcome, "span"), ==, 3);
  csp_test_cli_step (0, "import list.cellspan -o again.csv");
  csp_test_assert_starts ("again.csv", "id,x,y,channel\n1,0,0,1\n2,100,0,4\n");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/import/report-and-clean-list", test_report_and_clean_list);
  g_test_add_func ("/import/wide-list-is-read-but-not-solved", test_wide_list_is_read_but_not_solved);
  g_test_add_func ("/import/project-keeps-settings-and-plan", test_project_keeps_settings_and_plan);
  return g_test_run ();
}
