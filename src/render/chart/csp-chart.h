/* A chart of lines, steps, bars, dots and areas over two axes. Reference-counted; filled by its maker, and then left
 * alone. All texts are plain, and may be NULL. */
#pragma once

#include "csp-numbering.h"
#include "csp-theme.h"

#include <math.h>

typedef enum
{
  CSP_SERIES_LINE,
  CSP_SERIES_STEPS, /* each value holds until the next */
  CSP_SERIES_BARS,  /* those of several series stand side by side */
  CSP_SERIES_DOTS,
  CSP_SERIES_AREA, /* filled from y down to `low`, or to the axis where that is NAN */
} CspSeriesKind;

/* The colour of a series that only guides the eye, such as a bound or a target. Lower values are the same grey with
 * other shapes. */
#define CSP_SERIES_NEUTRAL (-1)

typedef struct
{
  gdouble x, y;      /* a y that is not finite leaves a gap */
  gdouble low, high; /* an error bar, or a band about a line without marks; NAN for none */
} CspChartPoint;

typedef struct
{
  CspSeriesKind kind;
  char *label; /* in the legend; NULL keeps it out */
  gint colour; /* a place in the palette, which also picks the mark's shape; at first, the series' own place */
  gboolean dashed;
  gboolean marked;     /* a line has a mark on each point */
  gboolean by_channel; /* each bar has the map's colour for the channel x */
  GArray *points;      /* of CspChartPoint */
} CspSeries;

typedef struct
{
  char *label;
  gboolean whole;         /* ticks fall on whole numbers only */
  gboolean logarithmic;   /* values that are not above 0 are left out */
  gdouble from, to;       /* the axis reaches at least these; NAN to follow the data alone */
  GStrv names;            /* shown for the values 0, 1, …; owned */
  CspNumbering numbering; /* unless it is plain, the values are channels, and are shown as it calls them */
} CspAxis;

typedef struct
{
  char *title;
  const char *when_empty; /* is shown in place of bare axes; borrowed */
  CspAxis x, y;
  GPtrArray *series; /* of CspSeries */
} CspChart;

CspChart *csp_chart_new (const char *title, const char *x_label, const char *y_label);

/* Both accept NULL. */
CspChart *csp_chart_ref (CspChart *chart);
void csp_chart_unref (CspChart *chart);

/* The series belongs to @chart. */
CspSeries *csp_chart_add_series (CspChart *chart, CspSeriesKind kind, const char *label);
void csp_series_add (CspSeries *series, gdouble x, gdouble y);
void csp_series_add_range (CspSeries *series, gdouble x, gdouble y, gdouble low, gdouble high);

/* Draws on whatever lies there, from 0,0. It is legible from some 200 by 100 pixels. */
void csp_chart_draw (const CspChart *chart, cairo_t *cr, gdouble width, gdouble height, const CspTheme *theme);

/* The values of the point that is drawn nearest to @x, @y, in words; NULL if none is near. The caller frees it. */
char *csp_chart_describe_at (const CspChart *chart, gdouble width, gdouble height, gdouble x, gdouble y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspChart, csp_chart_unref)
