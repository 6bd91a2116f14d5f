/* Finds cuts, which express summed interference as clauses: see CspCut. */
#pragma once

#include "csp-proof.h"

/* Finds the cuts among the first sites of a scene's patch, and remembers the points that have mattered. */
typedef struct _CspCutter CspCutter;

CspCutter *csp_cutter_new (const CspPatch *patch);
void csp_cutter_free (CspCutter *cutter);

/* Returns whether the first @n_sites on @channels, which go by node, cover all their points. If not, it appends cuts
 * that rule those channels out, except where a load is too near the threshold for a proof to rest on it. */
gboolean csp_cutter_check (CspCutter *cutter, guint n_sites, const gint32 *channels, GPtrArray *cuts,
                           CspBudget *budget);
