#include "csp-regression.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

/* A column is collinear when less than this share of its length is left by those before it. */
#define LEAST_INDEPENDENCE 1e-9

G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_matrix, gsl_matrix_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_vector, gsl_vector_free)

/* GSL aborts on an error. Those of these routines are a wrong shape and a singular R, and both are ruled out first. */
static gboolean
check_rank (const gsl_matrix *x, const gsl_matrix *qr, const char *const *names, GError **error)
{
  for (gsize j = 0; j < x->size2; j++)
    {
      gsl_vector_const_view column = gsl_matrix_const_column (x, j);

      if (!(fabs (gsl_matrix_get (qr, j, j)) > LEAST_INDEPENDENCE * gsl_blas_dnrm2 (&column.vector)))
        return csp_fail (error, CSP_ERROR_INPUT,
                         _ ("the data are collinear: “%s” does not vary, or follows from the terms before it"),
                         names[j]);
    }
  return TRUE;
}

/* The covariance is s² (RᵀR)⁻¹. */
static void
find_covariance (CspRegression *regression, const gsl_matrix *r)
{
  guint p = regression->n_columns;
  g_autoptr (gsl_matrix) inverse = gsl_matrix_alloc (p, p);
  gsl_matrix_view covariance = gsl_matrix_view_array (regression->covariance, p, p);

  gsl_matrix_set_identity (inverse);
  gsl_blas_dtrsm (CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, regression->residual_sd, r, inverse);
  gsl_blas_dgemm (CblasNoTrans, CblasTrans, 1, inverse, inverse, 0, &covariance.matrix);
}

/* Leaving a row out divides its residual by 1 less its leverage, which is |R⁻ᵀx|². */
static void
cross_validate (CspRegression *regression, const gsl_matrix *x, const gsl_matrix *r)
{
  g_autoptr (gsl_vector) row = gsl_vector_alloc (regression->n_columns);

  for (gsize i = 0; i < regression->n_rows; i++)
    {
      gsl_matrix_get_row (row, x, i);
      gsl_blas_dtrsv (CblasUpper, CblasTrans, CblasNonUnit, r, row);

      gdouble room = 1 - pow (gsl_blas_dnrm2 (row), 2);
      regression->left_out_residuals[i] = room > LEAST_INDEPENDENCE ? regression->residuals[i] / room : NAN;
    }
}

CspRegression *
csp_regression_new (const gdouble *x, const gdouble *y, gsize n_rows, guint n_columns, const char *const *names,
                    GError **error)
{
  if (n_rows <= n_columns)
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("too few runs for this fit: it needs at least %u, and has %u"),
                n_columns + 1, (guint) n_rows);
      return NULL;
    }

  gsl_matrix_const_view design = gsl_matrix_const_view_array (x, n_rows, n_columns);
  gsl_vector_const_view observed = gsl_vector_const_view_array (y, n_rows);
  g_autoptr (gsl_matrix) qr = gsl_matrix_alloc (n_rows, n_columns);
  g_autoptr (gsl_vector) tau = gsl_vector_alloc (n_columns);
  gsl_matrix_memcpy (qr, &design.matrix);
  gsl_linalg_QR_decomp (qr, tau);
  if (!check_rank (&design.matrix, qr, names, error))
    return NULL;

  CspRegression *regression = g_new (CspRegression, 1);
  *regression = (CspRegression){
    .n_rows = n_rows,
    .n_columns = n_columns,
    .coefficients = g_new (gdouble, n_columns),
    .covariance = g_new0 (gdouble, n_columns * n_columns),
    .residuals = g_new (gdouble, n_rows),
    .left_out_residuals = g_new (gdouble, n_rows),
  };
  gsl_vector_view coefficients = gsl_vector_view_array (regression->coefficients, n_columns);
  gsl_vector_view residuals = gsl_vector_view_array (regression->residuals, n_rows);
  gsl_linalg_QR_lssolve (qr, tau, &observed.vector, &coefficients.vector, &residuals.vector);

  gdouble unexplained = pow (gsl_blas_dnrm2 (&residuals.vector), 2), total = gsl_stats_tss (y, 1, n_rows);
  gsl_matrix_view r = gsl_matrix_submatrix (qr, 0, 0, n_columns, n_columns);
  regression->residual_sd = sqrt (unexplained / (gdouble) (n_rows - n_columns));
  regression->r_squared = total > 0 ? MAX (1 - unexplained / total, 0) : 0;
  find_covariance (regression, &r.matrix);
  cross_validate (regression, &design.matrix, &r.matrix);
  return regression;
}

void
csp_regression_free (CspRegression *regression)
{
  g_free (regression->coefficients);
  g_free (regression->covariance);
  g_free (regression->residuals);
  g_free (regression->left_out_residuals);
  g_free (regression);
}
