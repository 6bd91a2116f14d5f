#include "csp-prediction.h"

#include "csp-features.h"

#include <gsl/gsl_statistics.h>

/* Large networks differ less from each other, so fewer are drawn: about this many sites in all. */
#define DRAWN_SITES 20000
#define MOST_NETWORKS 40
#define FEWEST_NETWORKS 3

typedef struct
{
  const CspLandscape *landscape;
  GCancellable *cancellable;
  CspValues cases[MOST_NETWORKS];
  GError *errors[MOST_NETWORKS];
} Draw;

/* The cases differ only in their features, of which it takes the medians. */
static CspValues
find_typical (const CspValues *cases, guint n)
{
  CspValues typical = cases[0];

  for (CspVariable v = CSP_N_PARAMETERS; v < CSP_N_VARIABLES && n > 1; v++)
    {
      gdouble column[MOST_NETWORKS];

      for (guint c = 0; c < n; c++)
        column[c] = cases[c].of[v];
      typical.of[v] = gsl_stats_median (column, 1, n);
    }
  return typical;
}

static CspPrediction *
predict (const CspFit *fit, const CspValues *cases, guint n, GError **error)
{
  CspPrediction prediction = { .values = find_typical (cases, n), .n_networks = n > 1 ? n : 0 };

  if (!csp_fit_estimate (fit, cases, n, &prediction.estimate, error))
    return NULL;
  prediction.warnings = g_ptr_array_new_with_free_func (g_free);
  csp_fit_check_range (fit, &prediction.values, prediction.warnings);
  return g_memdup2 (&prediction, sizeof prediction);
}

CspPrediction *
csp_predict_scene (const CspFit *fit, const CspScene *scene, const CspValues *known, const CspWorkers *workers,
                   GError **error)
{
  CspValues values = known != NULL ? *known : csp_values_unknown ();

  csp_features_measure (scene, workers, &values);
  if (g_cancellable_set_error_if_cancelled (csp_workers_cancellable (workers), error))
    return NULL;

  CspPrediction *prediction = predict (fit, &values, 1, error);
  if (prediction == NULL)
    return NULL;
  if (!csp_field_has_voronoi_cells (scene->field) || isnan (values.of[CSP_VARIABLE_ALPHA])
      || scene->requirement.population != NULL)
    g_ptr_array_add (
        prediction->warnings,
        g_strdup (_ ("Fits are made in the base model, with all points counted alike, unlike this network.")));
  if (scene->carriers->restricted)
    g_ptr_array_add (prediction->warnings, g_strdup (_ ("The prediction ignores locked and allowed channels.")));
  return prediction;
}

static void
draw_one (gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  Draw *draw = data;
  g_autoptr (CspScene) scene = csp_setting_make_scene (&draw->cases[item], draw->landscape, (gint) item + 1,
                                                       draw->cancellable, &draw->errors[item]);

  if (scene != NULL)
    csp_features_measure (scene, &(CspWorkers){ 1, draw->cancellable }, &draw->cases[item]);
}

CspPrediction *
csp_predict_setting (const CspFit *fit, const CspValues *setting, const CspLandscape *landscape,
                     const CspWorkers *workers, GError **error)
{
  guint n = (guint) CLAMP (DRAWN_SITES / setting->of[CSP_VARIABLE_TRANSMITTERS], FEWEST_NETWORKS, MOST_NETWORKS);
  Draw draw = { .landscape = landscape, .cancellable = csp_workers_cancellable (workers) };
  GError *first_error = NULL;

  if (!csp_fit_formula_uses_features (&fit->formula))
    {
      CspValues resolved = *setting;

      if (resolved.of[CSP_VARIABLE_POINTS] == CSP_POINTS_AUTO)
        resolved.of[CSP_VARIABLE_POINTS] = CSP_POINTS_AREA;
      return predict (fit, &resolved, 1, error);
    }
  for (guint c = 0; c < n; c++)
    draw.cases[c] = *setting;
  csp_parallel_for (workers, n, draw_one, &draw);
  g_cancellable_set_error_if_cancelled (draw.cancellable, &first_error);
  for (guint c = 0; c < n; c++)
    if (first_error == NULL)
      first_error = draw.errors[c];
    else
      g_clear_error (&draw.errors[c]);
  if (first_error == NULL)
    return predict (fit, draw.cases, n, error);
  g_propagate_error (error, first_error);
  return NULL;
}

void
csp_prediction_free (CspPrediction *prediction)
{
  g_ptr_array_unref (prediction->warnings);
  g_free (prediction);
}

char *
csp_prediction_describe (const CspPrediction *prediction)
{
  CspEstimate estimate = prediction->estimate;

  if (isnan (estimate.low))
    return g_strdup_printf (_ ("Predicted span %.5g. This fit comes without an error."), estimate.span);
  return g_strdup_printf (_ ("Predicted span %.1f, and from %.1f to %.1f for %d%% of such networks."), estimate.span,
                          estimate.low, estimate.high, CSP_INTERVAL_PERCENT);
}
