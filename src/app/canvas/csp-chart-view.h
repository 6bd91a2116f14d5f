/* The chart widget. It follows the light or dark style, and tells a point's values in a tooltip. */
#pragma once

#include "csp-chart.h"

#include <adwaita.h>

#define CSP_TYPE_CHART_VIEW (csp_chart_view_get_type ())
G_DECLARE_FINAL_TYPE (CspChartView, csp_chart_view, CSP, CHART_VIEW, GtkWidget)

/* Takes its own reference to @chart, which may be NULL. A live chart is made anew and set for each batch of samples. */
void csp_chart_view_set_chart (CspChartView *self, CspChart *chart);

/* Borrowed; may be NULL. */
CspChart *csp_chart_view_get_chart (CspChartView *self);
