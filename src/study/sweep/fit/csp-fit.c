#include "csp-fit.h"

#include "csp-regression.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics.h>

CspFit
csp_fit_empty (void)
{
  return (CspFit){ .residual_sd = NAN,
                   .r_squared = NAN,
                   .left_out_rms = NAN,
                   .left_out_percent = NAN,
                   .lowest = csp_values_unknown (),
                   .highest = csp_values_unknown () };
}

static void
widen_range (CspFit *fit, const CspValues *values)
{
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    if (!csp_variable_is_choice (v))
      {
        fit->lowest.of[v] = fmin (fit->lowest.of[v], values->of[v]);
        fit->highest.of[v] = fmax (fit->highest.of[v], values->of[v]);
      }
    else if (!isnan (values->of[v]))
      fit->levels[v] |= 1U << (guint) values->of[v];
}

static gdouble
share_of_span (gdouble miss, gdouble span)
{
  return fabs (miss) / MAX (span, 1);
}

static void
adopt_regression (CspFit *fit, const CspRegression *regression, const gdouble *responses)
{
  CspResponse response = fit->formula.response;
  guint p = regression->n_columns, n = 0;
  gdouble squares = 0, shares = 0;

  for (guint t = 0; t < p; t++)
    {
      fit->coefficients[t] = regression->coefficients[t];
      memcpy (fit->covariance[t], regression->covariance + t * p, p * sizeof (gdouble));
    }
  for (guint i = 0; i < fit->n_runs; i++)
    {
      gdouble span = csp_response_to_span (response, responses[i]);
      gdouble miss = csp_response_to_span (response, responses[i] - regression->left_out_residuals[i]) - span;

      if (isnan (miss))
        continue;
      squares += miss * miss;
      shares += share_of_span (miss, span);
      n++;
    }
  fit->residual_sd = regression->residual_sd;
  fit->r_squared = regression->r_squared;
  fit->left_out_rms = sqrt (squares / n);
  fit->left_out_percent = 100 * shares / n;
}

gboolean
csp_fit_outcomes (const CspFitFormula *formula, const GArray *outcomes, CspFit *fit, GError **error)
{
  guint p = formula->n_terms;
  g_autofree gdouble *rows = g_new (gdouble, (gsize) outcomes->len * p), *responses = g_new0 (gdouble, outcomes->len);
  g_auto (GStrv) names = g_new0 (char *, p + 1);

  *fit = csp_fit_empty ();
  fit->formula = *formula;
  for (guint t = 0; t < p; t++)
    names[t] = csp_term_format (&formula->terms[t]);
  for (guint i = 0; i < outcomes->len; i++)
    {
      const CspOutcome *outcome = &g_array_index (outcomes, CspOutcome, i);

      if (!outcome->meets)
        continue;
      if (!csp_fit_formula_evaluate (formula, &outcome->values, rows + (gsize) fit->n_runs * p, error))
        {
          g_prefix_error (error, _ ("run %u: "), outcome->run + 1);
          return FALSE;
        }
      responses[fit->n_runs++] = csp_response_of_span (formula->response, outcome->span);
      widen_range (fit, &outcome->values);
    }

  g_autoptr (CspRegression) regression =
      csp_regression_new (rows, responses, fit->n_runs, p, (const char *const *) names, error);
  if (regression != NULL)
    adopt_regression (fit, regression, responses);
  return regression != NULL;
}

gdouble
csp_fit_standard_error (const CspFit *fit, guint term)
{
  return fit->n_runs > 0 ? sqrt (fit->covariance[term][term]) : NAN;
}

/* The variance has three parts: the residual, the error of the coefficients, and the spread of the cases. */
gboolean
csp_fit_estimate (const CspFit *fit, const CspValues *cases, guint n, CspEstimate *estimate, GError **error)
{
  g_autofree gdouble *fitted = g_new0 (gdouble, n);
  gdouble variance = fit->residual_sd * fit->residual_sd;
  CspResponse response = fit->formula.response;
  guint p = fit->formula.n_terms;

  for (guint c = 0; c < n; c++)
    {
      gdouble row[CSP_MAX_TERMS];

      if (!csp_fit_formula_evaluate (&fit->formula, &cases[c], row, error))
        return FALSE;
      for (guint i = 0; i < p; i++)
        {
          fitted[c] += row[i] * fit->coefficients[i];
          for (guint j = 0; j < p; j++)
            variance += row[i] * fit->covariance[i][j] * row[j] / n;
        }
    }
  if (n > 1)
    variance += gsl_stats_variance (fitted, 1, n) * (1 + 1.0 / n);

  gdouble mean = gsl_stats_mean (fitted, 1, n);
  *estimate = (CspEstimate){ MAX (csp_response_to_span (response, mean), 0), NAN, NAN };
  if (fit->n_runs > p)
    {
      gdouble reach =
          gsl_cdf_tdist_Pinv ((100 + CSP_INTERVAL_PERCENT) / 200.0, fit->n_runs - p) * sqrt (MAX (variance, 0));

      estimate->low = MAX (csp_response_to_span (response, mean - reach), 0);
      estimate->high = MAX (csp_response_to_span (response, mean + reach), 0);
    }
  return TRUE;
}

