/* What a span is explained by: the parameters that a study varies, and features that are measured on a network. */
#pragma once

#include "csp-option.h"

#include <math.h>

typedef enum
{
  CSP_VARIABLE_TRANSMITTERS,
  CSP_VARIABLE_PATTERN,
  CSP_VARIABLE_HEIGHT,
  CSP_VARIABLE_WIDTH,
  CSP_VARIABLE_VILLAGES,
  CSP_VARIABLE_ASPECT,
  CSP_VARIABLE_EVENNESS,
  CSP_VARIABLE_SIR,
  CSP_VARIABLE_COVERAGE,
  CSP_VARIABLE_POINTS,
  CSP_VARIABLE_ALPHA,
  CSP_VARIABLE_GAMMA,
  CSP_VARIABLE_METHOD,
  CSP_N_PARAMETERS,

  CSP_VARIABLE_CONTRAST = CSP_N_PARAMETERS,
  CSP_VARIABLE_SPACING,
  CSP_VARIABLE_LEAKAGE,
  CSP_VARIABLE_DEMAND,
  CSP_VARIABLE_UNCOVERED,
  CSP_VARIABLE_CORE_BLOCKING,
  CSP_VARIABLE_CORE_RIVALS,
  CSP_VARIABLE_CORE_SIZE,
  CSP_VARIABLE_CELL_BLOCKING,
  CSP_VARIABLE_POINT_BLOCKING,
  CSP_VARIABLE_WORST_BLOCKING,
  CSP_N_VARIABLES,
} CspVariable;

/* By variable; NAN where it is not known. A choice is held as its place in its list. */
typedef struct
{
  gdouble of[CSP_N_VARIABLES];
} CspValues;

/* The parameters of a study's towns and region. Their offsets mean nothing: read them with csp_variable_parse(). */
extern const CspOption csp_shape_options[];

CspValues csp_values_unknown (void);

/* Each parameter's default, and no feature. */
CspValues csp_values_default (void);

/* The name, label, help and range. Its offset means nothing, and the method's choices are csp_methods_list(). */
const CspOption *csp_variable_option (CspVariable variable);

/* CSP_N_VARIABLES if there is none of that name. */
CspVariable csp_variable_find (const char *name);

/* The names of the first @n variables, joined by commas. The caller frees them. */
char *csp_variables_list (guint n);

gboolean csp_variable_is_choice (CspVariable variable);
gboolean csp_variable_parse (CspVariable variable, const char *text, gdouble *value, GError **error);

/* The spelling that csp_variable_parse() reads back. The caller frees it. */
char *csp_variable_format (CspVariable variable, gdouble value);

static inline const char *
csp_variable_name (CspVariable variable)
{
  return csp_variable_option (variable)->name;
}
