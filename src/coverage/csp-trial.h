/* The evaluator's work on one plan, cell by cell: which cells have holes, and where the worst point is. */
#pragma once

#include "csp-box-proof.h"

typedef struct
{
  CspPeak peak;        /* the highest load that is known */
  gboolean has_hole;   /* at that peak */
  gboolean is_covered; /* proved so. A cell may have neither, if it was not searched or could not be decided */
  gboolean is_in_doubt;
  CspPeak doubt;
  CspTally tally; /* of the points that were judged: a sample's own, or over terrain every cell */
  guint64 points_judged, boxes_cut;
} CspCellTrial;

typedef struct
{
  CspJudge judge;
  gsize n;
  const guint32 *servers; /* the cells to judge */
  CspCellTrial *cells;    /* in their order */
  gboolean is_glance;     /* only the outermost points are tried, even over terrain */
  CspProofCache *cache;   /* may be NULL */
  CspBoxProof *proof;     /* private */
} CspTrial;

/* Borrows all. @trial must stay where it is. */
void csp_trial_init (CspTrial *trial, const CspScene *scene, const CspPlan *plan, const guint32 *servers, gsize n,
                     const CspWorkers *workers);
void csp_trial_clear (CspTrial *trial);

/* Each of these returns FALSE if it was cancelled. */

/* Judges the points that decide each cell or, under boxes, those that are most likely to show a hole. */
gboolean csp_trial_try_points (CspTrial *trial);

/* Proves the cells covered in which those have shown none, or finds their holes. */
gboolean csp_trial_try_boxes (CspTrial *trial);

/* Then sharpens the peaks that may be the highest, and says whether that has succeeded. */
gboolean csp_trial_sharpen (CspTrial *trial, gboolean *is_proved);

/* The cell with the highest peak. */
const CspCellTrial *csp_trial_worst (const CspTrial *trial);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspTrial, csp_trial_clear)
