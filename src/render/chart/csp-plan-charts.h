/* The charts of searches and plans. */
#pragma once

#include "csp-chart.h"
#include "csp-project.h"

/* The best span and the lower bound over time. @history is of CspSample, and may be empty or NULL. */
CspChart *csp_chart_new_span (const GArray *history);

/* The coverage of the plans that were judged, over time, against the target. */
CspChart *csp_chart_new_coverage (const GArray *history, gdouble target_percent);

/* How many carriers use each channel. @plan may be NULL. */
CspChart *csp_chart_new_channel_use (const CspPlan *plan, const CspNumbering *numbering);

/* Adds one line of a search to a chart that was made above: the best span, or the coverage. */
CspSeries *csp_chart_add_spans (CspChart *chart, const char *label, const GArray *history);
CspSeries *csp_chart_add_coverages (CspChart *chart, const char *label, const GArray *history);
