#include "csp-fit-file.h"
#include "csp-prediction.h"
#include "csp-random.h"
#include "csp-regression.h"
#include "csp-test.h"

#define LONGLEY_ROWS 16
#define LONGLEY_COLUMNS 7

/* The reference problem of Longley (1967), with the values that NIST certifies: employment, then six regressors. */
static const gdouble longley[LONGLEY_ROWS][LONGLEY_COLUMNS] = {
  { 60323, 83.0, 234289, 2356, 1590, 107608, 1947 },  { 61122, 88.5, 259426, 2325, 1456, 108632, 1948 },
  { 60171, 88.2, 258054, 3682, 1616, 109773, 1949 },  { 61187, 89.5, 284599, 3351, 1650, 110929, 1950 },
  { 63221, 96.2, 328975, 2099, 3099, 112075, 1951 },  { 63639, 98.1, 346999, 1932, 3594, 113270, 1952 },
  { 64989, 99.0, 365385, 1870, 3547, 115094, 1953 },  { 63761, 100.0, 363112, 3578, 3350, 116219, 1954 },
  { 66019, 101.2, 397469, 2904, 3048, 117388, 1955 }, { 67857, 104.6, 419180, 2822, 2857, 118734, 1956 },
  { 68169, 108.4, 442769, 2936, 2798, 120445, 1957 }, { 66513, 110.8, 444546, 4681, 2637, 121950, 1958 },
  { 68655, 112.6, 482704, 3813, 2552, 123366, 1959 }, { 69564, 114.2, 502601, 3931, 2514, 125368, 1960 },
  { 69331, 115.7, 518173, 4806, 2572, 127852, 1961 }, { 70551, 116.9, 554894, 4007, 2827, 130081, 1962 },
};
static const gdouble certified_coefficients[] = { -3482258.63459582, 15.0618722713733,  -0.0358191792925910,
                                                  -2.02022980381683, -1.03322686717359, -0.0511041056535807,
                                                  1829.15146461355 };
static const gdouble certified_errors[] = { 890420.383607373,  84.9149257747669,  0.0334910077722432, 0.488399681651699,
                                            0.214274163161675, 0.226073200069370, 455.478499142212 };

static CspRegression *
fit_longley (guint n_rows)
{
  static const char *const names[] = { "1", "a", "b", "c", "d", "e", "f" };
  gdouble x[LONGLEY_ROWS][LONGLEY_COLUMNS], y[LONGLEY_ROWS];

  memcpy (x, longley, sizeof x);
  for (guint i = 0; i < LONGLEY_ROWS; i++)
    {
      y[i] = x[i][0];
      x[i][0] = 1;
    }
  return csp_regression_new (&x[0][0], y, n_rows, LONGLEY_COLUMNS, names, NULL);
}

static void
test_longley (void)
{
  g_autoptr (CspRegression) regression = fit_longley (LONGLEY_ROWS);

  for (guint j = 0; j < LONGLEY_COLUMNS; j++)
    {
      g_assert_cmpfloat_with_epsilon (regression->coefficients[j] / certified_coefficients[j], 1, 1e-10);
      g_assert_cmpfloat_with_epsilon (sqrt (regression->covariance[j * LONGLEY_COLUMNS + j]) / certified_errors[j], 1,
                                      1e-10);
    }
  g_assert_cmpfloat_with_epsilon (regression->residual_sd, 304.854073561965, 1e-7);
  g_assert_cmpfloat_with_epsilon (regression->r_squared, 0.995479004577296, 1e-12);
}

static void
test_leaving_out_equals_refitting (void)
{
  g_autoptr (CspRegression) all = fit_longley (LONGLEY_ROWS), without_last = fit_longley (LONGLEY_ROWS - 1);
  const gdouble *last = longley[LONGLEY_ROWS - 1];
  gdouble fitted = without_last->coefficients[0];

  for (guint j = 1; j < LONGLEY_COLUMNS; j++)
    fitted += without_last->coefficients[j] * last[j];
  g_assert_cmpfloat_with_epsilon (all->left_out_residuals[LONGLEY_ROWS - 1], last[0] - fitted, 1e-5);
}

static CspFitFormula
formula_of (const char *text)
{
  g_autoptr (GError) error = NULL;
  CspFitFormula formula;

  csp_fit_formula_parse (text, &formula, &error);
  g_assert_no_error (error);
  return formula;
}

