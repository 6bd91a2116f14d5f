#include "csp-fit-file.h"

#include "csp-file.h"
#include "csp-fit-resources.h"
#include "csp-json-reader.h"
#include "csp-json-writer.h"

#define FORMAT "cellspan-fit"
#define MAX_FIT_BYTES (1 << 20)
#define BUILT_IN_FOLDER "/org/cellspan/fits/"

static gdouble
get_real (CspJsonValue value)
{
  return csp_json_get_number (csp_json_require (value), -G_MAXDOUBLE, G_MAXDOUBLE, 0);
}

static void
read_reals (CspJsonValue array, guint n, gdouble *values)
{
  if (csp_json_length (array) != n)
    csp_json_reject (array, _ ("it must have length %u"), n);
  for (guint i = 0; i < MIN (n, csp_json_length (array)); i++)
    values[i] = get_real (csp_json_element (array, i));
}

static void
read_range (CspJsonValue range, CspVariable v, CspFit *fit)
{
  gdouble ends[2] = { NAN, NAN };

  if (!csp_variable_is_choice (v))
    {
      read_reals (range, G_N_ELEMENTS (ends), ends);
      fit->lowest.of[v] = ends[0];
      fit->highest.of[v] = ends[1];
      return;
    }
  for (guint l = 0; l < csp_json_length (range); l++)
    {
      g_autoptr (GError) cause = NULL;
      gdouble level = 0;

      if (csp_variable_parse (v, csp_json_get_string (csp_json_element (range, l), ""), &level, &cause))
        fit->levels[v] |= 1U << (guint) level;
      else
        csp_json_reject (range, "%s", cause->message);
    }
}

static void
read_errors (CspJsonValue root, CspFit *fit)
{
  CspJsonValue covariance = csp_json_require (csp_json_member (root, "covariance"));
  guint p = fit->formula.n_terms;

  if (csp_json_length (covariance) != p)
    csp_json_reject (covariance, _ ("it must have length %u"), p);
  for (guint t = 0; t < MIN (p, csp_json_length (covariance)); t++)
    read_reals (csp_json_element (covariance, t), p, fit->covariance[t]);
  fit->residual_sd = get_real (csp_json_member (root, "residual_sd"));
  fit->r_squared = get_real (csp_json_member (root, "r_squared"));
  fit->left_out_rms = csp_json_get_number (csp_json_member (root, "left_out_rms"), 0, G_MAXDOUBLE, NAN);
  fit->left_out_percent = csp_json_get_number (csp_json_member (root, "left_out_percent"), 0, G_MAXDOUBLE, NAN);
}

gboolean
csp_fit_parse (GBytes *bytes, const char *path, CspFit *fit, GError **error)
{
  g_autoptr (CspJsonReader) reader = csp_json_reader_parse (bytes, path, error);
  g_autoptr (GError) cause = NULL;

  if (reader == NULL)
    return FALSE;

  CspJsonValue root = csp_json_root (reader);
  if (!g_str_equal (csp_json_get_string (csp_json_member (root, "format"), ""), FORMAT))
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("this is not a fit"));
  if (csp_json_get_integer (csp_json_member (root, "version"), 1, G_MAXINT, 1) > CSP_FIT_VERSION)
    return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("this fit is from a newer version of Cellspan"));

  *fit = csp_fit_empty ();
  if (!csp_fit_formula_parse (csp_json_get_string (csp_json_member (root, "formula"), ""), &fit->formula, &cause))
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, "%s", cause->message);
  read_reals (csp_json_require (csp_json_member (root, "coefficients")), fit->formula.n_terms, fit->coefficients);
  fit->n_runs = csp_json_get_integer (csp_json_member (root, "runs"), fit->formula.n_terms + 1, G_MAXINT, 0);
  if (fit->n_runs > 0)
    read_errors (root, fit);
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    {
      CspJsonValue range = csp_json_member (csp_json_member (root, "ranges"), csp_variable_name (v));

      if (range.node != NULL)
        read_range (range, v, fit);
    }
  return csp_json_reader_check (reader, error);
}

gboolean
csp_fit_read (const char *name_or_path, CspFit *fit, GError **error)
{
  g_autofree char *resource = g_strconcat (BUILT_IN_FOLDER, name_or_path, ".json", NULL);
  g_autoptr (GBytes) bytes = g_resource_lookup_data (csp_fits_get_resource (), resource, 0, NULL);

  if (bytes == NULL && !g_file_test (name_or_path, G_FILE_TEST_EXISTS))
    return csp_fail_at (error, CSP_ERROR_INPUT, name_or_path, 0,
                        _ ("there is no such file, nor such a built-in fit (%s)"),
                        CSP_FIT_FULL ", " CSP_FIT_PARTIAL ", " CSP_FIT_REPORT ", " CSP_FIT_REPORT_SIR);
  if (bytes == NULL)
    bytes = csp_file_read (name_or_path, MAX_FIT_BYTES, error);
  return bytes != NULL && csp_fit_parse (bytes, name_or_path, fit, error);
}

static void
write_levels (CspJson *json, CspVariable v, guint32 levels)
{
  csp_json_begin_array (json, csp_variable_name (v));
  for (gint bit = g_bit_nth_lsf (levels, -1); bit >= 0; bit = g_bit_nth_lsf (levels, bit))
    {
      g_autofree char *level = csp_variable_format (v, bit);

      csp_json_add_string (json, NULL, level);
    }
  csp_json_end (json);
}

gboolean
csp_fit_write (const char *path, const CspFit *fit, GError **error)
{
  g_autoptr (CspJson) json = csp_json_new ();
  g_autofree char *formula = csp_fit_formula_format (&fit->formula);

  csp_json_add_string (json, "format", FORMAT);
  csp_json_add_integer (json, "version", CSP_FIT_VERSION);
  csp_json_add_string (json, "formula", formula);
  csp_json_add_numbers (json, "coefficients", fit->coefficients, fit->formula.n_terms);
  csp_json_begin_object (json, "ranges");
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    if (csp_variable_is_choice (v))
      write_levels (json, v, fit->levels[v]);
    else if (!isnan (fit->lowest.of[v]))
      csp_json_add_numbers (json, csp_variable_name (v), (const gdouble[]){ fit->lowest.of[v], fit->highest.of[v] }, 2);
  csp_json_end (json);
  if (fit->n_runs > 0)
    {
      csp_json_add_integer (json, "runs", fit->n_runs);
      csp_json_add_number (json, "r_squared", fit->r_squared);
      csp_json_add_number (json, "residual_sd", fit->residual_sd);
      csp_json_add_number (json, "left_out_rms", fit->left_out_rms);
      csp_json_add_number (json, "left_out_percent", fit->left_out_percent);
      csp_json_begin_array (json, "covariance");
      for (guint t = 0; t < fit->formula.n_terms; t++)
        csp_json_add_numbers (json, NULL, fit->covariance[t], fit->formula.n_terms);
    }
  return csp_json_save (json, path, error);
}

const char *
csp_fit_shipped_for (gdouble coverage_percent)
{
  return coverage_percent < 100 ? CSP_FIT_PARTIAL : CSP_FIT_FULL;
}
