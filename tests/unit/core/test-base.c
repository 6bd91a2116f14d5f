#include "csp-budget.h"
#include "csp-file.h"
#include "csp-number.h"
#include "csp-shown.h"
#include "csp-test.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void
test_numbers (void)
{
  const char *const refused[] = { "", "nan", "inf", "1e999", "0x10", "1,5", "3 m" };
  gdouble value = 0;

  g_assert_cmpstr (csp_number_format (0.1).text, ==, "0.1");
  g_assert_cmpstr (csp_number_format (0.1 + 0.2).text, ==, "0.30000000000000004");
  g_assert_cmpstr (csp_number_format_fixed (2.346, 2).text, ==, "2.35");
  g_assert_cmpfloat (csp_shown_percent (nextafter (100, 0)), ==, 99.99);
  g_assert_cmpfloat (csp_shown_percent (0.29), ==, 0.29);
  g_assert_false (signbit (csp_shown_db (-0.01)));
  g_assert_true (csp_number_parse (" -1.5e2 ", &value));
  g_assert_cmpfloat (value, ==, -150);
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (csp_number_parse (refused[i], &value));
}

static void
test_options (void)
{
  const char *const good[] = { "sir=17.5 db", "coverage=95%", "points=AREA", "grid=20", NULL };
  const char *const bad[] = { "sir=high", "sir=dB",     "sir=9%",     "grid=20m", "sir=1000",
                              "grid=2.5", "points=all", "colour=red", "sir" };
  CspRequirement requirement = csp_requirement_default ();

  g_assert_cmpfloat (requirement.sir_db, ==, 9);
  g_assert_true (csp_options_apply (csp_requirement_options, &requirement, good, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (
          csp_options_apply (csp_requirement_options, &requirement, (const char *[]){ bad[i], NULL }, &error));
      g_assert_error (error, CSP_ERROR, CSP_ERROR_OPTION);
    }
  g_assert_cmpfloat (requirement.sir_db, ==, 17.5);
  g_assert_cmpfloat (requirement.coverage_percent, ==, 95);
  g_assert_cmpint (requirement.points, ==, CSP_POINTS_AREA);
  g_assert_cmpint (requirement.grid, ==, 20);
}

static guint
count_steps (CspBudget *budget)
{
  guint steps = 1;

  while (csp_budget_spend (budget, 1))
    steps++;
  return steps;
}

static void
test_budget (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  CspBudget whole = csp_budget_new (0, 1000, NULL), endless = csp_budget_new (1e6, 0, cancellable);
  CspBudget part = csp_budget_part (&whole, 0.25), counted = csp_budget_part_steps (&endless, 77);

  g_assert_cmpuint (count_steps (&part), ==, 250);
  g_assert_cmpuint (count_steps (&whole), ==, 750);
  g_assert_cmpuint (count_steps (&counted), ==, 77);
  g_assert_false (csp_budget_is_over (&endless));
  g_cancellable_cancel (cancellable);
  g_assert_true (csp_budget_is_over (&endless));
}

static void
count_visit (gsize item, guint thread, gpointer data)
{
  g_assert_cmpuint (thread, <, 4);
  ((guint *) data)[item]++;
}

static void
test_parallel (void)
{
  guint visits[1000] = { 0 };

  g_assert_true (csp_parallel_for (&(CspWorkers){ .threads = 4 }, G_N_ELEMENTS (visits), count_visit, visits));
  for (gsize i = 0; i < G_N_ELEMENTS (visits); i++)
    g_assert_cmpuint (visits[i], ==, 1);
}

static void
test_files (void)
{
  g_autofree char *target = csp_test_scratch_file ("target", "old");
  g_autofree char *link = csp_test_scratch_file ("link", NULL);
  g_autofree char *nowhere = g_build_filename (target, "file", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (symlink (target, link));
  g_assert_true (csp_file_check_writable (link, NULL));
  g_assert_true (csp_file_write (link, "newer", 5, NULL));
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));

  g_autoptr (GBytes) read = csp_file_read (target, 5, NULL);
  g_assert_cmpstr (g_bytes_get_data (read, NULL), ==, "newer");
  g_assert_null (csp_file_read (target, 4, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_LIMIT);
  g_assert_false (csp_file_check_writable (nowhere, NULL));
  g_assert_false (csp_file_write ("/dev/full", "x", 1, NULL));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/base/numbers", test_numbers);
  g_test_add_func ("/base/options", test_options);
  g_test_add_func ("/base/budget", test_budget);
  g_test_add_func ("/base/parallel", test_parallel);
  g_test_add_func ("/base/files", test_files);
  return g_test_run ();
}
