/* The commands on the selection: cut, copy, paste, delete, lock and so on. */
#pragma once

#include "csp-tools.h"

#define CSP_TYPE_EDIT_ACTIONS (csp_edit_actions_get_type ())
G_DECLARE_FINAL_TYPE (CspEditActions, csp_edit_actions, CSP, EDIT_ACTIONS, GObject)

/* Adds them to @actions, and borrows all four. They are enabled only while @view is on screen. */
CspEditActions *csp_edit_actions_new (GActionMap *actions, CspWorkspace *workspace, CspMapView *view, CspTools *tools);
