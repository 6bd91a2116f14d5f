/* The list of a plan's holes, cells or districts, the worst first. Picking a row zooms the map there, selects the
 * server of its worst point, and shows what interferes at that point. It does no work while it is hidden. */
#pragma once

#include "csp-grid.h"
#include "csp-inquiry.h"
#include "csp-map-view.h"

#define CSP_TYPE_BREAKDOWN_LIST (csp_breakdown_list_get_type ())
G_DECLARE_FINAL_TYPE (CspBreakdownList, csp_breakdown_list, CSP, BREAKDOWN_LIST, AdwBin)

/* @part is one of the holes, the cells and the districts. It borrows @view. Its child is a CspGrid. */
GtkWidget *csp_breakdown_list_new (CspInquiry *inquiry, CspBreakdownParts part, CspMapView *view);

/* Picks the first row and gives it the focus, as soon as there is one. */
void csp_breakdown_list_pick_first (CspBreakdownList *self);

/* Such as "96.05%", never rounded up; "" for NAN. The caller frees it. */
char *csp_format_coverage (gdouble percent);