static void
test_formulas (void)
{
  static const char *const bad[] = { "",
                                     "span",
                                     "span ~",
                                     "cost ~ sir",
                                     "span ~ hight",
                                     "span ~ sir +",
                                     "span ~ sir^x",
                                     "span ~ method",
                                     "span ~ sir:9",
                                     "span ~ method:none",
                                     "span ~ log(method):direct",
                                     "span ~ sir*sir*sir*sir",
                                     "span ~ sir*" };
  CspFitFormula formula = formula_of ("LOG(channels)~ log( height )^2 * sir+width^-0.5 + pattern:uniform");
  g_autofree char *text = csp_fit_formula_format (&formula);
  CspValues values = csp_values_default ();
  gdouble row[CSP_MAX_TERMS];

  g_assert_cmpstr (text, ==, "log(channels) ~ log(height)^2*sir + width^-0.5 + pattern:uniform");
  values.of[CSP_VARIABLE_HEIGHT] = exp (2);
  values.of[CSP_VARIABLE_WIDTH] = 16;
  g_assert_true (csp_fit_formula_evaluate (&formula, &values, row, NULL));
  g_assert_cmpmem (row, 4 * sizeof *row, ((const gdouble[]){ 1, 36, 0.25, 0 }), 4 * sizeof *row);
  values.of[CSP_VARIABLE_HEIGHT] = 0;
  g_assert_false (csp_fit_formula_evaluate (&formula, &values, row, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    g_assert_false (csp_fit_formula_parse (bad[i], &formula, NULL));
}

/* Spans of 100 + 20 height + 3 sir, with nearly normal noise of deviation 10. */
static GArray *
invent_outcomes (guint n, guint64 seed)
{
  GArray *outcomes = g_array_new (FALSE, FALSE, sizeof (CspOutcome));
  CspRandom random = csp_random_new (seed, 0);

  for (guint run = 0; run < n; run++)
    {
      CspOutcome outcome = { .run = run, .values = csp_values_default (), .meets = TRUE };
      gdouble height = outcome.values.of[CSP_VARIABLE_HEIGHT] = csp_random_below (&random, 11);
      gdouble sir = outcome.values.of[CSP_VARIABLE_SIR] = 5 + csp_random_below (&random, 21), noise = -6;

      for (guint i = 0; i < 12; i++)
        noise += csp_random_unit (&random);
      outcome.values.of[CSP_VARIABLE_POINTS] = CSP_POINTS_GRID;
      outcome.span = (gint32) lround (100 + 20 * height + 3 * sir + 10 * noise);
      g_array_append_val (outcomes, outcome);
    }
  return outcomes;
}

static CspFit
fit_invented (const char *formula_text, guint n, guint64 seed)
{
  g_autoptr (GArray) outcomes = invent_outcomes (n, seed);
  CspFitFormula formula = formula_of (formula_text);
  CspFit fit;

  g_assert_true (csp_fit_outcomes (&formula, outcomes, &fit, NULL));
  return fit;
}

/* With eight runs, only Student's t and the error of the coefficients together reach 95%. */
static void
test_intervals_are_honest (void)
{
  g_autoptr (GArray) fresh = invent_outcomes (50, 0);
  gdouble held_percent = 0;

  for (guint seed = 1; seed <= 400; seed++)
    {
      CspFit fit = fit_invented ("span ~ height + sir", 8, seed);
      CspFitScore score;

      g_array_unref (fresh);
      fresh = invent_outcomes (50, 1000 + seed);
      g_assert_true (csp_fit_score (&fit, fresh, &score, NULL));
      held_percent += score.held_percent / 400;
    }
  g_assert_cmpfloat_with_epsilon (held_percent, CSP_INTERVAL_PERCENT, 1.5);
}

static void
assert_fit_fails (const char *formula_text, guint n, const char *cause)
{
  g_autoptr (GArray) outcomes = invent_outcomes (n, 1);
  g_autoptr (GError) error = NULL;
  CspFitFormula formula = formula_of (formula_text);
  CspFit fit;

  g_assert_false (csp_fit_outcomes (&formula, outcomes, &fit, &error));
  g_assert_nonnull (strstr (error->message, cause));
}

static void
test_poor_data (void)
{
  assert_fit_fails ("span ~ height + sir", 0, "too few");
  assert_fit_fails ("span ~ height + sir", 3, "too few");
  assert_fit_fails ("span ~ height + width", 50, "collinear: “width”");
  assert_fit_fails ("span ~ log(sir) + height*sir + sir*height", 50, "collinear: “sir*height”");
  assert_fit_fails ("span ~ log(height)", 50, "no finite value");
  assert_fit_fails ("span ~ contrast", 50, "needs a value for “contrast”");
}

static CspPrediction *
predict (const CspFit *fit, gdouble height, gdouble width, gdouble sir_db)
{
  CspValues setting = csp_values_unknown ();

  setting.of[CSP_VARIABLE_HEIGHT] = height;
  setting.of[CSP_VARIABLE_WIDTH] = width;
  setting.of[CSP_VARIABLE_SIR] = sir_db;
  csp_fit_complete_setting (fit, &setting);
  return csp_predict_setting (fit, &setting, &(CspLandscape){ .grid = 20 }, NULL, NULL);
}

static void
test_report_presets (void)
{
  CspFit plain, with_sir;

  g_assert_true (csp_fit_read (CSP_FIT_REPORT, &plain, NULL));
  g_assert_true (csp_fit_read (CSP_FIT_REPORT_SIR, &with_sir, NULL));

  g_autoptr (CspPrediction) first = predict (&plain, 0.067, 0.005, 9), second = predict (&with_sir, 0.067, 0.005, 9);
  g_autoptr (CspPrediction) third = predict (&with_sir, 0.085, 0.0095, 17), astray = predict (&plain, 0.067, 0.005, 17);
  g_assert_cmpfloat_with_epsilon (first->estimate.span, 20.498, 0.0005);
  g_assert_cmpfloat_with_epsilon (second->estimate.span, 18.2, 0.05);
  g_assert_cmpfloat_with_epsilon (third->estimate.span, 50.8, 0.05);
  g_assert_true (isnan (first->estimate.low));
  g_assert_cmpuint (first->warnings->len + third->warnings->len, ==, 0);
  g_assert_cmpuint (astray->warnings->len, ==, 1);
}

static void
test_warns_outside_range (void)
{
  CspFit fit = fit_invented ("span ~ height + sir", 500, 1);
  g_autoptr (CspPrediction) inside = predict (&fit, 10, NAN, 5), outside = predict (&fit, 30, NAN, 5);

  g_assert_cmpfloat_with_epsilon (inside->estimate.span, 315, 4);
  g_assert_cmpuint (inside->warnings->len, ==, 0);
  g_assert_cmpuint (outside->warnings->len, ==, 1);
  g_assert_cmpstr (outside->warnings->pdata[0], ==, "Outside the fitted range: height is 30, and was from 0 to 10.");
  g_assert_cmpfloat (outside->estimate.high - outside->estimate.low, >, inside->estimate.high - inside->estimate.low);
}

static void
test_file_keeps_fit (void)
{
  g_autofree char *path = csp_test_scratch_file ("fit.json", NULL);
  CspFit fit = fit_invented ("sqrt(channels) ~ height + log(sir)^2", 40, 1), read;

  g_assert_true (csp_fit_write (path, &fit, NULL));
  g_assert_true (csp_fit_read (path, &read, NULL));
  g_assert_cmpmem (read.covariance, sizeof read.covariance, fit.covariance, sizeof fit.covariance);
  g_assert_cmpmem (read.levels, sizeof read.levels, fit.levels, sizeof fit.levels);

  g_autoptr (CspPrediction) before = predict (&fit, 12, NAN, 9), after = predict (&read, 12, NAN, 9);
  g_assert_cmpmem (&before->estimate, sizeof (CspEstimate), &after->estimate, sizeof (CspEstimate));
  g_assert_cmpuint (after->warnings->len, ==, 1);
}

static void
test_bad_files (void)
{
#define START "{\"format\":\"cellspan-fit\",\"formula\":\"span ~ sir\""
  static const char *const texts[] = {
    "",
    "[]",
    "{}",
    START "}",
    START ",\"coefficients\":[1]}",
    START ",\"coefficients\":[1,\"2\"]}",
    START ",\"coefficients\":[1,2],\"version\":2}",
    START ",\"coefficients\":[1,2],\"runs\":9}",
    START ",\"coefficients\":[1,2],\"ranges\":{\"method\":[\"guess\"]}}",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *path = csp_test_scratch_file ("bad.json", texts[i]);
      g_autoptr (GError) error = NULL;
      CspFit fit;

      g_assert_false (csp_fit_read (path, &fit, &error));
      g_assert_true (g_str_has_prefix (error->message, path));
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/fit/longley", test_longley);
  g_test_add_func ("/fit/leaving-out-equals-refitting", test_leaving_out_equals_refitting);
  g_test_add_func ("/fit/formulas", test_formulas);
  g_test_add_func ("/fit/intervals-are-honest", test_intervals_are_honest);
  g_test_add_func ("/fit/poor-data", test_poor_data);
  g_test_add_func ("/fit/report-presets", test_report_presets);
  g_test_add_func ("/fit/warns-outside-range", test_warns_outside_range);
  g_test_add_func ("/fit/file-keeps-fit", test_file_keeps_fit);
  g_test_add_func ("/fit/bad-files", test_bad_files);
  return g_test_run ();
}
