/* Judges the plan of a project by separate paths to random points, and prints the counts as JSON.
 *
 * bench-paths PROJECT POINTS */
#include "csp-open.h"
#include "csp-test-paths.h"

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  guint64 n_points = 0;

  g_assert_true (argc == 3 && g_ascii_string_to_unsigned (argv[2], 10, 1, G_MAXUINT, &n_points, NULL));
  g_autoptr (CspProject) project = csp_open (argv[1], NULL, NULL, &error);
  g_assert_no_error (error);

  CspTestTally tally = csp_test_sum_over_paths (project->network, &project->radio, csp_project_current_plan (project),
                                                project->requirement.sir_db, (guint) n_points);
  g_print ("{\"points\": %u, \"within_reach\": %u, \"covered\": %u}\n", tally.points, tally.within_reach,
           tally.covered);
  return 0;
}
