#include "csp-features.h"
#include "csp-fit-file.h"
#include "csp-ledger.h"
#include "csp-merge.h"
#include "csp-results.h"
#include "csp-study-charts.h"
#include "csp-study-file.h"
#include "csp-sweep.h"
#include "csp-test.h"

#define SMALL "transmitters = 8\nheight = 2, 9\nsir = 6, 12\npoints = grid\ngrid = 12\nsteps = 200\n"

static CspStudy *
try_study (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  return csp_study_parse (bytes, "my.study", error);
}

static CspStudy *
study_of (const char *text)
{
  g_autoptr (GError) error = NULL;
  CspStudy *study = try_study (text, &error);

  g_assert_no_error (error);
  return study;
}

static gboolean
add_to_ledger (const CspOutcome *outcome, gpointer ledger, GError **error)
{
  return csp_ledger_add (ledger, outcome, error);
}

/* Returns how many runs that took. */
static guint
run_shard (const CspStudy *study, const char *path, guint shard, guint n_shards, guint threads)
{
  g_autofree char *label = csp_results_label (study);
  g_autoptr (GError) error = NULL;
  g_autoptr (CspLedger) ledger = csp_ledger_open (path, study, label, &error);

  g_assert_no_error (error);

  g_autoptr (GArray) pending = csp_sweep_list_pending (study, ledger->outcomes, shard, n_shards);
  g_assert_true (csp_sweep (study, pending, &(CspWorkers){ .threads = threads }, add_to_ledger, ledger, NULL));
  g_assert_true (csp_ledger_tidy (ledger, NULL));
  return pending->len;
}

static void
test_file_reads_back (void)
{
  g_autoptr (CspStudy) study =
      study_of ("\357\273\277# Towns\r\nHeight = 0.1 to 0.5 step 0.1; 7 # peaks\r\n\r\nsir=-0.3 TO 0.3 step 0.1\r\n"
                "method = Direct auto\r\ntown = 1,2,3,4\r\ntown = 5, 6, 7, 8\r\ntime_limit = 2\r\nfit = span~sir^2");
  g_autofree char *text = csp_study_format (study);
  g_autoptr (CspStudy) again = study_of (text);
  g_autofree char *label = csp_results_label (study), *label_again = csp_results_label (again);

  g_assert_cmpstr (
      text, ==,
      "transmitters = 45\nheight = 0.1 to 0.5 step 0.1, 7\nsir = -0.3 to 0.3 step 0.1\nmethod = direct, auto\n"
      "town = 1,2,3,4\ntown = 5,6,7,8\ntime-limit = 2\nfit = span ~ sir^2\n");
  g_assert_cmpuint (csp_study_count_runs (study), ==, 6 * 7 * 2 * 25);
  g_assert_cmpstr (label, ==, label_again);
}

