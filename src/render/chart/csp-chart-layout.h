/* Where the parts of a chart go at one size. */
#pragma once

#include "csp-chart.h"
#include "csp-pen.h"
#include "csp-ticks.h"

#define CSP_CHART_SWATCH_WIDTH 22.0
#define CSP_CHART_GAP 6.0

/* An axis with its range settled. */
typedef struct
{
  const CspAxis *axis;
  gdouble low, high;
  gdouble low_px, high_px;
  CspTicks ticks;
} CspRuler;

typedef struct
{
  CspTextStyle title_style, text_style;
  gdouble line_px; /* the height of a line of text */
  CspBox plot;
  CspRuler x, y;
  gdouble y_label_top;
  GArray *keys;        /* of CspXY, by series: the left middle of its entry in the legend; NAN if it has none */
  gdouble bar_slot_px; /* the width that the bars of one x share */
  guint n_bar_series;
  gboolean is_empty;
} CspChartLayout;

CspChartLayout csp_chart_layout_new (const CspChart *chart, CspPen *pen, gdouble width, gdouble height);
void csp_chart_layout_clear (CspChartLayout *layout);

/* The pixel of @value; not finite if it cannot be shown. */
gdouble csp_ruler_place (const CspRuler *ruler, gdouble value);

/* @value as @axis shows it. The caller frees it. */
char *csp_axis_format (const CspAxis *axis, gdouble value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspChartLayout, csp_chart_layout_clear)
