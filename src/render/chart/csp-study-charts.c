#include "csp-study-charts.h"

#include "csp-registry.h"
#include "csp-ticks.h"

#include "csp-number.h"

#include <gsl/gsl_rstat.h>

#define MOST_LINES 8
#define MOST_DOTS 3000
#define NO_PARAMETER CSP_N_PARAMETERS

G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_rstat_workspace, gsl_rstat_free)

typedef struct
{
  CspVariable lines, across; /* NO_PARAMETER where too few vary */
} Layout;

static gboolean
varies (const CspStudy *study, CspVariable parameter)
{
  return study->levels[parameter]->len > 1;
}

static CspVariable
pick_parameter (const CspStudy *study, CspVariable favourite, CspVariable taken)
{
  CspVariable p = 0;

  if (favourite != taken && varies (study, favourite))
    return favourite;
  while (p < NO_PARAMETER && (p == taken || !varies (study, p)))
    p++;
  return p;
}

static Layout
choose_layout (const CspStudy *study)
{
  CspVariable across = pick_parameter (study, CSP_VARIABLE_HEIGHT, NO_PARAMETER);

  return (Layout){ pick_parameter (study, CSP_VARIABLE_WIDTH, across), across };
}

CspValues
csp_study_first_slice (const CspStudy *study)
{
  CspValues slice = csp_values_unknown ();
  Layout layout = choose_layout (study);

  for (CspVariable p = 0; p < CSP_N_PARAMETERS && study->samples == 0; p++)
    if (varies (study, p) && p != layout.lines && (p != layout.across || layout.lines != NO_PARAMETER))
      slice.of[p] = g_array_index (study->levels[p], gdouble, 0);
  return slice;
}

static gboolean
is_in_slice (const CspOutcome *outcome, const CspValues *slice)
{
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    if (!isnan (slice->of[p]) && slice->of[p] != outcome->values.of[p])
      return FALSE;
  return outcome->meets;
}

char *
csp_describe_level (CspVariable variable, gdouble value)
{
  const CspOption *option = csp_variable_option (variable);
  g_autofree char *number = csp_tick_label (value);
  const char *level = number;

  if (variable == CSP_VARIABLE_METHOD)
    level = _ (csp_methods_list ()[(gsize) value]->label);
  else if (csp_variable_is_choice (variable))
    level = _ (option->choices[(gsize) value].label);
  /* Translators: a parameter of a study and its value, such as "Town height: 8". */
  return g_strdup_printf (_ ("%s: %s"), _ (option->label), level);
}

static CspChart *
start_chart (const char *subject, const CspValues *slice, const char *x_label, const char *y_label)
{
  g_autoptr (GString) title = g_string_new (subject);

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    if (!isnan (slice->of[p]))
      {
        g_autofree char *level = csp_describe_level (p, slice->of[p]);

        g_string_append_printf (title, " · %s", level);
      }

  CspChart *chart = csp_chart_new (title->str, x_label, y_label);

  chart->when_empty = _ ("Run the study to fill this chart");
  return chart;
}

static guint
count_lines (const CspStudy *study, CspVariable parameter)
{
  return parameter == NO_PARAMETER ? 1 : MIN (study->levels[parameter]->len, MOST_LINES);
}

/* Adds the series of @line, and narrows @slice to it. Of too many levels, the lines take an even spread. */
static CspSeries *
start_line (CspChart *chart, const CspStudy *study, CspVariable parameter, guint line, CspValues *slice)
{
  g_autofree char *label = NULL;

  if (parameter != NO_PARAMETER)
    {
      const GArray *levels = study->levels[parameter];

      slice->of[parameter] =
          g_array_index (levels, gdouble, line * (levels->len - 1) / (count_lines (study, parameter) - 1));
      label = csp_describe_level (parameter, slice->of[parameter]);
    }

  CspSeries *series = csp_chart_add_series (chart, study->samples > 0 ? CSP_SERIES_DOTS : CSP_SERIES_LINE, label);
  series->marked = TRUE;
  return series;
}

CspChart *
csp_chart_new_study_spans (const CspStudy *study, const GArray *outcomes, const CspValues *slice)
{
  Layout layout = choose_layout (study);
  CspVariable lines = layout.lines != NO_PARAMETER ? layout.lines : layout.across;
  CspChart *chart = start_chart (_ ("Span of each network"), slice, _ ("Network"), _ ("Span"));
  CspValues narrowed = *slice;

  chart->x.whole = chart->y.whole = TRUE;
  chart->x.from = 1;
  chart->x.to = study->samples > 0 ? csp_study_count_runs (study) : (guint) study->repeats;
  for (guint line = 0; line < count_lines (study, lines); line++)
    {
      CspSeries *series = start_line (chart, study, lines, line, &narrowed);

      for (guint i = 0; i < outcomes->len; i++)
        {
          const CspOutcome *outcome = &g_array_index (outcomes, CspOutcome, i);

          if (is_in_slice (outcome, &narrowed))
            csp_series_add (series, (study->samples > 0 ? outcome->run : outcome->repeat) + 1, outcome->span);
        }
    }
  return chart;
}

