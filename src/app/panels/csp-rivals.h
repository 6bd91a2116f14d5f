/* Who disturbs the selected transmitter, and whom it disturbs, from the interference matrix and the plan. Enter or a
 * double click selects the other one. It does no work while it is hidden. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_RIVALS (csp_rivals_get_type ())
G_DECLARE_FINAL_TYPE (CspRivals, csp_rivals, CSP, RIVALS, GtkBox)

GtkWidget *csp_rivals_new (CspWorkspace *workspace);
