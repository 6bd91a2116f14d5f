/* A formula with its coefficients and their errors: all that is needed to predict a span. */
#pragma once

#include "csp-fit-formula.h"

/* Prediction intervals are meant to hold this share of single networks. */
#define CSP_INTERVAL_PERCENT 95

/* What became of one run of a study. */
typedef struct
{
  guint run; /* its place in the study, from 0 */
  guint repeat;
  gint seed;
  CspValues values;
  gint32 span;
  gboolean meets; /* its plan meets the requirement; only such runs are fitted */
} CspOutcome;

/* A plain value. A published fit has coefficients alone: no runs, and NAN for the figures below. */
typedef struct
{
  CspFitFormula formula;
  gdouble coefficients[CSP_MAX_TERMS];
  gdouble covariance[CSP_MAX_TERMS][CSP_MAX_TERMS];
  guint n_runs;
  gdouble residual_sd, r_squared;   /* on the scale of the formula's response */
  gdouble left_out_rms;             /* the error in the span of a run that is left out of the fit */
  gdouble left_out_percent;         /* its mean size, as a share of that span */
  CspValues lowest, highest;        /* that each number had in the runs */
  guint32 levels[CSP_N_PARAMETERS]; /* that each choice had, as bits; 0 if that is not known */
} CspFit;

typedef struct
{
  gdouble span;
  gdouble low, high; /* the prediction interval; NAN for a published fit */
} CspEstimate;

/* How well a fit predicts some runs. */
typedef struct
{
  guint n_runs;
  gdouble error_percent; /* the mean size of the error, as a share of each run's span */
  gdouble held_percent;  /* of the spans that lie in their intervals; NAN for a published fit */
} CspFitScore;

/* A fit with no term, run or range, for a reader to fill. */
CspFit csp_fit_empty (void);

/* Fits @outcomes (of CspOutcome) by least squares. Fails if they are too few, or collinear. */
gboolean csp_fit_outcomes (const CspFitFormula *formula, const GArray *outcomes, CspFit *fit, GError **error);

gdouble csp_fit_standard_error (const CspFit *fit, guint term);

/* The span of a network like the @n in @cases. The interval takes in how these differ. */
gboolean csp_fit_estimate (const CspFit *fit, const CspValues *cases, guint n, CspEstimate *estimate, GError **error);

/* Predicts each of @outcomes (of CspOutcome) that meets its requirement. */
gboolean csp_fit_score (const CspFit *fit, const GArray *outcomes, CspFitScore *score, GError **error);

/* Appends to @warnings (of char *) a sentence for each known value that lies outside what was fitted: a
 * parameter, the demand, or a feature that the fit uses. */
void csp_fit_check_range (const CspFit *fit, const CspValues *values, GPtrArray *warnings);

/* Gives each unknown parameter of @setting the one value that it had in the fit's runs, or else its default. */
void csp_fit_complete_setting (const CspFit *fit, CspValues *setting);

/* Sentences on R² and the cross-validated error. The caller frees them. */
char *csp_fit_describe_quality (const CspFit *fit);

/* Such as "span = 16.42 + 43.96 height". The caller frees it. */
char *csp_fit_format_equation (const CspFit *fit);

#define CSP_FIT_COLUMNS 3

/* The cells (of char *) of a header, and of a row for each term with its coefficient and standard error. */
GPtrArray *csp_fit_tabulate (const CspFit *fit);