static gint
compare_x (gconstpointer first, gconstpointer second)
{
  const CspChartPoint *a = first, *b = second;

  return csp_number_compare (&a->x, &b->x);
}

static void
add_means (CspSeries *series, const GArray *outcomes, const CspValues *slice, CspVariable across, const GArray *levels)
{
  g_autoptr (gsl_rstat_workspace) spans = gsl_rstat_alloc ();
  g_autoptr (GPtrArray) members = g_ptr_array_new ();

  for (guint i = 0; i < outcomes->len; i++)
    if (is_in_slice (&g_array_index (outcomes, CspOutcome, i), slice))
      g_ptr_array_add (members, &g_array_index (outcomes, CspOutcome, i));
  for (guint l = 0; l < levels->len; l++)
    {
      gdouble level = g_array_index (levels, gdouble, l);

      gsl_rstat_reset (spans);
      for (guint m = 0; m < members->len; m++)
        {
          const CspOutcome *outcome = members->pdata[m];

          if (outcome->values.of[across] == level)
            gsl_rstat_add (outcome->span, spans);
        }

      gdouble mean = gsl_rstat_mean (spans), reach = gsl_rstat_n (spans) > 1 ? gsl_rstat_sd_mean (spans) : NAN;
      if (gsl_rstat_n (spans) > 0)
        csp_series_add_range (series, csp_variable_is_choice (across) ? l : level, mean, mean - reach, mean + reach);
    }
  g_array_sort (series->points, compare_x);
}

CspChart *
csp_chart_new_study_means (const CspStudy *study, const GArray *outcomes, const CspValues *slice)
{
  Layout layout = choose_layout (study);
  CspVariable across = layout.across != NO_PARAMETER ? layout.across : CSP_VARIABLE_HEIGHT;
  const GArray *levels = study->levels[across];
  CspValues narrowed = *slice;

  narrowed.of[across] = NAN;

  CspChart *chart = start_chart (_ ("Mean span"), &narrowed, _ (csp_variable_option (across)->label), _ ("Span"));
  if (csp_variable_is_choice (across))
    {
      chart->x.names = g_new0 (char *, levels->len + 1);
      for (guint l = 0; l < levels->len; l++)
        chart->x.names[l] = csp_variable_format (across, g_array_index (levels, gdouble, l));
    }
  for (guint line = 0; line < count_lines (study, layout.lines); line++)
    {
      CspSeries *series = start_line (chart, study, layout.lines, line, &narrowed);

      add_means (series, outcomes, &narrowed, across, levels);
    }
  return chart;
}

CspChart *
csp_chart_new_study_fit (const CspFit *fit, const GArray *outcomes)
{
  CspChart *chart = csp_chart_new (_ ("The fit against the actual spans"), _ ("Fitted span"), _ ("Actual span"));
  gdouble lowest = INFINITY, highest = -INFINITY;

  if (fit == NULL)
    return chart;

  CspSeries *held = csp_chart_add_series (chart, CSP_SERIES_DOTS, _ ("Within the interval"));
  CspSeries *missed = csp_chart_add_series (chart, CSP_SERIES_DOTS, _ ("Outside it"));
  for (guint i = 0; i < MIN (outcomes->len, MOST_DOTS); i++)
    {
      const CspOutcome *outcome =
          &g_array_index (outcomes, CspOutcome, (guint64) i * MAX (outcomes->len, MOST_DOTS) / MOST_DOTS);
      CspEstimate estimate;

      if (!outcome->meets || !csp_fit_estimate (fit, &outcome->values, 1, &estimate, NULL))
        continue;
      csp_series_add (outcome->span >= estimate.low && outcome->span <= estimate.high ? held : missed, estimate.span,
                      outcome->span);
      lowest = MIN (lowest, estimate.span);
      highest = MAX (highest, estimate.span);
    }

  CspSeries *exact = csp_chart_add_series (chart, CSP_SERIES_LINE, NULL);
  exact->colour = CSP_SERIES_NEUTRAL;
  exact->dashed = TRUE;
  if (lowest <= highest)
    {
      csp_series_add (exact, lowest, lowest);
      csp_series_add (exact, highest, highest);
    }
  chart->y.whole = TRUE;
  return chart;
}
