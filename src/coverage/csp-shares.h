/* The covered shares of a plan: of everything, and of each cell. */
#pragma once

#include "csp-trial.h"

/* These set the shares in @evaluation, whose violations and doubts must be set. */

/* From the tallies of a trial whose points are all that is to be covered, with @within_reach from 0 to 1. */
void csp_shares_count (const CspTrial *trial, const CspPoints *points, gdouble within_reach, CspEvaluation *evaluation);

/* From surveys of the area, ever finer ones until the requirement is settled; if @is_shown, at least the standard one.
 * Returns FALSE if cancelled. */
gboolean csp_shares_survey (const CspTrial *trial, gboolean is_shown, CspEvaluation *evaluation);
