#include "csp-study.h"

#include "csp-levels.h"
#include "csp-number.h"
#include "csp-random.h"
#include "csp-registry.h"

#define MAX_STEPS 1e15

/* The stream of a run's seed is its place; those of sampled settings start here, past any run. */
#define SETTING_STREAMS ((guint64) 1 << 32)

#define FIELD(member) G_STRUCT_OFFSET (CspStudy, member)

const CspOption csp_study_options[] = {
  { "repeats", N_ ("Networks for each setting"), N_ ("How many networks are drawn for each setting"),
    CSP_OPTION_INTEGER, FIELD (repeats), .initial = 25, .min = 1, .max = CSP_MAX_STUDY_RUNS },
  { "samples", N_ ("Sampled settings"), N_ ("Draws this many settings at random; 0 takes every combination"),
    CSP_OPTION_INTEGER, FIELD (samples), .max = CSP_MAX_STUDY_RUNS },
  { "grid", N_ ("Grid size"), N_ ("Points along each side of the test grid"), CSP_OPTION_INTEGER,
    FIELD (landscape.grid), .initial = 100, .min = 1, .max = CSP_MAX_GRID },
  { "seed", N_ ("Seed"), N_ ("Another seed gives other networks"), CSP_OPTION_INTEGER, FIELD (seed), .initial = 1,
    .max = G_MAXINT },
  { "time-limit", N_ ("Time for each run (s)"), N_ ("Wall time for each run, in seconds"), CSP_OPTION_REAL,
    FIELD (time_limit_s), .initial = 10, .min = 0.001, .max = 1e7 },
  { "steps", N_ ("Steps for each run"), N_ ("A repeatable budget for each run, in place of the time limit"),
    CSP_OPTION_REAL, FIELD (steps), .max = MAX_STEPS },
  { "steps-per-transmitter", N_ ("Steps for each transmitter"), N_ ("Adds this many steps for each transmitter"),
    CSP_OPTION_REAL, FIELD (steps_per_transmitter), .max = MAX_STEPS / CSP_MAX_TRANSMITTERS },
  { 0 },
};

CspStudy *
csp_study_new (void)
{
  CspStudy *study = g_atomic_rc_box_new0 (CspStudy);
  CspValues defaults = csp_values_default ();

  csp_options_reset (csp_study_options, study);
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    study->levels[p] = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (gdouble)), defaults.of[p]);
  study->landscape.towns = g_array_new (FALSE, FALSE, sizeof (CspTown));
  return study;
}

CspStudy *
csp_study_ref (CspStudy *study)
{
  return g_atomic_rc_box_acquire (study);
}

static void
study_clear (gpointer data)
{
  CspStudy *study = data;

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    g_array_unref (study->levels[p]);
  g_array_unref (study->landscape.towns);
}

void
csp_study_unref (CspStudy *study)
{
  g_atomic_rc_box_release_full (study, study_clear);
}

static gboolean
add_town (CspStudy *study, const char *text, GError **error)
{
  CspTown town;

  if (study->landscape.towns->len == CSP_MAX_TOWNS)
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("there are more than %d towns"), CSP_MAX_TOWNS);
  if (!csp_town_parse (text, &town, error))
    return FALSE;
  g_array_append_val (study->landscape.towns, town);
  return TRUE;
}

static gboolean
fail_unknown_key (const char *key, GError **error)
{
  g_autofree char *parameters = csp_variables_list (CSP_N_PARAMETERS);
  g_autoptr (GString) known = g_string_new (parameters);

  for (const CspOption *option = csp_study_options; option->name != NULL; option++)
    g_string_append_printf (known, ", %s", option->name);
  g_string_append (known, ", town, fit");
  return csp_fail (error, CSP_ERROR_OPTION, _ ("unknown key “%s” (known: %s)"), key, known->str);
}

