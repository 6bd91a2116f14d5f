/* Ordinary least squares, by GSL's QR decomposition. */
#pragma once

#include "csp-error.h"

typedef struct
{
  gsize n_rows;
  guint n_columns;
  gdouble *coefficients;
  gdouble *covariance; /* of the coefficients, row by row */
  gdouble residual_sd, r_squared;
  gdouble *residuals;          /* by row: observed less fitted */
  gdouble *left_out_residuals; /* the same under a fit without that row; NAN where the fit cannot do without it */
} CspRegression;

/* Fits @y on the columns of @x, which is given row by row, is finite and has a first column of ones. Fails without
 * more rows than columns, or if a column follows from those before it; the error calls it by its entry in @names. */
CspRegression *csp_regression_new (const gdouble *x, const gdouble *y, gsize n_rows, guint n_columns,
                                   const char *const *names, GError **error);
void csp_regression_free (CspRegression *regression);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRegression, csp_regression_free)
