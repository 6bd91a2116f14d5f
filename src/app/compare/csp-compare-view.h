/* The Compare view: methods against coverage targets, with their plans on one map.
 *
 * A cell that is picked goes on the map, and the one that was there becomes its rival, to flip to, wipe to or subtract.
 *
 * What has been found is kept in the document. The signal "shown-changed" follows any change of what is on the map.
 *
 * The read-only property "running" tells whether a comparison is under way. The actions `compare.export-table`, `-map`,
 * `-plan`, `-curve`, `-spans` and `-coverage` take a path as a string, and ask for one when it is empty. */
#pragma once

#include "csp-map-view.h"
#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_COMPARE_VIEW (csp_compare_view_get_type ())
G_DECLARE_FINAL_TYPE (CspCompareView, csp_compare_view, CSP, COMPARE_VIEW, AdwBin)

/* Once, for the life of the view. */
void csp_compare_view_set_document (CspCompareView *self, CspDocument *document);

/* For the map. It may be NULL. */
void csp_compare_view_set_geography (CspCompareView *self, CspGeography *geography);

/* Compares what is ticked, in place of any comparison that is under way. */
void csp_compare_view_start (CspCompareView *self);

/* What has been found stays. */
void csp_compare_view_stop (CspCompareView *self);

/* Replaces @situation, that of the Map view, by what this view shows. Returns the widget that shows it. */
CspMapView *csp_compare_view_get_shown (CspCompareView *self, CspSituation *situation);
