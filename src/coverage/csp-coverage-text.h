/* An evaluation in words, so that the command line, the window and pictures all say the same of a plan. */
#pragma once

#include "csp-evaluation.h"

/* Translated sentences on what is within reach, what is covered, and which cells suffer. The caller frees them. */
GStrv csp_coverage_describe (const CspScene *scene, const CspEvaluation *evaluation);

/* A few translated words, such as "95.04% of the area covered". The caller frees them. */
char *csp_coverage_summarise (const CspScene *scene, const CspEvaluation *evaluation);
