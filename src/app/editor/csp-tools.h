/* What the pointer and the arrow keys do on the map. */
#pragma once

#include "csp-map-view.h"
#include "csp-workspace.h"

typedef enum
{
  CSP_TOOL_MOVE,   /* drags transmitters, and pans elsewhere */
  CSP_TOOL_SELECT, /* the same, but draws a rubber band elsewhere */
  CSP_TOOL_ADD,
  CSP_TOOL_MAST,
  CSP_TOOL_ERASE,
  CSP_TOOL_REGION,
  CSP_N_TOOLS,
} CspTool;

#define CSP_TYPE_TOOLS (csp_tools_get_type ())
G_DECLARE_FINAL_TYPE (CspTools, csp_tools, CSP, TOOLS, GObject)

/* Borrows @view, and listens to it. */
CspTools *csp_tools_new (CspMapView *view, CspWorkspace *workspace);

void csp_tools_choose (CspTools *self, CspTool tool);

gboolean csp_tools_is_drawing_region (CspTools *self);

/* A sentence on how to use the chosen tool. */
const char *csp_tools_get_hint (CspTools *self);

/* Where something new should go: under the pointer if that is on the map, and else in the middle of the view. */
CspXY csp_tools_get_spot (CspTools *self);

/* Both select what they add: one transmitter, or the sectors of a mast. */
void csp_tools_add (CspTools *self, CspXY at);
void csp_tools_add_mast (CspTools *self, CspXY at);

/* @at without the digits that are finer than a pixel of @view. */
CspXY csp_round_to_view (CspMapView *view, CspXY at);
