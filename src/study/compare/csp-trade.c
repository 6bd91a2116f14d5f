#include "csp-trade.h"

/* Of a row's time. Finding a ratio takes several tries. */
#define RATIO_SHARE 0.7

/* NULL if cancelled, or if some transmitter is allowed none of these channels. */
static CspResult *
solve_in (const CspScene *scene, CspRequirement requirement, CspRequest request, gdouble share)
{
  g_autoptr (CspScene) derived = csp_scene_derive (scene, &requirement, &request.workers, NULL);
  g_autoptr (CspProblem) problem = derived != NULL ? csp_problem_new_for_scene (derived) : NULL;

  request.seconds *= share;
  return problem != NULL ? csp_solve (problem, &request, NULL) : NULL;
}

/* A plan in fewer channels is one in more as well, so @row starts with the figures of the row before it. */
static void
improve_row (const CspScene *scene, CspRequest request, CspTradeRow *row)
{
  g_autoptr (CspChannelSet) band = csp_channel_set_new (scene->requirement.band->channels, row->n_channels);
  CspRequirement requirement = scene->requirement;

  requirement.band = band;
  if (!(row->coverage_percent == 100))
    {
      g_autoptr (CspResult) widest = solve_in (scene, requirement, request, 1 - RATIO_SHARE);

      if (widest != NULL && widest->best.evaluation->broken == 0)
        row->coverage_percent = fmax (row->coverage_percent, widest->best.evaluation->coverage_percent);
    }
  if (!isnan (row->best_sir_db) && !csp_field_radio (scene->field)->noise)
    requirement.sir_db = row->best_sir_db;
  request.highest_sir = TRUE;

  g_autoptr (CspResult) highest = solve_in (scene, requirement, request, RATIO_SHARE);
  row->sir_bound_db = highest != NULL ? highest->sir_bound_db : NAN;
  if (highest != NULL && highest->best.evaluation->meets)
    row->best_sir_db = fmax (row->best_sir_db, highest->problem->scene->requirement.sir_db);
}

GArray *
csp_trade_run (const CspScene *scene, const CspRequest *request, CspTradeFunc on_row, gpointer data, GError **error)
{
  const CspChannelSet *band = scene->requirement.band;

  if (band == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("the trade needs a band of channels"));
      return NULL;
    }

  GArray *rows = g_array_new (FALSE, FALSE, sizeof (CspTradeRow));
  guint n_rows = MIN (band->n, CSP_MOST_TRADE_ROWS);
  CspTradeRow row = { .best_sir_db = NAN, .coverage_percent = NAN };
  CspRequest each = *request;

  each.seconds /= n_rows;
  for (guint i = 1; i <= n_rows && !g_cancellable_is_cancelled (request->workers.cancellable); i++)
    {
      row.n_channels = i * band->n / n_rows;
      improve_row (scene, each, &row);
      g_array_append_val (rows, row);
      if (on_row != NULL)
        on_row (&row, data);
    }
  return rows;
}