static void
test_bad_files (void)
{
  static const char *const cases[][2] = {
    { "# nothing\n", "my.study: the study is empty" },
    { "sir = 9\nhieght = 3", "my.study:2: unknown key “hieght”" },
    { "contrast = 3", "my.study:1: unknown key" },
    { "sir 9", "my.study:1: a line of a study" },
    { "sir = 9\n\nsir = 17", "my.study:3: “sir” was given on line 1" },
    { "width =", "my.study:1: the range of width is empty" },
    { "width = 300 to 100", "my.study:1: the range of width from 300 to 100 is empty" },
    { "width = 1 to 5 step 0", "my.study:1: a range of width needs" },
    { "width = 1 to", "my.study:1: a range of width needs" },
    { "width = 1 to 5 step 1e-9", "my.study:1: width has more than" },
    { "sir = 9, 9", "my.study:1: sir has the value 9 twice" },
    { "transmitters = 2.5", "my.study:1: “2.5” is not a value of transmitters" },
    { "method = exact\ncoverage = 100, 97", "my.study: the method “exact” works only" },
    { "repeats = 0", "my.study:1: “0” is not a value of repeats" },
    { "height = 1 to 1000\nwidth = 1 to 1000", "my.study: the study has 25000000 runs" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (try_study (cases[i][0], &error));
      if (!g_str_has_prefix (error->message, cases[i][1]))
        g_assert_cmpstr (error->message, ==, cases[i][1]);
    }
}

static void
test_runs_follow_from_their_place (void)
{
  g_autoptr (CspStudy) study = study_of (SMALL "repeats = 3"), longer = study_of (SMALL "repeats = 9");
  g_autoptr (GHashTable) seeds = g_hash_table_new (NULL, NULL);
  guint at_last_levels = 0, in_shard[5] = { 0 };

  for (guint run = 0; run < csp_study_count_runs (study); run++)
    {
      CspOutcome outcome = csp_study_plan_run (study, run);

      g_assert_true (g_hash_table_add (seeds, GINT_TO_POINTER (outcome.seed)));
      g_assert_cmpint (outcome.seed, ==, csp_study_plan_run (longer, run).seed);
      at_last_levels += outcome.values.of[CSP_VARIABLE_HEIGHT] == 9 && outcome.values.of[CSP_VARIABLE_SIR] == 12;
      in_shard[csp_study_shard_of (run, 5)]++;
    }
  g_assert_cmpuint (at_last_levels, ==, 3);
  for (guint shard = 0; shard < 5; shard++)
    g_assert_true (in_shard[shard] == 2 || in_shard[shard] == 3);
}

/* A kill can cut the file anywhere after its header, which is written atomically. */
static void
test_resumes_from_any_cut (void)
{
  g_autoptr (CspStudy) study = study_of (SMALL "repeats = 1");
  g_autofree char *path = csp_test_scratch_file ("results.csv", "");

  g_assert_cmpuint (run_shard (study, path, 0, 1, 2), ==, 4);

  g_autofree char *whole = csp_test_read (path);
  for (gsize size = strlen (whole); size > strcspn (whole, "\n"); size -= size % 13 + 1)
    {
      guint n_whole = 0;

      for (gsize i = strcspn (whole, "\n") + 1; i <= size; i++)
        n_whole += whole[i] == '\n';
      g_assert_true (g_file_set_contents (path, whole, (gssize) size, NULL));
      g_assert_cmpuint (run_shard (study, path, 0, 1, 1), ==, 4 - n_whole);

      g_autofree char *resumed = csp_test_read (path);
      g_assert_cmpstr (resumed, ==, whole);
    }
}

static void
assert_refused (const char *path, const CspStudy *study, const char *cause)
{
  g_autofree char *label = csp_results_label (study), *before = csp_test_read (path);
  g_autoptr (GError) error = NULL;

  g_assert_null (csp_ledger_open (path, study, label, &error));
  g_assert_nonnull (strstr (error->message, cause));

  g_autofree char *after = csp_test_read (path);
  g_assert_cmpstr (after, ==, before);
}

static void
test_leaves_other_files_alone (void)
{
  g_autoptr (CspStudy) study = study_of (SMALL "repeats = 2"), shorter = study_of (SMALL "repeats = 1");
  g_autoptr (CspStudy) other = study_of (SMALL "repeats = 2\nwidth = 100");
  g_autofree char *path = csp_test_scratch_file ("results.csv", NULL),
                  *sites = csp_test_scratch_file ("sites.csv", "id,x,y\n1,2,3");
  g_autofree char *label = csp_results_label (study);

  g_assert_cmpuint (run_shard (shorter, path, 0, 1, 1), ==, 4);
  g_assert_cmpuint (run_shard (study, path, 0, 1, 1), ==, 4);
  assert_refused (path, other, "another study");
  assert_refused (path, shorter, "repeat 2");
  assert_refused (sites, study, "not the results of a study");

  g_autoptr (CspLedger) holder = csp_ledger_open (path, study, label, NULL);
  g_assert_cmpuint (holder->outcomes->len, ==, 8);
  assert_refused (path, study, "is writing");
}

static void
test_merge_names_strays (void)
{
  g_autoptr (CspStudy) study = study_of (SMALL "repeats = 2"), other = study_of (SMALL "repeats = 1\nseed = 2");
  g_autofree char *first = csp_test_scratch_file ("1.csv", NULL), *foreign = csp_test_scratch_file ("2.csv", NULL);

  run_shard (study, first, 0, 2, 1);
  run_shard (other, foreign, 0, 1, 1);

  g_autoptr (CspMerge) merge =
      csp_merge_read (study, (const char *const[]){ foreign, first, first, NULL }, FALSE, NULL);
  g_autoptr (GArray) missing = csp_sweep_list_pending (study, merge->outcomes, 0, 1);
  g_autoptr (GArray) second_shard = csp_sweep_list_pending (study, NULL, 1, 2);
  g_assert_cmpuint (merge->n_foreign, ==, 4);
  g_assert_cmpuint (merge->repeated->len, ==, 4);
  g_assert_true (g_str_has_suffix (merge->notes->pdata[0], "left out: 1-4"));
  g_assert_nonnull (strstr (merge->notes->pdata[1], "repeated runs"));
  g_assert_cmpmem (missing->data, missing->len * sizeof (guint), second_shard->data, 4 * sizeof (guint));

  g_autoptr (CspMerge) adopting = csp_merge_read (study, (const char *const[]){ foreign, NULL }, TRUE, NULL);
  g_assert_cmpuint (adopting->outcomes->len, ==, 4);
}

static void
test_built_in_fits_follow_from_their_results (void)
{
  static const char *const names[] = { CSP_FIT_FULL, CSP_FIT_PARTIAL };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *folder = csp_test_source_path ("data/studies");
      g_autofree char *study_path = g_strdup_printf ("%s/%s.study", folder, names[i]),
                      *results = g_strdup_printf ("%s/%s.csv", folder, names[i]);
      g_autoptr (CspStudy) study = csp_study_read (study_path, NULL);
      g_autoptr (CspMerge) merge = csp_merge_read (study, (const char *const[]){ results, NULL }, FALSE, NULL);
      CspFit built_in, remade;

      g_assert_cmpuint (merge->outcomes->len, ==, csp_study_count_runs (study));
      g_assert_true (csp_fit_read (names[i], &built_in, NULL));
      g_assert_true (csp_fit_outcomes (&study->formula, merge->outcomes, &remade, NULL));
      for (guint t = 0; t < CSP_MAX_TERMS; t++)
        g_assert_cmpfloat_with_epsilon (built_in.coefficients[t], remade.coefficients[t], 1e-9);

      /* The fit is stale if the generator or a feature has changed since. */
      const CspOutcome *first = &g_array_index (merge->outcomes, CspOutcome, 0);
      CspOutcome again = csp_study_plan_run (study, 0);
      g_autoptr (CspScene) scene = csp_setting_make_scene (&again.values, &study->landscape, again.seed, NULL, NULL);
      csp_features_measure (scene, NULL, &again.values);
      for (CspVariable v = CSP_N_PARAMETERS; v < CSP_N_VARIABLES; v++)
        g_assert_cmpfloat (fabs (again.values.of[v] - first->values.of[v]), <=, 0.01 * first->values.of[v]);
    }
}

