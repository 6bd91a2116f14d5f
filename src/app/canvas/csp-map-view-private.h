/* What csp-map-view.c shares with csp-map-input.c. */
#pragma once

#include "csp-frame-maker.h"
#include "csp-map-view.h"

typedef enum
{
  CSP_DRAG_NONE,
  CSP_DRAG_PAN,
  CSP_DRAG_DIVIDER,
  CSP_DRAG_TOOL,
} CspDrag;

struct _CspMapView
{
  GtkWidget parent_instance;

  CspMap map;
  CspRegion *region;
  CspViewport viewport;
  gboolean keeps_fitting, fits_part; /* through changes of size: the whole map, or `part` of it */
  CspBox part;
  CspFrameMaker *maker;
  gboolean busy;

  gboolean probes; /* there is a pointer, at `probe_pixel` */
  CspXY probe_pixel;
  gboolean is_pinned; /* otherwise it probes at `pin`, in the plane */
  CspXY pin;
  gboolean shows_probe_lines;
  gboolean has_finding;
  CspProbe finding;
  char *readout;

  CspDrag drag;
  CspMapPointer pointer;
  gdouble pinch_scale;
  GdkCursor *tool_cursor; /* to be restored once the view's own is no longer needed */
  gboolean has_own_cursor;
};

/* Adds the controllers of pointer, touch and keys. */
void csp_map_input_attach (CspMapView *self);

/* The user's own movements, which end the fitting. */
void csp_map_view_pan (CspMapView *self, gdouble dx, gdouble dy);
void csp_map_view_zoom_at (CspMapView *self, gdouble factor, CspXY pixel);

/* Probes at @pixel from now on; NULL for nowhere. */
void csp_map_view_probe_at (CspMapView *self, const CspXY *pixel);