gboolean
csp_study_assign (CspStudy *study, const char *key, const char *text, GError **error)
{
  CspVariable parameter = csp_variable_find (key);

  if (g_str_equal (key, "town"))
    return add_town (study, text, error);
  if (g_str_equal (key, "fit"))
    return csp_fit_formula_parse (text, &study->formula, error);
  if (csp_options_find (csp_study_options, key) != NULL)
    return csp_options_assign (csp_study_options, study, key, text, error);
  if (parameter >= CSP_N_PARAMETERS)
    return fail_unknown_key (key, error);

  GArray *levels = csp_levels_parse (parameter, text, error);
  if (levels == NULL)
    return FALSE;
  g_array_unref (study->levels[parameter]);
  study->levels[parameter] = levels;
  return TRUE;
}

/* As a real number, which cannot overflow. */
static gdouble
count_settings (const CspStudy *study)
{
  gdouble combinations = 1;

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    combinations *= study->levels[p]->len;
  return study->samples > 0 ? study->samples : combinations;
}

static gboolean
check_methods (const CspStudy *study, GError **error)
{
  const GArray *methods = study->levels[CSP_VARIABLE_METHOD], *targets = study->levels[CSP_VARIABLE_COVERAGE];
  gboolean is_partial = targets->len > 1 || g_array_index (targets, gdouble, 0) < 100;

  for (guint l = 0; is_partial && l < methods->len; l++)
    {
      const CspMethod *method = csp_methods_list ()[(gsize) g_array_index (methods, gdouble, l)];

      if (!(method->traits & CSP_METHOD_PARTIAL))
        return csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("the method “%s” works only for 100%% coverage"),
                         method->name);
    }
  return TRUE;
}

gboolean
csp_study_check (const CspStudy *study, GError **error)
{
  gdouble runs = count_settings (study) * study->repeats;

  if (runs > CSP_MAX_STUDY_RUNS)
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("the study has %s runs, and the limit is %d"),
                     csp_number_format (runs).text, CSP_MAX_STUDY_RUNS);
  return check_methods (study, error);
}

guint
csp_study_count_settings (const CspStudy *study)
{
  return (guint) count_settings (study);
}

guint
csp_study_count_runs (const CspStudy *study)
{
  return csp_study_count_settings (study) * study->repeats;
}

CspOutcome
csp_study_plan_run (const CspStudy *study, guint run)
{
  guint n_settings = csp_study_count_settings (study), setting = run % n_settings;
  CspRandom of_run = csp_random_new (study->seed, run);
  CspRandom of_setting = csp_random_new (study->seed, SETTING_STREAMS + setting);
  CspOutcome outcome = { .run = run,
                         .repeat = run / n_settings,
                         .seed = (gint) csp_random_below (&of_run, G_MAXINT),
                         .values = csp_values_unknown () };

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      guint n = study->levels[p]->len;
      guint level = study->samples > 0 ? csp_random_below (&of_setting, n) : setting % n;

      outcome.values.of[p] = g_array_index (study->levels[p], gdouble, level);
      setting /= n;
    }
  return outcome;
}

guint64
csp_study_steps (const CspStudy *study, const CspValues *setting)
{
  return (guint64) ceil (study->steps + study->steps_per_transmitter * setting->of[CSP_VARIABLE_TRANSMITTERS]);
}

CspFitFormula
csp_study_formula (const CspStudy *study)
{
  CspFitFormula formula = { .response = CSP_RESPONSE_SPAN, .n_terms = 1 };

  if (study->formula.n_terms > 0)
    return study->formula;
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      /* A number that varies is one term; a choice has one for each level but the first. */
      guint end = csp_variable_is_choice (p) ? study->levels[p]->len : MIN (study->levels[p]->len, 2);

      for (guint l = 1; l < end && formula.n_terms < CSP_MAX_TERMS; l++)
        formula.terms[formula.n_terms++] =
            (CspTerm){ 1, { { .variable = p, .power = 1, .level = g_array_index (study->levels[p], gdouble, l) } } };
    }
  return formula;
}

guint
csp_study_shard_of (guint run, guint n_shards)
{
  CspRandom turn = csp_random_new (run / n_shards, 0);

  return (run + csp_random_below (&turn, n_shards)) % n_shards;
}