static CspValues
measure (CspNetwork *network, gdouble sir_db)
{
  g_autoptr (CspScene) scene = csp_test_scene (network, sir_db, 100, CSP_POINTS_BOTH, 30);
  CspValues values = csp_values_unknown ();

  g_assert_true (csp_features_measure (scene, NULL, &values));
  return values;
}

/* On their common border two sites are equally strong. At 9 dB one channel apart is enough (15 dB), and at 17 dB two
 * (30 dB); the next channel on each side then counts by its load. */
static void
test_features_of_a_pair (void)
{
  g_autoptr (CspNetwork) pair = csp_test_network ((const CspXY[]){ { 250, 500 }, { 750, 500 } }, 2);
  g_autoptr (CspNetwork) lone = csp_test_network (&(const CspXY){ 250, 500 }, 1);
  CspValues low = measure (pair, 9), high = measure (pair, 17), alone = measure (lone, 9);

  g_assert_cmpfloat_with_epsilon (low.of[CSP_VARIABLE_LEAKAGE], 1 + 2 * pow (10, -0.6), 1e-3);
  g_assert_cmpfloat_with_epsilon (high.of[CSP_VARIABLE_LEAKAGE], 3 + 2 * pow (10, -1.3), 1e-3);
  g_assert_cmpfloat_with_epsilon (high.of[CSP_VARIABLE_CORE_BLOCKING], 1 + high.of[CSP_VARIABLE_LEAKAGE], 1e-3);
  g_assert_cmpfloat (low.of[CSP_VARIABLE_CORE_RIVALS], ==, 2);
  g_assert_cmpfloat (low.of[CSP_VARIABLE_CONTRAST], ==, 1);
  g_assert_cmpfloat_with_epsilon (low.of[CSP_VARIABLE_SPACING], sqrt (0.5), 1e-3);
  for (CspVariable v = CSP_N_PARAMETERS; v < CSP_N_VARIABLES; v++)
    g_assert_true (isfinite (alone.of[v]));
}

