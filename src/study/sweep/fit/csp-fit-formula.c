#include "csp-fit-formula.h"

#include "csp-number.h"

#define MAX_POWER 8

static const char *const response_names[] = { "span", "log(channels)", "sqrt(channels)" };

/* Ends @text at the first @mark and returns what followed it, or NULL if there is none. */
static char *
cut_at (char *text, char mark)
{
  char *found = strchr (text, mark);

  if (found == NULL)
    return NULL;
  *found = '\0';
  return found + 1;
}

static gboolean
parse_factor (const char *text, CspFactor *factor, GError **error)
{
  g_autofree char *copy = g_strdup (text);
  char *name = copy, *power = cut_at (name, '^'), *level = cut_at (name, ':');

  *factor = (CspFactor){ .power = 1, .logarithm = g_str_has_prefix (name, "log(") && g_str_has_suffix (name, ")") };
  if (factor->logarithm)
    {
      name[strlen (name) - 1] = '\0';
      name += strlen ("log(");
    }
  factor->variable = csp_variable_find (name);
  if (factor->variable == CSP_N_VARIABLES)
    {
      g_autofree char *known = csp_variables_list (CSP_N_VARIABLES);

      return csp_fail (error, CSP_ERROR_OPTION, _ ("the fit has an unknown variable “%s” (known: %s)"), name, known);
    }
  if (power != NULL && !(csp_number_parse (power, &factor->power) && fabs (factor->power) <= MAX_POWER))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("the power in “%s” is not a number from -%d to %d"), text, MAX_POWER,
                     MAX_POWER);
  if (csp_variable_is_choice (factor->variable) != (level != NULL)
      || (level != NULL && (factor->logarithm || power != NULL)))
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("“%s” is not a term: write numbers like log(height)^2, and choices like method:direct"), text);
  return level == NULL || csp_variable_parse (factor->variable, level, &factor->level, error);
}

static gboolean
parse_term (const char *text, CspTerm *term, GError **error)
{
  g_auto (GStrv) factors = g_strsplit (text, "*", CSP_MAX_TERM_FACTORS + 1);

  term->n_factors = g_strv_length (factors);
  if (term->n_factors == 0 || term->n_factors > CSP_MAX_TERM_FACTORS)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("each term of a fit has from 1 to %d factors, unlike “%s”"),
                     CSP_MAX_TERM_FACTORS, text);
  for (guint f = 0; f < term->n_factors; f++)
    if (!parse_factor (factors[f], &term->factors[f], error))
      return FALSE;
  return TRUE;
}

static char *
squeeze (const char *text)
{
  GString *squeezed = g_string_new (NULL);

  for (; *text != '\0'; text++)
    if (!g_ascii_isspace (*text))
      g_string_append_c (squeezed, g_ascii_tolower (*text));
  return g_string_free (squeezed, FALSE);
}

gboolean
csp_fit_formula_parse (const char *text, CspFitFormula *formula, GError **error)
{
  g_autofree char *left = squeeze (text);
  const char *right = cut_at (left, '~');

  *formula = (CspFitFormula){ .n_terms = 1 };
  while (formula->response < G_N_ELEMENTS (response_names) && !g_str_equal (left, response_names[formula->response]))
    formula->response++;
  if (right == NULL || *right == '\0' || formula->response == G_N_ELEMENTS (response_names))
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("a fit is span, log(channels) or sqrt(channels), then ~ and its terms, such as "
                        "“span ~ height + width”"));

  g_auto (GStrv) terms = g_strsplit (right, "+", CSP_MAX_TERMS + 1);
  for (guint t = 0; terms[t] != NULL; t++)
    {
      if (t == 0 && g_str_equal (terms[t], "1"))
        continue;
      if (formula->n_terms == CSP_MAX_TERMS)
        return csp_fail (error, CSP_ERROR_LIMIT, _ ("a fit has at most %d terms"), CSP_MAX_TERMS - 1);
      if (!parse_term (terms[t], &formula->terms[formula->n_terms++], error))
        return FALSE;
    }
  return TRUE;
}

char *
csp_term_format (const CspTerm *term)
{
  GString *text = g_string_new (term->n_factors == 0 ? "1" : "");

  for (guint f = 0; f < term->n_factors; f++)
    {
      const CspFactor *factor = &term->factors[f];

      g_string_append (text, f > 0 ? "*" : "");
      g_string_append_printf (text, factor->logarithm ? "log(%s)" : "%s", csp_variable_name (factor->variable));
      if (csp_variable_is_choice (factor->variable))
        {
          g_autofree char *level = csp_variable_format (factor->variable, factor->level);

          g_string_append_printf (text, ":%s", level);
        }
      if (factor->power != 1)
        g_string_append_printf (text, "^%s", csp_number_format (factor->power).text);
    }
  return g_string_free (text, FALSE);
}

char *
csp_fit_formula_format (const CspFitFormula *formula)
{
  GString *text = g_string_new (csp_response_name (formula->response));
  guint first = formula->n_terms > 1 ? 1 : 0;

  for (guint t = first; t < formula->n_terms; t++)
    {
      g_autofree char *term = csp_term_format (&formula->terms[t]);

      g_string_append_printf (text, " %c %s", t == first ? '~' : '+', term);
    }
  return g_string_free (text, FALSE);
}

const char *
csp_response_name (CspResponse response)
{
  return response_names[response];
}

gboolean
csp_fit_formula_uses (const CspFitFormula *formula, CspVariable variable)
{
  for (guint t = 0; t < formula->n_terms; t++)
    for (guint f = 0; f < formula->terms[t].n_factors; f++)
      if (formula->terms[t].factors[f].variable == variable)
        return TRUE;
  return FALSE;
}

gboolean
csp_fit_formula_uses_features (const CspFitFormula *formula)
{
  for (CspVariable v = CSP_N_PARAMETERS; v < CSP_N_VARIABLES; v++)
    if (csp_fit_formula_uses (formula, v))
      return TRUE;
  return FALSE;
}

gboolean
csp_fit_formula_evaluate (const CspFitFormula *formula, const CspValues *values, gdouble *row, GError **error)
{
  for (guint t = 0; t < formula->n_terms; t++)
    {
      const CspTerm *term = &formula->terms[t];

      row[t] = 1;
      for (const CspFactor *factor = term->factors; factor < term->factors + term->n_factors; factor++)
        {
          gdouble value = values->of[factor->variable];

          if (isnan (value))
            return csp_fail (error, CSP_ERROR_OPTION, _ ("the fit needs a value for “%s”, which is not known here"),
                             csp_variable_name (factor->variable));
          if (csp_variable_is_choice (factor->variable))
            row[t] *= value == factor->level;
          else
            row[t] *= pow (factor->logarithm ? log (value) : value, factor->power);
        }
      if (!isfinite (row[t]))
        {
          g_autofree char *name = csp_term_format (term);

          return csp_fail (error, CSP_ERROR_OPTION, _ ("the fit's term “%s” has no finite value here"), name);
        }
    }
  return TRUE;
}

gdouble
csp_response_of_span (CspResponse response, gdouble span)
{
  if (response == CSP_RESPONSE_SPAN)
    return span;
  return response == CSP_RESPONSE_LOG_CHANNELS ? log (span + 1) : sqrt (span + 1);
}

gdouble
csp_response_to_span (CspResponse response, gdouble value)
{
  if (response == CSP_RESPONSE_SPAN)
    return value;
  return (response == CSP_RESPONSE_LOG_CHANNELS ? exp (value) : value * fabs (value)) - 1;
}
