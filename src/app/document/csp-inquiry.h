/* Keeps a breakdown of the plan on the map up to date, off the main thread, for as long as a widget that shows it is on
 * screen. It waits while a search or a drag is under way.
 *
 * The signal "changed" follows each change of the workspace, and each new breakdown. */
#pragma once

#include "csp-breakdown.h"
#include "csp-workspace.h"

#include <gtk/gtk.h>

#define CSP_TYPE_INQUIRY (csp_inquiry_get_type ())
G_DECLARE_FINAL_TYPE (CspInquiry, csp_inquiry, CSP, INQUIRY, GObject)

/* It works only while @viewer is mapped. */
CspInquiry *csp_inquiry_new (CspWorkspace *workspace, CspBreakdownParts parts, GtkWidget *viewer);

CspWorkspace *csp_inquiry_get_workspace (CspInquiry *self);

/* That of the situation as it is now, or NULL. Borrowed until the next change. */
CspBreakdown *csp_inquiry_get_breakdown (CspInquiry *self);

/* Why a plan cannot be looked into just now, or NULL if it can. Translated. */
const char *csp_inquiry_explain_wait (CspWorkspace *workspace);
