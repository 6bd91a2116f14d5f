/* The map widget. It zooms, pans and probes by itself, and draws on a thread of its own, coarsely first.
 *
 * Keys: + and - zoom, 0 or Home fits, the arrows pan and probe the middle, [ and ] move the divider. The middle button
 * always pans.
 *
 * Tools are added through signals:
 *   gboolean pressed (view, const CspMapPointer *)  of the primary button. TRUE claims the drag, which otherwise pans
 *   void dragged (view, const CspMapPointer *)      while a claimed drag moves
 *   void released (view, const CspMapPointer *)     at its end
 *   void cancelled (view)                           in place of that, on Escape or when the drag is taken away
 *   void clicked (view, const CspMapPointer *)      an unclaimed press that ended without moving
 *   void hovered (view, const CspMapPointer *)      the pointer moves with no button down
 *   void draw-overlay (view, cairo_t *)             over the map, in pixels; ask for it with gtk_widget_queue_draw()
 *   void refreshed (view)                           the map or the viewport may have changed
 *   void probed (view)                              the probe may have moved
 *   void frame-shown (view)                         a newly drawn picture of the map has arrived
 *
 * Properties, both read-only: "readout", the probe's finding under the pointer as plain text or ""; and "busy", true
 * until the picture shows the latest map in full detail. */
#pragma once

#include "csp-map.h"
#include "csp-theme.h"

#include <adwaita.h>

typedef struct
{
  CspXY at, pixel;
  CspXY start_at, start_pixel; /* of the press */
  gint transmitter;            /* under the pointer; during a drag, the one that was pressed. -1 for none */
  gint n_presses;              /* 2 for the second press of a double click */
  gboolean moved;              /* further than a click may, since the press */
  GdkModifierType modifiers;
} CspMapPointer;

#define CSP_TYPE_MAP_VIEW (csp_map_view_get_type ())
G_DECLARE_FINAL_TYPE (CspMapView, csp_map_view, CSP, MAP_VIEW, GtkWidget)

/* Shows a copy of @map, or nothing for NULL. Cheap enough for every step of a drag. The view sets `dark` and `divider`
 * itself. It fits the first map, and after that keeps its place until csp_map_view_fit(). */
void csp_map_view_set_map (CspMapView *self, const CspMap *map);

/* What is shown now, to export or to change and set again. Its network is NULL if there is nothing. */
const CspMap *csp_map_view_get_map (CspMapView *self);

const CspViewport *csp_map_view_get_viewport (CspMapView *self);
const CspTheme *csp_map_view_get_theme (CspMapView *self);
const char *csp_map_view_get_readout (CspMapView *self);
gboolean csp_map_view_is_busy (CspMapView *self);

/* Shows the whole map, and goes on doing so through changes of size until the user moves it. */
void csp_map_view_fit (CspMapView *self);

/* About the centre. */
void csp_map_view_zoom (CspMapView *self, gdouble factor);

/* Pans to @at if it is out of sight. */
void csp_map_view_reveal (CspMapView *self, CspXY at);

/* Zooms to @box, which it gives some room. */
void csp_map_view_show_box (CspMapView *self, CspBox box);

/* Probes at @at whenever the pointer is elsewhere than on the map. NULL ends that. */
void csp_map_view_pin (CspMapView *self, const CspXY *at);

/* Where the probe is, if there is one. */
gboolean csp_map_view_get_probed (CspMapView *self, CspXY *at);

/* Whether pointing draws lines to the server and the interferers, as it does at first. The readout is always made. */
void csp_map_view_set_probe_lines (CspMapView *self, gboolean shown);

/* The transmitter whose mark is under @pixel, or -1. */
gint csp_map_view_pick (CspMapView *self, CspXY pixel);
