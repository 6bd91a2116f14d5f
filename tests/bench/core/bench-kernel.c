/* Times the evaluator and the heatmap on a site list, and prints seconds and counts as JSON. */
#include "csp-heatmap.h"
#include "csp-number.h"
#include "csp-open.h"
#include "csp-test.h"

#define GRID 1000

typedef struct
{
  const CspScene *scene;
  const CspPlan *plan;
  CspWorkers workers;
} Subject;

/* Asking for the loads makes it find one at every point, as the plain reference does. */
static void
evaluate_all_points (const Subject *subject)
{
  csp_evaluation_unref (
      csp_evaluate (subject->scene, subject->plan, CSP_EVALUATE_FIGURES | CSP_EVALUATE_LOADS, &subject->workers));
}

static void
evaluate (const Subject *subject)
{
  csp_evaluation_unref (csp_evaluate (subject->scene, subject->plan, CSP_EVALUATE_FIGURES, &subject->workers));
}

static void
evaluate_plainly (const Subject *subject)
{
  csp_evaluation_unref (csp_evaluate_plainly (subject->scene, subject->plan));
}

static void
draw_heatmap (const Subject *subject)
{
  csp_heatmap_free (csp_heatmap_new (subject->scene->field, subject->plan, subject->scene->region->box, 1920, 1080,
                                     &subject->workers));
}

static void
print_best (const char *name, void (*work) (const Subject *), Subject subject, guint repeats)
{
  gint64 best_us = G_MAXINT64;

  for (guint i = 0; i < repeats; i++)
    {
      gint64 start_us = g_get_monotonic_time ();

      work (&subject);
      gint64 elapsed_us = g_get_monotonic_time () - start_us;
      best_us = MIN (best_us, elapsed_us);
    }
  g_print ("\"%s\": %s, ", name, csp_number_format ((gdouble) best_us / G_USEC_PER_SEC).text);
}

int
main (int argc, char **argv)
{
  g_assert_cmpint (argc, ==, 2);

  g_autoptr (GError) error = NULL;
  g_autoptr (CspProject) project = csp_open (argv[1], NULL, NULL, &error);
  g_assert_no_error (error);

  g_autoptr (CspScene) grid = csp_test_scene (project->network, 9, 100, CSP_POINTS_GRID, GRID);
  g_autoptr (CspScene) area = csp_test_scene (project->network, 9, 100, CSP_POINTS_AREA, 100);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (area);
  g_autoptr (CspResult) result = csp_solve (
      problem, &(CspRequest){ .method = csp_methods_find ("direct", NULL), .steps = 200000, .workers.threads = 1 },
      NULL);
  const CspPlan *plan = result->best.plan;

  g_print ("{");
  print_best ("plain", evaluate_plainly, (Subject){ grid, plan, { .threads = 1 } }, 3);
  print_best ("one_thread", evaluate_all_points, (Subject){ grid, plan, { .threads = 1 } }, 20);
  print_best ("two_threads", evaluate_all_points, (Subject){ grid, plan, { .threads = 2 } }, 40);
  print_best ("outermost", evaluate, (Subject){ grid, plan, { .threads = 1 } }, 20);
  print_best ("heatmap", draw_heatmap, (Subject){ grid, plan, { .threads = 2 } }, 10);
  print_best ("certificate", evaluate, (Subject){ area, plan, { .threads = 2 } }, 10);
  g_print ("\"points\": %" G_GSIZE_FORMAT "}\n", grid->points->n);
  return 0;
}
