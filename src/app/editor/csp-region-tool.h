/* Draws a new region as a rectangle or a polygon, and reshapes the present one by its handles. */
#pragma once

#include "csp-map-view.h"
#include "csp-workspace.h"

typedef struct _CspRegionTool CspRegionTool;

/* Borrows both. */
CspRegionTool *csp_region_tool_new (CspMapView *view, CspWorkspace *workspace);
void csp_region_tool_free (CspRegionTool *self);

void csp_region_tool_press (CspRegionTool *self, const CspMapPointer *pointer);
void csp_region_tool_drag (CspRegionTool *self, const CspMapPointer *pointer);
void csp_region_tool_release (CspRegionTool *self, const CspMapPointer *pointer);

/* While a polygon is being drawn, Enter closes it, Backspace takes back a corner and Escape drops it. */
gboolean csp_region_tool_take_key (CspRegionTool *self, guint key);

/* Forgets whatever is half done. */
void csp_region_tool_cancel (CspRegionTool *self);

void csp_region_tool_draw (CspRegionTool *self, cairo_t *cr, CspXY pointer_pixel);
