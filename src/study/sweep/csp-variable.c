#include "csp-variable.h"

#include "csp-generator.h"
#include "csp-radio.h"
#include "csp-registry.h"
#include "csp-requirement.h"

#define DEFAULT_METHOD "direct"
#define FEATURE CSP_OPTION_REAL, .max = G_MAXDOUBLE

const CspOption csp_shape_options[] = {
  { "height", N_ ("Town height"), N_ ("The main town's peak, as a multiple of the background"), CSP_OPTION_REAL,
    .initial = 10, .max = CSP_MAX_TOWN_HEIGHT },
  { "width", N_ ("Town width"), N_ ("The main town's radius, in a region of 1000 by 1000"), CSP_OPTION_REAL,
    .initial = 250, .min = 0.001, .max = 1e6 },
  { "villages", N_ ("Villages"), N_ ("Smaller towns that are scattered at random"), CSP_OPTION_INTEGER, .max = 1000 },
  { "aspect", N_ ("Aspect ratio"), N_ ("How many times as wide as high the region is"), CSP_OPTION_REAL, .initial = 1,
    .min = 0.01, .max = 100 },
  { "evenness", N_ ("Evenness"), N_ ("The least spacing, as a share of the mean spacing"), CSP_OPTION_REAL,
    .max = 0.7 },
  { 0 },
};

/* A row with a name alone stands for the row of that name in one of the other tables. */
static const CspOption variables[CSP_N_VARIABLES] = {
  [CSP_VARIABLE_TRANSMITTERS] = { .name = "transmitters" },
  [CSP_VARIABLE_PATTERN] = { .name = "pattern" },
  [CSP_VARIABLE_HEIGHT] = { .name = "height" },
  [CSP_VARIABLE_WIDTH] = { .name = "width" },
  [CSP_VARIABLE_VILLAGES] = { .name = "villages" },
  [CSP_VARIABLE_ASPECT] = { .name = "aspect" },
  [CSP_VARIABLE_EVENNESS] = { .name = "evenness" },
  [CSP_VARIABLE_SIR] = { .name = "sir" },
  [CSP_VARIABLE_COVERAGE] = { .name = "coverage" },
  [CSP_VARIABLE_POINTS] = { .name = "points" },
  [CSP_VARIABLE_ALPHA] = { .name = "alpha" },
  [CSP_VARIABLE_GAMMA] = { .name = "gamma" },
  [CSP_VARIABLE_METHOD] = { "method", N_ ("Method"), N_ ("The method that finds the spans"),
                            .kind = CSP_OPTION_CHOICE },

  [CSP_VARIABLE_CONTRAST] = { "contrast", N_ ("Density contrast"),
                              N_ ("The cells' mean area over their geometric mean"), FEATURE },
  [CSP_VARIABLE_SPACING] = { "spacing", N_ ("Spacing"),
                             N_ ("The mean distance to the nearest site, over the mean spacing"), FEATURE },
  [CSP_VARIABLE_LEAKAGE] = { "leakage", N_ ("Leakage"),
                             N_ ("The channels that a neighbour blocks on the common border"), FEATURE },
  [CSP_VARIABLE_DEMAND] = { "demand", N_ ("Demand"), N_ ("The carriers of a transmitter, on average"), FEATURE },
  [CSP_VARIABLE_UNCOVERED] = { "uncovered", N_ ("Uncovered (%)"),
                               N_ ("The share of the points that may stay uncovered"), FEATURE },
  [CSP_VARIABLE_CORE_BLOCKING] = { "core-blocking", N_ ("Blocking in the core"),
                                   N_ ("The channels that the others block for a cell of the most crowded group"),
                                   FEATURE },
  [CSP_VARIABLE_CORE_RIVALS] = { "core-rivals", N_ ("Rivals in the core"),
                                 N_ ("The others that such a cell cannot share a channel with"), FEATURE },
  [CSP_VARIABLE_CORE_SIZE] = { "core-size", N_ ("Size of the core"), N_ ("The cells of that group"), FEATURE },
  [CSP_VARIABLE_CELL_BLOCKING] = { "cell-blocking", N_ ("Blocking of a cell"),
                                   N_ ("The channels that the others block for a cell, on average"), FEATURE },
  [CSP_VARIABLE_POINT_BLOCKING] = { "point-blocking", N_ ("Blocking of a point"),
                                    N_ ("The channels that are blocked at a point, on average"), FEATURE },
  [CSP_VARIABLE_WORST_BLOCKING] = { "worst-blocking", N_ ("Blocking of the worst point"),
                                    N_ ("The same at the worst point that must be covered"), FEATURE },
};

const CspOption *
csp_variable_option (CspVariable variable)
{
  const CspOption *const tables[] = { csp_shape_options, csp_generator_options, csp_requirement_options,
                                      csp_radio_options };
  const CspOption *option = variables[variable].label != NULL ? &variables[variable] : NULL;

  for (gsize t = 0; option == NULL && t < G_N_ELEMENTS (tables); t++)
    option = csp_options_find (tables[t], variables[variable].name);
  g_assert (option != NULL);
  return option;
}

CspValues
csp_values_unknown (void)
{
  CspValues values;

  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    values.of[v] = NAN;
  return values;
}

CspValues
csp_values_default (void)
{
  CspValues values = csp_values_unknown ();

  for (CspVariable v = 0; v < CSP_N_PARAMETERS; v++)
    values.of[v] = csp_variable_option (v)->initial;
  csp_variable_parse (CSP_VARIABLE_METHOD, DEFAULT_METHOD, &values.of[CSP_VARIABLE_METHOD], NULL);
  return values;
}

CspVariable
csp_variable_find (const char *name)
{
  CspVariable v = 0;

  while (v < CSP_N_VARIABLES && g_ascii_strcasecmp (name, variables[v].name) != 0)
    v++;
  return v;
}

char *
csp_variables_list (guint n)
{
  GString *names = g_string_new (variables[0].name);

  for (CspVariable v = 1; v < n; v++)
    g_string_append_printf (names, ", %s", variables[v].name);
  return g_string_free (names, FALSE);
}

gboolean
csp_variable_is_choice (CspVariable variable)
{
  return csp_variable_option (variable)->kind == CSP_OPTION_CHOICE;
}

gboolean
csp_variable_parse (CspVariable variable, const char *text, gdouble *value, GError **error)
{
  if (variable != CSP_VARIABLE_METHOD)
    return csp_option_parse (csp_variable_option (variable), text, value, error);

  g_autofree char *name = g_ascii_strdown (text, -1);
  const CspMethod *method = csp_methods_find (name, error);
  for (guint m = 0; csp_methods_list ()[m] != NULL; m++)
    if (csp_methods_list ()[m] == method)
      *value = m;
  return method != NULL;
}

char *
csp_variable_format (CspVariable variable, gdouble value)
{
  if (variable == CSP_VARIABLE_METHOD)
    return g_strdup (csp_methods_list ()[(gsize) value]->name);
  return csp_option_format (csp_variable_option (variable), value);
}