gboolean
csp_fit_score (const CspFit *fit, const GArray *outcomes, CspFitScore *score, GError **error)
{
  gdouble shares = 0, held = 0;
  guint n = 0;

  for (guint i = 0; i < outcomes->len; i++)
    {
      const CspOutcome *outcome = &g_array_index (outcomes, CspOutcome, i);
      CspEstimate estimate;

      if (!outcome->meets)
        continue;
      if (!csp_fit_estimate (fit, &outcome->values, 1, &estimate, error))
        return FALSE;
      shares += share_of_span (estimate.span - outcome->span, outcome->span);
      held += outcome->span >= estimate.low && outcome->span <= estimate.high;
      n++;
    }
  *score = (CspFitScore){ n, 100 * shares / n, fit->n_runs > 0 ? 100 * held / n : NAN };
  return TRUE;
}

static char *
describe_stray (const CspFit *fit, CspVariable v, gdouble value)
{
  const char *name = csp_variable_name (v);

  if (csp_variable_is_choice (v))
    {
      g_autofree char *level = csp_variable_format (v, value);

      if (fit->levels[v] == 0 || (fit->levels[v] & 1U << (guint) value) != 0)
        return NULL;
      return g_strdup_printf (_ ("Outside the fitted range: %s is %s, which no fitted run had."), name, level);
    }
  if (!(value < fit->lowest.of[v] || value > fit->highest.of[v]))
    return NULL;
  if (fit->lowest.of[v] == fit->highest.of[v])
    return g_strdup_printf (_ ("Outside the fitted range: %s is %g, and was always %g."), name, value,
                            fit->lowest.of[v]);
  return g_strdup_printf (_ ("Outside the fitted range: %s is %g, and was from %g to %g."), name, value,
                          fit->lowest.of[v], fit->highest.of[v]);
}

void
csp_fit_check_range (const CspFit *fit, const CspValues *values, GPtrArray *warnings)
{
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    {
      gboolean matters = v < CSP_N_PARAMETERS || v == CSP_VARIABLE_DEMAND || csp_fit_formula_uses (&fit->formula, v);
      char *warning = isnan (values->of[v]) || !matters ? NULL : describe_stray (fit, v, values->of[v]);

      if (warning != NULL)
        g_ptr_array_add (warnings, warning);
    }
}

void
csp_fit_complete_setting (const CspFit *fit, CspValues *setting)
{
  CspValues defaults = csp_values_default ();

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      gdouble sole = fit->lowest.of[p] == fit->highest.of[p] ? fit->lowest.of[p] : NAN;

      if (fit->levels[p] != 0 && g_bit_nth_lsf (fit->levels[p], -1) == g_bit_nth_msf (fit->levels[p], -1))
        sole = g_bit_nth_lsf (fit->levels[p], -1);
      if (isnan (setting->of[p]))
        setting->of[p] = isnan (sole) ? defaults.of[p] : sole;
    }
}

char *
csp_fit_describe_quality (const CspFit *fit)
{
  return g_strdup_printf (
      _ ("R² is %.3f, and the residual deviation %.3g. A network that is left out of the fit is missed "
         "by %.2f channels (root mean square), or %.1f%% on average."),
      fit->r_squared, fit->residual_sd, fit->left_out_rms, fit->left_out_percent);
}

char *
csp_fit_format_equation (const CspFit *fit)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s = %.5g", csp_response_name (fit->formula.response), fit->coefficients[0]);
  for (guint t = 1; t < fit->formula.n_terms; t++)
    {
      g_autofree char *term = csp_term_format (&fit->formula.terms[t]);

      g_string_append_printf (text, " %s %.5g %s", fit->coefficients[t] < 0 ? "−" : "+", fabs (fit->coefficients[t]),
                              term);
    }
  return g_string_free (text, FALSE);
}

GPtrArray *
csp_fit_tabulate (const CspFit *fit)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (cells, g_strdup (_ ("Term")));
  g_ptr_array_add (cells, g_strdup (_ ("Coefficient")));
  g_ptr_array_add (cells, g_strdup (_ ("Standard error")));
  for (guint t = 0; t < fit->formula.n_terms; t++)
    {
      g_ptr_array_add (cells, t == 0 ? g_strdup (_ ("Constant")) : csp_term_format (&fit->formula.terms[t]));
      g_ptr_array_add (cells, g_strdup_printf ("%.5g", fit->coefficients[t]));
      g_ptr_array_add (cells, g_strdup_printf ("%.3g", csp_fit_standard_error (fit, t)));
    }
  return cells;
}
