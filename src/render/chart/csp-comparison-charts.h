/* The charts of a comparison. A method has the same colour in all of them: its place in the comparison. */
#pragma once

#include "csp-chart.h"
#include "csp-comparison.h"

/* Each method's span against the coverage target, and the bounds. It may be made while the comparison runs. */
CspChart *csp_chart_new_comparison (const CspComparison *comparison);

/* The runs that serve @target (an index), overlaid: their best spans, or their coverage, over time. @histories holds
 * an array of CspSample for each run. */
CspChart *csp_chart_new_compared_spans (const CspComparison *comparison, guint target, const GPtrArray *histories);
CspChart *csp_chart_new_compared_coverages (const CspComparison *comparison, guint target, const GPtrArray *histories);

/* The translated name of the bound on @basis. */
const char *csp_basis_label (CspBasis basis);