static void
test_features_ignore_scale (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (60, 1), moved = csp_network_copy (network);

  csp_region_unref (moved->region);
  moved->region = csp_region_new_box ((CspBox){ 6e5, 0, 6e5 + 32000, 32000 });
  for (guint t = 0; t < moved->n; t++)
    moved->transmitters[t].at = (CspXY){ 6e5 + 32 * network->transmitters[t].at.x, 32 * network->transmitters[t].at.y };

  CspValues here = measure (network, 12), there = measure (moved, 12);
  for (CspVariable v = CSP_N_PARAMETERS; v < CSP_N_VARIABLES; v++)
    g_assert_cmpfloat (fabs (here.of[v] - there.of[v]), <=, 0.01 * here.of[v]);
}

static void
test_charts_show_the_slice (void)
{
  g_autoptr (CspStudy) study = study_of ("height = 1, 2\nwidth = 10, 20, 30\nsir = 9, 17\nrepeats = 2");
  g_autoptr (GArray) outcomes = g_array_new (FALSE, FALSE, sizeof (CspOutcome));
  CspValues slice = csp_study_first_slice (study);

  for (guint run = 0; run < csp_study_count_runs (study); run++)
    {
      CspOutcome outcome = csp_study_plan_run (study, run);
      const gdouble *of = outcome.values.of;

      outcome.span =
          (gint32) (100 * of[CSP_VARIABLE_SIR] + of[CSP_VARIABLE_WIDTH] + of[CSP_VARIABLE_HEIGHT] + 2 * outcome.repeat);
      outcome.meets = TRUE;
      g_array_append_val (outcomes, outcome);
    }
  slice.of[CSP_VARIABLE_SIR] = 17;

  g_autoptr (CspChart) spans = csp_chart_new_study_spans (study, outcomes, &slice),
                       means = csp_chart_new_study_means (study, outcomes, &slice);
  const CspSeries *widest_spans = spans->series->pdata[2], *widest_means = means->series->pdata[2];
  CspChartPoint mean = g_array_index (widest_means->points, CspChartPoint, 1);
  g_assert_cmpstr (widest_spans->label, ==, "Town width: 30");
  g_assert_cmpuint (widest_spans->points->len, ==, 2);
  g_assert_cmpfloat (g_array_index (widest_spans->points, CspChartPoint, 1).y, ==, 1733);
  g_assert_cmpfloat (mean.y, ==, 1733);
  g_assert_cmpfloat_with_epsilon (mean.high, 1734, 1e-9);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/study/file-reads-back", test_file_reads_back);
  g_test_add_func ("/study/bad-files", test_bad_files);
  g_test_add_func ("/study/runs-follow-from-their-place", test_runs_follow_from_their_place);
  g_test_add_func ("/study/resumes-from-any-cut", test_resumes_from_any_cut);
  g_test_add_func ("/study/leaves-other-files-alone", test_leaves_other_files_alone);
  g_test_add_func ("/study/merge-names-strays", test_merge_names_strays);
  g_test_add_func ("/study/features-of-a-pair", test_features_of_a_pair);
  g_test_add_func ("/study/features-ignore-scale", test_features_ignore_scale);
  g_test_add_func ("/study/charts-show-the-slice", test_charts_show_the_slice);
  g_test_add_func ("/study/built-in-fits-follow-from-their-results", test_built_in_fits_follow_from_their_results);
  return g_test_run ();
}
