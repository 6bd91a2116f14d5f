/* The charts of a study.
 *
 * Two of the parameters that vary lay out a chart: one gives the lines, and one runs across. Where they vary, these are
 * the width and the height, as in the report. A *slice* holds each other parameter at one of its levels. */
#pragma once

#include "csp-chart.h"
#include "csp-study.h"

/* The first level of each parameter that a chart must hold still, and NAN for the others. A sampled study has too few
 * runs at any one level, so its charts pool them. */
CspValues csp_study_first_slice (const CspStudy *study);

/* The report's Figure 21: the span of each network, repeat by repeat. @outcomes are of CspOutcome, in order. */
CspChart *csp_chart_new_study_spans (const CspStudy *study, const GArray *outcomes, const CspValues *slice);

/* The report's Figure 22: the mean span of each setting, with its standard error. */
CspChart *csp_chart_new_study_means (const CspStudy *study, const GArray *outcomes, const CspValues *slice);

/* The actual spans against those of @fit, which may be NULL. */
CspChart *csp_chart_new_study_fit (const CspFit *fit, const GArray *outcomes);

/* A level of a parameter in the user's words, such as "Town height: 8". The caller frees it. */
char *csp_describe_level (CspVariable variable, gdouble value);
