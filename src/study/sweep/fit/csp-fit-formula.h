/* The form of a fit, such as `span ~ height + width` or `log(channels) ~ log(contrast) + sir^2 + sir*method:anneal`.
 * A plain value. */
#pragma once

#include "csp-variable.h"

#define CSP_MAX_TERMS 32
#define CSP_MAX_TERM_FACTORS 3

typedef enum
{
  CSP_RESPONSE_SPAN,
  CSP_RESPONSE_LOG_CHANNELS, /* the channels are the span plus 1 */
  CSP_RESPONSE_SQRT_CHANNELS,
} CspResponse;

/* A number or its logarithm, to a power; or, for a choice, 1 where it is `level` and 0 elsewhere. */
typedef struct
{
  CspVariable variable;
  gboolean logarithm;
  gdouble power, level;
} CspFactor;

/* A product. The constant term has no factors. */
typedef struct
{
  guint n_factors;
  CspFactor factors[CSP_MAX_TERM_FACTORS];
} CspTerm;

typedef struct
{
  CspResponse response;
  guint n_terms;
  CspTerm terms[CSP_MAX_TERMS]; /* the constant first */
} CspFitFormula;

gboolean csp_fit_formula_parse (const char *text, CspFitFormula *formula, GError **error);

/* The spellings that csp_fit_formula_parse() reads back. The caller frees them. */
char *csp_fit_formula_format (const CspFitFormula *formula);
char *csp_term_format (const CspTerm *term);
const char *csp_response_name (CspResponse response);

gboolean csp_fit_formula_uses (const CspFitFormula *formula, CspVariable variable);
gboolean csp_fit_formula_uses_features (const CspFitFormula *formula);

/* Fills @row with the value of each term. Fails, naming it, if a variable is unknown or a term has no finite value. */
gboolean csp_fit_formula_evaluate (const CspFitFormula *formula, const CspValues *values, gdouble *row, GError **error);

gdouble csp_response_of_span (CspResponse response, gdouble span);
gdouble csp_response_to_span (CspResponse response, gdouble value);
