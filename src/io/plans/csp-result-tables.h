/* Results as CSV. Positions are in the user's coordinates. */
#pragma once

#include "csp-evaluation.h"
#include "csp-project.h"

/* A row for each point of @scene. @evaluation is that of @plan, made with CSP_EVALUATE_LOADS. */
gboolean csp_points_write (const char *path, const CspScene *scene, const CspPlan *plan,
                           const CspEvaluation *evaluation, GError **error);

/* A row for each CspSample of @history. */
gboolean csp_progress_write (const char *path, const GArray *history, GError **error);

typedef struct
{
  guint transmitter;
  gint32 before, after; /* `before` is 0 for a carrier that had no channel */
} CspChange;

/* The carriers (as CspChange) whose channel differs between two plans for @network. Those of one transmitter are
 * interchangeable. */
GArray *csp_changes_list (const CspNetwork *network, const CspPlan *before, const CspPlan *after);

/* A row for each of those. */
gboolean csp_changes_write (const char *path, const CspNetwork *network, const CspPlan *before, const CspPlan *after,
                            GError **error);
