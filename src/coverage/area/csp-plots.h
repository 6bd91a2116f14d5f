/* Cuts a region into boxes that each hold about one site, so that they are small where cells are. Narrow parts of the
 * region get boxes as small as they need. */
#pragma once

#include "csp-site-tree.h"

#include <gio/gio.h>

/* The part of the region in a box. */
typedef struct
{
  CspBox box;
  CspRegion *outline; /* NULL if that is all of the box */
} CspPlot;

/* Of CspPlot, with near ones together. Returns NULL if cancelled. */
GArray *csp_plots_new (CspRegion *region, const CspSiteTree *sites, GCancellable *cancellable);

/* Sets @part to the part of @plot in @box, which lies in the plot's own. Returns FALSE if it has no area. */
gboolean csp_plot_cut (const CspPlot *plot, CspBox box, CspPlot *part);

void csp_plot_clear (CspPlot *plot);

static inline gdouble
csp_box_area (CspBox box)
{
  return (box.x1 - box.x0) * (box.y1 - box.y0);
}

static inline gdouble
csp_plot_area (const CspPlot *plot)
{
  return plot->outline != NULL ? csp_region_area (plot->outline) : csp_box_area (plot->box);
}

/* For a point of the plot's box. */
static inline gboolean
csp_plot_contains (const CspPlot *plot, CspXY at)
{
  return plot->outline == NULL || csp_region_contains (plot->outline, at);
}

/* Cuts @box across its longer side. */
void csp_box_halve (CspBox box, CspBox *halves);
