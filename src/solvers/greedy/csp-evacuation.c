#include "csp-evacuation.h"

#include "csp-first-plan.h"

#define MOST_ROUNDS 12
/* What each round adds to the margin of the pairwise constraints. */
#define MARGIN_DB 3
/* Until this round only a cell's worst carrier moves, and from then on all of its carriers. */
#define WHOLE_CELLS_ROUND 3
/* Across the gap below the new channels, an interferer as strong as the server adds at most this load. */
#define LOAD_ACROSS_GAP 0.01

/* Returns how many carriers have lost their channels. */
static guint
withdraw (const CspCarriers *carriers, const GArray *violations, gboolean whole_cells, CspPlan *plan)
{
  guint n = 0;

  for (guint i = 0; i < violations->len; i++)
    {
      const CspViolation *violation = &g_array_index (violations, CspViolation, i);

      for (guint32 c = carriers->first[violation->point.server]; c < carriers->first[violation->point.server + 1]; c++)
        if (whole_cells || c == violation->carrier)
          {
            plan->channels[c] = 0;
            n++;
          }
    }
  return n;
}

void
csp_evacuate (CspRun *run, const CspPlan *start)
{
  const CspScene *scene = run->problem->scene;
  g_autoptr (CspPlan) plan = csp_plan_copy (start);
  gint32 gap = (gint32) csp_scene_separation (scene, scene->sigma / LOAD_ACROSS_GAP);

  for (guint round = 1, n_before = G_MAXUINT; round <= MOST_ROUNDS; round++)
    {
      g_autoptr (CspEvaluation) evaluation = csp_run_offer (run, plan, CSP_EVALUATE_COUNTS);

      if (evaluation == NULL || evaluation->meets)
        return;

      guint n = withdraw (scene->carriers, evaluation->violations, round >= WHOLE_CELLS_ROUND, plan)
                + withdraw (scene->carriers, evaluation->undecided, round >= WHOLE_CELLS_ROUND, plan);
      /* The pairs that are listed can miss the cause of a hole, and then only channels of their own help. */
      gboolean is_exclusive = (round > WHOLE_CELLS_ROUND && n >= n_before) || run->graph->is_dense;
      gint32 from = csp_plan_highest (plan) + MAX (gap, 1);
      if (n == 0 || from + (is_exclusive ? n : 0) > CSP_MAX_CHANNEL)
        return;
      csp_complete_plan (run->graph, plan, from, round * MARGIN_DB, is_exclusive, run->workers.cancellable);
      n_before = n;
    }
}
