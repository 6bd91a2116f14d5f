#include "csp-trial.h"

#include "csp-area.h"

typedef struct
{
  CspTrial *trial;
  CspPeakGoal goal;
  gint n_undecided;
} Sharpening;

void
csp_trial_init (CspTrial *trial, const CspScene *scene, const CspPlan *plan, const guint32 *servers, gsize n,
                const CspWorkers *workers)
{
  *trial = (CspTrial){
    .judge = csp_judge_new (scene, plan, n, workers), .n = n, .servers = servers, .cells = g_new0 (CspCellTrial, n)
  };
}

void
csp_trial_clear (CspTrial *trial)
{
  g_clear_pointer (&trial->proof, csp_box_proof_free);
  csp_judge_clear (&trial->judge);
  g_free (trial->cells);
}

static gboolean
has_boxes (const CspTrial *trial)
{
  return trial->judge.scene->area != NULL && trial->judge.scene->area->parcels != NULL;
}

static const CspPoint *
telling_points (const CspTrial *trial, guint32 server, gsize *n)
{
  const CspScene *scene = trial->judge.scene;

  if (scene->area != NULL && scene->area->mesh != NULL && !trial->is_glance)
    return csp_points_of (csp_scene_survey_points (scene, NULL), server, n);
  return csp_scene_outermost_points (scene, server, n);
}

static void
try_points (gsize i, guint thread, gpointer data)
{
  CspTrial *trial = data;
  CspCellTrial *cell = &trial->cells[i];
  gsize n;
  const CspPoint *points = telling_points (trial, trial->servers[i], &n);

  cell->tally = csp_judge_points (&trial->judge, thread, points, n, CSP_JUDGE_PEAK, NULL);
  cell->peak = cell->tally.peak;
  cell->has_hole = cell->tally.uncovered > 0;
  cell->is_covered = !cell->has_hole && !has_boxes (trial);
  cell->points_judged = n;
  if (has_boxes (trial))
    cell->peak.upper = INFINITY;
}

gboolean
csp_trial_try_points (CspTrial *trial)
{
  return csp_parallel_for (&trial->judge.workers, trial->n, try_points, trial);
}

static void
take_finding (CspCellTrial *cell, const CspPeakFinding *finding)
{
  gdouble upper = MIN (cell->peak.upper, finding->peak.upper);

  if (finding->peak.lower > cell->peak.lower)
    cell->peak = finding->peak;
  cell->peak.upper = upper;
  cell->boxes_cut += finding->n_cuts;
}

static void
try_boxes (gsize i, guint thread, gpointer data)
{
  CspTrial *trial = data;
  CspCellTrial *cell = &trial->cells[i];

  if (cell->has_hole)
    return;

  CspPeakFinding finding = csp_box_proof_find_hole (trial->proof, thread, trial->servers[i]);
  take_finding (cell, &finding);
  cell->has_hole = finding.peak.lower > CSP_COVERED_LOAD;
  cell->is_covered = !cell->has_hole && finding.is_decided;
  cell->is_in_doubt = !cell->has_hole && !finding.is_decided;
  cell->doubt = finding.doubt;
}

gboolean
csp_trial_try_boxes (CspTrial *trial)
{
  if (!has_boxes (trial))
    return TRUE;
  trial->proof = csp_box_proof_new (&trial->judge, trial->cache);
  return csp_parallel_for (&trial->judge.workers, trial->n, try_boxes, trial);
}

const CspCellTrial *
csp_trial_worst (const CspTrial *trial)
{
  const CspCellTrial *worst = trial->cells;

  for (const CspCellTrial *cell = trial->cells; cell < trial->cells + trial->n; cell++)
    if (cell->peak.lower > worst->peak.lower)
      worst = cell;
  return worst;
}

static void
sharpen_cell (gsize i, guint thread, gpointer data)
{
  Sharpening *sharpening = data;
  CspTrial *trial = sharpening->trial;
  CspCellTrial *cell = &trial->cells[i];
  CspPeakFinding finding = CSP_NOTHING_FOUND;
  gsize n;

  if (cell->peak.upper <= sharpening->goal.floor * (1 + sharpening->goal.precision))
    return;
  if (trial->proof != NULL)
    finding = csp_box_proof_find_peak (trial->proof, thread, trial->servers[i], sharpening->goal);
  else
    {
      const CspPoint *points = telling_points (trial, trial->servers[i], &n);

      finding.peak = csp_judge_peak (&trial->judge, thread, points, n, sharpening->goal.floor);
    }
  take_finding (cell, &finding);
  if (!finding.is_decided)
    g_atomic_int_inc (&sharpening->n_undecided);
}

/* Under boxes a first, coarse round raises the floor, which rules out nearly all cells from the dear one. */
gboolean
csp_trial_sharpen (CspTrial *trial, gboolean *is_proved)
{
  static const gdouble precisions[] = { CSP_HOLE_PRECISION, CSP_WORST_PRECISION };

  for (gsize round = trial->proof != NULL ? 0 : 1; round < G_N_ELEMENTS (precisions); round++)
    {
      gdouble highest = MAX (csp_trial_worst (trial)->peak.lower, 0);
      Sharpening sharpening = { trial, { highest, precisions[round], FALSE }, 0 };

      if (!csp_parallel_for (&trial->judge.workers, trial->n, sharpen_cell, &sharpening))
        return FALSE;
      *is_proved = sharpening.n_undecided == 0;
    }
  return TRUE;
}
